package solver

import "math"

// P is the lower order penalty p_v(u) = max(0, u)^v, equation (1.2).
func P(u, v float64) float64 {
	if u <= 0 {
		return 0
	}
	return math.Pow(u, v)
}

// PSlope is the derivative of [P], taken as 0 at the kink u = 0.
func PSlope(u, v float64) float64 {
	if u <= 0 {
		return 0
	}
	return v * math.Pow(u, v-1)
}

// PSmooth is the smoothed penalty p_{ε,v}(u), equation (1.4). It works in
// t = u/ε, because the paper's ε² underflows.
func PSmooth(u, eps, v float64) float64 {
	switch t := u / eps; {
	case u <= 0:
		return 0
	case t < 1:
		return (2*v - 1) / (v + 2) * t * t * math.Pow(u, v)
	default:
		return math.Pow(u, v)*(1+1/t) - 5/(v+2)*math.Pow(eps, v)
	}
}

// PSmoothSlope is the derivative of [PSmooth]. It is continuous for every v.
func PSmoothSlope(u, eps, v float64) float64 {
	switch t := u / eps; {
	case u <= 0:
		return 0
	case t < 1:
		return (2*v - 1) * t * t * math.Pow(u, v-1)
	default:
		return (v + (v-1)/t) * math.Pow(u, v-1)
	}
}

// pSmoothCurvature is the second derivative of [PSmooth]. At u = ε it jumps by
// (3 − 5v)·ε^(v−2); the value to the right is returned.
func pSmoothCurvature(u, eps, v float64) float64 {
	switch t := u / eps; {
	case u <= 0:
		return 0
	case t < 1:
		return (2*v - 1) * (v + 1) * t * t * math.Pow(u, v-2)
	default:
		return (v - 1) * (v + (v-2)/t) * math.Pow(u, v-2)
	}
}

// PGap is p_v(u) − p_{ε,v}(u) in the form that the proof of Theorem 1.1 gives.
// Subtracting the two would lose every digit once ε is small.
func PGap(u, eps, v float64) float64 {
	if u < eps {
		return P(u, v) - PSmooth(u, eps, v)
	}
	return math.Pow(eps, v) * (5/(v+2) - math.Pow(u/eps, v-1))
}

// Gap is φ_{q,v} − φ_{q,ε,v}, that is (1.3) less (1.5), where the constraints
// have the values g. Theorem 1.1 says that 0 ≤ Gap ≤ [Bound].
func Gap(g []float64, q, eps, v float64) float64 {
	sum := 0.0
	for _, u := range g {
		sum += PGap(u, eps, v)
	}
	return q * sum
}

// Bound is the bound of Theorem 1.1 for m inequalities: 5/(v+2)·m·q·ε^v.
func Bound(m int, q, eps, v float64) float64 {
	return 5 / (v + 2) * float64(m) * q * math.Pow(eps, v)
}

// BoundFactor is N·η^v, by which each iteration multiplies [Bound].
func (p Params) BoundFactor() float64 { return p.N * math.Pow(p.Eta, p.V) }
