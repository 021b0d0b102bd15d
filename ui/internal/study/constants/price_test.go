package constants

import (
	"math"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

func TestClosedForms(t *testing.T) {
	for text, want := range map[string]Price{
		"max x*y s.t. x + y <= a; start (1, 2)": {1.5, "g1"}, // f* = a²/4
		"min x^2 + y^2 s.t. x + y = a":          {3, "g1"},   // f* = a²/2
		"min x^2 s.t. a*x >= 6":                 {-8.0 / 3, ""},
		"min a*x^2 s.t. x >= a":                 {27, ""},
		"min x^2 s.t. x <= a":                   {0, ""},
	} {
		file, err := nlp.Parse("f", []byte("let a = 3\n"+text))
		if err != nil {
			t.Fatal(err)
		}
		run, err := solver.Solve(t.Context(), file.Problem, solver.Defaults())
		if err != nil {
			t.Fatal(err)
		}
		if got := PriceOf(file, "a", run.Best.X, run.Multipliers); !(math.Abs(got.Rate-want.Rate) < 1e-5) || got.Constraint != want.Constraint {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}
