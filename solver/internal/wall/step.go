package wall

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// progress is what became of one step.
type progress int

const (
	moved   progress = iota
	arrived          // even without damping, the model promises nothing
	failed           // the model's promises do not come true, however short the step
)

// step tries ever more strongly damped Newton steps until one lowers φ.
func (s *Solver) step(ctx context.Context, tol float64) progress {
	s.prepare()
	rejected, cut := false, false
	for range 60 {
		if ctx.Err() != nil || !s.factorize() {
			break
		}
		s.pose()
		s.qp.Solve(s.gradient)
		promise, noise := s.promise(), s.noise()
		length := longest(s.qp.D)
		// The damping under which a step of this promise would have this length.
		stiffness := 2 * promise / floats.Dot(s.qp.D, s.qp.D)

		switch {
		case !finite(promise) || !finite(length):
			s.damping = max(100*s.damping, s.size.typical)
			continue
		case promise > noise && length > s.radius && !s.linear:
			s.damping, cut = max(2*s.damping, 1.1*stiffness*length/s.radius), true
			continue
		case promise <= 100*noise && cut && !rejected && s.radius < 1e30:
			// The goal is so far that rounding hides what a step of this size gains.
			s.radius, s.damping, cut = 1e3*s.radius, 0, false
			continue
		case promise <= noise || length == 0:
			if rejected {
				return failed
			}
			if s.damping > 0 && !cut {
				s.damping = 0
				continue
			}
			s.finish(length, noise)
			return arrived
		}

		if s.try(promise) {
			continue // a fence now stands where the step left the domain
		}
		gain := s.here.phi - s.best.phi
		gained := gain > 1e-4*promise
		newton := gained && s.damping == 0 && !s.indefinite && math.Abs(gain-promise) < 0.1*promise+noise
		// Promises shrink at least as fast as they just did, so the next may be foreseen to be noise.
		if newton && promise*promise < noise*s.promised && length < 1e-4 && !s.within(&s.best, tol) {
			s.adoptMultipliers()
			s.slip(&s.best)
			return arrived
		}
		if gained && s.accept() {
			if s.promised = 0; newton {
				s.promised = promise
			}
			s.adapt(gain/promise, cut)
			return moved
		} else if promise < 1e3*noise && !rejected && s.damping == 0 {
			return arrived // the functions are noisier than their derivatives suggest
		}
		rejected, s.boldness = true, usualBoldness
		s.damping = max(4*s.damping, min(stiffness, 1e300))
		s.reanchor()
	}
	return failed
}

func (s *Solver) within(p *point, tol float64) bool {
	return !slices.ContainsFunc(p.g[:s.m], func(g float64) bool { return g > tol })
}

// prepare builds the model at here.
func (s *Solver) prepare() {
	s.raiseWalls(s.lambda)
	first := s.history.steps() == 0
	for i := range s.walls {
		// Beyond its wall a row's true slope is the best estimate, unless the
		// wall has just moved away from under it. So it is for want of any other.
		w, r := &s.walls[i], &s.rows[i]
		r.sliding = r.sliding && w.Slope(s.u[i]) == w.Hi
		if r.sliding || first && s.lambda[i] == 0 && s.u[i] > s.qp.Terms[i].Noise {
			s.lambda[i] = w.Slope(s.u[i])
		} else if !r.fenced {
			s.lambda[i] = w.Clamp(s.lambda[i])
		}
	}
	s.curve()
	s.measure()
}

// reanchor fits the walls to the multipliers that a rejected step found.
func (s *Solver) reanchor() {
	for i := range s.predicted {
		s.predicted[i] = s.multiplier(i)
	}
	s.raiseWalls(s.predicted)
}

// promise returns the decrease of the model over the subproblem's step. By the
// subproblem's optimality it is a sum of terms that are not negative.
func (s *Solver) promise() float64 {
	promise := s.qp.Curvature() / 2
	for i := range s.qp.Terms {
		if t, u := &s.qp.Terms[i], s.here.g[i]-s.slack(i); t.Lambda != 0 || u > t.Knee {
			promise += t.Excess(u, t.Lambda)
		}
	}
	return promise
}

// accept moves to s.best, unless the derivatives are not finite there.
func (s *Solver) accept() bool {
	s.here, s.best = s.best, s.here
	if !s.linearize() {
		s.here, s.best = s.best, s.here
		s.linearize()
		return false
	}
	s.adoptMultipliers()
	s.record()
	return true
}

func (s *Solver) adoptMultipliers() {
	for i := range s.qp.Terms {
		t := &s.qp.Terms[i]
		s.lambda[i] = s.multiplier(i)
		s.rows[i].sliding = i < s.m && t.Lambda == t.Hi
	}
}

// finish takes the last step. φ cannot show its gain, but it doubles the correct digits of x.
func (s *Solver) finish(length, noise float64) {
	s.adoptMultipliers()
	if length > 0 && length < 1e-4 && s.evaluateStep() && s.trial.phi <= s.here.phi+noise {
		s.slip(&s.trial)
	}
}

// slip moves to p, which is so near that the derivatives still serve.
func (s *Solver) slip(p *point) {
	s.here, *p = *p, s.here
	s.record()
}

// adapt sets the damping and the radius after a step that kept this share of its promise.
func (s *Solver) adapt(ratio float64, cut bool) {
	switch {
	case ratio > 0.9:
		s.damping /= 30
	case ratio > 0.5:
		s.damping /= 4
	}
	if s.linear || s.damping < 1e-6*s.size.typical {
		s.damping = 0
	}
	if s.indefinite && !cut && ratio > 1.2 {
		s.boldness = min(s.boldness+1, len(shifted)-1)
	}
	// The radius of 1 keeps a step from leaping a wall into a region where φ is
	// unbounded. It grows only once x is plainly on a long journey.
	if s.capped++; !cut || ratio < 0.5 {
		s.capped, s.radius = 0, 1
	} else if s.capped >= 4 {
		s.radius = min(3*s.radius, 1e3)
	}
}
