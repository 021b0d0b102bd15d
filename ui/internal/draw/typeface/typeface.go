// Package typeface draws text as outlines. Greek letters and exponents then look
// the same in SVG, PNG and PDF on every machine, and no text can become markup.
package typeface

import (
	"fmt"
	"unicode"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

// em is the size at which glyphs are loaded, large enough that rounding does not show.
const em = fixed.Int26_6(1024 << 6)

// Face is a font. It is not safe for concurrent use.
type Face struct {
	font   *sfnt.Font
	buffer sfnt.Buffer
}

// Parse reads a TrueType font.
func Parse(ttf []byte) (*Face, error) {
	parsed, err := sfnt.Parse(ttf)
	if err != nil {
		return nil, fmt.Errorf("reading the built-in font: %w", err)
	}
	return &Face{font: parsed}, nil
}

// glyph returns a character's glyph and width. One that the font lacks is drawn as its empty box.
func (f *Face) glyph(r rune, size vg.Length) (sfnt.GlyphIndex, vg.Length) {
	if unicode.IsControl(r) {
		r = ' '
	}
	index, _ := f.font.GlyphIndex(&f.buffer, r)
	advance, _ := f.font.GlyphAdvance(&f.buffer, index, em, font.HintingNone)
	return index, size * vg.Length(advance) / vg.Length(em)
}

// Width measures text.
func (f *Face) Width(text string, size vg.Length) vg.Length {
	var width vg.Length
	for _, r := range text {
		_, advance := f.glyph(r, size)
		width += advance
	}
	return width
}

// Outline returns the shape of text whose baseline begins at origin.
func (f *Face) Outline(text string, size vg.Length, origin vg.Point) vg.Path {
	var path vg.Path
	place := func(p fixed.Point26_6) vg.Point {
		return origin.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(size / vg.Length(em)))
	}
	for _, r := range text {
		index, advance := f.glyph(r, size)
		segments, _ := f.font.LoadGlyph(&f.buffer, index, em, nil)
		var pen vg.Point
		for _, s := range segments {
			a, b := place(s.Args[0]), place(s.Args[1])
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(a)
				pen = a
			case sfnt.SegmentOpQuadTo:
				// PDF has only cubic curves, and its back end does not convert.
				path.CubeTo(pen.Add(a.Sub(pen).Scale(2.0/3)), b.Add(a.Sub(b).Scale(2.0/3)), b)
				pen = b
			default: // TrueType has only lines besides
				path.Line(a)
				pen = a
			}
		}
		origin.X += advance
	}
	return path
}
