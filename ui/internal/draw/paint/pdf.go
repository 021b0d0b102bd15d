package paint

import (
	"fmt"
	"image/color"
	"strings"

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

// write sets what the built-in font has as text, which can be searched and
// copied, and draws the rest from outlines.
func (p *pdfCanvas) write(c color.NRGBA, text lettering) {
	p.dip(c)
	var run lettering
	flush := func() {
		if run.text != "" {
			p.SetFontSize(run.size)
			p.Text(run.origin.X, p.height-run.origin.Y, run.text)
		}
		run.text = ""
	}
	for r, letter := range text.letters {
		switch {
		case text.upward || glyphOf(r).source != builtIn || basicPlane(r) != r:
			flush()
			p.path(letter.outline(), "f")
		case run.text == "":
			run = letter
		default:
			run.text += letter.text
		}
	}
	flush()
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
