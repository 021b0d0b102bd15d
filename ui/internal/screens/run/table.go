package run

import (
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// tablePanel has a row for each outer iteration. Where the window is narrow, k,
// f, the gap and the bound stay in view while the other columns scroll.
type tablePanel struct {
	view.Passive
	table   widget.Table
	columns report.Columns
	// introduces is set if, before the first step, nothing else has room for the problem's description.
	introduces bool
}

func (p *tablePanel) book(s view.State) bool { return p.columns.Book(s.Run.Params) }

func (p *tablePanel) View(s view.Scene) widget.Content {
	if s.W < panels.PictureWidth {
		return widget.Content{Lines: rowInWords(s)}
	}
	columns := fittingColumns(s, p.book(s.State))
	content := p.table.Draw(s.Theme, widget.Grid{
		Columns: headings(columns), Rows: s.Reach + 1, Selected: s.K,
		Cell: func(row, i int) (string, lipgloss.Style) { return columns[i].cell(s.Run.Iterations[row]) },
	}, s.Size)
	content.Title = widget.Shorten(widget.Spell(s.Theme, "Iterations of φ = "+panels.Formula(s.State)), max(s.W-widget.Width(content.Note)-6, 10))
	if content.Footer = view.KeyHint(s.Theme, "t", "book's columns"); p.book(s.State) {
		content.Footer = view.KeyHint(s.Theme, "t", "paper's columns")
	}
	if s.Reach < 0 && !s.Finished() {
		content.Lines = p.welcome(s, content.Lines)
	}
	return content
}

// rowLines is the height of [rowInWords].
const rowLines = 3

// rowInWords gives the selected row where the table has no room.
func rowInWords(s view.Scene) []string {
	th, at := s.Theme, s.Point()
	named := func(name string, value float64) string {
		return " " + th.Muted.Render(widget.Spell(th, name)) + " " + panels.Brief(value)
	}
	x := widget.FirstFit(s.W-3, number.Point(at.X, 6), number.Point(at.X, 4), number.Point(at.X, 3), number.Point(at.X, 2))
	if len(at.X) == 1 {
		x = strings.Trim(x, "()")
	}
	lines := []string{th.Muted.Render(" x ") + th.Title.Render(x), named("f", at.F) + " " + named("q", s.Merit().Q), ""}
	if s.Run.Params.Uses("eps") {
		lines[1] = widget.FirstFit(s.W, lines[1]+" "+named("ε", s.Merit().Eps), lines[1]+named("ε", s.Merit().Eps), lines[1])
	}
	if s.K >= 0 && s.Run.Params.Method == solver.Smoothed {
		step := s.Run.Iterations[s.K]
		lines[2] = named("gap", step.Gap) + named("bound", step.Bound)
	} else if s.K >= 0 {
		lines[2] = named("φ", s.Run.Iterations[s.K].Merit)
	}
	return lines
}

// welcome fills the table before the first step: with the problem's description if
// that fits, and else with the header and a promise.
func (p *tablePanel) welcome(s view.Scene, header []string) []string {
	th, line := s.Theme, s.Theme.Muted.Render(" Each step adds a row here.")
	if p.introduces && s.File.Description != "" {
		if about := widget.Wrap(th, th.Muted, s.File.Description, min(s.W, 110)); len(about) <= s.H {
			return about
		}
		line += "  " + view.KeyHint(th, "d", "describes the problem")
	}
	return append(header, line)
}

func (p *tablePanel) Actions(s view.State) []view.Action {
	move := func(rows int) func(int) view.Request {
		return func(by int) view.Request { return view.SelectRow(max(0, s.K+by*rows)) }
	}
	return []view.Action{
		view.PressPair(view.UpDown, "↑↓", "row", "select a row", move(1)),
		view.PressPair("pgup pgdown", "pgup pgdn", "", "", move(10)),
		view.PressPair("home end", "home end", "", "", move(session.ToEnd)),
		view.PressPair(view.LeftRight, "←→", "columns", "scroll the columns", view.DoWith(p.table.ScrollColumns)),
		view.Press("t", "t", "", "a textbook's columns", view.Do(func() {
			if p.book(s) {
				p.columns = report.PaperColumns
			} else {
				p.columns = report.BookColumns
			}
		})),
	}
}

func (p *tablePanel) Mouse(s view.Scene, at view.Pointer) view.Request {
	switch row, ok := p.table.RowAt(at.Y); {
	case at.Gesture == view.Wheel:
		return view.SelectRow(max(0, s.K+at.Turn))
	case at.Gesture == view.SideWheel:
		p.table.ScrollColumns(at.Turn)
	case at.Gesture == view.Click && ok:
		return view.SelectRow(row)
	}
	return nil
}
