package solver_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

const final = -1

func theory(t *testing.T, run *solver.Run, k int) *solver.Theory {
	t.Helper()
	if k == final {
		k = len(run.Iterations) - 1
	}
	result, err := run.Theory(t.Context(), k)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func checks(th *solver.Theory, optimum float64) []solver.Check {
	return []solver.Check{th.Theorem11, th.Theorem12, th.Theorem13, th.Corollary(optimum), th.Definition11, th.Theorem14, th.Theorem21, th.SecondOrder}
}

func TestChecksHoldFailOrDoNotApply(t *testing.T) {
	const noNumbers solver.Truth = ""
	for _, c := range []struct {
		check, problem, settings string
		k                        int
		holds                    solver.Truth
		unmet                    string // part of a hypothesis that is not met; empty if none is
	}{
		{"Theorem 1.1", "3.1", "", 0, solver.Met, ""},
		{"Theorem 1.1", "3.1", "method=l1", 0, noNumbers, "method"},
		{"Theorem 1.2", "3.1", "", 2, solver.Met, ""},
		{"Theorem 1.2", "3.4", "q=0.1", 0, noNumbers, "global"},
		{"Theorem 1.3", "3.2", "", 1, solver.Met, ""},
		{"Theorem 1.3", "3.1", "inner=bfgs", final, solver.NotMet, "x_k is a global"},
		{"Theorem 1.3", "3.4", "", 0, solver.Met, "x_k is a global"},
		{"Corollary 1.1", "3.1", "", 2, solver.Met, ""},
		{"Corollary 1.1", "3.1", "", 0, solver.NotMet, "q > q*"},
		{"Corollary 1.1", "3.3", "search=local", final, solver.NotMet, "global"},
		{"Corollary 1.1", "3.4", "", final, solver.Met, "Assumption 2"},
		{"Corollary 1.1", "min x^2|s.t.|x >= 1", "q=100", 0, noNumbers, ""},
		{"Definition 1.1", "3.1", "", 2, solver.Met, ""},
		{"Definition 1.1", "3.1", "preset=table1", 2, solver.NotMet, ""},
		{"Theorem 1.4", "3.1", "", 2, solver.Met, ""},
		{"Theorem 1.4", "min (x-1)^2|s.t.|x <= 2", "v=1/3 q=0.01", 0, solver.Met, ""},
		{"Theorem 1.4", "3.1", "preset=table1", 2, solver.Met, "ε-feasible"},
		{"Theorem 1.4", "3.1", "", 0, solver.Met, "x_v is feasible"},
		{"Theorem 1.4", "3.1", "inner=bfgs", final, solver.NotMet, "global"},
		{"Theorem 2.1", "3.1", "", final, solver.Met, ""},
		{"Theorem 2.1", "3.1", "preset=table2", final, solver.Met, "1/2 < v"},
		{"Theorem 2.1", "3.4", "", final, solver.Met, "Assumption 1"},
		{"Theorem 2.1", "3.1", "inner=bfgs", final, solver.NotMet, "x_k minimizes"},
		{"Theorem 1.3", "3.2", "preset=table6 inner=bfgs", final, solver.NotMet, "x_k is a global"},
		{"Theorem 1.4", "3.2", "preset=table6 inner=bfgs", final, solver.NotMet, "x_k is a global"},
		{"Theorem 2.1", "3.2", "preset=table6 inner=bfgs", final, solver.NotMet, "x_k minimizes"},
		{"Corollary 1.1", "3.3", "preset=table7 search=local", final, solver.NotMet, "x_k is a global"},
		{"Corollary 1.1", "3.1", "preset=table1 inner=bfgs", final, solver.NotMet, "x_k is a global"},
		{"Corollary 1.1", "min x^2|s.t.|x^2 >= 1/3|start x=1|optimum 0.333", "", final, solver.Met, ""},
		{"Corollary 1.1", "min x^2|s.t.|x^2 >= 2/3|start x=1|optimum 0.67", "", final, solver.Met, ""},
		{"Corollary 1.1", "min 1e5*x^2|s.t.|x^2 >= 1/3|start x=1|optimum 3.3e4", "", final, solver.Met, ""},
		{"Corollary 1.1", "min 100*x^2|s.t.|x^2 >= 1/3|start x=1|optimum 33", "", final, solver.Met, ""},
		{"Corollary 1.1", "min x^2|s.t.|x >= 1|optimum 3", "", final, noNumbers, ""},
		{"Theorem 2.1", "line", "N=1 q=10", final, solver.Met, "N > 1"},
		{"Theorem 2.1", "cusp", "v=1/3", 0, solver.NotMet, "1/2 < v"},
		{"Theorem 2.1", "3.1", "method=barrier", 0, solver.NotMet, "method"},
		{"Theorem 2.1", "min sqrt(x^2 + x + 1)", "", final, solver.Met, ""},
		{"Theorem 2.1", "min abs(x)^3 + x^2 + x", "", final, solver.Met, ""},
		{"Theorem 2.1", "min x^2 - log(x)|start x=1", "", final, solver.Met, "differentiable"},
		{"Condition (1.1)", "min 1e7*x^2 + y^2|start x=1, y=1", "", final, solver.Met, ""},
		{"Condition (1.1)", "min 1e-9*(x-y)^2 + (x+y-1)^2", "", final, solver.Met, ""},
		{"Condition (1.1)", "min 1000000*x + 0.5*y|s.t.|x, y >= 0", "", final, solver.Met, ""},
		{"Condition (1.1)", "min 1e12*x + 1e-4*y|s.t.|x, y >= 0", "", final, solver.Met, ""},
		{"Condition (1.1)", "min (x^2 + y^2 - 1)^2|start x=2, y=0", "", final, solver.NotMet, ""},
		{"Condition (1.1)", "min x^2 + y^2|s.t.|x^2 + y^2 >= 1|start x=2, y=1", "method=quadratic", final, solver.NotMet, ""},
		{"Condition (1.1)", "min y|s.t.|y >= x^4|start x=1, y=2", "", final, solver.NotMet, ""},
		{"Condition (1.1)", "min x^3 + y^3|s.t.|x^2 + y^2 <= 0.0119|start x=-0.14, y=-1.42", "method=l1", final, solver.Met, ""},
		{"Condition (1.1)", "min -x^3 - y^3|s.t.|x + y = 8.86|x, y >= 0|start x=1, y=1", "method=l1", final, solver.Met, ""},
		{"Condition (1.1)", "3.1", "", final, solver.Met, ""},
		{"Condition (1.1)", "3.2", "", 0, solver.Met, ""},
		{"Condition (1.1)", "min x^2 + y^2 + 4*x*y|s.t.|x, y >= 0", "", final, solver.Met, ""},
		{"Condition (1.1)", "min x^2 + x*y|s.t.|x, y >= 0", "", final, solver.NotMet, ""},
		{"Condition (1.1)", "min x^4 + y^2|start x=1, y=1", "", final, solver.NotMet, ""},
		{"Condition (1.1)", "3.4", "", final, solver.NotMet, ""},
		{"Condition (1.1)", "cusp", "", final, noNumbers, "multipliers"},
		{"Condition (1.1)", "min abs(x-1)", "", final, noNumbers, "differentiable"},
	} {
		t.Run(c.check+" on "+c.problem+" "+c.settings, func(t *testing.T) {
			optimum := math.NaN()
			if known := open(t, c.problem).Optimum; known != nil {
				optimum = known.F
			}
			all := checks(theory(t, solve(t, c.problem, c.settings), c.k), optimum)
			check := all[slices.IndexFunc(all, func(check solver.Check) bool { return check.Name == c.check })]
			holds, unmet := noNumbers, ""
			if check.Inequality != nil {
				holds = check.Inequality.Holds
			}
			for _, h := range check.Hypotheses {
				if h.Truth == solver.NotMet {
					unmet += h.Claim + "; "
				}
			}
			if holds != c.holds || !strings.Contains(unmet, c.unmet) || (unmet == "") != (c.unmet == "") || check.Remark == "" {
				t.Errorf("%+v with %+v", check, check.Inequality)
			}
		})
	}
}

func TestSharesAddUpToTheGap(t *testing.T) {
	run := solve(t, "3.4", "")
	th, sum := theory(t, run, 0), 0.0
	for _, share := range th.Shares {
		sum += share
	}
	near(t, "sum", sum, run.Iterations[0].Gap, 1e-10)
	near(t, "number of shares", float64(len(th.Shares)), 17, 0)
}

func TestMinimizersApproachTheUnsmoothedOne(t *testing.T) {
	narrowing := theory(t, solve(t, "3.1", ""), 2).Narrowing
	nearAll(t, "limit", narrowing[len(narrowing)-1].X, []float64{2, 1}, 1e-12)
	for i := 1; i < len(narrowing); i++ {
		if narrowing[i].Distance >= narrowing[i-1].Distance {
			t.Errorf("the distance grows at ε = %g", narrowing[i].Eps)
		}
	}
}

func TestNormalizedMultipliers(t *testing.T) {
	th := theory(t, solve(t, "3.1", ""), final)
	near(t, "λ", th.Lambda, 0.5, 1e-9)
	nearAll(t, "u", th.U, []float64{1.0 / 6, 1.0 / 3, 0, 0}, 1e-9)
	nearAll(t, "u/λ", th.KKT, []float64{1.0 / 3, 2.0 / 3, 0, 0}, 1e-9)

	if cusp := theory(t, solve(t, "cusp", ""), final); cusp.Lambda > 1e-4 || !strings.Contains(cusp.Theorem21.Remark, "λ → 0") {
		t.Errorf("at the cusp λ = %g: %s", cusp.Lambda, cusp.Theorem21.Remark)
	}
}

func TestIndexSets(t *testing.T) {
	run := solve(t, "3.1", "")
	first, last := theory(t, run, 0).Sets, theory(t, run, final).Sets
	if first.Zero != nil || !slices.Equal(first.Above, []int{0, 1}) || !slices.Equal(first.Below, []int{2, 3}) {
		t.Errorf("at k = 0: %+v", first)
	}
	if !slices.Equal(last.Zero, []int{0, 1}) || !slices.Equal(last.Negative, []int{2, 3}) || last.Above != nil {
		t.Errorf("at the end: %+v", last)
	}
}

func TestOnlyASolutionHasKKTMultipliers(t *testing.T) {
	for _, words := range []string{"", "method=barrier", "method=auglag", "v=1/3"} {
		run := solve(t, "3.1", words)
		for k := range run.Iterations {
			remark := theory(t, run, k).Theorem21.Remark
			if says := strings.Contains(remark, "are KKT multipliers"); says != (k == len(run.Iterations)-1) {
				t.Errorf("%s, k = %d: %s", words, k, remark)
			}
		}
	}
}

func TestAMinimizerInAKinkIsNotDenied(t *testing.T) {
	for _, h := range theory(t, solve(t, "line", "method=l1 inner=bfgs q=5"), final).Theorem21.Hypotheses {
		if h.Truth == solver.NotMet && !strings.Contains(h.Claim, "method") {
			t.Errorf("%+v", h)
		}
	}
}
