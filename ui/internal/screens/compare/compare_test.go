package compare_test

import (
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/screens/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func TestCompareShowsEveryMethodAndOpensOne(t *testing.T) {
	d := uitest.Explore(t, "3.1 --q 5 --N 10 --tol 1e-8").Visit("compare")
	d.Shows("smoothed", "quadratic", "l1", "auglag", "barrier", "outer", "inner", "evals", " q", "|f−f*|", "cond.").Hides("luo")
	d.Shows("x2", "Parameters").Press("g").Shows("g paths").Hides("optimum").Press("M").Resize(120, 36)
	for _, method := range solver.Methods() {
		d.Shows(string(method))
	}
	if n := strings.Count(d.Frame(), "converged"); n != len(solver.Methods()) {
		t.Errorf("%d methods converged:\n%s", n, d.Frame())
	}
	d.Shows("outer", "inner", "evaluations", "final q", "|f−f*|", "condition", "Paths", "over k")
	d.Press("n").Shows("whole runs").Press("down", "enter").Shows("Converged")
	if d.Snapshot().Screen != "run" || d.State().Params.Method != solver.L1 {
		t.Errorf("opened %s with %s", d.Snapshot().Screen, d.State().Params.Method)
	}
}

func TestAMethodThatDoesNotApplySaysWhy(t *testing.T) {
	d := uitest.Explore(t, "circle --screen compare").Shows("does not apply: the barrier needs an interior")
	run, _ := solver.Solve(t.Context(), d.State().File.Problem, uitest.Line(t, "circle --method barrier").Params)
	d.Click(d.Find("barrier")).Shows(strings.Fields(run.Message)...)
	d.Reopen("3.2 --screen compare --all-methods").Click(d.Find("rubinov-yang")).Shows("f > 0")
	uitest.Explore(t, "infeasible --screen compare").Shows("infeasible").Hides("|f−f*|").Hides("NaN")
}

func TestPins(t *testing.T) {
	d := uitest.Explore(t, "3.1 --v 1/3").Press("c").Shows("1 run pinned").Press("c").Shows("pinned already")
	d.Press("enter", "1/2", "enter", "c", "enter", "2/3", "enter").Visit("compare").Resize(120, 36)
	d.Shows("Pinned runs", "v = 1/3", "v = 1/2", "sliders: v = 2/3")
	first := compare.FirstRun(d.Screen())
	d.Press("right").Shows("sliders: v = 0.7").Press("c").Hides("sliders:")
	if compare.FirstRun(d.Screen()) != first {
		t.Error("a slider solved a pinned run again")
	}
	d.Press("M").Shows("All methods", "auglag").Press("C").Shows("not a pinned run")
	d.Press("M", "down", "C").Shows("v = 1/3").Hides("v = 1/2")
	d.Press("up", "C", "C").Shows("Methods").Hides("luo").Press("M").Shows("All methods", "luo")

	d = uitest.Explore(t, "3.1 --v 0.1")
	for range 9 {
		d.Press("c", "right")
	}
	d.Press("c").Shows("8 runs are pinned")
}

func TestPinsStayWithTheirProblem(t *testing.T) {
	d := uitest.Explore(t, "3.1 --pin v=1/3 --pin start=0,0 --screen compare")
	open := func(name string) {
		to, err := cmdline.ParseLine(name, "")
		if err != nil {
			t.Fatal(err)
		}
		to.View, to.Screen = nil, "" // as the picker asks
		d.Send(view.Open(to)).Settle()
	}
	if open("3.1 --preset table2"); len(d.State().Pins) != 2 {
		t.Errorf("another preset left %d pins", len(d.State().Pins))
	}
	open("3.2")
	d.Shows("are unpinned", "auglag")
}

func TestCompareCanBeCancelledAndResumed(t *testing.T) {
	d := uitest.Explore(t, "3.1")
	d.Rush(d.KeyFor("compare")).Shows("solving…").Rush("esc").Settle().Shows("cancelled; r resumes")
	d.Press("r").Hides("cancelled").Shows("converged")
}

func TestTheZoomOfThePathsIsOpenedAndSaved(t *testing.T) {
	d := uitest.Explore(t, "3.1 --screen compare --window 10,12,20,22").Shows("11", "21")
	if line := d.Snapshot().CommandLine(); !strings.Contains(line, "--window 10,12,20,22") {
		t.Errorf("the command line is %s", line)
	}
	if line := d.Press("0").Snapshot().CommandLine(); strings.Contains(line, "--window") {
		t.Errorf("the whole map is saved as %s", line)
	}
	for _, line := range []string{"chain --screen compare", "chain --screen compare --slice x0,x1", "chain --screen compare --window 0,1,0,1"} {
		d := uitest.Explore(t, line).Press("+")
		if zoomed := d.Snapshot().CommandLine(); !strings.Contains(zoomed, "--window") || strings.Contains(zoomed, "--slice x1,y1") != (line == "chain --screen compare") {
			t.Errorf("%s, zoomed, is saved as %s", line, zoomed)
		}
	}
}
