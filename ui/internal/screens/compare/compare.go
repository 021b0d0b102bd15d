// Package compare overlays several runs on the problem, above a table that is also their legend.
package compare

import (
	"context"
	"fmt"
	"io"
	"reflect"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func init() {
	view.Register(view.Tab{Key: 4, Name: "compare", Title: "Compare", Shows: view.ManyRuns, New: newScreen,
		About:  "all methods on this problem, or the runs pinned with c",
		Panels: []string{"table", "parameters", "paths", "errors", "text"}})
}

type screen struct {
	view.Basic
	sliders view.Sliders
	table   *rivalsPanel
	paths   *pathsPanel
	errors  *curvesPanel
	verdict *panels.Text

	// asked is what the state calls for, and shown what is on screen. Shown lags
	// by at most a beat, so that a slider does not make the screen flicker.
	asked, shown *comparison
	selected     int
	job          view.Job[[]compare.Entry]
	cancelled    bool
}

// A comparison never changes, so its address tells whether a figure is up to date.
type comparison struct {
	file    *nlp.File
	entries []compare.Entry
	// pins is the number of entries that are pins, or 0 if they are the methods.
	pins int
}

func (c *comparison) complete() bool { return compare.Finished(c.entries) == len(c.entries) }

func newScreen(sliders view.Sliders) view.Screen {
	c := &screen{sliders: sliders, asked: &comparison{}, shown: &comparison{}}
	c.table, c.paths, c.errors = &rivalsPanel{screen: c}, &pathsPanel{screen: c}, &curvesPanel{screen: c}
	c.verdict = &panels.Text{Title: "The selected run", Lines: c.verdictLines}
	return c
}

func (c *screen) Panels() []view.Panel {
	return []view.Panel{c.table, c.sliders, c.paths, c.errors, c.verdict}
}

func (c *screen) Arrange(s view.State, area widget.Rect) []view.Placed {
	const leastPlot = 8
	var all []view.Placed
	rows, frame := max(len(c.shown.entries), 2)+1, widget.Plain
	if area.H >= rows+16 {
		rows, frame = rows+1, widget.Rule
	}
	if lines := min(area.H-leastPlot-rows, 2+area.H/30); lines >= 2 {
		var verdict widget.Rect
		verdict, area = area.CutBottom(lines)
		all = append(all, view.Plain(c.verdict, verdict))
	}
	table, top := area.CutBottom(min(rows, area.H-leastPlot))
	all = append(all, view.Placed{Panel: c.table, Rect: table, Frame: frame})
	if roomy := top.W >= 110; roomy || s.Focus == c.sliders {
		var left widget.Rect
		left, top = top.CutLeft(panels.SlidersWidth(top.W))
		if all = append(all, view.Box(c.sliders, left)); !roomy {
			return append(all, view.Box(c.errors, top))
		}
	}
	paths, errors := top.CutLeft(top.W * 46 / 100)
	return append(all, view.Box(c.paths, paths), view.Box(c.errors, errors))
}

func (c *screen) Work(s view.State, inView bool) tea.Cmd {
	if !inView {
		c.job.Stop()
		return nil
	}
	c.ask(s)
	if c.job.Running() || c.cancelled {
		return nil
	}
	if c.asked.complete() {
		c.show(c.asked.entries)
		return nil
	}
	problem, entries := s.File.Problem, c.asked.entries
	return c.job.Start(func(ctx context.Context, report func([]compare.Entry)) ([]compare.Entry, error) {
		report(entries)
		return compare.Solve(ctx, problem, entries, report)
	}, c.show, func(err error) view.Request {
		c.cancelled = true
		c.show(c.asked.entries)
		return view.Complain(fmt.Errorf("the comparison stopped: %w", err))
	})
}

// ask notes what the state calls for, and keeps the runs that are still of use.
func (c *screen) ask(s view.State) {
	next, old := &comparison{file: s.File, entries: s.Rivals()}, c.asked
	if s.ComparesPins() {
		next.pins = len(s.Pins)
	}
	same := func(a, b compare.Entry) bool { return reflect.DeepEqual(a.Params, b.Params) }
	if next.file == old.file && next.pins == old.pins && slices.EqualFunc(next.entries, old.entries, same) {
		return
	}
	for i, e := range next.entries {
		if at := slices.IndexFunc(old.entries, func(known compare.Entry) bool { return same(known, e) }); at >= 0 && next.file == old.file {
			next.entries[i].Result = old.entries[at].Result
		}
	}
	c.job.Stop()
	c.asked, c.cancelled = next, false
	if (next.pins == 0) != (old.pins == 0) {
		c.selected = 0
	}
	if next.file != old.file || next.pins != old.pins { // the old rows would mislead
		c.show(next.entries)
	}
}

// show puts the asked runs on screen, as far as they have got.
func (c *screen) show(entries []compare.Entry) {
	if compare.Finished(entries) != compare.Finished(c.asked.entries) {
		c.asked = &comparison{c.asked.file, entries, c.asked.pins}
	}
	c.shown, c.selected = c.asked, widget.Clamp(c.selected, 0, len(entries)-1)
}

func (c *screen) Methods(s session.State) []solver.Method {
	if s.ComparesPins() {
		return c.Basic.Methods(s)
	}
	return solver.Methods()
}

func (c *screen) Progress(s view.State, _ int) string {
	done := fmt.Sprintf("%d of %d runs", compare.Finished(c.asked.entries), len(c.asked.entries))
	if c.job.Slow() {
		return fmt.Sprintf("%s  %s are solved.  %s", s.Theme.Accent.Render(c.job.Progress(s.Theme.ASCII)), done, view.KeyHint(s.Theme, "esc", "cancels"))
	}
	return ""
}

func (c *screen) Controls() []view.Action {
	return view.CancelKeys(c.job.Running(), c.cancelled, func(cancelled bool) {
		c.job.Stop()
		c.cancelled = cancelled
		c.show(c.asked.entries)
	})
}

// verdictLines tells of the selected run.
func (c *screen) verdictLines(s view.State, w int) []string {
	if len(c.shown.entries) == 0 {
		return nil
	}
	th, e := s.Theme, c.shown.entries[c.selected]
	text := e.Params.Method.Summary()
	switch {
	case e.Run != nil && e.Run.Status != solver.Converged:
		text = e.Run.Message
	case c.shown.pins > 0:
		text = panels.DescribeParams(e.Params) + "."
	}
	if c.shown.pins > 0 && c.selected >= c.shown.pins {
		text += " It follows the sliders; c pins it."
	}
	return widget.Hang(th, seriesMark(th, c.selected)+" ", th.Text, text, w)
}

func (c *screen) Handouts(view.State) []view.Handout {
	shown, look := c.shown, c.paths.look
	if shown == nil || !shown.complete() {
		return nil
	}
	return []view.Handout{
		view.TableHandout("The table of runs", "compare", func(_ context.Context, w io.Writer, format report.Format) error {
			return report.WriteComparison(w, format, shown.file, shown.entries)
		}),
		view.FigureHandout("The paths and the errors", "compare", func(ctx context.Context) (paint.Page, error) {
			return slides.Comparison(ctx, shown.file, shown.entries, look)
		}),
	}
}
