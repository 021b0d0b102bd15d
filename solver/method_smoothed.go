package solver

import (
	"math"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

var smoothedMethod = method{
	name:    Smoothed,
	formula: "f + q·Σ p_{ε,v}(g)",
	summary: "The paper's method: the lower order penalty with its kink smoothed over a width ε.",
	penalty: func(w weights) penalty { return newSmoothed(w) },
	smooths: true,
}

// smoothed is the penalty of (1.5). Seen from afar it is a wall: the slope of
// p_{ε,v} rises from 0 at the wall's foot to its peak at the top, then decays.
//
// For v < 1/2 a dip lies in front of the foot. Dips would hold on to constraints
// that the solution does not need, so Step 2 first minimizes with them filled in,
// and then opens only those that x is standing in.
type smoothed struct {
	weights
	foot, top, peak float64
	// height is q·ε^v, the scale of the penalty, and bottom is p at the foot in that unit.
	height, bottom float64
	// open is nil, or holds for each row whose dip is open its rounding error, else NaN.
	open []float64
}

func newSmoothed(w weights) *smoothed {
	p := &smoothed{weights: w, top: w.eps * (2 - w.v) / w.v, height: w.q * power(w.eps, w.v)}
	if w.v <= 0.5 {
		p.foot = w.eps * (1 - w.v) / w.v
		p.bottom, _, _ = unitPenalty(p.foot/w.eps, w.v)
	}
	p.peak, _ = p.derivatives(p.top)
	return p
}

// sum is that of equation (1.5).
func (p *smoothed) sum(g []float64) float64 {
	sum := 0.0
	for _, u := range g {
		value, _, _ := unitPenalty(u/p.eps, p.v)
		sum += value
	}
	return p.height / p.q * sum
}

func (p *smoothed) term(u float64) (value, slope float64) {
	return PSmooth(u, p.eps, p.v), PSmoothSlope(u, p.eps, p.v)
}

// derivatives returns the first two of q·p_{ε,v} at u.
func (p *smoothed) derivatives(u float64) (slope, curvature float64) {
	_, slope, curvature = unitPenalty(u/p.eps, p.v)
	return slope * p.height / p.eps, curvature * p.height / p.eps / p.eps
}

func (p *smoothed) curvature(_ int, u, slope float64) float64 {
	if slope > 0 && u < p.top { // on a thin wall only the slope tells where u is
		u, _, _ = p.position(slope)
	}
	_, curvature := p.derivatives(u)
	return curvature
}

// opened also opens the dips that g stands in. It returns nil if there are no new ones.
func (p *smoothed) opened(g, noise []float64) *smoothed {
	with, found := *p, false
	with.open = make([]float64, len(g))
	for i, u := range g {
		switch {
		case p.open != nil && !math.IsNaN(p.open[i]):
			with.open[i] = p.open[i]
		case u > 64*noise[i] && u < p.foot-64*noise[i]:
			with.open[i], found = noise[i], true
		default:
			with.open[i] = math.NaN()
		}
	}
	if !found {
		return nil
	}
	return &with
}

// inDip reports whether row i is on the near side of an open dip's bottom, beyond rounding.
func (p *smoothed) inDip(i int, u float64) bool {
	return p.open != nil && u < p.foot-32*p.open[i]
}

// Value measures each term from the foot of its wall, so that a deep dip does not drown f.
func (p *smoothed) Value(g []float64) float64 {
	sum := 0.0
	for i, u := range g {
		if u > p.foot || p.inDip(i, u) {
			sum += p.rise(u / p.eps)
		}
	}
	return p.height * sum
}

// rise returns the unit penalty at t less that at the foot. Near the foot the two cancel.
func (p *smoothed) rise(t float64) float64 {
	if foot := p.foot / p.eps; t >= 1 && t < 2*foot {
		log := math.Log1p((t - foot) / foot)
		return math.Pow(foot, p.v) * (math.Expm1(p.v*log) + math.Expm1((p.v-1)*log)/foot)
	}
	value, _, _ := unitPenalty(t, p.v)
	return value - p.bottom
}

// position returns about where on the wall the slope is lambda, and the derivatives there.
func (p *smoothed) position(lambda float64) (u, slope, curvature float64) {
	v := p.v
	sigma := lambda * p.eps / p.height
	if v > 0.5 && sigma <= 2*v-1 {
		u = p.eps * power(sigma/(2*v-1), 1/(v+1))
		return u, lambda, lambda * (v + 1) / u
	}
	// In t = u/ε the slope is concave here, so Newton's method from the left is safe.
	t := 1.0
	if sigma > 0 {
		t = max(1, p.foot/p.eps)
	}
	for range 6 {
		_, slope, curvature := unitPenalty(t, v)
		change := (sigma - slope) / curvature
		if t += change; change < 1e-9*t {
			break
		}
	}
	u = min(p.eps*t, p.top)
	slope, curvature = p.derivatives(u)
	return u, slope, curvature
}

// Walls draws each hinge through two points of the true slope: one at u, the
// other where the slope is lambda. So a step lands on the right part of the wall
// at once, even from afar.
func (p *smoothed) Walls(walls []wall.Wall, g, lambda []float64) {
	ramp := hinge.Hinge{Knee: p.foot, Compliance: (p.top - p.foot) / p.peak, Hi: p.peak}
	for i, u := range g {
		w := wall.Wall{Hinge: ramp}
		var slope, curvature float64
		if u > p.foot || p.inDip(i, u) {
			slope, curvature = p.derivatives(u)
		}
		if u > p.top { // the tangent lies above this concave part
			w.Hi, w.Bend = slope, curvature
		} else if p.inDip(i, u) {
			w.Lo, _ = p.derivatives(min(u, p.eps))
		}
		if lambda[i] != 0 && lambda[i] > w.Lo && lambda[i] < w.Hi {
			p.anchor(&w.Hinge, u, slope, lambda[i])
		} else if slope != 0 && u <= p.top {
			w.Compliance = (u - p.foot) / slope
			if lambda[i] >= w.Hi && u > p.eps {
				w.Compliance = p.give(slope, curvature)
			}
			w.Knee = u - w.Compliance*slope
		}
		if !finite(w.Knee + w.Compliance) {
			w.Knee, w.Compliance = p.foot, 0
		}
		walls[i] = w
	}
}

// give returns a tangent's compliance. It is capped near the top, where p″ vanishes.
func (p *smoothed) give(slope, curvature float64) float64 {
	return min(100*(p.top-p.foot)/math.Abs(slope), 1/math.Abs(curvature))
}

// anchor makes h pass through the true slope both at u and where that is lambda.
func (p *smoothed) anchor(h *hinge.Hinge, u, slope, lambda float64) {
	at, target, curvature := p.position(lambda)
	h.Compliance = p.give(target, curvature)
	secant := (u - at) / (slope - target)
	if slope > h.Lo && slope < h.Hi {
		if secant > 0 && math.Abs(u-at) > 1e-6*math.Abs(at-p.foot) {
			h.Compliance = secant
		}
		h.Knee = u - h.Compliance*slope
		return
	}
	if secant > 0 { // off the wall, the clamp gives the slope at u
		h.Compliance = min(h.Compliance, secant)
	}
	h.Knee = at - h.Compliance*target
}
