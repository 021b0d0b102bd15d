package solver

import (
	"math"
	"strconv"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// The bookkeeping of Algorithm 2.1.

// state is what Algorithm 2.1 carries from one iteration to the next.
type state struct {
	x      []float64
	q, eps float64
	// lambda lets the inner solver start from the last multipliers.
	lambda []float64
	watch  watch
	// rival is the best feasible point that was found other than by Step 2. Its X is nil until then.
	rival rival
	// global is set if Step 2 also descends from the spread points, and depth is how low it last got.
	global bool
	depth  float64
	// slope is a start from which a direct descent fell without end.
	slope []float64
	// trapped is set when x cannot reach the feasible set from where it is.
	trapped bool
	// challenged is set once the run has looked for a rival to its answer.
	challenged bool
	// unit holds the least length of each variable.
	unit []float64
	// runaways counts them since x last moved.
	runaways int
	// nonconvex is set once a descent has met negative curvature.
	nonconvex bool
}

// The limits of q and ε, beyond which their powers leave floating point.
const (
	largestQ    = 1e200
	smallestEps = 1e-100
)

// usualRunaways is as many in a row as a small q explains.
const usualRunaways = 8

// start returns x⁰.
func (p Params) start(problem *Problem) []float64 {
	if p.Start != nil {
		return p.Start
	}
	return problem.Start
}

// startAt records x⁰, and ends the run if the method cannot begin there.
func (r *Run) startAt(x []float64) {
	r.Start = r.Problem.At(x)
	r.Best, r.Multipliers = r.Start, unknown(len(r.Start.G))
	if objection := r.method().objection; objection != nil {
		if reason := objection(r); reason != "" {
			r.end(Undefined, reason)
		}
	}
}

// advance takes up the next weights, and makes the result of Step 2 the next
// start. A runaway leaves x as it was. One over a wall calls only for a higher
// wall. One along it also calls for a narrower one, as do many in a row.
func (s *state) advance(found minimum, q, eps float64) {
	if found.Outcome == wall.Undefined {
		return
	}
	s.q, s.depth = q, found.depth
	if s.runaways++; !found.ranAway() {
		s.x, s.lambda, s.runaways = found.at.X, found.Lambda, 0
	}
	if !found.overWall || s.runaways > usualRunaways {
		s.eps = max(decimal(eps), min(s.eps, smallestEps))
	}
}

// decimal rounds to 15 digits, so that 0.01·0.1 is 0.001 in every table.
func decimal(a float64) float64 {
	for scale := 1.0; scale <= 1e22 && a < 1e15; scale *= 10 { // these powers are exact
		if digits := a * scale; digits >= 1e14 {
			return math.Round(digits) / scale
		}
	}
	var text [32]byte
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(text[:0], a, 'e', 14, 64)), 64)
	return rounded
}

// checkLimits ends a run that may take no further iteration.
func (r *Run) checkLimits() {
	if !r.Done() && (len(r.Iterations) == r.Params.MaxOuter || r.next.q > largestQ) {
		r.end(IterationLimit, r.limitMessage())
	}
}

// record appends the result of Step 2 to the run, if there is one.
func (r *Run) record(w *workspace, merit Merit, found minimum) {
	evaluations := r.count(w)
	if found.Outcome == wall.Undefined {
		return
	}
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
	it.Penalty = merit.Penalty(it.F, it.G)
	if it.Merit = merit.sense*it.F + it.Penalty; merit.method.combine != nil {
		it.Merit = merit.Value(it.F, it.G)
	}
	if merit.method.smooths {
		it.Phi, it.PhiSmooth = merit.Unsmoothed(it.F, it.G), it.Merit
		it.Gap = Gap(it.G, it.Q, it.Eps, r.Params.V)
		it.Bound = Bound(len(it.G), it.Q, it.Eps, r.Params.V)
	}
	r.Iterations = append(r.Iterations, it)
	r.keep(w, it.Point)
	if it.K == 0 && r.Entry != nil {
		r.last().Notes.add(NoteStartReplaced, "The start was not strictly feasible, so the barrier first found a start that is.")
	} else if found.entry != nil {
		r.last().Notes.add(NoteStartReplaced, "φ has no value or no gradient at the start, so the descent began at %s instead.", point(found.entry))
	}
	r.next.nonconvex = r.next.nonconvex || found.Nonconvex
	r.next.global = r.next.global && w.affords(r.Evaluations)
	r.next.trapped = r.next.trapped && !found.restarted
}

// count moves the workspace's evaluations to the run, and returns their number.
func (r *Run) count(w *workspace) int {
	evaluations := w.evaluations
	r.Evaluations, w.evaluations = r.Evaluations+evaluations, 0
	return evaluations
}

// keep makes p the best point if it is better.
func (r *Run) keep(w *workspace, p Point) {
	shortfall := func(p Point) float64 {
		if w.feasible(p) {
			return 0
		}
		return p.Violation()
	}
	mine, best, sense := shortfall(p), shortfall(r.Best), r.Problem.sense()
	if !finite(best+r.Best.F) || mine < best || mine == best && sense*p.F <= sense*r.Best.F {
		r.Best = p
	}
}

// end gives the verdict. Its notes follow the message.
func (r *Run) end(status Status, message string) {
	r.recall()
	for _, note := range r.Notes {
		message += " " + note.Text
	}
	r.Status, r.Message = status, message
}

func (r *Run) last() *Iteration { return &r.Iterations[len(r.Iterations)-1] }
