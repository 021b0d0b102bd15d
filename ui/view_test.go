package ui

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/exp/golden"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// TestGolden compares whole frames. After a change that is meant, look at the
// difference and run: go test ./ui -run Golden -update
func TestGolden(t *testing.T) {
	for _, view := range []struct{ name, line, keys string }{
		{"picker", "", ""},
		{"run", "3.1 --k 1", ""},
		{"penalty", "3.1 --screen penalty --v 1/3 --k 0", ""},
		{"compare", "3.1 --screen compare", "down"},
		{"pins", "3.2 --screen compare --pin v=1/3 --pin v=1/2", ""},
		{"sweep", "3.1 --screen sweep --x eta=0.001:0.5:8 --y N=2:64:6 --tol 1e-8", ""},
		{"editor", "3.1", "i down down down end +"},
	} {
		for _, size := range []widget.Size{{W: 80, H: 24}, {W: 120, H: 36}} {
			t.Run(fmt.Sprintf("%s-%dx%d", view.name, size.W, size.H), func(t *testing.T) {
				d := explore(t, view.line).resize(size.W, size.H).press(strings.Fields(view.keys)...)
				golden.RequireEqual(t, []byte(d.frame()+"\n"))
			})
		}
	}
}

// sound checks what must hold for every frame.
func (d *driver) sound() {
	d.Helper()
	frame := d.frame()
	lines := strings.Split(frame, "\n")
	if len(lines) > d.window.H || widget.Widest(lines) > d.window.W {
		d.Fatalf("the frame exceeds %v:\n%s", d.window, frame)
	}
	if strings.Contains(frame+d.notice.text, "internal error") {
		d.Fatalf("a panic at %v: %s\n%s", d.window, d.notice.text, frame)
	}
	if d.session.theme.ASCII && strings.ContainsFunc(frame, func(r rune) bool { return r > unicode.MaxASCII }) {
		d.Fatalf("not ASCII:\n%s", frame)
	}
}

func TestPanelsTileTheWindowAtEverySize(t *testing.T) {
	t.Parallel()
	for _, name := range cmdline.Screens() {
		d := explore(t, "3.1 --k 1 --screen "+name)
		for w := minWidth; w <= 250; w++ {
			for h := minHeight; h <= 70; h++ {
				d.window = widget.Size{W: w, H: h}
				body, all := d.regions().body, d.layout()
				for i, p := range all {
					r := p.rect
					overlaps := func(q placed) bool {
						return r.X < q.rect.X+q.rect.W && q.rect.X < r.X+r.W && r.Y < q.rect.Y+q.rect.H && q.rect.Y < r.Y+r.H
					}
					if p.inside().H < 1 || !body.Contains(r.X, r.Y) || !body.Contains(r.X+r.W-1, r.Y+r.H-1) || slices.ContainsFunc(all[:i], overlaps) {
						t.Fatalf("%s at %v: %T lies at %v", name, d.window, p.panel, r)
					}
				}
			}
		}
	}
}

func TestNoFrameExceedsTheWindow(t *testing.T) {
	t.Parallel()
	drivers := []*driver{explore(t, ""), explore(t, "3.4").press("i"), explore(t, "3.4").press("?"), explore(t, "3.4").press("enter")}
	for _, name := range cmdline.Screens() {
		drivers = append(drivers, explore(t, "3.4 --k 1 --screen "+name))
	}
	for _, d := range drivers {
		// Every width and every height comes up, in changing pairs.
		for i := range 250 {
			d.window = widget.Size{W: 1 + i, H: 1 + i*37%70}
			d.sound()
		}
		d.resize(250, 70).sound()
		d.resize(minWidth, minHeight).sound()
		d.resize(60, 10).shows("needs 72×18")
	}
}

func TestTheEssentialsAreVisibleTogether(t *testing.T) {
	explore(t, "3.1 --k 1").shows("2.7439", "1.7664", "g1 5.64922 violated", "g4 -1.7664 slack", "0.00323", "Contours of φ₁")
	explore(t, "3.4 --k end").shows("x1", "x6", "q_k", "ε_k", "bound", "active", "more, all slack")
	// Six rows fewer, as beside a text of that height.
	explore(t, "3.1 --k 1").resize(80, 18).shows("2.7439", "g4", "0.00323", "Contours of φ₁", "tol", "N·η^v")
}

func TestASCIIKeepsFormulasTrue(t *testing.T) {
	drive(t, optionsFor(t, "3.1"), theme.Options{ASCII: true}).resize(120, 36).shows("x1^2 + x2^2 - 5 <= 0", "eps", "N*eta^v").sound()
	drive(t, Options{}, theme.Options{ASCII: true}).shows("Take a lesson...").press("enter", "nnn").shows("start", "<= eps").hides("starto").hides("ostart")
}

func TestEveryExampleWithEveryMethod(t *testing.T) {
	t.Parallel()
	for _, name := range examples.Names() {
		for _, method := range solver.Methods() {
			d := explore(t, fmt.Sprintf("%s --method %s --search local --max-outer 8 --k end", name, method))
			d.shows(string(d.session.run.Status)).sound()
			d.rush("b").hides("NaN").hides("%!").sound()
		}
	}
}

// randomInput presses one of the keys that work now, or else does something less sensible.
func (d *driver) randomInput(random *rand.Rand) {
	switch n := random.IntN(20); {
	case n < 13:
		actions := d.actions()
		keys := actions[random.IntN(len(actions))].Keys()
		d.rush(keys[random.IntN(len(keys))])
	case n < 15:
		strays := []string{"1e", "-", "é世", "(", "backspace", "delete", "enter", "alt+b", "alt+d", "ctrl+w", "ctrl+k", "ctrl+t", "down", "end"}
		d.rush(strays[random.IntN(len(strays))])
	case n < 19:
		d.send(tea.MouseMsg{
			X: random.IntN(d.window.W), Y: random.IntN(d.window.H), Action: tea.MouseAction(random.IntN(2) * 2),
			Button: []tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown}[random.IntN(4)],
		})
	default:
		d.send(tea.WindowSizeMsg{Width: 60 + random.IntN(90), Height: 15 + random.IntN(30)})
	}
}

func TestRandomInput(t *testing.T) {
	names, screens := examples.Names(), cmdline.Screens()
	for seed := range 12 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			folder, random := t.TempDir(), rand.New(rand.NewPCG(uint64(seed), 0))
			t.Chdir(folder)
			opts := optionsFor(t, names[seed%len(names)]+" --max-outer 12 --screen "+screens[seed%len(screens)])
			if seed%4 == 3 {
				opts = Options{}
			}
			d := drive(t, opts, theme.Options{ASCII: seed%3 == 0, Light: seed%2 == 0})
			for range 250 {
				d.randomInput(random)
				if p, ok := d.dialog().(*picker); ok && p.folder != "" && p.folder != folder {
					p.enter(folder, "") // stay away from files that are not the test's own
				}
				for i := random.IntN(6); i > 0 && len(d.pending) > 0; i-- {
					d.runOne(random.IntN(len(d.pending)))
				}
				d.sound()
			}
		})
	}
}

// BenchmarkSlider measures from a slider key to the finished frame, plots included, at the end of the run.
func BenchmarkSlider(b *testing.B) {
	for _, name := range []string{"3.1", "3.3"} {
		b.Run(name, func(b *testing.B) {
			d := drive(b, optionsFor(b, name+" --k end"), theme.Options{}).resize(120, 36)
			for i := 0; b.Loop(); i++ {
				d.press([]string{"right", "left"}[i%2])
			}
		})
	}
}

// BenchmarkFirstFrame measures from the problem's name to the finished frame.
func BenchmarkFirstFrame(b *testing.B) {
	for name, line := range map[string]string{"picker": "", "3.1": "3.1"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				m, err := newModel(optionsFor(b, line), theme.New(theme.Options{}))
				if err != nil {
					b.Fatal(err)
				}
				(&driver{TB: b, model: m}).resize(120, 36)
			}
		})
	}
}

// BenchmarkHourOfKeys presses 36,000 keys, ten a second for an hour, on all
// screens. It reports the live heap after the first tenth and at the end.
func BenchmarkHourOfKeys(b *testing.B) {
	const presses = 36000
	keys := strings.Fields("n n b e r right left right left up down m f 0 g c tab z esc 1 1 1 2 3 4 5 6")
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc) / 1e6
	}
	for b.Loop() {
		d := drive(b, optionsFor(b, "3.1 --x q=0.01:100:6 --y v=0.1:0.9:6"), theme.Options{}).resize(120, 36)
		random := rand.New(rand.NewPCG(1, 1))
		for i := range presses {
			if d.press(keys[random.IntN(len(keys))]); i == presses/10 {
				b.ReportMetric(heap(), "MB-early")
			}
		}
		b.ReportMetric(heap(), "MB-late")
		runtime.KeepAlive(d)
	}
}
