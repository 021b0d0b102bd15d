package theory

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// resultList gives each result one line that reads as a sentence: its name, what it
// is about, and one outcome with its reason. A low list shows the lines around the chosen one.
type resultList struct {
	view.Passive
	screen *screen
}

func (p *resultList) Refresh(s view.Scene) tea.Cmd { return p.screen.check(s) }

// first returns the topic on the first of so many rows.
func (p *resultList) first(rows int) int {
	return widget.Clamp(p.screen.chosen-rows/2, 0, max(0, len(theoryTopics)-rows))
}

func (p *resultList) View(s view.Scene) widget.Content {
	th, found := s.Theme, p.screen.findings(s.State)
	content := widget.Content{Title: "Results"}
	const nameWidth, gistWidth = 17, 16
	for i := p.first(s.H); i < len(theoryTopics); i++ {
		name, topic := th.Text, theoryTopics[i]
		if i == p.screen.chosen {
			name = th.Key
		}
		line := name.Render(widget.Fit(widget.Pointer(i == p.screen.chosen)+topic.name, nameWidth))
		if s.W >= 78 {
			line += th.Muted.Render(widget.Fit(widget.Spell(th, topic.gist), gistWidth))
		}
		content.Lines = append(content.Lines, widget.Shorten(line+found.glance(th, i), s.W))
	}
	return content
}

// glance gives a topic's outcome and its reason.
func (f *theoryFindings) glance(th *theme.Theme, topic int) string {
	if f == nil || f.checked == nil {
		return ""
	}
	if topic == indexSetsTopic {
		on, inside := len(f.checked.Sets.Zero), len(f.checked.Sets.Negative)
		return th.Text.Render(fmt.Sprintf("%d active, %d slack, %d violated", on, inside, len(f.run.Problem.Constraints)-on-inside))
	}
	finding := f.checked.Finding(f.results[topic])
	return outcomeStyle(th, finding.Outcome).Bold(true).Render(string(finding.Outcome)) + th.Text.Render(": "+widget.Spell(th, finding.Because))
}

func outcomeStyle(th *theme.Theme, outcome report.Outcome) lipgloss.Style {
	switch outcome {
	case report.Holds, report.Yes:
		return th.Good
	case report.Fails, report.No:
		return th.Bad
	case report.NotApply:
		return th.Warning
	}
	return th.Muted
}

func (p *resultList) Actions(s view.State) []view.Action {
	move := func(by int) view.Request { return p.screen.choose(s, p.screen.chosen+by) }
	return []view.Action{
		view.PressPair(view.UpDown, "↑↓", "result", "choose a result", move),
		view.NextView("next result", move),
	}
}

func (p *resultList) Mouse(s view.Scene, at view.Pointer) view.Request {
	switch topic := p.first(s.H) + at.Y; {
	case at.Gesture == view.Wheel:
		return p.screen.choose(s.State, widget.Clamp(p.screen.chosen+at.Turn, 0, len(theoryTopics)-1))
	case at.Gesture == view.Click && at.Y >= 0 && topic < len(theoryTopics):
		return p.screen.choose(s.State, topic)
	}
	return nil
}
