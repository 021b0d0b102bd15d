package ui

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// visit goes to a screen by its number key.
func (d *driver) visit(name string) *driver { return d.press(d.keyFor(name)) }

func (d *driver) keyFor(name string) string {
	for i, known := range cmdline.Screens() {
		if known == name {
			return string(rune('1' + i))
		}
	}
	d.Fatalf("there is no screen %q", name)
	return ""
}

// reopen goes to the state that a command line describes.
func (d *driver) reopen(line string) *driver {
	d.Helper()
	to, err := cmdline.ParseLine(line, "")
	if err != nil {
		d.Fatal(err)
	}
	return d.send(goTo(to)).settle()
}

func (d *driver) compared() *compareScreen { return d.page.screen.(*compareScreen) }

func TestCompareShowsEveryMethodAndOpensOne(t *testing.T) {
	d := explore(t, "3.1 --q 5 --N 10 --tol 1e-8").visit("compare")
	for _, method := range solver.Methods() {
		d.shows(string(method))
	}
	if n := strings.Count(d.frame(), "converged"); n != 8 {
		t.Errorf("%d methods converged:\n%s", n, d.frame())
	}
	d.shows("outer", "inner", "evals", "final q", "|f−f*|", "cond.", "Paths", "over k")
	d.press("n").shows("whole runs").press("down", "down", "enter").shows("Converged")
	if d.page.name != "run" || d.session.params.Method != solver.L1 {
		t.Errorf("opened %s with %s", d.page.name, d.session.params.Method)
	}
}

func TestAMethodThatDoesNotApplySaysWhy(t *testing.T) {
	d := explore(t, "3.2 --screen compare").shows("strictly feasible start")
	d.click(d.find("rubinov-yang")).shows("f > 0")
	explore(t, "infeasible --screen compare").shows("infeasible").hides("|f−f*|").hides("NaN")
}

func TestPins(t *testing.T) {
	d := explore(t, "3.1 --v 1/3").press("c").shows("1 run pinned").press("c").shows("pinned already")
	d.press("enter", "1/2", "enter", "c", "enter", "2/3", "enter").visit("compare").resize(120, 36)
	d.shows("Pinned runs", "v = 1/3", "v = 1/2", "sliders: v = 2/3")
	first := d.compared().shown.entries[0].Run
	d.press("right").shows("sliders: v = 0.7").press("c").hides("sliders:")
	if d.compared().shown.entries[0].Run != first {
		t.Error("a slider solved a pinned run again")
	}
	d.press("a").shows("All methods", "auglag").press("u").shows("not a pinned run")
	d.press("a", "down", "u").shows("v = 1/3").hides("v = 1/2")
	d.press("U").shows("All methods").press("a").shows("No run is pinned")

	d = explore(t, "3.1 --v 0.1")
	for range 9 {
		d.press("c", "right")
	}
	d.press("c").shows("8 runs are pinned")
}

func TestPinsStayWithTheirProblem(t *testing.T) {
	d := explore(t, "3.1 --pin v=1/3 --pin start=0,0 --screen compare")
	open := func(name string) {
		to, err := cmdline.ParseLine(name, "")
		if err != nil {
			t.Fatal(err)
		}
		to.View, to.Screen = nil, "" // as the picker asks
		d.send(goTo(to)).settle()
	}
	if open("3.1 --preset table2"); len(d.session.pins) != 2 {
		t.Errorf("another preset left %d pins", len(d.session.pins))
	}
	open("3.2")
	d.shows("are unpinned", "auglag")
}

func TestCompareCanBeCancelledAndResumed(t *testing.T) {
	d := explore(t, "3.1")
	d.rush(d.keyFor("compare")).shows("solving…").rush("esc").settle().shows("cancelled; r resumes")
	d.press("r").hides("cancelled").shows("converged")
}

func TestBothScreensFitBesideALesson(t *testing.T) {
	explore(t, "3.1 --screen compare --pin v=1/3 --pin v=1/2").resize(80, 18).shows("Paths", "over k", "v=1/3", "v=2/3", "converged")
	explore(t, "3.1 --screen sweep --x eta=0.01:0.5:4 --y N=2:20:4").resize(80, 18).shows("N·η^v = 1", "across", "tol", "converged after")
}

func TestTheCommandLineReopensTheView(t *testing.T) {
	for _, keys := range []string{
		"n m ] f tab tab z", "2 g g", "c right c down right c compare a tab ]", "sweep - - [ m m tab", "c compare ] [",
	} {
		d := explore(t, "3.2 --tol 1e-6")
		for _, key := range strings.Fields(keys) {
			if key == "compare" || key == "sweep" {
				key = d.keyFor(key)
			}
			d.press(key)
		}
		line := d.snapshot().CommandLine()
		used := explore(t, "3.1 --pin l1 --layer f --x v --color bound --panel table --enlarge")
		for _, again := range []*driver{explore(t, line), used.reopen(line)} {
			if got := again.snapshot().CommandLine(); got != line || !reflect.DeepEqual(again.session.pins, d.session.pins) {
				t.Errorf("%s\nreopens as %s", line, got)
			}
		}
	}
	d := explore(t, "3.2 --k 1").press("m", "]", "c", "g")
	if got, want := d.snapshot().CommandLine(), "penaltylab 3.2 --preset table6 --screen run --k 1 --panel errors --layer unsmoothed --slice x1,x3 --pin smoothed"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestEveryNamedPanelExists(t *testing.T) {
	for _, p := range explore(t, "3.1").pages {
		if names := cmdline.Panels(p.name); names != nil && len(names) != len(p.screen.panels()) {
			t.Errorf("%s has %d panels, named %v", p.name, len(p.screen.panels()), names)
		}
	}
	explore(t, "3.1 --k 2 --panel errors").shows("violation", "bound").hides("Contours")
	explore(t, "3.1 --screen penalty --panel slope").shows("● its slope")
	explore(t, "3.2 --layer f --slice x4,x2").resize(120, 36).shows("Contours of f", "─ x4")
}

func TestASCIISpellsOutTheFigures(t *testing.T) {
	ascii := theme.Options{ASCII: true}
	drive(t, optionsFor(t, "3.1"), ascii).resize(160, 48).shows("phi0").hides("F0")
	drive(t, optionsFor(t, "3.1 --screen sweep --x eta=0.01:0.5:4 --y N=2:20:4"), ascii).shows("N*eta^v = 1", "over eta and N").sound()
}

func TestAJumpToAnotherMinimumIsTold(t *testing.T) {
	d := explore(t, "3.3 --search global --k end").resize(120, 36)
	jumps := 0
	for k := d.last(); k >= 0; k-- {
		jumped := d.session.run.Iterations[k].Restarted
		if strings.Contains(d.frame(), "x jumped") != jumped {
			t.Errorf("at k = %d, Restarted is %v:\n%s", k, jumped, d.frame())
		}
		if d.press("b"); jumped {
			jumps++
		}
	}
	if jumps == 0 {
		t.Error("the run never jumped")
	}
}

func TestAMapOwnsUpOnlyToMissingBoundariesThatMatter(t *testing.T) {
	forty := func(constraint func(i float64) string) *driver {
		text := "min (x - 1)^2 + (y - 1)^2\nsubject to\n"
		for i := range 40 {
			text += constraint(float64(i)) + "\n"
		}
		file, err := cmdline.Open(cmdline.Stdin, strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		return drive(t, Options{File: file, Params: solver.Defaults(), K: -1}, colourless).resize(160, 48)
	}
	forty(func(i float64) string { return fmt.Sprintf("cos(%g*pi/20)*x + sin(%[1]g*pi/20)*y <= 1", i) }).shows("boundaries left out")
	forty(func(i float64) string { return fmt.Sprintf("x + y >= %g/50", i) }).hides("left out")
	for _, line := range []string{"3.1", "3.3 --k end", "3.4 --k 2"} {
		explore(t, line).hides("left out").press("+", "+").hides("left out")
	}
}
