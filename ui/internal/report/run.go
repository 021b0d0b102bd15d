package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/number"
)

// WriteRun writes the report of one run, which need not have ended.
func WriteRun(w io.Writer, format Format, file *nlp.File, run *solver.Run, took time.Duration) error {
	return Write(w, format, NewRun(file.Name, run, took), RunTables(file, run)...)
}

// RunTables returns a run's iterations, its variables, its constraints with their
// multipliers, and its verdict.
func RunTables(file *nlp.File, run *solver.Run) []Table {
	tables := []Table{Iterations(file.Title+": "+Settings(run.Params), run), variables(run)}
	if len(file.Constraints) > 0 {
		tables = append(tables, constraints(file, run))
	}
	return append(tables, verdict(file, run))
}

// Settings states the parameters that the method uses, and the choices that are not the default.
func Settings(params solver.Params) string {
	var parts []string
	for _, parameter := range solver.Parameters() {
		if params.Method.Uses(parameter.Name) {
			parts = append(parts, parameter.Name+" = "+nlp.Get(params, parameter.Name))
		}
	}
	for _, name := range []string{"method", "inner", "search"} {
		if text := nlp.Get(params, name); text != nlp.Get(solver.Defaults(), name) {
			parts = append(parts, name+" = "+text)
		}
	}
	return strings.Join(parts, ", ")
}

// On a page or a terminal, the table of iterations has room for this many.
const (
	shownVariables   = 6
	shownConstraints = 4
)

var forPeople = []Format{Plain, Markdown, LaTeX}

// hideIf hides a column from people, never from CSV.
func hideIf(hidden bool) []Format {
	if hidden {
		return forPeople
	}
	return nil
}

// field is a column together with the way to fill it.
type field struct {
	Column
	cell func(solver.Iteration) Cell
}

// Iterations returns the table of a run's outer iterations, in the paper's order of
// columns. CSV gets every column. People get e_k in place of many constraints.
func Iterations(title string, run *solver.Run) Table {
	t := Table{Title: title}
	fields := iterationFields(run)
	for _, f := range fields {
		t.Columns = append(t.Columns, f.Column)
	}
	for _, it := range run.Iterations {
		row := make([]Cell, len(fields))
		for j, f := range fields {
			row[j] = f.cell(it)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func iterationFields(run *solver.Run) []field {
	problem, method := run.Problem, run.Params.Method
	many := len(problem.Constraints) > shownConstraints
	theorem := hideIf(method != solver.Smoothed)
	ranAway := slices.ContainsFunc(run.Iterations, func(it solver.Iteration) bool { return it.RanAway })
	xNames, gNames, lambdaNames := columnNames(problem)

	fields := []field{
		{Column{Name: "k", Math: "k"}, func(it solver.Iteration) Cell { return Count(it.K) }},
		{Column{Name: "x", Math: "x_k^*", Parts: xNames, Hide: hideIf(len(xNames) > shownVariables)}, func(it solver.Iteration) Cell { return Vector(it.X) }},
		{Column{Name: "q", Math: "q_k", Digits: 4}, func(it solver.Iteration) Cell { return Number(it.Q) }},
		{Column{Name: "eps", Math: `\varepsilon_k`, Digits: 4, Hide: hideIf(!method.Uses("eps"))}, func(it solver.Iteration) Cell { return Number(it.Eps) }},
	}
	row := 0
	for i, c := range problem.Constraints {
		column, at := Column{Name: gNames[i], Digits: 4, Hide: hideIf(many)}, row
		if c.Name == "" {
			column.Math = fmt.Sprintf("g_{%d}(x_k^*)", i+1)
		}
		fields = append(fields, field{column, func(it solver.Iteration) Cell { return Number(it.G[at]) }})
		if row++; c.Equality {
			row++
		}
	}
	return append(fields, []field{
		{Column{Name: "f", Math: "f(x_k^*)"}, func(it solver.Iteration) Cell { return Number(it.F) }},
		{Column{Name: "e", Math: "e_k", Digits: 3, Hide: hideIf(!many)}, func(it solver.Iteration) Cell { return Number(it.ConstraintError()) }},
		{Column{Name: "merit", Hide: forPeople}, func(it solver.Iteration) Cell { return Number(it.Merit) }},
		{Column{Name: "phi", Hide: forPeople}, func(it solver.Iteration) Cell { return Number(it.Phi) }},
		{Column{Name: "phi_smooth", Hide: forPeople}, func(it solver.Iteration) Cell { return Number(it.PhiSmooth) }},
		{Column{Name: "gap", Digits: 3, Hide: theorem}, func(it solver.Iteration) Cell { return Number(it.Gap) }},
		{Column{Name: "bound", Digits: 3, Hide: theorem}, func(it solver.Iteration) Cell { return Number(it.Bound) }},
		{Column{Parts: lambdaNames, Hide: forPeople}, func(it solver.Iteration) Cell {
			return Vector(problem.FoldMultipliers(rowsOf(problem, it.Multipliers)))
		}},
		{Column{Name: "inner_iterations", Hide: forPeople}, func(it solver.Iteration) Cell { return Count(it.InnerIterations) }},
		{Column{Name: "ran_away", Hide: hideIf(!ranAway)}, func(it solver.Iteration) Cell { return Text(fmt.Sprint(it.RanAway)) }},
	}...)
}

// columnNames names the columns of variables, constraints and multipliers. A
// variable called q becomes x.q, so that no two columns share a name.
func columnNames(problem *solver.Problem) (x, g, lambda []string) {
	taken := map[string]bool{}
	for _, name := range strings.Fields("k q eps f e merit phi phi_smooth gap bound inner_iterations ran_away") {
		taken[name] = true
	}
	distinct := func(prefix, name string) string {
		for taken[name] {
			name = prefix + name
		}
		taken[name] = true
		return name
	}
	for _, name := range variableNames(problem) {
		x = append(x, distinct("x.", name))
	}
	lambda = []string{}
	for i := range problem.Constraints {
		g = append(g, distinct("g.", problem.ConstraintName(i)))
		lambda = append(lambda, distinct("g.", "multiplier_"+g[i]))
	}
	return x, g, lambda
}

func variables(run *solver.Run) Table {
	t := Table{Columns: []Column{{Name: "variable"}, {Name: "value", Digits: 10}}}
	for j, x := range run.Best.X {
		t.Rows = append(t.Rows, []Cell{Text(run.Problem.VariableName(j)), Number(x)})
	}
	return t
}

func constraints(file *nlp.File, run *solver.Run) Table {
	const longest = 44 // characters of a formula
	t := Table{Columns: []Column{{Name: "constraint"}, {Name: "value", Digits: 4}, {Name: "multiplier"}, {Name: "formula"}}}
	values, multipliers := run.Problem.Fold(run.Best.G), run.Problem.FoldMultipliers(rowsOf(run.Problem, run.Multipliers))
	for i, formula := range file.Constraints {
		if runes := []rune(formula); len(runes) > longest {
			formula = string(runes[:longest-12]) + " … " + string(runes[len(runes)-9:])
		}
		t.Rows = append(t.Rows, []Cell{Text(run.Problem.ConstraintName(i)), Number(values[i]), Number(multipliers[i]), Text(formula)})
	}
	return t
}

func verdict(file *nlp.File, run *solver.Run) Table {
	figures := fmt.Sprintf("f = %s, largest violation = %s, outer iterations = %d, evaluations = %d",
		number.Short(run.Best.F, 12), number.Short(run.Best.Violation(), 3), len(run.Iterations), run.Evaluations)
	t := Table{Notes: []string{figures}}
	if known := file.Optimum; known != nil && !math.IsNaN(run.Best.F) {
		t.Notes = append(t.Notes, fmt.Sprintf("known optimum f* = %s, |f − f*| = %s", number.Short(known.F, 12), number.Short(math.Abs(run.Best.F-known.F), 3)))
	}
	t.Notes = append(t.Notes, Verdict(run))
	return t
}

// Verdict returns a run's status and the sentences that explain it.
func Verdict(run *solver.Run) string {
	if run.Message == "" {
		return string(run.Status)
	}
	return string(run.Status) + ": " + run.Message
}
