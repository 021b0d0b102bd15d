package paint

import (
	"image/color"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// Words is a canvas that only notes where text is written.
type Words []Word

// Word is a line of text, and the box of its capitals.
type Word struct {
	Text string
	box  box
}

func (*Words) fill(color.NRGBA, []figure.Path)            {}
func (*Words) tile(color.NRGBA, figure.Path)              {}
func (*Words) stroke(color.NRGBA, float64, []figure.Path) {}
func (*Words) ground(box, figure.Ground, scheme)          {}

func (w *Words) write(_ color.NRGBA, l lettering) {
	if a, b := l.origin, l.place(figure.Point{X: advance(l.text), Y: 0.76}); l.text != "" {
		*w = append(*w, Word{l.text, box{figure.Point{X: min(a.X, b.X), Y: a.Y}, figure.Point{X: max(a.X, b.X), Y: b.Y}}})
	}
}

// Faults names the words that overlap or leave a canvas of some size.
func (w Words) faults(width, height float64) (faults []string) {
	for i, word := range w {
		if !rect(-0.5, -0.5, width+1, height+1).holds(word.box) {
			faults = append(faults, word.Text+" is cut off")
		}
		for _, other := range w[:i] {
			if word.box.overlaps(other.box) {
				faults = append(faults, word.Text+" overlaps "+other.Text)
			}
		}
	}
	return faults
}

// Faults names the words that collide on a page, and in its figures on a terminal at two sizes.
func Faults(page Page) (words Words, faults []string) {
	drawSlide(&words, page, 0)
	faults = words.faults(pageWidth, pageHeight)
	for _, f := range page.Figures {
		for _, size := range []figure.Point{{X: 600, Y: 360}, {X: 420, Y: 240}} {
			var small Words
			painter{&small, schemeOn(false), 20}.drawFigure(f, box{max: size})
			faults = append(faults, small.faults(size.X, size.Y)...)
		}
	}
	return words, faults
}
