// Package help lists the keys of the present screen and explains the symbols.
package help

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

type help struct {
	panels.Scroller
	sections []Section
}

// A Section is a titled list of keys or symbols.
type Section struct {
	Title   string
	entries [][2]string // a key or a symbol, and its meaning
}

var symbols = Section{"Symbols", [][2]string{
	{"f, g_i", "the objective, and the constraints, each written as g_i(x) ≤ 0"},
	{"φ_k", "f plus q_k times the penalties; step k minimizes it to get x_k"},
	{"q_k", "the penalty's weight; each step multiplies it by N, or takes it from a schedule"},
	{"ε_k", "the width of the smoothing; each step multiplies it by η"},
	{"sum", "the penalties before their weight; penalty is the term added to f"},
	{"gap", "the unsmoothed φ less the smoothed φ, at x_k"},
	{"bound", "Theorem 1.1: 0 ≤ gap ≤ 5/(v+2)·m·q_k·ε_k^v, for m inequalities"},
	{"N·η^v", "what each step multiplies the bound by"},
	{"condition", "of φ's Hessian at the last x_k; a function with a kink has none"},
	{"tol", "the run may stop once no constraint is violated by more"},
}}

var mouseHelp = Section{"Mouse", [][2]string{
	{"click", "a tab, a panel or a row; on the map, set the start; on a sweep, read a cell"},
	{"drag", "a slider"},
	{"wheel", "scroll, or zoom the map"},
}}

// Runs takes the place of the stepping keys on a screen of many runs.
var Runs = Section{"Runs", [][2]string{{"esc, r", "cancel the solving, and resume it"}}}

// New returns the help with these keys, and then the screens, the symbols and the mouse.
func New(sections []Section, mouse bool) view.Dialog {
	screens := Section{Title: "Screens"}
	for _, t := range view.Tabs() {
		screens.entries = append(screens.entries, [2]string{fmt.Sprintf("%d %s", t.Key, t.Title), t.About})
	}
	if sections = append(sections, screens, symbols); mouse {
		sections = append(sections, mouseHelp)
	}
	return &help{sections: slices.DeleteFunc(sections, func(s Section) bool { return len(s.entries) == 0 })}
}

// Keys lists the actions that have a line of help.
func Keys(title string, actions []view.Action) Section {
	section := Section{Title: title}
	for _, a := range actions {
		if h := a.Help(); h.Desc != "" {
			section.entries = append(section.entries, [2]string{h.Key, h.Desc})
		}
	}
	return section
}

func (*help) Place(_ view.State, area widget.Rect) (widget.Rect, widget.Frame) {
	return area, widget.Box
}

func (h *help) View(s view.Scene) widget.Content {
	const keyWidth, columnWidth = 12, 58
	columns := widget.Clamp(s.W/columnWidth, 1, 2)
	w := s.W / columns
	var lines []string
	var starts []int
	for _, section := range h.sections {
		starts = append(starts, len(lines))
		lines = append(lines, " "+s.Theme.Title.Render(section.Title))
		for _, entry := range section.entries {
			label := " " + widget.Fit(s.Theme.Key.Render(widget.Spell(s.Theme, entry[0])), keyWidth)
			lines = append(lines, widget.Hang(s.Theme, label, s.Theme.Text, entry[1], w-1)...)
		}
		lines = append(lines, "")
	}
	if columns == 2 {
		middle, _ := slices.BinarySearch(starts, len(lines)*9/20)
		lines = widget.SideBySide(lines, starts[min(middle, len(starts)-1)], w)
	}
	for strings.TrimSpace(lines[len(lines)-1]) == "" {
		lines = lines[:len(lines)-1]
	}
	return h.Window(s, "Help", lines)
}

func (h *help) Actions(s view.State) []view.Action {
	return append(h.Scroller.Actions(s), view.Press("esc ? q enter", "esc", "close", "", view.Always(view.Close{})))
}
