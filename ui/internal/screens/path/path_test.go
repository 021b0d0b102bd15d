package path_test

import (
	"strings"
	"testing"

	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestTheKeysMoveTheSliderAndThePoint(t *testing.T) {
	d := uitest.Explore(t, "line --method l1 --screen path").Resize(120, 36).Shows("From q = 2 on", "feasible from 2", "φ at q = 1", "violation  0.5")
	if d.Press("right", "right", "right", "right").Shows("φ at q = 2.51", "violation  none"); d.State().Params.Q != 2.51 {
		t.Errorf("q = %g", d.State().Params.Q)
	}
	d.Press("left", "left", "left", "left").Shows("φ at q = 1 ").Press("enter").Shows("Converged")
}

func TestOtherSlidersChangeThePath(t *testing.T) {
	d := uitest.Explore(t, "line --screen path --method lower-order --v 1/2").Shows("From q = 1.5396 on", "It jumps")
	d.Press("tab", "enter", "2/3", "enter").Shows("From q = 1.4174 on")
}

func TestChoosingTheAxis(t *testing.T) {
	d := uitest.Explore(t, "3.1 --q 2 --screen path").Shows("x(q)").Press("down").Shows("x(ε)", "ε^1.2").Press("down").Shows("x(v)")
	d.Press("{", "N", "enter").Shows("one of q, eps, v").Press("esc", "{", "0.6:0.9:4", "enter")
	if line := d.Snapshot().CommandLine(); !strings.Contains(line, "v=0.6:0.9:4") {
		t.Errorf("the line that reopens it is %s", line)
	}
}

func TestEachChartIsAKeyAway(t *testing.T) {
	d := uitest.Explore(t, "3.2 --screen path --method quadratic")
	for _, title := range []string{"Violation", "Multipliers", "x3", "f and φ", "Condition", "The path x(q)"} {
		d.Press("g").Shows(title).Sound()
	}
	d.Press("a").Shows("−∇f", "projected")
}

func TestTheMapReachesThePathsEnd(t *testing.T) {
	uitest.Explore(t, "3.4 --screen path").Resize(120, 36).Shows("q = 700", "ε₀").Hides("out of sight").Hides("η")
}

func TestAMethodThatDoesNotApplySaysSo(t *testing.T) {
	uitest.Explore(t, "circle --screen path --method barrier").Shows("There is no path").Press("right", "a", "+", "g", "x").Sound()
}

func TestMovingThePointKeepsASchedule(t *testing.T) {
	d := uitest.Explore(t, "line --method quadratic --schedule 1,10,100 --screen path").Press("right").Shows("q = 1.26")
	if schedule := d.State().Params.Schedule; len(schedule) != 3 {
		t.Errorf("the schedule is %v", schedule)
	}
	uitest.Explore(t, d.Snapshot().CommandLine()).Shows("q = 1.26", "1,10,100")
}
