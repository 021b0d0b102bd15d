// Package run shows the run: its map beside the sliders and the constraints, above
// the table of iterations and a sentence on the selected one.
package run

import (
	"context"
	"io"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func init() {
	view.Register(view.Tab{Key: 1, Name: "run", Title: "Run", New: newScreen,
		About:  "Algorithm 2.1, one outer iteration at a time",
		Panels: []string{"parameters", "map", "errors", "constraints", "table", "text", "problem", "multipliers", "line"}})
}

type screen struct {
	view.Basic
	sliders     view.Sliders
	chart       *mapPanel
	errors      *chartPanel
	multipliers *chartPanel
	line        *chartPanel
	constraints *constraintsPanel
	table       *tablePanel
	story       *panels.Text
	problem     *panels.Problem

	debugger debugger
}

func newScreen(sliders view.Sliders) view.Screen {
	r := &screen{sliders: sliders, constraints: &constraintsPanel{}, table: &tablePanel{}, problem: &panels.Problem{}}
	r.chart, r.story = &mapPanel{screen: r}, &panels.Text{Title: "This step", Lines: r.sentence}
	r.errors = &chartPanel{screen: r, name: "errors", outer: plots.Errors, inner: plots.Inside.Progress}
	r.multipliers = &chartPanel{screen: r, name: "multipliers", outer: plots.Multipliers}
	r.line = &chartPanel{screen: r, name: "φ along the step", inner: plots.Inside.Line}
	return r
}

// sentence says what to look at in the picture on show.
func (r *screen) sentence(s view.State, w int) []string {
	switch halt := r.debugger.halt(s); {
	case s.Focus == r.multipliers:
		return widget.Wrap(s.Theme, s.Theme.Text, plots.MultipliersCaption(s.Plotted().UpTo(s.Reach)), w)
	case halt.trace != nil:
		return insideLines(s, halt.inside(), w)
	case r.chart.forces && s.Focus != r.errors && (s.K >= 0 || !s.Finished()):
		return widget.Wrap(s.Theme, s.Theme.Text, plots.ForcesCaption(s.Plotted()), w)
	case r.chart.look.Basins && s.Focus != r.errors:
		return widget.Wrap(s.Theme, s.Theme.Text, plots.BasinsCaption(s.Plotted()), w)
	}
	return storyLines(s, w)
}

func (r *screen) Work(s view.State, inView bool) tea.Cmd { return r.debugger.work(s, inView) }

func (r *screen) Panels() []view.Panel {
	return []view.Panel{r.sliders, r.chart, r.errors, r.constraints, r.table, r.story, r.problem, r.multipliers, r.line}
}

func (r *screen) Handouts(s view.State) []view.Handout {
	look, columns := r.chart.look, r.table.columns
	look.Cursor = nil
	handouts := []view.Handout{
		view.TableHandout("The table of iterations", "run", func(ctx context.Context, w io.Writer, format report.Format) error {
			run, took, err := s.SolveShown(ctx)
			if err != nil {
				return err
			}
			return report.WriteRun(w, format, s.File, run, took, columns)
		}),
		view.FigureHandout("The map", "map", func(ctx context.Context) (paint.Page, error) { return slides.Map(ctx, s.File, s.Plotted(), look) }),
		view.FigureHandout("The error chart", "errors", func(context.Context) (paint.Page, error) { return slides.Errors(s.File, s.Plotted()), nil }),
		view.FigureHandout("The multipliers over k", "multipliers", func(context.Context) (paint.Page, error) { return slides.Multipliers(s.File, s.Plotted()), nil }),
	}
	// What the map shows in place of the iterates comes first.
	if halt := r.debugger.halt(s); halt.trace != nil {
		return slices.Insert(handouts, 0, view.FigureHandout("The inner step", "inner", func(ctx context.Context) (paint.Page, error) {
			return slides.Inner(ctx, s.File, halt.inside(), look)
		}))
	} else if r.chart.forces {
		return slices.Insert(handouts, 0, view.FigureHandout("The forces", "forces", func(ctx context.Context) (paint.Page, error) {
			return slides.Forces(ctx, s.File, s.Plotted(), look)
		}))
	}
	return handouts
}

func (r *screen) Save(v *cmdline.View, _ bool) {
	v.SetMap(r.chart.look)
	v.Columns = r.table.columns
	if v.Forces = r.chart.forces; r.debugger.on {
		step := r.debugger.j
		v.InnerStep = &step
	}
}

func (r *screen) Restore(v cmdline.View) {
	r.chart.look, r.chart.forces, r.table.columns = v.Map(), v.Forces, v.Columns
	if r.debugger.on = v.InnerStep != nil; r.debugger.on {
		r.debugger.k, r.debugger.j = unknown, *v.InnerStep
	}
}

func (r *screen) Forget() {
	r.chart.look = plots.View{Layer: r.chart.look.Layer}
	r.chart.plot.Clear()
	r.debugger.on = false
	r.debugger.forget()
}
