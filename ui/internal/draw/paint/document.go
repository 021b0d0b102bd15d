package paint

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Kind is the part that a block plays in a document.
type Kind uint8

// The kinds.
const (
	Paragraph Kind = iota
	Heading
	Aside // small and muted
	Code  // on a tinted ground
	Blank // its text, if any, and ruled lines for an answer
)

// Block is a piece of a document. With Figures, its Text is their caption, and they state their Problem.
type Block struct {
	Kind    Kind
	Text    string
	Figures []*figure.Figure
	Problem []Clause
}

// A document's sheets are A4, with margins that US Letter has room for. Lengths are in points.
const (
	sheetWidth, sheetHeight = 595.0, 842.0
	sheetMargin             = 58.0
	textWidth               = sheetWidth - 2*sheetMargin
	blockGap                = 7.0
	ruledLines, ruledHeight = 2, 22.0
)

// typesetter fills the sheets of a document from the top down.
type typesetter struct {
	painter
	file  *pdfCanvas
	title string
	top   float64 // of the room that is left on the sheet
}

// WriteDocument sets text and figures on the sheets of a PDF file.
func WriteDocument(w io.Writer, title string, blocks []Block) error {
	file := newPDF(title, sheetWidth, sheetHeight)
	t := &typesetter{painter: painter{file, schemeOn(true), 20}, file: file, title: title}
	t.turn()
	t.setLines(title, theme.Plain, false)
	for i, block := range blocks {
		if slices.Contains(block.Figures, nil) {
			return errNoFigure
		}
		t.top -= blockGap
		t.em = block.textSize()
		height := t.least(block)
		for j := i + 1; j < len(blocks) && blocks[j].follows(blocks[j-1]); j++ {
			height += blockGap + t.least(blocks[j])
		}
		if block.Kind == Heading {
			t.top -= blockGap
		}
		t.need(min(height, sheetHeight/2))
		t.set(block)
	}
	return file.Output(w)
}

// follows reports whether a block belongs on the sheet of the one before it: a text
// with its heading, a figure with its text, and a command or ruled lines with either.
func (b Block) follows(before Block) bool {
	return before.Kind == Heading || len(b.Figures) > 0 || b.Kind == Code || b.Kind == Blank || b.Kind == Aside
}

func (b Block) textSize() float64 {
	switch {
	case b.Kind == Heading:
		return 13.5
	case len(b.Figures) > 0:
		return 8
	case b.Kind == Aside || b.Kind == Code:
		return 8.5
	}
	return 10.5
}

// figuresHeight gives several figures the shape that they have on a slide. One needs less.
func (b Block) figuresHeight() float64 {
	if len(b.Figures) == 1 {
		return 215
	}
	return textWidth * pageHeight / pageWidth
}

// least returns the height of the part of a block that must stay on one sheet.
func (t *typesetter) least(b Block) float64 {
	if len(b.Figures) > 0 {
		return b.figuresHeight()
	}
	height := float64(len(t.sized(b.textSize()).wrap(b.Text, textWidth, 3))) * leading * b.textSize()
	if b.Kind == Blank {
		height += ruledLines * ruledHeight
	}
	return height
}

func (t *typesetter) set(b Block) {
	if len(b.Figures) > 0 {
		t.top -= b.figuresHeight()
		page, body := Page{Problem: b.Problem, Caption: b.Text, Figures: b.Figures}, rect(sheetMargin, t.top, textWidth, b.figuresHeight())
		t.drawPage(page, body, max(figureText(len(b.Figures))*body.height()/slideBody().height(), 6.5), 0)
		return
	}
	ink := theme.Plain
	switch b.Kind {
	case Aside:
		ink = theme.Muted
	case Heading:
		ink = theme.Accent
	case Paragraph, Code, Blank:
	}
	t.setLines(b.Text, ink, b.Kind == Code)
	if b.Kind == Blank {
		for range ruledLines {
			t.need(ruledHeight)
			t.top -= ruledHeight
			t.rule(theme.Faint, figure.Point{X: sheetMargin, Y: t.top}, figure.Point{X: sheetMargin + textWidth, Y: t.top})
		}
	}
}

func (t *typesetter) setLines(text string, ink theme.Ink, tinted bool) {
	if tinted { // a command breaks at spaces only
		text = strings.ReplaceAll(text, "-", "\u2011")
	}
	for _, line := range t.wrap(strings.TrimSpace(text), textWidth, -1) {
		height := leading * t.em
		if t.need(height); tinted {
			t.canvas.tile(t.color(theme.Depth(0.08, false)), rect(sheetMargin-3, t.top-height, textWidth+6, height).outline())
			// A command must stay as it is typed.
			t.canvas.write(t.color(ink), lettering{text: strings.ReplaceAll(line, "\u2011", "-"), size: t.em, origin: figure.Point{X: sheetMargin, Y: t.top - 1.06*t.em}})
			t.top -= height
		} else {
			t.top = t.prose([]string{line}, ink, sheetMargin, t.top)
		}
	}
}

// need begins a new sheet unless this one has room for a height.
func (t *typesetter) need(height float64) {
	if t.top-height < sheetMargin {
		t.turn()
	}
}

func (t *typesetter) turn() {
	t.file.AddPage()
	t.top = sheetHeight - sheetMargin
	footer := t.sized(8)
	footer.write(footer.shorten(t.title, textWidth-30), theme.Muted, figure.Point{X: sheetMargin, Y: 0.65 * sheetMargin}, 0)
	footer.write(strconv.Itoa(t.file.PageNo()), theme.Muted, figure.Point{X: sheetMargin + textWidth, Y: 0.65 * sheetMargin}, 1)
}
