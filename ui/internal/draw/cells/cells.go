// Package cells draws a figure in a terminal: curves in braille dots, or in
// plain characters where only ASCII is wanted.
package cells

import (
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// A braille cell has 2×4 dots. A cell is about twice as tall as it is wide, so
// the dots lie on a square lattice.
const dotsAcross, dotsDown = 2, 4

// Picture is a drawn figure. Columns and rows count from its top left corner.
type Picture struct {
	text   string
	area   area
	window figure.Window
}

// area is the rectangle of cells inside the axes.
type area struct{ left, cols, rows int }

// Room returns the plotting area of a figure drawn in width×height cells.
func Room(width, height int) figure.Room {
	a := plotArea(width, height, 2, 1)
	return figure.Room{Width: a.cols * dotsAcross, Height: a.rows * dotsDown}
}

// Draw draws f in exactly width×height cells. It leaves the title to the caller.
func Draw(f *figure.Figure, width, height int, th *theme.Theme) *Picture {
	if width < 1 || height < 1 {
		return &Picture{}
	}
	d := &drawing{figure: spelled(f, th), theme: th, sheet: newSheet(width, height)}
	legend := d.legend()
	d.layOut(len(legend))
	d.drawGround()
	d.drawData()
	d.drawAxes()
	d.drawLegend(legend)
	return &Picture{d.sheet.render(th), d.area, d.window}
}

// drawing is a picture in the making.
type drawing struct {
	figure *figure.Figure
	theme  *theme.Theme
	sheet  *sheet
	area   area
	window figure.Window
}

// String returns the rows, joined by newlines.
func (p *Picture) String() string { return p.text }

// Lines returns the rows.
func (p *Picture) Lines() []string { return strings.Split(p.text, "\n") }

// Point returns the roundest point of the data in a cell, and whether the cell
// lies inside the axes.
func (p *Picture) Point(col, row int) (figure.Point, bool) {
	if !p.area.holds(col, row) {
		return figure.Point{}, false
	}
	a := p.area
	within := func(inset float64) figure.Point {
		roundest := func(axis figure.Axis, i, n int) float64 {
			return figure.Roundest(axis.Value((float64(i)+inset)/float64(n)), axis.Value((float64(i+1)-inset)/float64(n)))
		}
		return figure.Point{X: roundest(p.window.X, col-a.left, a.cols), Y: roundest(p.window.Y, a.rows-1-row, a.rows)}
	}
	// A point on the cell's very edge may belong to its neighbour.
	if c, r := a.cell(p.window.Unit(within(0))); c == col && r == row {
		return within(0), true
	}
	return within(0.02), true
}

// Move returns the point that lies some cells to the right of from and below it,
// but inside the axes. It serves a keyboard cursor.
func (p *Picture) Move(from figure.Point, right, down int) figure.Point {
	unit := p.window.Unit(from).Clamp()
	if !unit.Finite() {
		unit = figure.Point{X: 0.5, Y: 0.5}
	}
	a := p.area
	col, row := a.cell(unit)
	if to, ok := p.Point(min(max(col+right, a.left), a.left+a.cols-1), min(max(row+down, 0), a.rows-1)); ok {
		return to
	}
	return from
}

func (a area) holds(col, row int) bool {
	return col >= a.left && col < a.left+a.cols && row >= 0 && row < a.rows
}

// dot returns the dot at a point of the unit square, counting from the area's top left.
func (a area) dot(unit figure.Point) (x, y int) {
	width, height := a.cols*dotsAcross, a.rows*dotsDown
	return min(int(unit.X*float64(width)), width-1), min(int((1-unit.Y)*float64(height)), height-1)
}

func (a area) cell(unit figure.Point) (col, row int) {
	x, y := a.dot(unit)
	return a.left + x/dotsAcross, y / dotsDown
}

// unit returns the point in the middle of a column, some rows below the top.
func (a area) unit(col int, rows float64) figure.Point {
	return figure.Point{X: (float64(col-a.left) + 0.5) / float64(a.cols), Y: 1 - rows/float64(a.rows)}
}
