package run

import (
	"math"
	"strconv"

	"github.com/charmbracelet/lipgloss"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A column of the table of iterations.
type column struct {
	widget.Column
	cell func(step solver.Iteration) (string, lipgloss.Style)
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
func fittingColumns(s view.Scene, book bool) []column {
	m := len(s.File.Constraints)
	for _, aim := range []struct{ constraints, most, least, air int }{
		{m, 11, 8, 1}, {min(m, 2), 8, 7, 1}, {min(m, 2), 7, 7, 0}, {0, 8, 6, 1}, {0, 8, 5, 0},
	} {
		for w := aim.most; w >= aim.least; w-- {
			if (len(s.Run.Start.X)+aim.constraints)*w < s.W && widget.GridWidth(headings(tableColumns(s.State, book, w, aim.constraints, aim.air))) <= s.W {
				return tableColumns(s.State, book, w, m, aim.air)
			}
		}
	}
	return tableColumns(s.State, book, 7, m, 1)
}

// tableColumns gives w cells to each coordinate, and includes so many constraints: their
// values, or in a book's table their multipliers.
// The columns whose numbers tend to fill them get air cells more.
func tableColumns(s view.State, book bool, w, constraints, air int) []column {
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
	if s.Run.Params.Uses("eps") {
		add(widget.Spell(th, "ε_k"), wide, air, false, func(step solver.Iteration) string { return panels.FewDigits(step.Eps, wide) })
	}
	long := max(w+1, 8)
	objective := func(step solver.Iteration) string {
		if step.RanAway {
			return "ran away"
		}
		return aligned(step.F, long)
	}
	merit := func(step solver.Iteration) string { return aligned(step.Merit, long) }
	if book {
		add("f", long, 0, true, objective)
		add("sum", long, 0, true, func(step solver.Iteration) string { return aligned(s.Run.Merit(step.K).Sum(step.G), long) })
		add("penalty", long, 0, true, func(step solver.Iteration) string { return aligned(step.Penalty, long) })
		add(widget.Spell(th, "φ_k"), long, 0, true, merit)
		for i := range constraints {
			add(widget.Spell(th, "λ ")+problem.ConstraintName(i), max(w, readingWidth), 0, false, func(step solver.Iteration) string {
				return aligned(problem.FoldMultipliers(step.Multipliers)[i], max(w, readingWidth))
			})
		}
		return columns
	}
	readings := map[int][]reading{} // by k, since each takes all the gradients
	for i := range constraints {
		width := max(w, readingWidth, min(widget.Width(problem.ConstraintName(i)), longestName))
		columns = append(columns, column{widget.Column{Title: problem.ConstraintName(i), Width: width + air},
			func(step solver.Iteration) (string, lipgloss.Style) {
				if readings[step.K] == nil {
					readings[step.K] = readingsAt(s, step.K)
				}
				r := readings[step.K][i]
				return aligned(r.value, width), r.standing.style(th)
			}})
	}
	add("f", long, 0, true, objective)
	if method != solver.Smoothed {
		add(widget.Spell(th, "φ_k"), long, 0, true, merit)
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
