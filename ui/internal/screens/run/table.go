package run

import (
	"math"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// tablePanel has a row for each outer iteration. Where the window is narrow, k,
// f, the gap and the bound stay in view while the other columns scroll.
type tablePanel struct {
	view.Passive
	table widget.Table
}

// A column of the table of iterations.
type column struct {
	widget.Column
	cell func(step solver.Iteration) (string, lipgloss.Style)
}

func (*tablePanel) HelpTitle() string { return "Table of iterations, when focused" }

func (p *tablePanel) View(s view.Scene) widget.Content {
	if s.W < panels.PictureWidth {
		return widget.Content{Lines: rowInWords(s)}
	}
	columns := fittingColumns(s)
	content := p.table.Draw(s.Theme, widget.Grid{
		Columns: headings(columns), Rows: s.Reach + 1, Selected: s.K,
		Cell: func(row, i int) (string, lipgloss.Style) { return columns[i].cell(s.Run.Iterations[row]) },
	}, s.Size)
	content.Title = "Iterations"
	if s.Reach < 0 && !s.Finished() {
		content.Lines = append(content.Lines, welcomeLines(s)...)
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

// welcomeLines fills the table before the first step: with the problem's
// description, and with the keys for which the bottom line may have no room.
func welcomeLines(s view.Scene) []string {
	th, rows := s.Theme, s.H-1
	lines := []string{th.Muted.Render(" Each step adds a row here.")}
	if s.Guided {
		return lines
	}
	keys := " " + strings.Join([]string{
		view.KeyHint(th, "L", "lessons"), view.KeyHint(th, "d", "describe"), view.KeyHint(th, "i", "edit"), view.KeyHint(th, "c", "pin run"),
		view.KeyHint(th, "x", "export"), view.KeyHint(th, "tab", "panel"), view.KeyHint(th, "z", "enlarge"),
	}, "  ")
	if about := widget.Padded(widget.Wrap(th, th.Text, s.File.Description, min(s.W-2, 110))); s.File.Description != "" && len(about) < rows {
		lines = about
	}
	if len(lines)+2 < rows {
		lines = append(lines, "")
	}
	return append(lines, keys)
}

func headings(columns []column) []widget.Column {
	all := make([]widget.Column, len(columns))
	for i, c := range columns {
		all[i] = c.Column
	}
	return all
}

// fittingColumns spends the width on digits once every column is in view. Short
// of that, it gives up digits, and then the air between columns, to keep x_k, q_k, ε_k and two constraints.
func fittingColumns(s view.Scene) []column {
	m := len(s.File.Constraints)
	for _, aim := range []struct{ constraints, most, least, air int }{
		{m, 11, 8, 1}, {min(m, 2), 8, 7, 1}, {min(m, 2), 7, 7, 0}, {0, 8, 6, 1}, {0, 8, 5, 0},
	} {
		for w := aim.most; w >= aim.least; w-- {
			if (len(s.Run.Start.X)+aim.constraints)*w < s.W && widget.GridWidth(headings(tableColumns(s.State, w, aim.constraints, aim.air))) <= s.W {
				return tableColumns(s.State, w, m, aim.air)
			}
		}
	}
	return tableColumns(s.State, 7, m, 1)
}

// tableColumns gives w cells to each coordinate, and includes so many constraints.
// The columns whose numbers tend to fill them get air cells more.
func tableColumns(s view.State, w, constraints, air int) []column {
	th, problem, method := s.Theme, s.Run.Problem, s.Run.Params.Method
	steps := s.Run.Iterations[:s.Reach+1]
	var columns []column
	add := func(title string, least, air int, pinned bool, text func(solver.Iteration) string) {
		width := max(least, min(widget.Width(title), longestName))
		if least < readingWidth { // a number may need more
			for _, step := range steps {
				width = max(width, len(text(step)))
			}
		}
		columns = append(columns, column{widget.Column{Title: title, Width: width + air, Pinned: pinned},
			func(step solver.Iteration) (string, lipgloss.Style) { return text(step), th.Text }})
	}

	add("k", 2, 0, true, func(step solver.Iteration) string { return strconv.Itoa(step.K) })
	for j := range problem.Start {
		add(problem.VariableName(j), w, 0, false, func(step solver.Iteration) string { return aligned(step.X[j], w) })
	}
	wide := widget.Clamp(w-2, 5, 8)
	add("q_k", wide, air, false, func(step solver.Iteration) string { return panels.FewDigits(step.Q, wide) })
	if method.Uses("eps") {
		add(widget.Spell(th, "ε_k"), wide, air, false, func(step solver.Iteration) string { return panels.FewDigits(step.Eps, wide) })
	}
	for i := range constraints {
		width := max(w, readingWidth, min(widget.Width(problem.ConstraintName(i)), longestName))
		columns = append(columns, column{widget.Column{Title: problem.ConstraintName(i), Width: width + air},
			func(step solver.Iteration) (string, lipgloss.Style) {
				r := readingsAt(s, step.K)[i]
				return aligned(r.value, width), r.standing.style(th)
			}})
	}
	add("f", max(w+1, 8), 0, true, func(step solver.Iteration) string {
		if step.RanAway {
			return "ran away"
		}
		return aligned(step.F, max(w+1, 8))
	})
	if method != solver.Smoothed {
		add(widget.Spell(th, "φ_k"), max(w+1, 8), 0, true, func(step solver.Iteration) string { return aligned(step.Merit, max(w+1, 8)) })
		return columns
	}
	small := widget.Clamp(w-1, 7, 8)
	add("gap", small, air, true, func(step solver.Iteration) string { return panels.FewDigits(step.Gap, small) })
	add("bound", small, air, true, func(step solver.Iteration) string { return panels.FewDigits(step.Bound, small) })
	return columns
}

// aligned writes x in w cells with the same decimals as its neighbours, where that hides nothing.
func aligned(x float64, w int) string {
	if math.Abs(x) < 1e-3 {
		return panels.FewDigits(x, w)
	}
	for decimals := max(w-3, 3); decimals >= 2; decimals-- {
		if text := number.Fixed(x, decimals); len(text) <= w {
			return text
		}
	}
	return number.Fit(x, w)
}

func (p *tablePanel) Actions(s view.State) []view.Action {
	move := func(rows int) func(int) view.Request {
		return func(by int) view.Request { return view.SelectRow(max(0, s.K+by*rows)) }
	}
	return []view.Action{
		view.PressPair(view.UpDown, "↑↓", "row", "select a row, and keep the later ones", move(1)),
		view.PressPair("pgup pgdown", "pgup pgdn", "", "ten rows at a time", move(10)),
		view.PressPair("home end", "home end", "", "the first row, the last", move(session.ToEnd)),
		view.PressPair(view.LeftRight, "←→", "columns", "scroll the columns", view.DoWith(p.table.ScrollColumns)),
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
