package solver_test

import (
	"math"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

const (
	softplus  = "eps*log(1 + exp(u/eps))"
	hyperbola = "(u + sqrt(u^2 + eps^2))/2"
	huber     = "if u <= 0 then 0 else if u <= eps then u^2/(2*eps) else u - eps/2"
	// equation14 is the paper's p_{ε,v}.
	equation14 = "if u <= 0 then 0 else if u < eps then (2*v-1)/((v+2)*eps^2)*u^(v+2) else u^v + eps*u^(v-1) - 5/(v+2)*eps^v"
)

func solveTyped(t *testing.T, problem, formula, words string) *solver.Run {
	t.Helper()
	file := open(t, problem)
	params := settings(t, file, words)
	if err := nlp.Set(&params, "penalty", formula); err != nil {
		t.Fatal(err)
	}
	return solveWith(t, file.Problem, params)
}

func TestATypedPenaltyGivesTheBuiltInIterates(t *testing.T) {
	for method, formula := range map[string]string{"smoothed": equation14, "l1": "max(0, u)", "quadratic": "max(0, u)^2", "lower-order": "max(0, u)^v"} {
		for _, problem := range []string{"3.1", "3.2", "3.4", "circle", "rosenbrock", "bazaraa"} {
			const words = "tol=1e-8 schedule="
			want, got := solve(t, problem, words+" method="+method), solveTyped(t, problem, formula, words)
			if got.Status != want.Status || len(got.Iterations) != len(want.Iterations) {
				t.Errorf("%s on %s: %s after %d, want %s after %d", method, problem, got.Status, len(got.Iterations), want.Status, len(want.Iterations))
				continue
			}
			for k, it := range want.Iterations {
				near(t, method+" on "+problem+": φ", got.Iterations[k].Merit, it.Merit, 1e-7*max(1, math.Abs(it.Merit)))
				if problem != "3.4" { // its minimizers are not unique
					nearAll(t, method+" on "+problem+": x", got.Iterations[k].X, it.X, 1e-6)
				}
			}
		}
	}
}

func TestTypedPenaltiesReachTheSolution(t *testing.T) {
	for _, formula := range []string{softplus, hyperbola, huber, "max(0, u)^3", "max(0, u) + max(0, u)^2", "max(0, u + eps)^2/eps", "log(1 + max(0, u))"} {
		for _, problem := range []string{"3.1", "line", "circle", "rosenbrock", "rosen-suzuki", "bazaraa-barrier"} {
			run := solveTyped(t, problem, formula, "tol=1e-8 schedule=")
			if f := open(t, problem).Optimum.F; run.Status != solver.Converged || math.Abs(run.Best.F-f) > 1e-6 {
				t.Errorf("%s on %s: %s with f = %.10g, want %.10g", formula, problem, run.Status, run.Best.F, f)
			}
		}
	}
	near(t, "f by BFGS", solveTyped(t, "line", softplus, "inner=bfgs tol=1e-4").Best.F, 1, 1e-3)
	ends(t, solveTyped(t, "infeasible", softplus, ""), solver.Infeasible)
}

func TestFeasibleIsNotEnoughForATypedPenalty(t *testing.T) {
	run := solveTyped(t, "line", softplus, "q=100")
	if first := run.Iterations[0]; first.Violation() > 0 || first.F < 1.1 {
		t.Fatalf("the first iterate is %v, not well inside", first.X)
	}
	near(t, "f", run.Best.F, 1, 1e-7)
	near(t, "multiplier", run.Multipliers[0], 2, 1e-6)
}

func TestAFormulaThatIsNoPenaltyIsRefused(t *testing.T) {
	for formula, want := range map[string]string{
		"-u": "falling", "u^2": "falling", "max(0, u)*exp(-u)": "falling", "sin(u)": "falling",
		"sqrt(u)": "undefined at u = -1", "-log(-u)": "undefined", "log(u)": "undefined",
		"0": "does not rise", "min(0, u)": "does not rise", "max(0, x)": `"x" is not known`,
	} {
		params := solver.Defaults()
		if err := nlp.Set(&params, "penalty", formula); err == nil || !strings.Contains(err.Error(), want) || params.Method != solver.Smoothed {
			t.Errorf("%s: %v, want %q", formula, err, want)
		}
	}
	// (1.4) is a penalty, but for v < 1/2 it has a dip.
	if run := solveTyped(t, "3.1", equation14, "v=1/3"); run.Status != solver.Undefined || !strings.Contains(run.Message, "falling") {
		t.Errorf("with a dip: %s, %q", run.Status, run.Message)
	}
}

func TestATypedPenaltyUsesOnlyWhatItNames(t *testing.T) {
	for formula, want := range map[string][2]bool{softplus: {true, false}, "max(0, u)^v": {false, true}} {
		if p := solveTyped(t, "line", formula, "").Params; p.Uses("eps") != want[0] || p.Uses("eta") != want[0] || p.Uses("v") != want[1] || !p.Uses("q") {
			t.Errorf("%s: uses eps %v and v %v", formula, p.Uses("eps"), p.Uses("v"))
		}
	}
}

func TestConditionOfATypedPenalty(t *testing.T) {
	run := solveTyped(t, "min x^2 + y^2|s.t.|x + y >= 1", "max(0, u)^2", "N=100 tol=1e-12")
	for k, it := range run.Iterations {
		near(t, "condition", run.Condition(k)/(1+2*it.Q), 1, 1e-3)
	}
}

// The two rows of an equality each have the slope q/2 at h = 0. Left to cancel, they would drown so small an f.
func TestATypedPenaltyOnAnEquality(t *testing.T) {
	run := solveTyped(t, "min (x^2 + 3*y^2 + x + 4*y)/1000|st x + y = 1|x >= 0|y >= 0|start x = 0.5, y = 0.5", hyperbola, "q=1e4 tol=1e-12")
	ends(t, run, solver.Converged)
	nearAll(t, "x", run.Best.X, []float64{1, 0}, 1e-8)
	near(t, "multiplier", run.Problem.FoldMultipliers(run.Multipliers)[0], -3e-3, 1e-8)
}
