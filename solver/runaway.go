package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// judgeRunaway ends the run if f improves without limit on the feasible set.
// Mostly a runaway only shows that q is too small.
func (r *Run) judgeRunaway(w *workspace, found minimum) {
	if found.overWall {
		return
	}
	far := w.restoreAfar(found.at)
	sense, from := r.Problem.sense(), r.Problem.At(found.Path[0]).F
	if !finite(from) {
		from = r.Problem.At(found.Path[1]).F
	}
	if !far.feasible || !(sense*(from-far.at.F) >= 0.9*sense*(from-found.at.F)) {
		return
	}
	pole := w.near(found.X, far.X, 1e-3) && w.plunges(far.at, found.Path[0])
	if !pole && !r.remote(far.at) {
		return
	}
	// So far out, rounding hides any violation. A feasible point must exist nearer by.
	if r.seekFeasible(w); !r.next.watch.feasible {
		return
	}
	if end, ok := r.refuge(w, far.at); ok {
		r.offer(w, w.rival(end))
		return
	}
	r.keep(w, r.next.watch.nearest)
	for _, x := range append(slices.Clip(found.Path), far.X) {
		if p := w.at(x); finite(p.F) {
			r.keep(w, p)
		}
	}
	switch row := w.wallAhead(found); {
	case found.Outcome == wall.Receding:
		r.endReceding(w, found)
	case row >= 0:
		r.end(Stalled, r.overflowMessage(far.at, w.rowName(row)))
	default:
		r.end(Unbounded, r.unboundedMessage(far.at, pole))
	}
}

// refuge returns a minimum of [P] to go on from, in spite of a runaway to the feasible point far.
func (r *Run) refuge(w *workspace, far Point) (end minimum, ok bool) {
	// The fall may have been φ's alone, or f may have reached its best value already.
	for _, from := range []Point{r.next.watch.nearest, w.at(w.around(far.X, 0.01)[0])} {
		end = w.direct(from)
		if end.Outcome == wall.Minimum && end.feasible && !w.singular(end.at) && w.gain(end.at, rival{far, w.rival(end).doubt}) == 0 {
			return end, true
		}
	}
	// A weak penalty may carry an infeasible start to another branch, as of xy = 1.
	// A local search keeps to the nearer.
	if r.Params.Search != Local || r.Params.Inner != Newton || !r.last().RanAway || w.feasible(r.Start) {
		return minimum{}, false
	}
	end = w.guess(w.around(r.Start.X, 0.1)[0], nil, thorough)
	return end, end.Outcome == wall.Minimum && end.feasible && w.shapeAt(end) == proven && r.admits(end.at)
}

// endReceding ends a run in which f ceased to change while x was still on its way.
func (r *Run) endReceding(w *workspace, found minimum) {
	if w.wallAhead(found) >= 0 {
		r.end(Stalled, r.plateauMessage())
	} else {
		r.end(Stalled, r.recedingMessage())
	}
}

// plunges reports whether f has a pole at p, as log(x) has at 0 but sqrt(x) has not. Coming
// from the start or from beside p, f then falls about as much with each step of a factor 1000.
func (w *workspace) plunges(p Point, start []float64) bool {
	return slices.ContainsFunc(append(w.around(p.X, 0.1), start), func(from []float64) bool {
		f := func(share float64) float64 {
			x := floats.ScaleTo(make([]float64, len(from)), 1-share, p.X)
			floats.AddScaled(x, share, from)
			return w.problem.sense() * w.at(x).F
		}
		early, late := f(1e-3)-f(1e-6), f(1e-6)-f(1e-9)
		return early > 0 && late > 0.5*early
	})
}

// remote reports whether a runaway has gone a long way toward infinity.
func (r *Run) remote(end Point) bool {
	return floats.Norm(end.X, 2) >= 10*max(1, floats.Norm(r.Start.X, 2))
}

// wallAhead returns a slack row that a runaway would meet if it could go straight
// on, or −1. Variables that have settled stay where they are.
func (w *workspace) wallAhead(found minimum) int {
	end, before := found.at, found.Path[len(found.Path)/2]
	for _, strides := range []float64{1e1, 1e3, 1e10, 1e30, 1e100} {
		x := slices.Clone(end.X)
		for j := range x {
			if math.Abs(x[j]) > 1.1*w.length(before, j) {
				x[j] *= strides
			}
		}
		for i, g := range w.at(x).G {
			if w.owner(i).Linear && g > 0 && !w.active(end, i, w.slope(i, end.X)) && w.farFrom(w.at(x)) >= 0 {
				return i
			}
		}
	}
	return -1
}
