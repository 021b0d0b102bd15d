package report

import (
	"context"
	"fmt"

	"github.com/penaltylab/penaltylab/solver"
)

// InnerStep is the JSON form of [solver.InnerStep].
type InnerStep struct {
	X            []Float `json:"x"`
	Merit        Float   `json:"merit"`
	GradientNorm Float   `json:"gradient_norm"`
}

// Traces returns the trace of each iteration.
func Traces(ctx context.Context, run *solver.Run) (traces []solver.Trace, err error) {
	traces = make([]solver.Trace, len(run.Iterations))
	for k := 0; k < len(traces) && err == nil; k++ {
		traces[k], err = run.Trace(ctx, k)
	}
	return traces, err
}

// AddTraces gives each iteration its inner steps.
func (r Run) AddTraces(traces []solver.Trace) {
	for k, trace := range traces {
		it := &r.Iterations[k]
		it.InnerStop = trace.Stop
		for _, step := range trace.Steps {
			it.Inner = append(it.Inner, InnerStep{Floats(step.X), Float(step.Merit), Float(step.GradientNorm)})
		}
	}
}

// TraceTables returns the inner steps: for CSV in one table, and for people in a
// table for each iteration, with the reason why it ends.
func TraceTables(format Format, run *solver.Run, traces []solver.Trace) (tables []Table) {
	taken := columnNamer("k step merit gradient_norm")
	xNames := variableNames(run.Problem)
	for j, name := range xNames {
		xNames[j] = taken("x.", name)
	}
	columns := []Column{
		{Name: "k", Hide: forPeople}, {Name: "step"},
		{Name: "x", Math: "x", Parts: xNames, Hide: hideIf(len(xNames) > shownVariables)},
		{Name: "merit", Math: `\varphi`, Digits: 12}, {Name: "gradient_norm", Math: `\|\nabla\varphi\|`, Digits: 3},
	}
	all := Table{Columns: columns}
	for k, trace := range traces {
		first := len(all.Rows)
		for j, step := range trace.Steps {
			all.Rows = append(all.Rows, []Cell{Count(k), Count(j), Vector(step.X), Number(step.Merit), Number(step.GradientNorm)})
		}
		tables = append(tables, Table{Title: fmt.Sprintf("Step 2 at k = %d", k), Columns: columns, Rows: all.Rows[first:], Notes: []string{trace.Stop}})
	}
	if format == CSV {
		return []Table{all}
	}
	return tables
}
