package ui

import (
	"regexp"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

func senseOf(file *nlp.File) string {
	if file.Problem.Maximize {
		return "max"
	}
	return "min"
}

func objectiveLine(th *theme.Theme, file *nlp.File) string {
	return th.Muted.Render(senseOf(file)) + " " + widget.Spell(th, file.Objective)
}

func constraintNames(file *nlp.File) []string {
	names := make([]string, len(file.Constraints))
	for i := range names {
		names[i] = file.Problem.ConstraintName(i)
	}
	return names
}

func constraintFormulas(th *theme.Theme, file *nlp.File) []string {
	formulas := make([]string, len(file.Constraints))
	for i, formula := range file.Constraints {
		formulas[i] = widget.Spell(th, formula)
	}
	return formulas
}

var operator = regexp.MustCompile(` ([-+−=≤≥]|<=|>=) `)

// tied makes a formula wrap before an operator rather than after it.
func tied(formula string) string { return operator.ReplaceAllString(formula, " $1"+widget.Tie) }

// problemPanel states the problem in full: its formulas, optimum, notes and
// description. It keeps the lines, since a thousand constraints take long to set.
type problemPanel struct {
	scroller
	setFor          problemPage
	formulas, about []string
}

type problemPage struct {
	file  *nlp.File
	theme *theme.Theme
	w     int
}

func (p *problemPanel) set(s state, w int) {
	if page := (problemPage{s.file, s.theme, w}); page != p.setFor {
		p.setFor, p.about = page, nil
		p.formulas = padded(append(formulaLines(s.theme, s.file, w-2), noteLines(s.theme, s.file, w-2)...))
		if s.file.Description != "" {
			p.about = padded(widget.Wrap(s.theme, s.theme.Muted, s.file.Description, w-2))
		}
	}
}

// lines returns the text for a room. A description that would be cut short waits for the focus.
func (p *problemPanel) lines(s state, room widget.Size, focused bool) []string {
	p.set(s, room.W)
	switch spare := room.H - len(p.formulas) - len(p.about); {
	case spare == 0:
		return slices.Concat(p.formulas, p.about)
	case spare > 0 || focused:
		return paragraphs(p.formulas, p.about)
	}
	return p.formulas
}

func (p *problemPanel) view(s scene) widget.Content {
	lines := p.lines(s.state, s.Size, s.focused)
	content := p.window(s, "Problem", lines)
	if len(lines) < len(p.formulas)+len(p.about) {
		content.Footer = keyHint(s.theme, "d", "description")
	}
	return content
}

func (*problemPanel) helpTitle() string { return "Problem" }

func (p *problemPanel) actions(s state) []action {
	return append(p.scroller.actions(s), press("d", "d", "back", "go to the problem in full, with its description, and back", always(visit(p))))
}

func formulaLines(th *theme.Theme, file *nlp.File, w int) []string {
	names := constraintNames(file)
	indent := widget.Clamp(widget.Widest(names), 3, w/3)
	label := func(name string) string { return th.Muted.Render(widget.Fit(name, indent)) + " " }
	lines := widget.Hang(th, label(senseOf(file)), th.Title, tied(file.Objective), w)

	// Short constraints, such as bounds, share a line.
	half, open := w/2, false
	for i, formula := range constraintFormulas(th, file) {
		short := indent+1+widget.Width(formula)+2 <= half
		if last := len(lines) - 1; short && open {
			lines[last], open = widget.Fit(lines[last], half)+label(names[i])+formula, false
			continue
		}
		lines, open = append(lines, widget.Hang(th, label(names[i]), th.Text, tied(formula), w)...), short
	}
	if best := file.Optimum; best != nil {
		text := number.Short(best.F, 7)
		if best.X != nil {
			text += " at " + number.Point(best.X, 4)
		}
		lines = append(lines, widget.Hang(th, label("f*"), th.Text, text, w)...)
	}
	return lines
}

func noteLines(th *theme.Theme, file *nlp.File, w int) []string {
	if len(file.Notes) == 0 {
		return nil
	}
	return widget.Hang(th, th.Warning.Render("Note: "), th.Warning, widget.PrintableLines(strings.Join(file.Notes, "\n")), w)
}
