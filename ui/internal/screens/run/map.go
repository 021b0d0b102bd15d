package run

import (
	"context"
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// mapPanel shows the contours of φ_k with the iterates so far, or the forces at x_k, or an inner step.
type mapPanel struct {
	screen *screen
	plot   panels.Plot[mapSubject]
	mapper plots.Mapper
	look   plots.View
	forces bool
	grip   view.Pointer // where a drag holds the surface
}

type mapSubject struct {
	of     plots.Scene
	look   plots.View
	forces bool
	halt   halt
}

func (p *mapPanel) Refresh(s view.Scene) tea.Cmd {
	if !s.Focused {
		p.look.Cursor = nil
	}
	subject := mapSubject{of: s.Plotted(), look: p.look, forces: p.forces}
	if !p.forces && !p.look.Basins {
		subject.of.Lag = s.Lag
	}
	if d := &p.screen.debugger; d.halt(s.State).trace != nil {
		subject = mapSubject{look: p.look, halt: d.halt(s.State)}
	} else if d.trace.Running() && p.plot.Figure() != nil {
		return nil // the inner step is on its way
	}
	return p.plot.Draw(s.Theme, s.Size, subject, func(ctx context.Context, subject mapSubject, room figure.Room) (*figure.Figure, error) {
		switch {
		case subject.halt.trace != nil:
			return p.mapper.Inner(ctx, subject.halt.inside(), subject.look, room)
		case subject.forces:
			return p.mapper.Forces(ctx, subject.of, subject.look, room)
		}
		return p.mapper.Map(ctx, subject.of, subject.look, room)
	})
}

func (p *mapPanel) View(s view.Scene) widget.Content {
	content := p.plot.Content(s, "Map")
	switch at := p.look.Cursor; {
	case at != nil && len(s.Run.Start.X) == 1:
		content.Footer = "cursor " + number.Short(at.X, 6)
	case at != nil:
		content.Footer = "cursor " + number.Point([]float64{at.X, at.Y}, 5)
	case p.raised(s.State):
		content.Footer = view.KeyHint(s.Theme, "( )", "turn") + "  " + view.KeyHint(s.Theme, "v", "flat")
	case !p.look.Fitted():
		content.Footer = view.KeyHint(s.Theme, "0", "whole map")
	case s.Focused:
	case p.screen.debugger.active(s.State):
		content.Footer = view.KeyHint(s.Theme, "s", "inner step")
	case p.look.Basins && !p.forces:
		content.Footer = view.KeyHint(s.Theme, "B", "contours")
	default:
		rest := "  " + view.KeyHint(s.Theme, "a", p.forcesHint())
		if len(s.Run.Start.X) > 1 {
			rest += "  " + view.KeyHint(s.Theme, "v", "surface")
		}
		content.Footer = widget.FirstFit(s.W-widget.Width(content.Title)-4, view.KeyHint(s.Theme, "s", "step into")+rest, view.KeyHint(s.Theme, "s", "inner")+rest)
	}
	return content
}

func (p *mapPanel) forcesHint() string {
	if p.forces {
		return "contours"
	}
	return "forces"
}

// change returns the effect of a key that gives the map another look.
func (p *mapPanel) change(next func(by int) plots.View) func(int) view.Request {
	return view.DoWith(func(by int) { p.look = next(by) })
}

func (p *mapPanel) Actions(s view.State) []view.Action {
	pan := func(right, up float64) func(int) view.Request {
		return p.change(func(by int) plots.View { return p.look.Pan(p.plot.Figure(), right*float64(by), up*float64(by)) })
	}
	debugger := &p.screen.debugger
	forces := view.Press("a", "a", p.forcesHint(), "the forces at x_k", func() view.Request {
		p.forces, debugger.on = !p.forces || debugger.active(s), false
		return nil
	})
	actions := []view.Action{
		view.PressPair(view.LeftRight, "←↑↓→", "cursor", "move a cursor; shift: pan", func(by int) view.Request { return p.moveCursor(s, by, 0) }),
		view.PressPair(view.UpDown, "", "", "", func(by int) view.Request { return p.moveCursor(s, 0, by) }),
		view.Press("enter ctrl+j", "enter", "start here", "start from the cursor", func() view.Request {
			if p.look.Cursor == nil {
				return view.Say("Move the cursor with the arrow keys first.")
			}
			return p.startAt(s, *p.look.Cursor)
		}),
		view.PressPair("- + _ =", "+ -", "zoom", "zoom in, out", p.change(func(by int) plots.View {
			return p.look.Zoom(p.plot.Figure(), math.Pow(panels.ZoomFactor, float64(by)))
		})),
		view.PressAny("f", "f", "follow", "follow x_k at the scale of ε", p.change(func(int) plots.View {
			if p.look.Cursor = nil; p.look.Focused() {
				return p.look.Fit()
			}
			return p.look.Focus()
		})),
		view.PressAny("0", "0", "", "the whole map again", p.change(func(int) plots.View { return p.look.Fit() })),
		view.PressAny("m", "m", "layer", "show φ, unsmoothed φ or f", p.change(func(int) plots.View {
			p.look.Layer = p.look.Layer.Next()
			return p.look
		})),
		view.PressPair("shift+left shift+right", "", "", "", pan(0.25, 0)),
		view.PressPair("shift+down shift+up", "", "", "", pan(0, 0.25)),
	}
	if len(s.Run.Start.X) > 2 {
		actions = append(actions, view.PressPair("[ ]", "[ ]", "slice", "next variable across, or up",
			p.change(func(by int) plots.View { return panels.NextSlice(p.look, s.Run.Problem, by < 0) })))
	}
	if p.raised(s) { // the arrows turn it
		actions = append(p.lookActions(s), actions[3:]...)
	} else {
		actions = append(actions, p.lookActions(s)...)
	}
	if debugger.active(s) {
		return slices.Concat(p.screen.stepActions(s), actions, []view.Action{forces})
	}
	actions = slices.Concat(actions, p.screen.stepActions(s), []view.Action{forces})
	if _, chart := s.Focus.(*chartPanel); chart || s.Focus == p.screen.problem { // it may have the map's place
		for i, a := range actions {
			actions[i] = a.After(view.Focus{})
		}
	}
	return actions
}

// moveCursor moves by cells. The cursor sets out from x_k.
func (p *mapPanel) moveCursor(s view.State, right, down int) view.Request {
	picture, shown := p.plot.Picture(), p.plot.Figure()
	if picture == nil {
		return nil
	}
	from := p.look.Locate(shown, s.Run.Problem, s.Point().X)
	if p.look.Cursor != nil {
		from = *p.look.Cursor
	}
	to := picture.Move(from, right, down)
	if to == from {
		p.look = p.look.Pan(shown, 0.1*float64(right), -0.1*float64(down))
	}
	p.look.Cursor = &to
	return nil
}

func (p *mapPanel) startAt(s view.State, at figure.Point) view.Request {
	s.Params.Start = p.look.Place(s.Plotted(), at)
	return view.InOrder{view.Say("The run now starts from " + widget.Shorten(number.Point(s.Params.Start, 4), 40) + "."), view.SetParams(s.Params)}
}

func (p *mapPanel) Mouse(s view.Scene, at view.Pointer) view.Request {
	if p.raised(s.State) {
		p.drag(at)
		return nil
	}
	if point, inside := p.plot.PointAt(at); inside && at.Gesture == view.Click {
		return p.startAt(s.State, point)
	}
	p.look = p.plot.WheelZoom(p.look, at)
	return nil
}
