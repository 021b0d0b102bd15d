package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// quantity is one curve of a chart against the path's parameter.
type quantity struct {
	name  string
	value func(path.Point) float64
}

// chart draws quantities against the parameter, with a mark on each at Here.
func (a Along) chart(title string, axis func([]figure.Line) figure.Axis, quantities ...quantity) *figure.Figure {
	over := a.Path.Over
	fig := &figure.Figure{Title: title, X: figure.Axis{
		Label: a.Path.Symbol(), Min: min(over.From, over.To), Max: max(over.From, over.To), Log: over.Parameter().Log,
	}}
	fig.X.Min, fig.X.Max = fig.X.Value(-0.03), fig.X.Value(1.03)
	for i, q := range quantities {
		place := func(p path.Point) figure.Point { return figure.Point{X: p.At, Y: q.value(p)} }
		pieces, jumps := a.curve(place)
		ink := theme.Series(i)
		fig.Lines = append(fig.Lines,
			figure.Line{Style: figure.Style{Ink: ink, Dash: figure.Dotted}, Paths: jumps},
			figure.Line{Style: figure.Style{Ink: ink, Weight: figure.Bold}, Name: q.name, Paths: pieces})
		if !a.Here.RanAway {
			fig.Marks = append(fig.Marks, figure.Mark{At: place(a.Here), Shape: figure.Disc, Ink: theme.Plain})
		}
	}
	fig.Y = axis(fig.Lines)
	if fig.Y = fig.Window(1, 1).Y; a.Path.Threshold > 0 {
		style := figure.Style{Ink: theme.Optimum, Dash: figure.Dashed}
		fig.Lines = slices.Insert(fig.Lines, 0, figure.Line{Style: style, Paths: figure.Upright(a.Path.Threshold, fig.Y)})
	}
	return fig
}

// linearAxis leaves out values that shoot far beyond the rest, as under a weak penalty.
func linearAxis(lines []figure.Line) figure.Axis {
	values := valuesOf(lines)
	low, high := quantile(values, 0), quantile(values, 1)
	middle := quantile(values, 0.5)
	reach := 8 * max(math.Abs(middle), quantile(values, 0.75)-quantile(values, 0.25), 0.5)
	return figure.Padded("", max(low, middle-reach), min(high, middle+reach))
}

func decadeAxis(lines []figure.Line) figure.Axis { return logAxis(valuesOf(lines)) }

// Variables charts x. Of many variables it takes those that move the most.
func (a Along) Variables() *figure.Figure {
	order, travel := make([]int, len(a.Here.X)), make([]float64, len(a.Here.X))
	for j := range order {
		order[j] = j
		for i, p := range a.Path.Points[1:] {
			travel[j] += math.Abs(p.X[j] - a.Path.Points[i].X[j])
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(travel[j], travel[i]) })
	var quantities []quantity
	for _, j := range foremost(order) {
		quantities = append(quantities, quantity{a.Here.Run.Problem.VariableName(j), func(p path.Point) float64 { return p.X[j] }})
	}
	fig := a.chart("x", linearAxis, quantities...)
	fig.Note = leftOut(order, "")
	return fig
}

// Values charts f and φ, with a rule at f* if that is known. For a maximum it draws −φ.
func (a Along) Values() *figure.Figure {
	sign, phi := sense(a.Here.Run.Problem), "φ"
	if sign < 0 {
		phi = "−φ"
	}
	fig := a.chart("f and "+phi, linearAxis,
		quantity{"f", func(p path.Point) float64 { return p.F }},
		quantity{phi, func(p path.Point) float64 { return sign * p.Merit }})
	if here := a.Here; a.Path.Over.Constant != "" && figure.Finite(here.Slope) {
		reach, y := fig.X.Max-fig.X.Min, sign*here.Merit
		tangent := figure.Path{{X: here.At - reach, Y: y - reach*here.Slope}, {X: here.At + reach, Y: y + reach*here.Slope}}
		style := figure.Style{Ink: theme.Optimum, Weight: figure.Normal, Dash: figure.Dashed}
		fig.Lines = append(fig.Lines, figure.Line{Style: style, Name: "slope " + number.Short(here.Slope, 3), Paths: []figure.Path{tangent}})
	} else if known := a.Path.File.Optimum; known != nil && a.Path.Over.Constant == "" {
		fig.Lines = slices.Insert(fig.Lines, 0, figure.Line{Style: figure.Style{Ink: theme.Muted, Dash: figure.Dashed}, Label: "f*", Paths: figure.Flat(known.F, fig.X)})
	}
	return fig
}

// Violation charts the violation on a log scale, with the threshold, and the rate as a guide line.
func (a Along) Violation() *figure.Figure {
	fig := a.chart("Violation", decadeAxis, quantity{"", func(p path.Point) float64 {
		if p.Feasible {
			return 0
		}
		return p.Violation()
	}})
	if a.Path.Threshold == 0 {
		fig.Note = "feasible for every q"
	} else if a.Path.Threshold > 0 {
		fig.Lines[0].Weight, fig.Lines[0].Name = figure.Normal, "feasible from "+number.Short(a.Path.Threshold, 4)
	}
	if end := a.Path.Points[len(a.Path.Points)-1]; figure.Finite(a.Path.Rate) {
		// It runs a little above the curve, which would hide it.
		guide := figure.Power(figure.Point{X: end.At, Y: end.Violation() * math.Pow(fig.Y.Max/fig.Y.Min, 0.07)}, a.Path.Rate, fig.X)
		style := figure.Style{Ink: theme.Accent, Weight: figure.Normal, Dash: figure.Dashed}
		fig.Lines = slices.Insert(fig.Lines, 0, figure.Line{Style: style, Name: "∝ " + a.Path.Law(), Paths: guide})
	}
	return fig
}

// Multipliers charts the multiplier estimates.
func (a Along) Multipliers() *figure.Figure {
	problem, pulling := a.Here.Run.Problem, a.Path.Pulling()
	var quantities []quantity
	for _, i := range foremost(pulling) {
		quantities = append(quantities, quantity{problem.ConstraintName(i), func(p path.Point) float64 { return problem.FoldMultipliers(p.Multipliers)[i] }})
	}
	fig := a.chart("Multipliers λ", multiplierAxis, quantities...)
	fig.Note = leftOut(pulling, "no constraint pulls")
	return fig
}

// Condition charts the condition number of φ's Hessian.
func (a Along) Condition() *figure.Figure {
	fig := a.chart("Condition", decadeAxis, quantity{"", func(p path.Point) float64 { return p.Condition }})
	if !slices.ContainsFunc(a.Path.Points, func(p path.Point) bool { return figure.Finite(p.Condition) }) {
		fig.Note = "none: φ has a kink"
		if slices.ContainsFunc(a.Path.Points, func(p path.Point) bool { return math.IsInf(p.Condition, 0) }) {
			fig.Note = "the Hessian is singular"
		}
	}
	return fig
}

// Reading gives the numbers at Here in a sentence.
func (a Along) Reading() string {
	const most = 6
	here := a.Here
	if here.RanAway {
		return fmt.Sprintf("At %s, φ has no minimizer.", a.Path.Name(here.At))
	}
	x, state := number.Point(a.Path.Swept(here.X)[:min(len(here.X), most)], 4), "feasible"
	if len(here.X) > most {
		x = strings.TrimSuffix(x, ")") + ", …)"
	}
	if !here.Feasible {
		state = "violation " + number.Short(here.Violation(), 2)
	}
	return fmt.Sprintf("At %s: x = %s, f = %s, %s.", a.Path.Name(here.At), x, number.Short(here.F, 5), state)
}
