package path

import (
	"context"
	"math"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A picture is the map, or one of the charts against the parameter.
type picture struct {
	*screen
	name string
	// chart is nil for the map.
	chart func(plots.Along) *figure.Figure
	plot  panels.Plot[subject]
}

type subject struct {
	along  *plots.Along
	look   plots.View
	forces bool
}

func (p *screen) newPictures() []*picture {
	return []*picture{
		{screen: p, name: "map"},
		{screen: p, name: "violation", chart: plots.Along.Violation},
		{screen: p, name: "multipliers", chart: plots.Along.Multipliers},
		{screen: p, name: "variables", chart: plots.Along.Variables},
		{screen: p, name: "f and φ", chart: plots.Along.Values},
		{screen: p, name: "condition", chart: plots.Along.Condition},
	}
}

func (p *picture) Refresh(s view.Scene) tea.Cmd {
	if p.along() == nil {
		p.plot.Clear()
		return nil
	}
	of := subject{along: p.along()}
	if p.chart == nil {
		of.look, of.forces = p.look, p.forces
	}
	return p.plot.Draw(s.Theme, s.Size, of, func(ctx context.Context, of subject, room figure.Room) (*figure.Figure, error) {
		a := *of.along
		if a.Forces = of.forces; p.chart != nil {
			return p.chart(a), nil
		}
		return p.mapper.Path(ctx, a, of.look, room)
	})
}

func (p *picture) View(s view.Scene) widget.Content {
	content := p.plot.Content(s, p.name)
	if p == p.pictures[p.shown] {
		content.Footer = view.KeyHint(s.Theme, "g", widget.Spell(s.Theme, widget.Cycle(p.pictures, p, 1).name))
	}
	return content
}

// stride is the share of the axis by which a key moves the point.
const stride = 1.0 / 50

func (p *picture) Actions(s view.State) []view.Action {
	move := func(share float64) func(int) view.Request {
		return func(by int) view.Request { return p.moveTo(s, path.Move(p.axis(), p.value(s), float64(by)*share)) }
	}
	change := func(next func(by int) plots.View) func(int) view.Request {
		return view.DoWith(func(by int) { p.look = next(by) })
	}
	actions := []view.Action{
		view.PressPair(view.LeftRight, "←→", "move", "move along; shift: finely", move(stride)),
		view.PressPair("shift+left shift+right", "", "", "", move(stride/10)),
		view.NextView("", func(by int) view.Request {
			return view.Focus{On: widget.Cycle(p.pictures, p.pictures[p.shown], by)}
		}),
		view.PressPair(view.UpDown, "↑↓", "vary", "choose what varies", view.DoWith(func(by int) {
			p.over = path.Over(widget.Cycle(path.Names(s.File.Constants...), p.axis().Name, by), s.File.Constants...)
		})),
		view.Press("{ }", "{", "range", "type its range", func() view.Request { return p.askRange(s) }),
		view.Press("a", "a", "forces", "the forces at the point", func() view.Request {
			p.forces = !p.forces
			return view.Focus{On: p.pictures[0]}
		}),
		view.Press("enter ctrl+j", "enter", "open", "open a run with its values", view.Always(view.OpenRun(s.Setup()))),
		view.PressPair("- + _ =", "+ -", "", "zoom onto the point", change(func(by int) plots.View {
			shown, a := p.pictures[0].plot.Figure(), p.along()
			if shown == nil || a == nil {
				return p.look
			}
			return p.look.ZoomAt(shown, math.Pow(panels.ZoomFactor, float64(by)), p.look.Locate(shown, a.Here.Run.Problem, a.Here.X))
		})),
		view.PressAny("0", "0", "", "the whole path again", change(func(int) plots.View { return p.look.Fit() })),
	}
	if len(s.Run.Start.X) > 2 {
		actions = append(actions, view.PressPair("[ ]", "[ ]", "slice", "next variable across, or up",
			change(func(by int) plots.View { return panels.NextSlice(p.look, s.Run.Problem, by < 0) })))
	}
	return actions
}

// moveTo puts the parameter's slider at a value. A schedule stays: it was typed, and the path only looks.
func (p *screen) moveTo(s view.State, value float64) view.Request {
	file, params, err := p.axis().Set(s.Setup().File, s.Params, value)
	if err != nil {
		return view.Complain(err)
	}
	params.Schedule = s.Params.Schedule
	return view.SetUp{File: file, Params: params}
}

func (p *screen) askRange(s view.State) view.Request {
	present := p.axis()
	text := "Type FROM:TO or FROM:TO:COUNT for " + present.Name + ", or a whole axis, such as eps=1:1e-4:41."
	return view.Ask{Title: "The path's range", Text: text, Present: present.String(), Accept: func(typed string) (view.Request, error) {
		if !strings.Contains(typed, "=") && strings.Contains(typed, ":") {
			typed = present.Name + "=" + typed
		}
		over, err := path.ParseAxis(typed, s.File.Constants...)
		if err == nil {
			p.over = over
		}
		return nil, err
	}}
}

// Mouse zooms the map, and moves the point to where a chart is clicked.
func (p *picture) Mouse(s view.Scene, at view.Pointer) view.Request {
	if p.chart == nil {
		p.look = p.plot.WheelZoom(p.look, at)
	} else if point, inside := p.plot.PointAt(at); inside && (at.Gesture == view.Click || at.Gesture == view.Drag) {
		return p.moveTo(s.State, path.Move(p.axis(), point.X, 0))
	}
	return nil
}
