package solver

import (
	"math"
	"strconv"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// state is what Algorithm 2.1 carries from one iteration to the next.
type state struct {
	x      []float64
	q, eps float64
	// lambda lets the inner solver start from the last multipliers.
	lambda []float64
	// inland stands in for an x on the very edge of the formulas' domain.
	inland []float64
	watch  watch
	// confined lists the bounds that x may no longer cross.
	confined []int
	// nonconvex is set once a descent has met negative curvature.
	nonconvex bool
}

// The limits of q and ε, beyond which their powers leave floating point.
const (
	largestQ    = 1e200
	smallestEps = 1e-100
)

// begin is Step 1.
func (r *Run) begin() {
	start := r.Problem.Start
	if r.Params.Start != nil {
		start = r.Params.Start
	}
	r.Start = r.Problem.At(start)
	r.Best, r.Multipliers = r.Start, unknown(len(r.Start.G))
	r.next = state{x: r.Start.X, q: r.Params.Q, eps: r.Params.Eps}
	if objection := methods[r.Params.Method].objection; objection != nil {
		if reason := objection(r.Problem, r.Start); reason != "" {
			r.end(Undefined, reason)
		}
	}
}

// iterate is Steps 2 and 3 of Algorithm 2.1.
func (r *Run) iterate(w *workspace) {
	w.evaluations = 0
	defer func() { r.Evaluations += w.evaluations }()

	// Step 2: minimize φ from x^k.
	merit := r.Merit(len(r.Iterations))
	found := w.searchWithin(merit, &r.next)
	if found.Outcome == wall.Undefined {
		r.end(Undefined, r.undefinedMessage())
		return
	}
	it := r.record(merit, found, w.evaluations)

	// Step 3: stop if x_k* is tol-feasible, or else tighten the penalty.
	switch {
	case it.RanAway:
		r.judgeRunaway(w, found)
	case r.finished(it):
		r.judge(w, found)
	}
	if !r.Done() {
		r.watchViolation(w, found)
	}
	r.next.q, r.next.nonconvex = decimal(r.next.q*r.Params.N), found.Nonconvex
	if !it.RanAway {
		r.next.x, r.next.lambda, r.next.inland = it.X, found.Lambda, found.Inland
	}
	// A runaway over a wall calls for a higher wall; one along it, for a narrower one.
	if !it.RanAway || found.held() {
		r.next.eps = max(decimal(r.next.eps*r.Params.Eta), min(r.next.eps, smallestEps))
	}
	if !r.Done() && (len(r.Iterations) == r.Params.MaxOuter || r.next.q > largestQ) {
		r.end(IterationLimit, r.limitMessage())
	}
}

// decimal rounds to 15 digits, so that 0.01·0.1 is 0.001 in every table.
func decimal(a float64) float64 {
	var text [32]byte
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(text[:0], a, 'e', 14, 64)), 64)
	return rounded
}

// finished is the test of Step 3.
func (r *Run) finished(it *Iteration) bool {
	if finished := methods[r.Params.Method].finished; finished != nil {
		return finished(r, it)
	}
	return it.Violation() <= r.Params.Tol
}

// record appends the result of Step 2 to the run.
func (r *Run) record(merit Merit, found minimum, evaluations int) *Iteration {
	nan := math.NaN()
	it := Iteration{
		K: len(r.Iterations), Point: found.at, Q: merit.Q, Eps: merit.Eps,
		Phi: nan, PhiSmooth: nan, Gap: nan, Bound: nan,
		Multipliers: found.Lambda, Path: found.Path, InnerIterations: len(found.Path) - 1,
		Evaluations: evaluations, RanAway: found.ranAway(), Restarted: found.restarted,
	}
	if it.RanAway {
		it.Point = r.Problem.At(r.next.x)
		it.Multipliers = merit.slopes(it.G)
	}
	it.Merit = merit.Value(it.F, it.G)
	if r.Params.Method == Smoothed {
		it.Phi, it.PhiSmooth = merit.Unsmoothed(it.F, it.G), it.Merit
		it.Gap = Gap(it.G, it.Q, it.Eps, r.Params.V)
		it.Bound = Bound(len(it.G), it.Q, it.Eps, r.Params.V)
	}
	r.Iterations = append(r.Iterations, it)
	r.keep(it.Point)
	return &r.Iterations[it.K]
}

// keep makes p the best point if it is better.
func (r *Run) keep(p Point) {
	tol, sense := r.Params.Tol, r.Problem.sense()
	mine, best := max(p.Violation(), tol), max(r.Best.Violation(), tol)
	if !finite(best+r.Best.F) || mine < best || mine == best && sense*p.F <= sense*r.Best.F {
		r.Best = p
	}
}

func (r *Run) end(status Status, message string) { r.Status, r.Message = status, message }

func (r *Run) last() *Iteration { return &r.Iterations[len(r.Iterations)-1] }
