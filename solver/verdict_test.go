package solver_test

import (
	"math"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

func TestAwkwardProblemsAreSolved(t *testing.T) {
	for _, c := range []struct {
		kind, problem string
		f             float64
	}{
		{"no constraints", "min (x-1)^2 + 100*(y-x^2)^2", 0},
		{"no objective", "min 0*x|s.t.|x^2 + y^2 = 1|x = y", 0},

		{"undefined outside", "min log(x)|s.t.|x >= 1|start x=2", 0},
		{"undefined at the start", "min x*log(x) + y*log(y)|s.t.|x + y = 1", -math.Ln2},
		{"division by zero at the start", "min x + 4/x|s.t.|x >= 0", 4},
		{"overflow at the start", "min exp(x) + exp(-x)|start x=800", 2},
		{"infinite slope at the start", "max sqrt(x) + sqrt(y)|s.t.|x + 2y <= 3|x, y >= 0", math.Sqrt(4.5)},
		{"solution on the edge", "min 2sqrt(x-3) + 2sqrt(y) + (z-2)^2|s.t.|x + y + z >= 6|x >= 3|y >= 0", 1},
		{"solution on a slanted edge", "min sqrt(x+y) + (x-2)^2 + 0.1*(y+1)^2 + y|s.t.|x <= 1|start x=1, y=1", 0},
		{"solution on a curved edge", "min sqrt(1 - x^2 - y^2) + x|start x=0.1, y=0.2", -1},
		{"domain in two parts", "min x*log(x/(x+y)) + y*log(y/(x+y))|s.t.|x + y = 2|x, y >= 0.001|start x=-1, y=-2", -2 * math.Ln2},
		{"pole on a bound", "min 1e6*x|s.t.|1/x <= 1e6|x >= 0", 1},
		{"pole outside", "min tan(x)|s.t.|-1 <= x <= 1", math.Tan(-1)},

		{"flat start", "max x*y*z|s.t.|x + y + z <= 3|x, y, z >= 0", 1},
		{"flat infeasible start", "min x^2 + y^2 + z^2|s.t.|x*y*z >= 1", 3},
		{"saddle", "min x^4 + y^4 - 4*x*y", -2},
		{"monkey saddle", "min x^3 - 3*x*y^2|s.t.|x^2 + y^2 <= 1", -1},
		{"start on a maximum", "min cos(x) + cos(y)", -2},
		{"inflection on the way", "min x^3|s.t.|x >= -1|start x=1", -1},
		{"saddle along the wall", "min (x-1)^2 + (y-1)^2|s.t.|x*y = 0|x, y >= 0", 1},

		{"saddle along a curve", "min y^2 + x^2*y|s.t.|-1 <= x <= 1|start x=0, y=1", -0.25},
		{"saddle along a shifted curve", "min (y-3)^2 + (x-5)^2*(y-3)|s.t.|4 <= x <= 6|start x=5, y=1", -0.25},
		{"inflection on a bound", "min -x^3|s.t.|0 <= x <= 1|start x=-1", -1},
		{"plateau", "max exp(-((x-1)/0.03)^2)|s.t.|0 <= x <= 2", 1},
		{"plateau in one variable", "min (y-1)^2 - exp(-((x-1)/0.03)^2)|s.t.|0 <= x <= 2", -1},
		{"plateau beyond an overflow", "min (exp(400*b) - 0.5)^2|start b=1", 0},

		{"plateau in all variables", "max exp(-((x-3)^2 + (y-3)^2)/0.005)|s.t.|0 <= x <= 4|0 <= y <= 4", 1},
		{"level by cancelling", "min 0.1*x*y - 0.1*x - 0.3*y + 0.3 + (y-1)^4 - 1|s.t.|x >= 3|y >= 1|start x=3, y=1", -1},
		{"two plateaus", "min (1/(1 + exp(-x)) - 0.3)^2|start x=800", 0},
		{"plateau far from its rim", "min (1/(1 + exp(-6.76x)) - 0.64)^2|start x=346.51", 0},
		{"flat corner with mixed signs", "max x*y*z*w|s.t.|x, y >= 0|x, y <= 1|z, w >= -1|z, w <= 0", 1},

		{"unbounded on another branch", "min x + y|s.t.|x*y >= 1|x >= 0", 2},
		{"unbounded far from the start", "max x*y|s.t.|x + y <= 3|start x=1, y=2", 2.25},
		{"large but bounded", "max exp(x)|s.t.|x <= 150", math.Exp(150)},
		{"far but bounded", "max x|s.t.|x <= 1e30", 1e30},
		{"deep but bounded", "min 1e70*(x^2 - 2x)", -1e70},

		{"saddle only outside", "min x*y|s.t.|x, y >= 0", 0},
		{"slope only outside", "min x*y|s.t.|x, y >= 0|start x=1, y=2", 0},

		{"huge f", "min 1e12*((x-1)^2 + (y-2)^2)|s.t.|x + y <= 1", 2e12},
		{"huge constraint", "min (x-1)^2 + (y-2)^2|s.t.|1e9*(x^2 + y^2) = 1e9", 6 - 2*math.Sqrt(5)},
		{"huge variables", "max x*y|s.t.|3x + 7y = 1e9|x, y >= 0|start x=1, y=1", 1e18 / 84},
		{"mixed scales", "min (x-1e8)^2 + (1e8*y - 1)^2|s.t.|x + y <= 5e7", 2.5e15},
		{"distant bound", "max x|s.t.|x <= 1e12", 1e12},
		{"remote feasible set", "min x|s.t.|x >= 1e18", 1e18},
		{"remote curved set", "min x^2|s.t.|x^2 >= 2e20|start x=1", 2e20},
		{"bounded violation", "max x|s.t.|0.01 - 1/x <= 0|x >= 1|start x=2", 100},

		{"repeated", "min x^2 + y^2|s.t.|x + y = 1|x + y = 1|2x + 2y = 2|x + y >= 1", 0.5},
		{"dependent curves", "min x + y|s.t.|x^2 + y^2 = 2|2x^2 + 2y^2 = 4|x^2 + y^2 <= 2", -2},
		{"equal bounds", "min (x-3)^2 + y^2|s.t.|1.1 <= x <= 1.1|y >= x", 4.82},

		{"abs in f", "min abs(x-1) + abs(y-2)|s.t.|x + y <= 1", 2},
		{"abs in g", "min (x-2)^2 + (y-0.5)^2|s.t.|abs(x) + abs(y) <= 1", 1.25},
		{"minimax", "min max(x^2 + y^2, (x-2)^2 + y^2)|start x=5, y=3", 1},
		{"min", "max min(x, y)|s.t.|x + 2y <= 3", 1},
		{"concave kink", "max abs(x)|s.t.|-2 <= x <= 2", 2},
		{"curved crease", "min 100*abs(y - x^2) + abs(1-x)|start x=-1.2, y=1", 0},
		{"tip of a norm in g", "min t|s.t.|sqrt((x-1)^2 + (y-2)^2) <= t", 0},
		{"crease of a norm", "min sqrt((x-y)^2) + 0.1*(x-5)^2", 0},
		{"tip of a quadratic's root", "min t|s.t.|(x^2 + x*y + y^2)^0.5 <= t|start x=1, y=2, t=0", 0},
		{"tip of a 4-norm", "min ((x-1)^4 + (y-2)^4)^(1/4) + x/3", 1.0 / 3},
		{"tip of a cone", "min sqrt(x^2 + y^2) + x/2|start x=1, y=2", 0},
	} {
		t.Run(c.kind, func(t *testing.T) {
			run := solve(t, c.problem, "")
			ends(t, run, solver.Converged)
			near(t, "f", run.Best.F, c.f, 1e-6*max(1, math.Abs(c.f)))
			near(t, "violation", run.Best.Violation(), 0, run.Params.Tol)
			if said := strings.Contains(run.Message, "theorems assume smooth"); said == run.Problem.Smooth() {
				t.Errorf("message %q", run.Message)
			}
		})
	}
}

func TestATinyObjectiveIsStillMinimized(t *testing.T) {
	nearAll(t, "x", solve(t, "min 1e-12*((x-1)^2 + (y-2)^2)|s.t.|x + y <= 1", "").Best.X, []float64{0, 1}, 1e-7)
}

func TestOptimaWithoutMultipliers(t *testing.T) {
	for _, problem := range []string{
		"min x|s.t.|x^2 <= 0|start x=1",
		"min y|s.t.|(x-1)^2 + y^2 <= 1|(x+1)^2 + y^2 <= 1",
		"min x|s.t.|y^2 = x^3|start x=1, y=1",
		"min 0.01*x + 100*y^2 - 100|s.t.|x^2 <= 0|y >= 1|start x=1, y=1",
		"min 1e-6*x|s.t.|1e8*x^2 <= 0|start x=1",
	} {
		run := solve(t, problem, "")
		ends(t, run, solver.Converged)
		near(t, "f", run.Best.F, 0, 3e-3)
		if !math.IsNaN(run.Multipliers[0]) || !strings.Contains(run.Message, "no KKT multipliers") {
			t.Errorf("%s: multipliers %v, message %q", problem, run.Multipliers, run.Message)
		}
	}
}

func TestMultipliersOfAnEqualityAreSigned(t *testing.T) {
	run := solve(t, "min x^2 + y^2|s.t.|x + y = 2", "")
	nearAll(t, "rows", run.Multipliers, []float64{0, 2}, 1e-6)
	nearAll(t, "folded", run.Problem.FoldMultipliers(run.Multipliers), []float64{-2}, 1e-6)
}

func TestVerdictsSayWhatHappened(t *testing.T) {
	for _, c := range []struct {
		problem, settings string
		status            solver.Status
		says              string
	}{
		{"min x + y|s.t.|low: x >= 1|y >= 0|high: x <= 0.99999", "", solver.Infeasible, "low and high cannot"},
		{"min x^2 + y^2|s.t.|x^2 + y^2 <= 1|(x-3)^2 + y^2 <= 1|y <= 5", "", solver.Infeasible, "g1 and g2 cannot"},
		{"min x|s.t.|x^2 + 1e-5 = 0", "", solver.Infeasible, "g1 cannot be met"},
		{"min -x - y|s.t.|x - y <= 0|x - y >= 1", "", solver.Infeasible, "g1 and g2"},
		{"min log(x)|s.t.|x <= -1|start x=1", "", solver.Infeasible, "where the formulas have values"},
		{"min x^2|s.t.|x >= 1|x <= 0", "method=quadratic", solver.Infeasible, "g1 and g2"},
		{"min x^2|s.t.|x >= 1|x <= 0", "inner=bfgs", solver.Infeasible, "g1 and g2"},

		{"min x|s.t.|x*y >= 1|x >= 0|y <= 0", "", solver.Infeasible, "g1, g2 and g3 cannot"},
		{"min (x-3)^2|s.t.|x^2 >= 4|x <= 1|x >= -1|x <= 7", "", solver.Infeasible, "g1, g2 and g3 cannot"},
		{"min x^2|s.t.|1e-9*x >= 1e-9|1e-9*x <= 0", "", solver.Infeasible, "g1 and g2 cannot"},
		{"min x^2|s.t.|x^2 + 1e-12 <= 0", "", solver.Infeasible, "g1 cannot"},

		{"min (y - x^2)*(y - 2x^2)", "", solver.Unbounded, "falls"},
		{"min (y - x^2)*(y - 2x^2)|start x=0, y=1", "", solver.Unbounded, "falls"},
		{"max exp(x)|s.t.|x >= 0", "", solver.Unbounded, "rises"},
		{"min -x - y|s.t.|y <= 1", "", solver.Unbounded, "falls without limit"},
		{"min -x - y|s.t.|y <= 1", "v=1/3", solver.Unbounded, "as x grows"},
		{"max x|s.t.|y >= x^2", "", solver.Unbounded, "rises without limit"},
		{"max x^2 + y^2|s.t.|x*y = 1|start x=1, y=1", "", solver.Unbounded, "rises"},
		{"max log(x)|s.t.|x >= 1|start x=2", "", solver.Unbounded, "as x grows"},
		{"min x^3", "", solver.Unbounded, "falls"},
		{"min x", "inner=bfgs", solver.Unbounded, "falls"},
		{"min log(x+2)|s.t.|x >= -2", "", solver.Unbounded, "has no value"},
		{"min 1/(x-3)|s.t.|x <= 3", "", solver.Unbounded, "has no value"},

		{"min log(x-3)|s.t.|x >= 3|start x=3.1", "search=global", solver.Unbounded, "has no value"},
		{"min log(x-3)|s.t.|x >= 3|start x=3.0000000000000004", "", solver.Stalled, "without reaching"},
		{"min exp(-x)", "search=global", solver.Stalled, "levels off"},
		{"min x^3 - 3x|start x=2", "search=global", solver.Unbounded, "falls"},
		{"min 1/x|s.t.|x >= 1|start x=2", "", solver.Stalled, "levels off"},
		{"min x^2 + (x*y - 1)^2|start x=1, y=1", "", solver.Stalled, "without reaching"},
		{"max exp(x)|s.t.|x <= 600", "", solver.Stalled, "g1 may stop it"},
		{"max exp(-((x-1)/0.0001)^2)|s.t.|0 <= x <= 2", "", solver.Stalled, "plateau"},
		{"min -x*y|s.t.|x, y >= 0|x + y <= 2", "inner=bfgs", solver.Stalled, "saddle"},
		{"max 3 - exp(-5x) - 2exp(-3y)|s.t.|x + y <= 94|x, y >= 0|start x=1, y=1", "", solver.Stalled, "plateau"},
		{"min exp(x)", "method=barrier", solver.Stalled, "no point attains"},
		{"min 1/x + 1/y|s.t.|x + y = 10", "search=global", solver.Unbounded, "has no value"},
		{"min exp(-x)", "", solver.Stalled, "levels off"},
		{"min log(x-2)|s.t.|x >= 2|start x=2.1", "inner=bfgs", solver.Stalled, "newton"},
		{"min x|s.t.|x^2 = 2e20|start x=1", "", solver.Converged, "rounding error"},

		{"min sqrt(-1 - x^2)", "", solver.Undefined, "objective f has no value"},
		{"min x|s.t.|odd: log(-x^2 - 1) <= 0", "", solver.Undefined, "odd has no value"},

		{"3.1", "max-outer=2", solver.IterationLimit, "Raise max-outer"},
		{"3.1", "method=barrier N=1e90 tol=1e-300", solver.IterationLimit, "q cannot grow"},
	} {
		t.Run(c.problem, func(t *testing.T) {
			run := solve(t, c.problem, c.settings)
			ends(t, run, c.status)
			if !strings.Contains(run.Message, c.says) {
				t.Errorf("message %q lacks %q", run.Message, c.says)
			}
			for _, it := range run.Iterations {
				if max(it.Violation(), run.Params.Tol) < run.Best.Violation() {
					t.Errorf("x_%d is less violated than the best point", it.K)
				}
			}
		})
	}
}

func TestASmallQIsNotMistakenForInfeasibility(t *testing.T) {
	run := solve(t, "3.1", "q=1e-12 N=2")
	ends(t, run, solver.Converged)
	near(t, "f", run.Best.F, 2, 1e-9)
}

func TestATrappedRunRestartsFromAFeasiblePoint(t *testing.T) {
	run := solve(t, "min x^2 + y^2 + z^2|s.t.|x*y*z >= 1", "")
	restarts := 0
	for _, it := range run.Iterations {
		if it.Restarted {
			restarts++
		}
	}
	if restarts != 1 {
		t.Errorf("%d restarts, want 1", restarts)
	}
}

func TestAKinkInAGoFunctionCanBeTheMinimum(t *testing.T) {
	centre := []float64{1.3, 0.7}
	problem := &solver.Problem{Start: []float64{0, 0}, Objective: solver.Function{
		Value: func(x []float64) float64 { return math.Abs(x[0]-centre[0]) + math.Abs(x[1]-centre[1]) },
		Gradient: func(grad, x []float64) {
			grad[0], grad[1] = math.Copysign(1, x[0]-centre[0]), math.Copysign(1, x[1]-centre[1])
		},
	}}
	run := solveWith(t, problem, solver.Defaults())
	ends(t, run, solver.Converged)
	nearAll(t, "x", run.Best.X, centre, 1e-6)
}
