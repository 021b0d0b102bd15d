package figure

import "math"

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
	// Edge 2n runs from node n to the right, and edge 2n+1 upward.
	next := make(map[int]int)
	entered := make(map[int]bool)
	var starts []int
	g.march(level, func(from, to int) {
		next[from], entered[to] = to, true
		starts = append(starts, from)
	})
	follow := func(edge int) Path {
		var path Path
		for more := true; more; {
			a := edge / 2
			b := a + 1 + edge%2*(g.Cols-1)
			p, q, t := g.Node(a), g.Node(b), crossing(a, b, level)
			path = append(path, Point{p.X + t*(q.X-p.X), p.Y + t*(q.Y-p.Y)})
			from := edge
			edge, more = next[from]
			delete(next, from)
		}
		return path
	}
	// Open curves go first, each from its beginning; whatever remains is closed.
	var paths []Path
	for _, closed := range []bool{false, true} {
		for _, edge := range starts {
			if _, unused := next[edge]; unused && entered[edge] == closed {
				paths = append(paths, follow(edge))
			}
		}
	}
	return paths
}

// march calls link with the two edges of each piece of the contour.
func (g Grid) march(level float64, link func(from, to int)) {
	for row := range g.Rows - 1 {
		for n := row * g.Cols; n < (row+1)*g.Cols-1; n++ {
			// Corners and edges run anticlockwise; edge i follows corner i.
			a, b, c, d := g.Values[n], g.Values[n+1], g.Values[n+1+g.Cols], g.Values[n+g.Cols]
			low := [4]bool{a <= level, b <= level, c <= level, d <= level}
			if low == [4]bool{} || low == [4]bool{true, true, true, true} || math.IsNaN(max(a, b, c, d)) {
				continue
			}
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
					link(edges[i], edges[j])
				}
			}
		}
	}
}

// Outline returns closed curves around the region: anticlockwise, and clockwise
// around its holes. They may reach a little beyond the grid.
func (r *Region) Outline() []Path {
	g := r.Grid
	step := Point{(g.Max.X - g.Min.X) / float64(g.Cols-1), (g.Max.Y - g.Min.Y) / float64(g.Rows-1)}
	// A rim of high values closes every curve.
	rimmed := Grid{
		Min: Point{g.Min.X - step.X, g.Min.Y - step.Y}, Max: Point{g.Max.X + step.X, g.Max.Y + step.Y},
		Cols: g.Cols + 2, Rows: g.Rows + 2, Values: make([]float64, (g.Cols+2)*(g.Rows+2)),
	}
	for n := range rimmed.Values {
		rimmed.Values[n] = math.Inf(1)
	}
	for n, value := range g.Values {
		if !math.IsNaN(value) {
			rimmed.Values[(n/g.Cols+1)*rimmed.Cols+n%g.Cols+1] = value
		}
	}
	return rimmed.Contour(0, rimmed.Linear)
}
