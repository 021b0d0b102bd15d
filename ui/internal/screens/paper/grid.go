package paper

import (
	"fmt"
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/ui/internal/study/published"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// paperGrid shows the published table, or else its rows beside our runs.
type paperGrid struct {
	screen  *screen
	printed bool
	table   widget.Table
}

// paperColumn is a column with all its cells, so that it is as wide as they need.
type paperColumn struct {
	title  string
	pinned bool
	cells  []paperCell
}

type paperCell struct {
	text  string
	style lipgloss.Style
}

func paperGridOf(th *theme.Theme, columns []paperColumn, selected int) widget.Grid {
	grid := widget.Grid{Rows: len(columns[0].cells), Selected: selected, Cell: func(row, column int) (string, lipgloss.Style) {
		return columns[column].cells[row].text, columns[column].cells[row].style
	}}
	for _, c := range columns {
		column := widget.Column{Title: widget.Spell(th, c.title), Pinned: c.pinned}
		column.Width = widget.Width(column.Title)
		for _, cell := range c.cells {
			column.Width = max(column.Width, widget.Width(cell.text))
		}
		grid.Columns = append(grid.Columns, column)
	}
	return grid
}

func (p *paperGrid) Refresh(s view.Scene) tea.Cmd { return p.screen.load(s) }

func (p *paperGrid) View(s view.Scene) widget.Content {
	th, t := s.Theme, p.screen.table()
	switch {
	case t == nil && (p.printed || p.screen.tables.Err != nil):
		return widget.Content{}
	case t == nil:
		return widget.Content{Lines: []string{th.Accent.Render(p.screen.tables.Progress(th.ASCII)) + " Solving the paper's examples."}}
	}
	line := p.screen.line()
	if p.printed {
		content := p.table.Draw(th, paperGridOf(th, printedColumns(th, t), line.Row), s.Size)
		if content.Title = t.Title() + ", as published"; !t.Final {
			content.Title += ", v = " + t.Rows[0].V()
		}
		return content
	}
	var grid widget.Grid
	for _, detail := range []paperDetail{withFindings, allDigits, fewerDigits} {
		if grid = paperGridOf(th, comparedColumns(th, t, detail), p.screen.selected); widget.GridWidth(grid.Columns) <= s.W {
			break
		}
	}
	// Bring the selected line's whole group into view, as far as it fits.
	group := len(t.Rows[0].Ours) + 1
	for _, row := range []int{p.screen.selected/group*group + group - 1, p.screen.selected / group * group} {
		p.table.Draw(th, widget.Grid{Rows: grid.Rows, Selected: row, Columns: grid.Columns, Cell: grid.Cell}, s.Size)
	}
	content := p.table.Draw(th, grid, s.Size)
	content.Title = fmt.Sprintf("Table %d beside our runs", t.Number)
	agreeing, rows := published.Agreeing([]*published.Table{t})
	content.Footer = th.Good.Render("✓") + th.Muted.Render(fmt.Sprintf(" agrees: %d of its %d rows", agreeing, rows))
	return content
}

// printedColumns returns the published table, with our finding and a ! at each misprint.
func printedColumns(th *theme.Theme, t *published.Table) []paperColumn {
	names, rows := t.Printed()
	columns := []paperColumn{{pinned: true}}
	for _, row := range t.Rows {
		mark, style := findingMark(th, row)
		columns[0].cells = append(columns[0].cells, paperCell{mark, style})
	}
	for j, name := range names {
		column := paperColumn{title: name, pinned: j == 0 || name == "f"}
		if name == "eps" {
			column.title = "ε"
		}
		for i, row := range rows {
			cell := paperCell{row[j], th.Text}
			if slices.ContainsFunc(t.Rows[i].Misprints, func(m published.Misprint) bool { return m.Column == name }) {
				cell, column.pinned = paperCell{"!" + row[j], th.Warning}, true
			}
			column.cells = append(column.cells, cell)
		}
		columns = append(columns, column)
	}
	return columns
}

// paperDetail is how much the comparison shows. Digits give way before variables do.
type paperDetail int

const (
	fewerDigits paperDetail = iota
	allDigits
	withFindings
)

// comparedColumns returns each published row above our points.
func comparedColumns(th *theme.Theme, t *published.Table, detail paperDetail) []paperColumn {
	lines := t.Lines()
	var columns []paperColumn
	add := func(title string, pinned bool, text func(published.Line) string) {
		column := paperColumn{title: title, pinned: pinned}
		for _, l := range lines {
			cell := paperCell{text(l), th.Text}
			if l.Run == nil {
				cell.style = th.Title
			} else if l.Agrees() {
				cell.style = th.Good
			}
			column.cells = append(column.cells, cell)
		}
		columns = append(columns, column)
	}
	label, decimals := "row", 6
	if detail == fewerDigits {
		decimals = 4
	}
	if t.Final {
		label = "v"
	}
	add(label, true, func(l published.Line) string {
		if l.Run != nil {
			return ""
		}
		return t.Label(l)
	})
	add("run", true, published.Line.Source)
	columns[len(columns)-1].flushLeft()
	add("k", true, func(l published.Line) string { return fmt.Sprint(l.K) })
	for j := range lines[0].X {
		add(t.File.Problem.VariableName(j), false, func(l published.Line) string { return number.Fixed(l.X[j], decimals) })
	}
	if detail >= allDigits {
		add("f", true, func(l published.Line) string { return number.Fixed(l.F, 6) })
	}
	add(" |f−f*|", true, func(l published.Line) string { return number.Short(t.Error(l.F), 2) })
	if !t.Final {
		add("φ_k", true, func(l published.Line) string { return unlessNaN(l.Phi, number.Fixed(l.Phi, 5)) })
	}
	add(widget.Spell(th, "Δx"), true, func(l published.Line) string {
		if l.Agrees() {
			return "✓ " + number.Short(l.Distance, 2)
		}
		return unlessNaN(l.Distance, number.Short(l.Distance, 2))
	})
	if detail == withFindings {
		add("finding", true, t.Remark)
		columns[len(columns)-1].flushLeft()
	}
	return columns
}

// flushLeft pads a column of words on the right.
func (c *paperColumn) flushLeft() {
	w := widget.Width(c.title)
	for _, cell := range c.cells {
		w = max(w, widget.Width(cell.text))
	}
	c.title = widget.Fit(c.title, w)
	for i, cell := range c.cells {
		c.cells[i].text = widget.Fit(cell.text, w)
	}
}

func unlessNaN(x float64, text string) string {
	if math.IsNaN(x) {
		return ""
	}
	return text
}

// move selects a later line, or in the published table a later row.
func (p *paperGrid) move(by int) view.Request {
	if p.printed {
		p.screen.selectPublished(p.screen.line().Row + by)
	} else {
		p.screen.selectLine(p.screen.selected + by)
	}
	return nil
}

func (p *paperGrid) Actions(view.State) []view.Action {
	if p.screen.table() == nil {
		return nil
	}
	columns := ""
	if p.screen.published.table.Overflows() || p.screen.comparison.table.Overflows() {
		columns = "columns"
	}
	return []view.Action{
		view.PressPair(view.LeftRight, "←→", "table", "turn to another table", view.DoWith(func(by int) { p.screen.turnTo(p.screen.shown + by) })),
		view.PressPair(view.UpDown, "↑↓", "row", "choose a line", p.move),
		view.Press("enter ctrl+j", "enter", "open run", "open its run, at that k", p.screen.open),
		view.PressPair("shift+left shift+right", "shift+←→", columns, "scroll the columns", func(by int) view.Request {
			p.screen.published.table.ScrollColumns(by)
			p.screen.comparison.table.ScrollColumns(by)
			return nil
		}),
	}
}

func (p *paperGrid) Mouse(_ view.Scene, at view.Pointer) view.Request {
	switch row, onRow := p.table.RowAt(at.Y); {
	case p.screen.table() == nil:
	case at.Gesture == view.Wheel:
		return p.move(at.Turn)
	case at.Gesture == view.SideWheel:
		p.table.ScrollColumns(at.Turn)
	case at.Gesture == view.Click && onRow && p.printed:
		p.screen.selectPublished(row)
	case at.Gesture == view.Click && onRow:
		p.screen.selectLine(row)
	}
	return nil
}
