// Package paper shows one of the paper's tables as published, the same rows beside
// our runs, and the evidence on the selected row. It does not follow the sliders.
package paper

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/published"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func init() {
	view.Register(view.Tab{Key: 6, Name: "paper", Title: "Paper", Shows: view.OtherProblems, New: newScreen,
		Hidden: func(s view.State) bool {
			return !cmdline.IsExample(s.Doc.Origin) || !strings.HasPrefix(s.Preset, "table")
		},
		About:  "the published tables beside what we compute",
		Panels: []string{"table", "text", "published"}})
}

type screen struct {
	view.Basic
	menu                  *paperMenu
	published, comparison *paperGrid
	evidence              *panels.Text
	tables                view.Memo[bool, []*published.Table]
	// shown indexes the tables, and selected the lines of that table.
	shown, selected int
	// following is the preset whose table was last turned to.
	following string
	// wanted is the number of a table to turn to once the tables are there, or 0.
	wanted int
}

func newScreen(view.Sliders) view.Screen {
	p := &screen{}
	p.menu = &paperMenu{screen: p}
	p.published, p.comparison = &paperGrid{screen: p, printed: true}, &paperGrid{screen: p}
	p.evidence = &panels.Text{Title: "Evidence", Lines: p.evidenceLines}
	return p
}

func (p *screen) Panels() []view.Panel { return []view.Panel{p.comparison, p.evidence, p.published} }

func (p *screen) Arrange(s view.State, area widget.Rect) []view.Placed {
	const evidenceRows = 6
	rows, lines := 3, 12 // until the tables are there
	if t := p.table(); t != nil {
		rows, lines = len(t.Rows), len(t.Lines())
	}
	menu, rest := area.CutTop(1)
	all := []view.Placed{view.Plain(p.menu, menu)}
	// The comparison has the published x and f too, so it comes first.
	if rest.H >= rows+2+lines+2+evidenceRows || s.Focus == p.published {
		var published widget.Rect
		published, rest = rest.CutTop(rows + 2)
		all = append(all, view.Rule(p.published, published))
	}
	comparison, evidence := rest.CutTop(min(lines+2, rest.H-evidenceRows))
	return append(all, view.Rule(p.comparison, comparison), view.Rule(p.evidence, evidence))
}

// load solves the examples once, and turns to the table of the open preset
// whenever that is another.
func (p *screen) load(s view.Scene) tea.Cmd {
	if tables := p.tables.Value; tables != nil && p.wanted > 0 {
		p.turnTo(p.wanted - 1)
		p.following, p.wanted = s.Preset, 0
	} else if tables != nil && s.Preset != p.following {
		p.following = s.Preset
		for i, t := range tables {
			if i != p.shown && slices.ContainsFunc(t.Runs, func(run *published.Run) bool { return run.Preset == s.Preset }) {
				p.turnTo(i)
			}
		}
	}
	return p.tables.Want(true, func(ctx context.Context, _ func([]*published.Table)) ([]*published.Table, error) {
		tables, err := examples.Tables()
		if err != nil {
			return nil, err
		}
		return published.CompareAll(ctx, tables)
	})
}

// table returns the table on show, or nil while the examples are being solved.
func (p *screen) table() *published.Table {
	if p.tables.Value == nil {
		return nil
	}
	return p.tables.Value[p.shown]
}

// Headline names the example of the table on show, which need not be the open problem.
func (p *screen) Headline(s view.State, w int) string {
	th, t := s.Theme, p.table()
	if t == nil {
		return ""
	}
	agreeing, rows := published.Agreeing(p.tables.Value)
	return widget.Spread(" "+th.Title.Render(panels.Title(t.File))+"   "+panels.ObjectiveLine(th, t.File), th.Muted.Render(fmt.Sprintf(" in all, %d of %d rows agree ", agreeing, rows)), w)
}

func (p *screen) line() published.Line { return p.table().Lines()[p.selected] }

func (p *screen) turnTo(table int) {
	p.shown = (table + len(p.tables.Value)) % len(p.tables.Value)
	p.published.table, p.comparison.table = widget.Table{}, widget.Table{}
	p.selectLine(0)
}

func (p *screen) selectLine(line int) {
	p.selected, p.evidence.Scroll = widget.Clamp(line, 0, len(p.table().Lines())-1), widget.Scroll{}
}

// selectPublished selects the paper's line of a published row.
func (p *screen) selectPublished(row int) {
	t := p.table()
	row = widget.Clamp(row, 0, len(t.Rows)-1)
	p.selectLine(slices.IndexFunc(t.Lines(), func(l published.Line) bool { return l.Row == row }))
}

// open shows the selected line's run on the Run screen. For the paper's own line
// that is the run by which the row is judged.
func (p *screen) open() view.Request {
	t, line := p.table(), p.line()
	if line.Run == nil {
		line = t.Lines()[p.selected+1]
	}
	return view.Open{File: t.File, Origin: t.File.Name, Preset: line.Run.Preset, Params: line.Run.Params, Screen: "run", K: line.K}
}

func (p *screen) evidenceLines(s view.State, w int) []string {
	th, t := s.Theme, p.table()
	switch {
	case p.tables.Err != nil:
		return widget.Wrap(th, th.Bad, "! The examples could not be solved: "+p.tables.Err.Error(), w)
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
	return widget.Paragraphs(lines, widget.Wrap(th, th.Muted, strings.Join(guide, "\n"), w))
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
	view.Passive
	screen *screen
}

// labels returns the line's lead and a label for each table.
func (p *paperMenu) labels(s view.Scene) (lead string, labels []string) {
	th, tables := s.Theme, p.screen.tables.Value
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
	return th.Title.Render("Table"), labels
}

func (p *paperMenu) View(s view.Scene) widget.Content {
	if p.screen.table() == nil {
		return widget.Content{}
	}
	lead, labels := p.labels(s)
	return widget.Content{Lines: []string{lead + strings.Join(labels, "")}}
}

func (p *paperMenu) Mouse(s view.Scene, at view.Pointer) view.Request {
	lead, labels := p.labels(s)
	x := at.X - widget.Width(lead)
	for i, label := range labels {
		if at.Gesture == view.Click && x >= 0 && x < widget.Width(label) {
			p.screen.turnTo(i)
		}
		x -= widget.Width(label)
	}
	return nil
}

func (p *screen) Save(v *cmdline.View, inView bool) {
	if inView {
		v.Table = cmp.Or(p.wanted, p.shown+1)
	}
}

func (p *screen) Restore(v cmdline.View) { p.wanted = v.Table }

func (p *screen) Handouts(view.State) []view.Handout {
	if p.table() == nil {
		return nil
	}
	offer := func(label, stem string, tables ...*published.Table) view.Handout {
		return view.TableHandout(label, stem, func(_ context.Context, w io.Writer, format report.Format) error {
			return published.Write(w, format, tables)
		})
	}
	return []view.Handout{
		offer(fmt.Sprintf("Table %d beside our runs", p.shown+1), fmt.Sprintf("table%d", p.shown+1), p.table()),
		offer("All the tables", "tables", p.tables.Value...),
	}
}
