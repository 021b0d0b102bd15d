package cells

import (
	"cmp"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// drawData draws the lines and marks, and then labels them.
func (d *drawing) drawData() {
	f := d.figure
	visible := make([][]figure.Path, len(f.Lines))
	for i, line := range f.Lines {
		if line.Detail && d.area.rows < roomyHeight {
			continue
		}
		visible[i] = d.window.Clip(line.Paths)
		if !line.Edge || !d.shaded() {
			for _, piece := range visible[i] {
				d.trace(piece, line.Style)
			}
		}
	}
	for i, line := range f.Lines {
		if line.Head {
			for _, piece := range visible[i] {
				d.drawHead(piece, line.Ink)
			}
		}
	}
	d.drawCaptions()
	for _, line := range d.markingOrder() {
		d.markPoints(line)
	}
	for _, m := range f.Marks {
		if at := d.window.Unit(m.At); at.Inside() {
			col, row := d.area.cell(at)
			c := d.sheet.at(col, row)
			ground := c.ground
			d.put(col, row, d.shape(m.Shape), pen{ink: m.Ink, bold: true})
			if m.Shape == figure.Dot && m.Ink == theme.Plain && ground != c.ground { // it must not darken the well that it marks
				c.ground, c.ink = ground, d.theme.Against(ground)
			}
		}
	}
	d.drawCursor()
	for _, m := range slices.Backward(f.Marks) {
		if at := d.window.Unit(m.At); at.Inside() && m.Shape == figure.NoShape {
			col, row := d.area.cell(at)
			width := textWidth(m.Label)
			col = max(min(col+int(math.Round(m.Side.X*float64(width+1)/2))-width/2, d.sheet.width-width), d.area.left)
			if !math.IsInf(d.clutter(col, row, width), 1) {
				d.inscribe(col, row, m.Label, pen{ink: m.Ink})
			}
		} else if at.Inside() {
			if d.theme.ASCII && m.Shape == figure.Ring && m.Label != "" {
				m.Label = " " + m.Label + " " // the ring is a letter, and would join the word
			}
			d.label(m.Label, []figure.Point{at}, pen{ink: m.Ink, bold: true})
		}
	}
	for i, line := range slices.Backward(f.Lines) {
		if line.Label != "" {
			d.label(line.Label, line.Anchors(visible[i]), pen{ink: theme.Legible(line.Ink)})
		}
	}
}

// dashes says, for each pattern, which of every six dots are set.
var dashes = [...]uint8{figure.Solid: 0b111111, figure.Dashed: 0b001111, figure.Dotted: 0b001001}

// trace sets the dots along a clipped path. It skips a dot that only fills a
// corner between two others, which keeps the line one dot thin.
func (d *drawing) trace(path figure.Path, style figure.Style) {
	pattern := dashes[style.Dash]
	if style.Weight == figure.Quiet && style.Dash == figure.Solid && !d.theme.Colored() {
		pattern = 0b010101 // without a quiet colour, fewer dots must do
	}
	// A small map has no dots to spare.
	thick := style.Weight == figure.Bold && !d.theme.ASCII && (d.figure.Aspect == 0 || d.area.rows >= roomyHeight)
	count, steep := 0, false
	set := func(x, y int) {
		if pattern>>(count%6)&1 == 1 {
			d.setDot(x, y, style)
			// A second dot, across the line's direction, makes it thick.
			if thick && steep {
				d.setDot(min(x+1, d.area.cols*dotsAcross-1), y, style)
			} else if thick {
				d.setDot(x, max(y-1, 0), style)
			}
		}
		count++
	}
	lastX, lastY := d.area.dot(path[0])
	heldX, heldY := lastX, lastY
	set(lastX, lastY)
	for i := 1; i < len(path); i++ {
		a, b := path[i-1], path[i]
		endX, endY := d.area.dot(b)
		steep = math.Abs(b.Y-a.Y)*float64(d.area.rows*dotsDown) > math.Abs(b.X-a.X)*float64(d.area.cols*dotsAcross)
		steps := 2*max(abs(endX-heldX), abs(endY-heldY)) + 1
		for step := 1; step <= steps; step++ {
			t := float64(step) / float64(steps)
			x, y := d.area.dot(figure.Point{X: a.X + t*(b.X-a.X), Y: a.Y + t*(b.Y-a.Y)})
			if abs(x-lastX) > 1 || abs(y-lastY) > 1 {
				lastX, lastY = heldX, heldY
				set(lastX, lastY)
			}
			heldX, heldY = x, y
		}
	}
	set(heldX, heldY)
}

func abs(n int) int { return max(n, -n) }

// setDot sets one dot. A cell has a single colour, so a line clears it of the
// lighter and earlier lines that have another.
func (d *drawing) setDot(x, y int, style figure.Style) {
	c := d.sheet.at(d.area.left+x/dotsAcross, y/dotsDown)
	if c.weight > style.Weight {
		return
	}
	if style.Weight == figure.Bold {
		c.ground = theme.Subdued(c.ground)
	}
	look := d.over(c, pen{ink: style.Ink, bold: style.Weight == figure.Bold})
	if c.weight < style.Weight || c.pen != look {
		c.dots = 0
	}
	c.dots |= dotBits[y%dotsDown][x%dotsAcross]
	c.weight, c.pen = style.Weight, look
}

// markingOrder keeps the shapes of a bold line in sight: on a chart the first
// shape keeps its cell, and on a map the last.
func (d *drawing) markingOrder() []figure.Line {
	return slices.SortedStableFunc(slices.Values(d.figure.Lines), func(a, b figure.Line) int {
		if d.figure.X.Whole {
			return cmp.Compare(b.Weight, a.Weight)
		}
		return cmp.Compare(a.Weight, b.Weight)
	})
}

// markPoints draws a line's shape at its points: at all of them on a chart with
// room between its whole numbers, and else far enough apart to leave the line visible.
func (d *drawing) markPoints(line figure.Line) {
	if line.Shape == figure.NoShape {
		return
	}
	spacing := 0 // columns from one whole number to the next
	if x := d.window.X; x.Whole {
		spacing = int(float64(d.area.cols) / (x.Max - x.Min))
	}
	lastCol, lastRow := -9, -9
	for _, p := range slices.Backward(slices.Concat(line.Paths...)) {
		at := d.window.Unit(p)
		col, row := d.area.cell(at)
		if !at.Inside() || spacing < 3 && abs(col-lastCol) <= 3 && abs(row-lastRow) <= 1 {
			continue
		}
		lastCol, lastRow = col, row
		if !d.figure.X.Whole || !d.sheet.at(col, row).mark {
			d.put(col, row, d.shape(line.Shape), pen{ink: line.Ink})
		}
	}
}

// drawHead puts an arrow's head in the cell of its tip.
func (d *drawing) drawHead(shaft figure.Path, ink theme.Ink) {
	tip := shaft[len(shaft)-1]
	if way := tip.Sub(shaft[len(shaft)-2]); way != (figure.Point{}) {
		angle := math.Atan2(way.Y*float64(d.area.rows*dotsDown), way.X*float64(d.area.cols*dotsAcross))
		col, row := d.area.cell(tip)
		d.put(col, row, d.head(angle), pen{ink: ink, bold: true})
	}
}

// put writes the glyph of a mark.
func (d *drawing) put(col, row int, glyph string, look pen) {
	if glyph != "" && d.area.holds(col, row) && d.sheet.narrow(col, row) {
		d.inscribe(col, row, glyph, look)
		d.sheet.at(col, row).mark = true
	}
}

// inscribe writes text inside the axes.
func (d *drawing) inscribe(col, row int, text string, look pen) {
	for x := col; x < col+textWidth(text) && d.area.holds(x, row); x++ {
		d.sheet.at(x, row).ground = theme.Subdued(d.sheet.at(x, row).ground)
	}
	ground := d.sheet.at(col, row).ground
	if look = d.over(d.sheet.at(col, row), look); !d.heated() {
		look.ink, look.ground = d.theme.On(ground, look.ink), theme.Plain // each cell keeps its ground
	}
	d.sheet.write(col, row, text, look)
}

// drawCursor draws a cross with short arms, which can be found on any ground.
func (d *drawing) drawCursor() {
	if d.figure.Cursor == nil {
		return
	}
	at := d.window.Unit(*d.figure.Cursor)
	if !at.Inside() {
		return
	}
	col, row := d.area.cell(at)
	for _, arm := range []struct {
		right, down int
		glyph       string
	}{{0, 0, "╋"}, {-1, 0, "━"}, {1, 0, "━"}, {0, -1, "╻"}, {0, 1, "╹"}} {
		d.put(col+arm.right, row+arm.down, arm.glyph, pen{bold: true})
	}
}
