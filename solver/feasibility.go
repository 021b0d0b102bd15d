package solver

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// watch follows the violation from one iteration to the next.
//
// When it stops falling, there may be no feasible point; or q may still be too
// small; or x may be trapped, because the lower order penalty has many local
// minimizers outside the feasible set. A search for feasibility tells which.
type watch struct {
	// The iteration at which the violation last halved.
	k            int
	q, violation float64
	stuck        bool
	// nearest is the least violated point that the search found, once it has run.
	nearest  *Point
	feasible bool
	// rounded counts the iterations that only rounding kept from tol.
	rounded int
}

// refuge returns a feasible point from which a run that is trapped at found may
// start again, or nil if there is no need or no such point.
func (w watch) refuge(merit Merit, found minimum) []float64 {
	if w.stuck && w.feasible && (found.ranAway() || merit.Value(w.nearest.F, w.nearest.G) < merit.Value(found.at.F, found.at.G)) {
		return w.nearest.X
	}
	return nil
}

// watchViolation ends a run whose violation can fall no further.
func (r *Run) watchViolation(w *workspace, found minimum) {
	it, watch := r.last(), &r.next.watch
	violation := it.Violation()
	if r.onlyRoundingRemains(found) {
		r.end(Stalled, r.roundingMessage())
		return
	}
	if watch.q == 0 || violation <= r.Params.Tol || violation < watch.violation/2 {
		watch.k, watch.q, watch.violation, watch.stuck = it.K, it.Q, violation, false
		return
	}
	if watch.stuck = it.Q >= 50*watch.q || it.K >= watch.k+10; !watch.stuck {
		return
	}
	if r.seekFeasible(w); watch.feasible {
		return
	}
	// The verdict waits until the penalty outweighs f, so that the rows show a
	// violation that has really ceased to fall.
	sense := r.Problem.sense()
	outweighed := math.Abs(it.Merit-sense*it.F) >= 10*math.Abs(watch.nearest.F-it.F)
	if outweighed || it.RanAway || it.K+1 == r.Params.MaxOuter {
		r.keep(*watch.nearest)
		r.end(Infeasible, r.infeasibleMessage(*watch.nearest))
	}
}

// onlyRoundingRemains reports whether the violation has long been rounding error
// above tol. While a wall still narrows, it falls at every step.
func (r *Run) onlyRoundingRemains(found minimum) bool {
	it, watch := r.last(), &r.next.watch
	switch violation := it.Violation(); {
	case it.RanAway || violation <= r.Params.Tol || !found.within(r.Params.Tol):
		watch.rounded = 0
	case it.K == 0 || violation >= r.Iterations[it.K-1].Violation():
		watch.rounded++
	}
	return watch.rounded == 8
}

// seekFeasible minimizes Σ (g⁺)², once for each run: from the last iterate, from
// the start, and from points spread over the bounds.
func (r *Run) seekFeasible(w *workspace) {
	watch := &r.next.watch
	if watch.nearest != nil {
		return
	}
	nearest, least := r.last().Point, math.Inf(1)
	try := func(x []float64) bool {
		found := w.restore(x)
		if found.Outcome == wall.Undefined {
			return false
		}
		watch.feasible = found.within(max(r.Params.Tol, 1e-11))
		if watch.feasible || found.Value < 0.999*least {
			nearest, least = found.at, found.Value
		}
		// With linear constraints the sum is convex, so one minimum is as good as any.
		conclusive := r.Problem.linearlyConstrained() && found.Outcome == wall.Minimum && !found.AtEdge
		return watch.feasible || conclusive || w.ctx.Err() != nil
	}
	if !try(nearest.X) && !try(r.Start.X) {
		_ = slices.ContainsFunc(w.feasibilityStarts(), try)
	}
	watch.nearest = &nearest
}

// restore minimizes Σ (g⁺)² from x, among the points where f has a value.
func (w *workspace) restore(x []float64) minimum {
	stages := make([]*wall.Problem, len(w.stages))
	for i, stage := range w.stages {
		stages[i] = &wall.Problem{Objective: zero(stage.Objective.Value), Constraints: stage.Constraints, Domain: stage.Domain}
	}
	return w.minimize(stages, quadratic{1}, x, nil)
}
