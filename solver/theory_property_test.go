package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

// trial is one iteration of a run at random settings, with its checks.
type trial struct {
	run    *solver.Run
	k      int
	checks []solver.Check
}

func (c trial) String() string { return fmt.Sprintf("k = %d of %+v", c.k, c.run.Params) }

// tryAtRandom takes the inner solvers in turn, and every other time the last iteration.
func tryAtRandom(t *testing.T, random *rand.Rand, problem string, draw int) trial {
	t.Helper()
	file, params := open(t, problem), randomParams(random)
	params.Inner, params.Tol = solver.Inners()[draw%2], logUniform(random, 1e-15, 1e-6)
	run := solveWith(t, file.Problem, params)
	k, optimum := len(run.Iterations)-1, math.NaN()
	if draw/2%2 == 1 {
		k = random.IntN(k + 1)
	}
	if file.Optimum != nil {
		optimum = file.Optimum.F
	}
	return trial{run, k, checks(theory(t, run, k), optimum)}
}

// bowl writes a problem that meets all the paper's assumptions, in random units: a
// convex quadratic, with a plane and a ball that hold it at a known point. Its
// optimum is stated to four digits.
func bowl(random *rand.Rand) string {
	unit := func() float64 { return math.Pow10(random.IntN(7) - 3) }
	x, y := fmt.Sprintf("(%g*x)", unit()), fmt.Sprintf("(%g*y)", unit())
	// At x = y = 1, −∇f = (2a, 2b) is a positive mixture of the normals (1, 0) and (2, 2).
	scale, b := unit(), 0.1+random.Float64()
	a := b + 0.1 + random.Float64()
	return fmt.Sprintf("min %[1]g*((%[2]s - %[4]g)^2 + (%[3]s - %[5]g)^2)|s.t.|%[6]g*(%[2]s - 1) <= 0|%[7]g*(%[2]s^2 + %[3]s^2 - 2) <= 0|optimum %.4[8]g",
		scale, x, y, 1+a, 1+b, unit(), unit(), scale*(a*a+b*b))
}

const theoryDraws = 12

func TestAProvedResultFailsOnlyWithAHypothesisRefuted(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 1))
	problems := []string{
		"3.1", "3.2", "3.3", "3.4", "circle", "rosenbrock", "cusp", "can", "line", "infeasible",
		"max x*y|s.t.|x + y <= 2|x, y >= 0|optimum 1", "min abs(x - 1) + y^2|s.t.|x + y >= 3|optimum 1.75",
		"min x*log(x) + y^2|s.t.|x + y >= 2|start x=1, y=1", "min sqrt(x^2 + y^2) + x/2|s.t.|y <= 1|start x=1, y=1|optimum 0",
	}
	for range 6 {
		problems = append(problems, bowl(random))
	}
	failures := 0
	for _, problem := range problems {
		for draw := range theoryDraws {
			c := tryAtRandom(t, random, problem, draw)
			for _, check := range c.checks {
				proved := strings.HasPrefix(check.Name, "Theorem") || strings.HasPrefix(check.Name, "Corollary")
				if q := check.Inequality; proved && q != nil && q.Holds == solver.NotMet {
					failures++
					if _, refuted := check.Refuted(); !refuted {
						t.Errorf("%s, %v: %s fails with %+v", problem, c, check.Name, q)
					}
				}
				for _, h := range check.Hypotheses {
					if strings.Contains(h.Claim, "global") && h.Truth == solver.Met || h.Truth == solver.NotMet && h.Reason == "" {
						t.Errorf("%s, %v: %+v", problem, c, h)
					}
				}
			}
		}
	}
	if failures < 50 {
		t.Errorf("only %d inequalities failed, so the test shows little", failures)
	}
}

func TestNoTrueHypothesisIsRefuted(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 2))
	problems := []string{
		"3.1", "3.2", "line", "min 1e7*x^2 + y^2|s.t.|x + y >= -1|start x=1, y=1|optimum 0",
		"min sqrt(x^2 + x + 1) + x^2 + y^2|s.t.|y >= 1", "min abs(x)^3 + x^2 + max(y, 0)^3 + y^2|s.t.|x + y >= 1",
		"min x^2|s.t.|3*x >= sqrt(3)|optimum 0.333",
	}
	for range 12 {
		problems = append(problems, bowl(random))
	}
	for _, problem := range problems {
		for draw := range theoryDraws {
			c := tryAtRandom(t, random, problem, draw)
			it, p := c.run.Iterations[c.k], c.run.Params
			truths := []string{"Assumption", "(1.1)", "differentiable", "bounded"}
			if p.Inner == solver.Newton && !it.RanAway {
				truths = append(truths, "x_k minimizes")
			}
			// On these convex problems, a Newton run at a high wall ends at the lowest point.
			if p.Inner == solver.Newton && p.V > 0.5 && it.Q > 1e4*(1+math.Abs(c.run.Best.F)) && c.run.Status == solver.Converged && !strings.Contains(problem, "*x)") {
				truths = append(truths, "global", "q > q*")
			}
			for _, check := range c.checks {
				for _, h := range check.Hypotheses {
					for _, claim := range truths {
						if strings.Contains(h.Claim, claim) && h.Truth == solver.NotMet {
							t.Errorf("%s, %v: %s: %+v", problem, c, check.Name, h)
						}
					}
				}
				if q := check.Inequality; check.Name == "Condition (1.1)" && q != nil && q.Holds != solver.Met || strings.Contains(check.Remark, "is wrong") {
					t.Errorf("%s, %v: %+v, %+v", problem, c, check, q)
				}
			}
		}
	}
}
