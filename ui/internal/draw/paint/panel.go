package paint

import (
	"math"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Lengths in ems.
const (
	tickLength = 0.25
	rowHeight  = 1.2
	// A picture lower than tallPanel spares no row for the name of its horizontal axis.
	tallPanel = 22
	// Below these sizes a picture is all data: axes would leave no room for it.
	leastWidth, leastHeight = 9, 5.5
)

// panel is one figure in its place.
type panel struct {
	painter
	figure *figure.Figure

	bounds box
	area   box // inside the axes
	window figure.Window
	// named says that the horizontal axis's name has a row of its own.
	named bool
	// Labels keep clear of what is taken, and where they can, of the points of strong lines.
	taken []box
	busy  []figure.Point
}

// drawFigure draws all of a figure but its title.
func (p painter) drawFigure(f *figure.Figure, bounds box) *panel {
	d := &panel{painter: p, figure: f, bounds: bounds, area: bounds}
	framed := bounds.width() >= leastWidth*p.em && bounds.height() >= leastHeight*p.em
	var legend [][]figure.Entry
	if framed {
		legend = d.legend()
		d.layOut(len(legend))
	}
	d.window = f.Window(d.area.width(), d.area.height())
	d.drawGround()
	if framed && f.Floor == nil {
		d.drawAxes()
	}
	d.drawData()
	if framed {
		d.drawKey()
		d.drawLegend(legend)
	}
	return d
}

// roomIn returns about the plotting area that a map gets within a size, given in ems.
func roomIn(width, height, dotsPerEm float64) figure.Room {
	if width >= leastWidth && height >= leastHeight {
		if height >= tallPanel {
			height -= rowHeight
		}
		width, height = width-7.4, height-3.2
	}
	return figure.Room{Width: int(width * dotsPerEm), Height: int(height * dotsPerEm)}
}

// layOut narrows the area by the legend, the key and the axes.
func (p *panel) layOut(legendRows int) {
	p.area.min.Y += p.em * (0.1 + rowHeight*float64(legendRows))
	p.area.max.X -= max(p.keyWidth(), 0.4*p.em)
	if p.figure.Floor != nil {
		return
	}
	p.area.max.Y -= 0.5 * p.em
	p.area.min.Y += p.em * (rowHeight + 0.2)
	left := p.area.min.X
	for range 2 { // the numbers depend a little on the room that they leave
		p.window = p.figure.Window(p.area.width(), p.area.height())
		if _, name := p.horizontalTicks(); !p.named && name != "" && (p.bounds.height() >= tallPanel*p.em || p.width(name) > p.area.width()/4) {
			p.named = true
			p.area.min.Y += rowHeight * p.em
		}
		ticks, name := p.verticalTicks()
		gutter := p.width("−0.5") // so that most changes of the numbers move nothing
		for _, tick := range ticks {
			gutter = max(gutter, p.width(typeset(tick.Label)))
		}
		if name != "" {
			gutter += rowHeight * p.em
		}
		p.area.min.X = math.Round(min(left+gutter+0.6*p.em, p.area.max.X-2*p.em))
	}
	// A map that has more width than it was built for leaves it unused, rather than lose its top and bottom.
	if f := p.figure; f.Aspect > 0 {
		if width := p.area.height() * f.Aspect * (f.X.Max - f.X.Min) / (f.Y.Max - f.Y.Min); width > p.area.width()/2 && width < p.area.width() {
			p.area.max.X = p.area.min.X + width
		}
	}
	p.area.min.Y, p.area.max = math.Round(p.area.min.Y), figure.Point{X: math.Round(p.area.max.X), Y: math.Round(p.area.max.Y)}
}

func (p *panel) verticalTicks() ([]figure.Tick, string) {
	return p.window.Y.Ticks(min(int(p.area.height()/p.em/1.9), 9))
}

// horizontalTicks returns as many ticks as have room for their numbers.
func (p *panel) horizontalTicks() ([]figure.Tick, string) {
	for limit := min(int(p.area.width()/p.em/2.6), 11); ; limit-- {
		ticks, name := p.window.X.Ticks(limit)
		crowded := false
		for i := 1; i < len(ticks); i++ {
			room := (ticks[i].At - ticks[i-1].At) * p.area.width()
			crowded = crowded || room < p.width(typeset(ticks[i].Label)+typeset(ticks[i-1].Label))/2+1.2*p.em
		}
		if !crowded || limit <= 2 {
			return ticks, name
		}
	}
}

func (p *panel) drawAxes() {
	// A chart has a faint grid; on a map it would cross the contours.
	gridded := p.figure.Aspect == 0 && p.figure.Heat == nil
	mark := func(from, to, outward figure.Point) figure.Point {
		at := p.area.at(from)
		if gridded {
			p.canvas.stroke(thinned(p.color(theme.Faint), 0.22), p.hairline(), p.area.place(figure.Path{from, to}))
		}
		p.rule(theme.Muted, at, at.Add(outward.Scale(tickLength*p.em)))
		return at
	}
	middle := p.area.at(figure.Point{X: 0.5, Y: 0.5})

	ticks, name := p.horizontalTicks()
	row, end := p.area.min.Y-0.85*p.em, p.bounds.max.X
	if p.named {
		p.write(p.shorten(name, p.area.width()), theme.Plain, figure.Point{X: middle.X, Y: row - rowHeight*p.em}, 0.5)
	} else if name != "" {
		end = p.area.max.X + 0.2*p.em // farther right it would seem to name the key
		p.write(name, theme.Plain, figure.Point{X: end, Y: row}, 1)
		end -= p.width(name) + 0.5*p.em
	}
	free := p.bounds.min.X
	for _, tick := range ticks {
		at, number := mark(figure.Point{X: tick.At}, figure.Point{X: tick.At, Y: 1}, figure.Point{Y: -1}), typeset(tick.Label)
		if half := p.width(number) / 2; at.X-half >= free && at.X+half <= end {
			free = at.X + half + 0.4*p.em
			p.write(number, theme.Muted, figure.Point{X: at.X, Y: row}, 0.5)
		}
	}

	ticks, name = p.verticalTicks()
	for _, tick := range ticks {
		at := mark(figure.Point{Y: tick.At}, figure.Point{X: 1, Y: tick.At}, figure.Point{X: -1})
		p.write(typeset(tick.Label), theme.Muted, at.Sub(figure.Point{X: 0.45 * p.em}), 1)
	}
	p.writeUpward(p.shorten(name, p.area.height()), figure.Point{X: p.bounds.min.X + 0.6*p.em, Y: middle.Y})
	p.rule(theme.Faint, p.area.outline()...)
}
