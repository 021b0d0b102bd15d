package ui

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// help is the dialog that lists the keys of the present screen and explains the symbols.
type help struct {
	scroller
	sections []helpSection
}

type helpSection struct {
	title   string
	entries [][2]string // a key or a symbol, and its meaning
}

// A titled panel names its section of the help.
type titled interface{ helpTitle() string }

var symbols = helpSection{"Symbols", [][2]string{
	{"f, g_i", "the objective, and the constraints, each written as g_i(x) ≤ 0"},
	{"φ_k", "f plus q_k times the penalties; step k minimizes it to get x_k"},
	{"q_k", "the penalty's weight; each step multiplies it by N"},
	{"ε_k", "the width of the smoothing; each step multiplies it by η"},
	{"gap", "the unsmoothed φ less the smoothed φ, at x_k"},
	{"bound", "Theorem 1.1: 0 ≤ gap ≤ 5/(v+2)·m·q_k·ε_k^v, for m inequalities"},
	{"N·η^v", "what each step multiplies the bound by"},
	{"condition", "of φ's Hessian at the last x_k; a function with a kink has none"},
	{"tol", "the run may stop once no constraint is violated by more"},
}}

var mouseHelp = helpSection{"Mouse", [][2]string{
	{"click", "a tab, a panel or a row; on the map, set the start; on a sweep, read a cell"},
	{"drag", "a slider"},
	{"wheel", "scroll, or zoom the map"},
}}

func (m *model) openHelp() tea.Cmd {
	sections := []helpSection{keySection("Stepping", m.runActions())}
	if m.surveying() {
		sections[0].title = "Runs"
		sections[0].entries = append(sections[0].entries, [2]string{"esc, r", "cancel the solving, and resume it"})
	}
	for _, p := range m.page.screen.panels() {
		if m.session.file == nil {
			break
		}
		if t, ok := p.(titled); ok && t.helpTitle() != sections[len(sections)-1].title {
			sections = append(sections, keySection(t.helpTitle(), p.actions(m.state())))
		}
	}
	screens := helpSection{title: "Screens"}
	for i, p := range m.pages {
		screens.entries = append(screens.entries, [2]string{fmt.Sprintf("%d %s", i+1, p.title), p.about})
	}
	everywhere := keySection("Everywhere", slices.Concat(m.tour.actions(m.state()), m.viewActions(), m.fileActions(), m.leaveActions(), m.programActions()))
	sections = append(slices.Insert(sections, min(2, len(sections)), everywhere), screens, symbols)
	sections = slices.DeleteFunc(sections, func(s helpSection) bool { return len(s.entries) == 0 })
	if m.mouse {
		sections = append(sections, mouseHelp)
	}
	return m.carryOut(openDialog(&help{sections: sections}))
}

func keySection(title string, actions []action) helpSection {
	section := helpSection{title: title}
	for _, a := range actions {
		if h := a.Help(); h.Desc != "" {
			section.entries = append(section.entries, [2]string{h.Key, h.Desc})
		}
	}
	return section
}

func (*help) place(_ state, area widget.Rect) (widget.Rect, widget.Frame) { return area, widget.Box }

func (h *help) view(s scene) widget.Content {
	const keyWidth, columnWidth = 12, 58
	columns := widget.Clamp(s.W/columnWidth, 1, 2)
	w := s.W / columns
	var lines []string
	var starts []int
	for _, section := range h.sections {
		starts = append(starts, len(lines))
		lines = append(lines, " "+s.theme.Title.Render(section.title))
		for _, entry := range section.entries {
			label := " " + widget.Fit(s.theme.Key.Render(widget.Spell(s.theme, entry[0])), keyWidth)
			lines = append(lines, widget.Hang(s.theme, label, s.theme.Text, entry[1], w-1)...)
		}
		lines = append(lines, "")
	}
	if columns == 2 {
		middle, _ := slices.BinarySearch(starts, len(lines)*9/20)
		lines = sideBySide(lines, starts[min(middle, len(starts)-1)], w)
	}
	for strings.TrimSpace(lines[len(lines)-1]) == "" {
		lines = lines[:len(lines)-1]
	}
	return h.window(s, "Help", lines)
}

// sideBySide sets the lines from cut on in a second column, w cells to the right.
func sideBySide(lines []string, cut, w int) []string {
	size := widget.Size{W: w, H: max(cut, len(lines)-cut)}
	sheet := widget.NewSheet(widget.Size{W: 2 * w, H: size.H})
	sheet.Paste(widget.Rect{Size: size}, lines[:cut]...)
	sheet.Paste(widget.Rect{X: w, Size: size}, lines[cut:]...)
	return sheet.Lines()
}

func (h *help) actions(s state) []action {
	return append(h.scroller.actions(s), press("esc ? q enter", "esc", "close", "", always(closeDialog(h))))
}

func (*help) typed(state, tea.KeyMsg) request { return nil }
