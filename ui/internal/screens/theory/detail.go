package theory

import (
	"fmt"
	"math"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// resultDetail shows the chosen result in full. It keeps its lines, since a
// thousand constraints take long to set.
type resultDetail struct {
	panels.Scroller
	screen *screen
	set    resultPage
	lines  []string
}

// resultPage is one topic of some findings, to be set in w cells.
type resultPage struct {
	*theoryFindings
	topic int
	th    *theme.Theme
	w     int
	// tall is set where there are rows for the numbers of all topics.
	tall bool
}

func (p *resultDetail) Refresh(s view.Scene) tea.Cmd { return p.screen.check(s) }

func (p *resultDetail) View(s view.Scene) widget.Content {
	th, checks, found := s.Theme, &p.screen.checks, p.screen.findings(s.State)
	switch page := (resultPage{found, p.screen.chosen, th, s.W - 2, s.H >= 28}); {
	case checks.Err != nil:
		p.set, p.lines = resultPage{}, widget.Padded(page.wrap(th.Bad, "! The checks failed: "+checks.Err.Error()))
	case found == nil:
		p.set, p.lines = resultPage{}, nil
	case page != p.set:
		p.set, p.lines = page, widget.Padded(page.lines())
	}
	content := p.Window(s, theoryTopics[p.screen.chosen].name, p.lines)
	switch {
	case checks.Slow():
		content.Note = th.Accent.Render(checks.Progress(th.ASCII) + " checking " + s.Moment())
	case found != nil && found.checked != nil:
		content.Note = th.Muted.Render(widget.Spell(th, found.moment()))
	}
	content.Footer = view.KeyHint(th, "g", "next result")
	if p.Scroll.Hidden() > 0 {
		content.Footer += "  " + view.KeyHint(th, "pgdn pgup", "scroll")
	}
	return content
}

// moment names the iteration that was checked, with its weights.
func (f *theoryFindings) moment() string {
	it := f.checked.Iteration()
	text := fmt.Sprintf("k = %d, q = %s", it.K, panels.Brief(it.Q))
	if f.run.Params.Uses("eps") {
		text += ", ε = " + panels.Brief(it.Eps)
	}
	return text
}

// lines sets the page in one column, or with room the numbers in a second.
func (p resultPage) lines() []string {
	const twoColumns, shortTable = 110, 9
	if p.w < twoColumns {
		numbers := p.numbers()
		if len(numbers) <= shortTable {
			return widget.Paragraphs(p.verdict(), numbers, p.unrefuted(), p.symbols())
		}
		return widget.Paragraphs(p.verdict(), p.unrefuted(), numbers, p.symbols())
	}
	half := p.w / 2
	p.w = half - 3
	left, right := widget.Paragraphs(p.verdict(), p.unrefuted(), p.symbols()), p.numbers()
	for topic := range theoryTopics {
		if other := p; p.tall && topic != p.topic {
			other.topic = topic
			right = widget.Paragraphs(right, other.numbers())
		}
	}
	return widget.SideBySide(slices.Concat(left, right), len(left), half)
}

func (p resultPage) wrap(style lipgloss.Style, text string) []string {
	if text == "" {
		return nil
	}
	return widget.Wrap(p.th, style, text, p.w)
}

func (p resultPage) symbols() []string {
	text := theoryTopics[p.topic].symbols
	if p.run.Problem.Maximize && p.topic != indexSetsTopic {
		text += " The problem maximizes, so the paper's f is minus its objective."
	}
	return p.wrap(p.th.Muted, text)
}

// verdict gives the statement, the hypotheses that are not met, the inequality, and the remark.
func (p resultPage) verdict() []string {
	th, result := p.th, p.result(p.topic)
	if p.topic == indexSetsTopic {
		result.Statement = "Section 2 sorts the constraints by their values at x_k"
	}
	statement := p.wrap(th.Title, widget.Tied(result.Statement))
	switch {
	case p.checked == nil && p.run.Done() && len(p.run.Iterations) == 0:
		return widget.Paragraphs(statement, p.wrap(th.Warning, "There is no iteration to check. "+p.run.Message))
	case p.checked == nil:
		return widget.Paragraphs(statement, p.wrap(th.Text, "No step has been taken yet. Press n to take one, and to check the paper's results on it."))
	case p.checked.Iteration().RanAway:
		statement = append(statement, p.wrap(th.Warning, "This step ran away: x_k is only where it began.")...)
	}
	return slices.Concat(statement, p.hypotheses(solver.NotMet), []string{""}, p.inequality(result), p.wrap(th.Text, result.Remark))
}

// inequality gives the value, what the result allows, and whether the two agree.
func (p resultPage) inequality(result solver.Check) []string {
	th, q := p.th, result.Inequality
	if q == nil {
		return nil
	}
	word, ink := map[solver.Truth]string{solver.Met: "in range", solver.NotMet: "out of range", solver.Unknown: "too close to tell"}[q.Holds], truthStyle(th, q.Holds)
	if _, refuted := result.Refuted(); refuted {
		if ink = th.Muted; q.Holds == solver.Met {
			word += " anyway"
		}
	}
	w := min(p.w, 64)
	value := widget.Spell(th, q.Quantity) + " is " + th.Title.Render(widget.Spell(th, report.Measured(q)))
	lines := []string{widget.Spread(value, ink.Bold(true).Render(word), w)}
	if widget.Width(value+word) >= w {
		lines = []string{value, widget.AlignRight(ink.Bold(true).Render(word), w)}
	}
	switch {
	case math.IsInf(q.High, 1):
		return append(lines, p.wrap(th.Muted, "It must be above 0, by more than rounding.")...)
	case result.Name == p.checked.Theorem21.Name:
		return append(lines, p.wrap(th.Muted, "It must be 0, to a millionth of the forces.")...)
	}
	return append(lines, gauge(th, q, ink, w))
}

// hypotheses lists those of the result that have one of these truths.
func (p resultPage) hypotheses(truths ...solver.Truth) []string {
	th := p.th
	var lines []string
	for _, h := range p.result(p.topic).Hypotheses {
		if !slices.Contains(truths, h.Truth) {
			continue
		}
		text := map[solver.Truth]string{solver.Met: "✓ met", solver.NotMet: "✗ not met", solver.Unknown: "? assumed"}[h.Truth]
		label := truthStyle(th, h.Truth).Render(widget.Fit(text, 11))
		claim := widget.Hang(th, label, th.Text, h.Claim, p.w)
		reason, last := widget.Spell(th, h.Reason), len(claim)-1
		switch {
		case reason == "":
		case widget.Width(claim[last]+reason)+2 <= p.w:
			claim[last] += th.Muted.Render(": " + reason)
		default:
			claim = append(claim, widget.Hang(th, widget.Spaces(widget.Width(label)), th.Muted, reason, p.w)...)
		}
		lines = append(lines, claim...)
	}
	return lines
}

// unrefuted lists the hypotheses that the verdict has not named.
func (p resultPage) unrefuted() []string {
	lines, title := p.hypotheses(solver.Met, solver.Unknown), "Hypotheses"
	if _, refuted := p.result(p.topic).Refuted(); refuted {
		title = "The other hypotheses"
	}
	if lines == nil {
		return nil
	}
	return append([]string{p.th.Title.Render(title)}, lines...)
}

func truthStyle(th *theme.Theme, truth solver.Truth) lipgloss.Style {
	return map[solver.Truth]lipgloss.Style{solver.Met: th.Good, solver.NotMet: th.Bad, solver.Unknown: th.Muted}[truth]
}

// numbers gives the table behind the result, or the index sets.
func (p resultPage) numbers() []string {
	table := theoryTopics[p.topic].table
	switch {
	case p.checked != nil && p.topic == indexSetsTopic:
		return p.indexSets()
	case p.checked == nil || table == nil:
		return nil
	}
	t := table(p.checked)
	if len(t.Rows)+len(t.Notes) == 0 {
		return nil
	}
	grid := p.grid(t)
	if widget.Widest(grid) > p.w { // the point gives way
		for j, column := range t.Columns {
			if column.Parts != nil {
				t.Columns[j].Hide = []report.Format{report.Plain}
			}
		}
		grid = p.grid(t)
	}
	return slices.Concat(p.wrap(p.th.Title, t.Title), grid, p.wrap(p.th.Muted, strings.Join(t.Notes, " ")))
}

// grid sets the cells of a table as the commands print them.
func (p resultPage) grid(t report.Table) []string {
	bare := report.Table{Columns: slices.Clone(t.Columns), Rows: t.Rows}
	for j := range bare.Columns {
		bare.Columns[j].Name = widget.Spell(p.th, bare.Columns[j].Name)
	}
	var text strings.Builder
	if len(t.Rows) == 0 || report.WriteTables(&text, report.Plain, bare) != nil {
		return nil
	}
	lines := strings.Split(strings.TrimRight(text.String(), "\n"), "\n")
	lines[0] = p.th.Muted.Render(lines[0])
	return lines
}

func (p resultPage) indexSets() []string {
	th, sets := p.th, p.checked.IndexSets()
	indent := widget.Width(widget.Spell(th, sets[len(sets)-1].Symbol)) + 2
	var lines []string
	for _, set := range sets {
		rule := widget.Fit(widget.Spell(th, set.Rule), widget.Width(widget.Spell(th, "g_i ≥ ε"))+2)
		label := th.Key.Render(widget.Fit(widget.Spell(th, set.Symbol), indent)) + th.Muted.Render(rule)
		lines = append(lines, widget.Hang(th, label, th.Text, set.Members, p.w)...)
	}
	if rest := len(p.run.Problem.Constraints) - sets[0].Size - sets[1].Size; rest > 0 {
		text := fmt.Sprintf("x_k violates %s, by up to %s; a violated one is in neither I⁰ nor I⁻.",
			widget.Count(rest, "constraint"), number.Short(p.checked.Iteration().Violation(), 3))
		return widget.Paragraphs(lines, p.wrap(th.Text, text))
	}
	return lines
}
