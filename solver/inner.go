package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/quasi"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// minimum is the result of an inner solve. Its Value ranks it among others of
// the same φ; it need not be φ itself.
type minimum struct {
	wall.Result
	at Point
}

// ranAway reports whether φ had no minimizer to find. A feasible x that recedes
// is left for the verdict to explain.
func (m minimum) ranAway() bool {
	return m.Outcome == wall.Falling || m.Outcome == wall.Receding && !m.within(0)
}

// within reports whether no row is above tol by more than its rounding error.
func (m minimum) within(tol float64) bool {
	for i, g := range m.at.G {
		if !(g <= tol+32*m.Noise[i]) {
			return false
		}
	}
	return true
}

// held reports whether a runaway kept to the walls rather than leaping them.
func (m minimum) held() bool { return m.within(max(10, 1e-6*floats.Norm(m.X, math.Inf(1)))) }

// after returns m with a path that begins with the given one.
func (m minimum) after(path ...[]float64) minimum {
	if len(m.Path) > 0 && slices.Equal(m.Path[0], path[len(path)-1]) {
		m.Path = m.Path[1:]
	}
	m.Path = slices.Concat(path, m.Path)
	return m
}

// search is Step 2. It descends from x^k, and then from any other start that
// may lead lower: a feasible point once x^k is trapped outside the feasible set,
// and the spread of a global search.
func (w *workspace) search(merit Merit, from state) minimum {
	best := w.descend(merit, from.x, from.lambda)
	if best.Outcome == wall.Undefined {
		best = w.descendFromNearby(merit, from.x)
	}
	if best.Outcome == wall.Undefined {
		return best
	}
	var others [][]float64
	if refuge := from.watch.refuge(); refuge != nil && (best.ranAway() || merit.Value(refuge.F, refuge.G) < merit.Value(best.at.F, best.at.G)) {
		if best.ranAway() {
			best = w.descend(merit, refuge.X, nil).after(from.x)
		} else {
			others = append(others, refuge.X)
		}
	}
	if w.params.Search == Global && !best.ranAway() {
		others = append(others, w.spreadPoints()...)
	}
	for _, x := range others {
		if w.ctx.Err() != nil {
			break
		}
		other := w.descend(merit, x, nil)
		// Beyond the walls φ is often unbounded, which says nothing about [P].
		usable := other.Outcome != wall.Undefined && (!other.ranAway() || other.within(w.params.Tol))
		if usable && other.Value < best.Value-1e-11*math.Abs(best.Value)-1e-20 {
			best = other.after(from.x)
		}
	}
	return w.roundInside(w.settleInDips(merit, best))
}

// descend finds a local minimizer of φ with the chosen inner solver.
func (w *workspace) descend(merit Merit, x, lambda []float64) minimum {
	if w.params.Inner == BFGS {
		return w.descendByBFGS(merit, x)
	}
	p, ok := merit.penalty.(rubinovYang)
	if !ok {
		return w.minimize(w.stages, merit.penalty, x, lambda)
	}
	stages := make([]*wall.Problem, len(w.stages))
	for i, stage := range w.stages {
		stages[i] = p.transform(stage)
	}
	found := w.minimize(stages, p, x, nil)
	p.rescale(found.Lambda, merit.sense*found.at.F)
	return found
}

// minimize runs the Newton solver through the stages, each from the end of the last.
func (w *workspace) minimize(stages []*wall.Problem, penalty wall.Penalty, x, lambda []float64) minimum {
	var found minimum
	for i, stage := range stages {
		next := minimum{Result: w.newton.Minimize(w.ctx, stage, penalty, x, lambda, w.params.Tol)}
		w.evaluations += next.Evaluations
		switch {
		case i > 0 && next.Outcome == wall.Undefined:
			continue
		case i > 0 && next.Outcome == wall.Stuck && found.Outcome == wall.Minimum && i >= len(stages)-4:
			// So sharp a kink is rounding noise, and the last stage was near enough.
			next.Outcome = wall.Minimum
		}
		if len(found.Path) > 0 {
			next = next.after(found.Path...)
		}
		found, x, lambda = next, next.X, next.Lambda
		if found.Outcome == wall.Falling || found.Outcome == wall.Receding {
			break
		}
	}
	found.at = w.problem.At(found.X)
	return found
}

// descendByBFGS claims no minimum: the verdict has to test the point itself.
func (w *workspace) descendByBFGS(merit Merit, x []float64) minimum {
	result := quasi.Minimize(w.ctx, func(x []float64) float64 {
		p := w.problem.At(x)
		return merit.Value(p.F, p.G)
	}, x)
	w.evaluations += result.Evaluations
	at := w.problem.At(result.Path[len(result.Path)-1])
	found := minimum{at: at, Result: wall.Result{
		Outcome: wall.Stuck, X: at.X, Value: result.Value, Path: result.Path,
		Lambda: merit.slopes(at.G), Noise: make([]float64, len(at.G)),
	}}
	switch {
	case math.IsInf(result.Value, 1):
		found.Outcome = wall.Undefined
	case result.RanAway:
		found.Outcome = wall.Falling
	}
	return found
}

// settleInDips finishes a Newton solve for v < 1/2, which began with the dips filled in.
func (w *workspace) settleInDips(merit Merit, found minimum) minimum {
	p, ok := merit.penalty.(*smoothed)
	if !ok || p.v >= 0.5 || w.params.Inner != Newton || found.Outcome != wall.Minimum {
		return found
	}
	// Settling in one dip may carry x into another.
	for range 3 {
		if p = p.opened(found.at.G, found.Noise); p == nil {
			break
		}
		settled := w.minimize(w.stages[len(w.stages)-1:], p, found.X, found.Lambda)
		if settled.Outcome != wall.Minimum && settled.Outcome != wall.Stuck {
			break
		}
		found = settled.after(found.Path...)
	}
	return found
}

// roundInside moves x by a few units in its last place, when only rounding keeps
// it from being tol-feasible. That happens to an equality with large terms.
func (w *workspace) roundInside(found minimum) minimum {
	tol := w.params.Tol
	if found.Outcome != wall.Minimum || found.at.Violation() <= tol || !found.within(tol) {
		return found
	}
	for range 4 {
		rows := w.jacobian(found.X)
		worst := floats.MaxIdx(found.at.G)
		best := found.at
		for j, a := range rows[worst] {
			change := -found.at.G[worst] / a
			if !(math.Abs(change) < 1e-11*max(1, math.Abs(found.X[j]))) {
				continue
			}
			x := slices.Clone(found.X)
			for _, x[j] = range []float64{x[j] + change, x[j] + change/2, math.Nextafter(x[j], change*math.MaxFloat64)} {
				if p := w.at(x); finite(p.F) && p.ConstraintError() < best.ConstraintError() {
					best = p
				}
			}
		}
		if found.at, found.X = best, best.X; best.Violation() <= tol {
			break
		}
	}
	found.Path[len(found.Path)-1] = found.X
	return found
}
