package paint

import (
	"image/color"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// gapInk fills a computed cell that has no value.
const gapInk = theme.Faint

// drawGround draws what lies under the lines.
func (p *panel) drawGround() {
	f := p.figure
	if f.Heat != nil {
		p.drawHeat(f.Heat)
	} else if f.Relief != nil || f.Region != nil {
		p.canvas.ground(p.area, f.Ground(p.window), p.scheme)
	}
	if f.Relief != nil {
		p.etch(p.area.place(p.window.Clip(slices.Concat(f.Relief.Outlines...))...))
	}
	for _, facet := range f.Facets {
		p.canvas.tile(p.color(facet.Ink), p.area.place(p.window.Enclose(facet.Corners))[0])
	}
	for _, area := range f.Areas {
		p.canvas.fill(p.wash(area.Ink), p.area.place(p.window.Enclose(area.Outline)))
	}
}

// etch draws lines that take their colour from the ground.
func (p painter) etch(paths []figure.Path) {
	p.canvas.stroke(thinned(p.color(theme.Plain), 0.17), p.hairline(), paths)
}

func (p painter) wash(ink theme.Ink) color.NRGBA { return thinned(p.color(ink), theme.WashOpacity) }

func (p *panel) cellColor(h *figure.Heat, c figure.Cell) color.NRGBA {
	if category, ok := h.Category(c); ok {
		return p.color(category.Ink)
	}
	switch level := h.Level(c); {
	case !c.Known:
		return p.paper
	case math.IsNaN(level):
		return p.color(gapInk)
	default:
		return p.color(theme.Heat(level))
	}
}

func (p *panel) drawHeat(h *figure.Heat) {
	cols, rows := float64(h.Cols), float64(h.Rows)
	colorAt := func(col, row float64) color.NRGBA {
		return p.cellColor(h, h.At(figure.Point{X: (col + 0.5) / cols, Y: (row + 0.5) / rows}))
	}
	for row := 0.0; row < rows; row++ {
		for col := 0.0; col < cols; col++ {
			first, c := col, colorAt(col, row)
			for col+1 < cols && colorAt(col+1, row) == c {
				col++
			}
			run := box{p.area.at(figure.Point{X: first / cols, Y: row / rows}), p.area.at(figure.Point{X: (col + 1) / cols, Y: (row + 1) / rows})}
			p.canvas.tile(c, run.outline())
		}
	}
}

// colored reports whether the lines lie on colour rather than on the paper.
func (p *panel) colored() bool {
	return p.figure.Heat != nil || p.figure.Relief != nil || p.figure.Facets != nil
}
