package plots

import (
	"context"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// terrain is a formula over a field, as a surface in a box.
type terrain struct {
	*field
	camera
	value   formula
	floor   figure.Window // from the plane to the box
	up      figure.Axis   // from values to heights
	heights figure.Grid   // over the unit square
	scratch []float64     // for the rows of g
}

// surface shows the map in perspective. What rises above the box is cut off, and
// so is a wall seen from behind, which would hide the feasible set.
func (m *Mapper) surface(ctx context.Context, s Scene, v View, room figure.Room) (*figure.Figure, error) {
	side := min(max(room.Height, 46), 96)
	fl, w, err := m.survey(ctx, s, v, figure.Room{Width: side, Height: side}, s.visited())
	if err != nil {
		return nil, err
	}
	value, name := s.layer(v.Layer)
	if v.Layer == Objective && fl.problem.Maximize {
		name = "−f"
	}
	t := newTerrain(fl, value, name, v)
	fig := &figure.Figure{Title: "Surface of " + name, Note: fl.sliceNote(s), Facets: append(t.shadow(), t.facets()...)}
	fig.Floor = &figure.Figure{X: t.floor.X, Y: t.floor.Y, Aspect: w.aspect, Region: fl.region()}
	fig.X, fig.Y = t.axes(room)
	t.drawBox(fig)
	fig.Lines = append(fig.Lines, t.mesh(min(max(room.Height/7, 7), 18))...)

	lines, _ := fl.boundaryLines(v, room)
	lines = slices.DeleteFunc(lines, func(l figure.Line) bool { return l.Dash == figure.Dotted })
	if s.smoothed() && v.Layer != Objective {
		lines = append(lines, fl.bandLine(s.merit().Eps))
	}
	for _, line := range append(lines, pathLines(s, fl.plane)...) {
		line.Paths = t.drape(t.floor.Clip(line.Paths))
		fig.Lines = append(fig.Lines, line)
	}
	place := func(x []float64, _ float64) figure.Point {
		if at := t.foot(t.floor.Unit(fl.project(x))); at.z <= 1 {
			return t.onScreen(at)
		}
		return figure.Point{X: math.NaN()}
	}
	inSight := func(x []float64, f float64) figure.Point {
		if t.hidden(t.foot(t.floor.Unit(fl.project(x))), t.heights) {
			return figure.Point{X: math.NaN()}
		}
		return place(x, f)
	}
	fig.Marks = slices.Concat(fig.Marks, minimaMarks(s, inSight), runMarks(s, place, fig, room))
	return fig, nil
}

func newTerrain(fl *field, value formula, name string, v View) *terrain {
	t := &terrain{field: fl, camera: v.camera(), value: value, heights: fl.apply(value), scratch: make([]float64, fl.m)}
	t.floor = figure.Window{
		X: figure.Axis{Label: fl.problem.VariableName(fl.across), Min: fl.box.min.X, Max: fl.box.max.X},
		Y: figure.Axis{Label: fl.problem.VariableName(fl.up), Min: fl.box.min.Y, Max: fl.box.max.Y},
	}
	// As with the levels of the map, f sets the height where it can, and no slider moves that.
	sample := thinned(t.heights.Values)
	low, high := quantile(sample, 0), quantile(sample, 0.8)
	if !v.focused && fl.suits(sample) {
		low, high = min(low, fl.lowestF), fl.levels[max(len(fl.levels)-farLevels+1, 0)]
	}
	t.up = (&figure.Figure{Y: figure.Axis{Label: name, Min: low - (high-low)/25, Max: high}}).Window(1, 1).Y
	t.heights.Min, t.heights.Max = figure.Point{}, figure.Point{X: 1, Y: 1}
	for n, value := range t.heights.Values {
		t.heights.Values[n] = t.height(value)
	}
	return t
}

// shadow returns the floor with the feasible set on it, which shows the eye where the surface stands.
func (t *terrain) shadow() []figure.Facet {
	flat := func(ink theme.Ink, loop figure.Path) figure.Facet {
		for i, p := range loop {
			loop[i] = t.onScreen(spot{Point: p})
		}
		return figure.Facet{Ink: ink, Corners: loop}
	}
	ground := theme.Depth(0.07, false)
	facets := []figure.Facet{flat(ground, figure.Path{{}, {X: 1}, {X: 1, Y: 1}, {Y: 1}})}
	if region := t.region(); region != nil {
		// One polygon that returns to a hub after each loop has the loops' holes.
		var all figure.Path
		for _, loop := range region.Outline() {
			if loop = t.floor.Enclose(loop); len(loop) > 0 {
				all = append(append(all, loop...), loop[0], floorMiddle)
			}
		}
		facets = append(facets, flat(theme.Depth(0.05, true), all))
	}
	return facets
}

// height keeps an infinite wall finite, and far above the ceiling.
func (t *terrain) height(value float64) float64 { return min(max(t.up.Unit(value), -1), 1e6) }

// lift returns the spot of the surface above a point of the floor. It interpolates
// f and g, which unlike the penalty are nearly linear between nodes.
func (t *terrain) lift(p figure.Point) spot {
	if !p.Inside() {
		return spot{p, math.NaN()}
	}
	cols, rows := t.f.Cols, t.f.Rows
	x, y := p.X*float64(cols-1), p.Y*float64(rows-1)
	col, row := min(int(x), cols-2), min(int(y), rows-2)
	a, b := x-float64(col), y-float64(row)
	f, g := 0.0, t.scratch
	clear(g)
	for corner, weight := range [4]float64{(1 - a) * (1 - b), a * (1 - b), (1 - a) * b, a * b} {
		n := (row+corner/2)*cols + col + corner%2
		f += weight * t.f.Values[n]
		for i, value := range t.rows(n) {
			g[i] += weight * value
		}
	}
	return spot{p, t.height(t.value(f, g))}
}

// foot is [terrain.lift] for a point on a boundary. There rounding, or a cut that
// misses by a hair, must not lift it up a steep wall.
func (t *terrain) foot(p figure.Point) spot {
	at, hair := t.lift(p), 0.04/float64(t.f.Cols)
	for _, way := range []figure.Point{{X: hair}, {X: -hair}, {Y: hair}, {Y: -hair}} {
		if near := t.lift(p.Add(way)); near.z < at.z {
			at.z = near.z
		}
	}
	return at
}

// drape lays paths of the floor on the surface, and returns what is seen of them.
func (t *terrain) drape(paths []figure.Path) (seen []figure.Path) {
	for _, path := range paths {
		var spots []spot
		for i, to := range path {
			from := path[max(i-1, 0)]
			steps := math.Ceil(to.Sub(from).Length()*float64(t.f.Cols) + 1e-9)
			for step := 1.0; step <= steps; step++ {
				spots = append(spots, t.foot(from.Toward(to, step/steps)))
			}
		}
		seen = append(seen, t.seen(spots))
	}
	return seen
}

// seen projects spots, with gaps where they are hidden or above the ceiling.
func (t *terrain) seen(spots []spot) (path figure.Path) {
	for i, s := range spots {
		before := spots[max(i-1, 0)]
		if (s.z > 1) != (before.z > 1) {
			if top := before.toward(s, (1-before.z)/(s.z-before.z)); t.faces(top.Point) {
				path = append(path, t.onScreen(top))
			}
		}
		if s.z <= 1 && !t.hidden(s, t.heights) {
			path = append(path, t.onScreen(s))
		} else {
			path = append(path, figure.Point{X: math.NaN()})
		}
	}
	return path
}

// mesh returns about count lines of the surface along each axis.
func (t *terrain) mesh(count int) []figure.Line {
	cols, rows := t.f.Cols, t.f.Rows
	lines := []figure.Line{{Style: figure.Style{Ink: theme.Faint}, Edge: true}}
	follow := func(first, step, length int) {
		spots := make([]spot, length)
		for i := range spots {
			n := first + i*step
			if spots[i] = (spot{t.heights.Node(n), t.heights.Values[n]}); spots[i].z <= 1 && !t.faces(spots[i].Point) {
				spots[i].z = math.NaN()
			}
		}
		lines[0].Paths = append(lines[0].Paths, t.seen(spots))
	}
	for i := range count + 1 {
		follow(i*(rows-1)/count*cols, 1, cols)
		follow(i*(cols-1)/count, cols, rows)
	}
	return lines
}

// drawBox numbers the near edges of the floor, and the heights up its leftmost corner.
func (t *terrain) drawBox(fig *figure.Figure) {
	rim, frame := figure.Line{Style: figure.Style{Ink: theme.Faint}, Edge: true}, figure.Line{Style: figure.Style{Ink: theme.Muted}}
	edge := func(line *figure.Line, from, to spot, axis figure.Axis, outward figure.Point) {
		spots := make([]spot, 41)
		for i := range spots {
			spots[i] = from.toward(to, float64(i)/40)
		}
		line.Paths = append(line.Paths, t.seen(spots))
		place := func(along, out float64) figure.Point {
			at := from.toward(to, along)
			return t.onScreen(spot{at.Add(outward.Scale(out)), at.z})
		}
		side := place(0, 1).Sub(place(0, 0))
		side = side.Scale(1 / max(math.Abs(side.X), math.Abs(side.Y)))
		ticks, name := axis.Ticks(3)
		for _, tick := range ticks {
			line.Paths = append(line.Paths, figure.Path{place(tick.At, 0), place(tick.At, 0.025)})
			fig.Marks = append(fig.Marks, figure.Mark{At: place(tick.At, 0.04), Ink: theme.Muted, Label: tick.Label, Side: side})
		}
		named := figure.Mark{At: place(0.5, 0.2), Label: name, Side: side}
		if to.z > 0 {
			named.At, named.Side = place(1.12, 0), figure.Point{Y: 1}
		}
		fig.Marks = append(fig.Marks, named)
	}
	// near is 0 or 1 in each coordinate, whichever is closer to the viewer, and left likewise.
	side := func(a float64) float64 { return max(math.Copysign(1, -a), 0) }
	near, left := figure.Point{X: side(t.away.X), Y: side(t.away.Y)}, figure.Point{X: side(t.right.X), Y: side(t.right.Y)}
	corner := func(x, y float64) spot { return spot{Point: figure.Point{X: x, Y: y}} }
	edge(&rim, corner(0, near.Y), corner(1, near.Y), t.floor.X, figure.Point{Y: 2*near.Y - 1})
	edge(&rim, corner(near.X, 0), corner(near.X, 1), t.floor.Y, figure.Point{X: 2*near.X - 1})
	edge(&frame, spot{left, 0}, spot{left, 1}, t.up, t.right.Scale(-0.8))
	fig.Lines = append(fig.Lines, rim, frame)
}
