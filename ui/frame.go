package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// View implements [tea.Model].
func (m *model) View() (frame string) {
	th := m.theme
	defer func() {
		if cause := recover(); cause != nil {
			frame = m.message(view.InternalError(cause).Error() + ". Press esc to go back or q to quit.")
		}
		if th.ASCII {
			frame = theme.ToASCII(frame)
		}
	}()
	if m.tooSmall() {
		return m.message(fmt.Sprintf("penaltylab needs %d×%d; this window is %d×%d. Enlarge it, or press ctrl+c to quit.",
			minWidth, m.neededHeight(), m.window.W, m.window.H))
	}

	r, sheet := m.regions(), widget.NewSheet(m.window)
	bar, _ := m.tabBar()
	sheet.Paste(r.tabs, bar)
	layout := m.layout()
	if layout[0].Rect != r.dialogs {
		sheet.Paste(r.headline, m.headline(r.headline.W))
	}
	for _, p := range layout {
		sheet.Paste(p.Rect, m.draw(p, r)...)
	}
	foot := m.foot(r.hints.W - 1)
	for i, line := range foot {
		row := r.hints
		row.Y -= len(foot) - 1 - i
		sheet.Paste(row, " "+line)
	}
	return sheet.String()
}

// draw returns the lines of a panel in its frame.
func (m *model) draw(p view.Placed, r regions) []string {
	s := m.scene(p)
	return p.Frame.Draw(m.theme, p.Panel.View(s), p.Rect.Size, s.Focused && p.Rect != r.dialogs || p.Rect == r.lesson)
}

// message returns a frame that holds nothing but text.
func (m *model) message(text string) string {
	sheet := widget.NewSheet(m.window)
	sheet.Paste(widget.Rect{Size: m.window}, widget.Wrap(m.theme, m.theme.Text, widget.Printable(text), m.window.W)...)
	return sheet.String()
}

// tabBar returns the top line, and the columns between which the tabs lie.
func (m *model) tabBar() (bar string, edges []int) {
	th := m.theme
	name := " " + th.Title.Render("penaltylab") + " "
	if m.session.State().File == nil {
		return name + th.Muted.Render(" penalty methods, one step at a time"), nil
	}
	lessons, help := view.KeyHint(th, "L", "lessons")+"  ", view.KeyHint(th, "?", "help")+" "
	labels := m.tabLabels(" ")
	if m.window.W-widget.Width(strings.Join(labels, "")) <= widget.Width(help) {
		labels = m.tabLabels("")
	}
	spare := m.window.W - widget.Width(strings.Join(labels, "")) - 1
	if help = widget.FirstFit(spare, lessons+help, lessons+th.Key.Render("?")+" ", help); m.window.W >= 100 {
		bar = name
	}
	if m.dialog() != nil {
		help = "" // the dialog takes those keys
	}
	for _, label := range labels {
		edges = append(edges, widget.Width(bar))
		bar += label
	}
	return widget.Spread(bar, help, m.window.W), append(edges, widget.Width(bar))
}

// tabLabels returns a label for each page, with a gap after it, or "" for one that is hidden.
func (m *model) tabLabels(gap string) []string {
	labels := make([]string, len(m.pages))
	for i, p := range m.pages {
		if p == m.page {
			labels[i] = m.theme.Tab.Render(fmt.Sprintf(" %d %s ", p.Key, p.Title))
		} else if p.Hidden == nil || !p.Hidden(m.State()) {
			labels[i] = " " + m.theme.Key.Render(fmt.Sprint(p.Key)) + " " + p.Title + gap
		}
	}
	return labels
}

// headline names the problem and our place in its run. Above an enlarged panel
// it stands in for the sliders, which the arrow keys still move.
func (m *model) headline(w int) string {
	s := m.State()
	th := s.Theme
	if m.page.Shows == view.OtherProblems {
		return m.page.screen.Headline(s, w)
	}
	where := th.Title.Render(s.Moment())
	switch {
	case s.Finished():
		where += "  " + panels.VerdictStyle(th, s.Run.Status).Render(panels.VerdictMark(s.Run.Status)+" "+string(s.Run.Status))
	case s.Playing:
		where += "  " + th.Accent.Render("▸ playing")
	}
	if m.page.Shows == view.ManyRuns {
		where = "" // k means nothing there
	}
	if m.page.enlarged && m.page.focus != m.sliders {
		return widget.Spread(" "+m.sliders.Summary(s, w-widget.Width(where)-3), where+" ", w)
	}
	title := " " + th.Title.Render(widget.Shorten(panels.Title(s.File), w/2))
	if s.Doc.Unsaved() {
		title += th.Warning.Render(" (not saved)")
	}
	if m.page.Shows == view.ManyRuns && !slices.ContainsFunc(m.layout(), func(p view.Placed) bool { return p.Panel == m.sliders }) {
		return title + "  " + m.sliders.Summary(s, w-widget.Width(title)-2)
	}
	return widget.Spread(title+"   "+panels.ObjectiveLine(th, s.File), " "+where+" ", w)
}

// foot returns the bottom lines: a notice, the solver's progress or the key hints.
func (m *model) foot(w int) []string {
	th := m.theme
	switch {
	case m.notice.text != "":
		mark, style := "", th.Good
		if m.notice.bad {
			mark, style = "! ", th.Bad
		}
		lines := widget.Wrap(th, style, mark+widget.PrintableLines(m.notice.text), w)
		return lines[:min(len(lines), m.window.H)]
	case m.solving.Slow() && m.dialog() == nil:
		return []string{fmt.Sprintf("%s  Solving iteration k = %d.  %s cancels",
			th.Accent.Render(m.solving.Progress(th.ASCII)), len(m.session.Task().Run.Iterations), th.Key.Render("esc"))}
	}
	if line := m.page.screen.Progress(m.State(), w); line != "" && m.dialog() == nil {
		return []string{line}
	}
	return []string{view.HintLine(th, m.hinted(), w)}
}
