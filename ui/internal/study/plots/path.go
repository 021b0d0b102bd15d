package plots

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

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
	var shown []path.Point
	st, err := m.stage(ctx, s, v, room, func(home window, p plane) window {
		if best := a.best(); !best.RanAway {
			home = home.reaching(figure.Path{p.project(best.X)})
		}
		var points figure.Path
		for _, point := range a.Path.Points {
			// A weak penalty may let x stray so far that the rest would be a dot.
			if at := p.project(point.X); !point.RanAway && home.scaled(1.6).box().holds(at) {
				points, shown = append(points, at), append(shown, point)
			}
		}
		if x := s.solution(); x != nil {
			points = append(points, p.project(x))
		}
		switch {
		case a.Forces:
			return s.aroundDestination(home, p, points)
		case !p.isLine():
			return around(home, points)
		case len(shown) > 0:
			tight := box{points[0], points[0]}.with(points...).window(0)
			home.center.X, home.half.X = tight.center.X, max(1.7*tight.half.X, home.half.X/3)
		}
		return home
	})
	if err != nil {
		return nil, err
	}
	if st.plane.isLine() && !a.Forces && len(shown) > 0 {
		st.spanning(familyAxis(st, shown))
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
		a.drawFamily(st, shown, 0.2, 0.5, 0.8, 1)
		curve.Style = figure.Style{Ink: theme.Plain, Weight: figure.Normal}
		st.Lines = append(st.Lines, curve, leaps)
	default:
		a.drawFamily(st, shown, 0.3, 0.7)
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

// best returns the point of the path that comes nearest to solving the problem.
func (a Along) best() path.Point {
	sign := sense(a.Here.Run.Problem)
	shortfall := func(p path.Point) float64 {
		if p.RanAway {
			return math.Inf(1)
		}
		return p.Violation()
	}
	return slices.MinFunc(a.Path.Points, func(p, q path.Point) int {
		return cmp.Or(cmp.Compare(shortfall(p), shortfall(q)), cmp.Compare(sign*p.F, sign*q.F))
	})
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

// familyAxis has room for f across the stage and for φ at each point, with the
// walls of the wells above them. It owes nothing to Here, so it holds still.
func familyAxis(st stage, points []path.Point) figure.Axis {
	problem := points[0].Run.Problem
	sign := sense(problem)
	var values []float64
	for _, p := range points {
		values = append(values, sign*p.F, p.Merit)
	}
	values = sorted(values)
	low, high := quantile(values, 0), quantile(values, 1)
	below, above := withoutPoles(sorted(heights(graph(st.X, func(x float64) float64 { return sign * problem.Objective.Value([]float64{x}) })...)))
	if !(high-low > (above-below)/20) { // the minimizer hardly moves
		low, high = min(low, below), max(high, (below+above)/2)
	}
	high += 0.9 * (high - low)
	return figure.Padded("", min(sign*low, sign*high), max(sign*low, sign*high))
}

// familyOf returns points of a path in one variable: those near the given shares of the
// way that the minimizer slides, and one from well after. It favours round values.
func familyOf(points []path.Point, shares []float64) []path.Point {
	if len(points) == 0 {
		return nil
	}
	slid, late := make([]float64, len(points)), 0
	for i := 1; i < len(points); i++ {
		if slid[i] = slid[i-1]; points[i].Jump == nil {
			slid[i] += math.Abs(points[i].X[0] - points[i-1].X[0])
		} else {
			late = i + len(points)/20
		}
	}
	// nearest minimizes a miss, to which a value that is not round adds the slack.
	nearest := func(slack float64, miss func(i int) float64) int {
		misses := make([]float64, len(points))
		for i, p := range points {
			if misses[i] = math.Abs(miss(i)); number.Short(p.At, 2) != number.Short(p.At, 1) {
				misses[i] += slack
			}
		}
		return floats.MinIdx(misses)
	}
	var chosen []int
	whole := slid[len(slid)-1]
	for _, share := range shares {
		chosen = append(chosen, nearest(0.08*whole, func(i int) float64 { return slid[i] - 0.95*share*whole }))
	}
	late = max(late, chosen[len(chosen)-1]+len(points)/8)
	chosen = append(chosen, nearest(float64(len(points))/25, func(i int) float64 { return float64(i - late) }))
	var family []path.Point
	for _, i := range slices.Compact(chosen) {
		family = append(family, points[i])
	}
	return family
}

// drawFamily adds more graphs of φ to that at Here, each with its minimizer, for one variable.
func (a Along) drawFamily(st stage, among []path.Point, shares ...float64) {
	for i := range st.Lines {
		if st.Lines[i].Style == chosenStyle {
			st.Lines[i].Name = "φ at " + a.Path.Name(a.Here.At)
		}
	}
	var family []figure.Line
	for _, p := range familyOf(among, shares) {
		merit, problem := p.Run.Merit(0), p.Run.Problem
		family = append(family, figure.Line{
			Style: figure.Style{Ink: theme.Good, Weight: figure.Normal}, Name: "other " + a.Path.Symbol(),
			Paths: graph(st.X, func(x float64) float64 {
				at := problem.At([]float64{x})
				return sense(problem) * merit.Value(at.F, at.G)
			}, p.X[0]),
		})
		// The graphs merge where x is feasible, so it is the minimizer that bears the label.
		st.Marks = append(st.Marks, figure.Mark{At: st.place(p.X, p.Merit), Shape: figure.Disc, Ink: theme.Good, Label: number.Short(p.At, 2)})
	}
	st.Lines = append(family, st.Lines...)
}
