package solver

import (
	"math"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

var quadraticMethod = method{
	name:    Quadratic,
	formula: "f + q·Σ (g⁺)²",
	summary: "The quadratic penalty: smooth, but never exact, and ill-conditioned as q grows.",
	ignores: []string{"v", "eps", "eta"},
	penalty: func(w weights) penalty { return quadratic{w.q} },
}

type quadratic struct{ q float64 }

func (quadratic) term(u float64) (value, slope float64) { return max(0, u) * max(0, u), 2 * max(0, u) }

func (p quadratic) Value(g []float64) float64 { return p.q * p.sum(g) }

func (quadratic) sum(g []float64) float64 {
	sum := 0.0
	for _, u := range g {
		sum += max(0, u) * max(0, u)
	}
	return sum
}

func (p quadratic) Walls(walls []wall.Wall, _, _ []float64) {
	for i := range walls {
		walls[i] = wall.Wall{Hinge: hinge.Hinge{Compliance: 1 / (2 * p.q), Hi: math.Inf(1)}}
	}
}

func (p quadratic) curvature(_ int, _, slope float64) float64 {
	if slope > 0 {
		return 2 * p.q
	}
	return 0
}
