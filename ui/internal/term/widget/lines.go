package widget

import (
	"regexp"
	"slices"
)

// Padded sets lines one cell in from the frame.
func Padded(lines []string) []string {
	for i := range lines {
		lines[i] = " " + lines[i]
	}
	return lines
}

// Paragraphs joins blocks of lines, with an empty line between each two.
func Paragraphs(blocks ...[]string) []string {
	var lines []string
	for _, block := range blocks {
		if len(block) > 0 && len(lines) > 0 {
			lines = append(lines, "")
		}
		lines = append(lines, block...)
	}
	return lines
}

// SideBySide sets the lines from cut on in a second column, w cells to the right.
func SideBySide(lines []string, cut, w int) []string {
	size := Size{W: w, H: max(cut, len(lines)-cut)}
	sheet := NewSheet(Size{W: 2 * w, H: size.H})
	sheet.Paste(Rect{Size: size}, lines[:cut]...)
	sheet.Paste(Rect{X: w, Size: size}, lines[cut:]...)
	return sheet.Lines()
}

var operator = regexp.MustCompile(` ([-+−=≤≥]|<=|>=) `)

// Tied makes a formula wrap before an operator rather than after it.
func Tied(formula string) string { return operator.ReplaceAllString(formula, " $1"+Tie) }

// Cycle returns the choice after the present one, or before it if by is −1.
func Cycle[T comparable](choices []T, present T, by int) T {
	return choices[(max(0, slices.Index(choices, present))+by+len(choices))%len(choices)]
}
