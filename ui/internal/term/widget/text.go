package widget

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Width returns the number of cells that styled text takes.
func Width(text string) int { return ansi.StringWidth(text) }

// Widest returns the width of the widest text.
func Widest(texts []string) int {
	widest := 0
	for _, text := range texts {
		widest = max(widest, Width(text))
	}
	return widest
}

// Spaces returns n spaces, or none if n is negative.
func Spaces(n int) string { return Repeat(" ", n) }

// Repeat returns n copies of glyph, or none if n is negative.
func Repeat(glyph string, n int) string { return strings.Repeat(glyph, max(n, 0)) }

// Shorten cuts text to at most w cells and marks the cut with an ellipsis.
func Shorten(text string, w int) string {
	if w <= 0 {
		return ""
	}
	return ansi.Truncate(text, w, "…")
}

// ShortenLeft is like [Shorten] but keeps the end, which suits a path.
func ShortenLeft(text string, w int) string {
	if over := Width(text) - w; over > 0 {
		return Shorten(ansi.TruncateLeft(text, over+1, "…"), w)
	}
	return text
}

// Fit pads or shortens text to exactly w cells.
func Fit(text string, w int) string {
	width := Width(text)
	if width > w {
		text = Shorten(text, w)
		width = Width(text)
	}
	return text + Spaces(w-width)
}

// AlignRight pads text on the left to w cells.
func AlignRight(text string, w int) string { return Spaces(w-Width(text)) + text }

// Spread puts left and right at the two ends of w cells. Left gives way.
func Spread(left, right string, w int) string {
	if right == "" {
		return Fit(left, w)
	}
	return Fit(left, w-Width(right)-1) + " " + right
}

// FirstFit returns the first wording that fits w cells, or else the last.
func FirstFit(w int, wordings ...string) string {
	for _, wording := range wordings {
		if Width(wording) <= w {
			return wording
		}
	}
	return wordings[len(wordings)-1]
}

// Tie is a space at which [Wrap] does not break.
const Tie = "\u00a0"

// point matches a short point such as (3, 2), which reads badly on two lines.
var point = regexp.MustCompile(`\([-−\d.e, ]{1,16}\)`)

// Wrap breaks plain text into lines of at most w cells and styles each. It
// breaks at spaces only, since a break at a hyphen would tear 1e-6 apart.
func Wrap(th *theme.Theme, style lipgloss.Style, text string, w int) []string {
	text = Spell(th, text)
	text = point.ReplaceAllStringFunc(text, func(p string) string { return strings.ReplaceAll(p, " ", Tie) })
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		for _, line := range wrapParagraph(paragraph, max(w, 2)) {
			lines = append(lines, style.Render(strings.ReplaceAll(line, Tie, " ")))
		}
	}
	return lines
}

func wrapParagraph(text string, w int) []string {
	var lines []string
	line, used := "", -1
	for word := range strings.SplitSeq(text, " ") {
		width := Width(word)
		switch {
		case used < 0:
			line, used = word, width
		case used+1+width <= w:
			line, used = line+" "+word, used+1+width
		default:
			lines = append(lines, line)
			line, used = word, width
		}
		if used > w {
			pieces := strings.Split(ansi.Hardwrap(line, w, true), "\n")
			lines = append(lines, pieces[:len(pieces)-1]...)
			line = pieces[len(pieces)-1]
			used = Width(line)
		}
	}
	return append(lines, line)
}

// Hang wraps text beside a label and indents the later lines to match.
func Hang(th *theme.Theme, label string, style lipgloss.Style, text string, w int) []string {
	indent := Width(label)
	lines := Wrap(th, style, text, w-indent)
	for i := range lines {
		lines[i] = label + lines[i]
		label = Spaces(indent)
	}
	return lines
}

// Printable replaces the control characters in text from outside, such as a
// file name, so that they cannot reach the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return '?'
		}
		return r
	}, text)
}

// PrintableLines is like [Printable] but keeps the line breaks.
func PrintableLines(text string) string {
	lines := strings.Split(strings.ReplaceAll(text, "\t", " "), "\n")
	for i, line := range lines {
		lines[i] = Printable(line)
	}
	return strings.Join(lines, "\n")
}

// Pointer returns the mark before a row: an arrow for the chosen one.
func Pointer(chosen bool) string {
	if chosen {
		return "▸"
	}
	return " "
}
