package ui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// An action is a key, its description and its effect in one place, so that the
// hints and the help cannot disagree with what the key does.
type action struct {
	key.Binding
	hint string // a word or two for the bottom line, or "" to stay off it
	// do is told which of the action's keys was pressed.
	do func(index int) request
}

// press binds keys, which are separated by spaces and shown as label.
func press(keys, label, hint, help string, do func() request) action {
	return pressAny(keys, label, hint, help, func(int) request { return do() })
}

// pressAny is like [press], and passes on the index of the key.
func pressAny(keys, label, hint, help string, do func(index int) request) action {
	names := strings.Fields(keys)
	if i := slices.Index(names, "space"); i >= 0 {
		names[i] = " "
	}
	return action{key.NewBinding(key.WithKeys(names...), key.WithHelp(label, help)), hint, do}
}

// pressPair binds keys in pairs: the first of each passes −1, and the second 1.
func pressPair(keys, label, hint, help string, do func(by int) request) action {
	return pressAny(keys, label, hint, help, func(index int) request { return do(index%2*2 - 1) })
}

// The pairs of arrow keys.
const (
	upDown    = "up down k j"
	leftRight = "left right h l"
)

// always returns r as the effect of a key.
func always(r request) func() request { return func() request { return r } }

// perform runs the first action that msg matches.
func perform(actions []action, msg tea.KeyMsg) (r request, found bool) {
	for _, a := range actions {
		if key.Matches(msg, a.Binding) {
			return a.do(slices.Index(a.Keys(), msg.String())), true
		}
	}
	return nil, false
}

func keyHint(th *theme.Theme, label, meaning string) string {
	return th.Key.Render(label) + " " + th.Muted.Render(meaning)
}

// hintLine lists as many of the hints as fit w cells, and the last in any case.
// It leaves out a key that an earlier action takes.
func hintLine(th *theme.Theme, actions []action, w int) string {
	var hints []string
	taken := map[string]bool{}
	for _, a := range actions {
		if a.hint != "" && !taken[a.Keys()[0]] {
			hints = append(hints, keyHint(th, a.Help().Key, a.hint))
		}
		for _, name := range a.Keys() {
			taken[name] = true
		}
	}
	for i, room := 0, w+2; i < len(hints); i++ {
		// The last is measured first.
		at := (i + len(hints) - 1) % len(hints)
		if need := widget.Width(hints[at]) + 2; need <= room {
			room -= need
		} else {
			hints[at] = ""
		}
	}
	return strings.Join(slices.DeleteFunc(hints, func(hint string) bool { return hint == "" }), "  ")
}
