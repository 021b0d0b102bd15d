package cells

import (
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// drawCaptions writes the vertical axis's label in the top left corner, and the
// parts of the figure's note in the right-hand corners that have room.
func (d *drawing) drawCaptions() {
	if !framed(d.sheet.width, d.sheet.height) {
		return
	}
	a := d.area
	label := shorten(d.up.name, a.cols)
	d.inscribe(a.left, 0, label, pen{})
	rows := []int{0, a.rows - 1, max(a.rows-2, 0), min(1, a.rows-1)}
	for note := range strings.SplitSeq(d.figure.Note, "; ") {
		if note = shorten(note, a.cols); note == "" || len(rows) == 0 {
			continue
		}
		col := a.left + a.cols - textWidth(note)
		free := func(row int) bool { return (row > 0 || col >= a.left+textWidth(label)+2) && !d.markedFrom(col, row) }
		i := slices.IndexFunc(rows, free)
		if i < 0 {
			i = min(1, len(rows)-1)
		}
		d.inscribe(col, rows[i], note, pen{ink: theme.Muted})
		rows = slices.Delete(rows, i, i+1)
	}
}

// markedFrom reports whether a mark will lie in a row, at col or to the right of it.
func (d *drawing) markedFrom(col, row int) bool {
	return slices.ContainsFunc(d.figure.Marks, func(m figure.Mark) bool {
		at := d.window.Unit(m.At)
		c, r := d.area.cell(at)
		return at.Inside() && r == row && c >= col
	})
}

func shorten(text string, width int) string { return ansi.Truncate(printable(text), width, "…") }

// label writes text beside one of the anchors, where it hides least. It never
// covers other text; with no room anywhere, it is left out.
func (d *drawing) label(text string, anchors []figure.Point, look pen) {
	text = shorten(text, min(max(d.area.cols/2, 20), d.area.cols))
	width := textWidth(text)
	if width == 0 {
		return
	}
	// The places around an anchor, the most natural first.
	around := [][2]int{
		{1, 0}, {-width, 0}, {-width / 2, -1}, {-width / 2, 1},
		{1, -1}, {1, 1}, {-width, -1}, {-width, 1}, {2, 0}, {-width - 1, 0},
	}
	least, bestCol, bestRow := math.Inf(1), 0, 0
	for i, anchor := range anchors {
		col, row := d.area.cell(anchor)
		for j, offset := range around {
			cost := d.clutter(col+offset[0], row+offset[1], width) + 0.1*float64(i) + 0.3*float64(j)
			if cost < least {
				least, bestCol, bestRow = cost, col+offset[0], row+offset[1]
			}
		}
	}
	if !math.IsInf(least, 1) {
		d.inscribe(bestCol, bestRow, text, look)
	}
}

// clutter measures what a label would hide or crowd. It is infinite where none may go.
func (d *drawing) clutter(col, row, width int) float64 {
	if !d.area.holds(col, row) || !d.area.holds(col+width-1, row) {
		return math.Inf(1)
	}
	hidden := [...]float64{figure.Quiet: 0.2, figure.Normal: 2.5, figure.Bold: 3}
	cost := 0.0
	for x := max(col-1, d.area.left); x <= col+width && d.area.holds(x, row); x++ {
		c, beside := d.sheet.at(x, row), x < col || x == col+width
		switch {
		case c.text != "" && (!beside || !c.mark):
			return math.Inf(1) // touching words would read as one
		case c.dots != 0 && !beside:
			cost += hidden[c.weight]
		}
	}
	return cost
}
