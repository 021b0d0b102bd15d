package cells

import (
	"math"

	"github.com/muesli/termenv"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// drawGround fills the cells with the heat map or the shaded region.
func (d *drawing) drawGround() {
	f, a := d.figure, d.area
	for row := range a.rows {
		for col := a.left; col < a.left+a.cols; col++ {
			switch {
			case f.Heat != nil:
				*d.sheet.at(col, row) = d.heatCell(col, row)
			case f.Region != nil:
				*d.sheet.at(col, row) = d.shade(col, row)
			}
		}
	}
}

// shade fills a cell of the region. One that is half inside gets half the
// colour, which softens the steps along a slanting edge.
func (d *drawing) shade(col, row int) cell {
	inside := func(down float64) bool {
		unit := d.area.unit(col, float64(row)+down)
		return d.figure.Region.Grid.At(figure.Point{X: d.window.X.Value(unit.X), Y: d.window.Y.Value(unit.Y)}) <= 0
	}
	switch {
	case d.theme.Profile == termenv.TrueColor && inside(0.2) != inside(0.8):
		return cell{pen: pen{ground: theme.Fringe}}
	case inside(0.5):
		return d.regionCell()
	default:
		return cell{}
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
	at := func(down float64) figure.Cell { return h.At(d.area.unit(col, float64(row)+down)) }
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
	if d.theme.Rich() {
		c.ground = category.Ink
		c.ink = d.theme.Against(c.ground)
	}
	return c
}

// over adapts a pen to the ground of the cell in which it is to write.
func (d *drawing) over(c *cell, p pen) pen {
	p.ground = c.ground
	if d.figure.Heat != nil && c.ground != theme.Plain {
		p.ink = d.theme.Against(c.ground)
	}
	return p
}
