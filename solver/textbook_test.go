package solver_test

import (
	"math"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

func TestBazaraaSheraliAndShetty(t *testing.T) {
	for _, inner := range []string{"inner=newton", "inner=bfgs"} {
		outer := solve(t, "bazaraa", inner)
		ends(t, outer, solver.ScheduleDone)
		nearAll(t, "x at q = 0.1", outer.Iterations[0].X, []float64{1.4539, 0.7608}, 5e-5)
		nearAll(t, "x at q = 1000", outer.Iterations[4].X, []float64{0.9461, 0.8934}, 5e-5)
		for k, it := range outer.Iterations {
			h := it.X[0]*it.X[0] - it.X[1]
			near(t, "q", it.Q, math.Pow(10, float64(k-1)), 1e-15)
			near(t, "sum", outer.Merit(k).Sum(it.G), h*h, 1e-12)
			near(t, "penalty", it.Penalty, it.Q*h*h, 1e-12)
		}
		first := solve(t, "bazaraa-barrier", inner).Iterations[0]
		nearAll(t, "the barrier's x at q = 0.1", first.X, []float64{0.7079, 1.5315}, 5e-5)
		near(t, "its penalty", first.Penalty, -10/first.G[0], 1e-12)
	}
}

func TestThePenaltyIsWhatIsAddedToF(t *testing.T) {
	for _, method := range solver.Methods() {
		for _, it := range solve(t, "3.1", "max-outer=4 method="+string(method)).Iterations {
			near(t, string(method), it.F+it.Penalty, it.Merit, 1e-12)
		}
	}
	it := solve(t, "max -x^2|st x >= 1", "method=quadratic").Iterations[0]
	near(t, "when maximizing", it.Penalty, 0.25, 1e-12)
}

func TestASchedule(t *testing.T) {
	// The start is feasible, and no row is. The answer is still the last row.
	run := solve(t, "min x^2|st x >= 1|start x = 2", "method=quadratic schedule=3,1,1,1/3")
	ends(t, run, solver.ScheduleDone)
	for k, q := range []float64{3, 1, 1, 1.0 / 3} {
		near(t, "x", run.Iterations[k].X[0], q/(1+q), 1e-12)
	}
	near(t, "the answer", run.Best.X[0], 0.25, 1e-12)

	exact := solve(t, "line", "method=l1 schedule=1,3,9")
	if ends(t, exact, solver.Converged); len(exact.Iterations) != 2 {
		t.Errorf("went on for %d iterations after the solution", len(exact.Iterations)-2)
	}
	ends(t, solve(t, "line", "method=quadratic schedule=1,2,3 max-outer=2"), solver.IterationLimit)
	ends(t, solve(t, "line", "method=quadratic schedule=1,2 max-outer=2"), solver.ScheduleDone)
	ends(t, solve(t, "bazaraa", "N=10"), solver.Converged) // N drops the preset's schedule
}

func TestAFixedWeight(t *testing.T) {
	run := solve(t, "bazaraa", "preset=auglag")
	ends(t, run, solver.Converged)
	if last := run.Iterations[len(run.Iterations)-1]; last.Q != 10 || !strings.Contains(run.Message, "N > 1") {
		t.Errorf("ended at q = %g with %q", last.Q, run.Message)
	}
	ends(t, solve(t, "line", "method=quadratic N=1"), solver.IterationLimit)
}

func TestBarriersFindTheirStart(t *testing.T) {
	for _, method := range []string{"method=barrier", "method=inverse-barrier"} {
		for problem, f := range map[string]float64{
			"min x^2 + y^2|st x + y >= 2|start x = 0, y = 0":           2,
			"min x^2|st x >= 1|start x = 1":                            1, // on the boundary
			"min x|st 1 <= x <= 1 + 1e-9|start x = 50":                 1,
			"min x^2 + 2*y^2|st x^2 + y^2 >= 1|start x = 0, y = 0":     1, // where ∇g = 0
			"min x|st log(x) >= 1|start x = -3":                        math.E,
			"min x + y|st (x-40)^2 + (y-30)^2 <= 2|start x = 0, y = 0": 68,
		} {
			run := solve(t, problem, method)
			ends(t, run, solver.Converged)
			near(t, method+" on "+problem, run.Best.F, f, 1e-7)
			if run.Entry == nil || run.Entry.G[0] >= 0 || !strings.Contains(run.Message, "strictly feasible") {
				t.Errorf("%s on %s: began at %v, and says %q", method, problem, run.Entry, run.Message)
			}
		}
		if run := solve(t, "line", method+" start=5"); run.Entry != nil {
			t.Errorf("%s left a good start for %v", method, run.Entry.X)
		}
		for problem, reason := range map[string]string{
			"circle": "equality", "infeasible": "no feasible point",
			"min x + y|st x + y <= 1|x + y >= 1": "g1 and g2 can be 0 but not negative",
			"min x|st x^2 <= 0|start x = 1":      "g1 can be 0",
		} {
			if run := solve(t, problem, method); run.Status != solver.Undefined || !strings.Contains(run.Message, reason) {
				t.Errorf("%s on %s: %s, %q", method, problem, run.Status, run.Message)
			}
		}
	}
}
