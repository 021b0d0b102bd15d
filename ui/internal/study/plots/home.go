package plots

import (
	"context"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// home finds the window that shows a whole problem: the given points, the
// feasible set if it is near, and the minimum of f, toward which a weak penalty
// lets the iterates stray. It ignores the run, so no slider can move it.
func (p plane) home(ctx context.Context, points []figure.Point) (window, error) {
	b := box{points[0], points[0]}.with(points...)
	size := figure.Point{X: max(-b.min.X, b.max.X, 1), Y: max(-b.min.Y, b.max.Y, 1)}
	aspect := 1.0
	if ratio := size.Y / size.X; !p.isLine() && (ratio > 50 || ratio < 1.0/50) {
		aspect = ratio // variables in very different units
	}
	survey := b.window(aspect)
	magnitude := max(size.X, size.Y/aspect) / 2
	radius := max(2*survey.half.X, 2*survey.half.Y/aspect, magnitude)
	survey.half = figure.Point{X: radius, Y: radius * aspect}
	cols, rows := p.gridSize(figure.Room{Width: 50, Height: 50})
	for range 4 {
		survey = survey.scaled(4)
		fl, err := p.sample(ctx, survey.box(), cols, rows)
		if err != nil {
			return window{}, err
		}
		if len(fl.boundaries) > 0 || fl.m == 0 {
			b = b.with(fl.landmarks(survey)...)
			break
		}
	}
	if len(points) > 1 { // the optimum is what one looks at, so it stays clear of the edge
		clearance := b.window(aspect).half.Scale(0.25)
		b = b.with(points[1].Add(clearance), points[1].Sub(clearance))
	}
	w := b.window(aspect)
	// A box that is flat, or small beside its coordinates, needs more around it.
	longer := max(w.half.X, w.half.Y/aspect)
	least := max(longer/3, 0.75*min(magnitude, 2*longer))
	if longer < radius/1000 {
		least = radius
	}
	w.half = figure.Point{X: max(w.half.X, least), Y: max(w.half.Y, least*aspect)}
	if p.isLine() {
		return window{figure.Point{X: w.center.X}, figure.Point{X: 1.6 * w.half.X, Y: 1}, 0}, nil
	}
	if len(points) == 1 {
		return w.scaled(1.45), nil // the optimum is not known, so leave more room
	}
	return w.scaled(1.22), nil
}

// landmarks returns the points of a survey that a map should show.
func (fl *field) landmarks(survey window) []figure.Point {
	inner := survey.scaled(0.9).box()
	var edge, marks []figure.Point
	nearest := func(points []figure.Point) figure.Point {
		return slices.MinFunc(points, func(a, b figure.Point) int {
			return int(math.Copysign(1, survey.distance(a, survey.center)-survey.distance(b, survey.center)))
		})
	}
	for _, b := range fl.boundaries {
		edge = append(edge, slices.Concat(b.edge...)...)
		if len(fl.boundaries[0].edge) == 0 {
			marks = append(marks, nearest(slices.Concat(b.beyond...)))
		}
	}
	if !fl.isLine() && slices.ContainsFunc(edge, func(p figure.Point) bool { return !inner.holds(p) }) {
		edge = []figure.Point{nearest(edge)} // the feasible set reaches too far
	}
	marks = append(marks, edge...)
	for _, feasibleOnly := range []bool{false, true} {
		if p, ok := fl.lowest(feasibleOnly); ok && inner.holds(p) {
			marks = append(marks, p)
		}
	}
	if fl.isLine() {
		for i := range marks {
			marks[i].Y = 0
		}
	}
	return marks
}

// lowest returns the node with the best f.
func (fl *field) lowest(feasibleOnly bool) (figure.Point, bool) {
	best, least := -1, math.Inf(1)
	for n, f := range fl.f.Values {
		if f *= sense(fl.problem); f < least && (!feasibleOnly || fl.worst.Values == nil || fl.worst.Values[n] <= 0) {
			best, least = n, f
		}
	}
	p := fl.f.Node(max(best, 0))
	if fl.isLine() {
		p.Y = 0
	}
	return p, best >= 0
}
