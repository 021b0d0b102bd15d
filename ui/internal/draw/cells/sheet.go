package cells

import (
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// pen is the look of one cell.
type pen struct {
	ink, ground theme.Ink
	bold        bool
}

// cell shows its text if it has any, else its dots, else its fill.
type cell struct {
	pen
	text   string
	mark   bool // the text is a mark's shape, not part of a word
	dots   uint8
	weight figure.Weight // of the dots, or of an edge in the fill
	fill   string
}

// covered is the text of a cell that lies under the wide character to its left.
const covered = "\x00"

type sheet struct {
	width, height int
	cells         []cell
}

func newSheet(width, height int) *sheet {
	return &sheet{width, height, make([]cell, width*height)}
}

func (s *sheet) at(col, row int) *cell { return &s.cells[row*s.width+col] }

// narrow reports whether a cell can be overwritten without splitting a wide character.
func (s *sheet) narrow(col, row int) bool {
	return s.at(col, row).text != covered && (col+1 == s.width || s.at(col+1, row).text != covered)
}

// write puts text on the sheet as far as it fits, and returns the next column.
// The cells keep their ground unless p has one.
func (s *sheet) write(col, row int, text string, p pen) int {
	for text = printable(text); text != "" && col >= 0 && row >= 0 && row < s.height; {
		glyph, width := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
		text = text[len(glyph):]
		if col+width > s.width {
			break
		}
		for range width {
			c := s.at(col, row)
			ground := c.ground
			if c.text, c.pen = glyph, p; p.ground == theme.Plain {
				c.ground = ground
			}
			glyph = covered
			col++
		}
	}
	return col
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func textWidth(text string) int { return ansi.StringWidth(printable(text)) }

// render writes the cells, with one escape sequence for each change of pen.
func (s *sheet) render(th *theme.Theme) string {
	var b strings.Builder
	b.Grow(6 * len(s.cells))
	for row := range s.height {
		if row > 0 {
			b.WriteByte('\n')
		}
		var current pen
		styled := false
		for col := range s.width {
			c := s.at(col, row)
			glyph := c.glyph(th.ASCII)
			// A blank shows only its ground, so it need not end a run.
			if c.pen != current && (glyph != " " || c.ground != current.ground) {
				current, styled = c.pen, c.begin(&b, th, styled)
			}
			if glyph != covered {
				b.WriteString(glyph)
			}
		}
		pen{}.begin(&b, th, styled)
	}
	if th.ASCII {
		return theme.ToASCII(b.String())
	}
	return b.String()
}

func (c *cell) glyph(ascii bool) string {
	switch {
	case c.text != "":
		return c.text
	case c.dots != 0 && ascii:
		return stroke(c.dots, c.weight)
	case c.dots != 0:
		return braille[c.dots]
	case c.fill != "":
		return c.fill
	default:
		return " "
	}
}

// begin switches to the pen, and reports whether that leaves a style in force.
func (p pen) begin(b *strings.Builder, th *theme.Theme, styled bool) bool {
	codes := [3]string{"", th.Foreground(th.Over(p.ground, p.ink)), th.Background(p.ground)}
	if p.bold {
		codes[0] = "1"
	} else if p.ink == theme.Faint && !th.Colored() {
		codes[0] = "2"
	}
	plain := codes == [3]string{}
	if plain && !styled {
		return false
	}
	b.WriteString("\x1b[0")
	for _, code := range codes {
		if code != "" {
			b.WriteByte(';')
			b.WriteString(code)
		}
	}
	b.WriteByte('m')
	return !plain
}
