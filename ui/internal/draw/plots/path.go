package plots

import (
	"context"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Along is a path, seen at one value of its parameter.
type Along struct {
	Path *path.Path
	// Here need not be one of the path's points; see [path.Path.At].
	Here path.Point
	// Forces adds the forces at Here to the map.
	Forces bool
}

// Scene returns the minimization at Here, as a run of one iteration.
func (a Along) Scene() Scene {
	return Scene{Run: a.Here.Run, Optimum: a.Here.File.Optimum, Written: a.Path.File.AsWritten()}
}

// curve draws one quantity along the path: in pieces, and the jumps between them.
func (a Along) curve(place func(path.Point) figure.Point) (pieces, jumps []figure.Path) {
	var piece figure.Path
	for _, p := range a.Path.Points {
		switch {
		case p.RanAway:
			piece = append(piece, figure.Point{X: math.NaN()})
			continue
		case p.Jump != nil:
			from, to := place(p.Jump.From), place(p.Jump.To)
			pieces, jumps, piece = append(pieces, append(piece, from)), append(jumps, figure.Path{from, to}), figure.Path{to}
		}
		piece = append(piece, place(p))
	}
	return append(pieces, piece), jumps
}

// Path shows the path on the contours of φ at Here. With one variable it shows φ
// for several values of the parameter. The only error is that of the context.
func (m *Mapper) Path(ctx context.Context, a Along, v View, room figure.Room) (*figure.Figure, error) {
	s := a.Scene()
	st, err := m.stage(ctx, s, v, room, func(home window, p plane) window {
		if p.isLine() {
			return home
		}
		var points figure.Path
		for _, point := range a.Path.Points {
			// A weak penalty may let x stray so far that the rest would be a dot.
			if at := p.project(point.X); !point.RanAway && home.scaled(1.6).box().holds(at) {
				points = append(points, at)
			}
		}
		if x := s.solution(); x != nil {
			points = append(points, p.project(x))
		}
		if a.Forces {
			return s.aroundDestination(home, p, points)
		}
		return around(home, points)
	})
	if err != nil {
		return nil, err
	}
	st.Title = "The path x(" + a.Path.Symbol() + ")"
	if len(a.Here.X) > 2 {
		st.Note = "slice at " + a.Path.Name(a.Here.At)
	}
	place := func(p path.Point) figure.Point { return st.place(p.X, p.Merit) }
	pieces, jumps := a.curve(place)
	curve := figure.Line{Style: chosenStyle, Name: "x(" + a.Path.Symbol() + ")", Paths: pieces}
	leaps := figure.Line{Style: figure.Style{Ink: theme.Plain, Weight: figure.Bold, Dash: figure.Dashed, Head: true}, Paths: jumps}
	if jumps != nil {
		leaps.Name = "jump"
	}
	switch roomy := room.Height >= 80; {
	case a.Forces:
		st.Title = "Forces at " + a.Path.Name(a.Here.At)
	case !st.plane.isLine():
		st.Lines = append(st.Lines, curve, leaps)
	case roomy:
		a.drawFamily(st, 0.15, 0.45, 0.75, 0.97)
		curve.Style = figure.Style{Ink: theme.Plain, Weight: figure.Normal}
		st.Lines = append(st.Lines, curve, leaps)
	default:
		a.drawFamily(st, 0.25, 0.97)
		st.Lines = append(st.Lines, leaps)
	}
	st.markOptimum()
	here := figure.Mark{At: place(a.Here), Shape: figure.Disc, Ink: theme.Plain, Label: a.Path.Name(a.Here.At)}
	switch {
	case a.Here.RanAway:
		st.Note = "no minimizer at " + here.Label
	case !st.shows(here.At):
		st.Note = "out of sight at " + here.Label
	case a.Forces:
		st.drawForces()
	default:
		if !st.plane.isLine() {
			a.drawMilestones(st, here.At)
		}
		st.Marks = append(st.Marks, here)
	}
	return st.Figure, nil
}

// milestones returns the points nearest to round values of the parameter.
func (a Along) milestones() []path.Point {
	var points []path.Point
	for _, p := range a.Path.Points {
		round := math.Log10(p.At)
		if !a.Path.Over.Parameter().Log {
			round = 5 * p.At
		}
		if over := a.Path.Over; over.Constant != "" {
			round = p.At / math.Pow(10, math.Floor(math.Log10(math.Abs(over.To-over.From)/2)))
		}
		if math.Abs(round-math.Round(round)) < 1e-6 {
			points = append(points, p)
		}
	}
	if n := len(a.Path.Points); len(points) < 3 {
		return []path.Point{a.Path.Points[0], a.Path.Points[n/2], a.Path.Points[n-1]}
	}
	return points
}

// drawMilestones labels the path with values of its parameter, where they stand apart.
func (a Along) drawMilestones(st stage, here figure.Point) {
	window := figure.Window{X: st.X, Y: st.Y}
	taken := []figure.Point{window.Unit(here)}
	if x := st.scene.solution(); x != nil {
		taken = append(taken, window.Unit(st.plane.project(x)))
	}
next:
	for _, p := range a.milestones() {
		at := st.place(p.X, p.Merit)
		unit := window.Unit(at)
		for _, other := range taken {
			if p.RanAway || math.Hypot(unit.X-other.X, unit.Y-other.Y) < 0.07 {
				continue next
			}
		}
		taken = append(taken, unit)
		st.Marks = append(st.Marks, figure.Mark{At: at, Shape: figure.Disc, Ink: theme.Path, Label: number.Short(p.At, 2)})
	}
}

// spread returns the points of a path in one variable at which the minimizer has
// come the given shares of its way, and one from well after the last of them.
func (a Along) spread(shares []float64) []path.Point {
	points := slices.DeleteFunc(slices.Clone(a.Path.Points), func(p path.Point) bool { return p.RanAway })
	if len(points) == 0 {
		return nil
	}
	from, to := points[0].X[0], points[len(points)-1].X[0]
	var chosen []int
	for _, share := range shares {
		chosen = append(chosen, slices.IndexFunc(points, func(p path.Point) bool { return math.Abs(p.X[0]-from) >= share*math.Abs(to-from) }))
	}
	chosen = slices.Compact(append(chosen, min(chosen[len(chosen)-1]+max(len(points)/10, 1), len(points)-1)))
	spread := make([]path.Point, len(chosen))
	for i, n := range chosen {
		spread[i] = points[n]
	}
	return spread
}

// drawFamily adds more graphs of φ to that at Here, each with its minimizer, for one variable.
func (a Along) drawFamily(st stage, shares ...float64) {
	for i := range st.Lines {
		if st.Lines[i].Style == chosenStyle {
			st.Lines[i].Name = "φ at " + a.Path.Name(a.Here.At)
		}
	}
	var family []figure.Line
	for _, p := range a.spread(shares) {
		merit, problem := p.Run.Merit(0), p.Run.Problem
		family = append(family, figure.Line{
			Style: figure.Style{Ink: theme.Good, Weight: figure.Normal}, Name: "other " + a.Path.Symbol(), Label: number.Short(p.At, 2),
			Paths: graph(st.X, func(x float64) float64 {
				at := problem.At([]float64{x})
				return sense(problem) * merit.Value(at.F, at.G)
			}, p.X[0]),
		})
		st.Marks = append(st.Marks, figure.Mark{At: st.place(p.X, p.Merit), Shape: figure.Disc, Ink: theme.Good})
	}
	st.Lines = append(family, st.Lines...)
}
