package published

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// Line is one line of a comparison: the paper's point or one of ours.
type Line struct {
	Place
	// Row indexes [Table.Rows].
	Row int
	// Run is nil on the paper's line.
	Run    *Run
	K      int
	Q, Eps float64
	// End is set on the closing lines, which show where each run ends.
	End bool
}

// Source names whose point it is.
func (l Line) Source() string {
	if l.Run == nil {
		return "paper"
	}
	return l.Run.Name
}

// Lines lists each published row with our points below it, and then the ends of
// the runs. The paper's f is the printed one.
func (t *Table) Lines() []Line {
	var lines []Line
	var paper Line
	ours := func(run *Run, k int, at Place) Line {
		it := run.Iterations[k]
		return Line{Place: at, Row: paper.Row, Run: run, K: k, Q: it.Q, Eps: it.Eps, End: paper.End}
	}
	for i, row := range t.Rows {
		paper = Line{Place: row.Paper, Row: i, K: row.Printed.K, Q: row.Printed.Q, Eps: row.Printed.Eps}
		paper.F, paper.Distance = row.Printed.F.Value(), math.NaN()
		lines = append(lines, paper)
		for _, o := range row.Ours {
			lines = append(lines, ours(o.Run, o.K, o.Place))
		}
	}
	if t.Final {
		return lines
	}
	paper.End, paper.Phi = true, math.NaN()
	lines = append(lines, paper)
	for _, run := range t.Runs {
		k := len(run.Iterations) - 1
		lines = append(lines, ours(run, k, Place{Point: run.Iterations[k].Point, Phi: math.NaN(), Distance: math.NaN()}))
	}
	return lines
}

// Title names the table and its example.
func (t *Table) Title() string { return fmt.Sprintf("Table %d: %s", t.Number, t.File.Title) }

// V returns the order of the penalty in a row, as a fraction.
func (r Row) V() string { return nlp.Get(r.Ours[0].Run.Params, "v") }

// Settings states the parameters of the row's runs.
func (r Row) Settings() string { return report.Settings(r.Ours[0].Run.Params) }

// Ending says how near to f* each run ends. It is empty for a final table.
func (t *Table) Ending() string {
	if t.Final {
		return ""
	}
	last := t.Rows[len(t.Rows)-1].Printed
	parts := []string{fmt.Sprintf("The paper ends at k = %d, %s from f* = %s.", last.K, rough(t.Error(last.F.Value())), number.Short(t.File.Optimum.F, 10))}
	for _, run := range t.Runs {
		end := run.Iterations[len(run.Iterations)-1]
		parts = append(parts, fmt.Sprintf("Our %s run ends at k = %d, %s from it (%s).", run.Name, end.K, rough(t.Error(end.F)), run.Status))
	}
	return strings.Join(parts, " ")
}

// Guide explains the runs and the columns of the tables.
func Guide(tables ...*Table) []string {
	guide := []string{
		"newton is our accurate inner solver, and bfgs is the paper's kind: quasi-Newton with finite differences. " +
			"A row agrees when newton, with local search, has the same x to " + rough(Tolerance) + " in every coordinate.",
	}
	if slices.ContainsFunc(tables, func(t *Table) bool { return t.Runs[len(t.Runs)-1].Params.Search == solver.Global }) {
		guide = append(guide, "Local search descends from the last point, and can be trapped in a well. "+
			"Global search also tries many other starts. Where the presets use it, both are shown.")
	}
	return guide
}

// Write writes the comparison in any format.
func Write(w io.Writer, format report.Format, tables []*Table) error {
	if format == report.CSV {
		return report.WriteTables(w, format, Grid(tables))
	}
	return report.Write(w, format, NewData(tables), Reports(tables)...)
}

// Reports returns the tables for people: for each, the published rows and then
// the comparison with its evidence. A key to them comes last.
func Reports(tables []*Table) []report.Table {
	var all []report.Table
	for _, t := range tables {
		all = append(all, t.published(), t.comparison())
	}
	agreeing, rows := Agreeing(tables)
	notes := append(Guide(tables...), "The error is |f − f*|, phi is the published row's φ_k, and dx is the largest difference from its x.")
	return append(all, report.Table{Title: fmt.Sprintf("%d of %d published rows agree", agreeing, rows), Notes: notes})
}

// Printed returns the published table as text, with the digits that the paper prints.
func (t *Table) Printed() (columns []string, rows [][]string) {
	problem := t.File.Problem
	for _, row := range t.Rows {
		p := row.Printed
		var cells []string
		columns = nil
		add := func(column, text string) { columns, cells = append(columns, column), append(cells, text) }
		if t.Final {
			add("v", row.V())
			add("iter.", fmt.Sprint(p.K+1))
		} else {
			add("k", fmt.Sprint(p.K))
		}
		for j, x := range p.X {
			add(problem.VariableName(j), string(x))
		}
		if params := row.Ours[0].Run.Params; t.Final {
			add("q", fmt.Sprintf("%g×%g^%d", params.Q, params.N, p.K))
			add("e", string(p.E))
		} else {
			add("q", number.Short(p.Q, 4))
			add("eps", number.Short(p.Eps, 4))
		}
		for i, g := range p.G {
			add(problem.ConstraintName(i), string(g))
		}
		add("f", string(p.F))
		rows = append(rows, cells)
	}
	return columns, rows
}

func (t *Table) published() report.Table {
	out := report.Table{Title: t.Title() + ", as published"}
	if !t.Final {
		out.Subtitle = t.Rows[0].Settings()
	}
	columns, rows := t.Printed()
	for _, name := range columns {
		out.Columns = append(out.Columns, report.Column{Name: name})
	}
	for _, row := range rows {
		cells := make([]report.Cell, len(row))
		for j, text := range row {
			cells[j] = report.Text(text)
		}
		out.Rows = append(out.Rows, cells)
	}
	return out
}

// Label returns what a group of lines is called: its k, its v, or "end".
func (t *Table) Label(l Line) string {
	switch {
	case l.End:
		return "end"
	case t.Final:
		return t.Rows[l.Row].V()
	}
	return fmt.Sprint(l.K)
}

// Remark gives the finding on the paper's line, and on ours whether it agrees or how it ended.
func (t *Table) Remark(l Line) string {
	switch {
	case l.Run == nil && !l.End:
		return string(t.Rows[l.Row].Finding())
	case l.Run == nil:
		return ""
	case l.Agrees():
		return string(Agrees)
	case l.End || t.Final:
		return string(l.Run.Status)
	}
	return ""
}

// optional leaves the cell empty where there is no number.
func optional(x float64) report.Cell {
	if math.IsNaN(x) {
		return report.Cell{}
	}
	return report.Number(x)
}

func (t *Table) comparison() report.Table {
	first := "row"
	var noPhi []report.Format
	if t.Final {
		first, noPhi = "v", []report.Format{report.Plain, report.Markdown, report.LaTeX}
	}
	out := report.Table{Title: fmt.Sprintf("Table %d beside our runs", t.Number), Columns: []report.Column{
		{Name: first}, {Name: "run"}, {Name: "k", Math: "k"}, {Name: "x", Math: "x_k^*", Parts: t.File.Problem.Variables},
		{Name: "f", Math: "f(x_k^*)"}, {Name: "error", Math: "|f-f^*|", Digits: 2}, {Name: "phi", Math: `\varphi_k`, Hide: noPhi},
		{Name: "dx", Math: `\Delta x`, Digits: 2}, {Name: "finding"},
	}}
	for _, l := range t.Lines() {
		label := ""
		if l.Run == nil {
			label = t.Label(l)
		}
		out.Rows = append(out.Rows, []report.Cell{
			report.Text(label), report.Text(l.Source()), report.Count(l.K), report.Vector(l.X),
			report.Number(l.F), report.Number(t.Error(l.F)), optional(l.Phi), optional(l.Distance), report.Text(t.Remark(l)),
		})
	}
	for _, row := range t.Rows {
		note := fmt.Sprintf("k = %d: %s", row.Printed.K, row.Evidence())
		if t.Final {
			note = row.Settings() + ": " + row.Evidence()
		}
		for _, misprint := range row.Misprints {
			note += " " + misprint.String()
		}
		out.Notes = append(out.Notes, note)
	}
	return out
}
