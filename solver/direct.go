package solver

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// A direct descent solves [P] itself, with every function in its own size and a
// penalty too stiff to give. It is no iteration of the method: verdicts use it to
// check x_k, and to look for something better.

// direct descends from p to a local solution of [P].
//
// On a long way f may outgrow the penalty and carry x over a wall. The descent then goes
// on from its last feasible point, with the sizes there. One that is cut short while it
// follows a curved wall is set down on that wall.
func (w *workspace) direct(p Point) minimum {
	size := w.sizesAt(p)
	var room []float64
	if w.params.Method.lookUp().interior { // a barrier can start only from inside
		room = floats.ScaleTo(make([]float64, len(size.g)), -1e-9, size.g)
	}
	found := w.minimize(w.stages, rigid(size, nil, room), p.X, nil)
	for k := len(found.Path) - 1; k > 0 && !found.feasible; k-- {
		if last := w.at(found.Path[k]); w.withinTol(last) {
			if w.sizesAt(last).f > 2*size.f {
				return w.direct(last).after(found.Path[:k+1]...)
			}
			break
		}
	}
	if found.Outcome == wall.Stuck && !found.feasible {
		if end := w.restoreAfar(found.at); end.feasible && end.within() {
			found.X, found.at, found.feasible = end.X, end.at, true
		}
	}
	return found
}

// pursue goes on from beside m unless that is shown to be a minimum, since a hasty
// descent stops at saddles. It reports whether that led lower.
func (w *workspace) pursue(m minimum) (end minimum, lower bool) {
	if m.Outcome == wall.Minimum && m.Lambda != nil && w.shapeAt(m) != proven {
		for _, x := range w.around(m.X, 0.1) {
			if other := w.guess(x, m.X, thorough); w.leadsLower(m.at, other) {
				return other, true
			}
		}
	}
	return m, false
}

// leadsLower reports whether a direct descent ended better than p, or ran away along the walls.
func (w *workspace) leadsLower(p Point, m minimum) bool {
	return m.fallsAlong() || m.feasible && w.gain(p, w.rival(m)) > 0
}

// patience says when a hasty descent gives up: after so many evaluations and 5 more
// for each variable, or within this share of a point that it would only find again.
type patience struct {
	evaluations int
	share       float64
}

var (
	thorough = patience{200, 5e-3}
	// brief is for a second opinion on a proven minimum, which has a basin around it.
	brief = patience{50, 0.1}
)

// hurry makes the descents that follow hasty. The point known may be nil.
func (w *workspace) hurry(known []float64, p patience) {
	w.newton.Haste = func(x []float64, _, evaluations int) bool {
		return evaluations > p.evaluations+5*len(x) || known != nil && w.near(known, x, p.share)
	}
}

// guess is a hasty direct descent from x.
func (w *workspace) guess(x, known []float64, p patience) minimum {
	w.hurry(known, p)
	defer func() { w.newton.Haste = nil }()
	return w.direct(w.at(x))
}

// loose returns about where p leads under a penalty that is too weak to matter beside f.
func (w *workspace) loose(p Point) []float64 {
	w.newton.Haste = func(_ []float64, steps, _ int) bool { return steps >= 15 }
	defer func() { w.newton.Haste = nil }()
	size := w.sizesAt(p)
	if found := w.minimize(w.stages[:1], rescale(quadratic{1e-4 * size.f}, nil, size.g), p.X, nil); found.Outcome != wall.Undefined && !found.ranAway() {
		return found.X
	}
	return p.X
}

// polish is a direct descent from a point that is nearly a solution, with about
// the multipliers lambda. Each g_i ≤ 0 is relaxed to g_i ≤ room[i], unless room is nil.
func (w *workspace) polish(p Point, lambda, room []float64) minimum {
	return w.minimize(w.stages[max(0, len(w.stages)-7):], rigid(w.sizesAt(p), lambda, room), p.X, nil)
}

// confirm polishes p. Where rounding holds that descent fast, one from beside p may return to it.
func (w *workspace) confirm(p Point, lambda []float64) minimum {
	found := w.polish(p, lambda, nil)
	if found.Outcome == wall.Stuck {
		if again := w.guess(w.beside(p.X, 1e-3), nil, thorough); again.Outcome == wall.Minimum && again.feasible && w.near(p.X, again.X, 0.01) {
			return again
		}
	}
	return found
}

// rigid returns an l1 penalty that outweighs f and the given multipliers by far. A steeper one would
// give rows that conflict by mere rounding such huge multipliers that their noise hides a gain in f.
func rigid(size sizes, lambda, room []float64) wall.Penalty {
	force := 0.0
	for i, slope := range lambda {
		force += math.Abs(slope) * size.g[i]
	}
	return rescale(l1{weights{q: 1e5 * max(size.f, force)}}, room, size.g)
}
