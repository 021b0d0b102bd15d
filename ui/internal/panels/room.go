package panels

import (
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// The block of a main picture in the smallest window that is projected, 80×24:
// 50×15 cells and a rule.
const (
	PictureWidth  = 52
	PictureHeight = 16
)

// SlidersWidth returns the width of the left column on a screen w cells wide.
func SlidersWidth(w int) int { return widget.Clamp(w*27/100, 28, 46) }

// CutSliders takes the sliders' block from the top of a column: all their rows if
// that leaves so many for others, and else the main ones, if possible with the words on the chosen one.
func CutSliders(s view.State, sliders view.Sliders, column widget.Rect, others int) (view.Placed, widget.Rect) {
	const aboutRows = 4
	rows, full := sliders.Height(s)
	if full+others <= column.H {
		rows = full
	} else if rows+aboutRows+others <= column.H {
		rows += aboutRows
	}
	block, rest := column.CutTop(min(rows, column.H-min(others, 4)))
	return view.Rule(sliders, block), rest
}

// CutCaption takes up to so many rows from the bottom of an area, as far as the
// picture can spare them. Only during a lesson, which has its own words, may that be none.
func CutCaption(s view.State, area widget.Rect, rows int) (caption, rest widget.Rect) {
	if rows = min(rows, area.H-PictureHeight); rows < 2 && s.Guided {
		return area.CutBottom(0)
	}
	return area.CutBottom(max(rows, 2))
}
