package panels_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func TestSlidersLandOnThePapersOrders(t *testing.T) {
	d := uitest.Explore(t, "3.1")
	var seen []float64
	for range 20 {
		seen = append(seen, d.State().Params.V)
		d.Rush("left")
	}
	for _, v := range []float64{2.0 / 3, 0.5, 1.0 / 3, 0.05} {
		if !slices.Contains(seen, v) {
			t.Errorf("v = %v is not among %v", v, seen)
		}
	}
	if d.Press("shift+right"); d.State().Params.V != 0.06 {
		t.Errorf("a fine step from 0.05 gives %v", d.State().Params.V)
	}
}

func TestTypedValues(t *testing.T) {
	d := uitest.Explore(t, "3.1").Press("enter", "5", "enter").Shows("0 < v < 1").Press("esc")
	if d.State().Params.V != 2.0/3 {
		t.Errorf("a bad value left v = %v", d.State().Params.V)
	}
	d.Press("enter", "1/3", "enter").Shows("1/3", "bound ×4.31 each step", "table3*")
	d.Press("up", "up", "up", "up", "up", "enter", "1,2,3", "enter").Shows("! ").Press("ctrl+u", "0,2", "enter").Shows("(0, 2)")
	d.Resize(120, 44).Press("up", "up", "up", "enter").Shows("2/3", "(1, 1)").Hides("table3*")
	d.Press("right").Shows("table1", "1/3")
}

func TestSlidersStayAtHandUnderAnEnlargedPlot(t *testing.T) {
	uitest.Explore(t, "3.1 --screen penalty --v 0.55").Press("tab", "z", "left").Hides("Parameters").Shows("▸v 1/2")
}

func TestOnlyTheOrderIsShownAsAFraction(t *testing.T) {
	uitest.Explore(t, "line --v 0.5 --eps 0.5").Resize(120, 36).Shows("─ 1/2", "─ 0.5", "preset    none").Hides("none*")
}

func TestTheHeadlineTellsWhichSlidersCount(t *testing.T) {
	uitest.Explore(t, "3.1 --method quadratic").Press("tab", "z").Shows("▸q₀ 0.01").Hides("v 2/3").Hides("ε₀")
	uitest.Explore(t, "3.1 --method quadratic --screen compare").Press("z").Shows("v 2/3", "ε₀ 0.01")
}

func TestASliderAsksForItsValueAsData(t *testing.T) {
	s := uitest.Explore(t, "3.1").State()
	want := s.Params
	want.V = 0.7
	if got, _ := view.Perform(s.Focus.Actions(s), uitest.KeyOf("right")); !reflect.DeepEqual(got, view.SetParams(want)) {
		t.Errorf("asked for %+v", got)
	}
}

func TestTheRareSettingsUnfoldWhenReached(t *testing.T) {
	d := uitest.Explore(t, "line").Shows("smoothed, newton, local", "v: the order", "tol, preset, inner…").Hides("none")
	d.Press("down", "down", "down", "down", "down").Shows("▸tol", "inner").Hides("smoothed, newton")
	d = uitest.Explore(t, "3.1")
	d.Click(d.Find("▼")).Shows("▸tol")
}

func TestAllSlidersBeginInOneColumn(t *testing.T) {
	d := uitest.Explore(t, "chain")
	_, constant := d.Find("length")
	_, parameter := d.Find("q₀")
	begin := func(y int) int { return slices.Index([]rune(strings.Split(d.Frame(), "\n")[y]), '━') }
	if begin(constant) != begin(parameter) || begin(constant) < 0 {
		t.Errorf("they begin at %d and %d:\n%s", begin(constant), begin(parameter), d.Frame())
	}
}
