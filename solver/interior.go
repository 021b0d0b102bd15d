package solver

import (
	"fmt"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// A barrier has no value outside the feasible set or on its boundary, so its run
// begins with a search for a strictly feasible point: the textbooks' phase 1.

// enter moves a barrier's start strictly inside, or ends the run if it finds no such point.
func (r *Run) enter(w *workspace) {
	if !r.method().interior || len(r.Iterations) > 0 || !slices.ContainsFunc(r.Start.G, func(g float64) bool { return !(g < 0) }) {
		return
	}
	defer r.count(w)
	nearest := r.Start
	try := func(x []float64) bool {
		found := w.deepen(x)
		if found.Outcome == wall.Undefined {
			return false
		}
		if found.inside() {
			r.Entry = &found.at
		} else if !(nearest.Violation() < found.at.Violation()) {
			nearest = found.at
		}
		// With linear constraints the search is convex, so one start is as good as any.
		return r.Entry != nil || r.Problem.linearlyConstrained() && len(r.Problem.Domain) == 0 || w.ctx.Err() != nil
	}
	if !try(r.Start.X) {
		_ = slices.ContainsFunc(w.feasibilityStarts(), try)
	}
	if r.Entry == nil {
		r.keep(w, nearest)
		r.end(Undefined, r.noInteriorMessage(nearest))
		return
	}
	r.keep(w, *r.Entry)
	r.next.x = r.Entry.X
}

// deepen minimizes Σ ((g + δ)⁺)² from x for ever smaller depths δ, until x is
// strictly inside or δ has ceased to matter.
func (w *workspace) deepen(x []float64) (found minimum) {
	for depth := 1.0; depth > 1e-15; depth /= 10 {
		found = w.minimize(w.aimless(), rescale(quadratic{1}, slices.Repeat([]float64{-depth}, w.problem.M()), nil), x, nil)
		if found.Outcome == wall.Undefined || found.inside() || found.at.Violation() > 1e3*depth {
			break
		}
		x = found.X
	}
	return found
}

// inside reports whether every row is negative by more than its rounding error.
func (m minimum) inside() bool {
	for i, g := range m.at.G {
		if !(g < -32*m.Noise[i]) {
			return false
		}
	}
	return true
}

func (r *Run) noInteriorMessage(nearest Point) string {
	const needs = "The barrier needs a strictly feasible point, and found none: "
	if !finite(nearest.Violation() + nearest.F) {
		return needs + "the formulas have no value at any point tried. Give a start at which they have."
	}
	var names []string
	for i, g := range nearest.G {
		if g > -math.Max(r.Params.Tol, 1e-10) {
			names = append(names, r.Problem.ConstraintName(i))
		}
	}
	if violation := nearest.Violation(); violation > r.Params.Tol {
		return needs + fmt.Sprintf("the best point violates %s by %s, so there may be no feasible point at all. If you know one, start there.", list(names), figure(violation))
	}
	return needs + fmt.Sprintf("where the constraints hold, %s can be 0 but not negative. Choose another method.", list(names))
}
