// Package quasi is the paper's inner solver: a quasi-Newton method with a
// finite-difference gradient. It is kept as it is so that a class can watch it
// stall on thin walls.
package quasi

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"

	"github.com/penaltylab/penaltylab/solver/internal/steps"
)

// Result is the end of a minimization.
type Result struct {
	// Path holds the start and each accepted point. It ends at the best point seen.
	Path        [][]float64
	Value       float64
	RanAway     bool
	Evaluations int
}

// Minimize runs gonum's BFGS on phi from start. It returns early if ctx is cancelled.
func Minimize(ctx context.Context, phi func(x []float64) float64, start []float64) Result {
	t := &tracker{phi: phi, log: steps.From(ctx), best: slices.Clone(start), far: 1e12 * max(1, floats.Norm(start, math.Inf(1)))}
	t.Path, t.Value = [][]float64{slices.Clone(start)}, math.Inf(1)
	t.log.Begin(start)
	problem := optimize.Problem{
		Func: t.visit,
		Grad: func(grad, x []float64) { fd.Gradient(grad, t.value, x, nil) },
		Status: func() (optimize.Status, error) {
			if t.RanAway || t.panicked != nil {
				return optimize.Failure, nil
			}
			return optimize.NotTerminated, ctx.Err()
		},
	}
	// gonum sets no limit by itself, and only Bisection copes with +Inf.
	settings := &optimize.Settings{FuncEvaluations: 2000, GradientThreshold: 1e-9, Recorder: t}
	// An error is a failed line search, which is how this method usually ends.
	// gonum then returns the last accepted point; the tracker has the best one.
	result, _ := optimize.Minimize(problem, start, settings, &optimize.BFGS{Linesearcher: &optimize.Bisection{}})
	if t.panicked != nil {
		t.panicked()
	}
	t.reach(t.best)
	if result != nil {
		t.log.Stop(stopReason(result.Status))
	}
	return t.Result
}

func stopReason(status optimize.Status) string {
	switch status {
	case optimize.GradientThreshold:
		return "The gradient, taken by forward differences, is below 1e-9."
	case optimize.FunctionConvergence:
		return "φ has ceased to fall: a hundred steps gained less than 1e-10."
	case optimize.FunctionEvaluationLimit:
		return "BFGS has used up its 2000 trial points."
	}
	return "The line search failed: along its direction, no point both lowers φ and flattens its slope."
}

// tracker watches the evaluations and is gonum's optimize.Recorder.
type tracker struct {
	Result
	phi  func(x []float64) float64
	best []float64
	far  float64
	log  *steps.Log
	// panicked repeats a panic of phi. gonum calls phi on a goroutine of its
	// own, where the caller could not recover it.
	panicked func()
}

func (t *tracker) value(x []float64) (value float64) {
	defer func() {
		if cause := recover(); cause != nil {
			value, t.panicked = math.Inf(1), func() { panic(cause) }
		}
	}()
	t.Evaluations++
	if value = t.phi(x); math.IsNaN(value) || math.IsInf(value, 0) {
		return math.Inf(1)
	}
	return value
}

// visit evaluates a point of a line search.
func (t *tracker) visit(x []float64) float64 {
	t.log.Try(x)
	value := t.value(x)
	if value < t.Value {
		t.Value, t.RanAway = value, floats.Norm(x, math.Inf(1)) > t.far
		copy(t.best, x)
	}
	return value
}

func (t *tracker) reach(x []float64) {
	if !slices.Equal(x, t.Path[len(t.Path)-1]) {
		t.Path = append(t.Path, slices.Clone(x))
		t.log.Reach(x)
	}
}

func (t *tracker) Init() error { return nil }

func (t *tracker) Record(at *optimize.Location, op optimize.Operation, _ *optimize.Stats) error {
	if op == optimize.MajorIteration {
		t.reach(at.X)
	}
	return nil
}
