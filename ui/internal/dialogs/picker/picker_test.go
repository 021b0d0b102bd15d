package picker_test

import (
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestPickerOpensAPreset(t *testing.T) {
	uitest.Explore(t, "").Press("down", "down", "down", "right").Shows("table10a").Press("enter").Shows("Example 3.4", "table10a", "1/3")
	uitest.Explore(t, "3.1 --k 1").Press("o", "down", "esc").IsAt(1).Shows("Example 3.1")
}

func TestTheLessonsComeFirst(t *testing.T) {
	d := uitest.Explore(t, "").Shows("Example 3.4", "Write a new problem…", "Browse files…")
	if _, y := d.Find("Lessons"); y != 2 {
		t.Errorf("the lessons are on line %d:\n%s", y, d.Frame())
	}
	d.Press("up", "enter").Shows("A lesson file…").Press("esc", "home").Shows("penaltylab lesson 1", "1. ").Press("enter")
	if !d.State().Guided {
		t.Errorf("no lesson began:\n%s", d.Frame())
	}
}

func TestEveryExampleIsListedWhole(t *testing.T) {
	for _, name := range examples.Names() {
		d := uitest.Explore(t, name).Press("o")
		d.Shows("▸ "+d.State().File.Title, "penaltylab "+name).Resize(120, 36).Shows(" " + name + " ┃")
	}
}

func TestAClickChoosesAndASecondOpens(t *testing.T) {
	d := uitest.Explore(t, "").Press("end")
	x, y := d.Find("A can of least area")
	if d.Click(x, y).Shows("penaltylab can").Click(x, y); d.State().File.Name != "can" {
		t.Errorf("opened %s", d.State().File.Name)
	}
}
