package solver

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
	"gonum.org/v1/gonum/floats"
)

// decide ends the run if the result of Step 2 allows a verdict.
func (r *Run) decide(w *workspace, found minimum) {
	defer r.count(w)
	switch {
	case found.Outcome == wall.Undefined:
		r.end(Undefined, r.undefinedMessage())
	case found.ranAway():
		r.judgeRunaway(w, found)
	case r.finished(r.last()):
		r.judge(w, found)
	}
	if !r.Done() {
		r.watchViolation(w, found)
	}
}

// judge gives the verdict on a point that passed Step 3. The paper stops here,
// but feasible does not mean solved: the point must also be stationary.
func (r *Run) judge(w *workspace, found minimum) {
	it := r.last()
	if found.Outcome == wall.Receding {
		r.end(Stalled, r.recedingMessage())
		return
	}
	// A minimizer of φ is a KKT point of [P], to within tol, if no slope is negative.
	proof := found
	negative := slices.ContainsFunc(found.Lambda, func(slope float64) bool { return slope < 0 })
	drowned := math.Abs(found.Value) > 1e3*max(1, math.Abs(it.F)) // f is lost in φ's rounding
	if found.Outcome != wall.Minimum || negative || drowned || r.Params.Method == RubinovYang {
		proof = w.tighten(it.X, 0, rigid(it.F, found.Lambda))
		if r.disproved(w, proof) {
			return
		}
	}
	r.Best = it.Point
	if lambda := r.multipliers(w, proof); lambda != nil {
		r.Multipliers = lambda
	}
	r.end(Converged, r.convergedMessage(proof.AtEdge))
}

// disproved ends the run if the accurate solver improves on the last iterate,
// or can confirm it no more than the gradients do.
func (r *Run) disproved(w *workspace, better minimum) bool {
	if better.Outcome == wall.Falling {
		if r.judgeRunaway(w, better); r.Done() {
			return true
		}
	}
	it := r.last()
	gain := r.Problem.sense() * (it.F - better.at.F)
	size := max(math.Abs(it.F), min(1, math.Abs(r.Start.F-better.at.F)))
	if math.IsNaN(size) {
		size = 1
	}
	wandered := floats.Distance(it.X, better.X, 2) > 0.01*max(1, floats.Norm(it.X, 2))
	improved := gain > 1e-6*size+1e-14 && better.within(r.Params.Tol)
	switch {
	case improved && r.Params.Method == RubinovYang && r.Problem.sense()*better.at.F < -1e-9:
		r.end(Undefined, "The minimized f falls to 0 on the feasible set, and further. "+needsPositive)
	case improved:
		r.end(Stalled, r.stalledMessage(gain))
	case better.Outcome != wall.Minimum && (wandered || !w.stationary(it.Point)), w.singular(it.Point):
		r.end(Stalled, r.stalledMessage(0))
	}
	return r.Done()
}

// tighten solves [P] from x, with each g_i ≤ 0 relaxed to g_i ≤ room.
func (w *workspace) tighten(x []float64, room float64, penalty lowerOrder) minimum {
	by := slices.Repeat([]float64{room}, w.problem.M())
	return w.minimize(w.stages[max(0, len(w.stages)-7):], relax(penalty, by), x, nil)
}

// judgeRunaway ends the run if f improves without limit on the feasible set.
// Mostly a runaway only shows that q is too small.
func (r *Run) judgeRunaway(w *workspace, found minimum) {
	if !found.held() {
		return
	}
	far := w.restore(found.X)
	sense, from := r.Problem.sense(), r.Problem.At(found.Path[0]).F
	if !finite(from) {
		from = r.Problem.At(found.Path[1]).F
	}
	if far.Outcome == wall.Undefined || !far.within(r.Params.Tol) || !(sense*(from-far.at.F) >= 0.9*sense*(from-found.at.F)) {
		return
	}
	// So far out, rounding hides any violation. A feasible point must exist nearer by.
	if r.seekFeasible(w); !r.next.watch.feasible {
		return
	}
	r.keep(*r.next.watch.nearest)
	for _, x := range append(slices.Clip(found.Path), far.X) {
		if p := w.at(x); finite(p.F) {
			r.keep(p)
		}
	}
	if found.Outcome == wall.Receding {
		r.end(Stalled, r.recedingMessage())
	} else {
		r.end(Unbounded, r.unboundedMessage(far.at))
	}
}
