package paint

import (
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// entryGap is the least room between two entries of a legend, in ems.
const entryGap = 0.8

// legend breaks the entries into rows, and leaves out those for which there is no room.
func (p *panel) legend() (rows [][]figure.Entry) {
	var entries []figure.Entry
	swatch := func(name string, ink theme.Ink) {
		entries = append(entries, figure.Entry{Style: figure.Style{Ink: ink}, Name: name, Sample: figure.RegionSample})
	}
	if h := p.figure.Heat; h != nil {
		for _, category := range h.Categories {
			if category.Name != "" {
				swatch(category.Name, category.Ink)
			}
		}
		if h.HasGaps() {
			swatch("no value", figure.GapInk)
		}
	}
	width, free := p.bounds.width()-0.5*p.em, 0.0
	limit := min(p.figure.LegendRows(int(p.bounds.height()/p.em/rowHeight)), 4)
	for _, entry := range append(entries, p.figure.Legend()...) {
		entry.Name = p.shorten(entry.Name, width-3*p.em)
		if p.entryWidth(entry) > free {
			if len(rows) == limit {
				continue
			}
			rows, free = append(rows, nil), width
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], entry)
		free -= p.entryWidth(entry) + entryGap*p.em
	}
	return rows
}

func (p *panel) sampleWidth(entry figure.Entry) float64 {
	if entry.Sample == figure.LineSample {
		return 1.6 * p.em
	}
	return 1.1 * p.em
}

func (p *panel) entryWidth(entry figure.Entry) float64 {
	return p.sampleWidth(entry) + 0.3*p.em + p.width(entry.Name)
}

func (p *panel) drawLegend(rows [][]figure.Entry) {
	indent, gap := p.area.min.X-p.bounds.min.X, 1.4*p.em
	spare := func(entries []figure.Entry) float64 {
		width := p.bounds.width() - 0.5*p.em
		for _, entry := range entries {
			width -= p.entryWidth(entry)
		}
		return width
	}
	for _, entries := range rows {
		gap = min(gap, spare(entries)/float64(max(len(entries)-1, 1)))
	}
	for _, entries := range rows {
		indent = min(indent, spare(entries)-gap*float64(len(entries)-1))
	}
	for i, entries := range rows {
		at := figure.Point{X: p.bounds.min.X + 0.25*p.em + indent, Y: p.bounds.min.Y + (float64(len(rows)-i)-0.45)*rowHeight*p.em}
		for _, entry := range entries {
			width := p.sampleWidth(entry)
			swatch := rect(at.X, at.Y-0.4*p.em, width, 0.8*p.em).outline()
			switch entry.Sample {
			case figure.RegionSample:
				p.canvas.tile(p.color(entry.Ink), swatch)
			case figure.AreaSample:
				p.canvas.fill(p.wash(entry.Ink), []figure.Path{swatch})
			case figure.LineSample:
				p.line(entry.Style, []figure.Path{{at, at.Add(figure.Point{X: width})}}, false)
			case figure.MarkSample:
			}
			p.sized(0.85*p.em).shape(entry.Shape, entry.Ink, at.Add(figure.Point{X: width / 2}))
			p.write(entry.Name, theme.Plain, at.Add(figure.Point{X: width + 0.3*p.em}), 0)
			at.X += p.entryWidth(entry) + gap
		}
	}
}
