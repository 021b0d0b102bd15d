package paper_test

import (
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/screens/paper"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

// Where bfgs stalls, and the last digit of a converged f, depend on rounding.
func TestGoldenPaper(t *testing.T) {
	uitest.GoldenBodies(t, "3.1 --screen paper", `(bfgs +)[2-9].*|(newton +)[3-9].*`)
}

func TestPaperMarksAndExplains(t *testing.T) {
	d := uitest.Explore(t, "3.1 --screen paper").Shows("1 ✓✓· 2 ✓✓· 3 ✓✓· 4 ···· 5 ··· 6 ··· 7 ✓··· 8 ✓✓✓· 9 ✓·· 10 ···", "11 of 33 rows agree", "2 of its 3 rows", "Table 3 beside").Hides("as published")
	d.Press("shift+tab").Shows("Table 3: Example 3.1")
	d.Click(d.Find("0.9992877")).Shows("no minimizer", "That is our newton point")
	d.Press("esc", "down", "down", "down").Shows("The paper ends at k = 2, 9e-4 from f* = 2", "(stalled)")
	d.Click(d.Find("6 ···")).Press("shift+tab", "down").Shows("!0.003254", "Misprint: g2 is 3.28e-4").Hides("-1.873092")
	d.Press("shift+right", "shift+right", "shift+right").Shows("-1.873092")
	d.Press("right", "right", "right", "right").Shows("Table 10", "x6", "117.0368").Press("right").Shows("Table 1:")
}

func TestPaperOpensTheSelectedRun(t *testing.T) {
	d := uitest.Explore(t, "3.1 --screen paper")
	d.Click(d.Find("8 ✓✓✓·")).Press("down", "down", "down", "down", "down", "enter").IsAt(1)
	if s := d.State(); d.Snapshot().Screen != "run" || s.File.Name != "3.3" || s.Preset != "table8" || s.Params.Search != solver.Local || s.Params.Inner != solver.Newton {
		t.Fatalf("the paper's line opened %s, %s, %+v on %s", s.File.Name, s.Preset, s.Params, d.Snapshot().Screen)
	}
	d.Click(d.Find("Paper")).Press("down", "down", "down", "down", "enter").IsAt(1)
	if params := d.State().Params; params.Search != solver.Global || params.Inner != solver.BFGS {
		t.Errorf("the last line of the row opened %+v", params)
	}
}

func TestPaperBeforeItsRunsAreThere(t *testing.T) {
	d := uitest.Explore(t, "line")
	d.Rush(d.KeyFor("paper"), "down", "right", "enter").Shows("Solving the paper's examples").Sound()
	d.Settle().Shows("Table 1 beside")
}

func TestEveryLineOfThePaperIsSound(t *testing.T) {
	t.Parallel()
	d := uitest.Drive(t, uitest.Line(t, "3.1 --screen paper"), theme.Options{ASCII: true}).Resize(72, 18)
	screen := d.Screen()
	for range 10 {
		for range paper.Lines(screen) {
			d.Hides("NaN").Hides("%!").Press("down").Sound()
		}
		d.Press("right")
	}
}

func TestThePaperScreenIsAboutTheTableOnShow(t *testing.T) {
	uitest.Explore(t, "line --screen paper").Hides("One variable").Hides("n step").
		Press("left").Shows("Example 3.4   min").Press("n").IsAt(-1).Shows("Press enter to open")
}
