package plots

import (
	"slices"
	"strconv"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// termAxis shows both sides of a boundary, but mostly the side on which the method works.
func termAxis(method solver.Method) figure.Axis {
	if method.Interior() {
		return figure.Axis{Label: "u", Min: -2, Max: 0.5}
	}
	return figure.Axis{Label: "u", Min: -1, Max: 2}
}

// termChart frames curves over u, with a rule at 0.
func termChart(title string, x figure.Axis, curves ...figure.Line) *figure.Figure {
	var values []float64
	for _, curve := range curves {
		values = append(values, heights(curve.Paths...)...)
	}
	low, high := withoutPoles(sorted(values))
	return &figure.Figure{
		Title: title, X: x, Y: figure.Padded("", min(low, 0), max(high, 0)),
		Lines: append([]figure.Line{{Style: ruleStyle, Paths: figure.Flat(0, x)}}, curves...),
	}
}

// termFigures draws another method's penalty for one constraint, and its slope.
func termFigures(s Scene) (term, slope *figure.Figure) {
	merit, method := s.merit(), s.Run.Params.Method
	x := termAxis(method)
	curve := func(f func(float64) float64) figure.Line {
		return figure.Line{Style: chosenStyle, Name: string(method), Paths: graph(x, f, -1e-9, 0, 1e-9)}
	}
	term = termChart("Penalty", x, curve(func(u float64) float64 {
		value, _ := merit.Term(u)
		return value
	}))
	slope = termChart("Slope", x, curve(func(u float64) float64 {
		_, slope := merit.Term(u)
		return slope
	}))
	return term, slope
}

// weightFigure draws what one constraint adds to φ, at this step and the two before.
func weightFigure(s Scene) *figure.Figure {
	x, at := termAxis(s.Run.Params.Method), s.point()
	if len(at.G) == 0 {
		return &figure.Figure{Title: "Weighted penalty", Note: "no constraints", X: x}
	}
	row := max(slices.Index(at.G, slices.Max(at.G)), 0)
	styles := []figure.Style{chosenStyle, referenceStyle, {Ink: theme.Good, Weight: figure.Normal, Dash: figure.Dotted}}
	var curves []figure.Line
	for k := max(s.step()-2, 0); k <= s.step(); k++ {
		merit, g := s.Run.Merit(k), slices.Repeat([]float64{-1}, len(at.G))
		base := merit.Value(at.F, g)
		curves = append(curves, figure.Line{
			Style: styles[s.step()-k], Name: "k = " + strconv.Itoa(k),
			Paths: graph(x, func(u float64) float64 {
				g[row] = u
				return merit.Value(at.F, g) - base
			}, -1e-9, 0, 1e-9),
		})
	}
	return termChart("Weighted penalty", x, curves...)
}
