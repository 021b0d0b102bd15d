package plots

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// mostBoundaries keeps a map of many constraints legible.
const mostBoundaries = 24

// boundary is the curve g = 0 of one constraint.
type boundary struct {
	name     string
	equality bool
	g        figure.Grid
	// edge holds the parts where the inequalities all hold, and beyond the rest.
	// An equality is all edge.
	edge, beyond []figure.Path
}

// inequality is a constraint g ≤ 0 on the grid, with its [stepAcross].
type inequality struct {
	g    figure.Grid
	step float64
}

// at returns g in steps of the grid. Rounding may have put p a hair outside the grid.
func (c inequality) at(p figure.Point) float64 {
	p.X, p.Y = min(max(p.X, c.g.Min.X), c.g.Max.X), min(max(p.Y, c.g.Min.Y), c.g.Max.Y)
	return c.g.At(p) / c.step
}

// findBoundaries traces the constraints that cross the field.
func (fl *field) findBoundaries() {
	var inequalities []inequality
	row := 0
	for i, c := range fl.problem.Constraints {
		g := fl.apply(func(_ float64, g []float64) float64 { return g[row] })
		if curves := g.Contour(0, g.Linear); len(curves) > 0 {
			fl.boundaries = append(fl.boundaries, boundary{fl.problem.ConstraintName(i), c.Equality, g, nil, curves})
		}
		if c.Equality {
			row++
		} else if !hidden(g.Values) {
			inequalities = append(inequalities, inequality{g, stepAcross(g)})
		}
		row++
	}
	if len(inequalities) > 0 {
		fl.worst = fl.apply(func(float64, []float64) float64 { return math.Inf(-1) })
	}
	for _, c := range inequalities {
		for n, value := range c.g.Values {
			fl.worst.Values[n] = max(fl.worst.Values[n], value/c.step)
		}
	}
	fl.shaded = slices.ContainsFunc(fl.worst.Values, func(g float64) bool { return g <= 0 })
	for i := range fl.boundaries {
		fl.split(&fl.boundaries[i], inequalities)
	}
	slices.SortStableFunc(fl.boundaries, func(a, b boundary) int { return min(len(b.edge), 1) - min(len(a.edge), 1) })
	for _, b := range fl.boundaries {
		if fl.tells(b) {
			fl.telling++
		}
	}
	fl.boundaries = slices.Clone(fl.boundaries[:min(len(fl.boundaries), mostBoundaries)])
}

// stepAcross returns by how much g changes between two nodes on opposite sides of
// g = 0, on average. In that unit all constraints are about equally steep, and their
// maximum can be interpolated whatever units they were written in.
func stepAcross(g figure.Grid) float64 {
	sum, count := 0.0, 0.0
	for n, a := range g.Values {
		for _, m := range [2]int{n + min((n+1)%g.Cols, 1), min(n+g.Cols, len(g.Values)-g.Cols+n%g.Cols)} {
			if b := g.Values[m]; (a > 0) != (b > 0) && figure.Finite(a-b) {
				sum, count = sum+math.Abs(a-b), count+1
			}
		}
	}
	if count == 0 {
		return 1e-100 // there is no boundary, so it is far from every node
	}
	return sum / count
}

// tells reports whether the map would mislead without b: it borders the feasible
// set, or nothing feasible is in sight and it may be the reason.
func (fl *field) tells(b boundary) bool { return len(b.edge) > 0 || !fl.shaded }

// hidden reports whether a constraint is constant on a slice and as good as met.
// The iterates near a solution violate a bound on a hidden variable by a hair,
// and that must not wipe out the region.
func hidden(g []float64) bool {
	return g[0] <= 1e-6 && !slices.ContainsFunc(g, func(value float64) bool { return value != g[0] })
}

// split sorts a boundary's curves into its edge and what lies beyond.
func (fl *field) split(b *boundary, inequalities []inequality) {
	curves := b.beyond
	if b.beyond = nil; len(inequalities) == 0 || b.equality {
		b.edge = curves
		return
	}
	own := inequality{b.g, stepAcross(b.g)}
	extend := func(paths *[]figure.Path, from, to figure.Point) {
		switch last := len(*paths) - 1; {
		case from == to:
		case last >= 0 && (*paths)[last][len((*paths)[last])-1] == from:
			(*paths)[last] = append((*paths)[last], to)
		default:
			*paths = append(*paths, figure.Path{from, to})
		}
	}
	for _, curve := range curves {
		for i, to := range curve[1:] {
			from := curve[i]
			enters, leaves := fl.feasiblePart(from, to, own, inequalities)
			extend(&b.beyond, from, enters)
			extend(&b.edge, enters, leaves)
			extend(&b.beyond, leaves, to)
		}
	}
}

// feasiblePart cuts a piece of a boundary by each inequality in turn. Their
// maximum would not do: the grid blurs its crease, and so blunts a corner or a cusp.
func (fl *field) feasiblePart(a, b figure.Point, own inequality, inequalities []inequality) (enters, leaves figure.Point) {
	const farSteps = 4
	if (inequality{fl.worst, 1}).at(a) > farSteps {
		return b, b
	}
	// One that coincides with this one is off by as much rounding.
	hair, first, last := 1e-6+max(math.Abs(own.at(a)), math.Abs(own.at(b))), 0.0, 1.0
	for _, c := range inequalities {
		switch u, v := c.at(a)-hair, c.at(b)-hair; {
		case u <= 0 && v <= 0:
		case u <= 0 && v > 0:
			last = min(last, u/(u-v))
		case u > 0 && v <= 0:
			first = max(first, u/(u-v))
		default:
			return b, b
		}
	}
	if !(first < last) {
		return b, b
	}
	along := func(t float64) figure.Point { return figure.Point{X: (1-t)*a.X + t*b.X, Y: (1-t)*a.Y + t*b.Y} }
	return along(first), along(last)
}

// region returns the shaded set, or nil if there is nothing to shade.
func (fl *field) region() *figure.Region {
	if !fl.shaded {
		return nil
	}
	if fl.m > len(fl.problem.Constraints) {
		// With an equality, only a curve within the shade is feasible.
		return &figure.Region{Name: "g ≤ 0", Grid: fl.worst}
	}
	return &figure.Region{Name: "feasible", Grid: fl.worst}
}

// boundaryLines draws each boundary strongly where it borders the feasible set.
// The rest is dotted, or left out where it would crowd a small map or a close-up.
// It also counts the telling boundaries that are not drawn.
func (fl *field) boundaryLines(v View, room figure.Room) (lines []figure.Line, leftOut int) {
	leftOut = fl.telling
	most, barren := max(6, room.Height/12), !fl.shaded
	if barren { // any of them may be the reason
		most *= 2
	}
	for i, b := range fl.boundaries {
		if len(b.edge) == 0 && i >= most {
			break // those with an edge come first
		}
		strong := figure.Style{Ink: theme.Boundary, Weight: figure.Normal}
		edge := figure.Line{Style: strong, Label: b.name, Paths: b.edge, Edge: fl.shaded && !b.equality}
		beyond := figure.Line{Style: figure.Style{Ink: theme.Boundary, Dash: figure.Dotted}, Paths: b.beyond, Detail: !barren}
		if b.equality {
			edge.Ink, edge.Label = theme.Good, b.name+" = 0"
		}
		if len(b.edge) == 0 {
			beyond.Label = b.name
		}
		if barren {
			beyond.Style = strong
		} else if v.focused && len(b.edge) > 0 {
			beyond.Paths = nil
		}
		if fl.tells(b) {
			leftOut--
		}
		lines = append(lines, beyond, edge)
	}
	return lines, leftOut
}

// bandLine marks g = ε, where the smoothing ends, if it stands clear of some boundary.
func (fl *field) bandLine(eps float64) figure.Line {
	wide := func(b boundary) bool { return eps > 0.04*(slices.Max(b.g.Values)-slices.Min(b.g.Values)) }
	if !slices.ContainsFunc(fl.boundaries, wide) {
		return figure.Line{}
	}
	line := figure.Line{Style: figure.Style{Ink: theme.Good, Weight: figure.Normal, Dash: figure.Dashed}}
	for _, b := range fl.boundaries {
		line.Paths = append(line.Paths, b.g.Contour(eps, b.g.Linear)...)
		if b.equality {
			line.Paths = append(line.Paths, b.g.Contour(-eps, b.g.Linear)...)
		}
	}
	if len(line.Paths) > 0 {
		line.Name = "g = ε"
	}
	return line
}
