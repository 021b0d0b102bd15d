package theory

import (
	"math"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

func TestTopicsFollowTheChecks(t *testing.T) {
	results := solver.Statements(0.5)
	if len(results) != indexSetsTopic || len(cmdline.Results()) != len(theoryTopics) {
		t.Fatalf("%d results, with the names %v", len(results), cmdline.Results())
	}
	for i, result := range results {
		if result.Name != theoryTopics[i].name || result.Statement == "" {
			t.Errorf("%+v is listed as %s", result, theoryTopics[i].name)
		}
	}
}

func TestInequalityGauge(t *testing.T) {
	for want, q := range map[string]solver.Inequality{
		"0   ├━━●──┤   1": {Value: 0.5, High: 1, Holds: solver.Met},
		"0   ├●────┤   1": {Value: -1e-16, High: 1, Holds: solver.Met},
		"0   ├─────┤›● 1": {Value: 7, High: 1, Holds: solver.NotMet},
		"0 ●‹├─────┤   1": {Value: -7, High: 1, Holds: solver.NotMet},
		"0   ├─────┤   1": {Value: math.NaN(), High: 1, Holds: solver.Unknown},
		"0   ├━━━━●┤   ∞": {Value: math.Inf(1), High: math.Inf(1), Holds: solver.Met},
	} {
		if got := ansi.Strip(inequalityGauge(theme.New(theme.Options{Profile: termenv.Ascii}), &q, 15, 0)); got != want {
			t.Errorf("%+v is %q, want %q", q, got, want)
		}
	}
	if digits := gaugeDigits(&solver.Inequality{Value: 1.00002, High: 1, Holds: solver.NotMet}); digits != 6 {
		t.Errorf("1.00002 above 1 gets %d digits", digits)
	}
}
