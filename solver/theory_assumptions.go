package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// The paper's assumptions on f and g themselves.

// coercive is Assumption 1. It tries each axis, both ways, for an f that does not grow.
func (t *Theory) coercive(w *workspace) Hypothesis {
	h := Hypothesis{Claim: "Assumption 1: f → ∞ as ‖x‖ → ∞", Truth: NotMet}
	f := w.sharpest().Objective
	if f.Linear {
		h.Reason = "f is linear, so not coercive"
		return h
	}
	for j := range w.start.X {
		for _, sign := range []float64{1, -1} {
			along := func(distance float64) float64 {
				x := slices.Clone(w.start.X)
				x[j] += sign * distance
				return f.Value(x)
			}
			if near, middle, far := along(1e30), along(1e45), along(1e60); finite(near) && middle <= near && far <= middle {
				h.Reason = "f does not grow along " + t.run.Problem.VariableName(j)
				return h
			}
		}
	}
	h.Truth, h.Reason = Unknown, "it cannot be checked at finitely many points"
	return h
}

// smooth is the standing assumption of Section 0. That a formula has a root or an
// abs in it proves nothing: √(x² + x + 1) and |x|³ are twice differentiable.
func (t *Theory) smooth(w *workspace) Hypothesis {
	h := Hypothesis{"f and g are twice differentiable", NotMet, ""}
	switch {
	case w.findsKink(t.iteration().X):
		h.Reason = "a formula has a kink"
	case w.findsHole(t.iteration().X):
		h.Reason = "a formula is undefined in part"
	default:
		h.Truth, h.Reason = Unknown, "no kink was found"
	}
	return h
}

// mostTried bounds the functions that are searched for a kink or a hole.
const mostTried = 20

// findsHole reports whether a climb from x on a function of the domain reaches a
// point where the problem has no value.
func (w *workspace) findsHole(x []float64) bool {
	domain := w.sharpest().Domain
	for _, edge := range domain[:min(len(domain), mostTried)] {
		beyond := &wall.Problem{Objective: zero(func([]float64) float64 { return 0 }), Constraints: []wall.Constraint{{Function: negated(edge)}}}
		depth := []float64{-max(math.Abs(edge.Value(x)), 1e-3)}
		p := w.at(wall.New(beyond, len(x)).Minimize(w.ctx, beyond, rescale(quadratic{1}, depth, nil), x, nil, 0).X)
		if math.IsNaN(p.F) || slices.ContainsFunc(p.G, math.IsNaN) {
			return true
		}
	}
	return false
}

// findsKink reports whether the slope of a function jumps on some line through x.
func (w *workspace) findsKink(x []float64) bool {
	var suspects []wall.Function
	if w.problem.Objective.Rounded != nil {
		suspects = append(suspects, w.sharpest().Objective)
	}
	for i, c := range w.problem.Constraints {
		if c.Rounded != nil && len(suspects) < mostTried {
			suspects = append(suspects, w.sharpest().Constraints[i].Function)
		}
	}
	for _, f := range suspects {
		for i, toward := range w.spreadPoints()[:6] {
			if slopeJumps(f, x, floats.SubTo(make([]float64, len(x)), toward, x), []float64{1e-2, 1, 10}[i%3]) {
				return true
			}
		}
	}
	return false
}

// slopeJumps closes in on where the slope of f along x + t·d changes most, for
// |t| < reach. A smooth change shrinks with the interval, and a jump does not.
func slopeJumps(f wall.Function, x, d []float64, reach float64) bool {
	gradient, p := make([]float64, len(x)), make([]float64, len(x))
	slope := func(t float64) float64 {
		f.Gradient(gradient, floats.AddScaledTo(p, x, t, d))
		return floats.Dot(gradient, d)
	}
	a, b := -reach, 0.9*reach // lopsided, so that no midpoint is x itself
	left, right, earlier := slope(a), slope(b), 0.0
	for halving := range 18 {
		if halving == 10 {
			earlier = math.Abs(right - left)
		}
		if middle := slope((a + b) / 2); math.Abs(middle-left) > math.Abs(right-middle) {
			b, right = (a+b)/2, middle
		} else {
			a, left = (a+b)/2, middle
		}
	}
	return math.Abs(right-left) > max(earlier/4, 1e-9*math.Abs(left))
}
