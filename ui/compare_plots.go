package ui

import (
	"context"
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// overlay is all that a figure of the Compare screen depends on.
type overlay struct {
	*comparison
	selected int
	legend   bool
	look     plots.View
}

// overlay leaves the legend to the table, unless the figure has room to spare.
func (c *compareScreen) overlay(s scene, look plots.View) overlay {
	return overlay{c.shown, c.selected, s.W >= 60 && s.H >= 12, look}
}

func (o overlay) plotted() plots.Comparison {
	c := plots.Overlay(o.entries, o.file.Optimum)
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
	screen *compareScreen
	plot   plot[overlay]
	mapper plots.Mapper
	look   plots.View
}

func (*pathsPanel) helpTitle() string { return "Paths" }

func (p *pathsPanel) refresh(s scene) tea.Cmd {
	return p.plot.draw(s.theme, s.Size, p.screen.overlay(s, p.look), func(ctx context.Context, of overlay, room figure.Room) (*figure.Figure, error) {
		fig, err := p.mapper.Paths(ctx, of.plotted(), of.look, room)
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

func (p *pathsPanel) view(s scene) widget.Content {
	content := p.plot.content(s, "Paths")
	if !p.look.Fitted() {
		content.Footer = keyHint(s.theme, "0", "whole map")
	}
	return content
}

func (p *pathsPanel) actions(s state) []action {
	actions := []action{
		pressPair("- + _ =", "+ -", "zoom", "zoom in on the selected run's answer, or out", func(by int) request {
			shown, factor := p.plot.figure(), math.Pow(zoomFactor, float64(by))
			if entries := p.screen.shown.entries; len(entries) > 0 && entries[p.screen.selected].Run != nil {
				p.look = p.look.ZoomAt(shown, factor, p.look.Locate(shown, entries[p.screen.selected].Run.Best.X))
			}
			return nil
		}),
		press("0", "0", "", "show the whole map again", always(change(func(*model) { p.look = p.look.Fit() }))),
	}
	if n := len(s.run.Start.X); n > 2 {
		actions = append(actions, pressPair("[ ]", "[ ]", "slice", "put the next variable across, or up", func(by int) request {
			p.look = nextSlice(p.look, n, by < 0)
			return nil
		}))
	}
	return actions
}

func (p *pathsPanel) mouse(_ scene, at pointer) request {
	p.look = wheelZoom(p.look, p.plot.drawn.value, at)
	return nil
}

func (c *compareScreen) forget() {
	c.paths.look = plots.View{}
	c.paths.plot.clear()
	c.errors.plot.clear()
}

// save gives the slice of the paths, if they are in view or the Run screen's map has chosen none.
func (c *compareScreen) save(v *cmdline.View) {
	if look := c.paths.look; look.Across+look.Up > 0 && (c.inView || v.Across+v.Up == 0) {
		v.Across, v.Up = look.Across, look.Up
	}
}

func (c *compareScreen) restore(v cmdline.View) { c.paths.look, c.selected = v.Map().Fit(), 0 }

// curvesPanel shows how the runs' errors fall.
type curvesPanel struct {
	passive
	screen *compareScreen
	plot   plot[overlay]
}

func (p *curvesPanel) refresh(s scene) tea.Cmd {
	return p.plot.draw(s.theme, s.Size, p.screen.overlay(s, plots.View{}), func(_ context.Context, of overlay, _ figure.Room) (*figure.Figure, error) {
		return of.plotted().Errors(), nil
	})
}

func (p *curvesPanel) view(s scene) widget.Content { return p.plot.content(s, "Errors") }
