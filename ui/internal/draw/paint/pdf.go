package paint

import (
	"fmt"
	"image/color"
	"strings"
	"unicode/utf16"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-pdf/fpdf"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// pdfCanvas draws on the pages of a PDF file.
type pdfCanvas struct {
	*fpdf.Fpdf
	height  float64
	opacity uint8
}

// newPDF returns a file without pages.
func newPDF(title string, width, height float64) *pdfCanvas {
	const family = "DejaVuSans"
	f := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width, Ht: height}})
	f.SetCatalogSort(true)
	f.SetTitle(strings.Map(basicPlane, title), true)
	f.SetLineCapStyle("round")
	f.SetLineJoinStyle("round")
	f.AddUTF8FontFromBytes(family, "", dejavusans.TTF)
	f.SetFont(family, "", 12)
	return &pdfCanvas{f, height, 255}
}

// basicPlane drops the characters that fpdf cannot encode.
func basicPlane(r rune) rune {
	if r < ' ' || r >= 0xfffd {
		return -1
	}
	return r
}

func (p *pdfCanvas) dip(c color.NRGBA) {
	if c.A != p.opacity {
		p.opacity = c.A
		p.SetAlpha(float64(c.A)/255, "Normal")
	}
	p.RawWriteStr(fmt.Sprintf("%.3f %.3f %.3f rg %.3[1]f %.3f %.3f RG", float64(c.R)/255, float64(c.G)/255, float64(c.B)/255))
}

// path writes curves, and the operator that paints them.
func (p *pdfCanvas) path(curves []curve, operator string) {
	var data []byte
	for _, c := range curves {
		data = append(appendPoints(data, c.points()), "mlvc"[c.op], '\n')
	}
	if data != nil {
		p.RawWriteStr(string(data) + operator)
	}
}

func (p *pdfCanvas) fill(c color.NRGBA, loops []figure.Path) {
	p.dip(c)
	p.path(curvesOf(loops), "f")
}

func (p *pdfCanvas) tile(c color.NRGBA, polygon figure.Path) {
	p.dip(c)
	p.SetLineWidth(0.6)
	p.path(curvesOf([]figure.Path{polygon}), "b")
}

func (p *pdfCanvas) stroke(c color.NRGBA, width float64, paths []figure.Path) {
	p.dip(c)
	p.SetLineWidth(width)
	p.path(curvesOf(paths), "S")
}

// write sets text so that it can be searched and copied.
func (p *pdfCanvas) write(c color.NRGBA, text lettering) {
	p.dip(c)
	p.SetFontSize(text.size)
	if text.upward {
		p.RawWriteStr(fmt.Sprintf("q 0 1 -1 0 %.2f %.2f cm", text.origin.X, text.origin.Y))
		defer p.RawWriteStr("Q")
		text.upward, text.origin = false, figure.Point{}
	}
	var run lettering
	flush := func() {
		if run.text != "" {
			p.Text(run.origin.X, p.height-run.origin.Y, run.text)
		}
		run.text = ""
	}
	for r, letter := range text.letters {
		switch {
		case glyphOf(r).source != builtIn || basicPlane(r) != r:
			flush()
			p.writeForeign(r, letter)
		case run.text == "":
			run = letter
		default:
			run.text += letter.text
		}
	}
	flush()
}

// writeForeign draws the outline of a character that the embedded font lacks, over
// an invisible letter that stands for it in searches.
func (p *pdfCanvas) writeForeign(r rune, letter lettering) {
	const filled, invisible = 0, 3
	p.path(letter.outline(), "f")
	p.RawWriteStr(fmt.Sprintf("/Span <</ActualText <FEFF%s>>> BDC", strings.Trim(fmt.Sprintf("%04X", utf16.AppendRune(nil, r)), "[]")))
	p.SetTextRenderingMode(invisible)
	p.Text(letter.origin.X, p.height-letter.origin.Y, "W")
	p.SetTextRenderingMode(filled)
	p.RawWriteStr("EMC")
}

func (p *pdfCanvas) ground(area box, g figure.Ground, colors scheme) { layBands(p, area, g, colors) }

func (p *pdfCanvas) clipped(loops []figure.Path, draw func()) {
	if curves := curvesOf(loops); curves != nil {
		opacity := p.opacity
		p.RawWriteStr("q")
		p.path(curves, "W n")
		draw()
		p.RawWriteStr("Q")
		p.opacity = opacity
	}
}
