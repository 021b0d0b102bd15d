package solver

import "github.com/penaltylab/penaltylab/solver/internal/wall"

// Merit is φ_k, the function that Step 2 minimizes in one iteration. It is
// given in terms of f and g, so a picture can keep those and redraw φ cheaply.
// For a maximize problem it is built on −f.
type Merit struct {
	Q, Eps float64

	v, sense float64
	method   *method
	penalty  penalty
}

// Merit returns φ_k. For k = len(r.Iterations) it is that of the step to come.
func (r *Run) Merit(k int) Merit {
	k = min(max(k, 0), len(r.Iterations))
	w := weights{q: r.next.q, eps: r.next.eps, v: r.Params.V}
	if k < len(r.Iterations) {
		w.q, w.eps = r.Iterations[k].Q, r.Iterations[k].Eps
	}
	if shift := r.method().shift; shift != nil {
		w.shift = shift(r, k)
	}
	return r.merit(r.Params.Method, w)
}

func (r *Run) merit(name Method, w weights) Merit {
	method := name.lookUp()
	w.own, w.constraints = r.Params.Penalty, r.Problem.Constraints
	return Merit{Q: w.q, Eps: w.eps, v: w.v, sense: r.Problem.sense(), method: method, penalty: method.penalty(w)}
}

// Value returns φ_k at a point whose [Point.F] and [Point.G] are f and g.
func (m Merit) Value(f float64, g []float64) float64 {
	if m.method.combine != nil {
		value, _, _ := m.method.combine(m.sense*f, m.weighted(g), m.v)
		return value
	}
	return m.sense*f + m.weighted(g)
}

// Penalty returns the term that φ_k adds to the minimized f.
func (m Merit) Penalty(f float64, g []float64) float64 {
	if m.method.combine != nil {
		return m.Value(f, g) - m.sense*f
	}
	return m.weighted(g)
}

// Sum returns the penalty before its weight, such as Σ (g⁺)².
func (m Merit) Sum(g []float64) float64 { return m.penalty.sum(g) }

// weight returns the factor on Sum.
func (m Merit) weight() float64 {
	if m.method.interior {
		return 1 / m.Q
	}
	return m.Q
}

// weighted rounds its product, so that φ is f plus the penalty to the last bit also
// where the processor would fuse the two operations.
func (m Merit) weighted(g []float64) float64 { return float64(m.weight() * m.penalty.sum(g)) }

// chain returns the derivatives of φ by the minimized f and by the weighted sum.
func (m Merit) chain(f float64, g []float64) (onF, onPenalty float64) {
	if m.method.combine == nil {
		return 1, 1
	}
	_, onF, onPenalty = m.method.combine(m.sense*f, m.weighted(g), m.v)
	return onF, onPenalty
}

// Unsmoothed returns φ_{q,v} of (1.3) for the method [Smoothed], and otherwise Value.
func (m Merit) Unsmoothed(f float64, g []float64) float64 {
	if m.method.smooths {
		return m.sense*f + lowerOrder{weights{q: m.Q, v: m.v}}.Value(g)
	}
	return m.Value(f, g)
}

// Term returns the penalty on one constraint of value u, and its derivative,
// before the weight: q, or 1/q for a barrier.
func (m Merit) Term(u float64) (value, slope float64) { return m.penalty.term(u) }

// slopes returns the penalty's derivative in each row. At a minimizer of φ these
// estimate the multipliers.
func (m Merit) slopes(g []float64) []float64 {
	slopes := make([]float64, len(g))
	if !m.method.joint {
		for i, u := range g {
			_, slope := m.penalty.term(u)
			slopes[i] = m.weight() * slope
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
