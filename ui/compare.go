package ui

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// compareScreen overlays several runs on the problem, above a table that is also their legend.
type compareScreen struct {
	params  *paramsPanel
	table   *rivalsPanel
	paths   *pathsPanel
	errors  *curvesPanel
	verdict *textPanel

	// asked is what the state calls for, and shown what is on screen. Shown lags
	// by at most a beat, so that a slider does not make the screen flicker.
	asked, shown *comparison
	selected     int
	job          job[[]compare.Entry]
	cancelled    bool
	inView       bool
}

// A comparison never changes, so its address tells whether a figure is up to date.
type comparison struct {
	file    *nlp.File
	entries []compare.Entry
	// pins is the number of entries that are pins, or 0 if they are the methods.
	pins int
}

func (c *comparison) complete() bool { return compare.Finished(c.entries) == len(c.entries) }

func newCompareScreen(params *paramsPanel) screen {
	c := &compareScreen{params: params, asked: &comparison{}, shown: &comparison{}}
	c.table, c.paths, c.errors = &rivalsPanel{screen: c}, &pathsPanel{screen: c}, &curvesPanel{screen: c}
	c.verdict = &textPanel{title: "The selected run", lines: c.verdictLines}
	return c
}

func (c *compareScreen) panels() []panel {
	return []panel{c.table, c.params, c.paths, c.errors, c.verdict}
}

func (c *compareScreen) arrange(_ state, area widget.Rect, focus panel) []placed {
	const leastPlot = 8
	var all []placed
	rows, frame := max(len(c.shown.entries), 2)+1, widget.Plain
	if area.H >= rows+16 {
		rows, frame = rows+1, widget.Rule
	}
	if lines := min(area.H-leastPlot-rows, 2+area.H/30); lines >= 2 {
		var verdict widget.Rect
		verdict, area = area.CutBottom(lines)
		all = append(all, placed{c.verdict, verdict, widget.Plain})
	}
	table, top := area.CutBottom(min(rows, area.H-leastPlot))
	all = append(all, placed{c.table, table, frame})
	if roomy := top.W >= 110; roomy || focus == panel(c.params) {
		var left widget.Rect
		left, top = top.CutLeft(paramsWidth(top.W))
		if all = append(all, placed{c.params, left, widget.Box}); !roomy {
			return append(all, placed{c.errors, top, widget.Box})
		}
	}
	paths, errors := top.CutLeft(top.W * 46 / 100)
	return append(all, placed{c.paths, paths, widget.Box}, placed{c.errors, errors, widget.Box})
}

func (c *compareScreen) survey(s state, inView bool) tea.Cmd {
	if c.inView = inView; !inView {
		c.job.stop()
		return nil
	}
	c.ask(s)
	if c.job.running() || c.cancelled {
		return nil
	}
	if c.asked.complete() {
		c.show(c.asked.entries)
		return nil
	}
	problem, entries := s.file.Problem, c.asked.entries
	return c.job.start(func(ctx context.Context, report func([]compare.Entry)) ([]compare.Entry, error) {
		report(entries)
		return compare.Solve(ctx, problem, entries, report)
	}, c.show, func(err error) request {
		c.cancelled = true
		return inOrder(c.show(c.asked.entries), complain(fmt.Errorf("the comparison stopped: %w", err)))
	})
}

// ask notes what the state calls for, and keeps the runs that are still of use.
func (c *compareScreen) ask(s state) {
	next, old := &comparison{file: s.file, entries: s.rivals()}, c.asked
	if s.comparesPins() {
		next.pins = len(s.pins)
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
	c.job.stop()
	c.asked, c.cancelled = next, false
	if (next.pins == 0) != (old.pins == 0) {
		c.selected = 0
	}
	if next.file != old.file || next.pins != old.pins { // the old rows would mislead
		c.show(next.entries)
	}
}

// show puts the asked runs on screen, as far as they have got.
func (c *compareScreen) show(entries []compare.Entry) request {
	if compare.Finished(entries) != compare.Finished(c.asked.entries) {
		c.asked = &comparison{c.asked.file, entries, c.asked.pins}
	}
	c.shown, c.selected = c.asked, widget.Clamp(c.selected, 0, len(entries)-1)
	return nil
}

func (c *compareScreen) progress(s state, _ int) string {
	done := fmt.Sprintf("%d of %d runs", compare.Finished(c.asked.entries), len(c.asked.entries))
	if c.job.slow() {
		return fmt.Sprintf("%s  %s are solved.  %s", s.theme.Accent.Render(c.job.progress(s.theme.ASCII)), done, keyHint(s.theme, "esc", "cancels"))
	}
	return ""
}

func (c *compareScreen) controls() []action {
	return surveyActions(c.job.running(), c.cancelled, func(cancelled bool) {
		c.job.stop()
		c.cancelled = cancelled
		c.show(c.asked.entries)
	})
}

// verdictLines tells of the selected run.
func (c *compareScreen) verdictLines(s state, w int) []string {
	if len(c.shown.entries) == 0 {
		return nil
	}
	th, e := s.theme, c.shown.entries[c.selected]
	text := e.Params.Method.Summary()
	switch {
	case e.Run != nil && e.Run.Status != solver.Converged:
		text = e.Run.Message
	case c.shown.pins > 0:
		text = describeParams(e.Params) + "."
	}
	if c.shown.pins > 0 && c.selected >= c.shown.pins {
		text += " It follows the sliders; c pins it."
	}
	return widget.Hang(th, seriesMark(th, c.selected)+" ", th.Text, text, w)
}
