package solver

import (
	"github.com/penaltylab/penaltylab/solver/internal/hinge"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

var lowerOrderMethod = method{
	name:    LowerOrder,
	formula: "f + q·Σ (g⁺)^v",
	summary: "The lower order penalty (0.3), unsmoothed: locally exact for every q, but infinitely steep at the boundary.",
	ignores: []string{"eps", "eta"},
	penalty: func(w weights) penalty { return lowerOrder{w} },
}

// lowerOrder is the penalty of (0.3) and (1.3).
type lowerOrder struct{ weights }

func (p lowerOrder) term(u float64) (value, slope float64) { return P(u, p.v), PSlope(u, p.v) }

func (p lowerOrder) Value(g []float64) float64 { return p.q * p.sum(g) }

func (p lowerOrder) sum(g []float64) float64 {
	sum := 0.0
	for _, u := range g {
		sum += P(u, p.v)
	}
	return sum
}

// Walls uses the tangent of u^v, which lies above it, with a kink at 0.
func (p lowerOrder) Walls(walls []wall.Wall, g, _ []float64) {
	steepest := steepness(0, p.weights)
	for i, u := range g {
		walls[i] = wall.Wall{Hinge: hinge.Hinge{Hi: steepest}}
		if u > 0 {
			walls[i].Hi = steepness(u, p.weights)
			walls[i].Bend = walls[i].Hi * (p.v - 1) / u
		}
	}
}

// steepness returns the slope of q·u^v. At 0, where that is infinite, it
// returns the slope one rounding error away.
func steepness(u float64, w weights) float64 {
	u = max(u, 1e-16)
	return w.q * w.v * P(u, w.v) / u
}
