package solver_test

import (
	"math"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

// Each of these exercises offers a false verdict on the way to its solution.
func TestTrapsDoNotMislead(t *testing.T) {
	for _, c := range []struct {
		trap, problem, settings string
		f                       float64
	}{
		{"a flat start far from the boundary", "max x*y*z|s.t.|2x*y + 2y*z + 2x*z <= 600|x, y, z >= 0", "", 1000},
		{"a flat start under a large budget", "max x^2*y^3|s.t.|x + y <= 500|x, y >= 0", "", 200 * 200 * 300 * 300 * 300},
		{"a flat bound", "max x^12*(1-x)^14|s.t.|0 <= x <= 1|start x=-0.31", "", math.Pow(12.0/26, 12) * math.Pow(14.0/26, 14)},
		{"a short way down", "min x^2*y^2*(50x^2 + y^2 - 0.15)", "", -0.05 * 0.05 * 0.05 / 50},
		{"a well that the dips of p deepen", "min 2x + 5y - x^2 - 3y^2 - z|s.t.|z <= 2x + 3y|2x + 2y + z <= 9|0 <= x <= 1|0 <= y <= 1|z >= 0", "v=1/3", -2},
		{"a fall on another branch", "min x + y|s.t.|x*y = 100", "", 20},
		{"a saddle on another branch", "min x + y|s.t.|x*y = 3140|start x=1, y=1", "method=l1", 2 * math.Sqrt(3140)},

		{"a pole of f at a bound of 0", "min 900/x + 400/y|s.t.|x + y <= 5|x, y >= 0|start x=1.5, y=-1.5", "", 500},
		{"a pole of f at another bound", "min x/(144 - x) + y/(900 - y)|s.t.|x + y = 834|0 <= x <= 144|0 <= y <= 900", "", 42.0*42/210 - 2},
		{"the far side of a pole of f", "min 4000/x^2 + 8x|s.t.|0 <= x <= 291|start x=-0.85", "method=quadratic", 120},
		{"the far side of a pole of g", "min x + y + z|s.t.|4/x + 400/y + 1/z <= 1|x, y, z >= 0|start x=1, y=1, z=1", "", 23 * 23},
		{"the far side of a convex g's pole", "min y|s.t.|y >= 1/x|y >= 36x|x >= 0|start x=-1.9, y=2.46", "", 6},
		{"a steep slope at an edge", "min sqrt(x-3) + sqrt(y) + (z-2)^2|s.t.|x + y + z >= 6|x >= 3|y >= 0", "search=global", 0.926658291},

		{"a barrier that drives x off", "max x^2*y*exp(-3x - 3y)|s.t.|x, y >= 0|start x=2.81, y=0.06", "method=barrier", 4.0 / 27 * math.Exp(-3)},
		{"a barrier at a cusp", "max x + 99|s.t.|y <= (1 - x)^3|y >= 0|start x=0, y=0.5", "method=barrier", 100},
		{"a barrier that drives x to where f is flat", "max 100R/(R + 50)^2|s.t.|R >= 0", "method=barrier", 0.5},
		{"a constraint that rounding holds inside", "min 15700b*h|s.t.|60000/(b*h^2) <= 250e6|h <= 2b|b, h >= 0.001", "method=auglag", 31400 * math.Pow(6e-5, 2.0/3)},
		{"a barrier on a plateau", "max exp(-((x-3)^2 + (y-3)^2)/0.005)|s.t.|0 <= x <= 4|0 <= y <= 4", "method=barrier", 1},
	} {
		t.Run(c.trap, func(t *testing.T) {
			run := solve(t, c.problem, c.settings)
			ends(t, run, solver.Converged)
			near(t, "f over the optimum", run.Best.F/c.f, 1, 1e-5)
		})
	}
}

func TestASteepSlopeBesideAPoleIsNoRoundingError(t *testing.T) {
	const term = "5x/(x + 0.1)"
	run := solve(t, "min 1e5z|s.t.|z/100 - x/2 - y^2 - "+term+" >= 0|1e4*(z/100 + x/2 - y^2 - "+term+") >= 0|"+
		"1e-7*(z/100 + x/2 + y^2 + "+term+") >= 0|start x=3, y=1, z=750", "")
	ends(t, run, solver.Converged)
	near(t, "f in its units of 1e7", run.Best.F/1e7, 0, 1e-5)
}

func TestAFallBeyondTheWallDoesNotHideOneWithinIt(t *testing.T) {
	ends(t, solve(t, "min 3x*y - 3y^3 + y|s.t.|7x + y <= 3|start x=-2, y=2", ""), solver.Unbounded)
	ends(t, solve(t, "min x + y|s.t.|x*y = 100", "search=global"), solver.Unbounded)
}

func TestMultipliersBalanceWhereStep2CouldNotMove(t *testing.T) {
	run := solve(t, "max x^9|s.t.|x <= 40.5|x >= 0|start x=1.22", "search=global")
	near(t, "λ over the slope of f", run.Multipliers[0]/(9*math.Pow(40.5, 8)), 1, 1e-6)
}

func TestAWeightThatDrownsFMakesNoSolution(t *testing.T) {
	for _, settings := range []string{"", "method=l1", "method=quadratic"} {
		if run := solve(t, "min x + y|s.t.|x*y = 262|start x=-2.11, y=0.77", settings); run.Status == solver.Converged && run.Best.F < 0 {
			t.Errorf("%q: converged at %v, on the branch along which f falls without limit", settings, run.Best.X)
		}
	}
}

func TestABarrierLostInOverflowClaimsNoSolutionThere(t *testing.T) {
	if run := solve(t, "min z|s.t.|10^z >= 2e-7|z >= -20", "method=barrier"); run.Status == solver.Converged {
		near(t, "z", run.Best.F, math.Log10(2e-7), 1e-6)
	}
}

func TestStep2LeavesTheTipOfARoot(t *testing.T) {
	// Along 2L = 3K, φ = √24·u + (10 − u)² for u = √(LK).
	run := solve(t, "min 2L + 3K|s.t.|L^0.5*K^0.5 >= 10", "method=quadratic")
	near(t, "φ at k = 0", run.Iterations[0].Merit, 10*math.Sqrt(24)-6, 1e-9)
}
