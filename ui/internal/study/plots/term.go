package plots

import (
	"slices"
	"strconv"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// termAxis shows both sides of a boundary, but mostly the side on which the method works.
func (s Scene) termAxis() figure.Axis {
	switch {
	case s.Run.Params.Method.Interior():
		return figure.Axis{Label: "u", Min: -2, Max: 0.5}
	case s.twoSided():
		return figure.Axis{Label: "u", Min: -2, Max: 2}
	}
	return figure.Axis{Label: "u", Min: -1, Max: 2}
}

// termChart frames curves over u, with a rule at 0. Their height rounds up to a rung of a ladder.
func termChart(title string, x figure.Axis, ladder func(float64) float64, curves ...figure.Line) *figure.Figure {
	var values []float64
	for _, curve := range curves {
		values = append(values, heights(curve.Paths...)...)
	}
	low, high := withoutPoles(sorted(values))
	reach := ladder(max(high, -low) / 2.2)
	y := figure.Axis{Min: -0.3 * reach, Max: 2.3 * reach}
	if low < y.Min {
		y.Min = -y.Max
	}
	return &figure.Figure{Title: title, X: x, Y: y, Lines: append([]figure.Line{{Style: ruleStyle, Paths: figure.Flat(0, x)}}, curves...)}
}

// term returns the penalty for one constraint, before its weight, and its slope.
func (s Scene) term() (value, slope func(u float64) float64) {
	merit, twoSided := s.merit(), s.twoSided()
	return folded(twoSided, 1, func(u float64) float64 { p, _ := merit.Term(u); return p }),
		folded(twoSided, -1, func(u float64) float64 { _, p := merit.Term(u); return p })
}

// termFigures draws another method's penalty for one constraint, and its slope.
func termFigures(s Scene) (term, slope *figure.Figure) {
	const hair = 1e-9
	x := s.termAxis()
	valueAt, slopeAt := s.term()
	chart := func(title string, f func(float64) float64) *figure.Figure {
		curve := figure.Line{Style: chosenStyle, Name: string(s.Run.Params.Method), Paths: graph(x, f, -hair, 0, hair)}
		return termChart(title, x, narrowRung, curve)
	}
	term, slope = chart("Penalty", valueAt), chart("Slope", slopeAt)
	if jump := slopeAt(hair) - slopeAt(-hair); jump > 0.5 && figure.Finite(valueAt(hair)) {
		term.Marks = []figure.Mark{{At: figure.Point{Y: valueAt(0)}, Shape: figure.Ring, Ink: theme.Optimum, Label: "kink"}}
	}
	return term, slope
}

// weightFigure draws what one constraint adds to φ, at this step and the two before.
func weightFigure(s Scene) *figure.Figure {
	x, at := s.termAxis(), s.point()
	if len(at.G) == 0 {
		return &figure.Figure{Title: "Weighted penalty", Note: "no constraints", X: x}
	}
	w, _ := s.nearestWall()
	twoSided := s.twoSided()
	styles := []figure.Style{chosenStyle, referenceStyle, {Ink: theme.Good, Weight: figure.Normal, Dash: figure.Dotted}}
	var curves []figure.Line
	for k := max(s.step()-2, 0); k <= s.step(); k++ {
		merit, g := s.Run.Merit(k), slices.Repeat([]float64{-1}, len(at.G))
		if twoSided {
			g[w.row], g[w.twin] = 0, 0
		}
		base := merit.Value(at.F, g)
		curves = append(curves, figure.Line{
			Style: styles[s.step()-k], Name: "k = " + strconv.Itoa(k),
			Paths: graph(x, func(u float64) float64 {
				if g[w.row] = u; twoSided {
					g[w.twin] = -u
				}
				return merit.Value(at.F, g) - base
			}, -1e-9, 0, 1e-9),
		})
	}
	return termChart("Weighted penalty", x, wideRung, curves...)
}
