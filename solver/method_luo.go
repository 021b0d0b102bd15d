package solver

import "github.com/penaltylab/penaltylab/solver/internal/wall"

var luoMethod = method{
	name:    Luo,
	formula: "f + q·(Σ g⁺)^v",
	summary: "Luo's penalty: the lower order power of the total violation, not of each constraint's.",
	ignores: []string{"eps", "eta"},
	penalty: func(w weights) penalty { return luo{w} },
	joint:   true,
}

type luo struct{ weights }

// term holds while no other constraint is violated.
func (p luo) term(u float64) (value, slope float64) { return P(u, p.v), PSlope(u, p.v) }

func (p luo) sum(g []float64) float64 { return P(Point{G: g}.ConstraintError(), p.v) }

func (p luo) Value(g []float64) float64 { return p.q * p.sum(g) }

// Walls uses the tangent of the power, which is an l1 penalty.
func (p luo) Walls(walls []wall.Wall, g, lambda []float64) {
	tangent := l1{weights{q: steepness(Point{G: g}.ConstraintError(), p.weights)}}
	tangent.Walls(walls, g, lambda)
}
