package theory

import (
	"fmt"
	"math"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// resultList shows every result at a glance: a mark for each hypothesis, and a
// word for the inequality. With room it adds the gauges and the statements.
type resultList struct {
	view.Passive
	screen *screen
}

// shortListColumns is the number of columns in a list that is too low for one.
const shortListColumns = 3

func (*resultList) HelpTitle() string { return "Results of the paper" }

func (p *resultList) Refresh(s view.Scene) tea.Cmd { return p.screen.check(s) }

func (p *resultList) View(s view.Scene) widget.Content {
	th, found := s.Theme, p.screen.findings(s.State)
	content := widget.Content{Title: "Results", Footer: truthLegend(th, s.W-2)}
	if s.H < len(theoryTopics) {
		content.Lines = make([]string, len(theoryTopics)/shortListColumns)
		for i, topic := range theoryTopics {
			entry := p.entry(th, found, i, topic.short, 21)
			content.Lines[i%len(content.Lines)] += widget.Fit(entry, s.W/shortListColumns)
		}
		return content
	}
	content.Note = th.Muted.Render("hypotheses")
	if s.W >= 70 {
		content.Note = th.Muted.Render("hypotheses, and the inequality with its numbers")
	}
	for i, topic := range theoryTopics {
		line, result := p.entry(th, found, i, topic.name, min(s.W, 30)), found.result(i)
		if s.W >= 70 {
			line += "  " + found.glance(th, i, min(s.W-33, 80))
		}
		content.Lines = append(content.Lines, line)
		if rowsPerResult(s) == 2 {
			content.Lines = append(content.Lines, "   "+th.Muted.Render(widget.Spell(th, result.Statement)))
		}
	}
	return content
}

func rowsPerResult(s view.Scene) int {
	if s.W >= 70 && s.H >= 2*len(theoryTopics) {
		return 2
	}
	return 1
}

// entry writes a topic's name, marks and outcome in w cells.
func (p *resultList) entry(th *theme.Theme, found *theoryFindings, topic int, name string, w int) string {
	style, result := th.Text, found.result(topic)
	if topic == p.screen.chosen {
		style = th.Key
	}
	marks := ""
	for _, h := range result.Hypotheses {
		marks += truthStyle(th, h.Truth).Render(truthMark(h.Truth))
	}
	word, ink := inequalityOutcome(th, result)
	if topic == indexSetsTopic {
		word = ""
	}
	return widget.Spread(style.Render(widget.Pointer(topic == p.screen.chosen)+name), marks+" "+ink.Render(widget.Fit(word, 5)), w)
}

// glance gives a topic's numbers in w cells.
func (f *theoryFindings) glance(th *theme.Theme, topic, w int) string {
	if f == nil || f.checked == nil {
		return ""
	}
	if topic == indexSetsTopic {
		var sizes []string
		for _, set := range f.checked.IndexSets() {
			sizes = append(sizes, fmt.Sprintf("%d in %s", set.Size, widget.Spell(th, set.Symbol)))
		}
		return th.Muted.Render(strings.Join(sizes, ", "))
	}
	q := f.results[topic].Inequality
	if q == nil {
		return ""
	}
	return widget.Fit(gaugeValue(th, q), 10) + inequalityGauge(th, q, w-10, 9)
}

func (p *resultList) Actions(s view.State) []view.Action {
	move := func(by int) view.Request { return p.screen.choose(s, p.screen.chosen+by) }
	return []view.Action{
		view.PressPair(view.UpDown, "↑↓", "result", "choose a result, when the list has the focus", move),
		view.PressPair("G g", "g G", "", "the next result, and the one before", move),
	}
}

func (p *resultList) Mouse(s view.Scene, at view.Pointer) view.Request {
	topic := at.Y / rowsPerResult(s)
	if s.H < len(theoryTopics) {
		topic += at.X / max(1, s.W/shortListColumns) * (len(theoryTopics) / shortListColumns)
	}
	switch {
	case at.Gesture == view.Wheel:
		return p.screen.choose(s.State, widget.Clamp(p.screen.chosen+at.Turn, 0, len(theoryTopics)-1))
	case at.Gesture == view.Click && at.Y >= 0 && topic < len(theoryTopics):
		return p.screen.choose(s.State, topic)
	}
	return nil
}

func truthMark(truth solver.Truth) string {
	return map[solver.Truth]string{solver.Met: "✓", solver.NotMet: "✗", solver.Unknown: "?"}[truth]
}

func truthStyle(th *theme.Theme, truth solver.Truth) lipgloss.Style {
	return map[solver.Truth]lipgloss.Style{solver.Met: th.Good, solver.NotMet: th.Bad, solver.Unknown: th.Warning}[truth]
}

func truthLegend(th *theme.Theme, w int) string {
	var parts []string
	for _, truth := range []solver.Truth{solver.Met, solver.NotMet, solver.Unknown} {
		parts = append(parts, truthStyle(th, truth).Render(truthMark(truth))+" "+th.Muted.Render(string(truth)))
	}
	return widget.FirstFit(w, strings.Join(parts, "  "), strings.Join(parts, " "))
}

// inequalityOutcome says in five cells how a result's inequality came out.
func inequalityOutcome(th *theme.Theme, result solver.Check) (string, lipgloss.Style) {
	if result.Inequality == nil {
		return "–", th.Faint
	}
	holds := result.Inequality.Holds
	refuted := func(h solver.Hypothesis) bool { return h.Truth == solver.NotMet }
	if holds == solver.Met && slices.ContainsFunc(result.Hypotheses, refuted) {
		return "holds", th.Muted // but the result did not promise it
	}
	return map[solver.Truth]string{solver.Met: "holds", solver.NotMet: "fails", solver.Unknown: "open"}[holds], truthStyle(th, holds)
}

// gaugeDigits returns enough digits to tell a value from a limit that it has crossed.
func gaugeDigits(q *solver.Inequality) int {
	digits := 3
	alike := func(limit float64) bool { return number.Short(q.Value, digits) == number.Short(limit, digits) }
	for q.Holds == solver.NotMet && digits < 17 && (alike(q.Low) || alike(q.High)) {
		digits++
	}
	return digits
}

func gaugeNumber(th *theme.Theme, x float64, digits int) string {
	if math.IsInf(x, 1) {
		return widget.Spell(th, "∞")
	}
	return number.Short(x, digits)
}

// gaugeValue writes the value briefly, or else says on which side of a limit it lies.
func gaugeValue(th *theme.Theme, q *solver.Inequality) string {
	switch {
	case gaugeDigits(q) == 3:
		return gaugeNumber(th, q.Value, 3)
	case q.Value > q.High:
		return "just over"
	}
	return "just under"
}

// inequalityGauge draws the allowed range in w cells, with a dot for the value.
// The dot of a value out of range lies beyond the range's end. The limits take at
// least label cells each.
func inequalityGauge(th *theme.Theme, q *solver.Inequality, w, label int) string {
	low, high := gaugeNumber(th, q.Low, 3), gaugeNumber(th, q.High, 3)
	low, high = widget.AlignRight(low, label), high+widget.Spaces(label-widget.Width(high))
	track := max(w-widget.Width(low+high)-8, 3)
	ink := truthStyle(th, q.Holds)
	dot := ink.Render("●")
	before, inside, after := "  ", th.Faint.Render(widget.Repeat("─", track)), "  "
	switch share := (q.Value - q.Low) / (q.High - q.Low); {
	case math.IsNaN(q.Value):
	case q.Holds != solver.Met && q.Value < q.Low:
		before = dot + ink.Render("‹")
	case q.Holds != solver.Met && q.Value > q.High:
		after = ink.Render("›") + dot
	default:
		switch {
		case math.IsInf(q.Value, 1):
			share = 1
		case math.IsInf(q.High, 1) || math.IsNaN(share):
			share = 0.5 // the range has no scale
		}
		at := int(math.Round(min(max(share, 0), 1) * float64(track-1)))
		inside = ink.Render(widget.Repeat("━", at)) + dot + th.Faint.Render(widget.Repeat("─", track-1-at))
	}
	ends := [2]string{"├", "┤"}
	if th.ASCII {
		ends = [2]string{"[", "]"}
	}
	return low + " " + before + th.Muted.Render(ends[0]) + inside + th.Muted.Render(ends[1]) + after + " " + high
}
