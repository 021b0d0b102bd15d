package ui

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/published"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// paperScreen shows one of the paper's tables as published, the same rows beside
// our runs, and the evidence on the selected row. It does not follow the sliders.
type paperScreen struct {
	menu                  *paperMenu
	published, comparison *paperGrid
	evidence              *textPanel
	tables                memo[bool, []*published.Table]
	// shown indexes the tables, and selected the lines of that table.
	shown, selected int
	// following is the preset whose table was last turned to.
	following string
	// wanted is the number of a table to turn to once the tables are there, or 0.
	wanted int
}

func newPaperScreen(*paramsPanel) screen {
	p := &paperScreen{}
	p.menu = &paperMenu{screen: p}
	p.published, p.comparison = &paperGrid{screen: p, printed: true}, &paperGrid{screen: p}
	p.evidence = &textPanel{title: "Evidence", lines: p.evidenceLines}
	return p
}

func (p *paperScreen) panels() []panel { return []panel{p.comparison, p.evidence, p.published} }

func (p *paperScreen) arrange(_ state, area widget.Rect, _ panel) []placed {
	rows, lines := 3, 12 // until the tables are there
	if t := p.table(); t != nil {
		rows, lines = len(t.Rows), len(t.Lines())
	}
	menu, rest := area.CutTop(1)
	all := []placed{{p.menu, menu, widget.Plain}}
	if area.H >= 20 {
		var published widget.Rect
		published, rest = rest.CutTop(rows + 2)
		all = append(all, placed{p.published, published, widget.Rule})
	}
	comparison, evidence := rest.CutTop(min(lines+2, rest.H-widget.Clamp(rest.H/3+2, 6, 7)))
	return append(all, placed{p.comparison, comparison, widget.Rule}, placed{p.evidence, evidence, widget.Rule})
}

// refresh solves the examples once, and turns to the table of the open preset
// whenever that is another.
func (p *paperScreen) refresh(s scene) tea.Cmd {
	if tables := p.tables.value; tables != nil && p.wanted > 0 {
		p.turnTo(p.wanted - 1)
		p.following, p.wanted = s.preset, 0
	} else if tables != nil && s.preset != p.following {
		p.following = s.preset
		for i, t := range tables {
			if i != p.shown && slices.ContainsFunc(t.Runs, func(run *published.Run) bool { return run.Preset == s.preset }) {
				p.turnTo(i)
			}
		}
	}
	return p.tables.want(true, func(ctx context.Context, _ func([]*published.Table)) ([]*published.Table, error) {
		tables, err := examples.Tables()
		if err != nil {
			return nil, err
		}
		return published.CompareAll(ctx, tables)
	})
}

// table returns the table on show, or nil while the examples are being solved.
func (p *paperScreen) table() *published.Table {
	if p.tables.value == nil {
		return nil
	}
	return p.tables.value[p.shown]
}

// headline names the example of the table on show, which need not be the open problem.
func (p *paperScreen) headline(th *theme.Theme, w int) string {
	t := p.table()
	if t == nil {
		return ""
	}
	return widget.Spread(" "+th.Title.Render(titleOf(t.File))+"   "+objectiveLine(th, t.File), th.Title.Render(fmt.Sprintf(" Table %d ", t.Number)), w)
}

func (p *paperScreen) line() published.Line { return p.table().Lines()[p.selected] }

func (p *paperScreen) turnTo(table int) {
	p.shown = (table + len(p.tables.value)) % len(p.tables.value)
	p.published.table, p.comparison.table = widget.Table{}, widget.Table{}
	p.selectLine(0)
}

func (p *paperScreen) selectLine(line int) {
	p.selected, p.evidence.scroll = widget.Clamp(line, 0, len(p.table().Lines())-1), widget.Scroll{}
}

// selectPublished selects the paper's line of a published row.
func (p *paperScreen) selectPublished(row int) {
	t := p.table()
	row = widget.Clamp(row, 0, len(t.Rows)-1)
	p.selectLine(slices.IndexFunc(t.Lines(), func(l published.Line) bool { return l.Row == row }))
}

// open shows the selected line's run on the Run screen. For the paper's own line
// that is the run by which the row is judged.
func (p *paperScreen) open() request {
	t, line := p.table(), p.line()
	if line.Run == nil {
		line = t.Lines()[p.selected+1]
	}
	return goTo(cmdline.State{File: t.File, Origin: t.File.Name, Preset: line.Run.Preset, Params: line.Run.Params, Screen: "run", K: line.K})
}

func (p *paperScreen) evidenceLines(s state, w int) []string {
	th, t := s.theme, p.table()
	switch {
	case p.tables.err != nil:
		return widget.Wrap(th, th.Bad, "! The examples could not be solved: "+p.tables.err.Error(), w)
	case t == nil:
		return nil
	}
	w = min(w, 130)
	line := p.line()
	row := t.Rows[line.Row]
	lines := widget.Wrap(th, th.Text, t.Ending(), w)
	if !line.End {
		lines = nil
		for _, misprint := range row.Misprints {
			lines = append(lines, widget.Wrap(th, th.Warning, "! "+misprint.String(), w)...)
		}
		lines = append(lines, widget.Wrap(th, th.Text, row.Evidence(), w)...)
	}
	guide := append([]string{"Settings: " + row.Settings() + "."}, published.Guide(t)...)
	slices.Reverse(guide)
	guide = append(guide, "Δx is the largest difference from the published x, and φ_k is that row's smoothed φ.")
	return paragraphs(lines, widget.Wrap(th, th.Muted, strings.Join(guide, "\n"), w))
}

// findingMark returns the mark of a published row.
func findingMark(th *theme.Theme, row published.Row) (string, lipgloss.Style) {
	switch {
	case row.Finding() == published.Agrees:
		return "✓", th.Good
	case th.ASCII:
		return ".", th.Muted
	}
	return "·", th.Muted
}

// paperMenu lists the tables in a line, with a mark for each published row.
type paperMenu struct {
	passive
	screen *paperScreen
}

// labels returns the line's lead, a label for each table, and the count of rows that agree.
func (p *paperMenu) labels(s scene) (lead string, labels []string, count string) {
	th, tables := s.theme, p.screen.tables.value
	for i, t := range tables {
		label := th.Key.Render(fmt.Sprintf("%d ", t.Number))
		for _, row := range t.Rows {
			mark, style := findingMark(th, row)
			label += style.Render(mark)
		}
		if i == p.screen.shown {
			label = th.Tab.Render(ansi.Strip(label))
		}
		labels = append(labels, widget.Spaces(widget.Clamp(s.W/50, 1, 3))+label)
	}
	lead = th.Title.Render("Table")
	agreeing, rows := published.Agreeing(tables)
	count = widget.FirstFit(s.W-widget.Width(lead+strings.Join(labels, ""))-1,
		fmt.Sprintf("✓ %d of %d published rows agree with local search", agreeing, rows),
		fmt.Sprintf("✓ %d of %d rows agree", agreeing, rows), fmt.Sprintf("%d agree", agreeing), "")
	return lead, labels, th.Good.Render(count)
}

func (p *paperMenu) view(s scene) widget.Content {
	if p.screen.table() == nil {
		return widget.Content{}
	}
	lead, labels, count := p.labels(s)
	return widget.Content{Lines: []string{widget.Spread(lead+strings.Join(labels, ""), count, s.W)}}
}

func (p *paperMenu) mouse(s scene, at pointer) request {
	lead, labels, _ := p.labels(s)
	x := at.x - widget.Width(lead)
	for i, label := range labels {
		if at.gesture == click && x >= 0 && x < widget.Width(label) {
			p.screen.turnTo(i)
		}
		x -= widget.Width(label)
	}
	if at.gesture != click {
		return nil
	}
	return change(func(m *model) { m.page.focus = p.screen.comparison })
}
