// Package cells draws a figure in a terminal's characters: the ground in blocks
// of colour where there are colours enough, and curves in braille dots, or in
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
	text string
	figure.Frame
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
	picture := &Picture{text: d.sheet.render(th)}
	if a := d.area; f.Floor == nil {
		picture.Frame = figure.Frame{Window: d.window, Left: float64(a.left), Cols: float64(a.cols), Rows: float64(a.rows)}
	}
	return picture
}

// drawing is a picture in the making.
type drawing struct {
	figure *figure.Figure
	theme  *theme.Theme
	sheet  *sheet
	area   area
	window figure.Window
	// across and up are the ticks, with the names of the axes.
	across, up scale
}

// shaded reports whether the ground is drawn in blocks of colour.
func (d *drawing) shaded() bool {
	return d.theme.Rich() && d.theme.Pictures != theme.Braille
}

// String returns the rows, joined by newlines.
func (p *Picture) String() string { return p.text }

// Lines returns the rows.
func (p *Picture) Lines() []string { return strings.Split(p.text, "\n") }

func (a area) holds(col, row int) bool {
	return col >= a.left && col < a.left+a.cols && row >= 0 && row < a.rows
}

// dot returns the dot at a point of the unit square, counting from the area's top left.
func (a area) dot(unit figure.Point) (x, y int) {
	return part(unit.X, a.cols*dotsAcross), part(1-unit.Y, a.rows*dotsDown)
}

// nudge is added before rounding to dots or cells. Round numbers often lie on a border,
// and must not change sides with the last bit, in which processors differ.
const nudge = 1e-6

// part returns which of n equal parts of [0, 1] holds t.
func part(t float64, n int) int { return min(int(t*float64(n)+nudge), n-1) }

func (a area) cell(unit figure.Point) (col, row int) {
	x, y := a.dot(unit)
	return a.left + x/dotsAcross, y / dotsDown
}

// unit returns the point in the middle of a column, some rows below the top.
func (a area) unit(col int, rows float64) figure.Point {
	return figure.Point{X: (float64(col-a.left) + 0.5) / float64(a.cols), Y: 1 - rows/float64(a.rows)}
}
