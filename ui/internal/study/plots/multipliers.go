package plots

import (
	"fmt"
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/balance"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// mostCurves is the number of variables or multipliers that one chart can tell apart.
const mostCurves = 6

// Multipliers charts each constraint's multiplier estimate over every k of the
// run. Once that has converged, a dashed rule marks each KKT multiplier.
func Multipliers(s Scene) *figure.Figure {
	run := s.Run
	pulling := balance.Pulling(run.Problem, run.Iterations)
	fig := &figure.Figure{Title: "Multipliers λ", X: stepAxis("k", len(run.Iterations)-1, run.Done()), Note: leftOut(pulling, "no constraint pulls")}
	var limits []figure.Line
	for series, i := range foremost(pulling) {
		fig.Lines = append(fig.Lines, errorLine(run, run.Problem.ConstraintName(i), series, func(it solver.Iteration) float64 {
			if it.RanAway {
				return math.NaN()
			}
			return run.Problem.FoldMultipliers(it.Multipliers)[i]
		}))
		if limit := run.Problem.FoldMultipliers(run.Multipliers)[i]; run.Status == solver.Converged && figure.Finite(limit) && limit != 0 {
			style := figure.Style{Ink: theme.Series(series), Dash: figure.Dashed}
			limits = append(limits, figure.Line{Style: style, Label: number.Short(limit, 3), Paths: figure.Flat(limit, fig.X)})
		}
	}
	fig.Lines = append(limits, fig.Lines...)
	fig.Y = multiplierAxis(fig.Lines)
	if k := len(s.done()) - 1; k >= 0 && k < len(run.Iterations)-1 {
		fig.Lines = append(fig.Lines, rule(float64(k), fig.Y))
	}
	if len(run.Iterations) == 0 {
		fig.Note = "no step yet"
	}
	return fig
}

// MultipliersCaption says what to look at in [Multipliers].
func MultipliersCaption(s Scene) string {
	const meaning = "Each λ is the slope of a constraint's penalty at x_k. "
	switch {
	case s.lacksMultipliers() && s.everBalanced():
		return meaning + "The solution has no KKT multipliers, so these grow without limit."
	case s.lacksMultipliers():
		return meaning + "The solution has no KKT multipliers: no constraint answers all of −∇f there."
	case s.Run.Status == solver.Converged && len(balance.Pulling(s.Run.Problem, s.Run.Iterations)) == 0:
		return meaning + "No constraint ever pulls, so all are 0."
	case s.Run.Status == solver.Converged:
		return meaning + "They tend to the KKT multipliers, which are dashed."
	}
	return meaning + "If the run converges to a point with KKT multipliers, they tend to those."
}

// everBalanced reports whether the pulls have ever balanced −∇f. They never do where
// the edge of a formula's domain holds x, and then they need not grow.
func (s Scene) everBalanced() bool {
	return len(s.Run.Iterations) == 0 || slices.ContainsFunc(s.Run.Iterations, func(it solver.Iteration) bool {
		return balance.At(s.Run.Problem, it.X, it.Multipliers).Balanced()
	})
}

// stepAxis has room for the steps up to last, and unless they are complete for the first few.
func stepAxis(label string, last int, complete bool) figure.Axis {
	end := float64(max(last, 1))
	if !complete {
		end = max(end, 4)
	}
	return figure.Axis{Label: label, Min: -0.06 * end, Max: 1.12 * end, Whole: true}
}

// rule marks the selected place on a chart.
func rule(x float64, y figure.Axis) figure.Line {
	return figure.Line{Style: figure.Style{Ink: theme.Muted}, Paths: figure.Upright(x, y)}
}

// foremost returns as many of the first indices as a chart has room for, in rising order.
func foremost(indices []int) []int {
	return slices.Sorted(slices.Values(indices[:min(len(indices), mostCurves)]))
}

// leftOut returns the note of a chart that draws the [foremost] of indices.
func leftOut(indices []int, none string) string {
	switch {
	case len(indices) == 0:
		return none
	case len(indices) > mostCurves:
		return fmt.Sprintf("%d more left out", len(indices)-mostCurves)
	}
	return ""
}

// valuesOf returns the finite heights of lines, in rising order.
func valuesOf(lines []figure.Line) []float64 {
	var values []float64
	for _, line := range lines {
		values = append(values, heights(line.Paths...)...)
	}
	return sorted(values)
}

// multiplierAxis begins at 0. It is logarithmic for multipliers that keep growing.
func multiplierAxis(lines []figure.Line) figure.Axis {
	values := valuesOf(lines)
	if len(values) == 0 {
		return figure.Axis{Max: 1}
	}
	low, high := values[0], values[len(values)-1]
	if typical := quantile(slices.DeleteFunc(slices.Clone(values), func(a float64) bool { return a == 0 }), 0.6); low >= 0 && high > 8*typical {
		return logAxis(values)
	}
	return figure.Padded("", min(low, 0), max(1.1*high, 0))
}

// logAxis spans the sorted values in whole decades, with a floor if there are zeros.
func logAxis(values []float64) figure.Axis {
	positive := slices.DeleteFunc(slices.Clone(values), func(a float64) bool { return a <= 0 })
	if len(positive) == 0 {
		return figure.Axis{Min: 0.1, Max: 10, Log: true, Floor: true}
	}
	low, high := math.Floor(math.Log10(positive[0])-0.01), math.Ceil(math.Log10(positive[len(positive)-1]))+0.1
	return figure.Axis{Min: math.Pow(10, max(low, -300)), Max: math.Pow(10, min(high, 300)), Log: true, Floor: len(positive) < len(values)}
}
