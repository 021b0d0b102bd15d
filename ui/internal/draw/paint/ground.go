package paint

import (
	"image/color"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// drawGround draws what lies under the lines.
func (p *panel) drawGround() {
	f := p.figure
	if f.Heat != nil {
		for _, tile := range f.Tiles(p.window) {
			p.canvas.tile(p.color(tile.Ink), p.area.place(tile.Corners)[0])
		}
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

// colored reports whether the lines lie on colour rather than on the paper.
func (p *panel) colored() bool {
	return p.figure.Heat != nil || p.figure.Relief != nil || p.figure.Facets != nil
}
