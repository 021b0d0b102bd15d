package solver

import (
	"math"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// search is Step 2. It descends from x^k. Since Step 2 asks for the lowest
// minimizer, it also descends from the rival if φ is lower there, and in a global
// search from points spread over the bounds.
func (w *workspace) search(merit Merit, from state) minimum {
	copy(w.unit, from.unit)
	start := from.x
	if from.inland != nil {
		start = from.inland
	}
	best := w.descend(merit, start, from.lambda).after(from.x)
	if best.Outcome == wall.Undefined {
		best = w.descendFromNearby(merit, from.x)
	}
	if best.Outcome == wall.Undefined {
		return best
	}
	nonconvex, entry, spent := from.nonconvex || best.Nonconvex, best.entry, false
	consider := func(other minimum, forced bool) {
		if other.Outcome != wall.Undefined && forced || other.beats(best) {
			best = other.after(from.x)
			best.restarted = true
		}
	}
	if rival := from.rival; rival != nil && (from.trapped || best.ranAway() || merit.sense*rival.F < merit.Value(best.at.F, best.at.G)) {
		other := w.descend(merit, rival.X, nil)
		spent = other.Outcome == wall.Undefined || other.feasible && w.gain(other.at, *rival, other) == 0
		consider(other, from.trapped && !other.ranAway())
	}
	if w.params.Search == Global && !best.ranAway() {
		for _, x := range w.spreadPoints() {
			if w.ctx.Err() == nil {
				consider(w.descend(merit, x, nil), false)
			}
		}
	}
	best = w.roundInside(w.settleInDips(merit, best))
	best.Nonconvex, best.entry, best.spent = nonconvex, entry, spent
	return best
}

// beats reports whether m is a better result of Step 2 than other. Beyond the
// walls φ is often unbounded, which says nothing about [P].
func (m minimum) beats(other minimum) bool {
	if m.Outcome == wall.Undefined || m.ranAway() && !m.feasible {
		return false
	}
	return other.ranAway() || m.Value < other.Value-1e-11*math.Abs(other.Value)-1e-20
}

// offer makes the feasible point p the run's rival, unless that is better.
func (r *Run) offer(w *workspace, p Point) {
	if rival := r.next.rival; rival == nil || r.Problem.sense()*(p.F-rival.F) < 0 {
		r.next.rival = &p
	}
	r.keep(w, p)
}
