// Package run shows the run: its map beside the sliders and the constraints, above
// the table of iterations and a sentence on the selected one.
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
