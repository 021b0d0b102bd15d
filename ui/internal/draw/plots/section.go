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
// nearest boundary at a right angle.
func section(s Scene) *figure.Figure {
	r, x := crossSection(s)
	steps := 240
	if len(r.x)*r.problem.M() > 10_000 {
		steps = 40
	}
	merit := s.merit()
	smooth, sharp := make(figure.Path, steps+1), make(figure.Path, steps+1)
	worst := make([]float64, steps+1)
	for i := range worst {
		t := x.Value(float64(i) / float64(steps))
		p := r.at(t)
		smooth[i] = figure.Point{X: t, Y: merit.Value(p.F, p.G)}
		sharp[i] = figure.Point{X: t, Y: merit.Unsmoothed(p.F, p.G)}
		worst[i] = slices.Max(append(p.G, -math.MaxFloat64)) - roundingSlack
	}
	at := s.point()
	here := figure.Point{Y: merit.Value(at.F, at.G)}
	values := sorted(heights(smooth, sharp, figure.Path{here}))
	_, high := withoutPoles(values)
	fig := &figure.Figure{
		Title: s.phi() + " along a line", X: x, Y: figure.Padded(s.phi(), quantile(values, 0), max(high, here.Y)),
		Marks: []figure.Mark{{At: here, Shape: figure.Disc, Label: s.when()}},
	}
	fig.Y = fig.Window(1, 1).Y
	if slices.Min(worst) <= 0 {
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

// crossSection chooses the line, and the stretch of it that holds x_k, the
// boundary and the band 0 ≤ g ≤ ε beyond it.
func crossSection(s Scene) (ray, figure.Axis) {
	at := s.point()
	r := ray{s.Run.Problem, at.X, make([]float64, len(at.X))}
	all := make([]int, len(at.X))
	for j := range all {
		all[j] = j
	}
	w, ok := nearestWall(r.problem, at, all)
	if !ok {
		r.direction[0] = 1
		return r, figure.Axis{Label: "change in " + r.problem.VariableName(0), Min: -1, Max: 1}
	}
	r.direction = w.normal
	// The chord method follows a curved constraint to its boundary.
	g := at.G[w.row]
	boundary := -g / w.slope
	for range 8 {
		next := r.at(boundary).G[w.row]
		if !(math.Abs(next) < math.Abs(g)) {
			break
		}
		g, boundary = next, boundary-next/w.slope
	}
	band := max(s.merit().Eps/w.slope, resolution(floats.Norm(at.X, math.Inf(1))))
	if !s.smoothed() {
		band = max(band, math.Abs(boundary)/4)
	}
	low, high := min(0, boundary), max(0, boundary+2*band)
	pad := 0.45 * (high - low)
	return r, figure.Axis{Label: "distance", Min: low - pad, Max: high + pad}
}
