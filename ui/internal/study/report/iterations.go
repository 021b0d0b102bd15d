package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
)

// On a page or a terminal, the table of iterations has room for this many.
const (
	shownVariables    = 6
	besideConstraints = 4  // in the same row as x
	shownConstraints  = 12 // in two further tables
)

// Columns chooses what people see in the table of iterations. The zero value
// means a book's columns for another method than the paper's with a schedule, and
// otherwise the paper's.
type Columns string

// The sets of columns.
const (
	PaperColumns Columns = "paper" // the constraints' values, and Theorem 1.1's gap and bound
	BookColumns  Columns = "book"  // the penalty, its sum, the minimized value and the multipliers
)

// Book reports whether a run with these parameters gets a book's columns.
func (c Columns) Book(params solver.Params) bool {
	return c == BookColumns || c == "" && len(params.Schedule) > 0 && params.Method != solver.Smoothed
}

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

// iterationTables returns a run's outer iterations, in the paper's order of columns.
// For CSV the first table has every column. For people, constraints that do not fit
// beside x follow in tables of their own.
func iterationTables(run *solver.Run, book bool) []Table {
	if len(run.Iterations) == 0 {
		return []Table{tabulate(run, iterationFields(run, nil, book))}
	}
	shown, note := chooseConstraints(run.Problem)
	beside, below := shown, []int(nil)
	if book || len(shown) > besideConstraints {
		beside, below = nil, shown
	}
	tables := []Table{tabulate(run, iterationFields(run, beside, book))}
	if book {
		tables[0].Notes = append(tables[0].Notes, meritNote(run))
	}
	if some(run, ranAway) {
		tables[0].Notes = append(tables[0].Notes, "Where a step ran away, it found no minimizer: x was kept, and q was raised.")
	}
	if some(run, restarted) {
		tables[0].Notes = append(tables[0].Notes, "Where a step restarted, a descent from another start did better than the one from the last x.")
	}
	tables[0].Notes = append(tables[0].Notes, reasonsToGoOn(run)...)
	all, across := constraintFields(run.Problem), shownConstraints/2
	if book {
		across /= 2
	}
	for part := range slices.Chunk(below, across) {
		fields := []field{counter}
		for _, i := range part {
			if fields = append(fields, all[i]); book {
				fields = append(fields, multiplierField(run.Problem, i))
			}
		}
		tables = append(tables, tabulate(run, fields))
	}
	if last := &tables[len(tables)-1]; note != "" {
		last.Notes = append(last.Notes, note)
	}
	return tables
}

// meritNote states what a book's columns hold, so that a reader can recompute them.
func meritNote(run *solver.Run) string {
	note := "Each step minimizes merit = " + run.Params.Formula()
	if run.Problem.Maximize {
		note += ", with −f in place of f, which is maximized"
	}
	note += ". penalty is the term added to f, and sum is that term before its weight."
	if !slices.ContainsFunc(run.Problem.Constraints, func(c solver.Constraint) bool { return c.Equality }) {
		return note
	}
	switch run.Params.Method {
	case solver.Quadratic:
		return note + " An equality g = 0 adds q·g²."
	case solver.AugLag:
		return note + " An equality g = 0 adds λ·g + q·g²."
	}
	return note + " An equality g = 0 counts as both g ≤ 0 and −g ≤ 0."
}

// reasonsToGoOn says why the table has rows after one at which the paper would stop.
func reasonsToGoOn(run *solver.Run) (notes []string) {
	for _, kind := range []solver.NoteKind{solver.NoteBoundaryFar, solver.NoteBetterPoint} {
		for _, it := range run.Iterations {
			if text, ok := it.Notes.Find(kind); ok {
				notes = append(notes, fmt.Sprintf("At k = %d: %s", it.K, text))
				break
			}
		}
	}
	return notes
}

// chooseConstraints returns the constraints whose values people see at each
// iteration, and a note on those that are left out.
func chooseConstraints(problem *solver.Problem) (shown []int, note string) {
	const rest = " e sums the violations of all constraints, and CSV and JSON have every value."
	for i, c := range problem.Constraints {
		if len(problem.Constraints) <= besideConstraints || !isBound(c, problem.Start) {
			shown = append(shown, i)
		}
	}
	switch {
	case len(shown) > shownConstraints:
		return nil, "The constraints are too many to show at each step." + rest
	case len(shown) < len(problem.Constraints):
		return shown, "Bounds on one variable are left out." + rest
	}
	return shown, ""
}

// isBound reports whether c is like x1 ≥ 0, whose value can be read off x.
func isBound(c solver.Constraint, x []float64) bool {
	if !c.Linear || c.Equality || c.Gradient == nil {
		return false
	}
	slopes := make([]float64, len(x))
	c.Gradient(slopes, x)
	return len(slices.DeleteFunc(slopes, func(slope float64) bool { return slope == 0 })) == 1
}

func tabulate(run *solver.Run, fields []field) Table {
	var t Table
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

func ranAway(it solver.Iteration) bool   { return it.RanAway }
func restarted(it solver.Iteration) bool { return it.Restarted }

func some(run *solver.Run, holds func(solver.Iteration) bool) bool {
	return slices.ContainsFunc(run.Iterations, holds)
}

// event is a column of true and false, for CSV.
func event(name string, holds func(solver.Iteration) bool) field {
	return field{Column{Name: name, Hide: forPeople}, func(it solver.Iteration) Cell { return Text(strconv.FormatBool(holds(it))) }}
}

// eventNote tells people of the same events.
func eventNote(it solver.Iteration) Cell {
	switch {
	case it.RanAway:
		return Text("ran away")
	case it.Restarted:
		return Text("restarted")
	}
	return Cell{}
}

var counter = field{Column{Name: "k", Math: "k"}, func(it solver.Iteration) Cell { return Count(it.K) }}

// constraintFields returns a column for each constraint as written.
func constraintFields(problem *solver.Problem) []field {
	_, names, _, _ := columnNames(problem)
	fields := make([]field, len(names))
	row := 0
	for i, c := range problem.Constraints {
		column, at := Column{Name: names[i], Digits: 4}, row
		if c.Name == "" {
			column.Math = fmt.Sprintf("g_{%d}(x_k^*)", i+1)
		}
		fields[i] = field{column, func(it solver.Iteration) Cell { return Number(it.G[at]) }}
		if row++; c.Equality {
			row++
		}
	}
	return fields
}

// multiplierField returns the column of constraint i's multiplier estimates.
func multiplierField(problem *solver.Problem, i int) field {
	column := Column{Name: "multiplier_" + problem.ConstraintName(i)}
	if problem.Constraints[i].Name == "" {
		column.Math = fmt.Sprintf(`\lambda_{%d}`, i+1)
	}
	return field{column, func(it solver.Iteration) Cell { return Number(problem.FoldMultipliers(it.Multipliers)[i]) }}
}

// iterationFields returns every column. Of the constraints, people see those listed in beside.
func iterationFields(run *solver.Run, beside []int, book bool) []field {
	problem, method := run.Problem, run.Params.Method
	theorem := hideIf(book || method != solver.Smoothed)
	xNames, _, lambdaNames, distinct := columnNames(problem)

	// CSV has these two at its end, and people before the merit.
	sum := func(it solver.Iteration) Cell { return Number(run.Merit(it.K).Sum(it.G)) }
	penalty := func(it solver.Iteration) Cell { return Number(it.Penalty) }
	inBooks := append([]Format{CSV}, hideIf(!book)...)

	fields := []field{
		counter,
		{Column{Name: "x", Math: "x_k^*", Parts: xNames, Hide: hideIf(len(xNames) > shownVariables)}, func(it solver.Iteration) Cell { return Vector(it.X) }},
		{Column{Name: "q", Math: "q_k", Digits: 4}, func(it solver.Iteration) Cell { return Number(it.Q) }},
		{Column{Name: "eps", Math: `\varepsilon_k`, Digits: 4, Hide: hideIf(!run.Params.Uses("eps"))}, func(it solver.Iteration) Cell { return Number(it.Eps) }},
	}
	for i, f := range constraintFields(problem) {
		f.Hide = hideIf(!slices.Contains(beside, i))
		fields = append(fields, f)
	}
	return append(fields, []field{
		{Column{Name: "f", Math: "f(x_k^*)"}, func(it solver.Iteration) Cell { return Number(it.F) }},
		{Column{Name: "e", Math: "e_k", Digits: 3, Hide: hideIf(book || len(beside) == len(problem.Constraints))}, func(it solver.Iteration) Cell { return Number(it.ConstraintError()) }},
		{Column{Name: "sum", Hide: inBooks}, sum},
		{Column{Name: "penalty", Hide: inBooks}, penalty},
		{Column{Name: "merit", Hide: hideIf(!book)}, func(it solver.Iteration) Cell { return Number(it.Merit) }},
		{Column{Name: "phi", Hide: forPeople}, func(it solver.Iteration) Cell { return Number(it.Phi) }},
		{Column{Name: "phi_smooth", Hide: forPeople}, func(it solver.Iteration) Cell { return Number(it.PhiSmooth) }},
		{Column{Name: "gap", Digits: 3, Hide: theorem}, func(it solver.Iteration) Cell { return Number(it.Gap) }},
		{Column{Name: "bound", Digits: 3, Hide: theorem}, func(it solver.Iteration) Cell { return Number(it.Bound) }},
		{Column{Parts: lambdaNames, Hide: forPeople}, func(it solver.Iteration) Cell {
			return Vector(problem.FoldMultipliers(rowsOf(problem, it.Multipliers)))
		}},
		{Column{Name: "inner_iterations", Hide: forPeople}, func(it solver.Iteration) Cell { return Count(it.InnerIterations) }},
		event("ran_away", ranAway),
		event("restarted", restarted),
		{Column{Name: "note", Hide: append(hideIf(!some(run, ranAway) && !some(run, restarted)), CSV)}, eventNote},
		{Column{Name: distinct("merit.", "penalty"), Hide: forPeople}, penalty},
		{Column{Name: distinct("merit.", "penalty_sum"), Hide: forPeople}, sum},
	}...)
}

// columnNamer returns a function that puts a prefix before a name until no other
// column has it. The reserved names are taken from the outset.
func columnNamer(reserved string) func(prefix, name string) string {
	taken := map[string]bool{}
	for name := range strings.FieldsSeq(reserved) {
		taken[name] = true
	}
	return func(prefix, name string) string {
		for taken[name] {
			name = prefix + name
		}
		taken[name] = true
		return name
	}
}

// columnNames names the columns of variables, constraints and multipliers, and returns
// the namer for any more. A variable called q becomes x.q.
func columnNames(problem *solver.Problem) (x, g, lambda []string, distinct func(prefix, name string) string) {
	distinct = columnNamer("k q eps f e merit phi phi_smooth gap bound inner_iterations ran_away restarted")
	for _, name := range variableNames(problem) {
		x = append(x, distinct("x.", name))
	}
	lambda = []string{}
	for i := range problem.Constraints {
		g = append(g, distinct("g.", problem.ConstraintName(i)))
		lambda = append(lambda, distinct("g.", "multiplier_"+g[i]))
	}
	return x, g, lambda, distinct
}
