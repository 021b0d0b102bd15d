package solver_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

func traceOf(t *testing.T, run *solver.Run, k int) solver.Trace {
	t.Helper()
	trace, err := run.Trace(t.Context(), k)
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

func TestTraceRetracesEveryIteration(t *testing.T) {
	for _, problem := range []string{"3.1", "circle", "cusp", "min abs(x - 1) + y^2 + 1|st x + y >= 3|start x = 4, y = 1"} {
		for _, method := range solver.Methods() {
			for _, inner := range solver.Inners() {
				run := solve(t, problem, "max-outer=6 method="+string(method)+" inner="+string(inner))
				for k, it := range run.Iterations {
					trace := traceOf(t, run, k)
					if !slices.EqualFunc(trace.Steps, it.Path, func(s solver.InnerStep, x []float64) bool { return slices.Equal(s.X, x) }) {
						t.Fatalf("%s, %s, %s, k = %d: the trace leaves the path", problem, method, inner, k)
					}
					if last := trace.Steps[len(trace.Steps)-1]; trace.Stop == "" || !it.RanAway && last.Merit != it.Merit {
						t.Errorf("%s, %s, %s, k = %d: ends at φ = %g, not %g, with %q", problem, method, inner, k, last.Merit, it.Merit, trace.Stop)
					}
					for j, step := range trace.Steps[:len(trace.Steps)-1] {
						if !slices.ContainsFunc(step.Tried, func(trial solver.Trial) bool { return math.Abs(trial.T-1) < 1e-3 }) {
							t.Errorf("%s, %s, %s, k = %d: step %d never tried the point it reached", problem, method, inner, k, j)
						}
					}
				}
			}
		}
	}
}

func TestTraceMeasuresTheGradient(t *testing.T) {
	const problem = "min x^2 + y^2 + 1|st x + y >= 2|start x = 0.5, y = 0"
	for method, want := range map[string]float64{
		"quadratic": math.Hypot(1-9, 9), // ∇f − 2q·g·(1, 1), with g = 1.5
		"l1":        math.Hypot(1-3, 3),
		// φ = (√f + q·√g)², so ∇φ = √φ·(∇f/√f − q·(1, 1)/√g).
		"rubinov-yang": (math.Sqrt(1.25) + 3*math.Sqrt(1.5)) * math.Hypot(1/math.Sqrt(1.25)-3/math.Sqrt(1.5), 3/math.Sqrt(1.5)),
	} {
		steps := traceOf(t, solve(t, problem, "q=3 v=1/2 method="+method), 0).Steps
		near(t, method+" at the start", steps[0].GradientNorm, want, 1e-9)
		near(t, method+" at the minimizer", steps[len(steps)-1].GradientNorm, 0, 1e-6)
	}
}

func TestTraceShowsBFGSStickAtAKink(t *testing.T) {
	trace := traceOf(t, solve(t, "circle", "method=l1 q=10 inner=bfgs"), 0)
	last := trace.Steps[len(trace.Steps)-1]
	if !strings.Contains(trace.Stop, "line search failed") || last.GradientNorm < 1e-3 || len(trace.Steps[0].Tried) == 0 {
		t.Errorf("stopped at ‖∇φ‖ = %g with %q", last.GradientNorm, trace.Stop)
	}
}

func TestTraceNamesJumpsAndProbes(t *testing.T) {
	saddle := traceOf(t, solve(t, "min x^4 - x^2 + y^2|start x = 0, y = 0", ""), 0)
	if move := saddle.Steps[0].Move; move != solver.MoveProbe {
		t.Errorf("left the saddle by a %q step", move)
	}
	global := traceOf(t, solve(t, "min (x^2 - 1)^2 + x/4|start x = 1", "search=global"), 0)
	if move, end := global.Steps[0].Move, global.Steps[len(global.Steps)-1]; move != solver.MoveJump || end.X[0] > -1 {
		t.Errorf("reached %v by a %q step", end.X, move)
	}
}

func TestTraceRefuses(t *testing.T) {
	run := solve(t, "3.1", "")
	if _, err := run.Trace(t.Context(), len(run.Iterations)); err == nil {
		t.Error("traced an iteration that was never taken")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := run.Trace(ctx, 0); err == nil {
		t.Error("ignored the cancellation")
	}
}
