package figure

import (
	"math"
	"slices"
)

// Inside reports whether a point in a window's unit coordinates can be seen.
func (p Point) Inside() bool { return p.X >= 0 && p.X <= 1 && p.Y >= 0 && p.Y <= 1 }

// Clip returns the visible pieces of paths, in the window's unit coordinates.
func (w Window) Clip(paths []Path) []Path {
	var pieces []Path
	for _, path := range paths {
		piece := make(Path, 0, len(path))
		previous := Point{math.NaN(), math.NaN()}
		for i, p := range path {
			p = w.Unit(p)
			if a, b, ok := clipSegment(previous, p); ok {
				if len(piece) == 0 {
					piece = append(piece, a)
				}
				piece = append(piece, b)
			}
			if len(piece) > 0 && (!p.Inside() || i == len(path)-1) {
				pieces, piece = append(pieces, slices.Clip(piece)), piece[len(piece):]
			}
			previous = p
		}
	}
	return pieces
}

// clipSegment cuts a segment to the unit square, one side at a time.
func clipSegment(a, b Point) (Point, Point, bool) {
	if a.Inside() && b.Inside() {
		return a, b, true
	}
	if !a.Finite() || !b.Finite() {
		return a, b, false
	}
	for range 2 {
		if max(a.X, b.X) < 0 || min(a.X, b.X) > 1 {
			return a, b, false
		}
		a, b = slide(a, b), slide(b, a)
		a, b = Point{a.Y, a.X}, Point{b.Y, b.X}
	}
	return a.Clamp(), b.Clamp(), a.Finite() && b.Finite()
}

// slide moves p toward other until 0 ≤ X ≤ 1.
func slide(p, other Point) Point {
	x := min(max(p.X, 0), 1)
	if x == p.X {
		return p
	}
	// Measuring from the nearer end keeps the digits when the other is huge.
	if math.Abs(other.X-x) < math.Abs(p.X-x) {
		p, other = other, p
	}
	return Point{x, p.Y + (x-p.X)/(other.X-p.X)*(other.Y-p.Y)}
}

// Enclose returns the visible part of a polygon, in the window's unit coordinates.
func (w Window) Enclose(polygon Path) Path {
	unit, inside := make(Path, 0, len(polygon)), true
	for _, p := range polygon {
		if p = w.Unit(p); p.Finite() {
			unit, inside = append(unit, p), inside && p.Inside()
		}
	}
	if inside {
		return unit
	}
	// Sutherland and Hodgman's method: cut at the left side, and turn by a quarter.
	kept := make(Path, 0, len(unit)+8)
	for range 4 {
		for i, p := range unit {
			if p.X >= 0 {
				kept = append(kept, Point{p.Y, 1 - p.X})
			}
			if q := unit[(i+1)%len(unit)]; (p.X >= 0) != (q.X >= 0) {
				if p.X >= 0 {
					p, q = q, p
				}
				if cut := slide(p, q); cut.Finite() {
					kept = append(kept, Point{cut.Y, 1})
				}
			}
		}
		unit, kept = kept, unit[:0]
	}
	return unit
}

// Clamp returns the nearest point of the unit square.
func (p Point) Clamp() Point { return Point{min(max(p.X, 0), 1), min(max(p.Y, 0), 1)} }

// Anchors returns places for a line's label along its clipped pieces, the best
// first: from an arrow's tip backward, or else from the middle of the whole length outward.
func (l Line) Anchors(pieces []Path) []Point {
	const count = 24
	length := 0.0
	segments(pieces, func(_, _ Point, size float64) { length += size })
	var along []Point
	walked := 0.0
	segments(pieces, func(a, b Point, size float64) {
		for size > 0 && len(along) < count {
			t := ((float64(len(along))+0.5)*length/count - walked) / size
			if t > 1 {
				break
			}
			along = append(along, a.Toward(b, t))
		}
		walked += size
	})
	if l.Head {
		slices.Reverse(along)
		return along
	}
	anchors := make([]Point, len(along))
	for i := range anchors {
		if i%2 == 0 {
			anchors[i] = along[len(along)/2+i/2]
		} else {
			anchors[i] = along[len(along)/2-1-i/2]
		}
	}
	return anchors
}

func segments(pieces []Path, visit func(a, b Point, length float64)) {
	for _, piece := range pieces {
		for i := 1; i < len(piece); i++ {
			a, b := piece[i-1], piece[i]
			visit(a, b, math.Hypot(b.X-a.X, b.Y-a.Y))
		}
	}
}
