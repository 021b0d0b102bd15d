package sweep_test

import (
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/screens/sweep"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

const smallSweep = "3.1 --tol 1e-8 --x q=0.01:100:5 --y v=0.3:0.7:5"

func TestTheCursorReadsACellAndOpensItsRun(t *testing.T) {
	d := uitest.Explore(t, smallSweep).Visit("sweep").Shows("25 converged", "q₀ = 0.01, v = 0.7")
	d.Press("right", "right", "down", "down").Shows("q₀ = 1, v = 0.5: converged")
	cell := sweep.Grid(d.Screen()).At(2, 2)
	d.Press("c", "enter").Shows("Converged")
	if p, run := d.State().Params, d.State().Run; p.Q != 1 || p.V != 0.5 || run.Evaluations != cell.Evaluations || d.State().Pins[0].Params.V != 0.5 {
		t.Errorf("opened %+v with %d evaluations, for the cell %+v", p, run.Evaluations, cell)
	}
	if sweep.Grid(d.Visit("sweep").Screen()).At(2, 2) != cell {
		t.Error("opening a cell began the sweep anew")
	}
	d.Click(76, 3).Shows("q₀ = 100, v = 0.7")
}

func TestChoosingAxesAndColours(t *testing.T) {
	d := uitest.Explore(t, smallSweep+" --screen sweep").Press("m").Shows("evaluations over q₀ and v")
	d.Press("m", "m", "m").Shows("verdict over")
	d.Press("[").Shows("over ε₀ and v").Press("[", "]", "]", "]").Shows("over η and N", "N·η^v = 1")
	d.Press("{", "0.1:0.5:3", "enter").Shows("η 0.1 to 0.5", "3×5").Press("+").Shows("6×10", "54 converged")
	d.Press("}", "eta", "enter").Shows("both axes are eta").Press("esc")
	d.Press("}", "2:4:100000", "enter").Shows("250,000").Press("esc")
	d.Press("}", "0.5:4", "enter").Shows("1 <= N").Press("esc").Shows("6×10")
}

func TestASweepExplainsItself(t *testing.T) {
	uitest.Explore(t, smallSweep+" --screen sweep --method l1").Shows("does not use v")
	uitest.Explore(t, "3.1 --screen sweep --method l1 --x q=1:2:2 --y N=2:3:2 --color bound").Shows("Only the smoothed method")
	uitest.Explore(t, "circle --screen sweep --method barrier").Shows("needs an interior", "576 undefined")
	to, err := cmdline.ParseLine(smallSweep+" --screen sweep --color error", "")
	if err != nil {
		t.Fatal(err)
	}
	file := *to.File
	file.Optimum, to.File = nil, &file
	uitest.Explore(t, "3.1").Send(view.Open(to)).Settle().Shows("f* is not known", "|f − best f|")
}

func TestASweepIsCancelledAndRestsWhileHidden(t *testing.T) {
	d := uitest.Explore(t, smallSweep)
	d.Rush(d.KeyFor("sweep"))
	w := d.Screen()
	for _, keys := range [][2]string{{"1", d.KeyFor("sweep")}, {"?", "esc"}} {
		if d.Rush(keys[0]).Settle(); sweep.Running(w) || sweep.Grid(w).Done() > 0 {
			t.Fatalf("after %s, %d cells were computed out of view", keys[0], sweep.Grid(w).Done())
		}
		d.Rush(keys[1])
	}
	d.Rush("esc").Settle().Shows("cancelled at 0 of 25").Press("right").Shows("not solved yet", "r resume")
	d.Press("r").Shows("25 converged")
}

func TestASweepFollowsTheSliders(t *testing.T) {
	d := uitest.Explore(t, smallSweep+" --screen sweep").Press("tab")
	grid := sweep.Grid(d.Screen())
	if d.Press("enter", "0.3", "enter").Shows("v = 0.3:"); sweep.Grid(d.Screen()) != grid {
		t.Error("a swept slider began the sweep anew")
	}
	d.Press("down", "down", "right")
	if got := sweep.Grid(d.Screen()); got.Base.Eps != d.State().Params.Eps || got.At(4, 4).Status != solver.Converged {
		t.Errorf("the sweep is of %+v", got.Base)
	}
}
