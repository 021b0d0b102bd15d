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
	"github.com/penaltylab/penaltylab/ui/internal/study/gauge"
)

// WriteRun writes the report of one run, which need not have ended.
func WriteRun(w io.Writer, format Format, file *nlp.File, run *solver.Run, took time.Duration, columns Columns) error {
	return Write(w, format, NewRun(file, run, took), RunTables(file, run, columns)...)
}

// RunTables returns a run's iterations, its variables, its constraints with their
// multipliers, and its verdict.
func RunTables(file *nlp.File, run *solver.Run, columns Columns) []Table {
	tables := iterationTables(run, columns.Book(run.Params))
	tables[0].Title, tables[0].Subtitle = file.Title, Settings(run.Params)
	if p := run.Params; p.Uses("penalty") {
		tables[0].Notes = append(tables[0].Notes, "Measured on the typed penalty, as it is at k = 0: "+gauge.Measure(p.Penalty, p.Eps, p.V).String())
	}
	tables = append(tables, variables(run))
	tables[len(tables)-1].Notes = definitionNotes(file)
	if len(file.Constraints) > 0 {
		tables = append(tables, constraints(file, run))
	}
	if len(run.Minima) > 0 {
		tables = append(tables, localMinima(run))
	}
	return append(tables, verdict(file, run))
}

// Settings states the parameters that the method uses, and the choices that are not the default.
func Settings(params solver.Params) string {
	var parts []string
	for _, parameter := range solver.Parameters() {
		if params.Uses(parameter.Name) {
			parts = append(parts, parameter.Name+" = "+nlp.Get(params, parameter.Name))
		}
	}
	for _, name := range []string{"schedule", "method", "penalty", "inner", "search"} {
		if text := nlp.Get(params, name); text != nlp.Get(solver.Defaults(), name) {
			parts = append(parts, name+" = "+text)
		}
	}
	return strings.Join(parts, ", ")
}

func variables(run *solver.Run) Table {
	t := Table{Columns: []Column{{Name: "variable"}, {Name: "value", Digits: 10}}}
	for j, x := range run.Best.X {
		t.Rows = append(t.Rows, []Cell{Text(run.Problem.VariableName(j)), Number(x)})
	}
	return t
}

func constraints(file *nlp.File, run *solver.Run) Table {
	lambda, heading := run.Multipliers, "multiplier"
	if n := len(run.Iterations); run.Status == solver.ScheduleDone && !run.Iterations[n-1].RanAway {
		lambda, heading = run.Iterations[n-1].Multipliers, "multiplier (est.)"
	}
	known := slices.ContainsFunc(lambda, func(x float64) bool { return !math.IsNaN(x) })
	t := Table{Columns: []Column{{Name: "constraint"}, {Name: "g(x)", Math: "g(x)", Digits: 4}, {Name: heading, Hide: hideIf(!known)}, {Name: "formula"}}}
	values, multipliers := run.Problem.Fold(run.Best.G), run.Problem.FoldMultipliers(rowsOf(run.Problem, lambda))
	for i, formula := range file.Constraints {
		t.Rows = append(t.Rows, []Cell{Text(run.Problem.ConstraintName(i)), Number(values[i]), Number(multipliers[i]), Text(abridge(formula))})
	}
	return t
}

// localMinima lists what a global search met, the best first.
func localMinima(run *solver.Run) Table {
	const most = 12
	kind, names := "minimum", variableNames(run.Problem)
	if run.Problem.Maximize {
		kind = "maximum"
	}
	t := Table{Columns: []Column{
		{Name: "local " + kind}, {Name: "f", Math: "f", Digits: 10}, {Name: "starts"},
		{Name: "x", Math: "x", Parts: names, Hide: hideIf(len(names) > shownVariables)},
	}}
	for i, m := range run.Minima[:min(most, len(run.Minima))] {
		t.Rows = append(t.Rows, []Cell{Count(i + 1), Number(m.F), Count(m.Starts), Vector(m.X)})
	}
	if rest := len(run.Minima) - most; rest > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("JSON lists %d more.", rest))
	}
	return t
}

// abridge leaves out whole terms from the middle of a long formula.
func abridge(formula string) string {
	const longest, tail = 56, 12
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
