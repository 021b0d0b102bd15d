package sweep

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// heatPanel is the heat map with its cursor.
type heatPanel struct {
	screen *screen
	plot   panels.Plot[heatSubject]
}

type heatSubject struct {
	grid       *sweep.Grid
	color      sweep.Color
	done, i, j int
}

func (p *heatPanel) Refresh(s view.Scene) tea.Cmd {
	w := p.screen
	if w.grid == nil || w.done == 0 && w.job.Running() && !w.job.Slow() && p.plot.Picture() != nil {
		return nil // the old picture stays for a moment, so that a slider does not make it flicker
	}
	return p.plot.Draw(s.Theme, s.Size, heatSubject{w.grid, w.color, w.done, w.i, w.j},
		func(_ context.Context, of heatSubject, _ figure.Room) (*figure.Figure, error) {
			heat := plots.HeatMap(of.grid, of.color)
			fig, cursor := heat.Figure(), heat.Point(of.i, of.j)
			fig.Cursor = &cursor
			return fig, nil
		})
}

func (p *heatPanel) View(s view.Scene) widget.Content { return p.plot.Content(s, "Sweep") }

// move takes the cursor so many cells to the right and up.
func (p *heatPanel) move(s view.State, right, up int) view.Request {
	w := p.screen
	w.follow(s)
	along := func(axis sweep.Axis, at, by int) int {
		if axis.From > axis.To { // the picture's axes rise all the same
			by = -by
		}
		return widget.Clamp(at+by, 0, axis.Count-1)
	}
	w.i, w.j = along(w.grid.X, w.i, right), along(w.grid.Y, w.j, up)
	return nil
}

func (p *heatPanel) Actions(s view.State) []view.Action {
	w := p.screen
	return append([]view.Action{
		view.PressPair(view.LeftRight, "←↑↓→", "cell", "read a cell; shift: faster", func(by int) view.Request { return p.move(s, by, 0) }),
		view.PressPair(view.UpDown, "", "", "", func(by int) view.Request { return p.move(s, 0, -by) }),
		view.PressPair("shift+left shift+right", "", "", "", func(by int) view.Request { return p.move(s, 5*by, 0) }),
		view.PressPair("shift+down shift+up", "", "", "", func(by int) view.Request { return p.move(s, 0, 5*by) }),
		view.Press("enter ctrl+j", "enter", "open", "open the cell's run", func() view.Request { return view.OpenRun(w.Pointed(s)) }),
	}, w.axes.keys(s)...)
}

func (p *heatPanel) Mouse(_ view.Scene, at view.Pointer) view.Request {
	if point, inside := p.plot.PointAt(at); inside && (at.Gesture == view.Click || at.Gesture == view.Drag) {
		p.screen.i, p.screen.j = plots.Axes(p.screen.grid).Cell(point)
	}
	return nil
}

// axesPanel shows what is swept, with the keys that change it. It never takes the focus.
type axesPanel struct {
	view.Passive
	screen *screen
}

const axesHeight = 5

// axesOf returns the plan with its missing axes filled in, and both axes in it.
func (p *axesPanel) axesOf(s view.State) (*sweep.Plan, [2]*sweep.Axis) {
	plan := p.screen.plan.For(s.Params.Method)
	return &plan, [2]*sweep.Axis{&plan.X, &plan.Y}
}

func (p *axesPanel) View(s view.Scene) widget.Content {
	th := s.Theme
	plan, axes := p.axesOf(s.State)
	row := func(key, label, value string) string {
		return widget.Fit(" "+view.KeyHint(th, key, label), 10) + widget.Spell(th, value)
	}
	var lines []string
	for i, a := range axes {
		name, from, to := widget.Spell(th, a.Parameter().Symbol), number.Short(a.From, 3), number.Short(a.To, 3)
		lines = append(lines, row("[]"[i:i+1], []string{"across", "up"}[i], widget.FirstFit(s.W-10,
			name+" "+from+" to "+to, name+" "+from+":"+to)))
	}
	return widget.Content{
		Title: fmt.Sprintf("Sweep of %d×%d runs", plan.X.Count, plan.Y.Count),
		Lines: append(lines, row("m", "colour", string(cmp.Or(p.screen.color, sweep.Iterations))),
			" "+view.KeyHint(th, "{ }", "ranges")+"  "+view.KeyHint(th, "+ -", "cells")),
	}
}

func (p *axesPanel) keys(s view.State) []view.Action {
	return []view.Action{
		view.PressAny("[ ]", "[ ]", "", "next parameter across, or up", func(axis int) view.Request { return p.next(s, axis) }),
		view.PressAny("{ }", "{ }", "", "type the range across, or up", func(axis int) view.Request { return p.ask(s, axis) }),
		view.Press("m", "m", "", "what the colours show", p.nextColor),
		view.PressPair("- + _ =", "+ -", "", "more cells, or fewer", func(by int) view.Request {
			plan, axes := p.axesOf(s)
			for _, a := range axes {
				if by > 0 && a.From != a.To {
					*a = a.Counting(2 * a.Count)
				} else if a.Count > 3 {
					a.Count /= 2
				}
			}
			return view.Complain(p.adopt(*plan))
		}),
	}
}

func (p *axesPanel) nextColor() view.Request {
	p.screen.color = widget.Cycle(sweep.Colors(), p.screen.color, 1)
	return nil
}

// adopt changes to a plan, unless it cannot be carried out.
func (p *axesPanel) adopt(plan sweep.Plan) error {
	err := plan.Check()
	if err == nil {
		p.screen.plan = plan
	}
	return err
}

// next puts the next parameter on an axis, and passes over that of the other.
func (p *axesPanel) next(s view.State, axis int) view.Request {
	plan, axes := p.axesOf(s)
	name := widget.Cycle(sweep.Names(s.File.Constants...), axes[axis].Name, 1)
	if name == axes[1-axis].Name {
		name = widget.Cycle(sweep.Names(s.File.Constants...), name, 1)
	}
	before, next := *axes[axis], sweep.Over(name, s.File.Constants...)
	if *axes[axis] = next; before.Constant == "" && next.Constant == "" {
		axes[axis].Count = before.Count
	}
	return view.Complain(p.adopt(*plan))
}

func (p *axesPanel) ask(s view.State, axis int) view.Request {
	plan, axes := p.axesOf(s)
	present := *axes[axis]
	text := "Type FROM:TO or FROM:TO:COUNT for " + present.Name + ", or a whole axis, such as q=0.01:100:20. " +
		"The names are " + strings.Join(sweep.Names(s.File.Constants...), ", ") + "."
	return view.Ask{Title: []string{"Axis across", "Axis up"}[axis], Text: text, Present: present.String(), Accept: func(typed string) (view.Request, error) {
		if !strings.Contains(typed, "=") && strings.Contains(typed, ":") {
			typed = present.Name + "=" + typed
		}
		a, err := sweep.ParseAxis(typed, s.File.Constants...)
		if err != nil {
			return nil, err
		}
		if strings.Count(typed, ":") < 2 {
			a = a.Counting(present.Count)
		}
		*axes[axis] = a
		return nil, p.adopt(*plan)
	}}
}

func (p *axesPanel) Mouse(s view.Scene, at view.Pointer) view.Request {
	switch {
	case at.Gesture != view.Click || at.Y < 0 || at.Y > 2:
		return nil
	case at.Y == 2:
		return p.nextColor()
	case at.X < 12:
		return p.next(s.State, at.Y)
	}
	return p.ask(s.State, at.Y)
}
