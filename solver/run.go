// Package solver implements Lian's "On the smoothing of the lower order exact
// penalty function for inequality constrained optimization", and eight other
// penalty methods to compare it with.
//
// Describe a [Problem], choose [Params], and call [Solve], or [NewRun] and
// [Run.Step] for one outer iteration at a time. Runs are deterministic.
//
// To read the code beside the paper: penalty.go has (1.2), (1.4) and Theorem 1.1,
// algorithm.go has Algorithm 2.1, and the theory files check the other results.
package solver

import (
	"context"
	"math"
	"slices"
)

// Status is the verdict on a run.
type Status string

// The statuses.
const (
	Running        Status = "running"         // there is no verdict yet
	Converged      Status = "converged"       // tol-feasible and stationary: a local solution
	Stalled        Status = "stalled"         // stopped at a point that is not a solution
	Infeasible     Status = "infeasible"      // the violation no longer falls as q grows
	Unbounded      Status = "unbounded"       // f improves without limit on the feasible set
	Undefined      Status = "undefined"       // a formula or the method has no value at the start
	IterationLimit Status = "iteration-limit" // MaxOuter was reached
	ScheduleDone   Status = "schedule-done"   // the last weight of the schedule was used
)

// Run is Algorithm 2.1 after some iterations. Nothing in it changes once it has
// been returned, so it may be shared between goroutines.
type Run struct {
	Problem *Problem
	Params  Params
	Start   Point
	// Entry is the strictly feasible point that a barrier found and began from,
	// because Start was not one. Otherwise it is nil.
	Entry      *Point
	Iterations []Iteration

	Status Status
	// Message says what happened and what to try. It is empty while Running.
	Message string
	// Notes qualify the verdict. Their texts are part of Message.
	Notes Notes
	// Best is the answer, or else the best point so far: the least violated, and
	// among the feasible the one with the best f.
	Best Point
	// Multipliers holds the m KKT multipliers at Best, for the minimized f. They
	// are NaN unless the run converged to a point that has them.
	Multipliers []float64
	// Minima lists the distinct local solutions that a global search met, the best
	// first. A valley of equally good points counts as one. It is nil for a local search.
	Minima []LocalMinimum
	// Evaluations counts the points at which the problem was evaluated.
	Evaluations int

	next state
}

// Iteration is one pass through Steps 2 and 3: a row of the paper's tables.
type Iteration struct {
	K int
	// Point is x_k*, the result of Step 2.
	Point
	Q, Eps float64
	// Merit is the value at X of the function that Step 2 minimized.
	Merit float64
	// Penalty is the term that this function adds to the minimized f.
	Penalty float64
	// Phi and PhiSmooth are (1.3) and (1.5), Gap is their difference, and Bound is
	// Theorem 1.1's bound on it. They are NaN unless the method is [Smoothed].
	Phi, PhiSmooth, Gap, Bound float64
	// Multipliers holds the penalty's slope in each of the m rows, such as
	// q·p′(g_i). At a minimizer they estimate the KKT multipliers.
	Multipliers []float64
	// Path leads from where the inner solver began to where it ended.
	Path            [][]float64
	InnerIterations int
	Evaluations     int
	// RanAway is set when φ had no minimizer nearby. X is then the point from
	// which the inner solver began, and Path leads off.
	RanAway bool
	// Restarted is set when a descent from another start than x^k gave X: it led to
	// a lower φ, or out of a trap. Path then begins with a jump to that start.
	Restarted bool
	// Notes tell of a replaced start, and why the run goes on where the paper would stop.
	Notes Notes

	// from lets [Run.Trace] repeat Step 2.
	from state
}

// NewRun carries out Step 1. The run is already done, with the status
// [Undefined], if the method does not apply to the problem.
func NewRun(p *Problem, params Params) (*Run, error) {
	if err := params.Validate(); err != nil {
		return nil, err
	}
	if err := p.validate(params.Start); err != nil {
		return nil, err
	}
	params.Start, params.Schedule = slices.Clone(params.Start), slices.Clone(params.Schedule)
	r := &Run{Problem: p, Params: params, Status: Running}
	r.begin()
	return r, nil
}

// Done reports whether the run has its verdict.
func (r *Run) Done() bool { return r.Status != Running }

// Step returns a run with one more iteration, and leaves r as it is. It returns
// r itself if r is done, and r with ctx's error if ctx is cancelled.
func (r *Run) Step(ctx context.Context) (*Run, error) {
	if r.Done() {
		return r, nil
	}
	next := *r
	next.Iterations = slices.Clip(r.Iterations)
	if next.step(newWorkspace(ctx, r)); ctx.Err() != nil {
		return r, ctx.Err()
	}
	return &next, nil
}

// Solve runs Algorithm 2.1 to its verdict. If ctx is cancelled, it returns the
// iterations that were complete, with ctx's error.
func Solve(ctx context.Context, p *Problem, params Params) (*Run, error) {
	r, err := NewRun(p, params)
	if err != nil {
		return nil, err
	}
	w := newWorkspace(ctx, r)
	r.Iterations = make([]Iteration, 0, 8) // enough for most runs
	for !r.Done() {
		before := *r
		if r.step(w); ctx.Err() != nil {
			*r = before
			return r, ctx.Err()
		}
	}
	return r, nil
}

// step takes one iteration, and notes the state from which it began.
func (r *Run) step(w *workspace) {
	if r.enter(w); r.Done() {
		return
	}
	r.survey(w)
	k, from := len(r.Iterations), r.next
	if r.iterate(w); len(r.Iterations) > k {
		r.last().from = from
	}
	if r.Done() && r.Params.N == 1 && r.Params.Uses("N") {
		r.Message += fixedQNote
	}
}

func (r *Run) method() *method { return r.Params.Method.lookUp() }

// unknown returns m NaNs.
func unknown(m int) []float64 { return slices.Repeat([]float64{math.NaN()}, m) }
