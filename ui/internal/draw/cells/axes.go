package cells

import (
	"math"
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

// scale is the ticks of an axis, and its name.
type scale struct {
	ticks []figure.Tick
	name  string
}

// layOut chooses the area and the window. They depend on each other through the
// width of the numbers, so the gutter grows until those fit.
func (d *drawing) layOut(legendRows int) {
	if d.figure.Floor != nil {
		d.area = area{0, d.sheet.width, d.sheet.height - legendRows}
		d.window = d.figure.Window(float64(d.area.cols*dotsAcross), float64(d.area.rows*dotsDown))
		return
	}
	for gutter := 1; ; gutter++ {
		d.area = plotArea(d.sheet.width, d.sheet.height, gutter, legendRows)
		cols, rows := d.area.cols, d.area.rows
		d.window = d.figure.Window(float64(cols*dotsAcross), float64(rows*dotsDown))
		if d.window.Y.Floor { // a chart of errors, whose ends are free to move
			d.window.Y = d.window.Y.OnRows(rows)
		}
		d.up = d.fitTicks(&d.window.Y, rows, min(max(rows/2, 3), 4+rows/5), func(_, _ string) float64 { return 1.95 })
		widest := 0
		for _, tick := range d.up.ticks {
			widest = max(widest, len(tick.Label))
		}
		if widest <= gutter || gutter >= d.sheet.width/2 {
			d.across = d.fitTicks(&d.window.X, cols, min(cols/4, 5+cols/16), func(a, b string) float64 { return float64(len(a+b))/2 + 2 })
			return
		}
	}
}

// fitTicks returns up to limit ticks on an axis that is some cells long: as many as
// are the needed cells apart, and evenly so.
func (d *drawing) fitTicks(axis *figure.Axis, cells, limit int, needed func(a, b string) float64) scale {
	for ; ; limit-- {
		ticks, name := axis.Ticks(limit)
		crowded := false
		for i := 1; i < len(ticks); i++ {
			atFloor := axis.Floor && i == 1 // which is closer to its neighbour
			crowded = crowded || !atFloor && (ticks[i].At-ticks[i-1].At)*float64(cells)+nudge < needed(ticks[i-1].Label, ticks[i].Label)
		}
		fixed := axis.Log || d.figure.Heat != nil
		if !crowded && (fixed || align(axis, ticks, cells)) {
			return scale{ticks, name}
		}
		if limit <= 2 {
			if !fixed && len(ticks) > 2 { // two are always even
				ticks = []figure.Tick{ticks[0], ticks[len(ticks)-1]}
			}
			return scale{ticks, name}
		}
	}
}

// align shifts and stretches an axis, too little to be noticed, so that its ticks
// fall equally many cells apart. It reports whether that can be done.
func align(axis *figure.Axis, ticks []figure.Tick, cells int) bool {
	const mostStretch = 0.04
	n, length := len(ticks), float64(cells)
	if n < 3 {
		return true
	}
	first, last := ticks[0].At*length, ticks[n-1].At*length
	span := math.Round((last-first)/float64(n-1)+nudge) * float64(n-1)
	stretch := min(max(span/(last-first), 1-mostStretch), 1+mostStretch)
	// The first and last ticks come to lie equally far from the middles of their cells.
	middle := (first + last) / 2
	cell := math.Floor(length/2 + stretch*(middle-length/2) - span/2 + nudge)
	if math.Abs(stretch*(last-first)-span) >= 0.98 || cell < 0 || cell+span >= length {
		return false
	}
	shift := (cell + 0.5 + span/2 - stretch*middle) / length
	axis.Min, axis.Max = axis.Value(-shift/stretch), axis.Value((1-shift)/stretch)
	for i := range ticks {
		ticks[i].At = stretch*ticks[i].At + shift
	}
	return true
}

func (d *drawing) drawAxes() {
	if !framed(d.sheet.width, d.sheet.height) || d.figure.Floor != nil {
		return
	}
	a := d.area
	for row := range a.rows {
		d.sheet.write(a.left-1, row, "│", axisPen)
	}
	d.sheet.write(a.left-1, a.rows, "└"+strings.Repeat("─", a.cols), axisPen)
	taken := -1
	for _, tick := range d.up.ticks {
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
	ticks, label := d.across.ticks, d.across.name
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
