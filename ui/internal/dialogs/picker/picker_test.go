package picker_test

import (
	"testing"

	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestPickerOpensAPreset(t *testing.T) {
	uitest.Explore(t, "").Press("down", "down", "down", "right").Shows("table10a").Press("enter").Shows("Example 3.4", "table10a", "1/3")
	uitest.Explore(t, "3.1 --k 1").Press("o", "down", "esc").IsAt(1).Shows("Example 3.1")
}

func TestThePickerNamesTheExamples(t *testing.T) {
	uitest.Explore(t, "").Shows("rosen-suzuki").Hides("A multiplier is a price").Press("?").Shows("Stepping").Sound()
	d := uitest.Explore(t, "").Resize(120, 50)
	d.Click(d.Find("A multiplier is a price")).Shows("penaltylab can")
}
