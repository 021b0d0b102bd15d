package paint

import (
	"image/color"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// painter draws text, lines and shapes in the theme's inks.
type painter struct {
	canvas canvas
	scheme
	// em is the size of the text. Every other length follows from it.
	em float64
}

func closed(polygon figure.Path) figure.Path {
	return slices.Concat(polygon, polygon[:min(len(polygon), 1)])
}

// hairline is the width of axes and contours.
func (p painter) hairline() float64 { return p.em / 18 }

func (p painter) rule(ink theme.Ink, points ...figure.Point) {
	p.canvas.stroke(p.color(ink), p.hairline(), []figure.Path{points})
}

// line draws paths in a style. A casing in the paper's colour sets them off from a coloured ground.
func (p painter) line(style figure.Style, paths []figure.Path, cased bool) {
	width := p.em * [...]float64{figure.Quiet: 0.065, figure.Normal: 0.115, figure.Bold: 0.17}[style.Weight]
	var heads []figure.Path
	if style.Head {
		paths, heads = arrows(paths, 0.35*p.em+2.6*width)
	}
	switch style.Dash {
	case figure.Dashed:
		paths = dashed(paths, 0.42*p.em, 0.24*p.em+width)
	case figure.Dotted:
		paths, width = dashed(paths, 0.02*p.em, 0.2*p.em+width), max(width, 0.09*p.em)
	case figure.Solid:
	}
	if cased {
		p.canvas.stroke(p.casing(), width+0.12*p.em, slices.Concat(paths, heads))
	}
	p.canvas.stroke(p.color(style.Ink), width, paths)
	for _, head := range heads {
		p.canvas.fill(p.color(style.Ink), []figure.Path{head})
	}
}

func (p painter) casing() color.NRGBA { return thinned(p.paper, 0.7) }

// split parts a path at a distance from its beginning. If it is shorter, all of it comes before.
func split(path figure.Path, distance float64) (before, after figure.Path) {
	for i := 1; i < len(path); i++ {
		length := path[i].Sub(path[i-1]).Length()
		if length > distance {
			at := path[i-1].Toward(path[i], distance/length)
			before = append(slices.Clone(path[:i]), at)
			path[i-1] = at
			return before, path[i-1:]
		}
		distance -= length
	}
	return path, nil
}

// dashed cuts paths into dashes.
func dashed(paths []figure.Path, dash, gap float64) (dashes []figure.Path) {
	var points figure.Path
	for _, path := range paths {
		first, drawing, left := len(points), true, dash
		for i, to := range path {
			from := path[max(i-1, 0)]
			d := to.Sub(from)
			length, walked := math.Sqrt(d.X*d.X+d.Y*d.Y), 0.0
			for ; length-walked > left; drawing = !drawing {
				walked += left
				if points, left = append(points, from.Toward(to, walked/length)), dash; drawing {
					dashes, first, left = append(dashes, slices.Clip(points[first:])), len(points), gap
				}
			}
			if left -= length - walked; drawing {
				points = append(points, to)
			}
		}
		if drawing && len(points) > first {
			dashes = append(dashes, slices.Clip(points[first:]))
		}
	}
	return dashes
}

// arrows returns the shafts and heads of arrows. A short arrow gets a smaller head.
func arrows(paths []figure.Path, size float64) (shafts, heads []figure.Path) {
	for _, path := range paths {
		tip := path[len(path)-1]
		backward := slices.Clone(path)
		slices.Reverse(backward)
		neck, shaft := split(backward, 0.8*size)
		back := neck[len(neck)-1].Sub(tip).Scale(1 / 0.8)
		side := figure.Point{X: -back.Y, Y: back.X}.Scale(0.42)
		heads = append(heads, figure.Path{tip, tip.Add(back).Add(side), tip.Add(back.Scale(0.8)), tip.Add(back).Sub(side), tip})
		shafts = append(shafts, shaft)
	}
	return shafts, heads
}

// polygon describes a shape by its corners, which alternate between two radii, in ems.
type polygon struct {
	corners      int
	outer, inner float64
	turn         float64 // in degrees, from straight up
	hollow       bool
}

var polygons = [...]polygon{
	figure.Disc: {24, 0.28, 0.28, 0, false}, figure.Ring: {24, 0.33, 0.33, 0, true},
	figure.Triangle: {3, 0.39, 0.39, 0, false}, figure.Wedge: {3, 0.39, 0.39, 180, false},
	figure.Square: {4, 0.35, 0.35, 45, false}, figure.Box: {4, 0.36, 0.36, 45, true},
	figure.Diamond: {4, 0.46, 0.46, 0, true}, figure.Star: {10, 0.7, 0.32, 0, true},
	figure.Dot:   {12, 0.15, 0.15, 0, false},
	figure.Cross: {8, 0.46, 0.15, 45, false}, figure.Plus: {8, 0.46, 0.15, 0, false},
}

func (p painter) shape(shape figure.Shape, ink theme.Ink, at figure.Point) {
	if shape == figure.NoShape {
		return
	}
	outline := polygons[shape]
	corners := make(figure.Path, outline.corners)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * (outline.turn/360 + float64(i)/float64(len(corners))))
		corners[i] = at.Add(figure.Point{X: sin, Y: cos}.Scale(p.em * [2]float64{outline.outer, outline.inner}[i%2]))
	}
	if loop := []figure.Path{closed(corners)}; outline.hollow {
		p.canvas.stroke(p.casing(), 0.2*p.em, loop)
		p.canvas.stroke(p.color(ink), 0.11*p.em, loop)
	} else {
		p.canvas.stroke(p.casing(), 0.12*p.em, loop)
		p.canvas.fill(p.color(ink), loop)
	}
}
