package ui

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// heatPanel is the heat map with its cursor.
type heatPanel struct {
	screen *sweepScreen
	plot   plot[heatSubject]
}

type heatSubject struct {
	grid       *sweep.Grid
	color      sweep.Color
	done, i, j int
}

func (*heatPanel) helpTitle() string { return "Sweep; its arrows need the focus" }

func (p *heatPanel) refresh(s scene) tea.Cmd {
	w := p.screen
	if w.grid == nil || w.done == 0 && w.job.running() && !w.job.slow() && p.plot.picture() != nil {
		return nil // the old picture stays for a moment, so that a slider does not make it flicker
	}
	return p.plot.draw(s.theme, s.Size, heatSubject{w.grid, w.color, w.done, w.i, w.j},
		func(_ context.Context, of heatSubject, _ figure.Room) (*figure.Figure, error) {
			heat := plots.HeatMap(of.grid, of.color)
			fig, cursor := heat.Figure(), heat.Point(of.i, of.j)
			fig.Cursor = &cursor
			return fig, nil
		})
}

func (p *heatPanel) view(s scene) widget.Content {
	content, w := p.plot.content(s, "Sweep"), p.screen
	if content.Footer = s.theme.Muted.Render(w.tally); w.cancelled {
		content.Footer = s.theme.Warning.Render(fmt.Sprintf("cancelled at %d of %d runs", w.done, w.grid.Size()))
	}
	return content
}

// move takes the cursor so many cells to the right and up.
func (p *heatPanel) move(s state, right, up int) request {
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

func (p *heatPanel) actions(s state) []action {
	w := p.screen
	return append([]action{
		pressPair(leftRight, "←↑↓→", "cell", "move the cursor, and read its cell", func(by int) request { return p.move(s, by, 0) }),
		pressPair(upDown, "", "", "", func(by int) request { return p.move(s, 0, -by) }),
		pressPair("shift+left shift+right", "shift+←↑↓→", "", "five cells at a time", func(by int) request { return p.move(s, 5*by, 0) }),
		pressPair("shift+down shift+up", "", "", "", func(by int) request { return p.move(s, 0, 5*by) }),
		press("enter ctrl+j", "enter", "open run", "open the cell's run on the Run screen", func() request { return openRun(w.pointed(s)) }),
	}, w.axes.keys(s)...)
}

func (p *heatPanel) mouse(_ scene, at pointer) request {
	if picture, w := p.plot.picture(), p.screen; picture != nil && (at.gesture == click || at.gesture == drag) {
		if point, inside := picture.Point(at.x, at.y); inside {
			w.i, w.j = plots.Axes(w.grid).Cell(point)
		}
	}
	return nil
}

// axesPanel shows what is swept, with the keys that change it. It never takes the focus.
type axesPanel struct {
	passive
	screen *sweepScreen
}

const axesHeight = 5

// axesOf returns the plan with its missing axes filled in, and both axes in it.
func (p *axesPanel) axesOf(s state) (*sweep.Plan, [2]*sweep.Axis) {
	plan := p.screen.plan.For(s.params.Method)
	return &plan, [2]*sweep.Axis{&plan.X, &plan.Y}
}

func (p *axesPanel) view(s scene) widget.Content {
	th := s.theme
	plan, axes := p.axesOf(s.state)
	row := func(key, label, value string) string {
		return widget.Fit(" "+keyHint(th, key, label), 10) + widget.Spell(th, value)
	}
	var lines []string
	for i, a := range axes {
		name, from, to := widget.Spell(th, a.Parameter().Symbol), number.Short(a.From, 3), number.Short(a.To, 3)
		lines = append(lines, row("[]"[i:i+1], []string{"across", "up"}[i], widget.FirstFit(s.W-10,
			name+" "+from+" to "+to, name+" "+from+":"+to)))
	}
	return widget.Content{
		Title:  fmt.Sprintf("Sweep of %d×%d runs", plan.X.Count, plan.Y.Count),
		Lines:  append(lines, row("m", "colour", string(cmp.Or(p.screen.color, sweep.Iterations)))),
		Footer: keyHint(th, "{ }", "ranges") + "  " + keyHint(th, "+ -", "cells"),
	}
}

func (p *axesPanel) keys(s state) []action {
	return []action{
		pressAny("[ ]", "[ ]", "axes", "put the next parameter across, or up", func(axis int) request { return p.next(s, axis) }),
		pressAny("{ }", "{ }", "", "type the range and the count across, or up", func(axis int) request { return p.ask(s, axis) }),
		press("m", "m", "colour", "colour by outer iterations, evaluations, error in f, final bound or verdict", p.nextColor),
		pressPair("- + _ =", "+ -", "", "twice as many cells along each axis, or half", func(by int) request {
			plan, axes := p.axesOf(s)
			for _, a := range axes {
				if by > 0 && a.From != a.To {
					a.Count *= 2
				} else if a.Count > 3 {
					a.Count /= 2
				}
			}
			return complain(p.adopt(*plan))
		}),
	}
}

func (p *axesPanel) nextColor() request {
	p.screen.color = cycle(sweep.Colors(), p.screen.color, 1)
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
func (p *axesPanel) next(s state, axis int) request {
	plan, axes := p.axesOf(s)
	name := cycle(sweep.Names(), axes[axis].Name, 1)
	if name == axes[1-axis].Name {
		name = cycle(sweep.Names(), name, 1)
	}
	count := axes[axis].Count
	*axes[axis] = sweep.Over(name)
	axes[axis].Count = count
	return complain(p.adopt(*plan))
}

func (p *axesPanel) ask(s state, axis int) request {
	plan, axes := p.axesOf(s)
	present := *axes[axis]
	text := "Type FROM:TO or FROM:TO:COUNT for " + present.Name + ", or a whole axis, such as q=0.01:100:20. " +
		"The names are " + strings.Join(sweep.Names(), ", ") + "."
	return ask([]string{"Axis across", "Axis up"}[axis], text, present.String(), func(typed string) (request, error) {
		if !strings.Contains(typed, "=") && strings.Contains(typed, ":") {
			typed = present.Name + "=" + typed
		}
		a, err := sweep.ParseAxis(typed)
		if err != nil {
			return nil, err
		}
		if strings.Count(typed, ":") < 2 {
			a.Count = present.Count
		}
		*axes[axis] = a
		return nil, p.adopt(*plan)
	})
}

func (p *axesPanel) mouse(s scene, at pointer) request {
	var then request
	switch {
	case at.gesture != click:
		return nil
	case at.y == 2:
		then = p.nextColor()
	case at.y < 0 || at.y > 2:
	case at.x < 12:
		then = p.next(s.state, at.y)
	default:
		then = p.ask(s.state, at.y)
	}
	return inOrder(change(func(m *model) { m.page.focus = p.screen.heat }), then)
}
