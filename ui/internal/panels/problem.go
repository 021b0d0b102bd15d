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
	// pages holds the last few, since a screen tries several places for the panel.
	pages []problemPage
}

type problemPage struct {
	file            *nlp.File
	theme           *theme.Theme
	w               int
	formulas, about []string
}

func (p *Problem) page(s view.State, w int) problemPage {
	if i := slices.IndexFunc(p.pages, func(old problemPage) bool { return old.file == s.File && old.theme == s.Theme && old.w == w }); i >= 0 {
		return p.pages[i]
	}
	page := problemPage{file: s.File, theme: s.Theme, w: w}
	page.formulas = widget.Padded(append(FormulaLines(s.Theme, s.File, w-2), NoteLines(s.Theme, s.File, w-2)...))
	if s.File.Description != "" {
		page.about = widget.Padded(widget.Wrap(s.Theme, s.Theme.Muted, s.File.Description, w-2))
	}
	p.pages = append(p.pages[max(len(p.pages)-2, 0):], page)
	return page
}

// Fits reports whether a room holds the whole text.
func (p *Problem) Fits(s view.State, room widget.Size) bool {
	if room.W <= 0 || room.H < 2 {
		return false
	}
	page := p.page(s, room.W)
	return len(page.formulas)+len(page.about) <= room.H
}

// View keeps a description that would be cut short until the panel has the focus.
func (p *Problem) View(s view.Scene) widget.Content {
	page := p.page(s.State, s.W)
	switch spare := s.H - len(page.formulas) - len(page.about); {
	case spare == 0:
		return p.Window(s, "Problem", slices.Concat(page.formulas, page.about))
	case spare > 0 || s.Focused || page.about == nil:
		return p.Window(s, "Problem", widget.Paragraphs(page.formulas, page.about))
	}
	content := p.Window(s, "Problem", page.formulas)
	content.Footer = view.KeyHint(s.Theme, "d", "description")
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
