package solver

import (
	"github.com/penaltylab/penaltylab/solver/internal/hinge"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

var l1Method = method{
	name:    L1,
	formula: "f + q·Σ g⁺",
	summary: "Zangwill's penalty (0.2): exact once q passes the largest multiplier, at the price of a kink.",
	ignores: []string{"v", "eps", "eta"},
	penalty: func(w weights) penalty { return l1{w} },
}

// l1 is the penalty of (0.2). It is a hinge already, so its model is exact.
type l1 struct{ weights }

func (l1) term(u float64) (value, slope float64) { return P(u, 1), PSlope(u, 1) }

func (l1) sum(g []float64) float64 { return Point{G: g}.ConstraintError() }

func (p l1) Value(g []float64) float64 { return p.q * p.sum(g) }

func (p l1) Walls(walls []wall.Wall, _, _ []float64) {
	for i := range walls {
		walls[i] = wall.Wall{Hinge: hinge.Hinge{Hi: p.q}}
	}
}
