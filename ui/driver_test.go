package ui

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// A driver plays the part of the Bubble Tea runtime, but runs commands only when
// told to, so that a test decides what happens during a solve.
type driver struct {
	testing.TB
	*model
	pending []tea.Cmd
	quit    bool
}

var colourless = theme.Options{Profile: termenv.Ascii}

// optionsFor reads a command line such as "3.1 --k 2". An empty one opens the picker.
func optionsFor(t testing.TB, line string) Options {
	t.Helper()
	if line == "" {
		return Options{}
	}
	s, err := cmdline.ParseLine(line, "")
	if err != nil {
		t.Fatal(err)
	}
	return Options{File: s.File, Origin: s.Origin, Preset: s.Preset, Params: s.Params, Screen: s.Screen, K: s.K, View: s.View}
}

// explore opens the explorer on a command line, at 80×24.
func explore(t testing.TB, line string) *driver {
	t.Helper()
	return drive(t, optionsFor(t, line), colourless)
}

func drive(t testing.TB, opts Options, look theme.Options) *driver {
	t.Helper()
	m, err := newModel(opts, theme.New(look))
	if err != nil {
		t.Fatal(err)
	}
	m.pace = 0
	d := &driver{TB: t, model: m, pending: []tea.Cmd{m.Init()}}
	return d.resize(80, 24)
}

// send delivers a message and leaves its commands waiting.
func (d *driver) send(msg tea.Msg) *driver {
	_, cmd := d.Update(msg)
	d.pending = append(d.pending, cmd)
	return d
}

// runOne runs the i-th waiting command.
func (d *driver) runOne(i int) {
	cmd := d.pending[i]
	if d.pending = append(d.pending[:i], d.pending[i+1:]...); cmd == nil {
		return
	}
	switch msg := cmd().(type) {
	case tea.BatchMsg:
		d.pending = append(d.pending, msg...)
	case tea.QuitMsg:
		d.quit = true
	default:
		d.send(msg)
	}
}

// settle runs commands until none is left. That it returns shows that an idle
// explorer sets no timer.
func (d *driver) settle() *driver {
	for len(d.pending) > 0 {
		d.runOne(0)
	}
	d.View()
	return d
}

func (d *driver) resize(w, h int) *driver {
	return d.send(tea.WindowSizeMsg{Width: w, Height: h}).settle()
}

var keyTypes = func() map[string]tea.KeyType {
	types := map[string]tea.KeyType{"space": tea.KeySpace}
	for t := tea.KeyF20; t <= tea.KeyBackspace; t++ {
		if t != tea.KeyRunes {
			types[t.String()] = t
		}
	}
	return types
}()

// keyOf returns the key of a name such as "ctrl+s" or "alt+[". Any other text is typed in one burst.
func keyOf(name string) tea.KeyMsg {
	name, alt := strings.CutPrefix(name, "alt+")
	t, named := keyTypes[name]
	switch {
	case t == tea.KeySpace:
		return tea.KeyMsg{Type: t, Runes: []rune{' '}, Alt: alt}
	case named:
		return tea.KeyMsg{Type: t, Alt: alt}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name), Alt: alt}
}

// rush presses keys before any command has had time to run.
func (d *driver) rush(keys ...string) *driver {
	for _, name := range keys {
		d.send(keyOf(name))
	}
	return d
}

// press presses keys, and waits for the screen after each.
func (d *driver) press(keys ...string) *driver {
	for _, name := range keys {
		d.rush(name).settle()
	}
	return d
}

func (d *driver) paste(text string) *driver {
	return d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true}).settle()
}

func (d *driver) point(button tea.MouseButton, action tea.MouseAction, x, y int) *driver {
	return d.send(tea.MouseMsg{Button: button, Action: action, X: x, Y: y}).settle()
}

func (d *driver) click(x, y int) *driver {
	return d.point(tea.MouseButtonLeft, tea.MouseActionPress, x, y)
}

// frame returns the screen without its styles.
func (d *driver) frame() string { return ansi.Strip(d.View()) }

// find returns the cell at which text first appears.
func (d *driver) find(text string) (x, y int) {
	d.Helper()
	for y, line := range strings.Split(d.frame(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return ansi.StringWidth(before), y
		}
	}
	d.Fatalf("%q is not on the screen:\n%s", text, d.frame())
	return 0, 0
}

func (d *driver) shows(texts ...string) *driver {
	d.Helper()
	for _, text := range texts {
		d.find(text)
	}
	return d
}

func (d *driver) hides(text string) *driver {
	d.Helper()
	if strings.Contains(d.frame(), text) {
		d.Fatalf("%q is on the screen:\n%s", text, d.frame())
	}
	return d
}

func (d *driver) isAt(k int) *driver {
	d.Helper()
	if d.session.k != k {
		d.Fatalf("k = %d, want %d:\n%s", d.session.k, k, d.frame())
	}
	return d
}

// last returns the number of the run's last iteration so far.
func (d *driver) last() int { return len(d.session.run.Iterations) - 1 }
