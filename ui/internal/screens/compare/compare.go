// Package compare overlays several runs on the problem, above a table that is also their legend.
package compare

import (
	"context"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func init() {
	view.Register(view.Tab{Key: 4, Name: "compare", Title: "Compare", Shows: view.ManyRuns, New: newScreen,
		About:  "several methods on this problem, or the runs pinned with c",
		Panels: []string{"table", "parameters", "paths", "errors", "text"}})
}

type screen struct {
	view.Basic
	sliders view.Sliders
	table   *rivalsPanel
	paths   *pathsPanel
	errors  *curvesPanel
	verdict *panels.Text
	// front is the picture on show where only one has room. short is set while the table has few columns.
	front int
	short bool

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

// Arrange puts the table below the pictures, or in short beside them where they need its rows.
func (c *screen) Arrange(s view.State, area widget.Rect) []view.Placed {
	rows := max(len(c.shown.entries), 2) + 1
	spare := area.H - rows - panels.PictureHeight
	table, frame := view.Placed{Panel: c.table, Frame: widget.Rule}, widget.Rule
	switch c.short = spare < -1; {
	case spare > 0:
		table.Rect, area = area.CutBottom(rows + 1)
	case !c.short:
		table.Rect, area = area.CutBottom(rows)
		if table.Frame = widget.Plain; spare < 0 {
			frame = widget.Plain
		}
	}
	left, right := area.CutLeft(panels.SlidersWidth(area.W))
	if c.short {
		table.Rect, left = left.CutTop(min(rows+1, left.H-5))
	}

	all := []view.Placed{table}
	views := []view.Panel{c.paths, c.errors}
	if i := slices.Index(views, s.Focus); i >= 0 {
		c.front = i
	}
	if right.W >= 86 {
		paths, errors := right.CutLeft(max(panels.PictureWidth, right.W/2))
		all = append(all, view.Placed{Panel: c.paths, Rect: paths, Frame: frame}, view.Placed{Panel: c.errors, Rect: errors, Frame: frame})
	} else {
		all = append(all, view.Placed{Panel: views[c.front], Rect: right, Frame: frame})
	}
	// The sliders give way to a long verdict on a run in trouble, and the headline then stands in for them.
	least, _ := c.sliders.Height(s)
	switch need := len(c.verdictLines(s, left.W-2)) + 1; {
	case left.H >= least+need:
		sliders, verdict := panels.CutSliders(s, c.sliders, left, max(need, 8))
		return append(all, sliders, view.Rule(c.verdict, verdict))
	case s.Focus == c.sliders || s.Focus != c.verdict && !c.short && !c.troubled():
		return append(all, view.Rule(c.sliders, left))
	}
	return append(all, view.Rule(c.verdict, left))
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
	entries := c.asked.entries
	return c.job.Start(func(ctx context.Context, report func([]compare.Entry)) ([]compare.Entry, error) {
		report(entries)
		return compare.Solve(ctx, entries, report)
	}, c.show, func(err error) view.Request {
		c.cancelled = true
		c.show(c.asked.entries)
		return view.Complain(fmt.Errorf("the comparison stopped: %w", err))
	})
}

// ask notes what the state calls for, and keeps the runs that are still of use.
func (c *screen) ask(s view.State) {
	next, old := &comparison{file: s.Setup().File, entries: s.Rivals()}, c.asked
	if s.ComparesPins() {
		next.pins = len(s.Pins)
	}
	same := func(a, b compare.Entry) bool {
		return constants.Same(a.File, b.File) && reflect.DeepEqual(a.Params, b.Params)
	}
	if constants.Same(next.file, old.file) && next.pins == old.pins && slices.EqualFunc(next.entries, old.entries, same) {
		return
	}
	for i, e := range next.entries {
		if at := slices.IndexFunc(old.entries, func(known compare.Entry) bool { return same(known, e) }); at >= 0 {
			next.entries[i].Result = old.entries[at].Result
		}
	}
	c.job.Stop()
	c.asked, c.cancelled = next, false
	if (next.pins == 0) != (old.pins == 0) {
		c.selected = 0
	}
	if !constants.SameText(next.file, old.file) || next.pins != old.pins || len(next.entries) != len(old.entries) { // the old rows would mislead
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
	return s.Compared()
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

// troubled reports whether the selected run has ended without converging.
func (c *screen) troubled() bool {
	entries := c.shown.entries
	return len(entries) > 0 && entries[c.selected].Run != nil && entries[c.selected].Run.Status != solver.Converged
}

// verdictLines tells of the selected run.
func (c *screen) verdictLines(s view.State, w int) []string {
	if len(c.shown.entries) == 0 {
		return nil
	}
	th, e := s.Theme, c.shown.entries[c.selected]
	text := e.Params.Method.Summary()
	switch {
	case c.troubled():
		text = e.Run.Message
	case c.shown.pins > 0:
		text = panels.DescribeParams(e.Params) + "."
	}
	if c.shown.pins > 0 && c.selected >= c.shown.pins {
		text += " It follows the sliders; c pins it."
	}
	lines := widget.Wrap(th, th.Text, text, w-1)
	if c.short && e.Run != nil && e.Applies() {
		texts := c.shown.texts(th, 1)
		numbers := []string{e.Verdict()}
		for j, title := range texts[0][1 : len(texts[0])-1] {
			numbers = append(numbers, strings.ReplaceAll(title+" "+texts[c.selected+1][j+1], " ", widget.Tie))
		}
		lines = append(widget.Wrap(th, th.Title, strings.Join(numbers, ", "), w-1), lines...)
	}
	return widget.Padded(lines)
}

func (c *screen) Handouts(view.State) []view.Handout {
	shown, look, front := c.shown, c.paths.look, slides.Panels("compare")[c.front]
	if shown == nil || !shown.complete() {
		return nil
	}
	return []view.Handout{
		view.TableHandout("The table of runs", "compare", func(_ context.Context, w io.Writer, format report.Format) error {
			return report.WriteComparison(w, format, shown.file, shown.entries)
		}),
		view.FigureHandout("The paths and the errors", "compare", func(ctx context.Context) (paint.Page, error) {
			return slides.Comparison(ctx, shown.file, shown.entries, look, "")
		}),
		view.FigureHandout("The "+front+" alone", front, func(ctx context.Context) (paint.Page, error) {
			return slides.Comparison(ctx, shown.file, shown.entries, look, front)
		}),
	}
}
