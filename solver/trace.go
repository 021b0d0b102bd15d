package solver

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/steps"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// Trace is Step 2 of one iteration, as the inner solver went through it.
type Trace struct {
	// Steps has one entry for each point of [Iteration.Path].
	Steps []InnerStep
	// Stop says in a sentence why the inner solver went no further.
	Stop string
}

// InnerStep is a point that the inner solver reached, and the step that leaves it.
type InnerStep struct {
	Point
	// Merit is φ_k at X.
	Merit float64
	// GradientNorm is ‖∇φ_k‖ at X. Within rounding error of a kink or a thin wall,
	// it is the least that the slopes on either side allow.
	GradientNorm float64

	// Move is the kind of step. It is empty at the last point, unless an attempt failed there.
	Move Move
	// Direction leads to the next point, or to the first trial of an attempt that failed.
	Direction []float64
	// Tried lists the step's trial points in order, the accepted one among them.
	Tried []Trial
}

// Move is a kind of inner step.
type Move string

// The moves.
const (
	MoveNewton Move = "newton" // to the minimizer of a model of φ
	MoveBFGS   Move = "bfgs"   // by a line search along the quasi-Newton direction
	MoveProbe  Move = "probe"  // off a saddle, or in a stride after a runaway
	MoveJump   Move = "jump"   // to another start
)

// Trial is a point at which a step evaluated φ.
type Trial struct {
	X []float64
	// T places X at the step's point plus T·Direction. Newton's damped and corrected
	// trials leave that line, and T is then their projection on it.
	T     float64
	Merit float64
}

// Trace repeats Step 2 of iteration k and writes down each step. Runs are
// deterministic, so it retraces the very path that the iteration took.
func (r *Run) Trace(ctx context.Context, k int) (Trace, error) {
	if k < 0 || k >= len(r.Iterations) {
		return Trace{}, fmt.Errorf("there is no iteration %d: the run has %d", k, len(r.Iterations))
	}
	var log steps.Log
	w, merit, from := newWorkspace(steps.With(ctx, &log), r), r.Merit(k), r.Iterations[k].from
	found := w.search(merit, from)
	if ctx.Err() != nil {
		return Trace{}, ctx.Err()
	}
	attempts := map[float64][]steps.Attempt{}
	for _, a := range log.Attempts {
		attempts[floats.Sum(a.From)] = append(attempts[floats.Sum(a.From)], a)
	}
	trace := Trace{Steps: make([]InnerStep, len(found.Path))}
	for j, x := range found.Path {
		var next []float64
		if j+1 < len(found.Path) {
			next = found.Path[j+1]
		}
		attempt, logged := attemptOf(attempts[floats.Sum(x)], x, next)
		trace.Steps[j] = w.innerStep(merit, x, next, attempt.Tried)
		if next == nil {
			trace.Stop = stopReason(found, attempt)
		} else if !logged {
			trace.Steps[j].Move = MoveJump
		}
	}
	return trace, nil
}

// attemptOf picks the attempt that led from x to next, give or take the rounding
// of a path's end. For no next it picks the last that ended at x.
func attemptOf(attempts []steps.Attempt, x, next []float64) (steps.Attempt, bool) {
	for _, a := range slices.Backward(attempts) {
		if slices.Equal(a.From, x) && floats.EqualApprox(a.To, next, 1e-10) {
			return a, true
		}
	}
	return steps.Attempt{}, false
}

// innerStep measures φ at x and at the points tried on the way to next, which may be nil.
func (w *workspace) innerStep(merit Merit, x, next []float64, tried [][]float64) InnerStep {
	step := InnerStep{Point: w.problem.At(x), Move: Move(w.params.Inner)}
	step.Merit, step.GradientNorm = merit.Value(step.F, step.G), w.gradientNorm(merit, step.Point)
	tried = slices.DeleteFunc(slices.Clone(tried), func(trial []float64) bool { return slices.Equal(trial, x) })
	triedWithin := func(tol float64) bool {
		return slices.ContainsFunc(tried, func(trial []float64) bool { return floats.EqualApprox(trial, next, tol) })
	}
	switch {
	case next == nil && len(tried) == 0:
		step.Move = ""
		return step
	case next == nil:
		next = tried[0]
	case w.params.Inner == Newton && !triedWithin(1e-10):
		step.Move, tried = MoveProbe, [][]float64{next}
	case !triedWithin(0): // a path's end may be rounded, or the best point of an earlier line search
		tried = append(tried, next)
	}
	step.Direction = floats.SubTo(make([]float64, len(x)), next, x)
	square, offset := floats.Dot(step.Direction, step.Direction), make([]float64, len(x))
	for _, trial := range tried {
		p, t := w.problem.At(trial), 1.0
		if square > 0 {
			t = floats.Dot(floats.SubTo(offset, trial, x), step.Direction) / square
		}
		step.Tried = append(step.Tried, Trial{X: p.X, T: t, Merit: merit.Value(p.F, p.G)})
	}
	return step
}

// gradientNorm minimizes ‖∇φ‖ over the slopes that each row's penalty takes
// within the row's rounding error.
func (w *workspace) gradientNorm(merit Merit, p Point) float64 {
	if !finite(merit.Value(p.F, p.G)) {
		return math.NaN()
	}
	rows, gradient := w.jacobian(p.X), w.gradient(p.X)
	below, above := slices.Clone(p.G), slices.Clone(p.G)
	for i, a := range rows {
		noise := 0.0
		for j, x := range p.X {
			noise += 0x1p-48 * math.Abs(a[j]) * max(1, math.Abs(x))
		}
		below[i], above[i] = below[i]-noise, above[i]+noise
	}
	below, above = merit.slopes(below), merit.slopes(above)
	onF, onPenalty := merit.chain(p.F, p.G)
	floats.Scale(onF, gradient)

	room := make([]float64, len(rows))
	for i, a := range rows {
		least, most := onPenalty*min(below[i], above[i]), onPenalty*max(below[i], above[i])
		if room[i] = most - least; least != 0 {
			floats.AddScaled(gradient, least, a)
		}
	}
	if !allFinite(gradient) {
		return math.NaN()
	}
	_, norm := nonnegativeFit(gradient, rows, room)
	return norm
}

// stopReason explains the end of a descent, whose last attempt may know better.
func stopReason(found minimum, last steps.Attempt) string {
	switch {
	case found.Outcome == wall.Falling:
		return "φ keeps falling, so there is no minimizer to reach: the solver gave up the chase."
	case found.Outcome == wall.Receding:
		return "x keeps growing while φ levels off, so there is no minimizer to reach."
	case last.Stop != "":
		return last.Stop
	case found.Outcome != wall.Minimum:
		return "The model promises a decrease that no step delivers, however short, or the steps ran out."
	case found.AtEdge:
		return "φ falls only toward where a formula has no value: x is a minimizer on that edge."
	}
	return "No step promises to lower φ by more than its rounding error: x is a local minimizer."
}
