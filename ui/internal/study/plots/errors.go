package plots

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// measure reads one error from an iteration.
type measure func(solver.Iteration) float64

func violation(it solver.Iteration) float64 { return it.Violation() }

func distanceFrom(optimum float64) measure {
	return func(it solver.Iteration) float64 { return math.Abs(it.F - optimum) }
}

// Errors charts, over every k of the run and on a log scale, the bound of
// Theorem 1.1, the actual gap, the violation against tol and |f − f*|. Zeros lie
// on the floor. A rule marks the selected iteration unless it is the last.
func Errors(s Scene) *figure.Figure {
	var lines []figure.Line
	if s.smoothed() {
		lines = append(lines,
			errorLine(s.Run, "bound", 1, func(it solver.Iteration) float64 { return it.Bound }),
			errorLine(s.Run, "gap", 2, func(it solver.Iteration) float64 { return math.Abs(it.Gap) }))
	}
	lines = append(lines, errorLine(s.Run, "violation", 0, violation))
	if s.Optimum != nil {
		distance := errorLine(s.Run, "|f−f*|", 3, distanceFrom(s.Optimum.F))
		distance.Dash = figure.Dashed // it often runs along the violation, which must show through
		lines = append(lines, distance)
	}
	fig := errorChart(lines, s.Run.Params.Tol)
	rule := figure.Style{Ink: theme.Faint, Dash: figure.Dashed}
	fig.Lines = append(fig.Lines, figure.Line{Style: rule, Label: "tol " + number.Short(s.Run.Params.Tol, 3), Paths: figure.Flat(s.Run.Params.Tol, fig.X)})
	if k := len(s.done()) - 1; k >= 0 && k < len(s.Run.Iterations)-1 {
		fig.Lines = append(fig.Lines, figure.Line{Style: figure.Style{Ink: theme.Muted}, Paths: figure.Upright(float64(k), fig.Y)})
	}
	if len(s.Run.Iterations) == 0 {
		fig.Note = "no step yet"
	}
	return fig
}

func errorLine(run *solver.Run, name string, series int, value measure) figure.Line {
	return figure.Line{Style: seriesStyle(series), Name: name, Paths: []figure.Path{errorPath(run, value)}}
}

func errorPath(run *solver.Run, value measure) figure.Path {
	path := make(figure.Path, len(run.Iterations))
	for k, it := range run.Iterations {
		path[k] = figure.Point{X: float64(k), Y: value(it)}
	}
	return path
}

func seriesStyle(i int) figure.Style {
	return figure.Style{Ink: theme.Series(i), Weight: figure.Normal, Shape: figure.SeriesShape(i)}
}

// errorChart puts axes around lines.
func errorChart(lines []figure.Line, tol float64) *figure.Figure {
	values, steps := []float64{tol, 1}, 0
	for _, line := range lines {
		values = append(values, heights(line.Paths...)...)
		steps = max(steps, len(line.Paths[0])-1)
	}
	values = slices.DeleteFunc(sorted(values), func(a float64) bool { return a <= 0 })
	// The ends come in large steps, so that they seldom move with a slider.
	low := 4 * math.Floor((math.Log10(values[0])-0.01)/4)
	high := 2*math.Ceil(math.Log10(values[len(values)-1])/2) + 0.4 // a shape at the top needs room
	last := rung(float64(max(steps, 5)), 10, 1, 2, 3, 5)
	return &figure.Figure{
		Title: "Errors", Lines: lines,
		X: figure.Axis{Label: "k", Min: -0.05 * last, Max: 1.1 * last, Whole: true},
		Y: figure.Axis{Min: math.Pow(10, max(low, -300)), Max: math.Pow(10, min(high, 300)), Log: true, Floor: true},
	}
}
