package widget

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Column is one column of a [Grid]. Its cells are set flush right, unless Left is set.
type Column struct {
	Title string
	Width int
	// Pinned columns stay in view while the others scroll sideways.
	Pinned bool
	Left   bool
}

// Grid is the data of a table. Only the cells in view are asked for.
type Grid struct {
	Columns []Column
	Rows    int
	// Cell returns plain text, and the style for it while its row is not selected.
	Cell func(row, column int) (string, lipgloss.Style)
	// Selected is the marked row, which stays in view, or −1.
	Selected int
	// Mark, unless nil, returns a styled glyph to stand before a row. It takes [MarkWidth] cells.
	Mark func(row int) string
	// Remark, unless nil, may return text to replace all of a row but its first cell.
	Remark func(row int) string
}

// MarkWidth is the room that the marks of a [Grid] take.
const MarkWidth = 2

// Table shows a [Grid] under a header, and scrolls both ways.
type Table struct {
	rows    Scroll
	skipped int // loose columns scrolled off to the left
	beyond  int // and those that do not fit on the right
}

// ScrollColumns moves by one column, to the left if direction is negative.
func (t *Table) ScrollColumns(direction int) {
	if direction < 0 {
		t.skipped = max(0, t.skipped-1)
	} else if t.beyond > 0 {
		t.skipped++
	}
}

// Overflows reports whether some columns were out of view when last drawn.
func (t *Table) Overflows() bool { return t.skipped+t.beyond > 0 }

// RowAt returns the row that was last drawn on line y, if there is one.
func (t *Table) RowAt(y int) (row int, ok bool) {
	first, end := t.rows.Range()
	row = first + y - 1
	return row, row >= first && row < end
}

// GridWidth returns the room that columns need: a space between each two, and
// one cell for the pointer.
func GridWidth(columns []Column) int {
	w := 0
	for _, column := range columns {
		w += column.Width + 1
	}
	return w
}

// Draw returns the table, with a note that counts the columns out of view.
func (t *Table) Draw(th *theme.Theme, grid Grid, size Size) Content {
	t.rows.Fit(grid.Rows, size.H-1)
	if grid.Selected >= 0 {
		t.rows.Reveal(grid.Selected)
	}
	margin := ""
	if grid.Mark != nil {
		margin = Spaces(MarkWidth)
	}
	shown, spare := t.choose(grid.Columns, size.W-len(margin))
	gap := Spaces(1 + Clamp(spare/max(1, len(shown)-1), 0, 3))
	line := func(remark string, cell func(column int) (string, lipgloss.Style)) string {
		cells := make([]string, len(shown))
		for i, column := range shown {
			text, style := cell(column)
			if cells[i] = style.Render(grid.Columns[column].set(text)); remark != "" {
				return Shorten(cells[0]+gap+style.Render(Spell(th, remark)), size.W-len(margin)-1)
			}
		}
		return strings.Join(cells, gap)
	}

	lines := []string{margin + th.Muted.Render(header(grid.Columns, shown, gap))}
	for row, end := t.rows.Range(); row < end; row++ {
		mark, remark := "", ""
		if grid.Mark != nil {
			mark = Fit(grid.Mark(row), MarkWidth)
		}
		if grid.Remark != nil {
			remark = grid.Remark(row)
		}
		if row != grid.Selected {
			lines = append(lines, mark+" "+line(remark, func(column int) (string, lipgloss.Style) { return grid.Cell(row, column) }))
			continue
		}
		plain := line(remark, func(column int) (string, lipgloss.Style) {
			text, _ := grid.Cell(row, column)
			return text, th.Text
		})
		lines = append(lines, mark+th.Selected.Render(Pointer(true)+plain))
	}
	return Content{Lines: lines, Scroll: t.rows, Note: th.Muted.Render(t.note())}
}

// header sets the titles of the columns in view, with … in the gap where others are left out.
func header(columns []Column, shown []int, gap string) string {
	line, next := "", 0
	for i, column := range shown {
		before := gap
		if i == 0 {
			before = " "
		}
		if column > next {
			before = "…" + before[1:]
		}
		line, next = line+before+columns[column].set(columns[column].Title), column+1
	}
	return line
}

// choose returns the columns that fit w cells, and the cells to spare.
func (t *Table) choose(columns []Column, w int) (shown []int, spare int) {
	var loose []Column
	spare = w
	for _, column := range columns {
		if column.Pinned {
			spare -= column.Width + 1
		} else {
			loose = append(loose, column)
		}
	}
	t.skipped = Clamp(t.skipped, 0, len(loose)-1)
	for t.skipped > 0 && GridWidth(loose[t.skipped-1:]) <= spare {
		t.skipped--
	}
	t.beyond = 0
	seen := 0
	for i, column := range columns {
		if column.Pinned {
			shown = append(shown, i)
			continue
		}
		switch seen++; {
		case seen <= t.skipped:
		case t.beyond == 0 && column.Width < spare:
			shown, spare = append(shown, i), spare-column.Width-1
		default:
			t.beyond++
		}
	}
	return shown, spare
}

func (t *Table) note() string {
	switch {
	case t.skipped > 0 && t.beyond > 0:
		return fmt.Sprintf("← %d more columns, and %d →", t.skipped, t.beyond)
	case t.skipped > 0:
		return "← " + Count(t.skipped, "more column")
	case t.beyond > 0:
		return Count(t.beyond, "more column") + " →"
	}
	return ""
}

// Count writes "1 row" or "2 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// set fits text to the column.
func (c Column) set(text string) string {
	if c.Left {
		return Fit(text, c.Width)
	}
	return AlignRight(Shorten(text, c.Width), c.Width)
}
