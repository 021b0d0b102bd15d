package ui

import (
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
)

func TestTheErrorChartMarksEveryIteration(t *testing.T) {
	d := explore(t, "3.1 --k end").resize(120, 36)
	for _, shape := range []string{"▲", "■", "◆"} {
		// One more stands in the legend.
		if got, want := strings.Count(d.frame(), shape), d.last()+2; got != want {
			t.Errorf("%d of %s, want %d:\n%s", got, shape, want, d.frame())
		}
	}
}

func TestSmallMapsKeepTheirWholeLegend(t *testing.T) {
	for _, name := range examples.Names() {
		d := explore(t, name+" --search local --k end").shows("● x_k")
		if _, y := d.find("● x_k"); strings.Contains(string([]rune(strings.Split(d.frame(), "\n")[y])[29:]), "…") {
			t.Errorf("the legend is cut:\n%s", d.frame())
		}
	}
}

func TestThePickerNamesTheExamples(t *testing.T) {
	explore(t, "").shows("rosen-suzuki").hides("A multiplier is a price").press("?").shows("Stepping").sound()
	d := explore(t, "").resize(120, 36)
	d.click(d.find("A multiplier is a price")).shows("penaltylab can")
}

func TestTheDescriptionIsWholeOrBehindAKey(t *testing.T) {
	const first, last = "Which point", "outside."
	explore(t, "3.1").shows(first, last, "L lessons", "i edit", "c pin", "x export", "z enlarge")
	explore(t, "3.1 --k 1").press("d").shows(first, last).press("d").hides(first)
	explore(t, "3.1 --k 1").resize(120, 36).hides(first).shows("d description").press("d").shows(first, last)
	explore(t, "3.1 --k 1").resize(160, 48).shows(first, last)
}

func TestHintsLeaveOutKeysWithNowhereToGo(t *testing.T) {
	explore(t, "3.1").hides("b back").press("n").shows("n step", "b back").press("e").hides("n step").shows("x export")
}

func TestOnlyTheOrderIsShownAsAFraction(t *testing.T) {
	explore(t, "line --v 0.5 --eps 0.5").shows("─ 1/2", "─ 0.5", "preset    none").hides("none*")
}

func TestTheHeadlineTellsWhichSlidersCount(t *testing.T) {
	explore(t, "3.1 --method quadratic").press("tab", "z").shows("v unused by quadratic").hides("ε₀")
	explore(t, "3.1 --method quadratic --screen compare").shows("v 2/3", "ε₀ 0.01")
}

func TestThePaperScreenIsAboutTheTableOnShow(t *testing.T) {
	explore(t, "line --screen paper").hides("One variable").hides("n step").
		press("left").shows("Example 3.4   min").press("n").isAt(-1).shows("Press enter to open")
}
