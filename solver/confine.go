package solver

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// A tolerance can be exploited. With x ≥ 0 broken by 1e-9, the constraint
// 1/x ≤ 10 holds on the far side of its pole, nowhere near a feasible point.
// A bound that was used so is from then on never crossed.

// exploited returns the bounds that p breaks, if mending them spoils the point.
func (w *workspace) exploited(p Point) []int {
	var broken []int
	x := slices.Clone(p.X)
	for i, g := range w.problem.Fold(p.G) {
		if c := w.sharpest().Constraints[i]; g > 0 && !c.Equality {
			if j, limit, _, isBound := w.bound(c); isBound {
				broken, x[j] = append(broken, i), limit
			}
		}
	}
	if broken == nil {
		return nil
	}
	mended, harmless := w.at(x), max(1e-2, 1e4*w.params.Tol)
	if mended.Violation() <= harmless && math.Abs(mended.F-p.F) <= harmless*max(1, math.Abs(p.F)) {
		return nil
	}
	return broken
}

// confine makes the objective undefined from the given bounds on.
func (w *workspace) confine(bounds []int) {
	for _, i := range bounds[len(w.confined):] {
		for _, stage := range w.stages {
			f, bound := stage.Objective.Value, stage.Constraints[i].Function
			stage.Domain = append(stage.Domain, bound)
			stage.Objective.Value = func(x []float64) float64 {
				if bound.Value(x) >= 0 {
					return math.NaN()
				}
				return f(x)
			}
		}
	}
	if len(bounds) > len(w.confined) {
		w.confined, w.newton = bounds, wall.New(w.stages[0], len(w.start))
	}
}

// searchWithin is Step 2, repeated from x⁰ whenever it ends by exploiting bounds.
func (w *workspace) searchWithin(merit Merit, from *state) minimum {
	w.confine(from.confined)
	found := w.search(merit, *from)
	for w.params.Inner == Newton && found.Outcome != wall.Undefined && !found.ranAway() && found.within(w.params.Tol) {
		bounds := w.exploited(found.at)
		if bounds == nil {
			break
		}
		from.confined, from.watch = slices.Concat(from.confined, bounds), watch{}
		w.confine(from.confined)
		found = w.search(merit, state{x: w.start, q: from.q}).after(from.x)
		found.restarted = true
	}
	return found
}
