package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

func TestSteppingEqualsSolving(t *testing.T) {
	for _, c := range [][2]string{{"3.1", ""}, {"3.3", ""}, {"3.4", "q=1"}, {"3.2", "inner=bfgs"}, {"circle", "method=auglag"}, {"infeasible", ""}} {
		whole := solve(t, c[0], c[1])
		run, err := solver.NewRun(whole.Problem, whole.Params)
		for err == nil && !run.Done() {
			before, count := run, len(run.Iterations)
			if run, err = run.Step(t.Context()); len(before.Iterations) != count || before.Done() {
				t.Fatal("Step changed its receiver")
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		if got, want := fmt.Sprint(run.Iterations, run.Message, run.Evaluations), fmt.Sprint(whole.Iterations, whole.Message, whole.Evaluations); got != want {
			t.Errorf("%v: stepping gave\n%s\nbut solving gave\n%s", c, got, want)
		}
	}
}

func TestPathsJoinTheIterates(t *testing.T) {
	for _, c := range [][2]string{{"3.1", ""}, {"3.3", ""}, {"3.1", "inner=bfgs"}, {"min x*log(x)|s.t.|x >= 1", ""}} {
		run := solve(t, c[0], c[1])
		from := run.Start.X
		for _, it := range run.Iterations {
			nearAll(t, "start of the path", it.Path[0], from, 0)
			if !it.RanAway {
				nearAll(t, "end of the path", it.Path[len(it.Path)-1], it.X, 0)
			}
			from = it.X
		}
	}
}

func TestCancellingKeepsTheCompleteIterations(t *testing.T) {
	for _, inner := range solver.Inners() {
		ctx, cancel := context.WithCancel(t.Context())
		problem := *open(t, "3.1").Problem
		f := problem.Objective.Value
		problem.Objective.Value = func(x []float64) float64 {
			if math.Abs(x[0]-2.7439) < 1e-4 { // x_1 of Table 3
				cancel()
			}
			return f(x)
		}
		run, err := solver.Solve(ctx, &problem, settings(t, open(t, "3.1"), "inner="+string(inner)))
		if !errors.Is(err, context.Canceled) || run.Done() || len(run.Iterations) != 1 {
			t.Errorf("%s: %v after %d iterations, want a cancellation after 1", inner, err, len(run.Iterations))
		}
		if same, err := run.Step(ctx); same != run || err == nil {
			t.Errorf("%s: a cancelled Step returned %v and another run", inner, err)
		}
		cancel()
	}
}

func TestBadInputIsNamed(t *testing.T) {
	problem := open(t, "3.1").Problem
	for want, spoil := range map[string]func(*solver.Params){
		"0 < v < 1":     func(p *solver.Params) { p.V = 1 },
		"0 < q":         func(p *solver.Params) { p.Q = math.NaN() },
		"0 < eta < 1":   func(p *solver.Params) { p.Eta = 0 },
		"1 <= N":        func(p *solver.Params) { p.N = 0.9 },
		"max-outer":     func(p *solver.Params) { p.MaxOuter = 0 },
		"newton, bfgs":  func(p *solver.Params) { p.Inner = "simplex" },
		"each variable": func(p *solver.Params) { p.Start = []float64{1} },
		"finite":        func(p *solver.Params) { p.Start = []float64{1, math.Inf(1)} },
	} {
		params := solver.Defaults()
		spoil(&params)
		if _, err := solver.NewRun(problem, params); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want one with %q", err, want)
		}
	}
	for _, problem := range []*solver.Problem{nil, {}, {Objective: problem.Objective}} {
		if _, err := solver.NewRun(problem, solver.Defaults()); err == nil {
			t.Errorf("no error for %+v", problem)
		}
	}
}

func TestPlainFunctionsNeedNoDerivatives(t *testing.T) {
	for _, text := range []string{"3.2", "3.4", "rosenbrock", "can", "min abs(x-1) + (y-2)^2|start x=3, y=0", "max sqrt(x) + sqrt(y)|s.t.|x + 2y <= 3|x, y >= 0"} {
		file := open(t, text)
		plain := solver.Problem{Objective: solver.Function{Value: file.Problem.Objective.Value}, Maximize: file.Problem.Maximize, Start: file.Problem.Start}
		for _, c := range file.Problem.Constraints {
			plain.Constraints = append(plain.Constraints, solver.Constraint{Function: solver.Function{Value: c.Value}, Equality: c.Equality})
		}
		run, want := solveWith(t, &plain, solver.Defaults()), solveWith(t, file.Problem, solver.Defaults()).Best.F
		ends(t, run, solver.Converged)
		near(t, text, run.Best.F, want, 1e-6*max(1, math.Abs(want)))
	}
}

func TestAPanicInBFGSReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "too far" {
			t.Errorf("recovered %v", cause)
		}
	}()
	f := func(x []float64) float64 {
		if x[0] > 0.5 {
			panic("too far")
		}
		return -x[0]
	}
	params := solver.Defaults()
	params.Inner = solver.BFGS
	solveWith(t, &solver.Problem{Objective: solver.Function{Value: f}, Start: []float64{0}}, params)
}

// Each of these fails on a processor that fuses multiplication and addition, if
// the code counts on a product being rounded.
func TestFusedArithmeticChangesNothing(t *testing.T) {
	run := solve(t, "min 0.3*(x - 7.1)^2 + 0.7*(y - 9.3)^2|start x=6.7, y=8.9", "")
	if steps := run.Iterations[0].InnerIterations; steps > 3 {
		t.Errorf("Newton's method took %d steps on a quadratic", steps)
	}
	root := open(t, "min sqrt(0.1*x - 0.1*y)").Problem
	for _, x := range []float64{3, 7, 0.3, 1.1} {
		near(t, "the root at x = y", root.At([]float64{x, x}).F, 0, 0)
	}
}
