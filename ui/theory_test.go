package ui

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/exp/golden"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// goldenBodies compares the screen's own area, without the bars around it, at two
// sizes. Of each match of unsteady it keeps only the groups, since rounding errors
// differ between machines.
func goldenBodies(t *testing.T, line, unsteady string, keys ...string) {
	for _, size := range []widget.Size{{W: 80, H: 24}, {W: 120, H: 36}} {
		t.Run(fmt.Sprintf("%dx%d", size.W, size.H), func(t *testing.T) {
			d := explore(t, line).resize(size.W, size.H).press(keys...)
			body := d.regions().body
			text := strings.Join(strings.Split(d.frame(), "\n")[body.Y:body.Y+body.H], "\n") + "\n"
			golden.RequireEqual(t, []byte(regexp.MustCompile(unsteady).ReplaceAllString(text, "${1}${2}(rounding)")))
		})
	}
}

func TestGoldenTheory(t *testing.T) {
	goldenBodies(t, "3.1 --screen theory --v 1/3 --k 1", `(Theorem [12]\.[12] +[?✗]+ holds  ).{10}`, "g", "g", "g")
}

func TestTheoryFollowsStepsAndSliders(t *testing.T) {
	d := explore(t, "3.1 --screen theory").shows("5/(v+2)·m·q·ε^v", "Press n").hides("holds")
	d.press("n", "n").shows("k = 1, q = 0.2", "0.00159", "0.00323", "g1          5.649  7.97e-4      50.1")
	d.press("g", "g", "g").shows("✗???? fails", "q is still too small", "✗ not met  q > q*")
	d.press("n").shows("????? holds").press("b").shows("✗???? fails")
	d.press("g", "g").shows("For v > 1/2").press("enter", "1/3", "enter").shows("For v ≤ 1/2")
	d.press("r").shows("For v ≤ 1/2", "Press n")
}

func TestTheoryKeepsItsNumbersUntilTheNextAreThere(t *testing.T) {
	d := explore(t, "3.1 --screen theory --k 1").rush("b").isAt(0).shows("k = 1, q = 0.2", "0.00159")
	d.rush("n", "n", "n", "b").settle().shows("k = 2, q = 4")
}

func TestTheoryAtTheSolution(t *testing.T) {
	d := explore(t, "3.1 --screen theory --k end").press("G").shows("I⁰    g_i = 0  g1, g2", "I⁻    g_i < 0  g3, g4")
	d.press("G").shows("strict local solution").press("G").shows("λ = 0.5", "0.333333     0.666667")
	d.press("tab", "up", "up", "up").shows("? unknown  x_ε is a global minimizer")
	d.click(d.find("Theorem 1.2")).shows("The minimizer x_ε at q")
	d.press("tab", "tab").shows("a minimizer of φ at the same q").press("g").shows("min φ − min φ_ε")
}

func TestTheoryWhereItDoesNotApply(t *testing.T) {
	explore(t, "3.4 --screen theory --q 0.1 --k 0").press("g").shows("This step ran away", "no minimizer to compare").hides("to x*")
	explore(t, "3.1 --screen theory --method barrier --k 1").shows("method is barrier").press("G").shows("g1 to g4").hides("I_ε")
	explore(t, "cusp --screen theory --k end").press("G", "G", "G").shows("λ → 0")
	theoryOf(t, "min sqrt(-1 - x^2)\nx >= 0").shows("no iteration to check")
	theoryOf(t, "min (x-1)^2").press("g", "g", "g").shows("f* is not known")
}

func theoryOf(t *testing.T, source string) *driver {
	t.Helper()
	file, err := nlp.Parse("test", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	return drive(t, Options{File: file, Params: solver.Defaults(), Screen: "theory", K: 0}, colourless)
}

func TestTheoryWithAThousandConstraints(t *testing.T) {
	source := "min (x-2)^2\nsubject to\nx <= 1\n"
	for i := 1; i < 1000; i++ {
		source += fmt.Sprintf("x <= %d\n", 10+i)
	}
	theoryOf(t, source).shows("m = 1000", "The share is 0 for g2 to g1000.").press("G").shows("g_i < 0  g2 to g1000").sound()
}

func TestEveryResultOfEveryExampleIsSound(t *testing.T) {
	t.Parallel()
	sizes := []widget.Size{{W: 72, H: 18}, {W: 80, H: 24}, {W: 120, H: 36}, {W: 200, H: 60}}
	for i, name := range examples.Names() {
		for j, method := range []solver.Method{solver.Smoothed, solver.Methods()[i%len(solver.Methods())]} {
			line := fmt.Sprintf("%s --screen theory --search local --max-outer 8 --method %s --k end", name, method)
			size := sizes[(i+j)%len(sizes)]
			d := drive(t, optionsFor(t, line), theme.Options{ASCII: i%2 == 0}).resize(size.W, size.H)
			for range theoryTopics {
				d.press("g").hides("NaN").hides("%!").hides("failed").sound()
			}
		}
	}
}

func TestTheoryOnALowScreen(t *testing.T) {
	d := explore(t, "3.1 --screen theory --k 1").resize(80, 18).shows("Thm 1.1", "Sets", "tol", "0.00323")
	d.click(d.find("Def 1.1")).shows("x_k is not ε_k-feasible")
}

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
		if got := ansi.Strip(inequalityGauge(theme.New(colourless), &q, 15, 0)); got != want {
			t.Errorf("%+v is %q, want %q", q, got, want)
		}
	}
	if digits := gaugeDigits(&solver.Inequality{Value: 1.00002, High: 1, Holds: solver.NotMet}); digits != 6 {
		t.Errorf("1.00002 above 1 gets %d digits", digits)
	}
}
