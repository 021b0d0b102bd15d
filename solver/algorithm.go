package solver

import "math"

// Algorithm 2.1. The paper's steps are here; what it leaves open is in
// search.go (how Step 2 minimizes) and verdict.go (what a run may claim).

// begin is Step 1: choose x⁰, q₀ and ε₀.
func (r *Run) begin() {
	r.startAt(r.Params.start(r.Problem))
	r.next = state{x: r.Start.X, q: r.Params.firstQ(), eps: r.Params.Eps, unit: units(r.Start.X)}
	r.next.global, r.next.depth = r.Params.Search == Global, math.Inf(-1)
}

// iterate is Steps 2 and 3.
func (r *Run) iterate(w *workspace) {
	// Step 2: from x^k, find a minimizer x_k* of φ with the weights q_k and ε_k.
	phi := r.Merit(len(r.Iterations))
	found := w.search(phi, r.next)
	r.record(w, phi, found)

	// Step 3: stop if x_k* is tol-feasible. Otherwise go on from it, with
	// q_{k+1} = N·q_k and ε_{k+1} = η·ε_k.
	r.decide(w, found)
	r.next.advance(found, r.Params.nextQ(len(r.Iterations), r.next.q), r.Params.Eta*r.next.eps)
	r.checkSchedule()
	r.checkLimits()
}

// finished is the test of Step 3.
func (r *Run) finished(it *Iteration) bool {
	if finished := r.method().finished; finished != nil {
		return finished(r, it)
	}
	return it.Violation() <= r.Params.Tol
}
