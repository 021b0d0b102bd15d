package view

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"
)

// An Action is a key, its description and its effect in one place, so that the
// hints and the help cannot disagree with what the key does.
type Action struct {
	key.Binding
	Hint string // a word or two for the bottom line, or "" to stay off it
	// Prominent keeps the hint on the bottom line while another panel has the focus.
	Prominent bool
	// do is told which of the action's keys was pressed.
	do func(index int) Request
}

// Press binds keys, which are separated by spaces and shown as label.
func Press(keys, label, hint, help string, do func() Request) Action {
	return PressAny(keys, label, hint, help, func(int) Request { return do() })
}

// PressAny is like [Press], and passes on the index of the key.
func PressAny(keys, label, hint, help string, do func(index int) Request) Action {
	names := strings.Fields(keys)
	if i := slices.Index(names, "space"); i >= 0 {
		names[i] = " "
	}
	return Action{Binding: key.NewBinding(key.WithKeys(names...), key.WithHelp(label, help)), Hint: hint, do: do}
}

// PressPair binds keys in pairs: the first of each passes −1, and the second 1.
func PressPair(keys, label, hint, help string, do func(by int) Request) Action {
	return PressAny(keys, label, hint, help, func(index int) Request { return do(index%2*2 - 1) })
}

// The pairs of arrow keys.
const (
	UpDown    = "up down k j"
	LeftRight = "left right h l"
)

// Always returns r as the effect of a key.
func Always(r Request) func() Request { return func() Request { return r } }

// Do returns the effect of a key that asks nothing of the root.
func Do(change func()) func() Request {
	return func() Request { return DoWith(func(int) { change() })(0) }
}

// DoWith is like [Do], for [PressAny] and [PressPair].
func DoWith(change func(int)) func(int) Request {
	return func(n int) Request {
		change(n)
		return nil
	}
}

// NextView binds g and G, which on every screen go to the next picture or result, and to the one before.
func NextView(hint string, do func(by int) Request) Action {
	a := PressPair("G g", "g", hint, "next view; G: the one before", do)
	a.Prominent = true
	return a
}

// CancelKeys binds esc while a screen's work is running, and r once it is cancelled.
func CancelKeys(running, cancelled bool, setCancelled func(bool)) []Action {
	switch {
	case running:
		return []Action{Press("esc", "esc", "", "", func() Request {
			setCancelled(true)
			return Say("Cancelled. Press r to go on from here.")
		})}
	case cancelled:
		return []Action{Press("r", "r", "resume", "resume the solving", Do(func() { setCancelled(false) }))}
	}
	return nil
}

// After returns the action with a request that goes before its own.
func (a Action) After(first Request) Action {
	do := a.do
	a.do = func(index int) Request { return InOrder{first, do(index)} }
	return a
}

// Perform runs the first action that msg matches.
func Perform(actions []Action, msg tea.KeyMsg) (r Request, found bool) {
	for _, a := range actions {
		if !msg.Paste && key.Matches(msg, a.Binding) {
			return a.do(slices.Index(a.Keys(), msg.String())), true
		}
	}
	return nil, false
}

// Taken holds the keys that earlier actions have bound.
type Taken map[string]bool

// Live returns the actions that no earlier one hides, and notes their keys.
func (taken Taken) Live(actions []Action) (live []Action) {
	for _, a := range actions {
		if !taken[a.Keys()[0]] {
			live = append(live, a)
		}
		for _, name := range a.Keys() {
			taken[name] = true
		}
	}
	return live
}
