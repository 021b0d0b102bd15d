package paint

import (
	"gonum.org/v1/plot/vg"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

const sampleWidth vg.Length = 26

const mostLegendRows = 4

// legend breaks the entries into rows.
func (p *panel) legend(width vg.Length) [][]figure.Entry {
	var entries []figure.Entry
	swatch := func(name string, ink theme.Ink) {
		entries = append(entries, figure.Entry{Style: figure.Style{Ink: ink}, Name: name, Sample: figure.RegionSample})
	}
	if h := p.figure.Heat; h != nil {
		for _, category := range h.Categories {
			swatch(category.Name, category.Ink)
		}
		if h.HasGaps() {
			swatch("no value", gapInk)
		}
	}
	var rows [][]figure.Entry
	var free vg.Length
	for _, entry := range append(entries, p.figure.Legend()...) {
		entry.Name = p.shorten(entry.Name, p.size, width-2*sampleWidth)
		if p.entryWidth(entry) > free+p.size {
			if len(rows) == mostLegendRows {
				break
			}
			rows, free = append(rows, nil), width
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], entry)
		free -= p.entryWidth(entry)
	}
	return rows
}

func (p *panel) entryWidth(entry figure.Entry) vg.Length {
	return sampleWidth + p.width(entry.Name, p.size) + 1.6*p.size
}

func (p *panel) drawLegend(rows [][]figure.Entry) {
	for i, entries := range rows {
		at := vg.Point{X: p.area.Min.X, Y: p.area.Min.Y - (3.9+1.5*vg.Length(i))*p.size}
		for _, entry := range entries {
			switch entry.Sample {
			case figure.RegionSample:
				p.fill(entry.Ink, rect(at.X, at.Y-p.size/2, sampleWidth, p.size).Path())
			case figure.LineSample:
				p.line(entry.Style, polyline(at, at.Add(vg.Point{X: sampleWidth})))
			}
			p.shape(entry.Shape, entry.Ink, at.Add(vg.Point{X: sampleWidth / 2}))
			p.write(entry.Name, p.size, theme.Plain, at.Add(vg.Point{X: sampleWidth + 0.4*p.size}), 0)
			at.X += p.entryWidth(entry)
		}
	}
}
