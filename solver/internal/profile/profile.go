// Package profile surveys a penalty p(u) that is known only by its values and
// derivatives, and fits the Newton solver's walls to it.
//
// The slope of a penalty climbs from its least to its peak within a width that may
// be 1 or 1e-16. A tangent sees nothing of that wall from afar, so the survey finds
// where it stands, and where on it the slope equals a given multiplier.
package profile

import (
	"math"
	"slices"
	"sort"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// Func returns p(u) and its first two derivatives.
type Func func(u float64) (value, first, second float64)

// places returns 0 and points on both sides of it, densest at the scales 1 and ε, in order.
func places(eps float64) []float64 {
	us := []float64{0}
	for j := -12; j <= 12; j++ {
		for _, u := range []float64{eps * math.Exp2(float64(j)), math.Exp2(float64(j) / 2), math.Exp2(float64(4*j - 8))} {
			us = append(us, u, -u)
		}
	}
	slices.Sort(us)
	return slices.Compact(us)
}

// Profile is the slope of q·p.
type Profile struct {
	p Func
	q float64
	// climb holds places at which the slope is greater than anywhere to their left.
	climb []sample
	// least and peak are the slope's limits. The peak is +Inf if it never stops rising.
	least, peak float64
	// middle stands for the wall where no multiplier tells which part matters.
	middle spot
}

type sample struct{ u, slope, curvature float64 }

// spot is a place on the wall, with the compliance there: 0 at a kink.
type spot struct {
	u, slope, compliance float64
	// most is the greatest slope that a kink has, and +Inf elsewhere.
	most float64
}

// New surveys q·p, whose finest features have about the width eps.
func New(p Func, q, eps float64) *Profile {
	s := &Profile{p: p, q: q}
	var last sample
	for _, u := range places(eps) {
		at := s.sample(u)
		switch {
		case len(s.climb) == 0:
			s.climb = append(s.climb, at)
		case at.slope > s.top().slope*(1+1e-12):
			if last != s.top() {
				s.climb = append(s.climb, sample{u: last.u, slope: s.top().slope})
			}
			s.climb = append(s.climb, at)
		}
		last = at
	}
	s.least, s.peak = s.climb[0].slope, s.top().slope
	rise := s.sample(1).slope - s.least
	if !(rise > 0) {
		rise = s.peak - s.least
	}
	s.middle = s.locate(s.least + min(rise, q)/2)
	if foot := s.locate(s.least + 1e-30*q); foot.u >= 0 && s.middle.compliance > 0 {
		// The tangent of a power such as u³ would leave the wall's foot unguarded.
		s.middle.compliance = (s.middle.u - foot.u) / (s.middle.slope - s.least)
	}
	if s.top() == last || math.IsInf(s.peak, 1) {
		s.peak = math.Inf(1)
	}
	return s
}

func (s *Profile) top() sample { return s.climb[len(s.climb)-1] }

// Before evaluates p one rounding error to the left of u. At a kink or a cusp, that
// gives the slope that a hinge has there.
func (p Func) Before(u float64) (value, first, second float64) {
	return p(u - max(1e-200, 0x1p-52*math.Abs(u)))
}

// Paired returns the penalty for each of an equality's rows h and −h: whichever is
// violated bears p(h) + p(−h) − 2p(0). Where p has a slope at 0, the rows would
// otherwise pull against each other so hard that their rounding error drowns f.
func (p Func) Paired() Func {
	base, _, _ := p(0)
	return func(u float64) (value, first, second float64) {
		if u <= 0 {
			return 0, 0, 0
		}
		value, first, second = p(u)
		mirror, mirrorFirst, mirrorSecond := p(-u)
		return (value - base) + (mirror - base), first - mirrorFirst, second + mirrorSecond
	}
}

// sample evaluates q·p′ and q·p″. Where p has overflowed the slope is +Inf.
func (s *Profile) sample(u float64) sample {
	value, first, second := s.p.Before(u)
	if !(value < math.MaxFloat64) {
		return sample{u: u, slope: math.Inf(1)}
	}
	if !(math.Abs(second) < math.MaxFloat64) {
		second = 0
	}
	if !(first > 0) || u < 0 && value == 0 && first < 1e-15 { // as in u + √(u² + ε²), where only rounding is left
		first, second = 0, 0
	}
	return sample{u, s.q * first, s.q * second}
}

// locate finds by bisection where the slope first reaches level.
func (s *Profile) locate(level float64) spot {
	i := sort.Search(len(s.climb), func(i int) bool { return s.climb[i].slope >= level })
	if len(s.climb) == 1 {
		return spot{slope: s.least, most: s.least}
	}
	i = min(max(i, 1), len(s.climb)-1)
	a, b := s.climb[i-1], s.climb[i]
	for range 56 {
		if rise := b.slope - a.slope; rise < 1e-3*min(level-s.least, math.Abs(s.top().slope-level)) {
			compliance := (b.u - a.u) / rise
			return spot{a.u + compliance*(level-a.slope), level, compliance, math.Inf(1)}
		}
		if half := s.sample((a.u + b.u) / 2); half.slope < level {
			a = half
		} else {
			b = half
		}
	}
	return spot{u: a.u, slope: level, most: b.slope}
}

// gentle reports whether this is no part of the wall, but a straight or concave
// stretch, or a tail so slightly curved that its tangent would hide the wall.
func (s *Profile) gentle(at sample) bool {
	if at.curvature <= 0 {
		return true
	}
	tail := at.u < 0 && at.slope-s.least < 0.2*(s.middle.slope-s.least) || at.slope-s.least > 0.9*(s.peak-s.least)
	return tail && at.curvature < 100*s.q
}

// Wall returns a hinge with the true slope at u, which also passes through the
// place where the slope is lambda. So a step lands on the right part of the wall
// at once, even from afar.
func (s *Profile) Wall(u, lambda float64) wall.Wall {
	here := s.sample(u)
	w := wall.Wall{Hinge: hinge.Hinge{Lo: min(s.least, here.slope), Hi: max(s.peak, here.slope)}}
	off, beyond := s.gentle(here), u > s.middle.u
	// No chord or tangent stops at a kink. If lambda belongs to one, that is the wall.
	off = off || s.middle.compliance == 0 && lambda > s.least && lambda < s.middle.most
	if off {
		if w.Bend = here.curvature; beyond {
			w.Hi = here.slope
		} else {
			w.Lo = here.slope
		}
	}
	target, known := s.middle, false
	if lambda > w.Lo && lambda < min(w.Hi, s.top().slope) {
		at := s.locate(lambda)
		if known = at.compliance == 0 || !s.gentle(sample{at.u, lambda, 1 / at.compliance}); known {
			target = at
		}
	}
	secant := (u - target.u) / (here.slope - target.slope)

	if !off { // on the wall: the chord to the target, or else the tangent
		w.Compliance = 1 / here.curvature
		if known && secant > 0 && math.Abs(here.slope-lambda) > 1e-2*min(lambda-w.Lo, w.Hi-lambda) {
			w.Compliance = secant
		}
		w.Knee = u - w.Compliance*here.slope
		return w
	}
	// Off the wall, the clamp gives the slope at u.
	if w.Compliance = target.compliance; secant >= 0 {
		w.Compliance = min(w.Compliance, secant)
	}
	if w.Knee = target.u - w.Compliance*target.slope; beyond {
		w.Knee = min(w.Knee, u-w.Compliance*w.Hi)
	} else {
		w.Knee, w.Hi = max(w.Knee, u-w.Compliance*w.Lo), max(w.Lo, min(w.Hi, target.most))
	}
	return w
}

// Curvature returns q·p″ at a minimizer, where a row has this value and slope. On a
// thin wall only the slope tells where u is. At a kink it is +Inf.
func (s *Profile) Curvature(u, slope float64) float64 {
	here := s.sample(u)
	if math.Abs(here.slope-slope) <= 1e-3*slope || !(slope > s.least && slope < s.top().slope) {
		return here.curvature
	}
	return 1 / s.locate(slope).compliance
}
