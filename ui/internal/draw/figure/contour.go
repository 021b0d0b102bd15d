package figure

import (
	"math"
	"slices"
)

// Grid holds a function's values at Cols×Rows evenly spaced nodes, row by row
// from the corner Min to the corner Max. It needs at least 2×2 nodes.
type Grid struct {
	Min, Max   Point
	Cols, Rows int
	Values     []float64
}

// Node returns the place of Values[n].
func (g Grid) Node(n int) Point {
	return Point{
		g.Min.X + (g.Max.X-g.Min.X)*float64(n%g.Cols)/float64(g.Cols-1),
		g.Min.Y + (g.Max.Y-g.Min.Y)*float64(n/g.Cols)/float64(g.Rows-1),
	}
}

// At interpolates between the nodes around p. Outside the grid it is NaN.
func (g Grid) At(p Point) float64 {
	u := Point{(p.X - g.Min.X) / (g.Max.X - g.Min.X), (p.Y - g.Min.Y) / (g.Max.Y - g.Min.Y)}
	if !u.Inside() {
		return math.NaN()
	}
	x, y := u.X*float64(g.Cols-1), u.Y*float64(g.Rows-1)
	col, row := min(int(x), g.Cols-2), min(int(y), g.Rows-2)
	s, t := x-float64(col), y-float64(row)
	below, above := g.Values[row*g.Cols+col:], g.Values[(row+1)*g.Cols+col:]
	return (1-t)*((1-s)*below[0]+s*below[1]) + t*((1-s)*above[0]+s*above[1])
}

// Crossing says how far from node a to its neighbour b, between 0 and 1, a
// function takes the value level.
type Crossing func(a, b int, level float64) float64

// Linear is the [Crossing] of a function that is nearly linear between nodes.
func (g Grid) Linear(a, b int, level float64) float64 {
	t := (level - g.Values[a]) / (g.Values[b] - g.Values[a])
	if math.IsNaN(t) {
		return 0.5
	}
	return t
}

// Contour traces the curves on which the function equals level, by marching
// squares. Lower values lie to the left of each curve, and a closed curve ends
// at its first point. Squares with a NaN at a corner are left blank.
func (g Grid) Contour(level float64, crossing Crossing) []Path {
	return g.contours([]float64{level}, crossing)[0]
}

// link is a piece of a contour, from one edge of a square to another. Edge 2n
// runs from node n to the right, and edge 2n+1 upward.
type link struct{ from, to int32 }

// contours traces rising levels.
func (g Grid) contours(levels []float64, crossing Crossing) [][]Path {
	const none = -1
	var next []int32
	var entered []bool
	all := make([][]Path, len(levels))
	for i, links := range g.march(levels) {
		if next == nil && links != nil {
			next, entered = slices.Repeat([]int32{none}, 2*len(g.Values)), make([]bool, 2*len(g.Values))
		}
		for _, l := range links {
			next[l.from], entered[l.to] = l.to, true
		}
		follow := func(edge int32) (path Path) {
			for edge != none {
				a := int(edge / 2)
				b := a + 1 + int(edge%2)*(g.Cols-1)
				path = append(path, g.Node(a).Toward(g.Node(b), crossing(a, b, levels[i])))
				entered[edge] = false
				edge, next[edge] = next[edge], none
			}
			return path
		}
		// Open curves go first, each from its beginning; whatever remains is closed.
		for _, closed := range []bool{false, true} {
			for _, l := range links {
				if next[l.from] != none && entered[l.from] == closed {
					all[i] = append(all[i], follow(l.from))
				}
			}
		}
	}
	return all
}

// march returns the pieces of each level's contour.
func (g Grid) march(levels []float64) [][]link {
	// A node's band is the number of levels below it.
	bands, band := make([]uint8, len(g.Values)), 0
	for n, value := range g.Values {
		for band < len(levels) && value > levels[band] {
			band++
		}
		for band > 0 && value <= levels[band-1] {
			band--
		}
		bands[n] = uint8(band)
	}
	links := make([][]link, len(levels))
	for row := range g.Rows - 1 {
		for n := row * g.Cols; n < (row+1)*g.Cols-1; n++ {
			a, b, c, d := bands[n], bands[n+1], bands[n+1+g.Cols], bands[n+g.Cols]
			for i := min(a, b, c, d); i < max(a, b, c, d); i++ {
				links[i] = g.cross(links[i], n, levels[i])
			}
		}
	}
	return links
}

// cross appends the pieces of a contour in the square above and right of node n.
func (g Grid) cross(links []link, n int, level float64) []link {
	// Corners and edges run anticlockwise; edge i follows corner i.
	a, b, c, d := g.Values[n], g.Values[n+1], g.Values[n+1+g.Cols], g.Values[n+g.Cols]
	if math.IsNaN(max(a, b, c, d)) {
		return links
	}
	low := [4]bool{a <= level, b <= level, c <= level, d <= level}
	edges := [4]int{2 * n, 2*(n+1) + 1, 2 * (n + g.Cols), 2*n + 1}
	// At a saddle, the value in the middle says which corners are joined.
	turn := 3
	if (a+b+c+d)/4 <= level {
		turn = 1
	}
	for i := range 4 {
		if low[i] && !low[(i+1)%4] {
			j := (i + turn) % 4
			for low[j] || !low[(j+1)%4] {
				j = (j + turn) % 4
			}
			links = append(links, link{int32(edges[i]), int32(edges[j])})
		}
	}
	return links
}

// Outlines returns, for each of some rising levels, closed curves around the
// points where the function is at most that: anticlockwise, and clockwise around
// holes. They reach a dozen nodes beyond the grid.
func (g Grid) Outlines(levels []float64, crossing Crossing) [][]Path {
	const reach = 12
	// A rim of infinite values closes every curve.
	step := Point{(g.Max.X - g.Min.X) / float64(g.Cols-1), (g.Max.Y - g.Min.Y) / float64(g.Rows-1)}
	cols, rows := g.Cols+2, g.Rows+2
	rimmed := Grid{Min: g.Min.Sub(step), Max: g.Max.Add(step), Cols: cols, Rows: rows, Values: slices.Repeat([]float64{math.Inf(1)}, cols*rows)}
	for row := range g.Rows {
		for col, value := range g.Values[row*g.Cols:][:g.Cols] {
			if !math.IsNaN(value) {
				rimmed.Values[(row+1)*cols+col+1] = value
			}
		}
	}
	inner := func(n int) (int, bool) {
		col, row := n%cols-1, n/cols-1
		return row*g.Cols + col, col >= 0 && col < g.Cols && row >= 0 && row < g.Rows
	}
	return rimmed.contours(levels, func(a, b int, level float64) float64 {
		from, fromInside := inner(a)
		to, toInside := inner(b)
		switch {
		case !fromInside:
			return 1 - reach
		case !toInside:
			return reach
		case !Finite(g.Values[from] - g.Values[to]):
			return 0.5
		}
		return crossing(from, to, level)
	})
}

// Outline returns closed curves around the region, as [Grid.Outlines] does.
func (r *Region) Outline() []Path { return r.Grid.Outlines([]float64{0}, r.Grid.Linear)[0] }
