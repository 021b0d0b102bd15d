package plots

import (
	"context"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// plane is a problem seen on two of its variables, with the others held fixed.
// With one variable it is a line, drawn out upward.
type plane struct {
	problem    *solver.Problem
	across, up int
	held       []float64 // a point of the plane, with 0 for the two variables
}

func newPlane(problem *solver.Problem, v View, through []float64) plane {
	p := plane{problem: problem, held: slices.Clone(through)}
	p.across, p.up = v.Axes(problem)
	p.held[p.across], p.held[p.up] = 0, 0
	return p
}

func (p plane) equal(q plane) bool {
	return p.problem == q.problem && p.across == q.across && p.up == q.up && slices.Equal(p.held, q.held)
}

func (p plane) isLine() bool { return p.across == p.up }

func (p plane) project(x []float64) figure.Point {
	if p.isLine() {
		return figure.Point{X: x[p.across]}
	}
	return figure.Point{X: x[p.across], Y: x[p.up]}
}

func (p plane) trace(points [][]float64) figure.Path {
	path := make(figure.Path, len(points))
	for i, x := range points {
		path[i] = p.project(x)
	}
	return path
}

// field holds f and g on a grid. They do not depend on the parameters, so a
// slider costs only the penalty. A field never changes once it is sampled.
type field struct {
	plane
	box box
	f   figure.Grid
	g   []float64 // m values for each node
	m   int

	// worst is the largest inequality at each node, in steps of the grid; it has no values if there are none.
	worst      figure.Grid
	shaded     bool // some point of the field meets all inequalities
	boundaries []boundary
	telling    int // how many of the boundaries that cross the field matter, kept or not

	// levels are heights of f for the contours, and lowestF is its least value. There may be no levels.
	levels  []float64
	lowestF float64
	inside  [2]int // as in [figure.Relief]
}

// gridSize gives a node to every dot, or fewer where the problem is so
// large that time or memory would run short.
func (p plane) gridSize(room figure.Room) (cols, rows int) {
	const mostNodes, mostValues, mostWork = 40e3, 1e6, 2e7
	functions := float64(p.problem.M() + 1)
	allowed := min(mostNodes, mostValues/functions, mostWork/functions/float64(len(p.held)))
	if p.isLine() {
		return min(2*room.Width+1, int(allowed/2)+2), 2
	}
	spacing := max(1, math.Sqrt(float64(room.Width)*float64(room.Height)/allowed))
	return int(float64(room.Width)/spacing) + 3, int(float64(room.Height)/spacing) + 3
}

// sample evaluates the problem on a grid over b.
func (p plane) sample(ctx context.Context, b box, cols, rows int) (*field, error) {
	m := p.problem.M()
	fl := &field{
		plane: p, box: b, m: m, g: make([]float64, 0, cols*rows*m),
		f: figure.Grid{Min: b.min, Max: b.max, Cols: cols, Rows: rows, Values: make([]float64, cols*rows)},
	}
	x := slices.Clone(p.held)
	for n := range fl.f.Values {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		node := fl.f.Node(n)
		x[p.up] = node.Y
		x[p.across] = node.X
		fl.f.Values[n] = p.problem.Objective.Value(x)
		for _, c := range p.problem.Constraints {
			value := c.Value(x)
			if fl.g = append(fl.g, value); c.Equality {
				fl.g = append(fl.g, -value)
			}
		}
	}
	fl.findBoundaries()
	fl.chooseLevels()
	return fl, nil
}

func (fl *field) rows(node int) []float64 { return fl.g[node*fl.m : (node+1)*fl.m] }

// formula computes a value from f and g at one point.
type formula func(f float64, g []float64) float64

func (fl *field) apply(value formula) figure.Grid {
	grid := fl.f
	grid.Values = make([]float64, len(fl.f.Values))
	for n, f := range fl.f.Values {
		grid.Values[n] = value(f, fl.rows(n))
	}
	return grid
}

// crossing finds where a penalty function meets a level between two nodes. The
// penalty is far from linear beside a boundary, but f and g are not, so it
// bisects on their interpolated values.
func (fl *field) crossing(grid figure.Grid, value formula) figure.Crossing {
	g := make([]float64, fl.m)
	return func(a, b int, level float64) float64 {
		from, to := fl.rows(a), fl.rows(b)
		crosses := false
		for i := range from {
			crosses = crosses || (from[i] > 0) != (to[i] > 0)
		}
		if !crosses {
			return grid.Linear(a, b, level)
		}
		t := 0.5
		for step := 0.25; step > 0.01; step /= 2 {
			for i := range g {
				g[i] = from[i] + t*(to[i]-from[i])
			}
			if f := fl.f.Values[a] + t*(fl.f.Values[b]-fl.f.Values[a]); (value(f, g) <= level) == (grid.Values[a] <= level) {
				t += step
			} else {
				t -= step
			}
		}
		return t
	}
}
