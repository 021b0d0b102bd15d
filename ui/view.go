package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

const helpLabel = "? help"

// View implements [tea.Model].
func (m *model) View() (frame string) {
	th := m.session.theme
	defer func() {
		if cause := recover(); cause != nil {
			frame = m.message(internalError(cause).Error() + ". Press esc to go back or q to quit.")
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
	if layout[0].rect != r.dialogs {
		sheet.Paste(r.headline, m.headline(r.headline.W))
	}
	for _, p := range layout {
		s := m.scene(p)
		sheet.Paste(p.rect, p.frame.Draw(th, p.panel.view(s), p.rect.Size, s.focused && p.rect != r.dialogs || p.rect == r.lesson)...)
	}
	foot := m.foot(r.hints.W - 1)
	for i, line := range foot {
		row := r.hints
		row.Y -= len(foot) - 1 - i
		sheet.Paste(row, " "+line)
	}
	return sheet.String()
}

// message returns a frame that holds nothing but text.
func (m *model) message(text string) string {
	sheet := widget.NewSheet(m.window)
	sheet.Paste(widget.Rect{Size: m.window}, widget.Wrap(m.session.theme, m.session.theme.Text, widget.Printable(text), m.window.W)...)
	return sheet.String()
}

// tabBar returns the top line, and the columns between which the tabs lie.
func (m *model) tabBar() (bar string, edges []int) {
	th := m.session.theme
	name := " " + th.Title.Render("penaltylab") + " "
	if m.session.file == nil {
		return name + th.Muted.Render(" penalty methods, one step at a time"), nil
	}
	labels := make([]string, len(m.pages))
	for i, p := range m.pages {
		labels[i] = " " + th.Key.Render(fmt.Sprint(i+1)) + " " + p.title + " "
		if p == m.page {
			labels[i] = th.Tab.Render(fmt.Sprintf(" %d %s ", i+1, p.title))
		}
	}
	help := th.Key.Render(helpLabel[:1]) + th.Muted.Render(helpLabel[1:]) + " "
	if widget.Width(name+strings.Join(labels, "")+help) < m.window.W {
		bar = name
	}
	for _, label := range labels {
		edges = append(edges, widget.Width(bar))
		bar += label
	}
	return widget.Spread(bar, help, m.window.W), append(edges, widget.Width(bar))
}

// headline names the problem and our place in its run. Above an enlarged panel
// it stands in for the sliders, which the arrow keys still move.
func (m *model) headline(w int) string {
	s := m.state()
	th := s.theme
	if paper, ok := m.page.screen.(*paperScreen); ok {
		return paper.headline(th, w)
	}
	where := th.Title.Render(s.moment())
	switch {
	case s.finished():
		where += "  " + verdictStyle(th, s.run.Status).Render(verdictMark(s.run.Status)+" "+string(s.run.Status))
	case s.playing:
		where += "  " + th.Accent.Render("▸ playing")
	}
	if m.surveying() {
		where = "" // k means nothing there
	}
	if m.page.enlarged && m.page.focus != panel(m.params) {
		return widget.Spread(" "+m.params.summary(s, w-widget.Width(where)-3), where+" ", w)
	}
	title := " " + th.Title.Render(widget.Shorten(titleOf(s.file), w/2))
	if s.doc.unsaved() {
		title += th.Warning.Render(" (not saved)")
	}
	if m.surveying() && !slices.ContainsFunc(m.layout(), func(p placed) bool { return p.panel == panel(m.params) }) {
		return title + "  " + m.params.summary(s, w-widget.Width(title)-2)
	}
	return widget.Spread(title+"   "+objectiveLine(th, s.file), " "+where+" ", w)
}

// foot returns the bottom lines: a notice, the solver's progress or the key hints.
func (m *model) foot(w int) []string {
	s := &m.session
	th := s.theme
	switch {
	case m.notice.text != "":
		mark, style := "", th.Good
		if m.notice.bad {
			mark, style = "! ", th.Bad
		}
		lines := widget.Wrap(th, style, mark+widget.PrintableLines(m.notice.text), w)
		return lines[:min(len(lines), m.window.H)]
	case s.job.slow() && m.dialog() == nil:
		return []string{fmt.Sprintf("%s  Solving iteration k = %d.  %s cancels",
			th.Accent.Render(s.job.progress(th.ASCII)), len(s.solved.Iterations), th.Key.Render("esc"))}
	}
	if screen, ok := m.page.screen.(surveyor); ok && m.dialog() == nil {
		if line := screen.progress(s.state, w); line != "" {
			return []string{line}
		}
	}
	return []string{hintLine(th, m.hinted(), w)}
}

func verdictStyle(th *theme.Theme, status solver.Status) lipgloss.Style {
	if status == solver.Converged {
		return th.Good.Bold(true)
	}
	return th.Warning.Bold(true)
}

func verdictMark(status solver.Status) string {
	if status == solver.Converged {
		return "✓"
	}
	return "!"
}
