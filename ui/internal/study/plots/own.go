package plots

import (
	"math"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/gauge"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// gaugePenalty measures the typed penalty at the selected step.
func gaugePenalty(s Scene) gauge.Reading {
	return gauge.Measure(s.Run.Params.Penalty, s.merit().Eps, s.Run.Params.V)
}

// ownFigures draws a typed penalty as [Penalty] draws the paper's: beside the exact
// penalty that it comes near, if there is one, and with its jumps marked. It draws
// p itself, as it was typed and measured, also where an equality pays on both sides.
func ownFigures(s Scene) [4]*figure.Figure {
	reading := gaugePenalty(s)
	merit, x := s.merit(), figure.Axis{Label: "u", Min: -1, Max: 2}
	if reading.Width != 1 {
		scale := narrowRung(reading.Width)
		x = figure.Axis{Label: "u", Min: -3.5 * scale, Max: 3.5 * scale}
	}
	hair := 1e-9 * reading.Width
	corners := []float64{-hair, hair, 1e6 * hair}
	for _, jump := range reading.Jumps {
		if jump.U > x.Min && jump.U < x.Max {
			corners = append(corners, jump.U-hair, jump.U+hair)
		}
	}
	curve := func(name string, style figure.Style, f func(float64) float64) figure.Line {
		return figure.Line{Style: style, Name: name, Paths: graph(x, f, corners...)}
	}
	value := func(u float64) float64 { p, _ := merit.Term(u); return p }
	slope := func(u float64) float64 { _, p := merit.Term(u); return p }

	var values, slopes []figure.Line
	third := weightFigure(s)
	if near := reading.Near; near != nil && near.Greatest > 0 {
		exact := func(u float64) float64 { return solver.P(u, near.Order) }
		values = append(values, curve(near.Name(), referenceStyle, exact))
		slopes = append(slopes, curve(near.Name(), referenceStyle, func(u float64) float64 { return solver.PSlope(u, near.Order) }))
		most := figure.Line{Style: referenceStyle, Label: "greatest " + near.Law(), Paths: figure.Flat(near.Greatest, x)}
		most.Ink = theme.Optimum
		third = termChart("Difference", x, wideRung, most, curve("|"+near.Name()+" − p|", chosenStyle, func(u float64) float64 { return math.Abs(exact(u) - value(u)) }))
		third.Y = figure.Padded("", 0, 1.1*narrowRung(near.Greatest))
	}
	first := termChart("Penalty", x, narrowRung, append(values, curve("p", chosenStyle, value))...)
	second := termChart("Slope", x, narrowRung, append(slopes, curve("p′", chosenStyle, slope))...)
	for _, jump := range reading.Jumps {
		fig := first
		if jump.Slope {
			fig = second
		}
		if jump.U > x.Min && jump.U < x.Max {
			fig.Marks = append(fig.Marks, figure.Mark{At: figure.Point{X: jump.U, Y: min(jump.From, jump.To)}, Shape: figure.Wedge, Ink: theme.Optimum, Label: "jump"})
		}
	}
	return [4]*figure.Figure{first, second, third, section(s)}
}
