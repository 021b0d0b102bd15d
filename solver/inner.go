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
	// restarted is set when it was reached from another start than x^k.
	restarted bool
	// entry is the start that replaced an x^k at which φ had no value.
	entry []float64
	// depth is the Value before any dips were opened.
	depth float64
	// feasible is by [workspace.feasible].
	feasible bool
	// overWall is set for a runaway that leapt a wall rather than keeping to it.
	overWall bool
}

// ranAway reports whether φ had no minimizer to find. A feasible x that recedes
// is left for the verdict to explain.
func (m minimum) ranAway() bool {
	return m.Outcome == wall.Falling || m.Outcome == wall.Receding && !m.within()
}

// fallsAlong reports whether f fell without limit while x kept to the walls.
func (m minimum) fallsAlong() bool { return m.Outcome == wall.Falling && !m.overWall }

// within reports whether no row is above 0 by more than its rounding error.
func (m minimum) within() bool {
	for i, g := range m.at.G {
		if !(g <= 32*m.Noise[i]) {
			return false
		}
	}
	return true
}

// after returns m with a path that begins with the given one.
func (m minimum) after(path ...[]float64) minimum {
	if len(m.Path) > 0 && slices.Equal(m.Path[0], path[len(path)-1]) {
		if len(path) == 1 {
			return m
		}
		m.Path = m.Path[1:]
	}
	m.Path = slices.Concat(path, m.Path)
	return m
}

// descend finds a local minimizer of φ with the chosen inner solver.
func (w *workspace) descend(merit Merit, x, lambda []float64) minimum {
	if w.params.Inner == BFGS {
		return w.descendByBFGS(merit, x)
	}
	p, ok := merit.penalty.(rubinovYang)
	if !ok {
		found := w.minimize(w.stages, merit.penalty, x, lambda)
		if len(w.stages) > 1 && !found.ranAway() { // the widest roundings may have led out of x's well
			if from := w.at(x); merit.Value(from.F, from.G) < merit.Value(found.at.F, found.at.G)-1e-6*math.Abs(found.Value) {
				found = w.minimize(w.stages[len(w.stages)/2:], merit.penalty, x, lambda)
			}
		}
		if !found.feasible && w.problem.hasEquality() { // what passed for rounding error on the way is a violation after all
			found.Value = max(found.Value, merit.Value(found.at.F, found.at.G))
		}
		return found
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
	for i := 0; i < len(stages); i++ {
		stage := stages[i]
		next := minimum{Result: w.newton.Minimize(w.ctx, stage, penalty, x, lambda, w.params.Tol)}
		w.evaluations += next.Evaluations
		if i > 0 && next.Outcome == wall.Undefined {
			continue
		}
		if len(found.Path) > 0 {
			next = next.after(found.Path...)
		}
		next.Nonconvex = next.Nonconvex || found.Nonconvex
		found, x, lambda = next, next.X, next.Lambda
		if found.Outcome == wall.Falling || found.Outcome == wall.Receding || found.Outcome == wall.Stuck && (found.Plunged || w.newton.Haste != nil) {
			break
		}
		if i < len(stages)-2 && clearOfKinks(stages[i:], x) {
			i = len(stages) - 2
		}
	}
	return w.assess(found)
}

// clearOfKinks reports whether x is so far from every kink that the stages between
// the first and the last are needless. Rounding by μ then errs by about μ², not μ.
func clearOfKinks(stages []*wall.Problem, x []float64) bool {
	wide, narrow, sharp := stages[0], stages[1], stages[len(stages)-1]
	smooth := func(wide, narrow, sharp wall.Function) bool {
		value := sharp.Value(x)
		return math.Abs(wide.Value(x)-value) >= 90*math.Abs(narrow.Value(x)-value)
	}
	for i, c := range sharp.Constraints {
		if !c.Linear && !smooth(wide.Constraints[i].Function, narrow.Constraints[i].Function, c.Function) {
			return false
		}
	}
	return smooth(wide.Objective, narrow.Objective, sharp.Objective)
}

// assess evaluates the problem where a descent ended.
func (w *workspace) assess(m minimum) minimum {
	m.at = w.problem.At(m.X)
	m.feasible = m.Outcome != wall.Undefined && w.feasible(m.at)
	if m.Outcome == wall.Stuck && m.Plunged && !m.feasible {
		m.Outcome, m.overWall = wall.Falling, true
	}
	if m.ranAway() && !m.feasible {
		reach := 1.0
		for j, x := range m.X {
			reach = max(reach, math.Abs(x)/w.unit[j])
		}
		for i, g := range m.at.G {
			m.overWall = m.overWall || !(g <= 32*m.Noise[i] || g <= max(10, 1e-6*reach)*terms(w.slope(i, m.X), w.unit))
		}
	}
	return m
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
	return w.assess(found)
}

// settleInDips finishes a Newton solve for v < 1/2, which began with the dips filled in.
func (w *workspace) settleInDips(merit Merit, found minimum) minimum {
	p, ok := merit.penalty.(*smoothed)
	if !ok || p.v >= 0.5 || w.params.Inner != Newton || found.Outcome != wall.Minimum {
		return found
	}
	// Settling in one dip may carry x into another.
	for p = p.opened(found.at.G, found.Noise); p != nil; p = p.opened(found.at.G, found.Noise) {
		settled := w.minimize(w.stages[len(w.stages)-1:], p, found.X, found.Lambda)
		if settled.Outcome != wall.Minimum && settled.Outcome != wall.Stuck {
			break
		}
		settled.restarted, settled.Nonconvex = found.restarted, found.Nonconvex
		found = settled.after(found.Path...)
	}
	return found
}

// roundInside moves x by a few units in its last place, when only rounding keeps
// it from being tol-feasible. That happens to an equality with large terms.
func (w *workspace) roundInside(found minimum) minimum {
	tol := w.params.Tol
	if found.Outcome != wall.Minimum || found.at.Violation() <= tol || !w.problem.hasEquality() {
		return found
	}
	for range 4 {
		worst, best := floats.MaxIdx(found.at.G), found.at
		if found.at.G[worst] > found.Noise[worst] {
			break
		}
		for j, a := range w.jacobian(found.X)[worst] {
			change := -found.at.G[worst] / a
			if !(math.Abs(change) < 1e-11*w.length(found.X, j)) {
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
	return w.assess(found)
}
