package figure

import (
	"math"

	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Heat fills the whole figure with Cols×Rows equal cells.
type Heat struct {
	Cols, Rows int
	// Cells run row by row from the lower left corner.
	Cells []Cell
	// Scale places a value on the ramp of colours.
	Scale Axis
	// Categories, if any, replace the ramp: a value is then an index into them.
	Categories []Category
	// Backdrop says that the colours are quiet enough for a map to be drawn on them.
	Backdrop bool
}

// Cell is one value of a heat map. A NaN is shown as a cell without a value.
type Cell struct {
	Value float64
	// Known is false while the value is still being computed.
	Known bool
}

// Category is one of the outcomes that a heat map tells apart.
type Category struct {
	Name string // in the legend, unless empty
	Ink  theme.Ink
	// Letter fills its cells in a terminal, so that colour is not the only signal.
	Letter rune
}

// At returns the cell at a point in unit coordinates.
func (h *Heat) At(p Point) Cell {
	col, row := min(int(p.X*float64(h.Cols)), h.Cols-1), min(int(p.Y*float64(h.Rows)), h.Rows-1)
	if n := row*h.Cols + col; col >= 0 && row >= 0 && n < len(h.Cells) {
		return h.Cells[n]
	}
	return Cell{}
}

// Tiles returns the heat map as rectangles in a window's unit coordinates, with
// one for each run of cells that have the same ink. Unknown cells are left out.
func (f *Figure) Tiles(w Window) (tiles []Facet) {
	h, own := f.Heat, Window{f.X.usable(), f.Y.usable()}
	corner := func(col, row int) Point {
		return w.Unit(Point{own.X.Value(float64(col) / float64(h.Cols)), own.Y.Value(float64(row) / float64(h.Rows))}).Clamp()
	}
	for n := 0; n < len(h.Cells); {
		first, ink := n, h.Ink(h.Cells[n])
		for n++; n%h.Cols != 0 && n < len(h.Cells) && h.Ink(h.Cells[n]) == ink; {
			n++
		}
		a, b := corner(first%h.Cols, first/h.Cols), corner((n-1)%h.Cols+1, first/h.Cols+1)
		if ink != theme.Plain && a.X < b.X && a.Y < b.Y {
			tiles = append(tiles, Facet{ink, Path{a, {b.X, a.Y}, b, {a.X, b.Y}}})
		}
	}
	return tiles
}

// Ink returns a cell's colour, or theme.Plain if it is not known.
func (h *Heat) Ink(c Cell) theme.Ink {
	if category, ok := h.Category(c); ok {
		return category.Ink
	}
	switch level := h.Level(c); {
	case !c.Known:
		return theme.Plain
	case math.IsNaN(level):
		return GapInk
	default:
		return theme.Heat(level)
	}
}

// GapInk fills a computed cell that has no value.
const GapInk = theme.Faint

// Level places a cell on the ramp, from 0 to 1. It is NaN if the cell has no value.
func (h *Heat) Level(c Cell) float64 {
	scale := h.Scale.usable()
	if !c.Known || math.IsNaN(c.Value) {
		return math.NaN()
	}
	if scale.Log && c.Value < scale.Min {
		return 0
	}
	return min(max(scale.Unit(c.Value), 0), 1)
}

// Category returns a cell's category, if it has one.
func (h *Heat) Category(c Cell) (Category, bool) {
	if c.Known && c.Value >= 0 && c.Value < float64(len(h.Categories)) {
		return h.Categories[int(c.Value)], true
	}
	return Category{}, false
}

// HasGaps reports whether some computed cell has no value.
func (h *Heat) HasGaps() bool {
	for _, c := range h.Cells {
		if c.Known && math.IsNaN(c.Value) {
			return true
		}
	}
	return false
}

// Ends writes the values at the two ends of the ramp.
func (h *Heat) Ends() (low, high string) {
	scale := h.Scale.usable()
	if scale.Floor {
		scale.Min = 0
	}
	return number.Short(scale.Min, 3), number.Short(scale.Max, 3)
}
