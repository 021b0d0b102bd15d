// Package uitest drives the explorer in tests, by keys, and reads its frames.
// A test outside package ui imports that package too, for the root.
package uitest

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A Driver plays the part of the Bubble Tea runtime, but runs commands only when
// told to, so that a test decides what happens during a solve.
type Driver struct {
	testing.TB
	view.Explorer
	Size    widget.Size
	Pending []tea.Cmd
	Quit    bool
}

// Colourless is a terminal without colours.
var Colourless = theme.Options{Profile: termenv.Ascii}

// Line reads a command line such as "3.1 --k 2". An empty one opens the picker.
func Line(t testing.TB, line string) cmdline.State {
	t.Helper()
	to, err := cmdline.ParseLine(line, "")
	if err != nil && line != "" {
		t.Fatal(err)
	}
	return to
}

// Explore opens the explorer on a command line, at 80×24.
func Explore(t testing.TB, line string) *Driver {
	t.Helper()
	return Drive(t, Line(t, line), Colourless)
}

// Drive does so for a state and a terminal.
func Drive(t testing.TB, to cmdline.State, look theme.Options) *Driver {
	return Start(t, to, "", look).Resize(80, 24)
}

// Lesson does so for a lesson.
func Lesson(t testing.TB, name string, look theme.Options) *Driver {
	return Start(t, cmdline.State{}, name, look).Resize(80, 24)
}

// Start returns an explorer that has no window yet.
func Start(t testing.TB, to cmdline.State, lesson string, look theme.Options) *Driver {
	t.Helper()
	root, err := view.NewExplorer(to, lesson, theme.New(look))
	if err != nil {
		t.Fatal(err)
	}
	return &Driver{TB: t, Explorer: root, Pending: []tea.Cmd{root.Init()}}
}

// KeyFor returns the key of a screen.
func (d *Driver) KeyFor(name string) string {
	return strconv.Itoa(view.Tabs()[slices.Index(cmdline.Screens(), name)].Key)
}

// Send delivers a message and leaves its commands waiting.
func (d *Driver) Send(msg tea.Msg) *Driver {
	if size, ok := msg.(tea.WindowSizeMsg); ok {
		d.Size = widget.Size{W: size.Width, H: size.Height}
	}
	_, cmd := d.Update(msg)
	d.Pending = append(d.Pending, cmd)
	return d
}

// RunOne runs the i-th waiting command.
func (d *Driver) RunOne(i int) {
	cmd := d.Pending[i]
	if d.Pending = append(d.Pending[:i], d.Pending[i+1:]...); cmd == nil {
		return
	}
	switch msg := cmd().(type) {
	case tea.BatchMsg:
		d.Pending = append(d.Pending, msg...)
	case tea.QuitMsg:
		d.Quit = true
	default:
		d.Send(msg)
	}
}

// Settle runs commands until none is left. That it returns shows that an idle
// explorer sets no timer.
func (d *Driver) Settle() *Driver {
	for len(d.Pending) > 0 {
		d.RunOne(0)
	}
	d.View()
	return d
}

func (d *Driver) Resize(w, h int) *Driver {
	return d.Send(tea.WindowSizeMsg{Width: w, Height: h}).Settle()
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

// KeyOf returns the key of a name such as "ctrl+s" or "alt+[". Any other text is typed in one burst.
func KeyOf(name string) tea.KeyMsg {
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

// Rush presses keys before any command has had time to run.
func (d *Driver) Rush(keys ...string) *Driver {
	for _, name := range keys {
		d.Send(KeyOf(name))
	}
	return d
}

// Press presses keys, and waits for the screen after each.
func (d *Driver) Press(keys ...string) *Driver {
	for _, name := range keys {
		d.Rush(name).Settle()
	}
	return d
}

func (d *Driver) Paste(text string) *Driver {
	return d.Send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true}).Settle()
}

func (d *Driver) Point(button tea.MouseButton, what tea.MouseAction, x, y int) *Driver {
	return d.Send(tea.MouseMsg{Button: button, Action: what, X: x, Y: y}).Settle()
}

func (d *Driver) Click(x, y int) *Driver {
	return d.Point(tea.MouseButtonLeft, tea.MouseActionPress, x, y)
}

// Visit goes to a screen by its number key.
func (d *Driver) Visit(name string) *Driver { return d.Press(d.KeyFor(name)) }

// Reopen goes to the state that a command line describes.
func (d *Driver) Reopen(line string) *Driver {
	d.Helper()
	return d.Send(view.Open(Line(d, line))).Settle()
}
