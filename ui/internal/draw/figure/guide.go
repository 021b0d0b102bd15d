package figure

import "math"

// Upright returns a vertical line across the whole of an axis.
func Upright(x float64, y Axis) []Path { return []Path{{{x, y.Min}, {x, y.Max}}} }

// Flat returns a horizontal line across the whole of an axis.
func Flat(y float64, x Axis) []Path { return []Path{{{x.Min, y}, {x.Max, y}}} }

// Power returns the graph of y = c·x^rate through p, which is a straight line on log axes.
func Power(p Point, rate float64, x Axis) []Path {
	at := func(x float64) Point { return Point{x, p.Y * math.Pow(x/p.X, rate)} }
	return []Path{{at(x.Min), at(x.Max)}}
}

// Padded returns a linear axis that reaches a little beyond low and high.
func Padded(label string, low, high float64) Axis {
	pad := 0.06 * (high - low)
	return Axis{Label: label, Min: low - pad, Max: high + pad}
}
