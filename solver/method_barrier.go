package solver

import (
	"fmt"
	"math"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

var barrierMethod = method{
	name:      Barrier,
	formula:   "f − (1/q)·Σ log(−g)",
	summary:   "The logarithmic barrier: it stays strictly inside the feasible set, and stops when m/q ≤ tol.",
	ignores:   []string{"v", "eps", "eta"},
	penalty:   func(w weights) penalty { return barrier{logarithmic{}, w.q} },
	interior:  true,
	objection: objectToEqualities,
	// For a convex problem, m/q bounds f(x_k) − f*.
	finished: func(r *Run, it *Iteration) bool { return float64(len(it.G))/it.Q <= r.Params.Tol },
}

var inverseBarrierMethod = method{
	name:      InverseBarrier,
	formula:   "f + (1/q)·Σ 1/(−g)",
	summary:   "The inverse barrier: it stays strictly inside the feasible set, and stops when its term is at most tol.",
	ignores:   []string{"v", "eps", "eta"},
	penalty:   func(w weights) penalty { return barrier{inverse{}, w.q} },
	interior:  true,
	objection: objectToEqualities,
	// The term equals Σ λ_i·(−g_i), so it takes the place of m/q.
	finished: func(r *Run, it *Iteration) bool { return it.Penalty <= r.Params.Tol },
}

func objectToEqualities(r *Run) string {
	for i, c := range r.Problem.Constraints {
		if c.Equality {
			return fmt.Sprintf("The barrier needs an interior, and the equality %s leaves none. Choose another method.", r.Problem.ConstraintName(i))
		}
	}
	return ""
}

// barrier is (1/q)·Σ b(−g).
type barrier struct {
	pole
	q float64
}

// pole is a function b of the depth d = −u that grows without limit as d falls to 0.
type pole interface {
	// at returns b, and its slope by u.
	at(depth float64) (value, slope float64)
	// give returns Δu/Δslope between the places with these slopes: for equal ones, 1/b″.
	give(slope, other float64) float64
}

type logarithmic struct{}

func (logarithmic) at(depth float64) (value, slope float64) { return -math.Log(depth), 1 / depth }

func (logarithmic) give(slope, other float64) float64 { return 1 / (slope * other) }

type inverse struct{}

func (inverse) at(depth float64) (value, slope float64) { return 1 / depth, 1 / (depth * depth) }

func (inverse) give(slope, other float64) float64 {
	a, b := math.Sqrt(slope), math.Sqrt(other)
	return 1 / (a * b * (a + b))
}

func (p barrier) term(u float64) (value, slope float64) {
	if u >= 0 {
		return math.Inf(1), math.Inf(1)
	}
	return p.at(-u)
}

func (p barrier) sum(g []float64) float64 {
	sum := 0.0
	for _, u := range g {
		value, _ := p.term(u)
		sum += value
	}
	return sum
}

func (p barrier) Value(g []float64) float64 { return p.sum(g) / p.q }

// Walls draws each hinge through the true slope at u and where it is lambda. For
// the logarithm that gives the primal-dual Newton step.
func (p barrier) Walls(walls []wall.Wall, g, lambda []float64) {
	for i, u := range g {
		_, slope := p.at(-u)
		compliance := p.q * p.give(slope, max(p.q*lambda[i], slope))
		walls[i] = wall.Wall{Hinge: hinge.Hinge{Knee: u - compliance*slope/p.q, Compliance: compliance, Hi: math.Inf(1)}}
	}
}

func (p barrier) curvature(_ int, _, slope float64) float64 {
	return 1 / (p.q * p.give(p.q*slope, p.q*slope))
}
