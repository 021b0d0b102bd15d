package ui

import (
	"regexp"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/number"
	"github.com/penaltylab/penaltylab/ui/internal/theme"
	"github.com/penaltylab/penaltylab/ui/internal/widget"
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

// newProblemPanel states the problem in full: its formulas, optimum, notes and
// description. It keeps the lines, since a thousand constraints take long to set.
func newProblemPanel() *textPanel {
	type setFor struct {
		file  *nlp.File
		theme *theme.Theme
		w     int
	}
	var key setFor
	var lines []string
	return &textPanel{title: "Problem", lines: func(s state, w int) []string {
		if now := (setFor{s.file, s.theme, w}); now != key {
			key, lines = now, padded(problemLines(s.theme, s.file, w-2))
		}
		return lines
	}}
}

func problemLines(th *theme.Theme, file *nlp.File, w int) []string {
	lines := append(formulaLines(th, file, w), noteLines(th, file, w)...)
	if file.Description != "" {
		lines = append(append(lines, ""), widget.Wrap(th, th.Muted, file.Description, w)...)
	}
	return lines
}

func formulaLines(th *theme.Theme, file *nlp.File, w int) []string {
	names := constraintNames(file)
	indent := widget.Clamp(widget.Widest(names), 3, w/3)
	label := func(name string) string { return th.Muted.Render(widget.Fit(name, indent)) + " " }
	lines := widget.Hang(th, label(senseOf(file)), th.Title, tied(file.Objective), w)

	// Short constraints, such as bounds, share a line.
	half, open := w/2, false
	for i, formula := range constraintFormulas(th, file) {
		short := indent+1+widget.Width(formula) < half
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
