package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/penaltylab/penaltylab/solver"
)

func hasNote(notes solver.Notes, kind solver.NoteKind) bool {
	_, ok := notes.Find(kind)
	return ok
}

// inUnits multiplies f and each constraint by a power of ten between 1e-8 and 1e8,
// and measures each variable in a unit between 1e-3 and 1e3, which it returns.
func inUnits(p *solver.Problem, random *rand.Rand) (*solver.Problem, []float64) {
	unit, start := make([]float64, len(p.Start)), make([]float64, len(p.Start))
	for j := range unit {
		unit[j] = math.Pow10(random.IntN(7) - 3)
		start[j] = p.Start[j] / unit[j]
	}
	original := func(x []float64) []float64 { return floats.MulTo(make([]float64, len(x)), x, unit) }
	convert := func(f solver.Function) solver.Function {
		factor := math.Pow10(random.IntN(17) - 8)
		return solver.Function{
			Linear: f.Linear,
			Value:  func(x []float64) float64 { return factor * f.Value(original(x)) },
			Gradient: func(grad, x []float64) {
				f.Gradient(grad, original(x))
				floats.Mul(grad, unit)
				floats.Scale(factor, grad)
			},
			AddHessian: func(hess *mat.SymDense, weight float64, x []float64) {
				own := mat.NewSymDense(len(x), nil)
				f.AddHessian(own, weight*factor, original(x))
				for j := range x {
					for k := j; k < len(x); k++ {
						hess.SetSym(j, k, hess.At(j, k)+own.At(j, k)*unit[j]*unit[k])
					}
				}
			},
		}
	}
	scaled := &solver.Problem{Objective: convert(p.Objective), Maximize: p.Maximize, Start: start}
	for _, c := range p.Constraints {
		scaled.Constraints = append(scaled.Constraints, solver.Constraint{Function: convert(c.Function), Equality: c.Equality})
	}
	return scaled, unit
}

func TestVerdictsHoldInAnyUnits(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 1))
	for _, name := range []string{"3.1", "3.2", "3.4", "circle", "line", "can", "rosenbrock", "infeasible"} {
		problem := open(t, name).Problem
		want := solveWith(t, problem, solver.Defaults())
		for draw := range 12 {
			scaled, unit := inUnits(problem, random)
			run := solveWith(t, scaled, solver.Defaults())
			if run.Status != want.Status {
				t.Errorf("%s, draw %d: %s (%s), want %s", name, draw, run.Status, run.Message, want.Status)
			} else if run.Status == solver.Converged {
				at := problem.At(floats.MulTo(unit, unit, run.Best.X))
				near(t, fmt.Sprintf("%s, draw %d: f", name, draw), at.F, want.Best.F, 1e-5*max(1, math.Abs(want.Best.F)))
			}
		}
	}
}

func TestARunGoesOnWhileABoundaryIsFar(t *testing.T) {
	for _, c := range []struct {
		problem, settings string
		f                 float64
	}{
		{"min x^2 + 2*y^2|s.t.|1e-9*(x + y) = 3e-9", "", 6},
		{"min x^2 + 2*y^2|s.t.|1e-9*(x + y) = 3e-9", "method=auglag", 6},
		{"min x^2|s.t.|1e-9*x >= 1e-9", "", 1},
		{"min z|s.t.|10^z >= 1e-12|z >= -20", "", -12},
		{"min x|s.t.|x >= 1e-12", "", 1e-12},
		{"max x|s.t.|x <= 1e-12", "", 1e-12},
		{"min x + y|s.t.|x^2 + y^2 <= 2e-30", "", -2e-15},
		{"min -log10(h)|s.t.|h*w = 1e-14|w - h = 1e-5|h, w >= 0", "", 9.0000434},
		{"min -log10(h)|s.t.|a*h = 1e-13*b|a = 0.1|b = 1", "", 12},
		{"max y|s.t.|y = 1e-12*x|x <= 1", "", 1e-12},
		{"min 1e-9*((x-1)^2 + y^2)|s.t.|x + y <= 0|start x=-1, y=-1", "method=barrier", 5e-10},
		{"min 1e6*x|s.t.|1/x <= 1e6|x >= 0", "", 1},
	} {
		t.Run(c.problem, func(t *testing.T) {
			run := solve(t, c.problem, c.settings)
			ends(t, run, solver.Converged)
			near(t, "f", run.Best.F, c.f, 1e-6*math.Abs(c.f))
			if !hasNote(run.Notes, solver.NoteBoundaryFar) || len(run.Notes) > 2 || hasNote(run.Notes, solver.NoteEdge) || math.IsNaN(run.Multipliers[0]) {
				t.Errorf("notes %v, multipliers %v", run.Notes, run.Multipliers)
			}
			for _, it := range run.Iterations[:len(run.Iterations)-1] {
				if c.settings == "" && !it.RanAway && it.Violation() <= run.Params.Tol && !hasNote(it.Notes, solver.NoteBoundaryFar) {
					t.Errorf("k = %d is within tol, and does not say why the run goes on", it.K)
				}
			}
		})
	}
}

func TestAnOrdinaryRunStopsWhereThePaperDoes(t *testing.T) {
	for _, problem := range []string{"3.1", "3.2", "3.4", "circle", "line", "min x|s.t.|x >= 0", "min x + (y-1)^2|s.t.|x >= 0|x + y <= 3"} {
		if run := solve(t, problem, ""); hasNote(run.Notes, solver.NoteBoundaryFar) || hasNote(run.Notes, solver.NoteBetterPoint) {
			t.Errorf("%s: %s", problem, run.Message)
		}
	}
}

func TestMultipliersExistInAnyUnits(t *testing.T) {
	for problem, want := range map[string]float64{
		"min z|s.t.|10^z >= 2e-7|z >= -20":         1 / (2e-7 * math.Ln10),
		"min x + y|s.t.|x^2 + y^2 <= 1e-9":         1 / math.Sqrt(2e-9),
		"min x + y|s.t.|(x-1)^2 + (y-1)^2 <= 1e-9": 1 / math.Sqrt(2e-9),
		"min x^2 + y|s.t.|y >= 1|x^2 <= 0":         1,
	} {
		near(t, problem, solve(t, problem, "").Multipliers[0], want, 1e-3*want)
	}
}

func TestMultipliersThatAreNotUniqueAreNamed(t *testing.T) {
	for problem, names := range map[string]string{
		"max x + y|s.t.|x <= 1|y <= 1|x + y <= 2":                  "g1, g2 and g3",
		"max x + y|s.t.|1e-6*x <= 1e-6|y <= 1|1e6*(x + y) <= 2e6":  "g1, g2 and g3",
		"min x^2 + y^2 + z|s.t.|z >= 1|x + y = 1|2x + 2y = 2":      "g2 and g3",
		"min (x-3)^2|s.t.|1 <= x <= 1":                             "g1 and g2",
		"max x|s.t.|x <= 1|y <= 1|x + y <= 2|y >= 0|start x=0,y=1": "",
		"max x + 1.001*y|s.t.|x + y <= 2|x + 1.002*y <= 2.002":     "",
		"3.1": "",
	} {
		text, said := solve(t, problem, "").Notes.Find(solver.NoteManyMultipliers)
		if said != (names != "") || !strings.Contains(text, names) {
			t.Errorf("%s: note %q, want one that names %q", problem, text, names)
		}
	}
}

func TestAMinimumIsClaimedOnlyWithEvidence(t *testing.T) {
	for problem, proven := range map[string]bool{
		"rosenbrock":                        true,
		"3.3":                               true,
		"min sin(x) + 1e7*y^2":              true,
		"min x^4 + y^2 + sin(x)^6":          false,
		"min (x*y - 1)^2|start x=2, y=1":    false,
		"min x*y|s.t.|x, y >= 0|x + y <= 1": false,
	} {
		run := solve(t, problem, "")
		ends(t, run, solver.Converged)
		if strings.Contains(run.Message, ": a local minimum") != proven || hasNote(run.Notes, solver.NoteDegenerate) == proven {
			t.Errorf("%s: %s", problem, run.Message)
		}
	}
}

func TestAReplacedStartIsTold(t *testing.T) {
	for problem, replaced := range map[string]bool{"min (exp(400*b) - 0.5)^2|start b=1": true, "min x - log(x)": true, "min x - log(x)|start x=3": false} {
		run := solve(t, problem, "")
		if hasNote(run.Iterations[0].Notes, solver.NoteStartReplaced) != replaced || strings.Contains(run.Message, "instead") != replaced {
			t.Errorf("%s: %s", problem, run.Message)
		}
	}
}
