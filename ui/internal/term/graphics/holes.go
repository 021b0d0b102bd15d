package graphics

import (
	"image"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// skip stands for a cell that a picture covers, on the way through the renderer.
// It is the same for all pictures, so a new picture changes no line.
const skip = string(firstColumn)

// A piece is a block of a picture's cells, with its place on the screen.
type piece struct {
	picture *Picture
	cells   image.Rectangle
	origin  image.Point // where the picture's top left corner lies
}

func (p piece) place() image.Rectangle { return p.cells.Add(p.origin) }

// A hole is what a frame shows of one picture.
type hole struct {
	picture *Picture
	origin  image.Point
	open    [][]bool // by column, then row
}

// A survey collects the holes of a frame.
type survey struct {
	cell  image.Point // pictures for other cells are out of date
	rows  int         // a sixel on a row past these would scroll the screen
	holes []*hole
}

// line notes the holes in line y. It returns the line without tags, and with a
// skip or a space for each placeholder.
func (s *survey) line(text string, y int) string {
	var (
		out     strings.Builder
		picture *Picture
		row, x  int
	)
	for {
		next := strings.IndexFunc(text, isPlaceholder)
		if tag := strings.Index(text, rowTag); next < 0 || tag >= 0 && tag < next {
			next = tag
		}
		if next < 0 {
			return out.String() + text
		}
		out.WriteString(text[:next])
		x += ansi.StringWidth(text[:next])
		text = text[next:]
		if rest, tagged := strings.CutPrefix(text, rowTag); tagged {
			var tag string
			tag, text, _ = strings.Cut(rest, endOfTag)
			picture, row = readTag(tag)
		}
		for r, n := utf8.DecodeRuneInString(text); isPlaceholder(r); r, n = utf8.DecodeRuneInString(text) {
			if s.open(picture, image.Pt(int(r-firstColumn), row), image.Pt(x, y)) {
				out.WriteString(skip)
			} else {
				out.WriteByte(' ')
			}
			text, x = text[n:], x+1
		}
	}
}

func isPlaceholder(r rune) bool { return r >= firstColumn && r <= lastColumn }

func readTag(tag string) (p *Picture, row int) {
	first, second, _ := strings.Cut(tag, ";")
	number, _ := strconv.Atoi(first)
	row, _ = strconv.Atoi(second)
	return lookUp(number), row
}

// open notes that a cell of p lies at a place on the screen, and reports whether it can be shown.
func (s *survey) open(p *Picture, cell, at image.Point) bool {
	if p == nil || p.cell != s.cell || at.Y >= s.rows || !cell.In(image.Rectangle{Max: p.size}) {
		return false
	}
	origin := at.Sub(cell)
	i := slices.IndexFunc(s.holes, func(h *hole) bool { return h.picture == p && h.origin == origin })
	if i < 0 {
		h := &hole{p, origin, slices.Collect(slices.Chunk(make([]bool, p.size.X*p.size.Y), p.size.Y))}
		i, s.holes = len(s.holes), append(s.holes, h)
	}
	s.holes[i].open[cell.X][cell.Y] = true
	return true
}

// pieces cuts the holes into upright blocks. A sixel may end a few pixels short,
// and this way it ends only where the hole does.
func (s *survey) pieces() []piece {
	var pieces []piece
	for _, h := range s.holes {
		for left, right := range runs(h.open, slices.Equal) {
			for top, bottom := range runs(h.open[left], func(a, b bool) bool { return a == b }) {
				if !h.open[left][top] {
					continue
				}
				for _, tile := range h.picture.tiles(image.Rect(left, top, right, bottom)) {
					pieces = append(pieces, piece{h.picture, tile, h.origin})
				}
			}
		}
	}
	return pieces
}

// runs yields the bounds of each stretch of equal values.
func runs[T any](values []T, equal func(a, b T) bool) func(yield func(from, to int) bool) {
	return func(yield func(from, to int) bool) {
		for from, to := 0, 1; to <= len(values); to++ {
			if to == len(values) || !equal(values[from], values[to]) {
				if !yield(from, to) {
					return
				}
				from = to
			}
		}
	}
}
