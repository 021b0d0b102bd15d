package sweep

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
)

// Color names the outcome that a picture of a sweep shows. Empty means [Iterations].
type Color string

// The outcomes.
const (
	Iterations  Color = "iterations"
	Evaluations Color = "evaluations"
	Error       Color = "error"
	Bound       Color = "bound"
	Verdict     Color = "verdict"
	Value       Color = "f"
)

// Colors lists the outcomes, the default first.
func Colors() []Color { return []Color{Iterations, Evaluations, Error, Bound, Verdict, Value} }

// Title says what the cells hold.
func (g *Grid) Title(color Color) string {
	switch {
	case color == Error && !g.known:
		return "|f − best f|"
	case color == Error:
		return "error in f"
	case color == Bound:
		return "final bound"
	case color == Evaluations || color == Verdict || color == Value:
		return string(color)
	}
	return "outer iterations"
}

// Measure returns the function that reads an outcome other than [Verdict] from a cell.
func (g *Grid) Measure(color Color) func(*Cell) float64 {
	switch color {
	case Evaluations:
		return func(c *Cell) float64 { return float64(c.Evaluations) }
	case Bound:
		return func(c *Cell) float64 { return c.Bound }
	case Value:
		return func(c *Cell) float64 {
			if c.Status != solver.Converged {
				return math.NaN()
			}
			return c.F
		}
	case Error:
		target := g.targets()
		return func(c *Cell) float64 {
			if c.Outer == 0 { // the method did not apply
				return math.NaN()
			}
			return math.Abs(c.F - target(c))
		}
	default:
		return func(c *Cell) float64 { return float64(c.Outer) }
	}
}

// targets returns what finds a cell's f*, or else the best f of a converged run of its problem, or else NaN.
func (g *Grid) targets() func(*Cell) float64 {
	if g.known {
		return func(c *Cell) float64 { return c.Optimum }
	}
	best := map[[2]int]float64{}
	g.Each(func(_, _ int, c *Cell) {
		if f, ok := best[c.problem]; c.Status == solver.Converged && (!ok || c.F > f == g.File.Problem.Maximize) {
			best[c.problem] = c.F
		}
	})
	return func(c *Cell) float64 {
		if f, ok := best[c.problem]; ok {
			return f
		}
		return math.NaN()
	}
}

// Remarks says what might puzzle a reader of the sweep.
func (g *Grid) Remarks(color Color) []string {
	var remarks, ignored []string
	method := g.Base.Method
	for _, axis := range []Axis{g.X, g.Y} {
		if params := g.Params(0, 0); axis.Constant == "" && axis.Count > 1 && !params.Uses(axis.Name) {
			ignored = append(ignored, axis.Name)
		}
	}
	if ignored != nil {
		remarks = append(remarks, fmt.Sprintf("The %s method does not use %s, so nothing changes along that axis.", method, strings.Join(ignored, " or ")))
	}
	if len(g.Base.Schedule) > 0 && len(g.Params(0, 0).Schedule) == 0 {
		remarks = append(remarks, "An axis sets q or N, so the runs do not follow the schedule.")
	}
	if color == Bound && method != solver.Smoothed {
		remarks = append(remarks, "Only the smoothed method has the bound of Theorem 1.1.")
	}
	if color == Error && !g.known {
		remarks = append(remarks, "f* is not known, so the error is measured from the best f of a converged run.")
	}
	return remarks
}

// Tally counts the verdicts, as in "570 converged, 6 stalled".
func (g *Grid) Tally() string {
	counts := map[solver.Status]int{}
	g.Each(func(_, _ int, c *Cell) { counts[c.Status]++ })
	var parts []string
	for _, status := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprintf("%d %s", counts[status], status))
	}
	return strings.Join(parts, ", ")
}
