package examples_test

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"gonum.org/v1/gonum/floats"
)

func load(t *testing.T, name string) *nlp.File {
	t.Helper()
	f, err := examples.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func solve(t *testing.T, f *nlp.File, preset string) *solver.Run {
	t.Helper()
	params, err := f.Params(preset)
	if err != nil {
		t.Fatal(err)
	}
	run, err := solver.Solve(t.Context(), f.Problem, params)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func TestEveryFileIsListed(t *testing.T) {
	entries, err := os.ReadDir("problems")
	if err != nil || len(entries) != len(examples.Names()) {
		t.Errorf("%d files, %d names, %v", len(entries), len(examples.Names()), err)
	}
	if _, err := examples.Load("3.5"); err == nil || !strings.Contains(err.Error(), "3.4, line") {
		t.Errorf("got %v", err)
	}
}

func TestStatedOptimaHoldToFullPrecision(t *testing.T) {
	for _, name := range examples.Names() {
		f := load(t, name)
		if f.Description == "" || len(f.Notes) > 0 || (f.Optimum == nil) != (name == "infeasible") {
			t.Errorf("%s: description %q, notes %q, optimum %v", name, f.Description, f.Notes, f.Optimum)
		}
		if f.Optimum == nil || f.Optimum.X == nil {
			continue
		}
		if at := f.Problem.At(f.Optimum.X); math.Abs(at.F-f.Optimum.F) > 2e-14 || at.Violation() > 4e-15 {
			t.Errorf("%s: f = %v and violation %v at the optimum", name, at.F, at.Violation())
		}
	}
}

func TestPresetsOfThePaper(t *testing.T) {
	for name, want := range map[string][]string{
		"3.1": {"table3", "table1", "table2"}, "3.2": {"table6", "table4", "table5"},
		"3.3": {"table9", "table7", "table8"}, "3.4": {"table10c", "table10a", "table10b"},
	} {
		f, tolerance := load(t, name), 1e-9
		if name == "3.4" {
			tolerance = 5e-5 // its tol is 1e-6
		}
		for i, v := range []float64{2.0 / 3, 1.0 / 3, 0.5} {
			if preset := f.Presets[i]; preset.Name != want[i] || preset.Params.V != v {
				t.Errorf("%s: preset %d is %s with v = %v", name, i, preset.Name, preset.Params.V)
			}
			if run := solve(t, f, want[i]); run.Status != solver.Converged || math.Abs(run.Best.F-f.Optimum.F) > tolerance {
				t.Errorf("%s: %s with f = %v", want[i], run.Status, run.Best.F)
			}
		}
	}
}

func TestExamplesWithConstants(t *testing.T) {
	for _, name := range []string{"budget", "chain", "portfolio"} {
		f := load(t, name)
		if run := solve(t, f, ""); run.Status != solver.Converged || math.Abs(run.Best.F-f.Optimum.F) > 1e-7 {
			t.Errorf("%s: %s with f = %v", name, run.Status, run.Best.F)
		}
	}
	richer, err := load(t, "budget").Set("budget=20")
	if err != nil {
		t.Fatal(err)
	}
	if run := solve(t, richer, ""); richer.Optimum.F != 10 || math.Abs(run.Best.F-10) > 1e-7 || math.Abs(run.Multipliers[0]-0.25) > 1e-6 {
		t.Errorf("with a budget of 20, f = %v and the multiplier is %v", run.Best.F, run.Multipliers)
	}
}

func TestComplementarityNeedsOrderOneHalf(t *testing.T) {
	problem := load(t, "complementarity").Problem
	for _, c := range []struct {
		method solver.Method
		q, x   float64
	}{{solver.L1, 10, 1.0 / 12}, {solver.L1, 1e4, 1 / (1e4 + 2)}, {solver.LowerOrder, 3.1, 0}} {
		params := solver.Defaults()
		params.Method, params.Q, params.V, params.Search = c.method, c.q, 0.5, solver.Global
		run, err := solver.Minimize(t.Context(), problem, params)
		if err != nil || math.Abs(run.Iterations[0].X[0]-c.x) > 1e-7 {
			t.Errorf("%s at q = %g: %v, %v", c.method, c.q, run.Iterations[0].X, err)
		}
	}
}

func TestDescriptionsAreTrue(t *testing.T) {
	for name, multipliers := range map[string][]float64{
		"line": {2}, "rosenbrock": {0.1214966}, "circle": {0.5}, "can": {2 * math.Cbrt(2*math.Pi), 0, 0}, "rosen-suzuki": {2, 1, 0},
	} {
		f := load(t, name)
		run := solve(t, f, "")
		if run.Status != solver.Converged || !floats.EqualApprox(run.Best.X, f.Optimum.X, 1e-6) ||
			!floats.EqualApprox(f.Problem.FoldMultipliers(run.Multipliers), multipliers, 1e-5) {
			t.Errorf("%s: %s at %v with the multipliers %v", name, run.Status, run.Best.X, run.Multipliers)
		}
	}
	if first := solve(t, load(t, "rosenbrock"), "").Iterations[0]; len(first.Path) < 8 {
		t.Errorf("rosenbrock: the first inner path has only %d points", len(first.Path))
	}
	cusp := solve(t, load(t, "cusp"), "")
	early, late := cusp.Iterations[1], cusp.Iterations[len(cusp.Iterations)-2]
	if !slices.ContainsFunc(cusp.Multipliers, math.IsNaN) || !(late.Multipliers[0] > 100*early.Multipliers[0]) {
		t.Errorf("cusp: the multipliers go from %v to %v and end as %v", early.Multipliers, late.Multipliers, cusp.Multipliers)
	}
	if run := solve(t, load(t, "infeasible"), ""); run.Status != solver.Infeasible {
		t.Errorf("infeasible: %s", run.Status)
	}
}
