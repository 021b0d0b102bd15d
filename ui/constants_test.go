package ui_test

import (
	"math"
	"os"
	"testing"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func valueIs(t *testing.T, d *uitest.Driver, want float64) {
	t.Helper()
	if got := d.State().Point().F; math.Abs(got-want) > 1e-6 {
		t.Fatalf("f = %v, want %v\n%s", got, want, d.Frame())
	}
}

func TestTheBestValueFollowsABudget(t *testing.T) {
	d := uitest.Explore(t, "budget").Press("e").Shows("f* = 5, +0.5 per unit")
	valueIs(t, d.Rush("right", "right").Settle(), math.Sqrt(30))
	d.Shows("+0.456 per unit", "Converged")
	valueIs(t, d.Reopen(d.Snapshot().CommandLine()), math.Sqrt(30))
	valueIs(t, d.Press("enter").Paste("4/5").Press("enter"), 2)
	valueIs(t, d.Press("i").Paste("# Edited\n").Press("ctrl+r", "e"), 2)
}

func TestPinsKeepTheirConstants(t *testing.T) {
	d := uitest.Explore(t, "budget").Press("c", "right", "c").Visit("compare").Shows("budget=5", "budget=5.5")
	again := d.Reopen(d.Snapshot().CommandLine()).Shows("budget=5.5")
	valueIs(t, again.Press("enter"), 5)
}

func TestAConstantMayChangeTheVariablesOnAnyScreen(t *testing.T) {
	for _, screen := range []string{"run", "penalty", "theory", "compare", "sweep --x n=1:3 --y q=1:9:2", "path --over span=1:2:3"} {
		d := uitest.Explore(t, "chain --set n=3 --slice y2,y3 --start y1=-1 --pin n=4 --pin n=1 --panel parameters --screen "+screen)
		d.Press("left", "left").Hides("internal error").Sound()
		if n := len(d.State().Run.Start.X); n != 4 {
			t.Errorf("%s: one link has %d variables", screen, n)
		}
		d.Reopen(d.Snapshot().CommandLine()).Hides("internal error")
	}
}

func TestAxesOfConstantsMoveTheSliders(t *testing.T) {
	d := uitest.Explore(t, "budget --screen sweep --x budget=5:20:2 --y q=1:2:2").Press("right", "enter")
	valueIs(t, d, 10)
	d = uitest.Explore(t, "budget --method l1 --q 9 --screen path --over budget=1:11:6").Shows("moves by 0.5 for each unit")
	valueIs(t, d.Press("right", "enter"), math.Sqrt(26))
}

func TestPresetsAndLessonsSetConstants(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"a.nlp": "let a = 1\nmin x^2 s.t. x >= a\npreset one: q = 9\npreset two: a = 2",
		"a.md":  "# L\n## One\npenaltylab a.nlp --k end\n\nFirst.\n## Two\npenaltylab --set a=3\n\nAt {{= a}} the price is {{= price_a}}.",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	valueIs(t, uitest.Explore(t, "3.1").Press("o", "f", "down", "right", "enter", "e"), 4)
	d := uitest.Explore(t, "a.nlp --preset two --k end").Send(view.SetPreset("one")).Settle()
	valueIs(t, d, 1)
	valueIs(t, uitest.Lesson(t, "a.md", theme.Options{}).Press(">").Shows("At 3 the price is 6"), 9)
}
