// Package hinge solves the subproblem of one Newton step on a penalty function:
//
//	minimize cᵀd + ½dᵀBd + Σ H_i(u_i + a_iᵀd),
//
// where B is positive definite and each H_i is a convex [Hinge]. It works on the
// dual, a quadratic program with a box for each multiplier λ_i, because the
// primal Hessian B + Σ H_i″·a_i·a_iᵀ reaches condition numbers beyond 1e20.
package hinge

// Hinge is a convex function of u whose slope is (u − Knee)/Compliance, clamped
// to [Lo, Hi]. With no compliance it has a kink at the knee.
type Hinge struct {
	Knee, Compliance float64
	Lo, Hi           float64
}

// Slope returns the derivative at u; at a kink, the one to the left.
func (h Hinge) Slope(u float64) float64 {
	switch {
	case h.Compliance > 0:
		return h.Clamp((u - h.Knee) / h.Compliance)
	case u > h.Knee:
		return h.Hi
	default:
		return h.Lo
	}
}

// Clamp returns the nearest slope that the hinge can have.
func (h Hinge) Clamp(slope float64) float64 {
	if slope > h.Hi {
		return h.Hi
	}
	if slope > h.Lo {
		return slope
	}
	return h.Lo
}

// Excess returns how far the hinge at u lies above its tangent of slope lambda.
// It is a product of two differences, so it keeps its digits near zero.
func (h Hinge) Excess(u, lambda float64) float64 {
	slope := h.Slope(u)
	return (slope - lambda) * (u - h.Knee - h.Compliance*(slope+lambda)/2)
}

// Sparse is a vector of which only some entries are kept, in order. The rest are 0.
type Sparse struct {
	Index []int
	Value []float64
}

// Compact returns the entries of dense that are not 0, and takes over its memory.
func Compact(dense []float64) Sparse {
	a := Sparse{Index: make([]int, 0, min(len(dense), 16)), Value: dense[:0]}
	for j, value := range dense {
		if value != 0 {
			a.Index, a.Value = append(a.Index, j), append(a.Value, value)
		}
	}
	return a
}

// Dot returns the inner product with the dense vector x.
func (a *Sparse) Dot(x []float64) float64 {
	if len(a.Index) >= shortVector && len(a.Index) == len(x) {
		return dot(a.Value, x)
	}
	sum := 0.0
	for k, j := range a.Index {
		sum += a.Value[k] * x[j]
	}
	return sum
}

// Term is one H_i(u_i + a_iᵀd) of the subproblem.
type Term struct {
	Hinge
	U float64
	A Sparse
	// Noise is the rounding error in U. No smaller misfit is chased.
	Noise float64
	// Lambda is the hinge's slope at the solution. On entry it is a guess.
	Lambda float64
}
