package ui

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// sweepScreen maps an outcome of the run over two of its parameters.
type sweepScreen struct {
	params  *paramsPanel
	heat    *heatPanel
	axes    *axesPanel
	reading *textPanel

	plan  sweep.Plan // as far as the user has chosen it; it has passed its Check
	color sweep.Color

	grid *sweep.Grid // nil until the screen is first shown
	// done is the number of cells at the last beat. Figures follow it and not the
	// grid, so that they are drawn ten times a second and no more.
	done      int
	tally     string
	job       job[int]
	cancelled bool

	// The cursor is on cell (i, j). It moves to the sliders' values when those change.
	i, j    int
	sliders figure.Point
}

func newSweepScreen(params *paramsPanel) screen {
	w := &sweepScreen{params: params}
	w.heat, w.axes = &heatPanel{screen: w}, &axesPanel{screen: w}
	w.reading = &textPanel{title: "The cell at the cursor", lines: w.readingLines}
	return w
}

func (w *sweepScreen) panels() []panel { return []panel{w.heat, w.params, w.reading} }

func (w *sweepScreen) arrange(_ state, area widget.Rect, _ panel) []placed {
	reading, top := area.CutBottom(widget.Clamp(area.H/6, 2, 3))
	left, heat := top.CutLeft(paramsWidth(area.W))
	axes, params := left.CutTop(axesHeight)
	return []placed{{w.axes, axes, widget.Box}, {w.params, params, widget.Box}, {w.heat, heat, widget.Box}, {w.reading, reading, widget.Plain}}
}

func (w *sweepScreen) save(v *cmdline.View) { v.Sweep, v.Color = w.plan, w.color }

func (w *sweepScreen) restore(v cmdline.View) {
	w.plan, w.color, w.sliders = v.Sweep, v.Color, figure.Point{}
}

func (w *sweepScreen) survey(s state, inView bool) tea.Cmd {
	if !inView {
		w.job.stop()
		return nil
	}
	w.follow(s)
	grid := w.grid
	if w.job.running() || w.cancelled || w.done == grid.Size() {
		return nil
	}
	return w.job.start(func(ctx context.Context, report func(int)) (int, error) {
		err := grid.Fill(ctx, report)
		return grid.Done(), err
	}, func(int) request {
		w.count()
		return nil
	}, func(err error) request {
		w.cancelled = true
		return complain(fmt.Errorf("the sweep stopped: %w", err))
	})
}

func (w *sweepScreen) count() { w.done, w.tally = w.grid.Done(), w.grid.Tally() }

// follow brings the grid and the cursor in line with the state. Keys call it too,
// since several may come between two frames.
func (w *sweepScreen) follow(s state) {
	if plan := w.plan.For(s.params.Method); !w.serves(s, plan) {
		if w.grid == nil || w.grid.Plan != plan || w.grid.File != s.file {
			w.sliders = figure.Point{}
			w.heat.plot.clear()
		}
		w.job.stop()
		w.grid, w.cancelled = sweep.New(s.file, s.params, plan), false
		w.count()
	}
	if at := (figure.Point{X: w.grid.X.Parameter().Get(s.params), Y: w.grid.Y.Parameter().Get(s.params)}); at != w.sliders {
		w.sliders = at
		w.i, w.j = plots.Axes(w.grid).Cell(at)
	}
}

// pointed returns the parameters of the cell at the cursor.
func (w *sweepScreen) pointed(s state) solver.Params {
	w.follow(s)
	return w.grid.Params(w.i, w.j)
}

// serves reports whether the grid is the one for the state, whose swept values do not matter.
func (w *sweepScreen) serves(s state, plan sweep.Plan) bool {
	if w.grid == nil || w.grid.File != s.file || w.grid.Plan != plan {
		return false
	}
	return reflect.DeepEqual(w.grid.Params(0, 0), plan.With(s.params, plan.X.From, plan.Y.From))
}

func (w *sweepScreen) progress(s state, room int) string {
	if !w.job.running() || w.job.beats < 2 {
		return ""
	}
	th, size := s.theme, w.grid.Size()
	count := fmt.Sprintf("  %*d of %d runs  ", len(fmt.Sprint(size)), w.done, size) + keyHint(th, "esc", "cancels")
	length := min(room-widget.Width(count), 60)
	full := length * w.done / size
	return th.Accent.Render(widget.Repeat("█", full)) + th.Faint.Render(widget.Repeat("░", length-full)) + count
}

func (w *sweepScreen) controls() []action {
	return surveyActions(w.job.running(), w.cancelled, func(cancelled bool) {
		w.job.stop()
		w.cancelled = cancelled
		w.count()
	})
}

// readingLines tells of the cell at the cursor, and then of the whole sweep.
func (w *sweepScreen) readingLines(s state, width int) []string {
	g, th := w.grid, s.theme
	if g == nil {
		return nil
	}
	lines := widget.Wrap(th, th.Text, w.place()+": "+w.outcome()+".", width)
	if remarks := g.Remarks(w.color); remarks != nil {
		return append(lines, widget.Wrap(th, th.Warning, strings.Join(remarks, " "), width)...)
	}
	return lines
}

// place names the cell at the cursor.
func (w *sweepScreen) place() string {
	g := w.grid
	return equation(g.X.Parameter().Symbol, "=", g.Xs[w.i]) + ", " + equation(g.Y.Parameter().Symbol, "=", g.Ys[w.j])
}

func (w *sweepScreen) outcome() string {
	g := w.grid
	c := g.At(w.i, w.j)
	switch {
	case c == nil:
		return "not solved yet"
	case c.Outer == 0:
		return strings.TrimSuffix(c.Message, ".")
	}
	text := fmt.Sprintf("%s after %s and %s, with ", c.Status, widget.Count(c.Outer, "iteration"), widget.Count(c.Evaluations, "evaluation"))
	if optimum := g.File.Optimum; optimum != nil {
		text += equation("|f−f*|", "=", math.Abs(c.F-optimum.F))
	} else {
		text += tied("f = " + number.Short(c.F, 10))
	}
	text += " and " + equation("violation", "=", c.Violation)
	if params := g.Params(w.i, w.j); params.Method == solver.Smoothed {
		text += ". Final " + equation("bound", "=", c.Bound) + "; " + equation("N·η^v", "=", params.BoundFactor())
	}
	return text
}
