package cells

import (
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// item is one entry of the legend: a few cells as a sample, and a name.
type item struct {
	before string // the lower end of a ramp
	sample []cell
	name   string
}

func (it item) width() int {
	return textWidth(it.before) + len(it.sample) + 1 + textWidth(it.name)
}

// legend breaks the items into rows.
func (d *drawing) legend() [][]item {
	width, height := d.sheet.width, d.sheet.height
	if !framed(width, height) || height < 7 {
		return nil
	}
	limit := d.figure.LegendRows(height)
	var rows [][]item
	free, dropped := 0, false
	for _, it := range d.items() {
		if it.width() > free {
			if len(rows) == limit || it.width() > width {
				dropped = true
				continue
			}
			rows, free = append(rows, nil), width
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], it)
		free -= it.width() + 1
	}
	if more := (item{name: "…"}); dropped && more.width() <= free {
		rows[len(rows)-1] = append(rows[len(rows)-1], more)
	}
	return rows
}

func (d *drawing) items() []item {
	var items []item
	if h := d.figure.Heat; h != nil {
		for _, category := range h.Categories {
			if category.Name != "" {
				items = append(items, item{sample: []cell{d.categoryCell(category)}, name: category.Name})
			}
		}
		if h.Categories == nil {
			items = append(items, d.ramp(h))
		}
		if h.HasGaps() {
			items = append(items, item{sample: []cell{gapCell}, name: "no value"})
		}
	}
	add := func(entry figure.Entry) {
		items = append(items, item{sample: d.sample(entry), name: shorten(entry.Name, d.sheet.width-4)})
	}
	for _, entry := range d.figure.Legend() {
		add(entry)
	}
	switch r := d.figure.Relief; {
	case r == nil || len(r.Levels) == 0 || d.figure.Heat != nil:
	case d.shaded():
		items = append(items, d.bands(r))
	default:
		add(figure.Entry{Style: contourStyle, Name: r.Name})
	}
	return items
}

// bands is the key to a relief: its lowest and highest levels, and between them
// the colours, those of the region below the others.
func (d *drawing) bands(r *figure.Relief) item {
	labels, name := r.Key()
	it := item{before: name + " " + labels[0] + " ", name: labels[len(labels)-1]}
	length := min(len(labels)+1, max(d.sheet.width/12, 4))
	for i := range length {
		band := i * len(labels) / (length - 1)
		it.sample = append(it.sample, cell{pen: pen{ink: r.Ink(band, false), ground: r.Ink(band, d.figure.Region != nil)}, fill: d.choose("▀", "")})
	}
	return it
}

// ramp is the key to a heat map's colours.
func (d *drawing) ramp(h *figure.Heat) item {
	low, high := h.Ends()
	it := item{before: strings.TrimPrefix(h.Scale.Label+": "+low, ": ") + " ", name: high}
	if h.Scale.Log {
		it.name += " (log)"
	}
	if it.width()+4 > d.sheet.width {
		it.before = low + " "
	}
	length := min(theme.HeatCount, d.sheet.width-it.width())
	for i := range length {
		it.sample = append(it.sample, d.rampCell((float64(i)+0.5)/float64(length)))
	}
	return it
}

func (d *drawing) sample(entry figure.Entry) []cell {
	look := pen{ink: entry.Ink, bold: entry.Weight == figure.Bold}
	switch {
	case entry.Sample == figure.RegionSample && d.shaded():
		return slices.Repeat([]cell{{pen: pen{ground: entry.Ink}}}, 2)
	case entry.Sample == figure.RegionSample:
		return []cell{d.regionCell(), d.regionCell()}
	case entry.Sample == figure.AreaSample && d.shaded():
		return slices.Repeat([]cell{{pen: pen{ground: theme.Wash(entry.Ink)}}}, 2)
	case entry.Sample == figure.AreaSample:
		return slices.Repeat([]cell{{pen: look, dots: 0x82}}, 2)
	case entry.Head:
		return []cell{{pen: look, dots: 0x12, weight: entry.Weight}, {pen: look, text: d.head(0)}}
	case entry.Shape != figure.NoShape:
		return []cell{{pen: look, text: d.shape(entry.Shape)}}
	}
	dots := [...][2]uint8{figure.Solid: {0x12, 0x12}, figure.Dashed: {0x12, 0}, figure.Dotted: {0x02, 0x10}}[entry.Dash]
	if entry.Weight == figure.Bold {
		dots[0], dots[1] = dots[0]|dots[0]<<1, dots[1]|dots[1]<<1 // the row of dots below
	}
	sample := []cell{{pen: look, dots: dots[0], weight: entry.Weight}, {pen: look, dots: dots[1], weight: entry.Weight}}
	if entry.Dash == figure.Dashed {
		sample = append(sample, sample[0])
	}
	return sample
}

func (d *drawing) drawLegend(rows [][]item) {
	for i, items := range rows {
		row, spare := d.sheet.height-len(rows)+i, d.sheet.width
		for _, it := range items {
			spare -= it.width()
		}
		gap := min(spare/max(len(items)-1, 1), 3)
		col := min(d.area.left, spare-gap*(len(items)-1))
		for _, it := range items {
			col = d.sheet.write(col, row, it.before, numberPen)
			col += copy(d.sheet.cells[row*d.sheet.width+col:], it.sample)
			col = d.sheet.write(col+1, row, it.name, pen{}) + gap
		}
	}
}
