package paint

import (
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// gapInk fills a computed cell that has no value.
const gapInk = theme.Faint

// drawGround draws what lies under the lines.
func (p *panel) drawGround() {
	switch f := p.figure; {
	case f.Heat != nil:
		p.drawHeat(f.Heat)
	case f.Region != nil:
		var path vg.Path
		for _, loop := range f.Region.Outline() {
			for i, point := range loop {
				loop[i] = p.window.Unit(point).Clamp()
			}
			path = append(path, polyline(p.placeAll(loop)...)...)
		}
		p.fill(theme.Region, path)
	}
}

func cellInk(h *figure.Heat, c figure.Cell) theme.Ink {
	if category, ok := h.Category(c); ok {
		return category.Ink
	}
	switch level := h.Level(c); {
	case !c.Known:
		return theme.White
	case math.IsNaN(level):
		return gapInk
	default:
		return theme.Heat(level)
	}
}

func (p *panel) drawHeat(h *figure.Heat) {
	cols, rows := float64(h.Cols), float64(h.Rows)
	ink := func(col, row float64) theme.Ink {
		return cellInk(h, h.At(figure.Point{X: (col + 0.5) / cols, Y: (row + 0.5) / rows}))
	}
	for row := 0.0; row < rows; row++ {
		for col := 0.0; col < cols; col++ {
			first := col
			for col+1 < cols && ink(col+1, row) == ink(first, row) {
				col++
			}
			p.tile(ink(first, row), p.place(figure.Point{X: first / cols, Y: row / rows}), p.place(figure.Point{X: (col + 1) / cols, Y: (row + 1) / rows}))
		}
	}
	if h.Categories == nil {
		p.drawRamp(h)
	}
}

// tile fills a rectangle. It reaches under its later neighbours, or viewers would show seams.
func (p *panel) tile(ink theme.Ink, from, to vg.Point) {
	p.fill(ink, vg.Rectangle{Min: from, Max: to.Add(vg.Point{X: 0.5, Y: 0.5})}.Path())
}

// drawRamp draws the key to the colours, beside the area.
func (p *panel) drawRamp(h *figure.Heat) {
	bar := rect(p.area.Max.X+p.size, p.area.Min.Y, 1.2*p.size, p.area.Size().Y)
	height := func(level float64) vg.Length { return bar.Min.Y + vg.Length(level)*bar.Size().Y }
	for i := 0.0; i < theme.HeatCount; i++ {
		from, to := i/theme.HeatCount, (i+1)/theme.HeatCount
		p.tile(theme.Heat((from+to)/2), vg.Point{X: bar.Min.X, Y: height(from)}, vg.Point{X: bar.Max.X, Y: height(to)})
	}
	ticks, label := h.Scale.Ticks(7)
	for _, tick := range ticks {
		at := vg.Point{X: bar.Max.X, Y: height(tick.At)}
		p.stroke(theme.Muted, 0.9, polyline(at, at.Add(vg.Point{X: tickLength})))
		p.write(typeset(tick.Label), p.size, theme.Muted, at.Add(vg.Point{X: 2 * tickLength}), 0)
	}
	p.writeUpward(label, vg.Point{X: bar.Max.X + 5*p.size, Y: height(0.5)})
}
