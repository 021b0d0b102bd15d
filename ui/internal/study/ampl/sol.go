package ampl

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
)

// resultNumbers gives AMPL's solve_result_num. Its hundreds mean solved (0),
// infeasible (2), unbounded (3), stopped short (4) and failed (5).
var resultNumbers = map[solver.Status]int{
	solver.Converged:      0,
	solver.Infeasible:     200,
	solver.Unbounded:      300,
	solver.IterationLimit: 400,
	solver.ScheduleDone:   401,
	solver.Stalled:        410,
	solver.Undefined:      500,
}

// WriteSolution writes the .sol file for a run that has ended. The modelling
// system shows the message to its user.
func (m *Model) WriteSolution(w io.Writer, run *solver.Run, message string) error {
	var text strings.Builder
	// A blank line would end the message.
	fmt.Fprintf(&text, "%s\n\n", strings.Join(strings.Fields(message), " "))
	h, duals, x := m.header, m.duals(run), run.Best.X
	if len(h.options) > 0 {
		count := len(h.options)
		if h.hasTolerance() {
			count += 2
		}
		text.WriteString("Options\n")
		for _, n := range slices.Concat([]int{count}, h.options, []int{h.constraints, len(duals), h.variables, len(x)}) {
			fmt.Fprintln(&text, n)
		}
		if h.hasTolerance() {
			fmt.Fprintln(&text, h.tolerance)
		}
	} else if duals == nil {
		duals = make([]float64, h.constraints) // this form has no way to leave them out
	}
	for _, value := range slices.Concat(duals, x) {
		fmt.Fprintln(&text, value)
	}
	fmt.Fprintln(&text, "objno 0", resultNumbers[run.Status])
	_, err := io.WriteString(w, text.String())
	return err
}

// duals returns, for each constraint, the rate at which the optimal f rises with
// its right-hand side, for minimize and maximize alike. It returns nil if the
// run found no multipliers.
func (m *Model) duals(run *solver.Run) []float64 {
	if slices.ContainsFunc(run.Multipliers, math.IsNaN) {
		return nil
	}
	lambda, duals := run.Problem.FoldMultipliers(run.Multipliers), make([]float64, m.header.constraints)
	for i, r := range m.rows {
		// Raising the right-hand side lowers g by the slope, and so the minimized f by λ times that.
		if rate := lambda[i] * r.slope(run.Best.X); run.Problem.Maximize {
			duals[r.constraint] += rate
		} else {
			duals[r.constraint] -= rate
		}
	}
	return duals
}
