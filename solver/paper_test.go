package solver_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

var paperOptima = map[string]struct {
	f, tolerance float64
	multipliers  []float64
}{
	"3.1": {2, 1e-9, []float64{1.0 / 3, 2.0 / 3, 0, 0}},
	"3.2": {-44.2338366712, 1e-9, []float64{0.747417, 1.985719, 0}},
	"3.3": {1.8375477470, 1e-9, []float64{0, 1.73244, 0, 0, 0, 0}},
	"3.4": {117, 5e-5, nil},
}

func TestPresetsReachTheOptima(t *testing.T) {
	count := 0
	for name, want := range paperOptima {
		file := open(t, name)
		for _, preset := range file.Presets {
			count++
			t.Run(preset.Name, func(t *testing.T) {
				run := solveWith(t, file.Problem, preset.Params)
				ends(t, run, solver.Converged)
				near(t, "f", run.Best.F, want.f, want.tolerance)
				nearAll(t, "multiplier", run.Multipliers, want.multipliers, 1e-5)

				params := preset.Params
				params.Tol = 1e-8
				nearAll(t, "multiplier at tol = 1e-8", solveWith(t, file.Problem, params).Multipliers, want.multipliers, 1e-5)
			})
		}
	}
	if count != 12 {
		t.Errorf("%d presets, want 12", count)
	}
}

// The other published rows are not minimizers of φ.
func TestPublishedRowsAreReproduced(t *testing.T) {
	for _, table := range []struct {
		example, preset string
		rows            [][]float64
	}{
		{"3.1", "table1", [][]float64{{2.996704, 1.996741}, {2.931383, 1.932444}}},
		{"3.1", "table2", [][]float64{{2.993250, 1.993579}, {2.858075, 1.865501}}},
		{"3.1", "table3", [][]float64{{2.987660, 1.988704}, {2.743870, 1.766386}}},
		{"3.3", "table7", [][]float64{{0.003100, 0.004269}}},
		{"3.3", "table8", [][]float64{{0.000562, 0.000772}, {0.001728, 0.002382}, {0.005178, 0.007165}}},
		{"3.3", "table9", [][]float64{{0.008104, 0.011597}}},
	} {
		run := solve(t, table.example, "preset="+table.preset+" search=local")
		for k, x := range table.rows {
			nearAll(t, table.preset+" x", run.Iterations[k].X, x, 2e-4)
		}
	}
}

func randomParams(random *rand.Rand) solver.Params {
	params := solver.Defaults()
	params.V = 0.1 + 0.85*random.Float64()
	params.Q, params.Eps = logUniform(random, 0.01, 1000), logUniform(random, 1e-4, 1)
	params.Eta, params.N = logUniform(random, 0.01, 0.5), logUniform(random, 2, 20)
	return params
}

func TestRandomSettingsConverge(t *testing.T) {
	for name, draws := range map[string]int{"3.1": 500, "3.2": 500, "3.3": 20, "3.4": 500} {
		problem, want, random := open(t, name).Problem, paperOptima[name].f, rand.New(rand.NewPCG(2, 1))
		for range draws {
			params := randomParams(random)
			if name == "3.3" {
				params.Search = solver.Global
			}
			if run := solveWith(t, problem, params); run.Status != solver.Converged || math.Abs(run.Best.F-want) > 1e-5*math.Abs(want) {
				t.Errorf("%s with %+v: %s at f = %v", name, params, run.Status, run.Best.F)
			}
		}
	}
}

// No point near x_k has a lower φ_k, also where a dip holds x.
func TestEachIterateMinimizesPhi(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 1))
	for _, name := range []string{"3.1", "3.2", "3.4", "min (x-1)^2 + y^2|s.t.|x <= 0.9999|x + y <= 0.99"} {
		problem := open(t, name).Problem
		for range 40 {
			run := solveWith(t, problem, randomParams(random))
			for _, it := range run.Iterations {
				for probe := 0; probe < 10 && !it.RanAway; probe++ {
					x := slices.Clone(it.X)
					for j := range x {
						x[j] += 1e-3 * it.Eps * random.NormFloat64()
					}
					p := problem.At(x)
					if phi := run.Merit(it.K).Value(p.F, p.G); phi < it.Merit-1e-7*max(1, math.Abs(it.Merit)) {
						t.Fatalf("%s with %+v: φ_%d is %v at x_k and %v beside it", name, run.Params, it.K, it.Merit, phi)
					}
				}
			}
		}
	}
}

func TestForSmallVTheRunWaitsForEpsToFallBelowTol(t *testing.T) {
	for _, preset := range []string{"table1", "table2"} {
		run := solve(t, "3.1", "preset="+preset)
		for _, it := range run.Iterations[:len(run.Iterations)-1] {
			if it.Violation() < 0.9*it.Eps {
				t.Errorf("%s, k = %d: violation %g is below ε = %g", preset, it.K, it.Violation(), it.Eps)
			}
		}
		if eps := run.Iterations[len(run.Iterations)-1].Eps; eps > run.Params.Tol {
			t.Errorf("%s stopped at ε = %g", preset, eps)
		}
	}
}

func TestRunawayKeepsXAndEpsAndRaisesQ(t *testing.T) {
	run := solve(t, "3.4", "q=0.1 N=10")
	first, second := run.Iterations[0], run.Iterations[1]
	if !first.RanAway || !slices.Equal(first.X, run.Start.X) || second.Eps != first.Eps || second.Q != 1 {
		t.Errorf("first rows: %+v, then q = %g and ε = %g", first.Point, second.Q, second.Eps)
	}
	ends(t, run, solver.Converged)
}

func TestLocalSearchIsTrappedOnExample33(t *testing.T) {
	near(t, "f", solve(t, "3.3", "search=local").Best.F, 1.9827, 1e-4)
}

func TestBFGSFollowsThePaperAndThenStalls(t *testing.T) {
	run := solve(t, "3.1", "inner=bfgs")
	nearAll(t, "x_1", run.Iterations[1].X, []float64{2.743870, 1.766386}, 2e-4)
	ends(t, run, solver.Stalled)
	if run.Best.Violation() > run.Params.Tol || run.Best.F < 2+1e-5 {
		t.Errorf("stalled at %+v, want a feasible point above f*", run.Best)
	}
}
