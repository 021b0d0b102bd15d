package ui

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/exp/teatest"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/picker"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestTheProgramFromPickerToVerdict(t *testing.T) {
	m, err := newModel(Options{}, theme.New(uitest.Colourless))
	if err != nil {
		t.Fatal(err)
	}
	program := teatest.NewTestModel(t, m, teatest.WithInitialTermSize(80, 24))
	for _, step := range []struct{ keys, want string }{
		{"", "Which point"},
		{"enter", "Press n"},
		{"nn", "2.7439"},
		{"enter 1/2 enter", "bound ×2 each"},
		{"e", "Converged"},
		{"2", "its slope"},
	} {
		for _, name := range strings.Fields(step.keys) {
			program.Send(uitest.KeyOf(name))
		}
		teatest.WaitFor(t, program.Output(), func(out []byte) bool { return bytes.Contains(out, []byte(step.want)) },
			teatest.WithDuration(time.Minute), teatest.WithCheckInterval(5*time.Millisecond))
	}
	program.Send(uitest.KeyOf("q"))
	s := program.FinalModel(t, teatest.WithFinalTimeout(time.Minute)).(*model).State()
	if s.Run.Status != solver.Converged || s.Run.Params.V != 0.5 {
		t.Errorf("the run is %s with v = %v", s.Run.Status, s.Run.Params.V)
	}
}

func TestAPasteIsNotTakenForKeys(t *testing.T) {
	if d := uitest.Explore(t, "3.1").Paste("n").Paste("enq").IsAt(-1); d.Quit {
		t.Error("a paste was taken for keys")
	}
}

func TestMouse(t *testing.T) {
	d := uitest.Explore(t, "3.1 --k 2")
	x, y := d.Find("●")
	d.Click(x, y).Point(tea.MouseButtonLeft, tea.MouseActionMotion, 0, y+3)
	if p := d.State().Run.Params; p.V != 0.05 || p.Eta != 0.01 {
		t.Errorf("a drag to the left and down gave v = %v and η = %v", p.V, p.Eta)
	}

	d = uitest.Explore(t, "3.1 --k 2").Resize(80, 30)
	x, y = d.Find("2.9877")
	d.Click(x, y).IsAt(0).Shows("2.7439")
	d.Point(tea.MouseButtonWheelDown, tea.MouseActionPress, x, y).IsAt(1)
	d.Click(d.Find("★"))
	if start := d.State().Run.Start.X; start[0] < 1.8 || start[0] > 2.2 || start[1] < 0.7 || start[1] > 1.3 {
		t.Errorf("a click on the optimum (2, 1) starts from %v", start)
	}
	d.Click(d.Find("Penalty")).Shows("its slope").Click(d.Find("?")).Shows("Stepping")

	d = uitest.Explore(t, "3.1")
	root(d).mouse = false
	d.Click(d.Find("Penalty")).Shows("Constraints")
}

func TestNoScreenBindsAKeyOfTheRoot(t *testing.T) {
	d := uitest.Explore(t, "3.4")
	m := root(d)
	for _, page := range root(d).pages {
		for _, p := range page.screen.Panels() {
			for _, mine := range p.Actions(d.State()) {
				for _, root := range slices.Concat(m.stepActions(), m.viewActions(), m.fileActions(), m.programActions()) {
					if slices.ContainsFunc(mine.Keys(), func(k string) bool { return slices.Contains(root.Keys(), k) }) {
						t.Errorf("on %s, %v hides %v", page.Name, mine.Keys(), root.Keys())
					}
				}
			}
		}
	}
}

func TestAHintCanBeClicked(t *testing.T) {
	d := uitest.Explore(t, "3.1").Resize(92, 24) // the hint for the lessons yields to further tabs
	x, y := d.Find("n step")
	d.Click(x+5, y).IsAt(0).Click(x+6, y).IsAt(0)
	d.Click(d.Find("surface")).Shows("Surface of").Click(d.Find("lessons")).Shows("A lesson file…").Click(d.Find("close"))
	d.Click(d.Find("errors")).Shows("Errors").Click(d.Find("adjust"))
	if d.State().Params.V != 2.0/3 {
		t.Error("a click on a pair of keys chose one of them")
	}
	d.Press("i", "#", "ctrl+r", "q")
	if d.Click(d.Find("yes")); !d.Quit {
		t.Errorf("the answer was not taken:\n%s", d.Frame())
	}
}

func TestALetterHasOneMeaningOnAllScreens(t *testing.T) {
	// What each key of a screen is about, as a word of its help.
	meanings := map[string]string{
		"a": "forces", "B": "basins", "C": "unpin", "d": "problem", "E": "inner", "f": "follow", "g": "next view", "m": "show", "M": "methods",
		"s": "inner", "S": "inner", "t": "columns", "u": "p(u)", "v": "surface", "0": "whole", "[": "across", "{": "range", "(": "turn",
	}
	for _, line := range []string{"3.4 --k 1", "3.1 --k 1 --surface", "3.1 --k 1 --inner-step 0"} {
		d := uitest.Explore(t, line)
		for _, page := range root(d).pages {
			for _, p := range page.screen.Panels() {
				for _, a := range p.Actions(d.State()) {
					key, _, _ := strings.Cut(a.Help().Key, " ")
					if want, known := meanings[key]; len(key) == 1 && key != "+" && (!known || !strings.Contains(a.Help().Desc, want)) {
						t.Errorf("on %s, %s is %q", page.Name, key, a.Help().Desc)
					}
				}
			}
		}
	}
}

func TestEachPageOfTheHelpFitsTheProjector(t *testing.T) {
	drivers := []*uitest.Driver{uitest.Explore(t, ""), uitest.Lesson(t, "1", uitest.Colourless), uitest.Explore(t, "3.4 --k 1").Press("s"), uitest.Explore(t, "3.4").Press("v", "tab")}
	for _, name := range cmdline.Screens() {
		drivers = append(drivers, uitest.Explore(t, "3.4 --x q=1:2:2 --y N=2:3:2 --screen "+name))
	}
	for _, d := range drivers {
		d.Press("?").Shows("Everywhere").Hides("▼").Hides("…")
		d.Press("tab").Shows("Theorem 1.1").Hides("▼").Press("tab").Shows("Mouse").Hides("▼")
	}
	// The arrows are listed for the panel that has them.
	uitest.Explore(t, "3.1").Press("?").Shows("adjust it").Hides("cursor").Press("esc", "tab", "?").Shows("cursor").Hides("adjust it")
}

func TestEscCloselyFollowedByAKey(t *testing.T) {
	uitest.Explore(t, "3.1").Press("?", "alt+n").IsAt(0).Press("i", "alt+esc").Shows("Parameters")
}

func TestHintsLeaveOutKeysWithNowhereToGo(t *testing.T) {
	uitest.Explore(t, "3.1").Hides("b back").Press("n").Shows("n step", "b back").Press("e").Hides("n step").Shows("r reset")
}

// randomInput presses one of the keys that work now, or else does something less sensible.
func randomInput(d *uitest.Driver, random *rand.Rand) {
	switch n := random.IntN(20); {
	case n < 13:
		actions := root(d).actions()
		keys := actions[random.IntN(len(actions))].Keys()
		d.Rush(keys[random.IntN(len(keys))])
	case n < 15:
		strays := []string{"1e", "-", "é世", "(", "backspace", "delete", "enter", "alt+b", "alt+d", "ctrl+w", "ctrl+k", "ctrl+t", "down", "end"}
		d.Rush(strays[random.IntN(len(strays))])
	case n < 19:
		d.Send(tea.MouseMsg{
			X: random.IntN(d.Size.W), Y: random.IntN(d.Size.H), Action: tea.MouseAction(random.IntN(2) * 2),
			Button: []tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown}[random.IntN(4)],
		})
	default:
		d.Send(tea.WindowSizeMsg{Width: 60 + random.IntN(90), Height: 15 + random.IntN(30)})
	}
}

func TestRandomInput(t *testing.T) {
	names, screens := examples.Names(), cmdline.Screens()
	for seed := range 12 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			folder, random := t.TempDir(), rand.New(rand.NewPCG(uint64(seed), 0))
			t.Chdir(folder)
			opts := uitest.Line(t, names[seed%len(names)]+" --max-outer 12 --screen "+screens[seed%len(screens)])
			if seed%4 == 3 {
				opts = cmdline.State{}
			}
			d := uitest.Drive(t, opts, theme.Options{ASCII: seed%3 == 0, Light: seed%2 == 0})
			for range 250 {
				randomInput(d, random)
				if p, ok := root(d).dialog().(*picker.Picker); ok && p.Folder() != "" && p.Folder() != folder {
					p.Enter(folder, "") // stay away from files that are not the test's own
				}
				for i := random.IntN(6); i > 0 && len(d.Pending) > 0; i-- {
					d.RunOne(random.IntN(len(d.Pending)))
				}
				d.Sound()
			}
		})
	}
}
