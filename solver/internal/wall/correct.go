package wall

import "math"

// try evaluates the subproblem's step and leaves the best point found in s.best.
// A straight step leaves a curved wall, so it is corrected: each row is shifted
// by the curvature just seen, and the subproblem is solved again. Without that,
// steps along a wall of width ε would shrink to √ε.
//
// It reports whether it raised a new fence, which calls for a new step.
func (s *Solver) try(promise float64) (fenced bool) {
	s.best.phi = math.Inf(1)
	limit := 3*longest(s.qp.D) + 1e-12
	previous := math.Inf(1)
	for range 24 {
		defined := s.evaluateStep()
		if !defined && s.raiseFences() {
			return true
		}
		if s.here.phi-s.trial.phi > 0.7*promise {
			s.best, s.trial = s.trial, s.best
			break
		}
		miss, harm, hope, nudged := s.correct()
		futile := harm < 0.05*promise || hope > s.here.phi-1e-4*promise
		stagnant := miss == 0 || miss > 0.8*previous && !nudged
		if s.trial.phi < s.best.phi {
			s.best, s.trial = s.trial, s.best
		}
		if futile || stagnant {
			break
		}
		previous = miss
		s.qp.Resolve()
		if !(longest(s.qp.D) <= limit) {
			break
		}
	}
	return false
}

func (s *Solver) evaluateStep() bool {
	for j, d := range s.qp.D {
		s.trial.x[j] = s.here.x[j] + d*s.scale[j]
	}
	if !s.probing {
		s.log.Try(s.trial.x)
	}
	return s.evaluate(&s.trial)
}

// correct shifts the subproblem's rows to agree with the trial point. It returns
// how far the rows that matter were from the model, what that cost in φ, the least
// φ that a correction may reach, and whether a row that rounding tipped over its wall was given a wider margin.
func (s *Solver) correct() (miss, harm, hope float64, nudged bool) {
	for i := range s.qp.Terms {
		t := &s.qp.Terms[i]
		if i >= s.m && !s.rows[i].fenced {
			continue
		}
		offset := s.aim(i) - s.here.g[i]
		expected := t.U - offset + t.A.Dot(s.qp.D)
		if i < s.m {
			s.predicted[i] = min(expected-s.slack(i), t.Knee+t.Compliance*t.Lambda)
			if t.Lambda == t.Hi {
				s.predicted[i] = expected - s.slack(i)
			}
		}
		g := s.trial.g[i]
		if !finite(g) {
			continue
		}
		err := g - expected
		t.U += err
		u := g - s.slack(i)
		if t.Lambda == 0 && u <= t.Knee {
			continue
		}
		miss += math.Abs(err) / (t.Noise + 1e-300)
		harm += math.Abs(t.Lambda * err)
		if s.widenMargin(i, u) {
			t.U += s.aim(i) - s.here.g[i] - offset
			miss, nudged = miss+1, true
		}
	}
	if finite(s.trial.phi) {
		corrected := s.trial.f + s.penalty.Value(s.predicted)
		return miss, harm + math.Abs(s.trial.phi-corrected), corrected - 2*harm, nudged
	}
	return miss, math.Inf(1), math.Inf(-1), nudged
}

// widenMargin makes row i aim further inside, if mere rounding put it at u, past
// where a wall too stiff to give should have held it.
func (s *Solver) widenMargin(i int, u float64) bool {
	t, r := &s.qp.Terms[i], &s.rows[i]
	give := t.Compliance * t.Lambda
	over := u - t.Knee - give
	if t.Lambda < t.Hi && give < t.Noise/4 && over > 0 && over < t.Noise+4*r.margin && r.margin < 16*t.Noise {
		r.margin = max(2*r.margin, t.Noise/8)
		return true
	}
	return false
}
