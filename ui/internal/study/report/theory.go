package report

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// Checked is the paper's theory, tried on one iteration of a problem's run.
type Checked struct {
	*solver.Theory
	File        *nlp.File
	Run         *solver.Run
	Corollary11 solver.Check
}

// Check tries the paper's results on iteration k.
func Check(ctx context.Context, file *nlp.File, run *solver.Run, k int) (*Checked, error) {
	theory, err := run.Theory(ctx, k)
	if err != nil {
		return nil, err
	}
	optimum := math.NaN()
	if file.Optimum != nil {
		optimum = file.Optimum.F
	}
	return &Checked{Theory: theory, File: file, Run: run, Corollary11: theory.Corollary(optimum)}, nil
}

// Estimate tells Corollary 1.1 an estimate of the q* that the paper leaves open. It
// informs the reader, but being no proof it changes no truth.
func (c *Checked) Estimate(qStar float64) {
	if !(qStar > 0) || c.Run.Params.Method != solver.Smoothed {
		return
	}
	h, estimate := &c.Corollary11.Hypotheses[0], "q* ≈ "+number.Short(qStar, 3)+" (est.)"
	switch {
	case c.Iteration().Q < qStar:
		h.Reason = "q is below " + estimate
	case h.Truth != solver.NotMet:
		h.Reason = "q is above " + estimate
	}
}

// Iteration returns the iteration that was checked.
func (c *Checked) Iteration() solver.Iteration { return c.Run.Iterations[c.K] }

// Checks lists the results in the paper's order, with condition (1.1) last.
func (c *Checked) Checks() []solver.Check {
	return []solver.Check{c.Theorem11, c.Theorem12, c.Theorem13, c.Corollary11, c.Definition11, c.Theorem14, c.Theorem21, c.SecondOrder}
}

// Tables returns the results, their hypotheses, and the numbers behind them.
func (c *Checked) Tables() []Table {
	results := Table{
		Title: fmt.Sprintf("%s: the paper's results at k = %d", c.File.Title, c.K), Subtitle: Settings(c.Run.Params),
		Columns: []Column{{Name: "result"}, {Name: "quantity"}, {Name: "low", Digits: 4}, {Name: "value", Digits: 4}, {Name: "high", Digits: 4}, {Name: "inequality"}, {Name: "finding"}},
	}
	hypotheses := Table{Title: "Hypotheses", Columns: []Column{{Name: "result"}, {Name: "hypothesis"}, {Name: "truth"}, {Name: "reason"}}}
	for _, check := range c.Checks() {
		row := []Cell{Text(check.Name), {}, {}, {}, {}, {}}
		if q := check.Inequality; q != nil {
			row = []Cell{row[0], Text(q.Quantity), Number(q.Low), Number(q.Value), Number(q.High), Text(string(q.Holds))}
		}
		results.Rows = append(results.Rows, append(row, Text(c.Finding(check).String())))
		results.Notes = append(results.Notes, fmt.Sprintf("%s. %s. %s", check.Name, check.Statement, check.Remark))
		for _, h := range check.Hypotheses {
			hypotheses.Rows = append(hypotheses.Rows, []Cell{Text(check.Name), Text(h.Claim), Text(string(h.Truth)), Text(h.Reason)})
		}
	}
	sets := Table{Title: "Index sets"}
	for _, set := range c.IndexSets() {
		sets.Notes = append(sets.Notes, fmt.Sprintf("%s, where %s: %s", set.Symbol, set.Rule, set.Members))
	}
	tables := []Table{results, hypotheses, c.ShareTable(), c.MinimizerTable(), c.MultiplierTable(), sets}
	return slices.DeleteFunc(tables, func(t Table) bool { return len(t.Rows)+len(t.Notes) == 0 })
}

// ShareTable gives each constraint's part of Theorem 1.1's gap, the largest first.
func (c *Checked) ShareTable() Table {
	if c.Shares == nil {
		return Table{}
	}
	it := c.Iteration()
	t := Table{Title: "Each constraint's share of the gap", Columns: []Column{{Name: "constraint"}, {Name: "g", Digits: 4}, {Name: "share", Digits: 3}, {Name: "% of gap", Digits: 3}}}
	g := c.Run.Problem.Fold(it.G)
	c.fill(&t, c.Shares, "The share", func(i int) []Cell {
		return []Cell{Number(g[i]), Number(c.Shares[i]), Number(100 * c.Shares[i] / it.Gap)}
	})
	return t
}

// MultiplierTable gives Theorem 2.1's u_i and u_i/u₀, the largest first.
func (c *Checked) MultiplierTable() Table {
	t := Table{
		Title:   "u₀, the weight of f, is the paper's λ = " + number.Short(c.Lambda, 6),
		Columns: []Column{{Name: "constraint"}, {Name: "u_i", Math: "u_i", Digits: 6}, {Name: "λ_i = u_i/u₀", Math: `\lambda_i = u_i/u_0`, Digits: 6}},
	}
	c.fill(&t, c.KKT, "u_i", func(i int) []Cell { return []Cell{Number(c.U[i]), Number(c.KKT[i])} })
	return t
}

// fill adds a row for each constraint whose size is not 0, and a note on the others.
func (c *Checked) fill(t *Table, sizes []float64, name string, cells func(i int) []Cell) {
	var shown, zero []int
	for i, size := range sizes {
		if size == 0 {
			zero = append(zero, i)
		} else {
			shown = append(shown, i)
		}
	}
	slices.SortStableFunc(shown, func(a, b int) int { return cmp.Compare(math.Abs(sizes[b]), math.Abs(sizes[a])) })
	for _, i := range shown {
		t.Rows = append(t.Rows, append([]Cell{Text(c.Run.Problem.ConstraintName(i))}, cells(i)...))
	}
	if len(zero) > 0 {
		t.Notes = []string{fmt.Sprintf("%s is 0 for %s.", name, c.nameList(zero))}
	}
}

// MinimizerTable gives Theorem 1.2's minimizers as ε falls.
func (c *Checked) MinimizerTable() Table {
	names := variableNames(c.Run.Problem)
	t := Table{Title: "The minimizer x_ε at q = " + number.Short(c.Iteration().Q, 4) + "; at ε = 0 it is x_v", Columns: []Column{
		{Name: "ε", Digits: 3}, {Name: "x", Parts: names, Hide: hideIf(len(names) > shownVariables)}, {Name: "φ_v"}, {Name: "to x_v", Digits: 2},
	}}
	for _, m := range c.Narrowing {
		t.Rows = append(t.Rows, []Cell{Number(m.Eps), Vector(m.X), Number(m.Phi), Number(m.Distance)})
	}
	return t
}

// IndexSet is one of the sets of the paper's Section 2, in words.
type IndexSet struct {
	Symbol, Rule, Members string
	Size                  int
}

// IndexSets returns I⁰ and I⁻, and I_ε⁺ and I_ε⁻ if the method has an ε.
func (c *Checked) IndexSets() []IndexSet {
	set := func(symbol, rule string, members []int) IndexSet {
		return IndexSet{symbol, rule, c.nameList(members), len(members)}
	}
	sets := []IndexSet{set("I⁰", "g_i = 0", c.Sets.Zero), set("I⁻", "g_i < 0", c.Sets.Negative)}
	if c.hasEps() {
		sets = append(sets, set("I_ε⁺", "g_i ≥ ε", c.Sets.Above), set("I_ε⁻", "g_i < ε", c.Sets.Below))
	}
	return sets
}

func (c *Checked) hasEps() bool { return c.Run.Params.Uses("eps") }

// nameList names constraints, and writes four or more in a row as "g1 to g4".
func (c *Checked) nameList(indices []int) string {
	var parts []string
	for name := c.Run.Problem.ConstraintName; len(indices) > 0; {
		n := 1
		for n < len(indices) && indices[n] == indices[0]+n {
			n++
		}
		if n < 4 {
			parts, indices = append(parts, name(indices[0])), indices[1:]
		} else {
			parts, indices = append(parts, name(indices[0])+" to "+name(indices[n-1])), indices[n:]
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "none")
}
