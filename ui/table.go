package ui

import (
	"math"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// tablePanel has a row for each outer iteration. Where the window is narrow, k,
// f, the gap and the bound stay in view while the other columns scroll.
type tablePanel struct {
	passive
	table widget.Table
}

// A column of the table of iterations.
type column struct {
	widget.Column
	cell func(step solver.Iteration) (string, lipgloss.Style)
}

func (*tablePanel) helpTitle() string { return "Table of iterations, when focused" }

func (p *tablePanel) view(s scene) widget.Content {
	columns := fittingColumns(s)
	content := p.table.Draw(s.theme, widget.Grid{
		Columns: headings(columns), Rows: s.reach + 1, Selected: s.k,
		Cell: func(row, i int) (string, lipgloss.Style) { return columns[i].cell(s.run.Iterations[row]) },
	}, s.Size)
	content.Title = "Iterations"
	if s.reach < 0 && !s.finished() {
		content.Lines = append(content.Lines, welcomeLines(s)...)
	}
	return content
}

// welcomeLines fills the table before the first step: with the problem's
// description, and with the keys for which the bottom line may have no room.
func welcomeLines(s scene) []string {
	th, rows := s.theme, s.H-1
	lines := []string{th.Muted.Render(" Each step adds a row here.")}
	if s.guided {
		return lines
	}
	keys := " " + strings.Join([]string{
		keyHint(th, "L", "lessons"), keyHint(th, "i", "edit problem"), keyHint(th, "c", "pin run"),
		keyHint(th, "x", "export"), keyHint(th, "tab", "next panel"), keyHint(th, "z", "enlarge"),
	}, "  ")
	if about := padded(widget.Wrap(th, th.Text, s.file.Description, min(s.W-2, 110))); s.file.Description != "" && len(about) < rows {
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
func fittingColumns(s scene) []column {
	m := len(s.file.Constraints)
	for _, aim := range []struct{ constraints, most, least, air int }{
		{m, 11, 8, 1}, {min(m, 2), 8, 7, 1}, {min(m, 2), 7, 7, 0}, {0, 8, 6, 1}, {0, 8, 5, 0},
	} {
		for w := aim.most; w >= aim.least; w-- {
			if (len(s.run.Start.X)+aim.constraints)*w < s.W && widget.GridWidth(headings(tableColumns(s.state, w, aim.constraints, aim.air))) <= s.W {
				return tableColumns(s.state, w, m, aim.air)
			}
		}
	}
	return tableColumns(s.state, 7, m, 1)
}

// tableColumns gives w cells to each coordinate, and includes so many constraints.
// The columns whose numbers tend to fill them get air cells more.
func tableColumns(s state, w, constraints, air int) []column {
	th, problem, method := s.theme, s.run.Problem, s.run.Params.Method
	steps := s.run.Iterations[:s.reach+1]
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
	add("q_k", wide, air, false, func(step solver.Iteration) string { return fewDigits(step.Q, wide) })
	if method.Uses("eps") {
		add(widget.Spell(th, "ε_k"), wide, air, false, func(step solver.Iteration) string { return fewDigits(step.Eps, wide) })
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
	add("gap", small, air, true, func(step solver.Iteration) string { return fewDigits(step.Gap, small) })
	add("bound", small, air, true, func(step solver.Iteration) string { return fewDigits(step.Bound, small) })
	return columns
}

// aligned writes x in w cells with the same decimals as its neighbours, where that hides nothing.
func aligned(x float64, w int) string {
	if math.Abs(x) < 1e-3 {
		return fewDigits(x, w)
	}
	for decimals := max(w-3, 3); decimals >= 2; decimals-- {
		if text := number.Fixed(x, decimals); len(text) <= w {
			return text
		}
	}
	return number.Fit(x, w)
}

// fewDigits writes three digits of x, or fewer if w cells do not hold them.
func fewDigits(x float64, w int) string {
	return widget.FirstFit(w, number.Short(x, 3), number.Fit(x, w))
}

func (p *tablePanel) actions(s state) []action {
	move := func(rows int) func(int) request {
		return func(by int) request { return selectRow(max(0, s.k+by*rows)) }
	}
	return []action{
		pressPair(upDown, "↑↓", "row", "select a row, and keep the later ones", move(1)),
		pressPair("pgup pgdown", "pgup pgdn", "", "ten rows at a time", move(10)),
		pressPair("home end", "home end", "", "the first row, the last", move(toEnd)),
		pressPair(leftRight, "←→", "columns", "scroll the columns", func(by int) request {
			p.table.ScrollColumns(by)
			return nil
		}),
	}
}

func (p *tablePanel) mouse(s scene, at pointer) request {
	switch row, ok := p.table.RowAt(at.y); {
	case at.gesture == wheel:
		return selectRow(max(0, s.k+at.turn))
	case at.gesture == sideWheel:
		p.table.ScrollColumns(at.turn)
	case at.gesture == click && ok:
		return selectRow(row)
	}
	return nil
}
