package solver

import (
	"fmt"
	"math"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

var barrierMethod = method{
	name:     Barrier,
	formula:  "f − (1/q)·Σ log(−g)",
	summary:  "The logarithmic barrier: it stays strictly inside the feasible set, and stops when m/q ≤ tol.",
	ignores:  []string{"v", "eps", "eta"},
	penalty:  func(w weights) penalty { return barrier{w.q} },
	interior: true,
	objection: func(r *Run) string {
		p, start := r.Problem, r.Start
		for i, c := range p.Constraints {
			if c.Equality {
				return fmt.Sprintf("The barrier needs an interior, and the equality %s leaves none. Choose another method.", p.ConstraintName(i))
			}
		}
		for i, g := range start.G {
			if !(g < 0) {
				return fmt.Sprintf("The barrier needs a strictly feasible start, but %s is %s there. Move the start inside, or choose another method.",
					p.ConstraintName(i), figure(g))
			}
		}
		return ""
	},
	// For a convex problem, m/q bounds f(x_k) − f*.
	finished: func(r *Run, it *Iteration) bool { return float64(len(it.G))/it.Q <= r.Params.Tol },
}

type barrier struct{ q float64 }

// term is weighted by 1/q, not by q.
func (barrier) term(u float64) (value, slope float64) {
	if u >= 0 {
		return math.Inf(1), math.Inf(1)
	}
	return -math.Log(-u), -1 / u
}

func (p barrier) Value(g []float64) float64 { return p.sum(g) / p.q }

func (p barrier) sum(g []float64) float64 {
	sum := 0.0
	for _, u := range g {
		value, _ := p.term(u)
		sum += value
	}
	return sum
}

// Walls gives the primal-dual Newton step: the curvature is λ/(−u).
func (p barrier) Walls(walls []wall.Wall, g, lambda []float64) {
	for i, u := range g {
		slope := -1 / (p.q * u)
		compliance := -u / max(lambda[i], slope)
		walls[i] = wall.Wall{Hinge: hinge.Hinge{Knee: u - compliance*slope, Compliance: compliance, Hi: math.Inf(1)}}
	}
}

func (p barrier) curvature(_, slope float64) float64 { return p.q * slope * slope }
