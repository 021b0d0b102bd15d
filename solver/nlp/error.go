package nlp

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Error is a mistake in a file.
type Error struct {
	File string
	// Line and Column count from 1, the column in characters. Both are 0 for a
	// fault of the whole file.
	Line, Column int
	// Message says what is wrong, and Mend what to do about it.
	Message, Mend string
	// Text is the line that holds the mistake.
	Text string
}

// Error gives the position, the message, the line with the place marked, and the mend.
func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %s\n%s", e.File, e.Message, e.Mend)
	}
	const before, after = 44, 26 // characters shown round the place
	line := []rune(e.Text)
	at := min(max(e.Column-1, 0), len(line))
	left, right := string(line[:at]), string(line[at:])
	if at > before {
		left = "..." + string(line[at-before:at])
	}
	if len(line)-at > after {
		right = string(line[at:at+after]) + "..."
	}
	left = strings.TrimLeft(left, " ")
	return fmt.Sprintf("%s:%d:%d: %s\n    %s%s\n    %s^\n%s",
		e.File, e.Line, e.Column, e.Message, left, right, strings.Repeat(" ", cells(left)), e.Mend)
}

// cells is the width of text on a terminal.
func cells(text string) int {
	n := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			n += 2
		case !unicode.Is(unicode.Mn, r):
			n++
		}
	}
	return n
}

// errorAt returns an error at the byte offset at of source.
func errorAt(file, source string, at int, message, mend string) *Error {
	start := strings.LastIndexByte(source[:at], '\n') + 1
	text, _, _ := strings.Cut(source[start:], "\n")
	return &Error{
		File: file, Line: 1 + strings.Count(source[:start], "\n"), Column: 1 + utf8.RuneCountInString(source[start:at]),
		Message: message, Mend: mend, Text: text,
	}
}

// clip shortens the user's text for a message.
func clip(text string) string {
	const longest = 40
	if runes := []rune(strings.Join(strings.Fields(text), " ")); len(runes) > longest {
		return string(runes[:longest]) + "..."
	}
	return strings.Join(strings.Fields(text), " ")
}
