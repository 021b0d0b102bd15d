package paint

import (
	"cmp"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Page is one figure or several, with the words that let them stand alone. Any of those may be empty.
type Page struct {
	Title   string
	Problem []Clause
	Caption string
	Figures []*figure.Figure
}

func (page Page) empty() bool { return len(page.Figures) == 0 || slices.Contains(page.Figures, nil) }

// Lacking is [Lacking] for all the words on a page.
func (page Page) Lacking() string {
	texts := []string{page.Title, runOn(page.Problem), page.Caption}
	for _, f := range page.Figures {
		texts = append(texts, f.Title, f.Note, f.X.Label, f.Y.Label)
		for _, line := range f.Lines {
			texts = append(texts, line.Name, line.Label)
		}
		for _, mark := range f.Marks {
			texts = append(texts, mark.Name, mark.Label)
		}
	}
	return Lacking(texts...)
}

// A page has the shape of a slide. Lengths are in points.
const (
	pageWidth, pageHeight = 960.0, 540.0
	margin                = 18.0
	captionSize           = 14.0
	titleShare            = 1.55 // of the caption's size
	// A single figure has its words in a column beside it, which leaves it the whole
	// height. It is this many times as wide.
	singleShape = 1.23
	leading     = 1.4 // from one line of prose to the next, in ems
)

// Room returns about the plotting area that the first of count figures gets on a page.
func Room(count int) figure.Room {
	const words, dot = 115, 2.2
	em, body := figureText(count), slideBody()
	if count == 1 {
		_, body = sideBySide(body)
	} else {
		body.max.Y -= words
	}
	first := arrange(count, body, em)[0]
	return roomIn(first.width()/em, first.height()/em, em/dot)
}

func slideBody() box { return rect(margin, margin/2, pageWidth-2*margin, pageHeight-1.2*margin) }

// sideBySide parts a body into the column of words and the place of a single figure.
func sideBySide(body box) (column, place box) {
	column, place = body, body
	place.min.X = body.max.X - singleShape*body.height()
	column.max.X = place.min.X - 0.02*body.width()
	return column, place
}

// grid returns the columns and rows for count figures, and how many rows the first
// spans: of three it is the one to look at.
func grid(count int) (cols, rows, leadRows int) {
	if count == 3 {
		return 2, 2, 2
	}
	return min(max(count, 1), 2), max((count+1)/2, 1), 1
}

// arrange returns the places of count figures, each with room for a title above it.
func arrange(count int, body box, em float64) (places []box) {
	cols, rows, leadRows := grid(count)
	width, height := (body.width()+em)/float64(cols), body.height()/float64(rows)
	add := func(col, row, high int) {
		left, bottom := body.min.X+float64(col)*width, body.max.Y-float64(row+high)*height
		places = append(places, rect(left, bottom, width-em, float64(high)*height-titleRow*em))
	}
	add(0, 0, leadRows)
	for n := range cols * rows {
		if n%cols > 0 || n/cols >= leadRows {
			add(n%cols, n/cols, 1)
		}
	}
	return places
}

// figureText returns the size of the text in each of count figures on a page.
func figureText(count int) float64 { return [...]float64{17, 17, 15, 13}[min(count, 3)] }

// drawSlide draws a page on the whole of a canvas. Its caption gets at least some
// lines, so that in an animation a longer one moves nothing.
func drawSlide(c canvas, page Page, captionLines int) {
	p := painter{c, schemeOn(true), captionSize}
	c.tile(p.paper, rect(0, 0, pageWidth, pageHeight).outline())
	p.drawPage(page, slideBody(), figureText(len(page.Figures)), captionLines)
}

// caption breaks a page's caption into the lines that a body has for it.
func (p painter) caption(page Page, body box, most int) []string {
	if column, _ := sideBySide(body); len(page.Figures) == 1 {
		return p.wrap(page.Caption, column.width(), cmp.Or(most, 13))
	}
	return p.wrap(page.Caption, body.width(), cmp.Or(most, 4))
}

func (p painter) drawPage(page Page, body box, figureEm float64, captionLines int) {
	caption, heading := p.caption(page, body, captionLines), p.sized(titleShare*p.em)
	captionHeight := float64(max(len(caption), captionLines)) * leading * p.em
	if len(page.Figures) == 1 {
		column, place := sideBySide(body)
		top := heading.prose(heading.wrap(page.Title, column.width(), 3), theme.Plain, column.min.X, column.max.Y)
		if page.Problem != nil {
			column.min.Y, column.max.Y = column.min.Y+captionHeight+p.em, top-0.4*p.em
			top = p.state(page.Problem, column) - p.em
		}
		p.prose(caption, theme.Muted, column.min.X, top)
		body = place
	} else {
		top := heading.prose(heading.wrap(page.Title, body.width(), 1), theme.Plain, body.min.X, body.max.Y)
		statement := p
		if len(p.wrap(runOn(page.Problem), body.width(), 3)) > 2 {
			statement.em *= 0.8
		}
		body.max.Y = statement.prose(statement.wrap(runOn(page.Problem), body.width(), 3), theme.Plain, body.min.X, top) - 0.3*p.em
		p.prose(caption, theme.Muted, body.min.X, body.min.Y+captionHeight)
		body.min.Y += captionHeight + 0.4*p.em
	}
	p.sized(figureEm).drawFigures(page.Figures, body)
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
