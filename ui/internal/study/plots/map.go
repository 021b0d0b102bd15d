package plots

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Map shows the contours of φ_k, the feasible set and the path up to x_k. With
// one variable it shows curves, and with more than two a slice through x_k. The
// only error is that of the context.
func (m *Mapper) Map(ctx context.Context, s Scene, v View, room figure.Room) (*figure.Figure, error) {
	if room = atLeastOneDot(room); !v.Basins { // which take too long to follow a glide
		s = s.glided()
	}
	if v.Surface && len(s.Run.Start.X) > 1 {
		return m.surface(ctx, s, v, room)
	}
	fl, w, err := m.survey(ctx, s, v, room, s.visited())
	if err != nil {
		return nil, err
	}
	fig := fl.backdrop(s, v, w, room)
	if s.smoothed() && v.Layer != Objective {
		fig.Lines = append(fig.Lines, fl.bandLine(s.merit().Eps))
	}
	place := func(x []float64, _ float64) figure.Point { return fl.project(x) }
	if fl.isLine() {
		place = fl.asCurves(fig, s, v)
	} else {
		fig.Lines = append(fig.Lines, pathLines(s, fl.plane)...)
	}
	if fig.Marks = runMarks(s, place, fig, room); !v.Basins {
		fig.Marks = append(minimaMarks(s, place), fig.Marks...)
	} else {
		basins, err := m.catchments.get(
			func(c *catchment) bool { return c.field == fl && c.scene.Run == s.Run && c.scene.step() == s.step() },
			func() (*catchment, error) { return newCatchment(ctx, fl, s, room) },
		)
		if err != nil {
			return nil, err
		}
		basins.paint(fig, place)
	}
	return fig, nil
}

// runMarks marks the start, the iterates and the optimum.
func runMarks(s Scene, place placer, fig *figure.Figure, room figure.Room) []figure.Mark {
	marks := slices.Concat(startMark(s, place), iterateMarks(s, place, fig, room), optimumMark(s, place))
	if room.Width < narrowRoom {
		abridge(marks)
	}
	return marks
}

// narrowRoom is the width, in dots, below which a map's legend would not fit in a row.
const narrowRoom = 130

// abridge names the points by their symbols and the start in its place.
func abridge(marks []figure.Mark) {
	for i := range marks {
		switch m := &marks[i]; m.Shape {
		case figure.Ring:
			m.Name, m.Label = "", m.Name
		default:
			m.Name = m.Name[strings.LastIndex(m.Name, " ")+1:]
		}
	}
}

func atLeastOneDot(room figure.Room) figure.Room {
	return figure.Room{Width: max(room.Width, 1), Height: max(room.Height, 1)}
}

// visited returns the start and the iterates so far.
func (s Scene) visited() [][]float64 {
	points := [][]float64{s.Run.Start.X}
	for _, it := range s.done() {
		points = append(points, it.X)
	}
	return points
}

// layer returns the function that a layer shows, as a value to minimize, and its name.
func (s Scene) layer(l Layer) (formula, string) {
	switch {
	case l == Objective:
		return func(f float64, _ []float64) float64 { return sense(s.Run.Problem) * f }, "f"
	case l == Unsmoothed && s.smoothed():
		return s.merit().Unsmoothed, s.phi() + " unsmoothed"
	default:
		return s.merit().Value, s.phi()
	}
}

// backdrop is a map without the run: axes, region, contours and boundaries.
func (fl *field) backdrop(s Scene, v View, w window, room figure.Room) *figure.Figure {
	value, name := s.layer(v.Layer)
	fig := &figure.Figure{
		Title:  "Contours of " + name,
		X:      figure.Axis{Label: fl.problem.VariableName(fl.across), Min: fl.box.min.X, Max: fl.box.max.X},
		Y:      figure.Axis{Label: fl.problem.VariableName(fl.up), Min: fl.box.min.Y, Max: fl.box.max.Y},
		Aspect: w.aspect, Region: fl.region(), Cursor: v.Cursor, Note: fl.sliceNote(s),
	}
	if !fl.isLine() {
		fig.Relief = fl.relief(name, value, v.focused)
		if slices.ContainsFunc(fl.f.Values, math.IsNaN) {
			fig.Note = strings.TrimPrefix(fig.Note+"; blank: f has no value", "; ")
		}
		fig.Relief.Negated = v.Layer == Objective && fl.problem.Maximize
	}
	lines, leftOut := fl.boundaryLines(v, room)
	fig.Lines = append(fig.Lines, lines...)
	if leftOut > 0 {
		note := fmt.Sprintf("%d boundaries left out", leftOut)
		if leftOut == 1 {
			note = "1 boundary left out"
		}
		fig.Note = strings.TrimPrefix(fig.Note+"; "+note, "; ")
	}
	return fig
}

func (p plane) sliceNote(s Scene) string {
	if len(p.held) > 2 {
		return "slice at " + s.when()
	}
	return ""
}

// pathLines joins the iterates by the inner solver's paths.
func pathLines(s Scene, p plane) []figure.Line {
	walked := figure.Line{Style: figure.Style{Ink: theme.Path, Weight: figure.Bold}}
	jumped := figure.Line{Style: figure.Style{Ink: theme.Path, Weight: figure.Normal, Dash: figure.Dotted}}
	lost := figure.Line{Style: figure.Style{Ink: theme.Bad, Weight: figure.Normal, Dash: figure.Dashed}}
	from := s.Run.Start.X
	for _, it := range s.done() {
		if len(it.Path) > 0 && !slices.Equal(it.Path[0], from) {
			jumped.Name = "restart"
			jumped.Paths = append(jumped.Paths, p.trace([][]float64{from, it.Path[0]}))
		}
		if it.RanAway {
			lost.Name, lost.Paths = "ran away", append(lost.Paths, p.trace(it.Path))
		} else {
			walked.Paths = append(walked.Paths, append(p.trace(it.Path), p.project(it.X)))
		}
		from = it.X
	}
	return []figure.Line{jumped, lost, walked}
}

// placer says where a map shows the point x, at which the objective or penalty function is height.
type placer func(x []float64, height float64) figure.Point

func startMark(s Scene, place placer) []figure.Mark {
	return []figure.Mark{{At: place(s.Run.Start.X, s.Run.Start.F), Shape: figure.Ring, Name: "start"}}
}

func optimumMark(s Scene, place placer) []figure.Mark {
	if s.solution() == nil {
		return nil
	}
	return []figure.Mark{{At: place(s.solution(), s.Optimum.F), Shape: figure.Star, Ink: theme.Optimum, Name: "optimum x*"}}
}

// mostMarked is the number of minima that get a mark. A flat valley has one for every start.
const mostMarked = 80

func minimumMark(at figure.Point) figure.Mark {
	return figure.Mark{At: at, Shape: figure.Dot, Ink: theme.Plain, Name: "minima"}
}

// minimaMarks marks the local solutions that a global search met in its first step, if they are several.
func minimaMarks(s Scene, place placer) (marks []figure.Mark) {
	if minima := s.Run.Minima; len(s.done()) > 0 && len(minima) > 1 {
		for _, m := range minima[:min(len(minima), mostMarked)] {
			marks = append(marks, minimumMark(place(m.X, m.F)))
		}
	}
	return marks
}

// iterateMarks numbers the iterates. Those that follow each other too closely
// to be told apart share a label, such as 2–7.
func iterateMarks(s Scene, place placer, fig *figure.Figure, room figure.Room) []figure.Mark {
	// A label is a few dots wide in a terminal, and a small share of a large page.
	near := max(3, float64(room.Width)/80)
	window := figure.Window{X: fig.X, Y: fig.Y}
	var marks []figure.Mark
	var first int
	var anchor figure.Point
	for k, it := range s.done() {
		at := place(it.X, sense(s.Run.Problem)*it.Merit)
		mark := figure.Mark{At: at, Shape: figure.Disc, Ink: theme.Path, Name: "iterate x_k", Label: strconv.Itoa(k)}
		unit := window.Unit(at)
		dx, dy := (unit.X-anchor.X)*float64(room.Width), (unit.Y-anchor.Y)*float64(room.Height)
		if k > 0 && dx*dx+dy*dy < near*near {
			marks[k-1].Label, mark.Label = "", fmt.Sprintf("%d–%d", first, k)
		} else {
			first, anchor = k, unit
		}
		marks = append(marks, mark)
	}
	return marks
}
