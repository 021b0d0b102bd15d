package solver_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

func TestMethodsMatchClosedForms(t *testing.T) {
	for method, x := range map[solver.Method]func(q float64) float64{
		solver.Quadratic: func(q float64) float64 { return q / (1 + q) },
		solver.L1:        func(q float64) float64 { return min(1, q/2) },
		solver.Barrier:   func(q float64) float64 { return (1 + math.Sqrt(1+2/q)) / 2 },
	} {
		for _, it := range solve(t, "min x^2|s.t.|x >= 1|start x=3", "q=0.1 N=2 method="+string(method)).Iterations {
			near(t, fmt.Sprintf("%s at q = %g: x", method, it.Q), it.X[0], x(it.Q), 1e-12)
		}
	}
}

func TestAugLagUpdatesItsMultipliers(t *testing.T) {
	for problem, sign := range map[string]float64{"min x^2|s.t.|x >= 1": 1, "min x^2|s.t.|x = 1": -1} {
		run, lambda := solve(t, problem, "method=auglag N=2"), 0.0
		for _, it := range run.Iterations {
			x := (lambda + 2*it.Q) / (2 + 2*it.Q)
			lambda += 2 * it.Q * (1 - x)
			near(t, "x", it.X[0], x, 1e-12)
			near(t, "λ", run.Problem.FoldMultipliers(it.Multipliers)[0], sign*lambda, 1e-9)
		}
	}
}

// x_0 minimizes the method's formula, as a search over a fine grid confirms.
func TestLowerOrderMethodsMinimizeTheirFormulas(t *testing.T) {
	const q, v = 0.1, 0.5
	power := func(u float64) float64 { return math.Pow(max(0, u), v) }
	for method, phi := range map[string]func(f, g1, g2 float64) float64{
		"lower-order":  func(f, g1, g2 float64) float64 { return f + q*(power(g1)+power(g2)) },
		"luo":          func(f, g1, g2 float64) float64 { return f + q*power(max(0, g1)+max(0, g2)) },
		"rubinov-yang": func(f, g1, g2 float64) float64 { return math.Pow(power(f)+q*(power(g1)+power(g2)), 1/v) },
	} {
		best, least := 0.0, math.Inf(1)
		for x := -1.0; x < 1; x += 1e-5 {
			if value := phi(x*x+1, 1-x, 2-x); value < least {
				best, least = x, value
			}
		}
		it := solve(t, "min x^2 + 1|s.t.|x >= 1|x >= 2", "q=0.1 v=0.5 method="+method).Iterations[0]
		near(t, method+": x", it.X[0], best, 1e-5)
		near(t, method+": φ", it.Merit, least, 1e-9)
	}
}

func TestL1BecomesExactAtTheLargestMultiplier(t *testing.T) {
	below, above := solve(t, "3.1", "method=l1 q=0.6666").Iterations[0], solve(t, "3.1", "method=l1 q=0.6667").Iterations[0]
	if below.Violation() < 1e-6 {
		t.Errorf("violation %g just below q = 2/3", below.Violation())
	}
	nearAll(t, "x just above q = 2/3", above.X, []float64{2, 1}, 1e-14)
}

func TestAllMethodsSolveExample31(t *testing.T) {
	for _, method := range solver.Methods() {
		t.Run(string(method), func(t *testing.T) {
			run := solve(t, "3.1", "q=5 N=10 tol=1e-8 method="+string(method))
			ends(t, run, solver.Converged)
			near(t, "f", run.Best.F, 2, 1e-7)
			nearAll(t, "multiplier", run.Multipliers, []float64{1.0 / 3, 2.0 / 3, 0, 0}, 1e-5)
			if it := run.Iterations[0]; math.IsNaN(it.Bound+it.Gap) == (method == solver.Smoothed) {
				t.Errorf("gap %v, bound %v", it.Gap, it.Bound)
			}
		})
	}
}

func TestNoMethodCallsAFlatSpotConverged(t *testing.T) {
	for _, method := range solver.Methods() {
		for _, problem := range []string{"min 2 - x^4|s.t.|x^2 <= 1|start x=0.5", "min 2 + x^3|s.t.|x >= -1|start x=1"} {
			run := solve(t, problem, "method="+string(method))
			if solved := math.Abs(run.Best.F-1) < 1e-6; solved != (run.Status == solver.Converged) {
				t.Errorf("%s on %s: %s at f = %v", method, problem, run.Status, run.Best.F)
			}
		}
	}
}

func TestIgnoredParametersChangeNothing(t *testing.T) {
	for _, method := range solver.Methods() {
		base := "q=0.1 tol=1e-8 method=" + string(method)
		if method != solver.Barrier {
			base += " start=2.9,2"
		}
		for _, name := range []string{"v", "eps", "eta"} {
			merits := func(run *solver.Run) float64 { return run.Iterations[0].Merit + run.Iterations[1].Merit }
			if same := merits(solve(t, "3.1", base)) == merits(solve(t, "3.1", base+" "+name+"=0.3")); same == method.Uses(name) {
				t.Errorf("%s: Uses(%s) = %v", method, name, method.Uses(name))
			}
		}
	}
}

func TestAMethodSaysWhyItDoesNotApply(t *testing.T) {
	for _, c := range [][3]string{
		{"3.4", "method=barrier", "equality g1"},
		{"3.2", "method=rubinov-yang", "f > 0"},
		{"min x|s.t.|x >= -1|start x=1", "method=rubinov-yang", "f > 0"},
	} {
		run := solve(t, c[0], c[1])
		if run.Status != solver.Undefined || !strings.Contains(run.Message, c[2]) {
			t.Errorf("%v: %s, %q", c, run.Status, run.Message)
		}
	}
}

func TestCondition(t *testing.T) {
	const problem = "min x^2 + y^2|s.t.|x + y >= 1"
	run := solve(t, problem, "method=quadratic N=100 tol=1e-15")
	for k, it := range run.Iterations {
		near(t, "condition", run.Condition(k)/(1+2*it.Q), 1, 1e-3)
	}
	if got := solve(t, problem, "method=l1").Condition(0); !math.IsNaN(got) {
		t.Errorf("l1 has the condition %v", got)
	}
	if got := solve(t, "min x + y|s.t.|x + y >= 0", "q=100").Condition(0); !math.IsInf(got, 1) {
		t.Errorf("a segment of solutions has the condition %v", got)
	}
}
