package paint

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/image/font/sfnt"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// svgCanvas writes the elements of an SVG file.
type svgCanvas struct {
	bytes.Buffer
	clips int
}

// svgFonts begins with the font by which the text was measured. Verdana is about as wide.
const svgFonts = "'DejaVu Sans', Verdana, sans-serif"

func writeSVG(w io.Writer, page Page) error {
	s := new(svgCanvas)
	fmt.Fprintf(s, `%s<svg xmlns="http://www.w3.org/2000/svg" width="%gpt" height="%gpt" viewBox="0 0 %[2]g %[3]g">`+"\n", xml.Header, pageWidth, pageHeight)
	fmt.Fprintf(s, "<title>%s</title>\n<desc>%s</desc>\n", escaped(page.Title), escaped(untied.Replace(runOn(page.Problem))+"\n"+page.Caption))
	fmt.Fprintf(s, `<g transform="matrix(1 0 0 -1 0 %g)" stroke-linecap="round" stroke-linejoin="round" font-family="%s" xml:space="preserve">`+"\n", pageHeight, svgFonts)
	drawSlide(s, page, 0)
	s.WriteString("</g>\n</svg>\n")
	_, err := s.WriteTo(w)
	return err
}

func escaped(text string) string {
	var b bytes.Buffer
	_ = xml.EscapeText(&b, []byte(text)) // a buffer does not fail
	return b.String()
}

// paintOf returns the attributes that give a fill or a stroke its colour.
func paintOf(part string, c color.NRGBA) string {
	attributes := fmt.Sprintf(`%s="#%02x%02x%02x"`, part, c.R, c.G, c.B)
	if c.A < 255 {
		attributes += fmt.Sprintf(` %s-opacity="%.2f"`, part, float64(c.A)/255)
	}
	return attributes
}

// curvesOf returns polygons as curves.
func curvesOf(paths []figure.Path) (curves []curve) {
	for _, path := range simplified(paths, 0.04) {
		for i, p := range path {
			c := curve{sfnt.SegmentOpLineTo, [3]figure.Point{p}}
			if i == 0 {
				c.op = sfnt.SegmentOpMoveTo
			}
			curves = append(curves, c)
		}
	}
	return curves
}

// points returns the points that a curve uses.
func (c curve) points() []figure.Point {
	if c.op == sfnt.SegmentOpCubeTo {
		return c.to[:]
	}
	return c.to[:1]
}

func appendPoints(b []byte, points []figure.Point) []byte {
	for _, p := range points {
		for _, value := range [2]float64{p.X, p.Y} {
			b = append(strconv.AppendFloat(b, math.Round(100*value)/100, 'f', -1, 64), ' ')
		}
	}
	return b
}

func (s *svgCanvas) path(attributes string, curves []curve) {
	if len(curves) == 0 {
		return
	}
	var data []byte
	for _, c := range curves {
		data = appendPoints(append(data, "MLQC"[c.op]), c.points())
	}
	fmt.Fprintf(s, "<path %s d=\"%s\"/>\n", attributes, data)
}

func (s *svgCanvas) fill(c color.NRGBA, loops []figure.Path) {
	s.path(paintOf("fill", c), curvesOf(loops))
}

func (s *svgCanvas) tile(c color.NRGBA, polygon figure.Path) {
	s.path(paintOf("fill", c)+` stroke-width="0.6" `+paintOf("stroke", c), curvesOf([]figure.Path{closed(polygon)}))
}

func (s *svgCanvas) stroke(c color.NRGBA, width float64, paths []figure.Path) {
	s.path(fmt.Sprintf(`fill="none" stroke-width="%.2f" %s`, width, paintOf("stroke", c)), curvesOf(paths))
}

// write leaves the text to the viewer's fonts, so that it can be edited. It is
// anchored where it is aligned, in case those are narrower.
func (s *svgCanvas) write(c color.NRGBA, text lettering) {
	if text.text == "" {
		return
	}
	attributes, turn := paintOf("fill", c), "1 0 0 -1"
	if text.upward {
		turn = "0 1 1 0"
	}
	if text.align > 0 {
		attributes += fmt.Sprintf(` text-anchor="%s"`, [...]string{"start", "middle", "end"}[int(2*text.align)])
	}
	for _, r := range text.text {
		if family := glyphOf(r).family; family != "" {
			attributes += fmt.Sprintf(` font-family="%s"`, strings.Replace(svgFonts, ",", ", '"+escaped(family)+"',", 1))
			break
		}
	}
	at := text.place(figure.Point{X: text.align * advance(text.text)})
	fmt.Fprintf(s, "<text transform=\"matrix(%s %.2f %.2f)\" font-size=\"%.4g\" %s>%s</text>\n", turn, at.X, at.Y, text.size, attributes, escaped(text.text))
}

func (s *svgCanvas) ground(area box, g figure.Ground, colors scheme) { layBands(s, area, g, colors) }

func (s *svgCanvas) clipped(loops []figure.Path, draw func()) {
	s.clips++
	fmt.Fprintf(s, "<clipPath id=\"region%d\">\n", s.clips)
	s.path("", curvesOf(loops))
	fmt.Fprintf(s, "</clipPath>\n<g clip-path=\"url(#region%d)\">\n", s.clips)
	draw()
	s.WriteString("</g>\n")
}
