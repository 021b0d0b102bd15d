package solver_test

import (
	"math"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

// open returns a built-in example, or else parses the text, in which "|" ends a line.
func open(tb testing.TB, problem string) *nlp.File {
	tb.Helper()
	file, err := examples.Load(problem)
	if strings.Contains(problem, " ") {
		file, err = nlp.Parse("test.nlp", []byte(strings.ReplaceAll(problem, "|", "\n")))
	}
	if err != nil {
		tb.Fatal(err)
	}
	return file
}

// settings applies words such as "v=1/3 search=global" to the file's first
// preset. The word "preset=NAME" must come first.
func settings(tb testing.TB, file *nlp.File, words string) solver.Params {
	tb.Helper()
	params, err := file.Params("")
	for word := range strings.FieldsSeq(words) {
		if name, value, _ := strings.Cut(word, "="); name == "preset" {
			params, err = file.Params(value)
		} else {
			err = nlp.Set(&params, name, value)
		}
		if err != nil {
			break
		}
	}
	if err != nil {
		tb.Fatal(err)
	}
	return params
}

func solveWith(tb testing.TB, p *solver.Problem, params solver.Params) *solver.Run {
	tb.Helper()
	run, err := solver.Solve(tb.Context(), p, params)
	if err != nil {
		tb.Fatal(err)
	}
	return run
}

func solve(tb testing.TB, problem, words string) *solver.Run {
	tb.Helper()
	file := open(tb, problem)
	return solveWith(tb, file.Problem, settings(tb, file, words))
}

func near(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		tb.Errorf("%s = %.12g, want %.12g ± %g", what, got, want, tolerance)
	}
}

func nearAll(tb testing.TB, what string, got, want []float64, tolerance float64) {
	tb.Helper()
	for i := range want {
		near(tb, what, got[i], want[i], tolerance)
	}
}

func ends(tb testing.TB, run *solver.Run, want solver.Status) {
	tb.Helper()
	if run.Status != want {
		tb.Fatalf("status %s (%s), want %s", run.Status, run.Message, want)
	}
}
