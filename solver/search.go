package solver

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// search is Step 2. It descends from x^k. Since Step 2 asks for the lowest minimizer,
// it also descends from other starts that promise a lower φ, and keeps the best.
func (w *workspace) search(merit Merit, from state) minimum {
	copy(w.unit, from.unit)
	best := w.descend(merit, from.x, from.lambda)
	if best.Outcome == wall.Undefined {
		best = w.descendFromNearby(merit, from.x)
	}
	if best.Outcome == wall.Undefined {
		return best
	}
	first := best
	restart := func(x []float64, forced bool) {
		if other := w.descend(merit, x, nil); other.beats(best) || forced && other.Outcome != wall.Undefined && (best.feasible || !other.ranAway()) {
			best = other.after(from.x)
			best.restarted = !best.ranAway()
		}
	}
	if len(best.Path) == 1 && w.params.Inner == Newton {
		w.leave(first, from, restart)
	}
	if rival := from.rival; rival.X != nil && (from.trapped || best.ranAway() || merit.sense*rival.F < max(best.Value, merit.Value(best.at.F, best.at.G))) {
		restart(rival.X, from.trapped && !best.feasible)
	}
	if from.global && !best.ranAway() {
		if x := w.spreadOut(merit, best, from.depth); x != nil {
			restart(x, false)
		}
	}
	depth := best.Value
	best = w.roundInside(w.settleInDips(merit, best))
	best.Nonconvex, best.entry, best.depth = first.Nonconvex, first.entry, depth
	return best
}

// leave restarts a descent that could not move, where derivatives may hide a way down.
func (w *workspace) leave(still minimum, from state, restart func(x []float64, forced bool)) {
	switch {
	case !still.feasible && w.onEdge(from.x): // as for √(xy) at 0
		for _, x := range w.around(from.x, 0.1) {
			restart(x, false)
		}
	case still.feasible && from.lambda == nil && !w.problem.PlainlyConvex(): // as for xyz at 0
		for _, x := range w.around(from.x, 0.1) {
			if other := w.guess(x, from.x, thorough); other.feasible && w.gain(still.at, w.rival(other)) > 0 {
				restart(x, true)
				return
			}
		}
	}
}

// onEdge reports whether x lies on the very edge of the region where the formulas have values.
func (w *workspace) onEdge(x []float64) bool {
	return slices.ContainsFunc(w.problem.Domain, func(edge Function) bool { return edge.Value(x) == 0 })
}

// beats reports whether m is a better result of Step 2 than other. Beyond the
// walls φ is often unbounded, which says nothing about [P].
func (m minimum) beats(other minimum) bool {
	if m.Outcome == wall.Undefined || m.ranAway() && !m.feasible {
		return false
	}
	return other.ranAway() || m.Value < other.Value-1e-11*math.Abs(other.Value)-1e-20
}

// rival is a feasible point that may be better than x_k.
type rival struct {
	Point
	// doubt is what f may owe to the point's violation and rounding error. That is much
	// where its multipliers are huge, as near a cusp.
	doubt float64
}

func (w *workspace) rival(m minimum) rival {
	c := rival{Point: m.at}
	if m.Lambda == nil {
		return c
	}
	// The two rows of an equality may push against each other with any force.
	for i, slope := range w.problem.unfold(w.problem.FoldMultipliers(m.Lambda)) {
		if slope > 0 {
			c.doubt += 10 * slope * (max(0, m.at.G[i]) + 32*m.Noise[i])
		}
	}
	return c
}

// admits reports whether the method's φ has a value at the feasible point p.
func (r *Run) admits(p Point) bool { return r.method().combine == nil || r.Problem.sense()*p.F > 0 }

// offer makes the feasible point p the run's rival, unless that is better.
func (r *Run) offer(w *workspace, c rival) {
	if rival := r.next.rival; rival.X == nil || r.Problem.sense()*(c.F-rival.F) < rival.doubt-c.doubt {
		r.next.rival = c
	}
	r.keep(w, c.Point)
}
