package path

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
)

// ExactFrom estimates the q* of Corollary 1.1: the least q from which the global
// minimizer of the lower order penalty of order params.V is feasible. It is NaN
// if there is none. A global search can miss a well, so this is no proof.
func ExactFrom(ctx context.Context, file *nlp.File, params solver.Params) (float64, error) {
	params.Method, params.Search = solver.LowerOrder, solver.Global
	f := &follower{ctx: ctx, Path: &Path{File: file, Base: params, Over: sweep.Axis{Name: "q", From: 0.01, To: 1000, Count: 6}}}
	if f.walk(); f.err != nil {
		return math.NaN(), f.err
	}
	return f.threshold(), f.err
}

// The weights between which a threshold is sought, if it is not on the axis.
const leastQ, greatestQ = 1e-12, 1e12

// precision is the relative width to which a threshold is bracketed.
const precision = 2e-7

// threshold brackets the q at which the minimizer turns feasible for good.
func (f *follower) threshold() float64 {
	rising := slices.Clone(f.Points)
	if f.Over.From > f.Over.To {
		slices.Reverse(rising)
	}
	first := len(rising)
	for first > 0 && rising[first-1].Feasible {
		first--
	}
	outside, inside := rising[max(first-1, 0)], rising[min(first, len(rising)-1)]
	if first == 0 && f.heldForEveryQ(inside) {
		return 0
	}
	for outside.Feasible {
		if outside.At <= leastQ {
			return 0
		}
		outside, inside = f.reach(outside, outside.At/10), outside
	}
	// A penalty that leaves 0 with no slope holds nothing on the boundary.
	_, slope := inside.Run.Merit(0).Term(1e-100)
	for !inside.Feasible {
		if slope < 1e-10 || inside.At >= greatestQ || f.err != nil {
			return f.noneOrAll(rising)
		}
		outside, inside = inside, f.reach(inside, inside.At*10)
	}
	// The well may reach back to weights under which the start led past it.
	for back := f.lower(outside, inside); back.Feasible && back.At > leastQ; back = f.lower(outside, inside) {
		outside, inside = f.reach(back, back.At/10), back
	}
	// A well may outlast the q at which it was entered, so the direction matters.
	a, b := outside, inside
	if first == 0 || f.Over.From > f.Over.To {
		a, b = b, a
	}
	for f.err == nil && apart(f.Over, a.At, b.At) > precision {
		if mid := f.halfway(a, b); mid.Feasible == a.Feasible {
			a = mid
		} else {
			b = mid
		}
	}
	if outside, f.entry = a, b; a.Feasible {
		outside, f.entry = b, a
	}
	// A violation that merely fades, like the quadratic penalty's, sinks below
	// rounding too. It was then hardly larger a little earlier.
	if outside.faint() && f.minimize(outside, 0.9*outside.At, f.Base.Search).faint() {
		return f.noneOrAll(rising)
	}
	return rounded(max(a.At, b.At), 6)
}

// faint reports whether the violation is at most a little above rounding.
func (p Point) faint() bool { return !p.RanAway && excess(p.Run.Problem, p.Point) < 1e3 }

// noneOrAll is the threshold of a path that has no clear one: NaN, or 0 if the
// violation stays faint down to the least q. A constraint that pulls would have given
// way by then, so f's own minimizer lies on the boundary, and the rest is error in x.
func (f *follower) noneOrAll(rising []Point) float64 {
	if slices.ContainsFunc(rising, func(p Point) bool { return !p.faint() }) || !f.reach(rising[0], leastQ).faint() {
		return math.NaN()
	}
	return 0
}

// heldForEveryQ reports whether a local search stays at a feasible point however
// small q is. So it does if the point has multipliers, which then do not change
// with q, and the penalty is infinitely steep at the boundary. Trying would not
// show it, since the well soon gets narrower than rounding.
func (f *follower) heldForEveryQ(p Point) bool {
	_, near := p.Run.Merit(0).Term(1e-20)
	_, nearer := p.Run.Merit(0).Term(1e-200)
	if f.Base.Search == solver.Global || !(near > 0 && nearer > 2*near) {
		return false
	}
	stiffer := f.minimize(p, 10*p.At, solver.Local)
	return slices.EqualFunc(p.Multipliers, stiffer.Multipliers, func(a, b float64) bool { return math.Abs(a-b) <= 1e-6*(1+math.Abs(a)) })
}

// excess returns the greatest violation in units of what rounding can explain.
func excess(problem *solver.Problem, p solver.Point) float64 {
	rounding := 1e-12
	if !problem.Smooth() {
		rounding = 1e-9 // the solver rounds kinks off
	}
	worst, gradient, origin := 0.0, make([]float64, len(p.X)), make([]float64, len(p.X))
	for i, g := range problem.Fold(p.G) {
		c := problem.Constraints[i]
		if c.Equality {
			g = math.Abs(g)
		}
		if g <= 0 {
			continue
		}
		// The variables are taken to be about 1, unless the constraint's own terms are all far smaller.
		size, terms := 0.0, math.Abs(c.Value(origin))
		if !(terms > 0) {
			terms = math.Inf(1)
		}
		c.Gradient(gradient, p.X)
		for j, slope := range gradient {
			if term := math.Abs(slope) * max(1, math.Abs(p.X[j])); term < math.Inf(1) {
				size, terms = size+term, terms+math.Abs(slope*p.X[j])
			}
		}
		worst = max(worst, g/max(rounding*min(size, max(terms, size/100)), 1e-16))
	}
	return worst
}

// LastDecade returns the points from which [Path.Rate] is fitted.
func (p *Path) LastDecade() []Point {
	first := len(p.Points) - 1
	for first > 0 && math.Abs(math.Log10(p.Points[first-1].At/p.Over.To)) <= 1+1e-9 {
		first--
	}
	return p.Points[first:]
}

// rate fits a line to log violation against log parameter.
func (f *follower) rate() float64 {
	points := f.LastDecade()
	if len(f.Points) == 1 {
		return math.NaN()
	}
	if last := points[0]; len(points) == 1 { // the steps are longer than a decade
		before := f.Points[len(f.Points)-2]
		points = []Point{f.between(before, last, last.At*math.Pow(10, math.Copysign(1, before.At-last.At))), last}
	}
	var xs, ys []float64
	for i, p := range points {
		if p.RanAway || p.Feasible || i > 0 && p.Jump != nil {
			return math.NaN()
		}
		xs, ys = append(xs, math.Log(p.At)), append(ys, math.Log(p.Violation()))
	}
	_, slope := stat.LinearRegression(xs, ys, nil, false)
	return slope
}
