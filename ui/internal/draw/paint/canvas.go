package paint

import (
	"image/color"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// A canvas is all that differs between formats. Its origin is at the lower left.
type canvas interface {
	// fill colours the points around which the loops wind.
	fill(c color.NRGBA, loops []figure.Path)
	// tile fills a polygon opaquely, and leaves no seam beside its neighbours.
	tile(c color.NRGBA, polygon figure.Path)
	// stroke draws lines with round ends and joints.
	stroke(c color.NRGBA, width float64, paths []figure.Path)
	write(c color.NRGBA, text lettering)
	// ground fills an area with bands of colour.
	ground(area box, g figure.Ground, colors scheme)
}

// box is a rectangle on a canvas.
type box struct{ min, max figure.Point }

func rect(left, bottom, width, height float64) box {
	return box{figure.Point{X: left, Y: bottom}, figure.Point{X: left + width, Y: bottom + height}}
}

func around(middle, half figure.Point) box { return box{middle.Sub(half), middle.Add(half)} }

func (b box) width() float64  { return b.max.X - b.min.X }
func (b box) height() float64 { return b.max.Y - b.min.Y }

// at returns where a point of the unit square lies in the box.
func (b box) at(unit figure.Point) figure.Point {
	return figure.Point{X: b.min.X + unit.X*b.width(), Y: b.min.Y + unit.Y*b.height()}
}

// place is [box.at] for paths.
func (b box) place(paths ...figure.Path) []figure.Path {
	placed := make([]figure.Path, len(paths))
	for i, path := range paths {
		placed[i] = make(figure.Path, len(path))
		for j, unit := range path {
			placed[i][j] = b.at(unit)
		}
	}
	return placed
}

func (b box) outline() figure.Path {
	return figure.Path{b.min, {X: b.max.X, Y: b.min.Y}, b.max, {X: b.min.X, Y: b.max.Y}, b.min}
}

func (b box) overlaps(c box) bool {
	return c.min.X < b.max.X && b.min.X < c.max.X && c.min.Y < b.max.Y && b.min.Y < c.max.Y
}

func (b box) holds(c box) bool {
	return c.min.X >= b.min.X && c.max.X <= b.max.X && c.min.Y >= b.min.Y && c.max.Y <= b.max.Y
}

// scheme gives the inks their colours on one paper.
type scheme struct {
	light bool
	paper color.NRGBA
}

func schemeOn(light bool) scheme { return scheme{light, color.NRGBA(theme.Paper(light))} }

func (s scheme) color(ink theme.Ink) color.NRGBA { return color.NRGBA(theme.RGB(ink, s.light)) }

func thinned(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(255 * opacity)
	return c
}

// A clipper is a canvas of shapes rather than pixels.
type clipper interface {
	canvas
	// clipped confines what draw draws to the inside of some loops.
	clipped(loops []figure.Path, draw func())
}

// layBands lays the bands on each other from the highest down: in grey, and
// again in blue within the region.
func layBands(c clipper, area box, g figure.Ground, colors scheme) {
	if g.Relief == nil {
		c.fill(colors.color(theme.Region), area.place(g.Region...))
		return
	}
	lay := func(feasible bool) {
		for band := len(g.Relief.Outlines) - 1; band >= 0; band-- {
			c.fill(colors.color(g.Relief.Ink(band, feasible)), area.place(g.Relief.Outlines[band]...))
		}
	}
	if lay(false); len(g.Region) > 0 {
		c.clipped(area.place(g.Region...), func() { lay(true) })
	}
}

// simplified returns paths without the points that lie within a tolerance of what
// remains, by the method of Douglas and Peucker.
func simplified(paths []figure.Path, tolerance float64) []figure.Path {
	kept, points := make([]figure.Path, 0, len(paths)), make(figure.Path, 0, 2*len(paths)+64)
	var between func(path figure.Path)
	between = func(path figure.Path) {
		a, d := path[0], path[len(path)-1].Sub(path[0])
		farthest, most, inverse := 0, tolerance*tolerance, 1/(d.X*d.X+d.Y*d.Y+1e-12)
		for i := 1; i < len(path)-1; i++ {
			e := path[i].Sub(a)
			e = e.Sub(d.Scale(share((e.X*d.X + e.Y*d.Y) * inverse)))
			if square := e.X*e.X + e.Y*e.Y; square > most {
				farthest, most = i, square
			}
		}
		if farthest == 0 {
			points = append(points, path[len(path)-1])
			return
		}
		between(path[:farthest+1])
		between(path[farthest:])
	}
	for _, path := range paths {
		if first := len(points); len(path) >= 2 {
			points = append(points, path[0])
			// In stretches, since a zigzag costs the square of its length.
			for stretch := 128; len(path) > 1; path = path[min(stretch, len(path)-1):] {
				between(path[:min(stretch+1, len(path))])
			}
			kept = append(kept, slices.Clip(points[first:]))
		}
	}
	return kept
}
