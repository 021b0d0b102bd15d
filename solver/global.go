package solver

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/steps"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// A global search descends from many starts: once on [P] itself, for a rival, and
// in each Step 2 on φ.

// LocalMinimum is a local solution of [P] that a global search met.
type LocalMinimum struct {
	Point
	// Starts counts the starts that led to it.
	Starts int
}

// survey begins a global search. It solves [P] by a whole local search from x⁰, and
// directly from other starts. The best result is the run's rival, so the run cannot
// end worse than a local search does.
func (r *Run) survey(w *workspace) {
	if !r.next.global || len(r.Iterations) > 0 {
		return
	}
	defer r.count(w)
	params, starts := r.Params, w.spreadPoints()
	params.Search = Local
	var local *Run
	ends := w.scout(1+len(starts), nil, func(w *workspace, i int) minimum {
		if i > 0 {
			return w.direct(w.defined(starts[i-1]))
		}
		local, _ = Solve(w.ctx, r.Problem, params)
		w.evaluations += local.Evaluations
		end := minimum{at: local.Best, feasible: w.feasible(local.Best) && finite(local.Best.F)}
		if end.Outcome = wall.Stuck; local.Status == Converged {
			end.Outcome, end.feasible = wall.Minimum, true
		}
		return end
	})
	if w.ctx.Err() != nil {
		return
	}
	// Where x is large enough, any conflict is a tiny share of it. So only a point that
	// is feasible to rounding refutes the verdict infeasible, and none does if it is proved.
	refutes := func(end minimum) bool { return end.feasible && end.within() }
	if local.Status == Infeasible && (r.Problem.linearlyConstrained() || !slices.ContainsFunc(ends[1:], refutes)) {
		r.next.global = false
		return
	}
	r.Minima = w.sortIn(nil, ends)
	// Among many minima, better ones tend to share coordinates with the best so far.
	for round, idle := 0, 0; idle < 3 && len(r.Minima) > 1 && len(r.Start.X) > 2 && w.affords(w.evaluations); round++ {
		best := r.Minima[0].Point
		more := w.scout(len(starts)/2, nil, func(w *workspace, i int) minimum { return w.direct(w.defined(w.crossed(best.X, round, i))) })
		r.Minima = w.sortIn(r.Minima, more)
		ends = append(ends, more...)
		if idle++; w.gain(best, rival{Point: r.Minima[0].Point}) > 0 {
			idle = 0
		}
	}

	// Where f has no least value, the local search has shown all that there is to see.
	beaten := len(r.Minima) > 0 && w.gain(local.Best, rival{Point: r.Minima[0].Point}) > 0
	if local.Status == Unbounded || local.Status == Stalled && params.Inner == Newton && !beaten {
		r.next.global = false
		return
	}
	for i, end := range ends {
		switch {
		case i > 0 && params.Inner == BFGS: // BFGS is there to be watched
		case end.fallsAlong(), end.Outcome == wall.Receding && end.feasible:
			r.next.slope = end.Path[0]
		case end.feasible && r.admits(end.at):
			r.offer(w, w.rival(end))
		}
	}
}

// affords reports whether a search that has made so many evaluations may try more starts.
// Unlike a limit on time, this repeats exactly.
func (w *workspace) affords(evaluations int) bool { return evaluations*len(w.unit) < 500_000 }

// sortIn counts the ends of hasty descents toward the minima, and returns those with
// the best first. An end from beside which a descent leads lower is replaced by that one.
func (w *workspace) sortIn(minima []LocalMinimum, ends []minimum) []LocalMinimum {
	known := func(p Point) bool {
		i := slices.IndexFunc(minima, func(m LocalMinimum) bool { return w.sameMinimum(m.Point, p) })
		if i >= 0 {
			minima[i].Starts++
		}
		return i >= 0
	}
	for i, end := range ends {
		if end.Outcome != wall.Minimum || !end.feasible || known(end.at) || w.level(end.at) {
			continue
		}
		if further, lower := w.pursue(end); lower {
			ends[i] = further
			continue
		}
		minima = append(minima, LocalMinimum{end.at, 1})
	}
	slices.SortStableFunc(minima, func(a, b LocalMinimum) int { return cmp.Compare(w.problem.sense()*a.F, w.problem.sense()*b.F) })
	return minima
}

// list gives the run's answer its place among the minima. Step 2 alone may have found it.
func (r *Run) list(w *workspace) {
	if r.Params.Search != Global {
		return
	}
	r.Minima = slices.Clone(r.Minima)
	i := slices.IndexFunc(r.Minima, func(m LocalMinimum) bool { return w.sameMinimum(m.Point, r.Best) })
	answer := LocalMinimum{r.Best, 1}
	if i >= 0 {
		answer.Starts = r.Minima[i].Starts
		r.Minima = slices.Delete(r.Minima, i, i+1)
	}
	i = 0
	for i < len(r.Minima) && r.Params.Inner == BFGS && w.gain(r.Best, rival{Point: r.Minima[i].Point}) > 0 {
		i++
	}
	r.Minima = slices.Insert(r.Minima, i, answer)
}

// sameMinimum reports whether two local solutions are one point, or lie on the floor
// of one valley: a descent from between them then ends at their level, and at neither.
func (w *workspace) sameMinimum(a, b Point) bool {
	if w.near(a.X, b.X, 1e-3) || w.problem.PlainlyConvex() {
		return true
	}
	blur := 1e-6*math.Abs(a.F) + 1e-9*w.sizesAt(a).f
	if math.Abs(a.F-b.F) > blur {
		return false
	}
	between := floats.ScaleTo(make([]float64, len(a.X)), 1/math.Phi, a.X)
	floats.AddScaled(between, 1-1/math.Phi, b.X)
	end := w.guess(between, nil, thorough)
	if !end.feasible || math.Abs(a.F-end.at.F) > blur {
		return false
	}
	return w.near(a.X, b.X, 0.05) || !w.near(a.X, end.X, 0.01) && !w.near(b.X, end.X, 0.01) && w.shapeAt(end) != proven
}

// spreadOut descends on φ from the spread points, and returns the start of the best
// result that beats the given one, or nil.
//
// φ only rises with k. So once the lowest well has ceased to rise, no other can
// come to lie below it, and the descents are spared.
func (w *workspace) spreadOut(merit Merit, best minimum, before float64) (start []float64) {
	if math.Abs(best.Value-before) < 1e-3*w.sizesAt(best.at).f {
		return nil
	}
	starts := w.spreadPoints()
	for i, end := range w.scout(len(starts), best.X, func(w *workspace, i int) minimum { return w.descend(merit, starts[i], nil) }) {
		if lost := end.Outcome == wall.Stuck && !end.feasible && w.params.Inner == Newton; !lost && end.beats(best) {
			start, best = starts[i], end
		}
	}
	return start
}

// scout makes n hasty descents on all cores. No descent sees
// another's result, so the results do not depend on the number of cores.
func (w *workspace) scout(n int, known []float64, descend func(w *workspace, i int) minimum) []minimum {
	ends := slices.Repeat([]minimum{{Result: wall.Result{Outcome: wall.Undefined}}}, n)
	scouts := make([]*workspace, min(n, runtime.GOMAXPROCS(0)))
	causes := make([]any, len(scouts))
	var next atomic.Int64
	var all sync.WaitGroup
	for k := range scouts {
		all.Add(1)
		go func() {
			defer all.Done()
			defer func() { causes[k] = recover() }()
			scouts[k] = w.fork(steps.With(w.ctx, nil))
			scouts[k].hurry(known, thorough)
			for i := int(next.Add(1)) - 1; i < n && w.ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				ends[i] = descend(scouts[k], i)
			}
		}()
	}
	all.Wait()
	for k, scout := range scouts {
		if causes[k] != nil { // a function of the caller's has panicked
			panic(causes[k])
		}
		w.evaluations += scout.evaluations
	}
	return ends
}
