package paint

import (
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// drawData draws the lines and marks, and then labels them.
func (p *panel) drawData() {
	f := p.figure
	visible := make([][]figure.Path, len(f.Lines))
	for i, line := range f.Lines {
		visible[i] = p.window.Clip(line.Paths)
		p.drawLine(line, p.area.place(visible[i]...))
	}
	for _, m := range f.Marks {
		p.mark(m.Shape, m.Ink, m.At)
	}
	p.drawCursor()
	p.drawNote()
	for _, m := range slices.Backward(f.Marks) {
		switch at := p.window.Unit(m.At); {
		case !at.Inside():
		case m.Shape == figure.NoShape:
			half, place := p.half(typeset(m.Label)), p.area.at(at)
			place = place.Add(figure.Point{X: m.Side.X * half.X, Y: m.Side.Y * half.Y})
			low, high := p.area.min.Add(half.Scale(1.01)), p.area.max.Sub(half.Scale(1.01))
			p.inscribe(typeset(m.Label), m.Ink, []figure.Point{{X: min(max(place.X, low.X), high.X), Y: min(max(place.Y, low.Y), high.Y)}})
		default:
			p.label(m.Label, m.Ink, []figure.Point{at}, 0.75)
		}
	}
	for i, line := range slices.Backward(f.Lines) {
		if line.Label != "" {
			p.label(line.Label, theme.Legible(line.Ink), line.Anchors(visible[i]), 0.25)
		}
	}
}

func (p *panel) drawLine(line figure.Line, pieces []figure.Path) {
	if line.Weight != figure.Quiet || line.Label != "" || !p.colored() {
		for _, dot := range dashed(pieces, 0, 0.3*p.em) {
			p.busy = append(p.busy, dot[0])
		}
	}
	if line.Edge && line.Weight == figure.Quiet {
		p.etch(pieces)
	} else {
		p.line(line.Style, pieces, p.colored() && line.Weight != figure.Quiet && !line.Edge)
	}
	if line.Shape != figure.NoShape {
		for _, point := range slices.Concat(line.Paths...) {
			p.mark(line.Shape, line.Ink, point)
		}
	}
}

func (p *panel) mark(shape figure.Shape, ink theme.Ink, point figure.Point) {
	if unit := p.window.Unit(point); unit.Inside() && shape != figure.NoShape {
		at, radius := p.area.at(unit), 0.8*polygons[shape].outer*p.em
		p.shape(shape, ink, at)
		p.taken = append(p.taken, around(at, figure.Point{X: radius, Y: radius}))
	}
}

// drawCursor draws a cross with an open middle, which can be found on any ground.
func (p *panel) drawCursor() {
	if p.figure.Cursor == nil || !p.window.Unit(*p.figure.Cursor).Inside() {
		return
	}
	at := p.area.at(p.window.Unit(*p.figure.Cursor))
	var arms []figure.Path
	for _, way := range ways[:4] {
		arms = append(arms, figure.Path{at.Add(way.Scale(0.3 * p.em)), at.Add(way.Scale(0.9 * p.em))})
	}
	p.line(figure.Style{Weight: figure.Bold}, arms, true)
}

// drawNote writes each part of the figure's note in the corner where it hides least.
func (p *panel) drawNote() {
	for note := range strings.SplitSeq(p.figure.Note, "; ") {
		note = p.shorten(note, p.area.width()-1.2*p.em)
		half, inset := p.half(note), figure.Point{X: 0.2 * p.em, Y: 0.2 * p.em}
		free := box{p.area.min.Add(half).Add(inset), p.area.max.Sub(half).Sub(inset)}
		var places []figure.Point
		for _, corner := range []figure.Point{{X: 1, Y: 1}, {X: 0, Y: 1}, {X: 1, Y: 0}, {X: 0, Y: 0}} {
			places = append(places, free.at(corner))
		}
		p.inscribe(note, theme.Muted, places)
	}
}

// ways are the directions in which a label may lie from its anchor, the most natural first.
var ways = []figure.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}}

// half returns half the size of a label.
func (p *panel) half(text string) figure.Point {
	return figure.Point{X: p.width(text)/2 + 0.12*p.em, Y: 0.56 * p.em}
}

// label writes text at a gap, in ems, from one of the anchors.
func (p *panel) label(text string, ink theme.Ink, anchors []figure.Point, gap float64) {
	text = p.shorten(text, max(p.area.width()/2, min(12*p.em, p.area.width())))
	half := p.half(text)
	var places []figure.Point
	for _, anchor := range anchors {
		for _, way := range ways {
			gap := gap * p.em / way.Length()
			places = append(places, p.area.at(anchor).Add(figure.Point{X: way.X * (half.X + gap), Y: way.Y * (half.Y + gap)}))
		}
	}
	p.inscribe(text, ink, places)
}

// inscribe writes text around whichever place hides least, on a plate that keeps
// lines from striking through it. With no room anywhere, it is left out.
func (p *panel) inscribe(text string, ink theme.Ink, places []figure.Point) {
	if text == "" {
		return
	}
	half := p.half(text)
	least, best := math.Inf(1), figure.Point{}
	for i, place := range places {
		if cost := 0.04 * float64(i); cost < least {
			if cost += p.clutter(around(place, half)); cost < least {
				least, best = cost, place
			}
		}
	}
	if math.IsInf(least, 1) {
		return
	}
	plate := around(best, half)
	if p.clutter(plate) > 0 {
		p.canvas.fill(p.paper, []figure.Path{rounded(plate, 0.25*p.em)})
	} else if p.colored() {
		p.canvas.fill(thinned(p.paper, 0.78), []figure.Path{rounded(plate, 0.25*p.em)})
	}
	p.write(text, ink, best, 0.5)
	p.taken = append(p.taken, plate)
}

func rounded(b box, radius float64) (outline figure.Path) {
	inset := figure.Point{X: radius, Y: radius}
	for i, corner := range (box{b.min.Add(inset), b.max.Sub(inset)}).outline()[:4] {
		for step := range 4 {
			sin, cos := math.Sincos(math.Pi / 2 * (float64(i+2) + float64(step)/3))
			outline = append(outline, corner.Add(figure.Point{X: cos, Y: sin}.Scale(radius)))
		}
	}
	return outline
}

// clutter measures what a label would hide. It is infinite where none may go.
func (p *panel) clutter(plate box) (cost float64) {
	if !p.area.holds(plate) || slices.ContainsFunc(p.taken, plate.overlaps) {
		return math.Inf(1)
	}
	for _, point := range p.busy {
		if plate.holds(box{point, point}) {
			cost++
		}
	}
	return cost
}
