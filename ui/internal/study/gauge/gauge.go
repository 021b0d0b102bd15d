// Package gauge measures a typed penalty p(u) for what a paper would prove of it:
// where it jumps, whether it spares feasible points, and how near it comes to the
// exact penalty that it smooths. It samples p, so its findings are evidence, not proof.
package gauge

import (
	"math"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
)

// Reading is what was measured at one ε and v.
type Reading struct {
	Eps, V float64
	// Width is the scale of p's features: ε, or 1 for a formula without it.
	Width float64
	// Jumps lists the places where p, or else p′, is not continuous.
	Jumps []Jump
	// Inside is the greatest |p(u)| for u ≤ 0, and InsideAt is that u.
	Inside, InsideAt float64
	// Near is nil unless p stays within a bounded distance of u⁺ or (u⁺)^v.
	Near *Distance
}

// Jump is a discontinuity at U.
type Jump struct {
	U float64
	// Slope is set if p is continuous there, and From and To are values of p′.
	Slope    bool
	From, To float64
}

// Distance is the greatest |p(u) − (u⁺)^Order|.
type Distance struct {
	// Order is 1 or v.
	Order    float64
	Greatest float64
	// Greatest is about Factor·ε^Power as ε shrinks. Both are NaN if it does not depend on ε.
	Factor, Power float64
}

// curve is p at a fixed ε and v.
type curve struct {
	p             solver.OwnPenalty
	eps, v, width float64
}

func fix(p solver.OwnPenalty, eps, v float64) curve {
	if !p.Uses("eps") {
		return curve{p, eps, v, 1}
	}
	return curve{p, eps, v, eps}
}

// at returns p(u), p′(u) and p″(u).
func (c curve) at(u float64) [3]float64 {
	value, first, second := c.p.At(u, c.eps, c.v)
	return [3]float64{value, first, second}
}

// places returns u in order: finely within 4 widths of 0, and by ratios out to reach widths.
func (c curve) places(reach float64) []float64 {
	us := []float64{0}
	for j := 1.0; j <= 64; j++ {
		us = append(us, c.width*j/16, -c.width*j/16)
	}
	for t := 0x1p-20; t <= reach; t *= 2 {
		us = append(us, c.width*t, -c.width*t)
	}
	slices.Sort(us)
	return slices.Compact(us)
}

// Measure samples p at this ε and v.
func Measure(p solver.OwnPenalty, eps, v float64) Reading {
	c := fix(p, eps, v)
	r := Reading{Eps: eps, V: v, Width: c.width, Jumps: c.jumps()}
	for _, u := range c.places(max(1e3, 1e3/c.width)) {
		// Below 1e-15·|u| it is the rounding error of a formula such as u + |u|.
		if size := math.Abs(c.at(u)[0]); u <= 0 && size >= r.Inside && size > -1e-15*u {
			r.Inside, r.InsideAt = size, u
		}
	}
	for _, order := range []float64{1, v} {
		// At a tiny ε, the samples would not reach far enough to see p depart.
		coarse, fine := fix(p, 1e-1, v).distance(order), fix(p, 1e-2, v).distance(order)
		if math.IsInf(coarse+fine, 0) {
			continue
		}
		r.Near = &Distance{Order: order, Greatest: c.distance(order), Factor: math.NaN(), Power: math.NaN()}
		if power := math.Log10(coarse / fine); math.Abs(power) > 1e-3 && fine > 0 {
			r.Near.Factor, r.Near.Power = fine/math.Pow(1e-2, power), power
		}
		break
	}
	return r
}

// distance returns the greatest |p(u) − (u⁺)^order|, or +Inf if that is still growing far out.
func (c curve) distance(order float64) float64 {
	const near, far = 0x1p24, 0x1p32
	inner, outer := 0.0, 0.0
	for _, u := range c.places(far) {
		exact := solver.P(u, order)
		gap := math.Abs(c.at(u)[0]-exact) - 1e-15*exact
		if outer = max(outer, gap); math.Abs(u) <= near*c.width {
			inner = max(inner, gap)
		}
	}
	if !(outer <= 1.25*inner) {
		return math.Inf(1)
	}
	return outer
}

// jumps looks between each two places for the point where p, or p′, changes most
// abruptly, and keeps those at which the change does not shrink with the interval.
func (c curve) jumps() (jumps []Jump) {
	us := c.places(max(1e3, 1e3/c.width))
	for i := 1; i < len(us); i++ {
		for order := range 2 {
			u, abrupt := c.steepest(order, us[i-1], us[i])
			if !abrupt {
				continue
			}
			jump, found := c.jumpAt(order, u)
			if !found {
				continue
			}
			if n := len(jumps); n == 0 || math.Abs(jump.U-jumps[n-1].U) > 1e-9*max(c.width, math.Abs(jump.U)) {
				jumps = append(jumps, jump)
			} else if jumps[n-1].Slope && !jump.Slope {
				jumps[n-1] = jump
			}
			break
		}
	}
	return jumps
}

// steepest halves the interval toward the change that the next derivative does not
// explain. Where p is smooth, that soon becomes too slight to follow.
func (c curve) steepest(order int, a, b float64) (u float64, abrupt bool) {
	left, right := c.at(a), c.at(b)
	slight := 1e-7 * (math.Abs(left[order]) + math.Abs(right[order]) + c.unit(order, a))
	for range 48 {
		half := (a + b) / 2
		middle := c.at(half)
		first := math.Abs(middle[order] - left[order] - (half-a)*(left[order+1]+middle[order+1])/2)
		second := math.Abs(right[order] - middle[order] - (b-half)*(middle[order+1]+right[order+1])/2)
		switch {
		case first+second <= slight:
			return 0, false
		case first < second || math.IsNaN(second):
			a, left = half, middle
		default:
			b, right = half, middle
		}
	}
	if math.Abs(a) < 1e-15*c.width {
		a = 0
	}
	return a, true
}

// unit is the natural size of p, or of p′, near u.
func (c curve) unit(order int, u float64) float64 {
	return [...]float64{max(c.width, math.Abs(u)), 1}[order]
}

func (c curve) jumpAt(order int, u float64) (jump Jump, found bool) {
	h := 1e-12 * max(c.width, math.Abs(u))
	from, to := c.at(u - h)[order], c.at(u + h)[order]
	wide := math.Abs(c.at(u + 1e3*h)[order] - c.at(u - 1e3*h)[order])
	change := math.Abs(to - from)
	if !(change > 0.9*wide && change > 1e-9*(math.Abs(from)+math.Abs(to)+c.unit(order, u))) {
		return Jump{}, false
	}
	if change > 1.05*wide { // it grows as the interval shrinks: a cusp
		if math.Abs(to) > math.Abs(from) {
			to = math.Inf(1)
		} else {
			from = math.Inf(1)
		}
	}
	// The sides are not quite at u, so what is left of a 0 is dropped.
	tidy := func(a float64) float64 {
		if math.Abs(a) < 1e-9*change {
			return 0
		}
		return a
	}
	return Jump{U: u, Slope: order == 1, From: tidy(from), To: tidy(to)}, true
}
