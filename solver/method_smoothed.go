package solver

import (
	"math"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

var smoothedMethod = method{
	formula: "f + q·Σ p_{ε,v}(g)",
	summary: "The paper's method: the lower order penalty with its kink smoothed over a width ε.",
	penalty: func(w weights) penalty { return newSmoothed(w) },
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
	// open is nil, or holds for each row whose dip is open its rounding error, else NaN.
	open []float64
}

func newSmoothed(w weights) *smoothed {
	p := &smoothed{weights: w, top: w.eps * (2 - w.v) / w.v}
	if w.v <= 0.5 {
		p.foot = w.eps * (1 - w.v) / w.v
	}
	p.peak = p.slope(p.top)
	return p
}

// merit is φ_{q,ε,v}, equation (1.5).
func (p *smoothed) merit(f float64, g []float64) float64 {
	sum := 0.0
	for _, u := range g {
		sum += PSmooth(u, p.eps, p.v)
	}
	return f + p.q*sum
}

func (p *smoothed) term(u float64) (value, slope float64) {
	return PSmooth(u, p.eps, p.v), PSmoothSlope(u, p.eps, p.v)
}

func (p *smoothed) slope(u float64) float64 { return p.q * PSmoothSlope(u, p.eps, p.v) }

func (p *smoothed) curvature(u, slope float64) float64 {
	if slope > 0 && u < p.top { // on a thin wall only the slope tells where u is
		u = p.position(slope)
	}
	return p.q * pSmoothCurvature(u, p.eps, p.v)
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
			sum += p.height(u)
		}
	}
	return p.q * sum
}

// height returns p_{ε,v}(u) − p_{ε,v}(foot).
func (p *smoothed) height(u float64) float64 {
	if p.foot == 0 {
		return PSmooth(u, p.eps, p.v)
	}
	if u < p.eps {
		return PSmooth(u, p.eps, p.v) - PSmooth(p.foot, p.eps, p.v)
	}
	log := math.Log1p((u - p.foot) / p.foot)
	return math.Pow(p.foot, p.v) * (math.Expm1(p.v*log) + math.Expm1((p.v-1)*log)*p.eps/p.foot)
}

// position returns about where on the wall the slope is lambda.
func (p *smoothed) position(lambda float64) float64 {
	v := p.v
	sigma := lambda / (p.q * math.Pow(p.eps, v-1))
	if v > 0.5 && sigma <= 2*v-1 {
		return p.eps * math.Pow(sigma/(2*v-1), 1/(v+1))
	}
	// In t = u/ε the slope is concave here, so Newton's method from the left is safe.
	t := 1.0
	if sigma > 0 {
		t = max(1, p.foot/p.eps)
	}
	for range 6 {
		power := math.Pow(t, v-3)
		change := (sigma - power*t*(v*t+v-1)) / (power * (v - 1) * (v*t + v - 2))
		if t += change; change < 1e-9*t {
			break
		}
	}
	return min(p.eps*t, p.top)
}

// Walls draws each hinge through two points of the true slope: one at u, the
// other where the slope is lambda. So a step lands on the right part of the wall
// at once, even from afar.
func (p *smoothed) Walls(walls []wall.Wall, g, lambda []float64) {
	ramp := hinge.Hinge{Knee: p.foot, Compliance: (p.top - p.foot) / p.peak, Hi: p.peak}
	for i, u := range g {
		w, slope := wall.Wall{Hinge: ramp}, 0.0
		switch {
		case u > p.top: // the tangent lies above this concave part
			slope = p.slope(u)
			w.Hi, w.Bend = slope, p.q*pSmoothCurvature(u, p.eps, p.v)
		case u > p.foot:
			slope = p.slope(u)
		case p.inDip(i, u):
			slope = p.slope(u)
			w.Lo = p.slope(min(u, p.eps))
		}
		if lambda[i] != 0 && lambda[i] > w.Lo && lambda[i] < w.Hi {
			p.anchor(&w.Hinge, u, slope, p.position(lambda[i]))
		} else if slope != 0 && u <= p.top {
			w.Compliance = (u - p.foot) / slope
			if lambda[i] >= w.Hi && u > p.eps {
				w.Compliance = p.give(u)
			}
			w.Knee = u - w.Compliance*slope
		}
		if !finite(w.Knee + w.Compliance) {
			w.Knee, w.Compliance = p.foot, 0
		}
		walls[i] = w
	}
}

// give returns the tangent's compliance at u. It is capped near the top, where p″ vanishes.
func (p *smoothed) give(u float64) float64 {
	limit := 100 * (p.top - p.foot) / math.Abs(p.slope(u))
	return min(limit, 1/math.Abs(p.q*pSmoothCurvature(u, p.eps, p.v)))
}

// anchor makes h pass through the true slope at both u and at.
func (p *smoothed) anchor(h *hinge.Hinge, u, slope, at float64) {
	target := p.slope(at)
	h.Compliance = p.give(at)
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
