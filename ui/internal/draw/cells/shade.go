package cells

import (
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// sharpEdge is the distance between two colours from which a quiet line must not hide their edge.
const sharpEdge = 50 * 50

func sampleOf(ink theme.Ink) uint8 { return uint8(ink) }

// quadrants holds the block for each set of quarters. From the lowest bit up
// they are the upper left, upper right, lower left and lower right.
var quadrants = [16]string{"", "▘", "▝", "▀", "▖", "▌", "▞", "▛", "▗", "▚", "▐", "▜", "▄", "▙", "▟", "█"}

// shade draws the ground in blocks of colour, four to a cell.
func (d *drawing) shade() {
	f, a := d.figure, d.area
	quarters := a.dots()
	quarters.Height /= 2
	f.Ground(d.window).Scan(quarters, sampleOf)
	if f.Heat != nil {
		for _, tile := range f.Tiles(d.window) {
			quarters.Tile(tile.Corners, sampleOf(tile.Ink))
		}
	}
	for _, facet := range f.Facets {
		quarters.Tile(d.window.Enclose(facet.Corners), sampleOf(facet.Ink))
	}
	for _, area := range f.Areas {
		quarters.Tile(d.window.Enclose(area.Outline), sampleOf(theme.Wash(area.Ink)))
	}
	d.eachCell(func(col, row int) cell {
		upper := quarters.Samples[2*row*quarters.Stride+2*(col-a.left):]
		lower := upper[quarters.Stride:]
		return d.block([4]theme.Ink{theme.Ink(upper[0]), theme.Ink(upper[1]), theme.Ink(lower[0]), theme.Ink(lower[1])})
	})
}

// block returns the cell that looks most like four quarters. A cell has two
// colours: it takes the two that differ most, and each quarter the nearer.
func (d *drawing) block(quarters [4]theme.Ink) cell {
	ground, ink, most := quarters[0], quarters[0], 0
	for i, a := range quarters {
		for _, b := range quarters[:i] {
			if apart := d.distance(a, b); apart > most {
				ground, ink, most = a, b, apart
			}
		}
	}
	inked, count := 0, 0
	for i, quarter := range quarters {
		if d.distance(quarter, ink) < d.distance(quarter, ground) {
			inked, count = inked|1<<i, count+1
		}
	}
	// The ground, which stays under a line or a letter, is the commoner colour.
	// The terminal's own background can only be a ground.
	if ink == theme.Plain || count > 2 && ground != theme.Plain {
		ground, ink, inked = ink, ground, inked^15
	}
	if most == 0 || d.theme.ASCII {
		return cell{pen: pen{ground: ground}}
	}
	c := cell{pen: pen{ink: ink, ground: ground}, fill: quadrants[inked]}
	if most > sharpEdge {
		c.weight = figure.Normal
	}
	return c
}

// distance is the square of that between two grounds' colours.
func (d *drawing) distance(a, b theme.Ink) int {
	if a == b {
		return 0
	}
	p, q := d.theme.Ground(a), d.theme.Ground(b)
	red, green, blue := int(p.R)-int(q.R), int(p.G)-int(q.G), int(p.B)-int(q.B)
	return 1 + red*red + green*green + blue*blue
}
