package run

import (
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Arrange gives the picture its room first. The table and the story lie below it,
// and the sliders and the constraints beside it.
func (r *screen) Arrange(s view.State, area widget.Rect) []view.Placed {
	if r.debugger.active(s) && !slices.Contains([]view.Panel{r.table, r.constraints, r.problem}, s.Focus) {
		return r.arrangeInside(s, area)
	}
	all, top := r.arrangeBelow(s, area)
	left, right := top.CutLeft(panels.SlidersWidth(area.W))
	if !slices.ContainsFunc(all, func(p view.Placed) bool { return p.Panel == r.table }) { // it shrinks to its selected row, in words
		var row widget.Rect
		row, left = left.CutBottom(rowLines)
		all = append(all, view.Plain(r.table, row))
	}

	lines := r.constraints.rows(s, left.W-2)
	sliders, left := panels.CutSliders(s, r.sliders, left, lines)
	all = append(all, sliders)
	constraints, below := left.CutTop(lines + 1)
	side, beside := cutSide(right)
	r.table.introduces = false
	switch {
	case r.problem.Fits(s, widget.Rule.Inside(below).Size):
		return slices.Concat(all, []view.Placed{view.Rule(r.constraints, constraints), view.Rule(r.problem, below)}, r.arrangePictures(s, right))
	case s.Reach < 0 && side.W > 0 && !slices.Contains(r.charts(s), s.Focus) && r.problem.Fits(s, widget.Rule.Inside(side).Size):
		// Before the first step the charts would be empty.
		return append(all, view.Rule(r.constraints, left), view.Rule(r.chart, beside), view.Rule(r.problem, side))
	case s.Focus == r.problem:
		return append(all, view.Rule(r.constraints, left), view.Rule(r.problem, right))
	}
	r.table.introduces = !s.Guided
	return slices.Concat(all, []view.Placed{view.Rule(r.constraints, left)}, r.arrangePictures(s, right))
}

// The least block of a chart beside the map.
const chartWidth, chartHeight = 34, 13

// cutSide splits off the column of the charts, which has no width if the map cannot spare it.
func cutSide(area widget.Rect) (side, rest widget.Rect) {
	if area.W < panels.PictureWidth+chartWidth {
		return area.CutRight(0)
	}
	return area.CutRight(max(chartWidth, area.W*38/100))
}

// arrangePictures places the map, and beside it as many charts as fit, the focused
// one among them. Where none fits, the focused one takes the map's place.
func (r *screen) arrangePictures(s view.State, area widget.Rect) (all []view.Placed) {
	charts := r.charts(s)
	focused := slices.Index(charts, s.Focus)
	side, area := cutSide(area)
	if side.W == 0 && focused >= 0 {
		return []view.Placed{view.Rule(s.Focus, area)}
	} else if side.W == 0 {
		return []view.Placed{view.Rule(r.chart, area)}
	}
	charts = charts[:widget.Clamp(side.H/chartHeight, 1, len(charts))]
	if focused >= len(charts) {
		charts[len(charts)-1] = s.Focus
	}
	for i, chart := range charts {
		var block widget.Rect
		block, side = side.CutTop(side.H / (len(charts) - i))
		all = append(all, view.Rule(chart, block))
	}
	return append(all, view.Rule(r.chart, area))
}

// arrangeInside shows an inner step: on the map, in two charts and in words. In a
// narrow window the charts take the left column, and the sliders come when they have the focus.
func (r *screen) arrangeInside(s view.State, area widget.Rect) (all []view.Placed) {
	story, area := panels.CutCaption(s, area, 4)
	if story.H > 0 {
		all = append(all, view.Plain(r.story, story))
	}
	left, right := area.CutLeft(panels.SlidersWidth(area.W))
	if right.W >= panels.PictureWidth+chartWidth {
		return slices.Concat(all, []view.Placed{view.Rule(r.sliders, left)}, r.arrangePictures(s, right))
	}
	main, upper, lower := view.Panel(r.chart), view.Panel(r.line), view.Panel(r.errors)
	switch s.Focus {
	case r.line:
		main, upper = upper, main
	case r.errors, r.multipliers:
		main, lower = s.Focus, main
	case r.sliders:
		upper, lower = r.sliders, upper
	}
	top, bottom := left.CutTop(left.H / 2)
	return append(all, view.Rule(upper, top), view.Rule(lower, bottom), view.Rule(main, right))
}

// arrangeBelow places the table and the story, unless a lesson has their rows. The
// story borrows from the table, so that the picture moves only when they get the focus.
func (r *screen) arrangeBelow(s view.State, area widget.Rect) (all []view.Placed, top widget.Rect) {
	rows, story := min(area.H-panels.PictureHeight, area.H/4+2), len(r.story.Lines(s, area.W-2))
	// A book's table is read whole, and its schedule tells how long it will be.
	whole := 0
	if n := len(s.Run.Params.Schedule); n > 0 && r.table.book(s) {
		whole = 1 + n
	}
	switch {
	case s.Focus == r.table || s.Focus == r.story:
		rows = max(rows, area.H/2)
	case !s.Guided:
		rows = max(rows, 5, min(whole+2, area.H/2))
	case whole > 0:
		rows = max(rows, min(whole, area.H*2/5))
	case rows < 2:
		return nil, area
	}
	table, top := area.CutBottom(rows)
	// A long verdict takes the table's rows if the run has failed, or if words can give all of x.
	const fewVariables = 3
	if story > rows-2 && s.Finished() && !s.Guided && s.Focus != r.table && (s.Run.Status != solver.Converged || len(s.Point().X) <= fewVariables) {
		return []view.Placed{view.Plain(r.story, table)}, top
	}
	if !s.Guided || rows >= 8 || s.Focus == r.story {
		var text widget.Rect
		text, table = table.CutBottom(widget.Clamp(story, 2, rows-2))
		all = append(all, view.Plain(r.story, text))
	}
	if table.H < 5 || table.H <= whole && s.Focus != r.table {
		return append(all, view.Plain(r.table, table)), top
	}
	return append(all, view.Rule(r.table, table)), top
}
