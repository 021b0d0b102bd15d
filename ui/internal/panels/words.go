// Package panels holds what several screens show: the sliders, a plot, a text,
// the problem, and the words in which they speak of a run.
package panels

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Title returns what a problem is called on screen. A title may come from a file's name.
func Title(file *nlp.File) string { return widget.Printable(file.Title) }

// Brief writes a number for a sentence.
func Brief(x float64) string { return number.Short(x, 3) }

// Equation keeps "q = 4" together when a sentence is wrapped.
func Equation(name, relation string, value float64) string {
	return name + widget.Tie + relation + widget.Tie + Brief(value)
}

// Weights gives q_k, and ε_k if the method has one.
func Weights(s view.State) string {
	text := Equation("q", "=", s.Merit().Q)
	if s.Run.Params.Uses("eps") {
		text += " and " + Equation("ε", "=", s.Merit().Eps)
	}
	return text
}

// FewDigits writes three digits of x, or fewer if w cells do not hold them.
func FewDigits(x float64, w int) string {
	return widget.FirstFit(w, number.Short(x, 3), number.Fit(x, w))
}

// VerdictStyle returns the style of a status.
func VerdictStyle(th *theme.Theme, status solver.Status) lipgloss.Style {
	switch status {
	case solver.Converged:
		return th.Good.Bold(true)
	case solver.ScheduleDone:
		return th.Title
	}
	return th.Warning.Bold(true)
}

// VerdictMark returns the sign before a status.
func VerdictMark(status solver.Status) string {
	switch status {
	case solver.Converged:
		return "✓"
	case solver.ScheduleDone:
		return "○"
	}
	return "!"
}

// VariableList names the variables, or the first few and the last.
func VariableList(file *nlp.File) string {
	names := make([]string, len(file.Problem.Start))
	for j := range names {
		names[j] = file.Problem.VariableName(j)
	}
	if len(names) > 8 {
		names = slices.Replace(names, 3, len(names)-1, "…")
	}
	return strings.Join(names, ", ")
}

// DescribeParams lists the numbers that the method uses, and the choices that are not the default.
func DescribeParams(params solver.Params) string {
	var parts []string
	for _, parameter := range solver.Parameters() {
		if params.Uses(parameter.Name) {
			parts = append(parts, parameter.Symbol+widget.Tie+"="+widget.Tie+valueText(parameter, parameter.Get(params)))
		}
	}
	for _, name := range []string{"schedule", "method", "penalty", "inner", "search", "start"} {
		if value := nlp.Get(params, name); value != nlp.Get(solver.Defaults(), name) {
			parts = append(parts, name+widget.Tie+value)
		}
	}
	return strings.Join(parts, ", ")
}

// ErrorLines gives an error's place, cause and mend.
func ErrorLines(s view.State, err error, w int) []string {
	text, mend := err.Error(), ""
	if fault := (*nlp.Error)(nil); errors.As(err, &fault) {
		if text, mend = fault.Message, fault.Mend; fault.Line > 0 {
			text = fmt.Sprintf("Line %d, column %d: %s", fault.Line, fault.Column, text)
		}
	}
	lines := widget.Hang(s.Theme, s.Theme.Bad.Render("! "), s.Theme.Bad, widget.PrintableLines(text), w)
	if mend != "" {
		lines = append(lines, widget.Hang(s.Theme, "  ", s.Theme.Text, widget.PrintableLines(mend), w)...)
	}
	return lines
}
