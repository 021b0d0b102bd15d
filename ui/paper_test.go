package ui

import (
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Where bfgs stalls, and the last digit of a converged f, depend on rounding.
func TestGoldenPaper(t *testing.T) {
	goldenBodies(t, "3.1 --screen paper", `(bfgs +)[2-9].*|(newton +)[3-9].*`)
}

func TestPaperMarksAndExplains(t *testing.T) {
	d := explore(t, "3.1 --screen paper").shows("1 ✓✓· 2 ✓✓· 3 ✓✓· 4 ···· 5 ··· 6 ··· 7 ✓··· 8 ✓✓✓· 9 ✓·· 10 ···", "11 agree", "Table 3: Example 3.1")
	d.click(d.find("0.9992877")).shows("no minimizer", "That is our newton point")
	d.press("esc", "down", "down", "down").shows("The paper ends at k = 2, 9e-4 from f* = 2", "(stalled)")
	d.click(d.find("6 ···")).press("down", "down", "down").shows("!0.003254", "Misprint: g2 is 3.28e-4").hides("-1.873092")
	d.press("shift+right", "shift+right", "shift+right").shows("-1.873092")
	d.press("right", "right", "right", "right").shows("Table 10", "x6", "117.0368").press("right").shows("Table 1:")
}

func TestPaperOpensTheSelectedRun(t *testing.T) {
	d := explore(t, "3.1 --screen paper")
	d.click(d.find("8 ✓✓✓·")).press("down", "down", "down", "down", "down", "enter").isAt(1)
	if s := d.state(); d.page.name != "run" || s.file.Name != "3.3" || s.preset != "table8" || s.params.Search != solver.Local || s.params.Inner != solver.Newton {
		t.Fatalf("the paper's line opened %s, %s, %+v on %s", s.file.Name, s.preset, s.params, d.page.name)
	}
	d.click(d.find("Paper")).press("down", "down", "down", "down", "enter").isAt(1)
	if params := d.state().params; params.Search != solver.Global || params.Inner != solver.BFGS {
		t.Errorf("the last line of the row opened %+v", params)
	}
}

func TestPaperBeforeItsRunsAreThere(t *testing.T) {
	d := explore(t, "line")
	d.page, _ = d.pageNamed("paper")
	d.rush("down", "right", "enter").shows("Solving the paper's examples").sound()
	d.settle().shows("Table 1: Example 3.1")
}

func TestEveryLineOfThePaperIsSound(t *testing.T) {
	t.Parallel()
	d := drive(t, optionsFor(t, "3.1 --screen paper"), theme.Options{ASCII: true}).resize(minWidth, minHeight)
	paper := d.page.screen.(*paperScreen)
	for range 10 {
		for range paper.table().Lines() {
			d.hides("NaN").hides("%!").press("down").sound()
		}
		d.press("right")
	}
}
