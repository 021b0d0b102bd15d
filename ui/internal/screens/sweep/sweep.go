// Package sweep maps an outcome of the run over two of its parameters.
package sweep

import (
	"context"
	"fmt"
	"io"
	"math"
	"reflect"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func init() {
	view.Register(view.Tab{Key: 5, Name: "sweep", Title: "Sweep", Shows: view.ManyRuns, New: newScreen,
		About:  "cost, error and verdict over two parameters",
		Panels: []string{"map", "parameters", "text"}})
}

type screen struct {
	view.Basic
	sliders view.Sliders
	heat    *heatPanel
	axes    *axesPanel
	reading *panels.Text

	plan  sweep.Plan // as far as the user has chosen it; it has passed its Check
	color sweep.Color

	grid *sweep.Grid // nil until the screen is first shown
	// done is the number of cells at the last beat. Figures follow it and not the
	// grid, so that they are drawn ten times a second and no more.
	done      int
	tally     string
	job       view.Job[int]
	cancelled bool

	// The cursor is on cell (i, j). It moves to the sliders' values when those change.
	i, j int
	at   figure.Point
}

func newScreen(sliders view.Sliders) view.Screen {
	w := &screen{sliders: sliders}
	w.heat, w.axes = &heatPanel{screen: w}, &axesPanel{screen: w}
	w.reading = &panels.Text{Title: "The cell at the cursor", Lines: w.readingLines}
	return w
}

func (w *screen) Panels() []view.Panel { return []view.Panel{w.heat, w.sliders, w.reading} }

func (w *screen) Arrange(s view.State, area widget.Rect) []view.Placed {
	reading, top := panels.CutCaption(s, area, 4)
	left, heat := top.CutLeft(panels.SlidersWidth(area.W))
	axes, left := left.CutTop(axesHeight)
	if reading.H == 0 {
		reading, left = left.CutBottom(left.H / 2)
	}
	return []view.Placed{view.Rule(w.axes, axes), view.Rule(w.sliders, left), view.Rule(w.heat, heat), view.Plain(w.reading, reading)}
}

func (w *screen) Save(v *cmdline.View, _ bool) { v.Sweep, v.Color = w.plan, w.color }

func (w *screen) Restore(v cmdline.View) {
	w.plan, w.color, w.at = v.Sweep, v.Color, figure.Point{}
}

func (w *screen) Work(s view.State, inView bool) tea.Cmd {
	if s.File != nil {
		w.plan = w.plan.Fitting(s.File)
	}
	if !inView {
		w.job.Stop()
		return nil
	}
	w.follow(s)
	grid := w.grid
	if w.job.Running() || w.cancelled || w.done == grid.Size() {
		return nil
	}
	return w.job.Start(func(ctx context.Context, report func(int)) (int, error) {
		err := grid.Fill(ctx, report)
		return grid.Done(), err
	}, func(int) { w.count() }, func(err error) view.Request {
		w.cancelled = true
		return view.Complain(fmt.Errorf("the sweep stopped: %w", err))
	})
}

func (w *screen) count() { w.done, w.tally = w.grid.Done(), w.grid.Tally() }

// follow brings the grid and the cursor in line with the state. Keys call it too,
// since several may come between two frames.
func (w *screen) follow(s view.State) {
	file := s.Setup().File
	if plan := w.plan.Fitting(file).For(s.Params.Method); !w.serves(s, plan) {
		if w.grid == nil || w.grid.Plan != plan || !constants.SameText(w.grid.File, file) {
			w.at = figure.Point{}
			w.heat.plot.Clear()
		}
		w.job.Stop()
		w.grid, w.cancelled = sweep.New(file, s.Params, plan), false
		w.count()
	}
	if at := (figure.Point{X: w.grid.X.Get(file, s.Params), Y: w.grid.Y.Get(file, s.Params)}); at != w.at {
		w.at = at
		w.i, w.j = plots.Axes(w.grid).Cell(at)
	}
}

// Pointed returns the set-up of the cell at the cursor, or the sliders' if the text cannot be read with its constants.
func (w *screen) Pointed(s view.State) compare.Setup {
	w.follow(s)
	file, params, err := w.grid.Setup(w.i, w.j)
	if err != nil {
		return s.Setup()
	}
	return compare.Setup{File: file, Params: params}
}

// serves reports whether the grid is the one for the state, whose swept values do not matter.
func (w *screen) serves(s view.State, plan sweep.Plan) bool {
	if w.grid == nil || !constants.Same(w.grid.File, s.Setup().File, plan.X.Constant, plan.Y.Constant) || w.grid.Plan != plan {
		return false
	}
	return reflect.DeepEqual(w.grid.Params(0, 0), plan.With(s.Params, plan.X.From, plan.Y.From))
}

func (w *screen) Progress(s view.State, room int) string {
	if !w.job.Running() || w.job.Beats < 2 {
		return ""
	}
	th, size := s.Theme, w.grid.Size()
	count := fmt.Sprintf("  %*d of %d runs  ", len(fmt.Sprint(size)), w.done, size) + view.KeyHint(th, "esc", "cancels")
	length := min(room-widget.Width(count), 60)
	full := length * w.done / size
	return th.Accent.Render(widget.Repeat("█", full)) + th.Faint.Render(widget.Repeat("░", length-full)) + count
}

func (w *screen) Controls() []view.Action {
	return view.CancelKeys(w.job.Running(), w.cancelled, func(cancelled bool) {
		w.job.Stop()
		w.cancelled = cancelled
		w.count()
	})
}

// readingLines tells of the cell at the cursor, and then of the whole sweep.
func (w *screen) readingLines(s view.State, width int) []string {
	g, th := w.grid, s.Theme
	if g == nil {
		return nil
	}
	lines := widget.Wrap(th, th.Text, w.place()+": "+w.outcome()+".", width)
	if w.cancelled {
		return append(lines, th.Warning.Render(fmt.Sprintf("The sweep was cancelled at %d of %d runs.", w.done, g.Size())))
	} else if remarks := g.Remarks(w.color); remarks != nil {
		return append(lines, widget.Wrap(th, th.Warning, strings.Join(remarks, " "), width)...)
	}
	return append(lines, widget.Wrap(th, th.Muted, "In all: "+w.tally+".", width)...)
}

// place names the cell at the cursor.
func (w *screen) place() string {
	g := w.grid
	return panels.Equation(g.X.Parameter().Symbol, "=", g.Xs[w.i]) + ", " + panels.Equation(g.Y.Parameter().Symbol, "=", g.Ys[w.j])
}

func (w *screen) outcome() string {
	g := w.grid
	c := g.At(w.i, w.j)
	switch {
	case c == nil:
		return "not solved yet"
	case c.Outer == 0:
		return strings.TrimSuffix(c.Message, ".")
	}
	text := fmt.Sprintf("%s after %s and %s, with ", c.Status, widget.Count(c.Outer, "iteration"), widget.Count(c.Evaluations, "evaluation"))
	if g.KnowsOptimum() && w.color != sweep.Value {
		text += panels.Equation("|f−f*|", "=", math.Abs(c.F-c.Optimum))
	} else {
		text += "f" + widget.Tie + "=" + widget.Tie + number.Short(c.F, 10)
	}
	text += " and " + panels.Equation("violation", "=", c.Violation)
	if params := g.Params(w.i, w.j); params.Method == solver.Smoothed {
		text += ". Final " + panels.Equation("bound", "=", c.Bound) + "; " + panels.Equation("N·η^v", "=", params.BoundFactor())
	}
	return text
}

func (w *screen) Handouts(view.State) []view.Handout {
	grid, color := w.grid, w.color
	if grid == nil || grid.Done() < grid.Size() {
		return nil
	}
	return []view.Handout{
		view.TableHandout("The cells of the sweep", "sweep", func(_ context.Context, out io.Writer, format report.Format) error {
			return report.WriteSweep(out, format, grid, color)
		}),
		view.FigureHandout("The heat map", "sweep", func(context.Context) (paint.Page, error) { return slides.Sweep(grid, color), nil }),
	}
}
