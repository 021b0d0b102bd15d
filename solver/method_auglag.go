package solver

import (
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

var augLagMethod = method{
	name:    AugLag,
	formula: "f + Σ [((λ + 2q·g)⁺)² − λ²]/(4q)",
	summary: "The augmented Lagrangian: a quadratic penalty shifted by multipliers, which each step updates to (λ + 2q·g)⁺.",
	ignores: []string{"v", "eps", "eta"},
	penalty: func(w weights) penalty { return augLag{quadratic{w.q}, w.shift} },
	joint:   true,
	// The estimates of the last step that found a minimizer, as λ and −λ for an equality.
	shift: func(r *Run, k int) []float64 {
		for _, it := range slices.Backward(r.Iterations[:k]) {
			if !it.RanAway {
				return r.Problem.unfold(r.Problem.FoldMultipliers(it.Multipliers))
			}
		}
		return make([]float64, len(r.Start.G))
	},
	// Feasibility is not enough: a multiplier that is too large holds x inside.
	finished: func(r *Run, it *Iteration) bool {
		for i, g := range it.G {
			if g > r.Params.Tol || it.Multipliers[i] > 0 && g < -max(r.Params.Tol, 1e-10) {
				return false
			}
		}
		return true
	},
}

// augLag is the quadratic penalty with each row shifted. The two rows of an
// equality have the shifts λ and −λ, and then add up to λ·h + q·h². Its term is
// that of a constraint whose λ is 0.
type augLag struct {
	quadratic
	shift []float64
}

func (p augLag) sum(g []float64) float64 { return p.Value(g) / p.q }

func (p augLag) Value(g []float64) float64 {
	sum := 0.0
	for i, u := range g {
		if lambda := p.shift[i]; lambda > 0 {
			u = max(u, -lambda/(2*p.q))
			sum += u * (lambda + p.q*u)
		} else if slope := lambda + 2*p.q*u; slope > 0 {
			sum += slope * slope / (4 * p.q)
		}
	}
	return sum
}

func (p augLag) Walls(walls []wall.Wall, g, lambda []float64) {
	p.quadratic.Walls(walls, g, lambda)
	for i := range walls {
		walls[i].Knee = -p.shift[i] / (2 * p.q)
	}
}
