package plots

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// roundingSlack forgives a violation that is only rounding, as along a bound that binds.
const roundingSlack = 1e-14

// ray is the line x + t·direction.
type ray struct {
	problem      *solver.Problem
	x, direction []float64
}

func (r ray) at(t float64) solver.Point {
	return r.problem.At(floats.AddScaledTo(make([]float64, len(r.x)), r.x, t, r.direction))
}

// section draws φ, smoothed and not, along the line through x_k that meets the
// nearest boundary at a right angle. Distances count from that boundary, so the
// wall stays in its place while x_k moves.
func section(s Scene) *figure.Figure {
	r, x, here := crossSection(s)
	steps := 240
	if len(r.x)*r.problem.M() > 10_000 {
		steps = 40
	}
	merit, at := s.merit(), s.point()
	var smooth, sharp figure.Path
	var objective, worst []float64
	for _, t := range places(x, steps) {
		p := r.at(t)
		objective = append(objective, sense(r.problem)*p.F)
		worst = append(worst, slices.Max(append(p.G, -math.MaxFloat64))-roundingSlack)
	}
	// The wall's foot is a point of the curve, or its first piece would lean into the feasible set.
	for _, t := range places(x, steps, 0, x.Max/1e4, x.Max/1e3, -x.Max/1e4, -x.Max/1e3, here) {
		p := r.at(t)
		smooth = append(smooth, figure.Point{X: t, Y: merit.Value(p.F, p.G)})
		sharp = append(sharp, figure.Point{X: t, Y: merit.Unsmoothed(p.F, p.G)})
	}
	mark := figure.Mark{At: figure.Point{X: here, Y: merit.Value(at.F, at.G)}, Shape: figure.Disc, Label: s.when()}

	// The smoothing is measured against the wall without it, which ε does not move.
	// Any other wall is measured against f, which no slider moves.
	values := sorted(objective)
	low, high := quantile(values, 0), quantile(values, 1)
	if high += (high - low) / 2; s.smoothed() || !(high > low) {
		_, high = withoutPoles(sorted(heights(sharp)))
	}
	y := steady(s.phi(), min(low, quantile(sorted(heights(smooth)), 0)), max(high, mark.At.Y))
	fig := &figure.Figure{Title: s.phi() + " along a line", X: x, Y: y, Marks: []figure.Mark{mark}}
	fig.Y = fig.Window(1, 1).Y
	if slices.Min(worst) <= 0 && !s.twoSided() {
		fig.Region = &figure.Region{Name: "feasible", Grid: figure.Grid{
			Min: figure.Point{X: x.Min, Y: fig.Y.Min}, Max: figure.Point{X: x.Max, Y: fig.Y.Max},
			Cols: len(worst), Rows: 2, Values: slices.Concat(worst, worst),
		}}
	}
	if s.smoothed() {
		fig.Lines = []figure.Line{{Style: referenceStyle, Name: "unsmoothed", Paths: []figure.Path{sharp}}}
	}
	fig.Lines = append(fig.Lines, figure.Line{Style: chosenStyle, Name: s.phi(), Paths: []figure.Path{smooth}})
	return fig
}

// crossSection chooses the line, the stretch of it that holds the boundary and
// the band 0 ≤ g ≤ ε beyond it, and says where on it x_k lies.
func crossSection(s Scene) (r ray, x figure.Axis, here float64) {
	at := s.point()
	r = ray{s.Run.Problem, at.X, make([]float64, len(at.X))}
	w, ok := s.nearestWall()
	if !ok {
		r.direction[0] = 1
		return r, figure.Axis{Label: "change in " + r.problem.VariableName(0), Min: -1, Max: 1}, 0
	}
	r.direction = w.normal
	// The chord method follows a curved constraint to its boundary.
	g := at.G[w.row]
	boundary := -g / w.slope
	for range 30 {
		next := r.at(boundary).G[w.row]
		if !(math.Abs(next) < math.Abs(g)) {
			break
		}
		g, boundary = next, boundary-next/w.slope
	}
	r.x = r.at(boundary).X
	size := floats.Norm(r.x, math.Inf(1))
	reach := max(size, 1) / 4
	if s.smoothed() {
		reach = max(1.5*s.smoothing().scale()/w.slope, resolution(size))
	}
	reach = narrowRung(max(reach, 1.15*math.Abs(boundary)))
	return r, figure.Axis{Label: "distance beyond " + r.problem.ConstraintName(w.constraint), Min: -reach, Max: reach}, -boundary
}
