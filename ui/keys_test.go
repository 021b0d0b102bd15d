package ui

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/exp/teatest"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

func TestTheProgramFromPickerToVerdict(t *testing.T) {
	m, err := newModel(Options{}, theme.New(colourless))
	if err != nil {
		t.Fatal(err)
	}
	program := teatest.NewTestModel(t, m, teatest.WithInitialTermSize(80, 24))
	for _, step := range []struct{ keys, want string }{
		{"", "Which point"},
		{"enter", "Press n"},
		{"nn", "2.7439"},
		{"enter 1/2 enter", "N·η^v = 2: bound grows"},
		{"e", "Converged"},
		{"2", "along a line"},
	} {
		for _, name := range strings.Fields(step.keys) {
			program.Send(keyOf(name))
		}
		teatest.WaitFor(t, program.Output(), func(out []byte) bool { return bytes.Contains(out, []byte(step.want)) },
			teatest.WithDuration(time.Minute), teatest.WithCheckInterval(5*time.Millisecond))
	}
	program.Send(keyOf("q"))
	s := program.FinalModel(t, teatest.WithFinalTimeout(time.Minute)).(*model).state()
	if s.run.Status != solver.Converged || s.run.Params.V != 0.5 {
		t.Errorf("the run is %s with v = %v", s.run.Status, s.run.Params.V)
	}
}

func TestSlidersLandOnThePapersOrders(t *testing.T) {
	d := explore(t, "3.1")
	var seen []float64
	for range 20 {
		seen = append(seen, d.session.params.V)
		d.rush("left")
	}
	for _, v := range []float64{2.0 / 3, 0.5, 1.0 / 3, 0.05} {
		if !slices.Contains(seen, v) {
			t.Errorf("v = %v is not among %v", v, seen)
		}
	}
	if d.press("shift+right"); d.session.params.V != 0.06 {
		t.Errorf("a fine step from 0.05 gives %v", d.session.params.V)
	}
}

func TestTypedValues(t *testing.T) {
	d := explore(t, "3.1").press("enter", "5", "enter").shows("0 < v < 1").press("esc")
	if d.session.params.V != 2.0/3 {
		t.Errorf("a bad value left v = %v", d.session.params.V)
	}
	d.press("enter", "1/3", "enter").shows("1/3", "N·η^v = 4.31: bound grows", "table3*")
	d.press("up", "up", "enter", "1,2,3", "enter").shows("! ").press("ctrl+u", "0,2", "enter").shows("(0, 2)")
	d.press("up", "up", "up", "up", "enter").shows("2/3", "(1, 1)").hides("table3*")
	d.press("right").shows("table1", "1/3")
}

func TestAnotherMethodHasNoBound(t *testing.T) {
	d := explore(t, "3.1 --k 1").shows("bound", "gap", "ε_k")
	d.press("up", "up", "up", "up", "up", "right", "right").shows("l1", "·○").hides("bound").hides("gap").hides("ε_k").isAt(1)
}

func TestStrayInputIsNotTakenForKeys(t *testing.T) {
	for _, burst := range [][]string{
		{"alt+[", "<65;21;12M"},
		{"alt+[", "<65;2", "2;12M"},
		{"[<65;21;12M"},
		{"alt+]", "11;rgb:1e1e/", "1e1e/2b2b", "ctrl+g"},
	} {
		d := explore(t, "3.1")
		before := d.frame()
		if d.press(burst...); d.frame() != before {
			t.Errorf("%q changed the screen:\n%s", burst, d.frame())
		}
		d.press("n").isAt(0)
	}
	if d := explore(t, "3.1").paste("n").paste("enq").isAt(-1); d.quit {
		t.Error("a paste was taken for keys")
	}
}

func TestTheTerminalsAnswerChoosesTheTheme(t *testing.T) {
	d := explore(t, "3.1").press("alt+]", "11;rgb:ffff/fefe/f0f0", `alt+\`).isAt(-1)
	if !d.session.theme.Light {
		t.Error("the theme is dark on a white background")
	}
}

func TestEveryPanelCanBeReachedAndEnlarged(t *testing.T) {
	d := explore(t, "3.4 --k end")
	d.press("tab", "tab").shows("Errors", "Parameters")
	d.press("tab", "z").shows("g1 ", "g17", "x6 ≤ 16").hides("Parameters")
	d.press("esc", "tab").shows("17 more columns →").press("right").shows("← 1 more column")
	d.press("tab", "tab").shows("Problem", "10x1 − 2x3")
	d.press("esc", "g").shows("Errors").press("g").hides("Errors")
}

func TestSlidersStayAtHandUnderAnEnlargedPlot(t *testing.T) {
	explore(t, "3.1 --screen penalty --v 0.55").press("tab", "z", "left").hides("Parameters").shows("▸v 1/2")
}

func TestMapKeys(t *testing.T) {
	d := explore(t, "3.1 --k 1").shows("Contours of φ₁")
	d.press("m", "m").shows("Contours of f").press("m")
	whole := d.frame()
	for _, keys := range [][]string{{"+"}, {"-"}, {"f"}, {"shift+up"}} {
		if d.press(keys...); d.frame() == whole {
			t.Errorf("%v did nothing", keys)
		}
		if d.press("0"); d.frame() != whole {
			t.Errorf("0 did not undo %v", keys)
		}
	}
	d.press("tab", "left", "left", "down").shows("cursor (").press("enter").isAt(1)
	if x := d.session.run.Start.X; x[0] <= 2 || x[0] >= 2.74 || x[1] <= 1 || x[1] >= 1.77 {
		t.Errorf("the start is %v, not a little to the lower left of x_1", x)
	}
	explore(t, "3.4").press("tab", "z", "]", "[").shows("x2", "x3", "slice").hides("x1")
}

func TestMouse(t *testing.T) {
	d := explore(t, "3.1 --k 2")
	x, y := d.find("●")
	d.click(x, y).point(tea.MouseButtonLeft, tea.MouseActionMotion, 0, y+3)
	if p := d.session.run.Params; p.V != 0.05 || p.Eta != 0.01 {
		t.Errorf("a drag to the left and down gave v = %v and η = %v", p.V, p.Eta)
	}

	d = explore(t, "3.1 --k 2")
	x, y = d.find("2.9877")
	d.click(x, y).isAt(0).shows("2.7439")
	d.point(tea.MouseButtonWheelDown, tea.MouseActionPress, x, y).isAt(1)
	d.click(d.find("★"))
	if start := d.session.run.Start.X; start[0] < 1.8 || start[0] > 2.2 || start[1] < 0.7 || start[1] > 1.3 {
		t.Errorf("a click on the optimum (2, 1) starts from %v", start)
	}
	d.click(d.find("Penalty")).shows("its slope").click(d.find("? help")).shows("Stepping")

	opts := optionsFor(t, "3.1")
	opts.NoMouse = true
	d = drive(t, opts, colourless)
	d.click(d.find("Penalty")).shows("Iterations")
}

func TestNoScreenBindsAKeyOfTheRoot(t *testing.T) {
	d := explore(t, "3.4")
	for _, page := range d.pages {
		for _, p := range page.screen.panels() {
			for _, mine := range p.actions(d.state()) {
				for _, root := range slices.Concat(d.stepActions(), d.viewActions(), d.fileActions(), d.programActions()) {
					if slices.ContainsFunc(mine.Keys(), func(k string) bool { return slices.Contains(root.Keys(), k) }) {
						t.Errorf("on %s, %v hides %v", page.name, mine.Keys(), root.Keys())
					}
				}
			}
		}
	}
}

func TestEscCloselyFollowedByAKey(t *testing.T) {
	explore(t, "3.1").press("?", "alt+n").isAt(0).press("i", "alt+esc").shows("Parameters")
}

func TestARunawayIsMarked(t *testing.T) {
	explore(t, "3.4 --q 1 --method l1").press("n").shows("At q = 1 the penalty is too weak", "q → 9").press("tab", "tab", "tab", "tab", "z").shows("ran away")
}
