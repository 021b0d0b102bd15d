package solver

import (
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// Merit is φ_k, the function that Step 2 minimizes in one iteration. It is
// given in terms of f and g, so a picture can keep those and redraw φ cheaply.
// For a maximize problem it is built on −f.
type Merit struct {
	Q, Eps float64

	v, sense float64
	penalty  penalty
}

// Merit returns φ_k. For k = len(r.Iterations) it is that of the step to come.
func (r *Run) Merit(k int) Merit {
	k = min(max(k, 0), len(r.Iterations))
	w := weights{q: r.next.q, eps: r.next.eps, v: r.Params.V}
	if k < len(r.Iterations) {
		w.q, w.eps = r.Iterations[k].Q, r.Iterations[k].Eps
	}
	if r.Params.Method == AugLag {
		w.shift = r.shift(k)
	}
	return r.merit(r.Params.Method, w)
}

func (r *Run) merit(method Method, w weights) Merit {
	return Merit{Q: w.q, Eps: w.eps, v: w.v, sense: r.Problem.sense(), penalty: methods[method].penalty(w)}
}

// shift returns the multipliers with which iteration k begins, as λ and −λ for an equality.
func (r *Run) shift(k int) []float64 {
	for _, it := range slices.Backward(r.Iterations[:k]) {
		if !it.RanAway {
			return r.Problem.unfold(r.Problem.FoldMultipliers(it.Multipliers))
		}
	}
	return make([]float64, len(r.Start.G))
}

// Value returns φ_k at a point whose [Point.F] and [Point.G] are f and g.
func (m Merit) Value(f float64, g []float64) float64 {
	switch p := m.penalty.(type) {
	case *smoothed:
		return p.merit(m.sense*f, g)
	case rubinovYang:
		return p.merit(m.sense*f, g)
	}
	return m.sense*f + m.penalty.Value(g)
}

// Unsmoothed returns φ_{q,v} of (1.3) for the method [Smoothed], and otherwise Value.
func (m Merit) Unsmoothed(f float64, g []float64) float64 {
	if p, ok := m.penalty.(*smoothed); ok {
		return m.sense*f + lowerOrder{p.weights}.Value(g)
	}
	return m.Value(f, g)
}

// Term returns the penalty on one constraint of value u, and its derivative,
// before the weight: q, or 1/q for [Barrier].
func (m Merit) Term(u float64) (value, slope float64) { return m.penalty.term(u) }

// slopes returns the penalty's derivative in each row. At a minimizer of φ these
// estimate the multipliers.
func (m Merit) slopes(g []float64) []float64 {
	slopes := make([]float64, len(g))
	if p, ok := m.penalty.(*smoothed); ok {
		for i, u := range g {
			slopes[i], _ = p.derivatives(u)
		}
		return slopes
	}
	walls := make([]wall.Wall, len(g))
	m.penalty.Walls(walls, g, slopes)
	for i, w := range walls {
		slopes[i] = w.Slope(g[i])
	}
	return slopes
}
