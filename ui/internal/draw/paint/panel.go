package paint

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

const tickLength vg.Length = 4

// panel is one figure on a page.
type panel struct {
	painter
	figure *figure.Figure
	size   vg.Length // of the text

	area   vg.Rectangle // inside the axes
	window figure.Window
	// Labels keep clear of what is taken, and where they can, of the points of strong lines.
	taken []vg.Rectangle
	busy  []vg.Point
}

func (p *panel) draw(bounds vg.Rectangle) {
	f := p.figure
	legend := p.legend(bounds.Size().X - 5*p.size)
	p.area = bounds
	p.area.Max = p.area.Max.Sub(vg.Point{X: p.size, Y: 2.2 * p.size})
	p.area.Min.Y += (3.4 + 1.5*vg.Length(len(legend))) * p.size
	if f.Heat != nil && f.Heat.Categories == nil {
		p.area.Max.X -= 7 * p.size
	}
	p.makeRoomForNumbers()

	heading := vg.Point{X: p.area.Min.X, Y: p.area.Max.Y + p.size}
	title := p.shorten(f.Title, 1.15*p.size, p.area.Size().X*0.6)
	p.write(title, 1.15*p.size, theme.Plain, heading, 0)
	heading.X = p.area.Max.X
	p.write(p.shorten(f.Note, p.size, p.area.Size().X-p.width(title, 1.15*p.size)-p.size), p.size, theme.Muted, heading, 1)
	p.drawGround()
	p.drawData()
	p.drawAxes(bounds.Min.X)
	p.drawLegend(legend)
}

// makeRoomForNumbers narrows the area by the vertical axis's numbers and label.
func (p *panel) makeRoomForNumbers() {
	left := p.area.Min.X
	for range 2 { // the numbers depend a little on the width that they leave
		p.window = p.figure.Window(float64(p.area.Size().X), float64(p.area.Size().Y))
		ticks, _ := p.verticalTicks()
		widest := 2.5 * p.size
		for _, tick := range ticks {
			widest = max(widest, p.width(typeset(tick.Label), p.size))
		}
		p.area.Min.X = left + widest + 2.2*p.size
	}
	p.window = p.figure.Window(float64(p.area.Size().X), float64(p.area.Size().Y))
}

func (p *panel) verticalTicks() ([]figure.Tick, string) {
	return p.window.Y.Ticks(int(p.area.Size().Y / p.size / 1.9))
}

// place returns where on the page a point of the unit square lies.
func (p *panel) place(unit figure.Point) vg.Point {
	size := p.area.Size()
	return p.area.Min.Add(vg.Point{X: vg.Length(unit.X) * size.X, Y: vg.Length(unit.Y) * size.Y})
}

func (p *panel) drawAxes(left vg.Length) {
	p.stroke(theme.Muted, 0.9, p.area.Path())
	middle := p.place(figure.Point{X: 0.5, Y: 0.5})

	ticks, label := p.window.X.Ticks(min(int(p.area.Size().X/p.size/4.5), 11))
	for _, tick := range ticks {
		at := p.place(figure.Point{X: tick.At})
		p.stroke(theme.Muted, 0.9, polyline(at, at.Sub(vg.Point{Y: tickLength})))
		p.write(typeset(tick.Label), p.size, theme.Muted, at.Sub(vg.Point{Y: 1.1 * p.size}), 0.5)
	}
	p.write(p.shorten(label, p.size, p.area.Size().X), p.size, theme.Plain, vg.Point{X: middle.X, Y: p.area.Min.Y - 2.3*p.size}, 0.5)

	ticks, label = p.verticalTicks()
	for _, tick := range ticks {
		at := p.place(figure.Point{Y: tick.At})
		p.stroke(theme.Muted, 0.9, polyline(at, at.Sub(vg.Point{X: tickLength})))
		p.write(typeset(tick.Label), p.size, theme.Muted, at.Sub(vg.Point{X: 2 * tickLength}), 1)
	}
	p.writeUpward(label, vg.Point{X: left + p.size/2, Y: middle.Y})
}

// writeUpward writes an axis's label, centred on a point.
func (p *panel) writeUpward(text string, at vg.Point) {
	text = raised.Replace(p.shorten(text, p.size, p.area.Size().Y))
	path := p.face.Outline(text, p.size, vg.Point{X: -p.width(text, p.size) / 2, Y: -0.36 * p.size})
	if len(path) > 0 {
		p.canvas.Push()
		p.canvas.Translate(at)
		p.canvas.Rotate(math.Pi / 2)
		p.fill(theme.Plain, path)
		p.canvas.Pop()
	}
}
