package examples_test

import (
	"math"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
)

func TestTablesFitTheirPresets(t *testing.T) {
	tables, err := examples.Tables()
	if err != nil || len(tables) != 10 {
		t.Fatalf("%d tables: %v", len(tables), err)
	}
	for i, table := range tables {
		file, err := examples.Load(table.Example)
		if err != nil || table.Number != i+1 {
			t.Fatalf("table %d comes as number %d: %v", table.Number, i+1, err)
		}
		for _, row := range table.Rows {
			params, err := file.Params(row.Preset)
			if err != nil {
				t.Fatal(err)
			}
			q, eps := params.Q*math.Pow(params.N, float64(row.K)), params.Eps*math.Pow(params.Eta, float64(row.K))
			if math.Abs(row.Q/q-1) > 1e-12 || math.Abs(row.Eps/eps-1) > 1e-12 || len(row.X) != len(file.Problem.Start) {
				t.Errorf("table %d: %+v does not fit q = %g, ε = %g", table.Number, row, q, eps)
			}
		}
	}
}

func TestFiguresKnowTheirLastDigit(t *testing.T) {
	for figure, want := range map[examples.Figure]float64{"7.967210": 1e-6, "-68.85327": 1e-5, "5": 1, "1.870848e-7": 1e-13} {
		if got := figure.Unit(); math.Abs(got/want-1) > 1e-12 {
			t.Errorf("%s: unit %g, want %g", figure, got, want)
		}
	}
	if value := examples.Figure("").Value(); !math.IsNaN(value) {
		t.Errorf("an empty figure is %g", value)
	}
}
