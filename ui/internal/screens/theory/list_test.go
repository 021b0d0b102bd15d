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

func TestGauge(t *testing.T) {
	th := theme.New(theme.Options{Profile: termenv.Ascii})
	for want, q := range map[string]solver.Inequality{
		"at least 0  ├──●──┤  at most 1": {Value: 0.5, High: 1, Holds: solver.Met},
		"at least 0  ├●────┤  at most 1": {Value: -1e-16, High: 1, Holds: solver.Met},
		"at least 0  ├─────┤● at most 1": {Value: 7, High: 1, Holds: solver.NotMet},
		"at least 0 ●├─────┤  at most 1": {Value: -7, High: 1, Holds: solver.NotMet},
		"at least 0  ├─────┤  at most 1": {Value: math.NaN(), High: 1, Holds: solver.Unknown},
	} {
		if got := ansi.Strip(gauge(th, &q, th.Text, 30)); got != want {
			t.Errorf("%+v is %q, want %q", q, got, want)
		}
	}
}
