package panels

import (
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func senseOf(file *nlp.File) string {
	if file.Problem.Maximize {
		return "max"
	}
	return "min"
}

// ObjectiveLine writes min or max, and f.
func ObjectiveLine(th *theme.Theme, file *nlp.File) string {
	return th.Muted.Render(senseOf(file)) + " " + widget.Spell(th, file.Objective)
}

// ConstraintNames lists the names of the constraints.
func ConstraintNames(file *nlp.File) []string {
	names := make([]string, len(file.Constraints))
	for i := range names {
		names[i] = file.Problem.ConstraintName(i)
	}
	return names
}

// ConstraintFormulas lists their formulas.
func ConstraintFormulas(th *theme.Theme, file *nlp.File) []string {
	formulas := make([]string, len(file.Constraints))
	for i, formula := range file.Constraints {
		formulas[i] = widget.Spell(th, formula)
	}
	return formulas
}

// Problem states the problem in full: its formulas, optimum, notes and
// description. It keeps the lines, since a thousand constraints take long to set.
type Problem struct {
	Scroller
	setFor          problemPage
	formulas, about []string
}

type problemPage struct {
	file  *nlp.File
	theme *theme.Theme
	w     int
}

func (p *Problem) set(s view.State, w int) {
	if page := (problemPage{s.File, s.Theme, w}); page != p.setFor {
		p.setFor, p.about = page, nil
		p.formulas = widget.Padded(append(FormulaLines(s.Theme, s.File, w-2), NoteLines(s.Theme, s.File, w-2)...))
		if s.File.Description != "" {
			p.about = widget.Padded(widget.Wrap(s.Theme, s.Theme.Muted, s.File.Description, w-2))
		}
	}
}

// lines returns the text for a room. A description that would be cut short waits for the focus.
func (p *Problem) lines(s view.State, room widget.Size, focused bool) []string {
	p.set(s, room.W)
	switch spare := room.H - len(p.formulas) - len(p.about); {
	case spare == 0:
		return slices.Concat(p.formulas, p.about)
	case spare > 0 || focused:
		return widget.Paragraphs(p.formulas, p.about)
	}
	return p.formulas
}

// Fits reports whether a room holds the whole text.
func (p *Problem) Fits(s view.State, room widget.Size) bool {
	return room.W > 0 && len(p.lines(s, room, true)) <= room.H
}

func (p *Problem) View(s view.Scene) widget.Content {
	lines := p.lines(s.State, s.Size, s.Focused)
	content := p.Window(s, "Problem", lines)
	if len(lines) < len(p.formulas)+len(p.about) {
		content.Footer = view.KeyHint(s.Theme, "d", "description")
	}
	return content
}

func (p *Problem) Actions(s view.State) []view.Action {
	return append(p.Scroller.Actions(s), view.Press("d", "d", "back", "the problem in full", view.Always(view.Visit(s, p))))
}

// FormulaLines states a problem, with its optimum, in w cells.
func FormulaLines(th *theme.Theme, file *nlp.File, w int) []string {
	var names []string
	for _, c := range file.Written {
		names = append(names, c.Name)
	}
	indent := widget.Clamp(widget.Widest(names), 3, w/3)
	label := func(name string) string { return th.Muted.Render(widget.Fit(name, indent)) + " " }
	lines := widget.Hang(th, label(senseOf(file)), th.Title, widget.Tied(file.Objective), w)

	// Short constraints, such as bounds, share a line.
	half, open := w/2, false
	for i, c := range file.Written {
		formula := widget.Spell(th, c.Text)
		short := indent+1+widget.Width(formula)+2 <= half
		if last := len(lines) - 1; short && open {
			lines[last], open = widget.Fit(lines[last], half)+label(names[i])+formula, false
			continue
		}
		lines, open = append(lines, widget.Hang(th, label(names[i]), th.Text, widget.Tied(formula), w)...), short
	}
	var defined []string
	for _, c := range file.Constants {
		defined = append(defined, c.Name+" = "+number.Short(c.Value, 6))
	}
	if defined = append(defined, file.Definitions...); defined != nil {
		for i, definition := range defined {
			defined[i] = widget.Tied(definition)
		}
		lines = append(lines, widget.Hang(th, th.Muted.Render("where "), th.Text, strings.Join(defined, ", "), w)...)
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

// NoteLines gives the parser's remarks on a problem.
func NoteLines(th *theme.Theme, file *nlp.File, w int) []string {
	if len(file.Notes) == 0 {
		return nil
	}
	return widget.Hang(th, th.Warning.Render("Note: "), th.Warning, widget.PrintableLines(strings.Join(file.Notes, "\n")), w)
}
