package cells

import (
	"math"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// drawGround fills the cells with what lies under the lines.
func (d *drawing) drawGround() {
	f := d.figure
	switch {
	case d.shaded() && !d.heated():
		d.shade()
		return
	case f.Heat != nil:
		d.eachCell(d.heatCell)
	case f.Region != nil:
		d.fillRegion()
	}
	if f.Heat == nil {
		d.drawContours()
	}
	for _, area := range f.Areas {
		d.hatch(area)
	}
}

// fillRegion marks the region's cells. Without colours for its bands, the
// deeper ones get denser glyphs, which contour lines leave alone.
func (d *drawing) fillRegion() {
	a, relief := d.area, d.figure.Relief
	ground := d.figure.Ground(d.window)
	if d.theme.Rich() {
		ground.Relief, relief = nil, nil
	}
	looks := []cell{{}}
	samples := figure.Lattice{Samples: make([]uint8, a.cols*a.rows), Width: a.cols, Height: a.rows, Stride: a.cols}
	ground.Scan(samples, func(ink theme.Ink) uint8 {
		look, shades := d.regionCell(), []rune(d.choose("░░░▒▒▓", "::::%%"))
		switch {
		case relief != nil && ink >= theme.Depth(0, true):
			look.fill = string(shades[len(shades)*int(ink-theme.Depth(0, true))/int(theme.Depth(1, true)+1-theme.Depth(0, true))])
			look.weight = figure.Normal
		case ink != theme.Region:
			return 0
		}
		looks = append(looks, look)
		return uint8(len(looks) - 1)
	})
	d.eachCell(func(col, row int) cell { return looks[samples.Samples[row*a.cols+col-a.left]] })
}

// heated reports whether the ground is a heat map in strong colours, on which only black and white show.
func (d *drawing) heated() bool { return d.figure.Heat != nil && !d.figure.Heat.Backdrop }

func (d *drawing) eachCell(fill func(col, row int) cell) {
	for row := range d.area.rows {
		for col := d.area.left; col < d.area.left+d.area.cols; col++ {
			*d.sheet.at(col, row) = fill(col, row)
		}
	}
}

// dots returns a lattice with a sample for each dot of the area.
func (a area) dots() figure.Lattice {
	width, height := a.cols*dotsAcross, a.rows*dotsDown
	return figure.Lattice{Samples: make([]uint8, width*height), Width: width, Height: height, Stride: width}
}

var contourStyle = figure.Style{Ink: theme.Faint}

// drawContours stands in for the bands of a relief. It draws every level, or
// every second or third, so that they do not fill the map with dots.
func (d *drawing) drawContours() {
	const mostCovered = 0.085
	r := d.figure.Relief
	if r == nil {
		return
	}
	width, height := float64(d.area.cols*dotsAcross), float64(d.area.rows*dotsDown)
	levels, length := make([][]figure.Path, len(r.Outlines)), 0.0
	for i, loops := range r.Outlines {
		levels[i] = d.window.Clip(loops)
		for _, piece := range levels[i] {
			for j := 1; j < len(piece); j++ {
				length += math.Hypot((piece[j].X-piece[j-1].X)*width, (piece[j].Y-piece[j-1].Y)*height)
			}
		}
	}
	stride := 1 + int(length/(width*height)/mostCovered)
	for i := stride / 2; i < len(levels); i += stride {
		for _, piece := range levels[i] {
			d.trace(piece, contourStyle)
		}
	}
}

// hatch stands in for a translucent fill, with a sparse pattern of dots.
func (d *drawing) hatch(area figure.Area) {
	inside := d.area.dots()
	inside.Tile(d.window.Enclose(area.Outline), 1)
	for n, sample := range inside.Samples {
		if x, y := n%inside.Width, n/inside.Width; sample == 1 && y%2 == 1 && (x+y/2)%2 == 0 {
			d.setDot(x, y, figure.Style{Ink: area.Ink})
		}
	}
}

func (d *drawing) regionCell() cell {
	switch {
	case d.theme.Rich():
		return cell{pen: pen{ground: theme.Region}}
	case d.theme.Colored():
		return cell{pen: pen{ink: theme.Region}, fill: d.choose("░", ":")}
	default:
		return cell{pen: pen{ink: theme.Faint}, fill: d.choose("░", ":")}
	}
}

// heatCell shows two values in a cell, one above the other, where colours allow.
func (d *drawing) heatCell(col, row int) cell {
	h := d.figure.Heat
	at := func(down float64) figure.Cell {
		unit := d.area.unit(col, float64(row)+down)
		if h.Backdrop { // whose axes are cropped
			unit = figure.Window{X: d.figure.X, Y: d.figure.Y}.Unit(figure.Point{X: d.window.X.Value(unit.X), Y: d.window.Y.Value(unit.Y)})
		}
		return h.At(unit)
	}
	upper, lower := h.Level(at(0.25)), h.Level(at(0.75))
	if h.Categories == nil && d.theme.Rich() && !d.theme.ASCII && !math.IsNaN(upper+lower) {
		c := d.rampCell(lower)
		if top := theme.Heat(upper); top != c.ground {
			c.ink, c.fill = top, "▀"
		}
		return c
	}
	value := at(0.5)
	if category, ok := h.Category(value); ok {
		return d.categoryCell(category)
	}
	if level := h.Level(value); h.Categories == nil && !math.IsNaN(level) {
		return d.rampCell(level)
	}
	if value.Known {
		return gapCell
	}
	return cell{}
}

// gapCell stands for a computed cell that has no value.
var gapCell = cell{pen: pen{ink: theme.Faint}, fill: "×"}

// rampCell shows a level from 0 to 1: by lightness, or with few colours by density.
func (d *drawing) rampCell(level float64) cell {
	if d.theme.Rich() {
		return cell{pen: pen{ground: theme.Heat(level)}}
	}
	shades := []rune(d.choose("░▒▓█", ".:-=+*%@"))
	shade := shades[min(int(level*float64(len(shades))), len(shades)-1)]
	return cell{pen: pen{ink: theme.Heat(level)}, fill: string(shade)}
}

func (d *drawing) categoryCell(category figure.Category) cell {
	c := cell{pen: pen{ink: category.Ink}, fill: printable(string(category.Letter))}
	if textWidth(c.fill) != 1 {
		c.fill = "?"
	}
	switch {
	case d.heated() && d.theme.Rich():
		c.ground = category.Ink
		c.ink = d.theme.Against(c.ground)
	case d.heated():
	case d.shaded():
		c = cell{pen: pen{ground: category.Ink}}
	default:
		c.ink = theme.Faint // the letters must not outshine the map
	}
	return c
}

// over adapts a pen to the ground of the cell in which it is to write.
func (d *drawing) over(c *cell, p pen) pen {
	p.ground = c.ground
	if d.heated() && c.ground != theme.Plain {
		p.ink = d.theme.Against(c.ground)
	}
	return p
}
