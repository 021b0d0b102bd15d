package paint

import (
	"math"
	"strings"

	"github.com/lucasb-eyer/go-colorful"
	"gonum.org/v1/plot/vg"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/typeface"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// painter draws text, lines and shapes in the theme's inks.
type painter struct {
	canvas vg.Canvas
	face   *typeface.Face
}

func rect(left, bottom, width, height vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: left + width, Y: bottom + height}}
}

func polyline(points ...vg.Point) vg.Path {
	path := vg.Path{{Type: vg.MoveComp, Pos: points[0]}}
	for _, point := range points[1:] {
		path.Line(point)
	}
	return path
}

func (p painter) dip(ink theme.Ink) {
	c, _ := colorful.Hex(theme.Hex(ink, false)) // the palette is well formed
	p.canvas.SetColor(c)
}

func (p painter) fill(ink theme.Ink, path vg.Path) {
	if len(path) > 0 {
		p.dip(ink)
		p.canvas.Fill(path)
	}
}

func (p painter) stroke(ink theme.Ink, width vg.Length, path vg.Path, dashes ...vg.Length) {
	if len(path) > 0 {
		p.dip(ink)
		p.canvas.SetLineWidth(width)
		p.canvas.SetLineDash(dashes, 0)
		p.canvas.Stroke(path)
	}
}

func (p painter) line(style figure.Style, path vg.Path) {
	width := [...]vg.Length{figure.Quiet: 0.9, figure.Normal: 1.8, figure.Bold: 2.5}[style.Weight]
	dashes := [...][]vg.Length{figure.Solid: nil, figure.Dashed: {7, 5}, figure.Dotted: {2, 3.5}}[style.Dash]
	p.stroke(style.Ink, width, path, dashes...)
}

// polygon describes a shape by its corners, which alternate between two radii.
type polygon struct {
	corners      int
	outer, inner vg.Length
	turn         float64 // in degrees, from straight up
	hollow       bool
}

var polygons = [...]polygon{
	figure.Disc: {24, 4.2, 4.2, 0, false}, figure.Ring: {24, 5.5, 5.5, 0, true},
	figure.Triangle: {3, 5.6, 5.6, 0, false}, figure.Wedge: {3, 5.6, 5.6, 180, false},
	figure.Square: {4, 5.2, 5.2, 45, false}, figure.Box: {4, 5.4, 5.4, 45, true},
	figure.Diamond: {4, 7.4, 7.4, 0, true}, figure.Star: {10, 11, 4.8, 0, true},
	figure.Cross: {8, 7, 2.2, 45, false}, figure.Plus: {8, 7, 2.2, 0, false},
}

func (p painter) shape(shape figure.Shape, ink theme.Ink, at vg.Point) {
	if shape == figure.NoShape {
		return
	}
	outline := polygons[shape]
	corners := make([]vg.Point, outline.corners)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * (outline.turn/360 + float64(i)/float64(len(corners))))
		radius := [2]vg.Length{outline.outer, outline.inner}[i%2]
		corners[i] = at.Add(vg.Point{X: vg.Length(sin), Y: vg.Length(cos)}.Scale(radius))
	}
	path := polyline(corners...)
	path.Close()
	if outline.hollow {
		p.stroke(ink, 1.6, path)
	} else {
		p.fill(ink, path)
	}
}

// raised sets the exponents that a terminal writes with a caret.
var raised = strings.NewReplacer("^v", "ᵛ")

func (p painter) width(text string, size vg.Length) vg.Length {
	return p.face.Width(raised.Replace(text), size)
}

// write centres text on at.Y. With align 0 it begins at at.X, and with 1 it ends there.
func (p painter) write(text string, size vg.Length, ink theme.Ink, at vg.Point, align vg.Length) {
	origin := vg.Point{X: at.X - align*p.width(text, size), Y: at.Y - 0.36*size}
	p.fill(ink, p.face.Outline(raised.Replace(text), size, origin))
}

func (p painter) shorten(text string, size, width vg.Length) string {
	if p.width(text, size) <= width {
		return text
	}
	used := p.width("…", size)
	for i, r := range text {
		if used += p.width(string(r), size); used > width {
			return text[:i] + "…"
		}
	}
	return text
}

// wrap breaks text into lines; the last takes what is left, shortened.
func (p painter) wrap(text string, size, width vg.Length, mostLines int) []string {
	var lines []string
	for _, word := range strings.Fields(text) {
		last := len(lines) - 1
		if last >= 0 && (len(lines) == mostLines || p.width(lines[last]+" "+word, size) <= width) {
			lines[last] = p.shorten(lines[last]+" "+word, size, width)
		} else {
			lines = append(lines, p.shorten(word, size, width))
		}
	}
	return lines
}

var superscripts = strings.NewReplacer(
	"-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// typeset writes a number as print does: -2e-8 becomes −2·10⁻⁸.
func typeset(number string) string {
	mantissa, exponent, scientific := strings.Cut(number, "e")
	mantissa = strings.Replace(mantissa, "-", "−", 1)
	switch {
	case !scientific:
		return mantissa
	case mantissa == "1" || mantissa == "−1":
		return strings.TrimSuffix(mantissa, "1") + "10" + superscripts.Replace(exponent)
	default:
		return mantissa + "·10" + superscripts.Replace(exponent)
	}
}
