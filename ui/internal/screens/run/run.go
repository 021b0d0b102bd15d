// Package run shows the run: sliders, plots and constraints above, and the table
// of iterations and a sentence on the selected one below.
package run

import (
	"context"
	"io"

	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func init() {
	view.Register(view.Tab{Key: 1, Name: "run", Title: "Run", New: newScreen,
		About:  "Algorithm 2.1, one outer iteration at a time",
		Panels: []string{"parameters", "map", "errors", "constraints", "table", "text", "problem"}})
}

type screen struct {
	view.Basic
	sliders     view.Sliders
	chart       *mapPanel
	errors      *errorPanel
	constraints *constraintsPanel
	table       *tablePanel
	story       *panels.Text
	problem     *panels.Problem
}

func newScreen(sliders view.Sliders) view.Screen {
	return &screen{
		sliders: sliders, chart: &mapPanel{}, errors: &errorPanel{}, constraints: &constraintsPanel{}, table: &tablePanel{},
		story:   &panels.Text{Title: "This step", Lines: storyLines},
		problem: &panels.Problem{},
	}
}

func (r *screen) Panels() []view.Panel {
	return []view.Panel{r.sliders, r.chart, r.errors, r.constraints, r.table, r.story, r.problem}
}

func (r *screen) Arrange(s view.State, area widget.Rect) []view.Placed {
	// The story borrows from the table, so that the plots never jump.
	below, top := area.CutBottom(widget.Clamp(area.H*38/100+1, 6, max(8, area.H/4+3)))
	story, table := below.CutBottom(widget.Clamp(len(storyLines(s, area.W-2)), 2, below.H-3))
	all := []view.Placed{view.Rule(r.table, table), view.Plain(r.story, story)}
	if s.Guided && area.H < 21 { // the lesson tells the story, and the plot needs the rows
		table, top = area.CutBottom(5)
		all = []view.Placed{view.Rule(r.table, table)}
	}

	left, right := top.CutLeft(panels.SlidersWidth(area.W))
	if spare := left.H - r.sliders.Height(s); spare >= 5 {
		var problem widget.Rect
		focused := s.Focus == r.problem
		if focused {
			spare += r.sliders.Height(s) - 8 // the six sliders stay
		}
		lines := r.problem.Lines(s, widget.Size{W: left.W - 2, H: spare - 2}, focused)
		problem, left = left.CutTop(min(spare, len(lines)+2))
		all = append(all, view.Box(r.problem, problem))
	} else if s.Focus == r.problem {
		return append(all, view.Box(r.sliders, left), view.Box(r.problem, right))
	}
	return append(append(all, view.Box(r.sliders, left)), r.arrangePlots(s, right)...)
}

// arrangePlots places the map, the error chart and the constraints. Where there
// is room for one plot only, the two take turns.
func (r *screen) arrangePlots(s view.State, area widget.Rect) []view.Placed {
	r.chart.alone = false
	if area.W >= 76 && area.H >= 17 {
		side, chart := area.CutRight(area.W * 44 / 100)
		constraints, errors := side.CutBottom(widget.Clamp(len(s.File.Constraints)+2, 3, side.H/2))
		return []view.Placed{view.Box(r.chart, chart), view.Box(r.errors, errors), view.Box(r.constraints, constraints)}
	}
	if s.Focus == r.errors {
		return []view.Placed{view.Box(r.errors, area)}
	}
	constraints, plots := area.CutRight(widget.Clamp(constraintsWidth(s), area.W/4, area.W/2))
	all := []view.Placed{view.Box(r.constraints, constraints)}
	var errors widget.Rect
	switch {
	case plots.W >= 70:
		errors, plots = plots.CutRight(plots.W / 2)
	case plots.H >= 24:
		errors, plots = plots.CutBottom(plots.H * 2 / 5)
	default:
		r.chart.alone = true
		return append(all, view.Box(r.chart, plots))
	}
	return append(all, view.Box(r.chart, plots), view.Box(r.errors, errors))
}

func (r *screen) Handouts(s view.State) []view.Handout {
	look := r.chart.look
	look.Cursor = nil
	return []view.Handout{
		view.TableHandout("The table of iterations", "run", func(ctx context.Context, w io.Writer, format report.Format) error {
			run, took, err := s.SolveShown(ctx)
			if err != nil {
				return err
			}
			return report.WriteRun(w, format, s.File, run, took)
		}),
		view.FigureHandout("The map", "map", func(ctx context.Context) (paint.Page, error) { return slides.Map(ctx, s.File, s.Plotted(), look) }),
		view.FigureHandout("The error chart", "errors", func(context.Context) (paint.Page, error) { return slides.Errors(s.File, s.Plotted()), nil }),
	}
}

func (r *screen) Save(v *cmdline.View, _ bool) {
	look := r.chart.look
	v.Layer, v.Across, v.Up, v.Follow = look.Layer, look.Across, look.Up, look.Focused()
	v.Window = look.Window()
}

func (r *screen) Restore(v cmdline.View) { r.chart.look = v.Map() }

func (r *screen) Forget() {
	r.chart.look = plots.View{Layer: r.chart.look.Layer}
	r.chart.plot.Clear()
}
