package ui

import (
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
)

const smallSweep = "3.1 --tol 1e-8 --x q=0.01:100:5 --y v=0.3:0.7:5"

func (d *driver) swept() *sweepScreen { return d.page.screen.(*sweepScreen) }

func TestTheCursorReadsACellAndOpensItsRun(t *testing.T) {
	d := explore(t, smallSweep).visit("sweep").shows("25 converged", "q₀ = 0.01, v = 0.7")
	d.press("right", "right", "down", "down").shows("q₀ = 1, v = 0.5: converged")
	cell := d.swept().grid.At(2, 2)
	d.press("c", "enter").shows("Converged")
	if p, run := d.session.params, d.session.run; p.Q != 1 || p.V != 0.5 || run.Evaluations != cell.Evaluations || d.session.pins[0].V != 0.5 {
		t.Errorf("opened %+v with %d evaluations, for the cell %+v", p, run.Evaluations, cell)
	}
	if d.visit("sweep").swept().grid.At(2, 2) != cell {
		t.Error("opening a cell began the sweep anew")
	}
	d.click(76, 3).shows("q₀ = 100, v = 0.7")
}

func TestChoosingAxesAndColours(t *testing.T) {
	d := explore(t, smallSweep+" --screen sweep").press("m").shows("evaluations over q₀ and v")
	d.press("m", "m", "m").shows("verdict over")
	d.press("[").shows("over ε₀ and v").press("[", "]", "]", "]").shows("over η and N", "N·η^v = 1")
	d.press("{", "0.1:0.5:3", "enter").shows("η 0.1 to 0.5", "3×5").press("+").shows("6×10", "60 converged")
	d.press("}", "eta", "enter").shows("both axes are eta").press("esc")
	d.press("}", "2:4:100000", "enter").shows("250,000").press("esc")
	d.press("}", "0.5:4", "enter").shows("1 < N").press("esc").shows("6×10")
}

func TestASweepExplainsItself(t *testing.T) {
	explore(t, smallSweep+" --screen sweep --method l1").shows("does not use v")
	explore(t, "3.1 --screen sweep --method l1 --x q=1:2:2 --y N=2:3:2 --color bound").shows("Only the smoothed method")
	explore(t, "3.2 --screen sweep --method barrier").shows("strictly feasible", "576 undefined")
	to, err := cmdline.ParseLine(smallSweep+" --screen sweep --color error", "")
	if err != nil {
		t.Fatal(err)
	}
	file := *to.File
	file.Optimum, to.File = nil, &file
	explore(t, "3.1").send(goTo(to)).settle().shows("f* is not known", "|f − best f|")
}

func TestASweepIsCancelledAndRestsWhileHidden(t *testing.T) {
	d := explore(t, smallSweep)
	d.rush(d.keyFor("sweep"))
	w := d.swept()
	for _, keys := range [][2]string{{"1", d.keyFor("sweep")}, {"?", "esc"}} {
		if d.rush(keys[0]).settle(); w.job.running() || w.grid.Done() > 0 {
			t.Fatalf("after %s, %d cells were computed out of view", keys[0], w.grid.Done())
		}
		d.rush(keys[1])
	}
	d.rush("esc").settle().shows("cancelled at 0 of 25").press("right").shows("not solved yet", "r resume")
	d.press("r").shows("25 converged")
}

func TestASweepFollowsTheSliders(t *testing.T) {
	d := explore(t, smallSweep+" --screen sweep").press("tab")
	grid := d.swept().grid
	if d.press("enter", "0.3", "enter").shows("v = 0.3:"); d.swept().grid != grid {
		t.Error("a swept slider began the sweep anew")
	}
	d.press("down", "down", "right")
	if got := d.swept().grid; got.Base.Eps != d.session.params.Eps || got.At(4, 4).Status != solver.Converged {
		t.Errorf("the sweep is of %+v", got.Base)
	}
}
