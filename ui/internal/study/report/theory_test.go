package report_test

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
)

func checkedAtEnd(t *testing.T, name string, method solver.Method) *report.Checked {
	t.Helper()
	file, err := examples.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	params, _ := file.Params("")
	params.Method = method
	run, err := solver.Solve(t.Context(), file.Problem, params)
	if err != nil {
		t.Fatal(err)
	}
	checked, err := report.Check(t.Context(), file, run, len(run.Iterations)-1)
	if err != nil {
		t.Fatal(err)
	}
	return checked
}

func TestTheoryJSON(t *testing.T) {
	text, err := json.Marshal(checkedAtEnd(t, "3.1", solver.Smoothed).JSON())
	if err != nil {
		t.Fatal(err)
	}
	var got struct {
		Checks      map[string]struct{ Inequality struct{ Truth string } }
		Lambda      float64
		Constraints []struct{ U, Multiplier float64 }
		Minimizers  []struct{ Eps float64 }
		Sets        struct{ Zero, Negative []string } `json:"index_sets"`
	}
	if err := json.Unmarshal(text, &got); err != nil {
		t.Fatal(err)
	}
	for _, key := range strings.Fields("theorem_1_1 theorem_1_2 theorem_1_3 corollary_1_1 definition_1_1 theorem_1_4 theorem_2_1 second_order") {
		if truth := got.Checks[key].Inequality.Truth; truth != "met" {
			t.Errorf("%s is %q", key, truth)
		}
	}
	g2 := got.Constraints[1]
	if math.Abs(got.Lambda-0.5)+math.Abs(g2.U-1.0/3)+math.Abs(g2.Multiplier-2.0/3) > 1e-6 || got.Minimizers[len(got.Minimizers)-1].Eps != 0 ||
		!slices.Equal(got.Sets.Zero, []string{"g1", "g2"}) || !slices.Equal(got.Sets.Negative, []string{"g3", "g4"}) {
		t.Errorf("got %+v", got)
	}
}

func TestTheoryTablesInEveryFormat(t *testing.T) {
	for _, method := range []solver.Method{solver.Smoothed, solver.AugLag} {
		checked := checkedAtEnd(t, "3.4", method)
		for _, format := range []report.Format{report.Plain, report.CSV, report.Markdown, report.LaTeX} {
			var out strings.Builder
			if err := report.WriteTables(&out, format, checked.Tables()...); err != nil {
				t.Fatal(err)
			}
			text := out.String()
			hasShares := strings.Contains(text, "share of the gap")
			if !strings.Contains(text, "Theorem 2.1") || format != report.CSV && hasShares != (method == solver.Smoothed) {
				t.Errorf("%s as %s:\n%s", method, format, text)
			}
		}
	}
}

func TestEachResultHasOneFinding(t *testing.T) {
	checked := checkedAtEnd(t, "3.4", solver.Smoothed)
	var got []report.Outcome
	for _, check := range checked.Checks() {
		got = append(got, checked.Finding(check).Outcome)
	}
	const void = report.NotApply // f is linear, so φ has no global minimizer
	if want := []report.Outcome{report.Holds, void, void, void, report.Yes, void, void, report.No}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if text := report.Measured(&solver.Inequality{Value: 1.00002, High: 1, Holds: solver.NotMet}); text != "1.00002" {
		t.Errorf("a value just above its limit 1 is written %s", text)
	}
}

func TestASmallValueUnderAWideBoundIsNotCalledZero(t *testing.T) {
	if got := report.Measured(&solver.Inequality{Value: 2e-6, High: 4e4, Holds: solver.Met}); got != "2e-6" {
		t.Errorf("2e-6 is written as %s", got)
	}
}
