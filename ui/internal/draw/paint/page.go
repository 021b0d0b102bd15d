package paint

import (
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Page is one figure or several.
type Page struct {
	// Title and the statement of the Problem go above the figures, and Caption
	// below. Any may be empty.
	Title, Problem, Caption string
	Figures                 []*figure.Figure
}

func (page Page) empty() bool { return len(page.Figures) == 0 || slices.Contains(page.Figures, nil) }

// Lacking is [Lacking] for all the words on a page.
func (page Page) Lacking() string {
	texts := []string{page.Title, page.Problem, page.Caption}
	for _, f := range page.Figures {
		texts = append(texts, f.Title, f.Note, f.X.Label, f.Y.Label)
		for _, line := range f.Lines {
			texts = append(texts, line.Name, line.Label)
		}
	}
	return Lacking(texts...)
}

// A page has the shape of a slide. Lengths are in points.
const (
	pageWidth, pageHeight = 960.0, 540.0
	margin                = 18.0
	titleSize             = 22.0
	captionSize           = 14.0
	leading               = 1.4 // from one line of prose to the next, in ems
)

// Room returns about the plotting area that the first of count figures gets on a page.
func Room(count int) figure.Room {
	const headings, dot = 125, 2.2
	em := figureText(count)
	first := arrange(count, rect(0, 0, pageWidth-2*margin, pageHeight-headings), em)[0]
	return roomIn(first.width()/em, first.height()/em, em/dot)
}

// grid returns the columns and rows for count figures, and how many of each the
// first spans: of three or six it is the one to look at.
func grid(count int) (cols, rows, leadCols, leadRows int) {
	switch count {
	case 3:
		return 2, 2, 1, 2
	case 6:
		return 3, 3, 2, 2
	}
	return min(max(count, 1), 2), max((count+1)/2, 1), 1, 1
}

// arrange returns the places of count figures, each with room for a title above it.
func arrange(count int, body box, em float64) (places []box) {
	cols, rows, leadCols, leadRows := grid(count)
	width, height := (body.width()+em)/float64(cols), body.height()/float64(rows)
	add := func(col, row, wide, high int) {
		left, bottom := body.min.X+float64(col)*width, body.max.Y-float64(row+high)*height
		places = append(places, rect(left, bottom, float64(wide)*width-em, float64(high)*height-titleRow*em))
	}
	add(0, 0, leadCols, leadRows)
	for n := range cols * rows {
		if n%cols >= leadCols || n/cols >= leadRows {
			add(n%cols, n/cols, 1, 1)
		}
	}
	return places
}

// figureText returns the size of the text in each of count figures on a page.
func figureText(count int) float64 { return [...]float64{17, 17, 15, 13, 13, 11}[min(count, 5)] }

// spacing gives the lines that are set aside around a page's figures.
type spacing struct{ problemLines, captionLines int }

func spacingOf(page Page) spacing {
	p := painter{em: captionSize}
	return spacing{len(p.wrap(page.Problem, pageWidth-2*margin, 2)), len(p.wrap(page.Caption, pageWidth-2*margin, 4))}
}

func drawPage(c canvas, page Page, s spacing) {
	p := painter{c, schemeOn(true), captionSize}
	c.tile(p.paper, rect(0, 0, pageWidth, pageHeight).outline())
	body := rect(margin, margin/2, pageWidth-2*margin, pageHeight-1.1*margin)
	if heading := p.sized(titleSize); page.Title != "" {
		body.max.Y = heading.prose([]string{heading.shorten(page.Title, body.width())}, theme.Plain, margin, body.max.Y)
	}
	body.max.Y = p.prose(p.wrap(page.Problem, body.width(), s.problemLines), theme.Muted, margin, body.max.Y) - 4
	if s.captionLines > 0 {
		body.min.Y += float64(s.captionLines) * leading * p.em
		p.prose(p.wrap(page.Caption, body.width(), s.captionLines), theme.Plain, margin, body.min.Y)
		body.min.Y += 6
	}
	p.sized(figureText(len(page.Figures))).drawFigures(page.Figures, body)
}

// prose writes lines downward from top, and returns where they end.
func (p painter) prose(lines []string, ink theme.Ink, left, top float64) float64 {
	for _, line := range lines {
		p.write(line, ink, figure.Point{X: left, Y: top - leading*p.em/2}, 0)
		top -= leading * p.em
	}
	return top
}

// titleRow is the height of a figure's title, in ems.
const titleRow = 1.3

// drawFigures draws figures, each under its title.
func (p painter) drawFigures(figures []*figure.Figure, body box) {
	for i, bounds := range arrange(len(figures), body, p.em)[:len(figures)] {
		left := p.drawFigure(figures[i], bounds).area.min.X
		p.write(p.shorten(figures[i].Title, bounds.max.X-left), theme.Plain, figure.Point{X: left, Y: bounds.max.Y + 0.35*p.em}, 0)
	}
}
