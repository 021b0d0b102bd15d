package paint

import (
	"math"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// key is the bar beside a figure that gives its colours their values.
type key struct {
	// columns of inks, each from the bottom up, lie side by side.
	columns [][]theme.Ink
	ticks   []figure.Tick
	name    string
}

// The widths of a key's gap from the figure and of its bar, in ems.
const keyGap, keyBar = 0.5, 0.9

// key returns nothing where it would take too much of the picture.
func (p *panel) key() (k key) {
	switch f := p.figure; {
	case p.bounds.width() < 20*p.em:
	case f.Heat != nil && f.Heat.Categories == nil:
		k.columns = make([][]theme.Ink, 1)
		for i := range theme.HeatCount {
			k.columns[0] = append(k.columns[0], theme.Heat((float64(i)+0.5)/theme.HeatCount))
		}
		k.ticks, k.name = f.Heat.Scale.Ticks(min(int(p.bounds.height()/p.em/2.5), 7))
	case f.Heat == nil && f.Relief != nil && len(f.Relief.Levels) > 0:
		labels, name := f.Relief.Key()
		k.name, k.columns = name, make([][]theme.Ink, 1, 2)
		if f.Region != nil {
			k.columns = append(k.columns, nil)
		}
		bands := len(labels) + 1
		for band := range bands {
			for i := range k.columns {
				k.columns[i] = append(k.columns[i], f.Relief.Ink(band, i == 1))
			}
		}
		for i := range labels {
			k.ticks = append(k.ticks, figure.Tick{At: float64(i+1) / float64(bands), Label: labels[i]})
		}
	}
	return k
}

// numbersWidth is at least that of most numbers, so that a change of them moves nothing.
func (p *panel) numbersWidth(k key) float64 {
	width := p.width("5·10⁰")
	if r := p.figure.Relief; r != nil && r.Inside == [2]int{} { // all its levels follow the sliders
		width = p.width("5.5·10⁰")
	}
	for _, tick := range k.ticks {
		width = max(width, p.width(typeset(tick.Label)))
	}
	return width
}

// nameFitsAbove reports whether a key's name is short enough to head its numbers.
func (p *panel) nameFitsAbove(k key) bool {
	return p.figure.Heat == nil && p.width(k.name) <= p.numbersWidth(k)
}

func (p *panel) keyWidth() float64 {
	k := p.key()
	if k.columns == nil {
		return 0
	}
	width := (keyGap+keyBar+0.4)*p.em + p.numbersWidth(k)
	if !p.nameFitsAbove(k) {
		width += rowHeight * p.em
	}
	return min(width, p.bounds.width()/2)
}

func (p *panel) drawKey() {
	k := p.key()
	if k.columns == nil {
		return
	}
	bar := rect(p.area.max.X+keyGap*p.em, p.area.min.Y, keyBar*p.em, p.area.height())
	numbers, top := bar.max.X+0.3*p.em, math.Inf(1)
	if p.nameFitsAbove(k) {
		top = bar.max.Y - 1.6*p.em
		p.write(k.name, theme.Plain, figure.Point{X: numbers, Y: bar.max.Y - 0.2*p.em}, 0)
	} else {
		p.writeUpward(p.shorten(k.name, bar.height()), figure.Point{X: p.area.max.X + p.keyWidth() - 0.6*p.em, Y: bar.at(figure.Point{Y: 0.5}).Y})
	}
	for i, inks := range k.columns {
		cols, rows := float64(len(k.columns)), float64(len(inks))
		for j, ink := range inks {
			swatch := rect(float64(i)/cols, float64(j)/rows, 1/cols, 1/rows)
			p.canvas.tile(p.color(ink), bar.place(swatch.outline())[0])
		}
	}
	p.rule(theme.Faint, bar.outline()...)
	free := math.Inf(-1)
	for _, tick := range k.ticks {
		if at := bar.at(figure.Point{X: 1, Y: tick.At}); at.Y >= free && at.Y <= top {
			free = at.Y + 1.25*p.em
			p.rule(theme.Muted, at, at.Add(figure.Point{X: 0.15 * p.em}))
			p.write(typeset(tick.Label), theme.Muted, figure.Point{X: numbers, Y: at.Y}, 0)
		}
	}
}
