package ui

import (
	"context"
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// mapPanel shows the contours of φ_k and the path so far.
type mapPanel struct {
	plot   plot[mapSubject]
	mapper plots.Mapper
	look   plots.View
	// alone is set while the error chart has no room beside the map.
	alone bool
}

type mapSubject struct {
	scene plots.Scene
	look  plots.View
}

const zoomFactor = 2

func (*mapPanel) helpTitle() string { return "Map; its arrows and enter need the focus" }

func (p *mapPanel) refresh(s scene) tea.Cmd {
	if !s.focused {
		p.look.Cursor = nil
	}
	return p.plot.draw(s.theme, s.Size, mapSubject{s.plotted(), p.look},
		func(ctx context.Context, of mapSubject, room figure.Room) (*figure.Figure, error) {
			return p.mapper.Map(ctx, of.scene, of.look, room)
		})
}

func (p *mapPanel) view(s scene) widget.Content {
	content := p.plot.content(s, "Map")
	switch at := p.look.Cursor; {
	case at != nil && len(s.run.Start.X) == 1:
		content.Footer = "cursor " + number.Short(at.X, 6)
	case at != nil:
		content.Footer = "cursor " + number.Point([]float64{at.X, at.Y}, 5)
	case !p.look.Fitted():
		content.Footer = keyHint(s.theme, "0", "whole map")
	case p.alone && !s.focused:
		content.Footer = keyHint(s.theme, "g", "error chart")
	}
	return content
}

// change returns the effect of a key that gives the map another look.
func (p *mapPanel) change(next func(by int) plots.View) func(int) request {
	return func(by int) request {
		p.look = next(by)
		return nil
	}
}

func (p *mapPanel) actions(s state) []action {
	pan := func(right, up float64) func(int) request {
		return p.change(func(by int) plots.View { return p.look.Pan(p.plot.figure(), right*float64(by), up*float64(by)) })
	}
	actions := []action{
		pressPair(leftRight, "←↑↓→", "cursor", "move a cursor, which pans the map at its edge", func(by int) request { return p.moveCursor(s, by, 0) }),
		pressPair(upDown, "", "", "", func(by int) request { return p.moveCursor(s, 0, by) }),
		press("enter ctrl+j", "enter", "start here", "start the run from the cursor", func() request {
			if p.look.Cursor == nil {
				return say("Move the cursor with the arrow keys first.")
			}
			return p.startAt(s, *p.look.Cursor)
		}),
		pressPair("- + _ =", "+ -", "zoom", "zoom in, out", p.change(func(by int) plots.View {
			return p.look.Zoom(p.plot.figure(), math.Pow(zoomFactor, float64(by)))
		})),
		pressAny("f", "f", "follow", "follow x_k at the scale of ε_k, where the smoothing shows", p.change(func(int) plots.View {
			if p.look.Cursor = nil; p.look.Focused() {
				return p.look.Fit()
			}
			return p.look.Focus()
		})),
		pressAny("0", "0", "", "show the whole map again", p.change(func(int) plots.View { return p.look.Fit() })),
		pressAny("m", "m", "layer", "contours of φ_k, of φ_k unsmoothed, or of f", p.change(func(int) plots.View {
			p.look.Layer = p.look.Layer.Next()
			return p.look
		})),
		pressPair("shift+left shift+right", "shift+←↑↓→", "", "pan", pan(0.25, 0)),
		pressPair("shift+down shift+up", "", "", "", pan(0, 0.25)),
	}
	if n := len(s.run.Start.X); n > 2 {
		actions = append(actions, pressPair("[ ]", "[ ]", "slice", "put the next variable across, or up",
			p.change(func(by int) plots.View { return nextSlice(p.look, n, by < 0) })))
	}
	return actions
}

// nextSlice puts the next variable on one axis, and passes over that of the other.
func nextSlice(look plots.View, n int, moveAcross bool) plots.View {
	across, up := look.Axes(n)
	moved, other := &up, across
	if moveAcross {
		moved, other = &across, up
	}
	if *moved = (*moved + 1) % n; *moved == other {
		*moved = (*moved + 1) % n
	}
	return look.Slice(across, up)
}

// moveCursor moves by cells. The cursor sets out from x_k.
func (p *mapPanel) moveCursor(s state, right, down int) request {
	picture, shown := p.plot.picture(), p.plot.figure()
	if picture == nil {
		return nil
	}
	from := p.look.Locate(shown, s.point().X)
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

func (p *mapPanel) startAt(s state, at figure.Point) request {
	s.params.Start = p.look.Place(s.plotted(), at)
	return inOrder(say("The run now starts from "+widget.Shorten(number.Point(s.params.Start, 4), 40)+"."), setParams(s.params))
}

func (p *mapPanel) mouse(s scene, at pointer) request {
	picture := p.plot.picture()
	if picture == nil {
		return nil
	}
	if point, inside := picture.Point(at.x, at.y); inside && at.gesture == click {
		return p.startAt(s.state, point)
	}
	p.look = wheelZoom(p.look, p.plot.drawn.value, at)
	return nil
}

// wheelZoom magnifies a map around the pointer, if the wheel was turned over it.
func wheelZoom(look plots.View, shown drawing, at pointer) plots.View {
	if shown.picture == nil || at.gesture != wheel {
		return look
	}
	if point, inside := shown.picture.Point(at.x, at.y); inside {
		return look.ZoomAt(shown.figure, math.Pow(zoomFactor, -0.5*float64(at.turn)), point)
	}
	return look
}

// errorPanel charts the errors over k.
type errorPanel struct {
	passive
	plot plot[errorSubject]
}

type errorSubject struct {
	scene plots.Scene
	reach int
}

func (*errorPanel) helpTitle() string { return "Error chart" }

func (p *errorPanel) refresh(s scene) tea.Cmd {
	return p.plot.draw(s.theme, s.Size, errorSubject{s.plotted(), s.reach},
		func(_ context.Context, of errorSubject, _ figure.Room) (*figure.Figure, error) {
			return plots.Errors(of.scene.UpTo(of.reach)), nil
		})
}

func (p *errorPanel) view(s scene) widget.Content { return p.plot.content(s, "Errors") }

func (p *errorPanel) actions(state) []action {
	return []action{press("g", "g", "back to the map", "go to the error chart, and back", always(visit(p)))}
}
