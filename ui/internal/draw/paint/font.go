package paint

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"github.com/rivo/uniseg"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// A glyph is the outline of a character in a font of size 1.
type glyph struct {
	curves  []curve
	advance float64
	source  source
	family  string // of the system's font that it came from
}

// source says where a glyph came from.
type source uint8

const (
	builtIn source = iota
	system
	nowhere // the glyph is an empty box
)

// curve is a move, a line or a cubic Bézier curve; the last ends at to[2].
type curve struct {
	op sfnt.SegmentOp
	to [3]figure.Point
}

var builtInFont = sync.OnceValue(func() *sfnt.Font {
	parsed, _ := sfnt.Parse(dejavusans.TTF) // it is well formed
	return parsed
})

var glyphs sync.Map // from a rune to its *glyph

// glyphOf takes a character from the built-in font, or else from one of the system's.
func glyphOf(r rune) *glyph {
	if known, ok := glyphs.Load(r); ok {
		return known.(*glyph)
	}
	shown := r
	if unicode.IsControl(r) {
		shown = ' '
	}
	g, found := loadGlyph(builtInFont(), shown)
	if !found {
		if g.source = nowhere; unicode.Is(unicode.Cf, r) {
			g = &glyph{source: system} // joiners and marks of direction take no room
		} else if other := systemGlyph(r); other != nil {
			g, other.source = other, system
		} else {
			g.advance = max(g.advance, float64(uniseg.StringWidth(string(r)))/2) // as wide as in a font that has it
		}
	}
	glyphs.Store(r, g)
	return g
}

func loadGlyph(f *sfnt.Font, r rune) (g *glyph, found bool) {
	const em = fixed.Int26_6(1024 << 6) // so large that rounding does not show
	index, _ := f.GlyphIndex(nil, r)
	advance, _ := f.GlyphAdvance(nil, index, em, font.HintingNone)
	segments, err := f.LoadGlyph(nil, index, em, nil)
	g = &glyph{advance: float64(advance) / float64(em)}
	var pen figure.Point
	for _, s := range segments {
		c := curve{op: s.Op}
		for i, p := range s.Args {
			c.to[i] = figure.Point{X: float64(p.X), Y: -float64(p.Y)}.Scale(1 / float64(em))
		}
		if s.Op == sfnt.SegmentOpQuadTo { // PDF has only cubic curves
			c = curve{sfnt.SegmentOpCubeTo, [3]figure.Point{pen.Toward(c.to[0], 2.0/3), c.to[1].Toward(c.to[0], 2.0/3), c.to[1]}}
		}
		if pen = c.to[0]; c.op == sfnt.SegmentOpCubeTo {
			pen = c.to[2]
		}
		g.curves = append(g.curves, c)
	}
	return g, index != 0 && err == nil
}

// advance returns the width of text, in ems.
func advance(text string) (width float64) {
	for _, r := range text {
		width += glyphOf(r).advance
	}
	return width
}

// lettering is a line of text in its place.
type lettering struct {
	text   string
	size   float64
	origin figure.Point // where the baseline begins
	upward bool
	align  float64 // the point that must stay in place: 0 is the beginning, and 1 the end
}

// place returns where a point lies that is given in ems from the origin.
func (l lettering) place(p figure.Point) figure.Point {
	if l.upward {
		p = figure.Point{X: -p.Y, Y: p.X}
	}
	return l.origin.Add(p.Scale(l.size))
}

// letters yields each character with its own origin.
func (l lettering) letters(yield func(rune, lettering) bool) {
	for _, r := range l.text {
		one := l
		one.text, one.align = string(r), 0
		if !yield(r, one) {
			return
		}
		l.origin = l.place(figure.Point{X: glyphOf(r).advance})
	}
}

// outline returns the curves of the text.
func (l lettering) outline() (curves []curve) {
	for r, letter := range l.letters {
		for _, c := range glyphOf(r).curves {
			curves = append(curves, curve{c.op, [3]figure.Point{letter.place(c.to[0]), letter.place(c.to[1]), letter.place(c.to[2])}})
		}
	}
	return curves
}

// Lacking says which characters of some texts no font can draw, or returns "".
func Lacking(texts ...string) string {
	const named = 8
	var lacking []rune
	for _, r := range strings.Join(texts, "") {
		if len(lacking) <= named && glyphOf(r).source == nowhere && !slices.Contains(lacking, r) {
			lacking = append(lacking, r)
		}
	}
	if lacking == nil {
		return ""
	}
	if len(lacking) > named {
		lacking[named] = '…'
	}
	return fmt.Sprintf("No font on this system has %s, so the picture shows boxes. Install one that has, such as Noto Sans for that script.", string(lacking))
}
