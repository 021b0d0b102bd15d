package cells

import (
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Below these sizes a picture is all data: axes would leave no room for it.
const leastWidth, leastHeight = 16, 5

// roomyHeight is the height from which the horizontal axis and its numbers get a row each.
const roomyHeight = 16

var axisPen, numberPen = pen{ink: theme.Faint}, pen{ink: theme.Muted}

func framed(width, height int) bool { return width >= leastWidth && height >= leastHeight }

// plotArea returns what is left beside the vertical axis's numbers and above the legend.
func plotArea(width, height, gutter, legendRows int) area {
	if !framed(width, height) {
		return area{0, max(width, 1), max(height, 1)}
	}
	rows := height - legendRows - 1
	if height >= roomyHeight {
		rows--
	}
	return area{gutter + 1, width - gutter - 1, rows}
}

// layOut chooses the area and the window. They depend on each other through the
// width of the numbers, so the gutter grows until those fit.
func (d *drawing) layOut(legendRows int) {
	for gutter := 1; ; gutter++ {
		d.area = plotArea(d.sheet.width, d.sheet.height, gutter, legendRows)
		d.window = d.figure.Window(float64(d.area.cols*dotsAcross), float64(d.area.rows*dotsDown))
		if d.window.Y.Floor { // a chart of errors, whose ends are free to move
			d.window.Y = d.window.Y.OnRows(d.area.rows)
		}
		ticks, _ := d.verticalTicks()
		widest := 0
		for _, tick := range ticks {
			widest = max(widest, len(tick.Label))
		}
		if widest <= gutter || gutter >= d.sheet.width/2 {
			return
		}
	}
}

// verticalTicks returns as many ticks as leave a row between their numbers.
func (d *drawing) verticalTicks() ([]figure.Tick, string) {
	rows := d.area.rows
	for limit := min(max(rows/2, 3), 4+rows/5); ; limit-- {
		ticks, label := d.window.Y.Ticks(limit)
		// The last two are compared, since a floor is closer to its neighbour.
		if n := len(ticks); limit <= 2 || n < 2 || (ticks[n-1].At-ticks[n-2].At)*float64(rows) >= 1.95 {
			return ticks, label
		}
	}
}

// horizontalTicks returns as many ticks as have room for their numbers.
func (d *drawing) horizontalTicks() ([]figure.Tick, string) {
	for limit := min(d.area.cols/4, 5+d.area.cols/16); ; limit-- {
		ticks, label := d.window.X.Ticks(limit)
		crowded := false
		for i := 1; i < len(ticks); i++ {
			room := (ticks[i].At - ticks[i-1].At) * float64(d.area.cols)
			crowded = crowded || room < float64(len(ticks[i].Label)+len(ticks[i-1].Label))/2+2
		}
		if !crowded || limit <= 2 {
			return ticks, label
		}
	}
}

func (d *drawing) drawAxes() {
	if !framed(d.sheet.width, d.sheet.height) {
		return
	}
	a := d.area
	for row := range a.rows {
		d.sheet.write(a.left-1, row, "│", axisPen)
	}
	d.sheet.write(a.left-1, a.rows, "└"+strings.Repeat("─", a.cols), axisPen)
	ticks, _ := d.verticalTicks()
	taken := -1
	for _, tick := range ticks {
		if _, row := a.cell(figure.Point{Y: tick.At}); row != taken && len(tick.Label) < a.left {
			d.sheet.write(a.left-1-len(tick.Label), row, tick.Label, numberPen)
			d.sheet.write(a.left-1, row, "┤", axisPen)
			taken = row
		}
	}
	d.drawHorizontalTicks()
}

// drawHorizontalTicks writes the numbers below the axis, or on it in a low picture.
func (d *drawing) drawHorizontalTicks() {
	a, row := d.area, d.area.rows
	ticks, label := d.horizontalTicks()
	end := d.sheet.width
	label = " " + shorten(label, a.cols*2/3)
	if label != " " {
		d.sheet.write(end-textWidth(label), row, label, pen{})
	}
	labelStart := end - textWidth(label)
	if d.sheet.height >= roomyHeight {
		row++
	} else {
		end = labelStart
	}
	free := 0
	for _, tick := range ticks {
		col, _ := a.cell(figure.Point{X: tick.At})
		start := min(col-len(tick.Label)/2, d.sheet.width-len(tick.Label))
		if start < free || start+len(tick.Label) > end {
			continue
		}
		if col < labelStart {
			d.sheet.write(col, a.rows, "┬", axisPen)
		}
		free = d.sheet.write(start, row, tick.Label, numberPen) + 1
	}
}
