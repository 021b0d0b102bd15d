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
)

// WriteRun writes the report of one run, which need not have ended.
func WriteRun(w io.Writer, format Format, file *nlp.File, run *solver.Run, took time.Duration) error {
	return Write(w, format, NewRun(file.Name, run, took), RunTables(file, run)...)
}

// RunTables returns a run's iterations, its variables, its constraints with their
// multipliers, and its verdict.
func RunTables(file *nlp.File, run *solver.Run) []Table {
	iterations := Iterations(run)
	iterations.Title, iterations.Subtitle = file.Title, Settings(run.Params)
	tables := []Table{iterations, variables(run)}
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
func Iterations(run *solver.Run) Table {
	var t Table
	if ranAway(run) {
		t.Notes = []string{"Where a step ran away, it found no minimizer: x was kept, and q was raised."}
	}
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

func ranAway(run *solver.Run) bool {
	return slices.ContainsFunc(run.Iterations, func(it solver.Iteration) bool { return it.RanAway })
}

func iterationFields(run *solver.Run) []field {
	problem, method := run.Problem, run.Params.Method
	many := len(problem.Constraints) > shownConstraints
	theorem := hideIf(method != solver.Smoothed)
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
		{Column{Name: "ran_away", Hide: hideIf(!ranAway(run))}, func(it solver.Iteration) Cell { return Text(fmt.Sprint(it.RanAway)) }},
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
	t := Table{Columns: []Column{{Name: "constraint"}, {Name: "g(x)", Math: "g(x)", Digits: 4}, {Name: "multiplier"}, {Name: "formula"}}}
	values, multipliers := run.Problem.Fold(run.Best.G), run.Problem.FoldMultipliers(rowsOf(run.Problem, run.Multipliers))
	for i, formula := range file.Constraints {
		t.Rows = append(t.Rows, []Cell{Text(run.Problem.ConstraintName(i)), Number(values[i]), Number(multipliers[i]), Text(abridge(formula))})
	}
	return t
}

// abridge leaves out whole terms from the middle of a long formula.
func abridge(formula string) string {
	const longest, tail = 46, 12
	runes := []rune(formula)
	if len(runes) <= longest {
		return formula
	}
	front, back := string(runes[:longest-tail-1]), string(runes[len(runes)-tail:])
	_, back, _ = strings.Cut(back, " ")
	return strings.TrimSpace(front[:1+strings.LastIndexByte(front, ' ')] + "… " + back)
}

func verdict(file *nlp.File, run *solver.Run) Table {
	t := Table{Columns: []Column{{Name: "f", Math: "f", Digits: 12}}, Notes: []string{Verdict(run)}}
	row := []Cell{Number(run.Best.F)}
	if known := file.Optimum; known != nil {
		t.Columns = append(t.Columns, Column{Name: "known f*", Math: "f^*", Digits: 12}, Column{Name: "error", Math: "|f-f^*|", Digits: 3})
		row = append(row, Number(known.F), Number(math.Abs(run.Best.F-known.F)))
	}
	t.Columns = append(t.Columns, Column{Name: "violation", Digits: 3}, Column{Name: "iterations"}, Column{Name: "evaluations"})
	t.Rows = [][]Cell{append(row, Number(run.Best.Violation()), Count(len(run.Iterations)), Count(run.Evaluations))}
	return t
}

// Verdict returns a run's status and the sentences that explain it.
func Verdict(run *solver.Run) string {
	if run.Message == "" {
		return string(run.Status)
	}
	return string(run.Status) + ": " + run.Message
}
