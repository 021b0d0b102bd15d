package cells

import (
	"math"
	"math/bits"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// dotBits gives the bit of each dot in a braille character, by row and column.
var dotBits = [dotsDown][dotsAcross]uint8{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

const leftDots = 0x47

var braille = func() (glyphs [256]string) {
	for dots := range glyphs {
		glyphs[dots] = string(rune(0x2800 + dots))
	}
	return glyphs
}()

// stroke returns the ASCII character that looks most like a cell's dots.
func stroke(dots uint8, weight figure.Weight) string {
	top, bottom := dotsDown, 0
	for row, pair := range dotBits {
		if dots&(pair[0]|pair[1]) != 0 {
			top, bottom = min(top, row), row
		}
	}
	switch {
	case weight == figure.Bold:
		return "#"
	case weight == figure.Quiet:
		return "."
	case bottom-top < 2 && bits.OnesCount8(dots) == 1:
		return [dotsDown]string{"'", "'", ".", "."}[top]
	case bottom-top < 2 && dots&leftDots != 0 && dots&^leftDots != 0:
		return [dotsDown]string{"\"", "-", "-", "_"}[(top+bottom+1)/2]
	case dots&leftDots == 0 || dots&^leftDots == 0:
		return "|"
	case dots&dotBits[top][0] != 0 && dots&dotBits[bottom][1] != 0:
		return "\\"
	default:
		return "/"
	}
}

// shapes gives each shape's glyph, and its stand-in in ASCII.
var shapes = [...][2]string{
	figure.Disc: {"●", "@"}, figure.Triangle: {"▲", "^"}, figure.Square: {"■", "="},
	figure.Diamond: {"◆", "&"}, figure.Wedge: {"▼", "v"}, figure.Cross: {"×", "x"},
	figure.Box: {"□", "%"}, figure.Plus: {"+", "+"}, figure.Ring: {"○", "o"}, figure.Star: {"★", "*"},
	figure.Dot: {"•", "+"},
}

func (d *drawing) shape(s figure.Shape) string { return Glyph(s, d.theme) }

// head returns the head of an arrow that points at an angle from the right.
func (d *drawing) head(angle float64) string {
	heads := []rune(d.choose("▶◥▲◤◀◣▼◢", ">^<v"))
	n := len(heads)
	return string(heads[(int(math.Round(angle/(2*math.Pi)*float64(n)))+n)%n])
}

// Glyph returns the character that stands for a shape.
func Glyph(s figure.Shape, th *theme.Theme) string {
	if th.ASCII {
		return shapes[s][1]
	}
	return shapes[s][0]
}

// spelled returns f with its words in ASCII, if the terminal shows nothing else.
func spelled(f *figure.Figure, th *theme.Theme) *figure.Figure {
	if !th.ASCII {
		return f
	}
	spell := func(texts ...*string) {
		for _, text := range texts {
			*text = widget.Spell(th, *text)
		}
	}
	c := *f
	c.Lines, c.Marks = slices.Clone(f.Lines), slices.Clone(f.Marks)
	spell(&c.Note, &c.X.Label, &c.Y.Label)
	for i := range c.Lines {
		spell(&c.Lines[i].Name, &c.Lines[i].Label)
	}
	for i := range c.Marks {
		spell(&c.Marks[i].Name, &c.Marks[i].Label)
	}
	c.Areas = slices.Clone(f.Areas)
	for i := range c.Areas {
		spell(&c.Areas[i].Name)
	}
	if f.Relief != nil {
		relief := *f.Relief
		c.Relief = &relief
		spell(&relief.Name)
	}
	if f.Floor != nil {
		c.Floor = spelled(f.Floor, th)
	}
	if f.Region != nil {
		c.Region = &figure.Region{Name: widget.Spell(th, f.Region.Name), Grid: f.Region.Grid}
	}
	return &c
}

func (d *drawing) choose(unicode, ascii string) string {
	if d.theme.ASCII {
		return ascii
	}
	return unicode
}
