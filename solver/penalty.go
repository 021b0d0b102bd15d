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

// PSmooth is the smoothed penalty p_{ε,v}(u), equation (1.4). It is ε^v times
// a function of t = u/ε; written so, nothing underflows as the paper's ε² would.
func PSmooth(u, eps, v float64) float64 {
	p, _, _ := unitPenalty(u/eps, v)
	return p * math.Pow(eps, v)
}

// PSmoothSlope is the derivative of [PSmooth]. It is continuous for every v.
func PSmoothSlope(u, eps, v float64) float64 {
	_, slope, _ := unitPenalty(u/eps, v)
	return slope * math.Pow(eps, v-1)
}

// unitPenalty is (1.4) for ε = 1, with its first and second derivatives. At t = 1
// the second jumps by 3 − 5v; the value to the right is returned.
func unitPenalty(t, v float64) (p, slope, curvature float64) {
	if t <= 0 {
		return 0, 0, 0
	}
	tv := power(t, v)
	if t < 1 {
		c := (2*v - 1) * tv
		return c * t * t / (v + 2), c * t, c * (v + 1)
	}
	r := 1 / t
	return tv*(1+r) - 5/(v+2), tv * r * (v + (v-1)*r), tv * r * r * (v - 1) * (v + (v-2)*r)
}

// PGap is p_v(u) − p_{ε,v}(u).
func PGap(u, eps, v float64) float64 { return Gap([]float64{u}, 1, eps, v) }

// Gap is φ_{q,v} − φ_{q,ε,v}, that is (1.3) less (1.5), where the constraints
// have the values g. Theorem 1.1 says that 0 ≤ Gap ≤ [Bound]. Each term has the
// form that its proof gives: subtracting the two would lose every digit once ε is small.
func Gap(g []float64, q, eps, v float64) float64 {
	sum := 0.0
	for _, u := range g {
		switch t := u / eps; {
		case t <= 0:
		case t < 1:
			sum += power(t, v) * (1 - (2*v-1)/(v+2)*t*t)
		default:
			sum += 5/(v+2) - power(t, v-1)
		}
	}
	return q * power(eps, v) * sum
}

// power is t^v for t > 0, at half the cost of math.Pow, and less for the usual v.
func power(t, v float64) float64 {
	switch v {
	case 0.5:
		return math.Sqrt(t)
	case 2.0 / 3:
		root := math.Cbrt(t)
		return root * root
	}
	return math.Exp(v * math.Log(t))
}

// Bound is the bound of Theorem 1.1 for m inequalities: 5/(v+2)·m·q·ε^v.
func Bound(m int, q, eps, v float64) float64 {
	return 5 / (v + 2) * float64(m) * q * power(eps, v)
}

// BoundFactor is N·η^v, by which each iteration multiplies [Bound].
func (p Params) BoundFactor() float64 { return p.N * math.Pow(p.Eta, p.V) }
