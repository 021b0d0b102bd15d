package paint

import (
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"
	"sync"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/vector"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// raster paints straight into a paletted image, which sixel and GIF need and
// PNG encodes fastest. Reducing full colour afterwards would cost more than painting.
type raster struct {
	image   *image.Paletted
	palette *palette
	scale   float64 // pixels to a unit of length

	*coverage
	brushes map[color.NRGBA]*brush
}

// coverage holds the share of each pixel that the present stroke covers, and the
// pixels where that is not 0. A stroke is blended once, where it overlaps itself too.
type coverage struct {
	cover   []uint8
	touched []int32
}

// spareCoverage holds that of finished rasters, which is all zeros again.
var spareCoverage = sync.Pool{New: func() any { return new(coverage) }}

func newRaster(width, height int, scale float64, paper color.NRGBA) *raster {
	spare := spareCoverage.Get().(*coverage)
	spare.cover = slices.Grow(spare.cover[:0], width*height)[:width*height]
	return &raster{
		image: image.NewPaletted(image.Rect(0, 0, width, height), nil), palette: newPalette(paper),
		scale: scale, coverage: spare, brushes: map[color.NRGBA]*brush{},
	}
}

func (r *raster) finish() *image.Paletted {
	spareCoverage.Put(r.coverage)
	r.coverage, r.image.Palette = nil, r.palette.finish()
	return r.image
}

// pixel returns where a point lies in the image, whose rows run downward.
func (r *raster) pixel(p figure.Point) figure.Point {
	return figure.Point{X: p.X * r.scale, Y: float64(r.image.Rect.Max.Y) - p.Y*r.scale}
}

func (r *raster) lattice(part image.Rectangle) figure.Lattice {
	if part = part.Intersect(r.image.Rect); part.Empty() {
		return figure.Lattice{}
	}
	return figure.Lattice{Samples: r.image.Pix[r.image.PixOffset(part.Min.X, part.Min.Y):], Width: part.Dx(), Height: part.Dy(), Stride: r.image.Stride}
}

func (r *raster) ground(area box, g figure.Ground, colors scheme) {
	from, to := r.pixel(area.min), r.pixel(area.max)
	part := image.Rect(int(from.X+0.5), int(from.Y+0.5), int(to.X+0.5), int(to.Y+0.5))
	g.Scan(r.lattice(part), func(ink theme.Ink) uint8 {
		if ink == theme.Plain {
			return 0
		}
		return r.palette.index(colors.color(ink))
	})
}

func (r *raster) tile(c color.NRGBA, polygon figure.Path) {
	size := r.image.Rect.Max
	unit := make(figure.Path, 0, 16)
	for _, p := range polygon {
		unit = append(unit, figure.Point{X: p.X * r.scale / float64(size.X), Y: p.Y * r.scale / float64(size.Y)})
	}
	r.lattice(r.image.Rect).Tile(unit, r.palette.index(c))
}

func (r *raster) fill(c color.NRGBA, loops []figure.Path) {
	curves := curvesOf(loops)
	for i := range curves {
		curves[i].to[0] = r.pixel(curves[i].to[0])
	}
	r.stamp(c, maskOf(curves), image.Point{})
}

// maskOf returns the share of each pixel that lies inside some curves.
func maskOf(curves []curve) *image.Alpha {
	var bounds image.Rectangle
	for _, c := range curves {
		for _, p := range c.points() {
			x, y := int(math.Floor(p.X)), int(math.Floor(p.Y))
			bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	z := vector.NewRasterizer(bounds.Dx(), bounds.Dy())
	z.DrawOp = draw.Src
	for _, c := range curves {
		var x, y [3]float32
		for i, p := range c.to {
			x[i], y[i] = float32(p.X-float64(bounds.Min.X)), float32(p.Y-float64(bounds.Min.Y))
		}
		switch c.op {
		case sfnt.SegmentOpMoveTo:
			z.ClosePath()
			z.MoveTo(x[0], y[0])
		case sfnt.SegmentOpLineTo:
			z.LineTo(x[0], y[0])
		default:
			z.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	mask := image.NewAlpha(bounds)
	if !bounds.Empty() {
		z.ClosePath()
		z.Draw(mask, bounds, image.Opaque, image.Point{})
	}
	return mask
}

// stamp paints through a mask, moved by an offset.
func (r *raster) stamp(c color.NRGBA, mask *image.Alpha, offset image.Point) {
	part := mask.Rect.Add(offset).Intersect(r.image.Rect)
	brush := r.brush(c)
	for y := part.Min.Y; y < part.Max.Y; y++ {
		row := r.image.Pix[r.image.PixOffset(part.Min.X, y):]
		for x, share := range mask.Pix[mask.PixOffset(part.Min.X-offset.X, y-offset.Y):][:part.Dx()] {
			if share != 0 {
				row[x] = brush.over(row[x], share)
			}
		}
	}
}

func (r *raster) brush(c color.NRGBA) *brush {
	if r.brushes[c] == nil {
		r.brushes[c] = &brush{palette: r.palette, color: c}
	}
	return r.brushes[c]
}

func (r *raster) stroke(c color.NRGBA, width float64, paths []figure.Path) {
	for _, path := range simplified(paths, 0.15/r.scale) {
		for i := 1; i < len(path); i++ {
			r.segment(r.pixel(path[i-1]), r.pixel(path[i]), width*r.scale/2)
		}
	}
	brush := r.brush(c)
	for _, n := range r.touched {
		r.image.Pix[n], r.cover[n] = brush.over(r.image.Pix[n], r.cover[n]), 0
	}
	r.touched = r.touched[:0]
}

// segment covers the pixels within a radius of the segment from a to b. The
// share of a pixel falls from 1 to 0 as its distance passes the radius.
func (r *raster) segment(a, b figure.Point, radius float64) {
	size, reach := r.image.Rect.Max, radius+0.5
	a, d := a.Sub(figure.Point{X: 0.5, Y: 0.5}), b.Sub(a)
	if d.Y < 0 {
		a, d = a.Add(d), d.Scale(-1)
	}
	if math.Abs(d.X)+d.Y < 1e-3 {
		d.X = 1e-3 // a dot needs a direction too
	}
	length, perRow := math.Sqrt(d.X*d.X+d.Y*d.Y), 1/(d.Y+1e-12)
	way, cover, touched := d.Scale(1/length), r.cover, r.touched
	for y, bottom := max(int(a.Y-reach+1), 0), min(int(a.Y+d.Y+reach), size.Y-1); y <= bottom; y++ {
		dy := float64(y) - a.Y
		// Only the part of the segment within reach of this row matters.
		left, right := d.X*share((dy-reach)*perRow), d.X*share((dy+reach)*perRow)
		if d.X < 0 {
			left, right = right, left
		}
		first, last := max(int(a.X+left-reach+1), 0), min(int(a.X+right+reach), size.X-1)
		dx := float64(first) - a.X
		along, across := dx*way.X+dy*way.Y, dx*way.Y-dy*way.X
		for n := y*size.X + first; n <= y*size.X+last; n, along, across = n+1, along+way.X, across+way.Y {
			distance := math.Abs(across)
			if along < 0 {
				distance = math.Sqrt(across*across + along*along)
			} else if beyond := along - length; beyond > 0 {
				distance = math.Sqrt(across*across + beyond*beyond)
			}
			if covered := min(int(255*(reach-distance)), 255); covered > int(cover[n]) {
				if cover[n] == 0 {
					touched = append(touched, int32(n))
				}
				cover[n] = uint8(covered)
			}
		}
	}
	r.touched = touched
}

// share clamps t between 0 and 1. The built-in min and max are slower, for their care of NaN.
func share(t float64) float64 {
	switch {
	case t < 0:
		return 0
	case t > 1:
		return 1
	}
	return t
}

// masks holds the letters that have been painted, as a lettering in pixels
// whose origin lies within the first pixel.
var masks sync.Map

func (r *raster) write(c color.NRGBA, text lettering) {
	const phases = 3 // places within a pixel at which a letter may begin
	for _, letter := range text.letters {
		at := r.pixel(letter.origin)
		x, phase := math.Modf(math.Round(at.X*phases) / phases)
		letter.size, letter.origin = letter.size*r.scale, figure.Point{X: math.Round(phase*phases) / phases}
		mask, known := masks.Load(letter)
		if !known {
			curves := letter.outline()
			for i := range curves {
				for j := range curves[i].to {
					curves[i].to[j].Y *= -1
				}
			}
			mask, _ = masks.LoadOrStore(letter, maskOf(curves))
		}
		r.stamp(c, mask.(*image.Alpha), image.Pt(int(x), int(math.Round(at.Y))))
	}
}
