package paint

import (
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Page is one figure, or several in two columns.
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

// Room returns about the plotting area that each of count figures gets on a page.
func Room(count int) figure.Room {
	const headings, dot = 125, 2.2
	cols, rows := arrange(count)
	em := figureText(count)
	return roomIn(((pageWidth-margin)/float64(cols)-margin)/em, (pageHeight-headings)/float64(rows)/em-titleRow, em/dot)
}

func arrange(count int) (cols, rows int) { return min(max(count, 1), 2), max((count+1)/2, 1) }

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

// drawFigures draws figures in two columns, each under its title.
func (p painter) drawFigures(figures []*figure.Figure, body box) {
	cols, rows := arrange(len(figures))
	width, height := (body.width()+p.em)/float64(cols), body.height()/float64(rows)
	for i, f := range figures {
		bounds := rect(body.min.X+float64(i%cols)*width, body.max.Y-float64(i/cols+1)*height, width-p.em, height-titleRow*p.em)
		left := p.drawFigure(f, bounds).area.min.X
		p.write(p.shorten(f.Title, bounds.max.X-left), theme.Plain, figure.Point{X: left, Y: bounds.max.Y + 0.35*p.em}, 0)
	}
}
