package paint

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// drawData draws the lines and marks, and then labels them. A cursor belongs to
// the screen and is left out.
func (p *panel) drawData() {
	f := p.figure
	for _, line := range f.Lines {
		p.drawLine(line)
	}
	for _, m := range f.Marks {
		p.mark(m.Shape, m.Ink, m.At)
	}
	for _, m := range slices.Backward(f.Marks) {
		if at := p.window.Unit(m.At); at.Inside() {
			p.label(m.Label, m.Ink, []figure.Point{at}, 12)
		}
	}
	for _, line := range slices.Backward(f.Lines) {
		p.label(line.Label, theme.Legible(line.Ink), figure.Anchors(p.window.Clip(line.Paths)), 5)
	}
}

func (p *panel) drawLine(line figure.Line) {
	var path vg.Path
	for _, piece := range p.window.Clip(line.Paths) {
		points := p.placeAll(piece)
		path = append(path, polyline(points...)...)
		if line.Weight != figure.Quiet || line.Label != "" {
			p.busy = append(p.busy, along(points)...)
		}
	}
	if p.figure.Heat != nil {
		p.stroke(theme.White, 5, path) // a casing, to be seen on every colour
	}
	p.line(line.Style, path)
	if line.Shape != figure.NoShape {
		for _, point := range slices.Concat(line.Paths...) {
			p.mark(line.Shape, line.Ink, point)
		}
	}
}

// placeAll puts a path on the page, without the points that are too close together to show.
func (p *panel) placeAll(path figure.Path) []vg.Point {
	var points []vg.Point
	for i, unit := range path {
		if at := p.place(unit); i == 0 || i == len(path)-1 || distance(at, points[len(points)-1]) > 0.7 {
			points = append(points, at)
		}
	}
	return points
}

func distance(a, b vg.Point) float64 { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) }

// along returns points of a polyline that lie a few points apart at most.
func along(points []vg.Point) []vg.Point {
	var dense []vg.Point
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		for walked, length := 0.0, distance(a, b); walked < length; walked += 4 {
			dense = append(dense, a.Add(b.Sub(a).Scale(vg.Length(walked/length))))
		}
	}
	return dense
}

func (p *panel) mark(shape figure.Shape, ink theme.Ink, point figure.Point) {
	if unit := p.window.Unit(point); unit.Inside() {
		at := p.place(unit)
		p.shape(shape, ink, at)
		p.taken = append(p.taken, rect(at.X-6, at.Y-6, 12, 12))
	}
}

// label writes text at a gap from one of the anchors, where it hides least.
func (p *panel) label(text string, ink theme.Ink, anchors []figure.Point, gap vg.Length) {
	if text == "" {
		return
	}
	text = p.shorten(text, p.size, p.area.Size().X/2)
	half := vg.Point{X: p.width(text, p.size) / 2, Y: p.size / 2}
	least, best := math.Inf(1), vg.Rectangle{}
	for i, anchor := range anchors {
		for j, way := range []vg.Point{{X: 1}, {Y: 1}, {X: 1, Y: 1}, {X: -1}, {Y: -1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}} {
			gap := gap / vg.Length(distance(way, vg.Point{}))
			middle := p.place(anchor).Add(vg.Point{X: way.X * (half.X + gap), Y: way.Y * (half.Y + gap)})
			box := vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}
			if cost := p.clutter(box) + 0.1*float64(i+j); cost < least {
				least, best = cost, box
			}
		}
	}
	if !math.IsInf(least, 1) {
		p.write(text, p.size, ink, best.Min.Add(half), 0.5)
		p.taken = append(p.taken, best)
	}
}

// clutter measures what a label would hide. It is infinite where none may go.
func (p *panel) clutter(box vg.Rectangle) float64 {
	overlaps := func(other vg.Rectangle) bool {
		return other.Min.X < box.Max.X && box.Min.X < other.Max.X && other.Min.Y < box.Max.Y && box.Min.Y < other.Max.Y
	}
	inside := box.Min.X > p.area.Min.X && box.Max.X < p.area.Max.X && box.Min.Y > p.area.Min.Y && box.Max.Y < p.area.Max.Y
	if !inside || slices.ContainsFunc(p.taken, overlaps) {
		return math.Inf(1)
	}
	cost := 0.0
	for _, point := range p.busy {
		if overlaps(rect(point.X-2, point.Y-2, 4, 4)) {
			cost++
		}
	}
	return cost
}
