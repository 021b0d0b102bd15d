package figure

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Relief shows a function of the plane in bands of colour.
type Relief struct {
	Name string
	// Levels part the bands, in rising order.
	Levels []float64
	// Outlines[i] encloses the points where the function is at most Levels[i].
	// One more encloses those where it is finite.
	Outlines [][]Path
	// Inside holds the first and last bands that occur in the region, unless both are 0.
	// The region's colours are spent on those.
	Inside [2]int
	// Negated says that the function is minus what Name names, as for a maximum.
	Negated bool
}

// Ink returns the colour of a band, counting from the lowest.
func (r *Relief) Ink(band int, feasible bool) theme.Ink {
	return theme.Depth(r.Depth(band, feasible), feasible)
}

// Depth places a band on its ramp of colours, from 0 for the highest to 1 for the lowest.
func (r *Relief) Depth(band int, feasible bool) float64 {
	first, last := 0, max(len(r.Levels), 1)
	if feasible && r.Inside[1] > r.Inside[0] {
		first, last = r.Inside[0], r.Inside[1]+1
	}
	t := min(max(float64(last-band)/float64(last-first), 0), 1)
	return t * (0.8 + 0.2*t)
}

// Key writes the levels and their name. Levels that share many leading digits
// count from a round origin, as [Axis.Ticks] do.
func (r *Relief) Key() (labels []string, name string) {
	origin, sign, name := 0.0, 1.0, r.Name
	if r.Negated {
		sign = -1
	}
	if n := len(r.Levels); n > 1 && math.Abs(r.Levels[0]) > 500*(r.Levels[1]-r.Levels[0]) {
		origin = Roundest(2*r.Levels[0]-r.Levels[n/2], r.Levels[n/2])
		name = countedFrom(name, sign*origin)
	}
	for _, level := range r.Levels {
		write := number.Short
		if math.Abs(level-origin) >= 1e4 { // so that the key is no wider for a high wall
			write = number.Sci
		}
		labels = append(labels, write(sign*level-sign*origin, 4))
	}
	return labels, name
}

// Facet is a flat, convex piece of a surface.
type Facet struct {
	Ink     theme.Ink
	Corners Path
}

// Ground is a figure's relief and region in a window's unit coordinates.
type Ground struct {
	Relief *Relief
	Region []Path
}

// Ground places what lies under the lines.
func (f *Figure) Ground(w Window) Ground {
	place := func(loops []Path) []Path {
		placed := make([]Path, len(loops))
		for i, loop := range loops {
			placed[i] = w.Enclose(loop)
		}
		return placed
	}
	var g Ground
	if f.Region != nil {
		g.Region = place(f.Region.Outline())
	}
	if r := f.Relief; r != nil {
		g.Relief = &Relief{Levels: r.Levels, Inside: r.Inside}
		for _, loops := range r.Outlines {
			g.Relief.Outlines = append(g.Relief.Outlines, place(loops))
		}
	}
	return g
}

// Lattice is a rectangle of samples that covers the unit square, row by row
// from the top. A sample takes what lies under its middle.
type Lattice struct {
	Samples               []uint8
	Width, Height, Stride int
}

func (l Lattice) row(y int) []uint8 { return l.Samples[y*l.Stride:][:l.Width] }

// Scan fills a lattice with the ground. index gives the sample for an ink, and
// for theme.Plain where there is none.
//
// The outlines are nested, so the number that wind around a point tells its
// band. Each edge adds ±1 where it crosses a row, and the sums along the row
// count all windings in one pass.
func (g Ground) Scan(l Lattice, index func(theme.Ink) uint8) {
	const inRegion = 64 // more than there are bands
	var table [256]uint8
	for winding, none := 0, index(theme.Plain); winding < len(table); winding++ {
		table[winding] = none
	}
	for y := range l.Height {
		clear(l.row(y))
	}
	wind := func(loops []Path, weight uint8) {
		for _, loop := range loops {
			l.crossings(loop, func(x, y int, downward bool) {
				if x < l.Width && downward {
					l.row(y)[x] += weight
				} else if x < l.Width {
					l.row(y)[x] -= weight
				}
			})
		}
	}
	// Where a relief has no value, the ground stays blank.
	if wind(g.Region, inRegion); g.Region != nil && g.Relief == nil {
		table[inRegion] = index(theme.Region)
	}
	if r := g.Relief; r != nil {
		for band, loops := range r.Outlines {
			wind(loops, 1)
			winding := len(r.Outlines) - band
			table[winding], table[inRegion+winding] = index(r.Ink(band, false)), index(r.Ink(band, true))
		}
	}
	for y := range l.Height {
		row, winding := l.row(y), uint8(0)
		for x, step := range row {
			winding += step
			row[x] = table[winding]
		}
	}
}

// crossings visits, for each row that an edge of a closed loop crosses, the
// first sample to the right of it. That may be one beyond the last.
func (l Lattice) crossings(loop Path, visit func(x, y int, downward bool)) {
	place := func(p Point) Point { return Point{p.X*float64(l.Width) - 0.5, (1-p.Y)*float64(l.Height) - 0.5} }
	for i := range loop {
		a, b := place(loop[i]), place(loop[(i+1)%len(loop)])
		downward := a.Y < b.Y
		if !downward {
			a, b = b, a
		}
		for y := max(math.Ceil(a.Y), 0); y < b.Y && int(y) < l.Height; y++ {
			x := math.Ceil(a.X + (y-a.Y)/(b.Y-a.Y)*(b.X-a.X))
			visit(min(max(int(x), 0), l.Width), int(y), downward)
		}
	}
}

// Cover passes the samples inside a polygon to fill, a run at a time. Polygons
// that share an edge leave no seam.
func (l Lattice) Cover(polygon Path, fill func(run []uint8)) {
	ends := make([]int, 0, 64)
	l.crossings(polygon, func(x, y int, _ bool) { ends = append(ends, y*l.Stride+x) })
	slices.Sort(ends)
	for i := 1; i < len(ends); i += 2 {
		fill(l.Samples[ends[i-1]:ends[i]])
	}
}

// Tile sets the samples inside a polygon.
func (l Lattice) Tile(polygon Path, sample uint8) {
	l.Cover(polygon, func(run []uint8) {
		for x := range run {
			run[x] = sample
		}
	})
}
