package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

func TestGlobalSearchListsEachMinimumOnce(t *testing.T) {
	for problem, want := range map[string][]float64{
		"min (x^2 - 1)^2 + x/4|start x=1":           {-0.253791, 0.245963},
		"min (x^2 - 1)^2 + y^2":                     {0, 0},
		"min (x^2 - 1)^4 + 1":                       {1, 1},
		"min cos(x)|s.t.|0 <= x <= 18":              {-1, -1, -1},
		"max x^2|s.t.|-1 <= x <= 2":                 {4, 1},
		"min (x^2 + y^2 - 1)^2":                     {0}, // a valley
		"min x^3|s.t.|-1 <= x <= 1|start x=1":       {-1},
		"max exp(-((x-1)/0.03)^2)|s.t.|0 <= x <= 2": {1},
		"3.4":                     {117},
		"min x|s.t.|x^2 + 1 <= 0": {},
		"min -x^2 - 2y^2 - 3z^2|s.t.|x,y,z >= 0|x,y,z <= 1": {-6},
	} {
		minima := solve(t, problem, "search=global").Minima
		if len(minima) != len(want) {
			t.Errorf("%s: minima %v, want the values %v", problem, minima, want)
			continue
		}
		for i, m := range minima {
			if near(t, problem, m.F, want[i], 1e-5); m.Starts < 1 {
				t.Errorf("%s: no start led to %v", problem, m.X)
			}
		}
	}
}

func TestTheMinimaOfExample33(t *testing.T) {
	run, starts := solve(t, "3.3", "search=global"), 0
	for _, m := range run.Minima {
		starts += m.Starts
	}
	nearAll(t, "the first minimum", run.Minima[0].X, run.Best.X, 0)
	near(t, "the second minimum", run.Minima[1].F, 1.9827, 1e-4)
	if starts != 49 || !strings.Contains(run.Message, fmt.Sprintf("met %d local minima", len(run.Minima))) {
		t.Errorf("%d starts, want x⁰ and 48 more; message %q", starts, run.Message)
	}
	if local := solve(t, "3.3", "search=local"); local.Minima != nil {
		t.Errorf("a local search lists %v", local.Minima)
	}
}

func TestGlobalSearchIsNeverWorseThanLocal(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 1))
	for range 12 {
		// A well too narrow for any start but x⁰ to find, among ripples.
		x, y := 4*random.Float64(), 4*random.Float64()
		problem := fmt.Sprintf("min sin(%.1f*x)*cos(y) - 9/(1 + 1e6*((x-%.3f)^2 + (y-%.3f)^2))|s.t.|x^2 + y^2 <= 40|start x=%.3f, y=%.3f",
			1+4*random.Float64(), x, y, x+1e-3, y)
		for _, method := range []string{"method=smoothed", "method=l1", "method=barrier"} {
			local, global := solve(t, problem, method), solve(t, problem, method+" search=global")
			if ends(t, global, solver.Converged); global.Best.F > local.Best.F+1e-6*math.Abs(local.Best.F) {
				t.Errorf("%s with %s: global f = %v, local f = %v", problem, method, global.Best.F, local.Best.F)
			}
		}
	}
}

func TestGlobalSearchDoesNotHideATinyConflictBehindALargeX(t *testing.T) {
	for _, objective := range []string{"x^2 + y^2", "x^2", "x + y", "x*y"} {
		for _, more := range []string{"", "|x^2 + y^4 <= 9"} {
			problem := "min " + objective + "|s.t.|x + y >= 1e-10|x + y <= 0" + more
			local, global := solve(t, problem, ""), solve(t, problem, "search=global")
			if local.Status != solver.Infeasible && more == "" || global.Status != local.Status || local.Status == solver.Infeasible && len(global.Minima) > 0 {
				t.Errorf("%s: local search is %s, global search %s with the minima %v", problem, local.Status, global.Status, global.Minima)
			}
		}
	}
}

func TestGlobalSearchRepeatsOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	const problem = "min sin(3x) + sin(4y) + cos(5z) + x*y*z/9|s.t.|x^2 + y^2 + z^2 <= 4"
	var want string
	for _, cores := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(cores)
		run := solve(t, problem, "search=global")
		if got := fmt.Sprint(run.Iterations, run.Minima, run.Evaluations); cores == 1 {
			want = got
		} else if got != want {
			t.Errorf("the run on %d cores differs from that on one", cores)
		}
	}
}

func TestAPanicInAGlobalSearchReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "too far" {
			t.Errorf("recovered %v", cause)
		}
	}()
	f := func(x []float64) float64 {
		if x[0] > 5 {
			panic("too far")
		}
		return x[0] * x[0]
	}
	params := solver.Defaults()
	params.Search = solver.Global
	solveWith(t, &solver.Problem{Objective: solver.Function{Value: f}, Start: []float64{1}}, params)
}

func TestGlobalSearchIsAdvisedOnlyWithoutPlainConvexity(t *testing.T) {
	for problem, advised := range map[string]bool{"3.1": false, "3.2": false, "line": false, "rosenbrock": true, "circle": true} {
		if message := solve(t, problem, "").Message; strings.Contains(message, "use global search") != advised {
			t.Errorf("%s: %s", problem, message)
		}
	}
}

func TestStep2DoesNotClimbAtAKink(t *testing.T) {
	run := solve(t, "min abs(x) + y^2|s.t.|x + y >= 1", "q=1.18 start=0,0.429 max-outer=1")
	if before, after := run.Merit(0).Value(run.Start.F, run.Start.G), run.Iterations[0].Merit; after > before {
		t.Errorf("φ rose from %v to %v", before, after)
	}
}
