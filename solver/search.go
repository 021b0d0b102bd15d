package solver

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// search is Step 2. It descends from x^k. Since Step 2 asks for the lowest
// minimizer, it then tries other starts that may lead lower.
func (w *workspace) search(merit Merit, from state) minimum {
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
	nonconvex, outside := from.nonconvex || best.Nonconvex, from.q > w.params.Q || best.Outside

	try := func(x []float64) {
		if x == nil || w.ctx.Err() != nil {
			return
		}
		if other := w.descend(merit, x, nil); other.beats(best, w.params.Tol) {
			best = other.after(from.x)
			best.restarted = true
		}
	}
	try(from.watch.refuge(merit, best))
	if nonconvex && outside {
		try(w.shortcut(best))
	}
	if !outside && len(best.Path) == 1 {
		try(w.sidestep(merit, best))
	}
	if w.params.Search == Global && !best.ranAway() {
		for _, x := range w.spreadPoints() {
			try(x)
		}
	}
	best.Nonconvex = nonconvex
	return w.roundInside(w.settleInDips(merit, best))
}

// beats reports whether m is a better result of Step 2 than other. Beyond the
// walls φ is often unbounded, which says nothing about [P].
func (m minimum) beats(other minimum, tol float64) bool {
	if m.Outcome == wall.Undefined || m.ranAway() && !m.within(tol) {
		return false
	}
	return other.ranAway() || m.Value < other.Value-1e-11*math.Abs(other.Value)-1e-20
}

// sidestep returns a point beside x⁰ from which a descent leads lower, or else
// nil. It is for a start that is stationary and lowest along every line, yet
// no minimum, as is the origin for Peano's (y − x²)(y − 2x²).
func (w *workspace) sidestep(merit Merit, start minimum) []float64 {
	for _, side := range []float64{0.1, -0.1} {
		x := slices.Clone(start.X)
		for j := range x {
			x[j] += side * max(1, math.Abs(x[j])) / float64(j+1)
		}
		if other := w.descend(merit, x, nil); other.beats(start, w.params.Tol) && other.within(0) {
			return x
		}
	}
	return nil
}

// shortcut returns the local solution that x⁰ leads to between rigid walls, if
// the run is about to end at a worse one, and otherwise nil. On a nonconvex
// problem, the weak penalties of the first iterations can lure x far astray.
func (w *workspace) shortcut(end minimum) []float64 {
	if w.params.Inner != Newton || end.ranAway() || !end.within(w.params.Tol) || w.params.Method == Barrier {
		return nil
	}
	direct := w.minimize(w.stages, rigid(end.at.F, nil), w.start, nil)
	gain := w.problem.sense() * (end.at.F - direct.at.F)
	if direct.Outcome != wall.Minimum || !direct.within(w.params.Tol) || !(gain > 1e-6*max(1, math.Abs(end.at.F))) {
		return nil
	}
	return direct.X
}
