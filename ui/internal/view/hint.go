package view

import (
	"regexp"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// KeyHint sets a key beside its meaning.
func KeyHint(th *theme.Theme, label, meaning string) string {
	return th.Key.Render(label) + " " + th.Muted.Render(meaning)
}

// HintLine lists as many of the hints as fit w cells, and the last in any case.
// It leaves out a key that an earlier action takes.
func HintLine(th *theme.Theme, actions []Action, w int) string {
	hinted := slices.DeleteFunc(Taken{}.Live(actions), func(a Action) bool { return a.Hint == "" })
	hints := make([]string, len(hinted))
	for i, room := 0, w+2; i < len(hinted); i++ {
		at := (i + len(hinted) - 1) % len(hinted) // the last is measured first
		if a := hinted[at]; widget.Width(a.Help().Key+a.Hint)+3 <= room {
			hints[at], room = KeyHint(th, a.Help().Key, a.Hint), room-widget.Width(a.Help().Key+a.Hint)-3
		}
	}
	return strings.Join(slices.DeleteFunc(hints, func(hint string) bool { return hint == "" }), "  ")
}

// hintWords matches a hint's key and meaning, which end at a wider gap or at a line.
var hintWords = regexp.MustCompile(`^\S+( [^\s─━]+)*`)

// ClickHint runs the action whose [KeyHint] covers column x of a styled line. A label
// that is not the name of one key, such as ←→, cannot be clicked.
func ClickHint(th *theme.Theme, line string, x int, actions []Action) (r Request, found bool) {
	for _, a := range (Taken{}).Live(actions) {
		label := a.Help().Key
		index, at := slices.Index(a.Keys(), label), strings.Index(line, th.Key.Render(label)+" ")
		if index < 0 || at < 0 {
			continue
		}
		if from := widget.Width(line[:at]); x >= from && x < from+widget.Width(hintWords.FindString(ansi.Strip(line[at:]))) {
			return a.do(index), true
		}
	}
	return nil, false
}
