package plots

import (
	"math"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// An axis that fitted its curve would move with a slider, and the curve would
// seem to stand still. So its ends come from a ladder with few rungs.

// rung returns the least of the multiples of a power of base that reaches a.
func rung(a, base float64, multiples ...float64) float64 {
	if !(a > 1e-290 && a < 1e290) {
		return 1
	}
	power := math.Pow(base, math.Floor(math.Log(a)/math.Log(base)))
	for _, multiple := range multiples {
		if multiple*power >= a*(1-1e-9) {
			return multiple * power
		}
	}
	return base * power
}

// wideRung climbs by …, 0.001, 0.03, 1, 30, …, so that five steps of a slider stay on one.
func wideRung(a float64) float64 { return rung(a, 1000, 1, 30) }

// narrowRung climbs by …, 0.3, 1, 3, 10, ….
func narrowRung(a float64) float64 { return rung(a, 10, 1, 3) }

// steady returns an axis that holds low and high, whose ends are multiples of a rung.
func steady(label string, low, high float64) figure.Axis {
	step := narrowRung(high-low) / 6
	return figure.Axis{Label: label, Min: step * math.Floor(low/step-0.25), Max: step * math.Ceil(high/step)}
}
