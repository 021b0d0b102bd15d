package run_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestTheEssentialsAreVisibleTogether(t *testing.T) {
	uitest.Explore(t, "3.1 --k 1").Shows("2.7439", "1.7664", "g1   5.649 violated 0.075", "g4  -1.766 slack        0", "0.00323", "Contours of φ₁")
	uitest.Explore(t, "3.4 --k end").Shows("x1", "x6", "q_k", "ε_k", "bound", "active", "more, all slack")
	// Six rows fewer, as beside a text of that height.
	uitest.Explore(t, "3.1 --k 1").Resize(80, 18).Shows("2.7439", "g4", "0.00323", "Contours of φ₁", "▸v", "bound ×0.93")
}

func TestAViolationIsComparedWithThatOfTheSameConstraint(t *testing.T) {
	// At k = 1 the worst is g1, with 5.65; at k = 2 it is g2, which was 2.28.
	uitest.Explore(t, "3.1 --k 2").Shows("g2 is violated by 4.16e-8, down from 2.28")
}

func TestAConstraintStandsAlikeInAnyUnits(t *testing.T) {
	for _, unit := range []string{"1", "1e-9", "1e9"} {
		path := filepath.Join(t.TempDir(), "units.nlp")
		text := strings.ReplaceAll("min (x - 3)^2 + y^2 s.t. U*x <= U; U*y <= 5*U; U*(x + y) >= 0.5*U", "U", unit)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		for flags, rows := range map[string][]string{
			"":        {`g1 +\S+ slack`, `g2 +\S+ slack`, `g3 +\S+ violated`},
			"--k end": {`g1 +\S+ active`, `g2 +\S+ slack`, `g3 +\S+ slack`},
		} {
			frame := uitest.Explore(t, path+" "+flags).Frame()
			for _, row := range rows {
				if !regexp.MustCompile(row).MatchString(frame) {
					t.Errorf("unit %s: no %q in\n%s", unit, row, frame)
				}
			}
		}
	}
}

func TestAnotherMethodHasNoBound(t *testing.T) {
	d := uitest.Explore(t, "3.1 --k 1").Shows("bound", "gap", "ε_k")
	d.Press("up", "right", "right").Shows("l1", "q₀").Hides("ε₀").Hides("bound").Hides("gap").Hides("ε_k").IsAt(1)
}

func TestEveryPanelCanBeReachedAndEnlarged(t *testing.T) {
	d := uitest.Explore(t, "3.4 --k end")
	d.Press("tab", "tab").Shows("Errors", "Parameters")
	d.Press("tab", "z").Shows("g1 ", "g17", "x6 ≤ 16").Hides("Parameters")
	d.Press("esc", "tab").Shows("17 more columns →").Press("right").Shows("← 1 more column")
	d.Press("tab", "tab").Shows("Problem", "10x1 − 2x3")
	d.Press("esc", "g").Shows("Errors").Press("g").Hides("Errors")
}

func TestMapKeys(t *testing.T) {
	d := uitest.Explore(t, "3.1 --k 1").Shows("Contours of φ₁")
	d.Press("m", "m").Shows("Contours of f").Press("m")
	whole := d.Frame()
	for _, keys := range [][]string{{"+"}, {"-"}, {"f"}, {"shift+up"}} {
		if d.Press(keys...); d.Frame() == whole {
			t.Errorf("%v did nothing", keys)
		}
		if d.Press("0"); d.Frame() != whole {
			t.Errorf("0 did not undo %v", keys)
		}
	}
	d.Press("tab", "left", "left", "down").Shows("cursor (").Press("enter").IsAt(1)
	if x := d.State().Run.Start.X; x[0] <= 2 || x[0] >= 2.74 || x[1] <= 1 || x[1] >= 1.77 {
		t.Errorf("the start is %v, not a little to the lower left of x_1", x)
	}
	uitest.Explore(t, "3.4").Press("tab", "z", "]", "[").Shows("x2", "x3", "slice").Hides("x1")
}

func TestARunawayIsMarked(t *testing.T) {
	uitest.Explore(t, "3.4 --q 1 --method l1").Press("n").Shows("At q = 1 the penalty is too weak", "q → 9").Press("tab", "tab", "tab", "tab", "z").Shows("ran away")
}

func TestAJumpToAnotherMinimumIsTold(t *testing.T) {
	d := uitest.Explore(t, "3.3 --search global --k end").Resize(120, 36)
	jumps := 0
	for k := d.Last(); k >= 0; k-- {
		jumped := d.State().Run.Iterations[k].Restarted
		if strings.Contains(d.Frame(), "x jumped") != jumped {
			t.Errorf("at k = %d, Restarted is %v:\n%s", k, jumped, d.Frame())
		}
		if d.Press("b"); jumped {
			jumps++
		}
	}
	if jumps == 0 {
		t.Error("the run never jumped")
	}
}

func TestAMapOwnsUpOnlyToMissingBoundariesThatMatter(t *testing.T) {
	forty := func(constraint func(i float64) string) *uitest.Driver {
		text := "min (x - 1)^2 + (y - 1)^2\nsubject to\n"
		for i := range 40 {
			text += constraint(float64(i)) + "\n"
		}
		file, err := cmdline.Open(cmdline.Stdin, strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		return uitest.Drive(t, cmdline.State{File: file, Params: solver.Defaults(), K: -1}, uitest.Colourless).Resize(160, 48)
	}
	forty(func(i float64) string { return fmt.Sprintf("cos(%g*pi/20)*x + sin(%[1]g*pi/20)*y <= 1", i) }).Shows("boundaries left out")
	forty(func(i float64) string { return fmt.Sprintf("x + y >= %g/50", i) }).Hides("left out")
	for _, line := range []string{"3.1", "3.3 --k end", "3.4 --k 2"} {
		uitest.Explore(t, line).Hides("left out").Press("+", "+").Hides("left out")
	}
}

func TestTheErrorChartMarksEveryIteration(t *testing.T) {
	d := uitest.Explore(t, "3.1 --k 1 --panel errors --enlarge").Resize(120, 60) // so tall that no two share a cell
	for _, shape := range []string{"▲", "■", "◆"} {
		// One more stands in the legend.
		if got, want := strings.Count(d.Frame(), shape), d.Last()+2; got != want {
			t.Errorf("%d of %s, want %d:\n%s", got, shape, want, d.Frame())
		}
	}
}

func TestSmallMapsKeepTheirWholeLegend(t *testing.T) {
	for _, name := range examples.Names() {
		d := uitest.Explore(t, name+" --search local --k end").Shows("● x_k")
		if _, y := d.Find("● x_k"); strings.Contains(string([]rune(strings.Split(d.Frame(), "\n")[y])[29:]), "…") {
			t.Errorf("the legend is cut:\n%s", d.Frame())
		}
	}
}

func TestTheDescriptionIsWholeOrBehindAKey(t *testing.T) {
	const first, last = "Which point", "outside."
	uitest.Explore(t, "3.1").Shows(first, last).Resize(120, 36).Shows(first, last).Hides("Errors").Press("n").Shows("Errors")
	uitest.Explore(t, "budget").Hides("A multiplier says").Shows("d describes")
	uitest.Explore(t, "3.1 --k 1").Press("d").Shows(first, last).Press("d").Hides(first)
	uitest.Explore(t, "3.1 --k 1").Resize(120, 36).Hides(first).Press("d").Shows(first, last)
	uitest.Explore(t, "3.1 --k 1").Resize(160, 60).Shows(first, last)
}

func TestEveryExampleWithEveryMethod(t *testing.T) {
	t.Parallel()
	for _, name := range examples.Names() {
		for _, method := range solver.Methods() {
			d := uitest.Explore(t, fmt.Sprintf("%s --method %s --search local --max-outer 8 --k end", name, method))
			d.Shows(string(d.State().Run.Status)).Sound()
			d.Rush("b").Hides("NaN").Hides("%!").Sound()
		}
	}
}

func TestALongVerdictIsToldWhole(t *testing.T) {
	for _, name := range []string{"infeasible", "cusp"} {
		d := uitest.Explore(t, name+" --k end").Shows("Constraints", "bound", " x (")
		if !strings.Contains(d.Prose(), d.State().Run.Message) {
			t.Errorf("the verdict is cut:\n%s", d.Frame())
		}
	}
}

func TestTheWorstConstraintIsInView(t *testing.T) {
	d := uitest.Explore(t, "chain --k 0")
	before, _, _ := strings.Cut(d.Prose(), " is violated by")
	d.Shows(" " + before[strings.LastIndex(before, " ")+1:] + "  ")
}

func TestAKeyOfTheMapBringsItBack(t *testing.T) {
	uitest.Explore(t, "3.1 --k 1").Press("g").Hides("Contours").Press("v").Shows("Surface of")
}

func TestTabPassesOverAnEmptyChart(t *testing.T) {
	uitest.Explore(t, "3.1 --k 1").Press("shift+tab").Hides("Press s to step").Press("G", "G").Shows("Contours")
}
