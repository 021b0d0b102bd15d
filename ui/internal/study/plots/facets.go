package plots

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// facets returns the squares of the grid from the back to the front.
func (t *terrain) facets() []figure.Facet {
	cols, rows := t.f.Cols-1, t.f.Rows-1
	facets := make([]figure.Facet, 0, cols*rows)
	backward := func(i, count int, away float64) int {
		if away > 0 {
			return count - 1 - i
		}
		return i
	}
	for row := range rows {
		for col := range cols {
			n := backward(row, rows, t.away.Y)*t.f.Cols + backward(col, cols, t.away.X)
			for _, piece := range t.square([4]int{n, n + 1, n + 1 + t.f.Cols, n + t.f.Cols}) {
				if facet, ok := t.facet(piece); ok {
					facets = append(facets, facet)
				}
			}
		}
	}
	return facets
}

// square returns the surface between four nodes. It is cut along each boundary,
// so that the foot of a wall is a clean line and no staircase.
func (t *terrain) square(nodes [4]int) [][]spot {
	if z := t.heights.Values; min(z[nodes[0]], z[nodes[1]], z[nodes[2]], z[nodes[3]]) > 1 && !slices.ContainsFunc(t.boundaries, func(b boundary) bool { return b.crosses(nodes) }) {
		return nil
	}
	whole := make([]spot, 4)
	for i, n := range nodes {
		whole[i] = spot{t.heights.Node(n), t.heights.Values[n]}
	}
	pieces := [][]spot{whole}
	for _, b := range t.boundaries {
		if !b.crosses(nodes) {
			continue
		}
		b.g.Min, b.g.Max = t.heights.Min, t.heights.Max
		var halves [][]spot
		for _, piece := range pieces {
			inside, outside := divide(piece, func(s spot) float64 { return b.g.At(s.Clamp()) }, func(s spot) spot { return t.foot(s.Clamp()) })
			halves = append(halves, inside, outside)
		}
		pieces = slices.DeleteFunc(halves, func(piece []spot) bool { return len(piece) < 3 })
	}
	return pieces
}

func (b *boundary) crosses(nodes [4]int) bool {
	g := b.g.Values
	violated := g[nodes[0]] > 0
	return (g[nodes[1]] > 0) != violated || (g[nodes[2]] > 0) != violated || (g[nodes[3]] > 0) != violated
}

// divide parts a convex polygon where a function is 0. New corners pass through settle.
func divide(polygon []spot, f func(spot) float64, settle func(spot) spot) (below, above []spot) {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		from, to := f(a), f(b)
		if from > 0 {
			above = append(above, a)
		} else {
			below = append(below, a)
		}
		if (from > 0) != (to > 0) {
			cut := settle(a.toward(b, from/(from-to)))
			below, above = append(below, cut), append(above, cut)
		}
	}
	return below, above
}

// facet colours and projects the part of a piece that is below the ceiling, if it faces the viewer.
func (t *terrain) facet(piece []spot) (figure.Facet, bool) {
	slope, middle := slopeOf(piece)
	if !t.sees(slope) {
		return figure.Facet{}, false
	}
	if slices.ContainsFunc(piece, func(s spot) bool { return s.z > 1 }) {
		piece, _ = divide(piece, func(s spot) float64 { return s.z - 1 }, func(s spot) spot { return s })
	}
	feasible := t.shaded && t.worst.At(figure.Point{X: t.floor.X.Value(middle.X), Y: t.floor.Y.Value(middle.Y)}) <= 0
	facet := figure.Facet{Corners: make(figure.Path, len(piece))}
	depth := 0.0
	for i, s := range piece {
		facet.Corners[i] = t.onScreen(s)
		depth += (1 - s.z) / float64(len(piece))
	}
	facet.Ink = theme.Depth(0.08+0.6*t.light(slope)+0.35*depth, feasible)
	return facet, len(piece) > 2
}

// slopeOf returns the gradient of the plane that fits a polygon, by Newell's method, and the polygon's middle.
func slopeOf(polygon []spot) (slope, middle figure.Point) {
	area := 0.0
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		slope = slope.Sub(figure.Point{X: a.Y - b.Y, Y: b.X - a.X}.Scale(a.z + b.z))
		area += (a.X - b.X) * (a.Y + b.Y)
		middle = middle.Add(a.Scale(1 / float64(len(polygon))))
	}
	return slope.Scale(1 / area), middle
}

// sees reports whether the viewer sees the upper side of a slope.
func (c camera) sees(slope figure.Point) bool {
	return figure.Finite(slope.X+slope.Y) && -dot(slope, c.away)*boxHeight*c.cos < c.sin
}

// faces reports whether the viewer sees the upper side of the surface at a point of the floor.
func (t *terrain) faces(p figure.Point) bool {
	step := t.away.Scale(0.5 / float64(t.f.Cols))
	near, far := p.Sub(step).Clamp(), p.Add(step).Clamp()
	return t.sees(t.away.Scale((t.heights.At(far) - t.heights.At(near)) / math.Max(far.Sub(near).Length(), 1e-9)))
}
