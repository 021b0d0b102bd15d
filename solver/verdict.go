package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// decide ends the run if the result of Step 2 allows a verdict.
func (r *Run) decide(w *workspace, found minimum) {
	defer r.count(w)
	if found.Outcome == wall.Minimum && w.withinTol(found.at) && w.refineUnits(found) {
		r.next.unit, found = slices.Clone(w.unit), w.assess(found)
	}
	switch {
	case found.Outcome == wall.Undefined:
		r.end(Undefined, r.undefinedMessage())
	case found.ranAway():
		r.judgeRunaway(w, found)
	case r.mayStop(w, found):
		r.judge(w, found)
	}
	if !r.Done() {
		r.watchViolation(w, found)
	}
}

// mayStop is the test of Step 3, made to hold in any units. A violation above tol
// passes if it is rounding error and has ceased to fall, and a feasible x passes once it
// has halted. A violation within tol does not while a boundary is far, on either side.
func (r *Run) mayStop(w *workspace, found minimum) bool {
	it := r.last()
	before := r.Iterations[max(0, it.K-1)].Violation()
	rounded := found.feasible && (it.K > 0 && it.Violation() >= before && before > r.Params.Tol || r.halted() && !r.method().interior)
	if !r.finished(it) && !rounded {
		return false
	}
	if !found.feasible {
		it.Notes.add(NoteBoundaryFar, "x is within tol, but on the small scale of %s its boundary is still far. So the run goes on.",
			w.rowName(max(0, w.farFrom(it.Point))))
		return false
	}
	// By duality, f could gain about λ_i·|g_i| from a row that pushes x inward.
	cost, dearest := make([]float64, len(it.G)), 0.0
	for i, g := range it.G {
		cost[i] = max(0, it.Multipliers[i]) * max(0, -g-32*found.Noise[i])
		dearest += cost[i]
	}
	if near := w.nearness(); dearest > near*math.Abs(it.F) && dearest > near*w.sizesAt(it.Point).f && !r.halted() {
		it.Notes.add(NoteBoundaryFar, "The penalty still holds x off the boundary of %s, at a cost that is large beside f. So the run goes on.",
			w.rowName(floats.MaxIdx(cost)))
		return false
	}
	return true
}

// halted reports whether x has ceased to move, as when rounding ends its way to a cusp.
func (r *Run) halted() bool {
	it := r.last()
	return it.K > 0 && slices.Equal(it.X, r.Iterations[it.K-1].X)
}

// judge gives the verdict on a point that passed Step 3. The paper stops here,
// but feasible does not mean solved: x_k must be stationary, and nothing that the
// run has seen may be better.
func (r *Run) judge(w *workspace, found minimum) {
	it := r.last()
	if r.method().interior && found.Outcome != wall.Minimum { // the barrier, not f, may have driven x off
		if end := w.direct(w.at(r.Iterations[0].Path[0])); end.Outcome == wall.Minimum {
			r.heed(w, end, degenerate)
		}
		if r.Done() || r.beaten(w) {
			return
		}
	}
	if found.Outcome == wall.Receding {
		if !r.beaten(w) {
			r.endReceding(w, found)
		}
		return
	}
	// A minimizer of φ is a KKT point of [P], to within tol, if no slope is negative.
	proof, balanced := w.balance(found)
	negative := slices.ContainsFunc(found.Lambda, func(slope float64) bool { return slope < 0 })
	if found.Outcome != wall.Minimum || negative || !balanced || w.singular(it.Point) || r.method().combine != nil {
		if proof = w.confirm(it.Point, found.Lambda); r.disproved(w, proof) {
			return
		}
		proof, _ = w.balance(proof)
	}
	shape := w.shapeAt(proof)
	if r.challenge(w, shape); r.Done() || r.beaten(w) {
		return
	}
	r.Best = it.Point
	if shape == plateau {
		r.end(Stalled, r.plateauMessage())
		return
	}
	r.conclude(w, proof, shape)
}

// beaten reports whether the rival is better than x_k, and then notes why the run goes on.
func (r *Run) beaten(w *workspace) bool {
	it, rival := r.last(), r.next.rival
	if rival.X == nil || w.gain(it.Point, rival) == 0 {
		return false
	}
	it.Notes.add(NoteBetterPoint, "x is feasible, but a descent from another start found f = %s. So the run goes on from there.", digits(rival.F, 6))
	return true
}

// conclude ends the run as converged, with all that qualifies the answer.
func (r *Run) conclude(w *workspace, proof minimum, shape shape) {
	if violation := r.Best.Violation(); violation > r.Params.Tol {
		r.Notes.add(NoteRounding, "The violation of %s is above tol, but it is rounding error in the constraints.", figure(violation))
	}
	if shape == degenerate {
		r.Notes.add(NoteDegenerate, "Second derivatives cannot show that it is a local %s, but descents from beside it found nothing better.", r.goal())
	}
	if proof.AtEdge {
		r.Notes.add(NoteEdge, "It lies on the edge of the region where the formulas have values.")
	}
	if lambda := r.multipliers(w, proof); lambda != nil {
		r.Multipliers = lambda
		if names := w.interchangeable(proof.at, lambda); names != nil {
			r.Notes.add(NoteManyMultipliers, "The multipliers of %s are not unique: many sets serve, so the price of a constraint may differ up and down.", list(names))
		}
	} else if !proof.AtEdge {
		r.Notes.add(NoteNoMultipliers, "It has no KKT multipliers: they grow without limit, so λ = 0 in (2.1), and f is less accurate than tol.")
	}
	if !r.Problem.Smooth() {
		r.Notes.add(NoteKinks, kinkNote)
	}
	r.list(w)
	r.end(Converged, r.convergedMessage(shape))
	r.Message += r.outlook()
}

// disproved ends the run if a direct descent improves on the last iterate, or can
// confirm it no more than the gradients do.
func (r *Run) disproved(w *workspace, better minimum) bool {
	if better.Outcome == wall.Falling {
		if r.judgeRunaway(w, better); r.Done() {
			return true
		}
	}
	it := r.last()
	switch strayed := !w.near(it.X, better.X, 0.01); {
	case better.feasible && w.gain(it.Point, w.rival(better)) > 0:
		r.heed(w, better, degenerate)
	case better.Outcome != wall.Minimum && (strayed || !w.stationary(it.Point)), strayed && !better.feasible, w.singular(it.Point):
		r.end(Stalled, r.stalledMessage("x is feasible but not shown to be stationary: the inner solver stopped without reaching a minimum."))
	}
	return r.Done()
}

// endBeside ends a run whose method cannot reach the better point that a direct descent did.
func (r *Run) endBeside(w *workspace, better Point) {
	it := r.last()
	gain := figure(math.Abs(it.F - better.F))
	switch {
	case r.method().combine != nil && r.Problem.sense()*better.F < -1e-9*w.sizesAt(better).f:
		r.end(Undefined, "The minimized f falls to 0 on the feasible set, and further. "+needsPositive)
	case w.stationary(it.Point):
		r.end(Stalled, r.stalledMessage("x is feasible and stationary, but no "+r.goal()+": it is a saddle or the like, and a descent from it improves f by "+gain+"."))
	default:
		r.end(Stalled, r.stalledMessage("x is feasible but not stationary: a feasible point nearby improves f by "+gain+"."))
	}
}
