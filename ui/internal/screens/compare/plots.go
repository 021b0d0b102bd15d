package compare

import (
	"context"
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// overlay is all that a figure of the Compare screen depends on.
type overlay struct {
	*comparison
	selected int
	legend   bool
	look     plots.View
}

// overlay leaves the legend to the table, unless the figure has room to spare.
func (c *screen) overlay(s view.Scene, look plots.View) overlay {
	return overlay{c.shown, c.selected, s.W >= 60 && s.H >= 12, look}
}

func (o overlay) Plotted() plots.Comparison {
	c := plots.Overlay(o.entries)
	c.Selected = o.selected
	for i := range c.Rivals {
		if !o.legend {
			c.Rivals[i].Name = ""
		}
	}
	return c
}

// pathsPanel shows where the runs went.
type pathsPanel struct {
	screen *screen
	plot   panels.Plot[overlay]
	mapper plots.Mapper
	look   plots.View
}

func (p *pathsPanel) Refresh(s view.Scene) tea.Cmd {
	return p.plot.Draw(s.Theme, s.Size, p.screen.overlay(s, p.look), func(ctx context.Context, of overlay, room figure.Room) (*figure.Figure, error) {
		fig, err := p.mapper.Paths(ctx, of.Plotted(), of.look, room)
		if err == nil && room.Height < 32 {
			declutter(fig)
		}
		return fig, err
	})
}

// declutter takes the words off a map that has few rows, and so gains that of the legend.
func declutter(fig *figure.Figure) {
	for i := range fig.Lines {
		fig.Lines[i].Label = ""
	}
	for i := range fig.Marks {
		fig.Marks[i].Name = ""
	}
}

func (p *pathsPanel) View(s view.Scene) widget.Content {
	content := p.plot.Content(s, "Paths")
	if !p.look.Fitted() {
		content.Footer = view.KeyHint(s.Theme, "0", "whole map")
	}
	return content
}

func (p *pathsPanel) Actions(s view.State) []view.Action {
	actions := []view.Action{
		view.PressPair("- + _ =", "+ -", "zoom", "zoom onto the run's answer", func(by int) view.Request {
			shown, factor := p.plot.Figure(), math.Pow(panels.ZoomFactor, float64(by))
			if entries := p.screen.shown.entries; len(entries) > 0 && entries[p.screen.selected].Run != nil {
				run := entries[p.screen.selected].Run
				p.look = p.look.ZoomAt(shown, factor, p.look.Locate(shown, run.Problem, run.Best.X))
			}
			return nil
		}),
		view.Press("0", "0", "", "the whole map again", view.Do(func() { p.look = p.look.Fit() })),
	}
	if len(s.Run.Start.X) > 2 {
		actions = append(actions, view.PressPair("[ ]", "[ ]", "slice", "next variable across, or up", view.DoWith(func(by int) { p.look = panels.NextSlice(p.look, s.Run.Problem, by < 0) })))
	}
	return actions
}

func (p *pathsPanel) Mouse(_ view.Scene, at view.Pointer) view.Request {
	p.look = p.plot.WheelZoom(p.look, at)
	return nil
}

func (c *screen) Forget() {
	c.paths.look = plots.View{}
	c.paths.plot.Clear()
	c.errors.plot.Clear()
}

// Save gives the slice and the zoom of the paths if they are in view, and the slice also if the Run screen's map has chosen none.
func (c *screen) Save(v *cmdline.View, inView bool) {
	if inView && v.Panel == "" && !v.Enlarged && c.front > 0 {
		v.Panel = "errors" // the focus is what brings it to the front
	}
	look := c.paths.look
	if inView {
		v.Window, v.Follow = look.Window(), v.Follow && look.Fitted()
	}
	if inView || v.Across+v.Up == 0 && v.Window == nil {
		v.Across, v.Up = look.Across, look.Up
	}
}

func (c *screen) Restore(v cmdline.View) { c.paths.look, c.selected, c.front = v.Paths(), 0, 0 }

// curvesPanel shows how the runs' errors fall.
type curvesPanel struct {
	view.Passive
	screen *screen
	plot   panels.Plot[overlay]
}

func (p *curvesPanel) Refresh(s view.Scene) tea.Cmd {
	return p.plot.Draw(s.Theme, s.Size, p.screen.overlay(s, plots.View{}), func(_ context.Context, of overlay, _ figure.Room) (*figure.Figure, error) {
		return of.Plotted().Errors(), nil
	})
}

func (p *curvesPanel) View(s view.Scene) widget.Content { return p.plot.Content(s, "Errors") }
