package ui

import "github.com/penaltylab/penaltylab/ui/internal/term/widget"

// runScreen shows the run: sliders, plots and constraints above, and the table
// of iterations and a sentence on the selected one below.
type runScreen struct {
	params      *paramsPanel
	chart       *mapPanel
	errors      *errorPanel
	constraints *constraintsPanel
	table       *tablePanel
	story       *textPanel
	problem     *problemPanel
}

func newRunScreen(params *paramsPanel) screen {
	return &runScreen{
		params: params, chart: &mapPanel{}, errors: &errorPanel{}, constraints: &constraintsPanel{}, table: &tablePanel{},
		story:   &textPanel{title: "This step", lines: storyLines},
		problem: &problemPanel{},
	}
}

func (r *runScreen) panels() []panel {
	return []panel{r.params, r.chart, r.errors, r.constraints, r.table, r.story, r.problem}
}

func (r *runScreen) arrange(s state, area widget.Rect, focus panel) []placed {
	// The story borrows from the table, so that the plots never jump.
	below, top := area.CutBottom(widget.Clamp(area.H*38/100+1, 6, max(8, area.H/4+3)))
	story, table := below.CutBottom(widget.Clamp(len(storyLines(s, area.W-2)), 2, below.H-3))
	all := []placed{{r.table, table, widget.Rule}, {r.story, story, widget.Plain}}
	if s.guided && area.H < 21 { // the lesson tells the story, and the plot needs the rows
		table, top = area.CutBottom(5)
		all = []placed{{r.table, table, widget.Rule}}
	}

	left, right := top.CutLeft(paramsWidth(area.W))
	if spare := left.H - r.params.height(); spare >= 5 {
		var problem widget.Rect
		focused := focus == panel(r.problem)
		if focused {
			spare += r.params.height() - 8 // the six sliders stay
		}
		lines := r.problem.lines(s, widget.Size{W: left.W - 2, H: spare - 2}, focused)
		problem, left = left.CutTop(min(spare, len(lines)+2))
		all = append(all, placed{r.problem, problem, widget.Box})
	} else if focus == panel(r.problem) {
		return append(all, placed{r.params, left, widget.Box}, placed{r.problem, right, widget.Box})
	}
	return append(append(all, placed{r.params, left, widget.Box}), r.arrangePlots(s, right, focus)...)
}

// arrangePlots places the map, the error chart and the constraints. Where there
// is room for one plot only, the two take turns.
func (r *runScreen) arrangePlots(s state, area widget.Rect, focus panel) []placed {
	r.chart.alone = false
	if area.W >= 76 && area.H >= 17 {
		side, chart := area.CutRight(area.W * 44 / 100)
		constraints, errors := side.CutBottom(widget.Clamp(len(s.file.Constraints)+2, 3, side.H/2))
		return []placed{{r.chart, chart, widget.Box}, {r.errors, errors, widget.Box}, {r.constraints, constraints, widget.Box}}
	}
	if focus == panel(r.errors) {
		return []placed{{r.errors, area, widget.Box}}
	}
	constraints, plots := area.CutRight(widget.Clamp(constraintsWidth(s), area.W/4, area.W/2))
	all := []placed{{r.constraints, constraints, widget.Box}}
	var errors widget.Rect
	switch {
	case plots.W >= 70:
		errors, plots = plots.CutRight(plots.W / 2)
	case plots.H >= 24:
		errors, plots = plots.CutBottom(plots.H * 2 / 5)
	default:
		r.chart.alone = true
		return append(all, placed{r.chart, plots, widget.Box})
	}
	return append(all, placed{r.chart, plots, widget.Box}, placed{r.errors, errors, widget.Box})
}
