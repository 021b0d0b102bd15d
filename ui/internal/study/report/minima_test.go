package report_test

import (
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
)

func TestOnlyAGlobalSearchListsMinima(t *testing.T) {
	file, err := nlp.Parse("wells.nlp", []byte("min (x^2 - 1)^2 + x/4"))
	if err != nil {
		t.Fatal(err)
	}
	for search, want := range map[solver.Search]int{solver.Local: 0, solver.Global: 2} {
		params := solver.Defaults()
		params.Search = search
		run, err := solver.Solve(t.Context(), file.Problem, params)
		if err != nil {
			t.Fatal(err)
		}
		if minima := report.NewRun(file, run, 0).Minima; len(minima) != want {
			t.Errorf("%s: JSON lists %v, want %d minima", search, minima, want)
		}
		var text strings.Builder
		if err := report.WriteRun(&text, report.Plain, file, run, 0, ""); err != nil || strings.Contains(text.String(), "0.2459") != (want > 0) {
			t.Errorf("%s: error %v, text\n%s", search, err, &text)
		}
	}
}
