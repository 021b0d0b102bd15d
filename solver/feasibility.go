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
	// The iteration at which x was last feasible, or the violation last halved above tol.
	k            int
	q, violation float64
	// nearest is the least violated point that the search found, once it has run.
	nearest  Point
	feasible bool
}

// watchViolation ends a run whose violation can fall no further, or gives it a
// feasible point to start from.
func (r *Run) watchViolation(w *workspace, found minimum) {
	it, watch := r.last(), &r.next.watch
	violation := it.Violation()
	if watch.q == 0 || found.feasible && !it.RanAway || violation > r.Params.Tol && violation < watch.violation/2 {
		watch.k, watch.q, watch.violation = it.K, it.Q, violation
		return
	}
	if it.Q < 50*watch.q && it.K < watch.k+10 {
		return
	}
	if r.seekFeasible(w); watch.feasible {
		r.offer(w, rival{watch.nearest, math.Inf(1)})
		// φ may fall beyond the walls for any q, and hide that f does within them.
		if it.RanAway && r.next.runaways > usualRunaways {
			if end := w.guess(watch.nearest.X, nil, thorough); end.Outcome == wall.Falling {
				r.judgeRunaway(w, end)
			}
		}
		// A tolerance can be exploited. With x ≥ 0 broken by 1e-9, 1/x ≤ 10 holds on
		// the far side of its pole, where φ is lower than at any feasible point.
		r.next.trapped = r.next.trapped || !it.RanAway && violation <= r.Params.Tol && !w.restore(it.Point, nil, 0).feasible
		watch.k, watch.q, watch.violation = it.K, it.Q, violation
		return
	}
	// The verdict waits until the penalty outweighs f, so that the rows show a
	// violation that has really ceased to fall.
	outweighed := math.Abs(it.Penalty) >= 10*math.Abs(watch.nearest.F-it.F)
	if outweighed || it.RanAway || it.K+1 == r.Params.MaxOuter {
		r.keep(w, watch.nearest)
		r.end(Infeasible, r.infeasibleMessage(w.conflict(watch.nearest)))
	}
}

// seekFeasible searches for a feasible point, once for each run.
func (r *Run) seekFeasible(w *workspace) {
	if watch, rival := &r.next.watch, r.next.rival; rival.X != nil && !watch.feasible {
		watch.nearest, watch.feasible = rival.Point, true
	} else if watch.nearest.X == nil {
		nearest, feasible := w.satisfy(r.last().Point, nil)
		watch.nearest, watch.feasible = nearest, feasible
	}
}

// satisfy looks for a point where the rows that count all hold: from p, from the
// start, and from points spread over the bounds. If it finds none, it returns the
// nearest miss. A nil counts means all rows.
func (w *workspace) satisfy(p Point, counts []bool) (nearest Point, feasible bool) {
	nearest, least, size := p, math.Inf(1), w.sizesAt(w.start).g
	try := func(x []float64) bool {
		found := w.restore(w.defined(x), counts, 0)
		if found.Outcome == wall.Undefined {
			return false
		}
		// Sizes change on the way, and a row that has become small would be neglected.
		if !w.holds(found.at, counts) {
			if again := w.restore(found.at, counts, 0); again.Outcome != wall.Undefined {
				found = again
			}
		}
		// The boundary itself is of no use where f has a pole on it.
		if counts == nil && w.withinTol(found.at) {
			if inside := w.restore(found.at, nil, 1e-4); inside.feasible && inside.within() && (!found.feasible || w.problem.sense()*(inside.at.F-found.at.F) < 0) {
				found = inside
			}
		}
		miss := 0.0
		for i, g := range found.at.G {
			if g > 0 && (counts == nil || counts[i]) {
				miss = math.Hypot(miss, g/size[i])
			}
		}
		if feasible = w.holds(found.at, counts); feasible || miss < 0.999*least {
			nearest, least = found.at, miss
		}
		// With linear constraints the sum is convex, so one minimum is as good as any. Other
		// convex ones may be so only within the bounds, as 1/x is.
		conclusive := w.problem.linearlyConstrained() && found.Outcome == wall.Minimum && !found.AtEdge
		return feasible || conclusive || w.ctx.Err() != nil
	}
	if !try(p.X) && !try(w.start.X) {
		_ = slices.ContainsFunc(w.feasibilityStarts(), try)
	}
	return nearest, feasible
}

// holds reports whether p is feasible for the rows that count.
func (w *workspace) holds(p Point, counts []bool) bool {
	if counts == nil {
		return w.feasible(p) && !w.clash(p)
	}
	size := w.sizesAt(p).g
	for i, g := range p.G {
		if counts[i] && !(g <= 1e-10*size[i]) {
			return false
		}
	}
	return true
}

// clash reports whether the linear rows conflict near p, by however small a share of x.
// By themselves they could otherwise be met to rounding.
func (w *workspace) clash(p Point) bool {
	linear := make([]bool, len(p.G))
	for i := range linear {
		linear[i] = w.owner(i).Linear
	}
	broken := func(p Point) bool {
		for i, g := range p.G {
			if linear[i] && g > 0 && !w.rounds(p, i) {
				return true
			}
		}
		return false
	}
	return broken(p) && broken(w.restore(p, linear, 0).at)
}

// conflict names constraints that have no common point. It begins with those that
// the nearest miss violates. While they do have one, it adds those that are
// violated there. Then it drops each that the conflict does not need.
func (w *workspace) conflict(nearest Point) []string {
	const affordable = 12 // constraints, each of which costs a search
	named, counts := map[int]bool{}, make([]bool, len(nearest.G))
	name := func(constraint int, on bool) {
		for i, owner := range w.owners {
			if owner == constraint {
				counts[i] = on
			}
		}
		named[constraint] = on
	}
	count := 0
	for p, common := nearest, true; common; {
		before, size := count, w.sizesAt(p).g
		for i, g := range p.G {
			if !counts[i] && (!(g <= 1e-12*size[i]) || count > 4*affordable) {
				name(w.owners[i], true)
				count++
			}
		}
		if count == before {
			for _, owner := range w.owners {
				name(owner, true)
			}
		}
		if !slices.Contains(counts, false) {
			break
		}
		p, common = w.satisfy(p, counts)
	}
	var names []string
	for c := range w.problem.Constraints {
		if named[c] && count > 1 && count <= affordable {
			name(c, false)
			if _, common := w.satisfy(nearest, counts); common {
				name(c, true)
			}
		}
		if named[c] {
			names = append(names, w.problem.ConstraintName(c))
		}
	}
	return names
}
