package widget

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Sheet is a frame of the window in the making. Nothing pasted on it can reach
// past its edges.
type Sheet struct {
	size Size
	rows []string
	used []int // cells written in each row
}

// NewSheet returns a blank sheet.
func NewSheet(size Size) *Sheet {
	h := max(size.H, 0)
	return &Sheet{size: size, rows: make([]string, h), used: make([]int, h)}
}

// Paste writes lines over the block r. It is fastest from left to right.
func (s *Sheet) Paste(r Rect, lines ...string) {
	w := min(r.W, s.size.W-r.X)
	if r.X < 0 || w <= 0 {
		return
	}
	for i, line := range lines[:Clamp(r.H, 0, len(lines))] {
		if y := r.Y + i; y >= 0 && y < len(s.rows) {
			s.rows[y] = splice(s.rows[y], s.used[y], Fit(line, w), r.X, w)
			s.used[y] = max(s.used[y], r.X+w)
		}
	}
}

// splice replaces w cells of a row, from column x on, with line.
func splice(row string, used int, line string, x, w int) string {
	if x >= used {
		return row + Spaces(x-used) + line
	}
	before, after := Fit(ansi.Truncate(row, x, ""), x), ""
	if rest := used - x - w; rest > 0 {
		if after = ansi.TruncateLeft(row, x+w, ""); Width(after) > rest {
			after = ansi.TruncateLeft(row, x+w+1, "") // the cut fell inside a wide character
		}
		after = AlignRight(after, rest)
	}
	return before + line + after
}

// Lines returns the rows of the sheet.
func (s *Sheet) Lines() []string { return s.rows }

// String joins the rows of the sheet.
func (s *Sheet) String() string { return strings.Join(s.rows, "\n") }
