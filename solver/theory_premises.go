package solver

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// premises are the hypotheses that several results share. No computation can
// prove that a minimizer is global or that f is coercive, but one can refute it.
type premises struct {
	smoothedGlobal, unsmoothedGlobal, coercive Hypothesis
	// feasible tells whether the unsmoothed minimizer is.
	feasible bool
	// lowest is the least unsmoothed φ that was seen.
	lowest float64
	// doubt is the penalty that rounding in g alone can bring.
	doubt float64
}

// The numbers of variables and of rows up to which a check can afford a global search.
const searchLimit, searchRows = 8, 100

// findPremises looks for points where φ is lower than at the two minimizers.
func (t *Theory) findPremises(w *workspace) {
	it, merit := t.iteration(), t.run.Merit(t.K)
	rivals := t.downhill(w)
	rivals = append(rivals, w.at(it.Path[len(it.Path)-1]))
	if len(t.Narrowing) > 0 {
		rivals = append(rivals, t.Narrowing[0].Point, t.unsmoothedMinimizer().Point)
	}
	if len(it.X) <= searchLimit && len(it.G) <= searchRows && !it.RanAway {
		for _, x := range w.spreadPoints()[:spreadSize/2] {
			rivals = append(rivals, w.minimize(w.stages, merit.penalty, x, nil).at)
		}
	}
	lowest := func(phi func(f float64, g []float64) float64) float64 {
		least := math.Inf(1)
		for _, p := range rivals {
			if value := phi(p.F, p.G); value < least {
				least = value
			}
		}
		return least
	}
	global := func(claim, name string, value, least float64) Hypothesis {
		if least < value-1e-7*max(1, math.Abs(value))-t.premises.doubt {
			return Hypothesis{claim, NotMet, fmt.Sprintf("%s is lower elsewhere, by %s", name, figure(value-least))}
		}
		return Hypothesis{claim, Unknown, "no lower point was found, which is no proof"}
	}
	p := &t.premises
	p.lowest = lowest(merit.Unsmoothed)
	p.smoothedGlobal = global("x_ε is a global minimizer of φ_ε", "φ_ε", it.PhiSmooth, lowest(merit.Value))
	p.unsmoothedGlobal = Hypothesis{"x* is a global minimizer of φ", NotMet, "the descent on φ runs away"}
	if len(t.Narrowing) > 0 {
		p.unsmoothedGlobal = global(p.unsmoothedGlobal.Claim, "φ", t.unsmoothedMinimizer().Phi, p.lowest)
	}
}

// downhill returns points ever farther from x_k along −∇f. Since u^v grows more
// slowly than a line, a linear f beats every penalty out there.
func (t *Theory) downhill(w *workspace) []Point {
	x := t.iteration().X
	gradient := w.gradient(x)
	var points []Point
	if size := floats.Norm(gradient, 2); size > 0 && finite(size) {
		for distance := 1e3; distance < 1e100; distance *= 1e3 {
			p := w.at(floats.AddScaledTo(make([]float64, len(x)), x, -distance/size, gradient))
			if finite(p.F) && allFinite(p.G) {
				points = append(points, p)
			}
			if len(points) > 0 && t.run.Merit(t.K).Value(p.F, p.G) < t.iteration().Merit-1 {
				break
			}
		}
	}
	return points
}

// coercive is Assumption 1. It tries each axis, both ways, for an f that does not grow.
func (t *Theory) coercive(w *workspace) Hypothesis {
	h := Hypothesis{Claim: "Assumption 1: f → ∞ as ‖x‖ → ∞", Truth: NotMet}
	f := w.sharpest().Objective
	if f.Linear {
		h.Reason = "f is linear"
		return h
	}
	for j := range w.start {
		for _, sign := range []float64{1, -1} {
			along := func(distance float64) float64 {
				x := slices.Clone(w.start)
				x[j] += sign * distance
				return f.Value(x)
			}
			if near, middle, far := along(1e20), along(1e25), along(1e30); finite(near) && middle <= near && far <= middle {
				h.Reason = "f does not grow along " + t.run.Problem.VariableName(j)
				return h
			}
		}
	}
	h.Truth, h.Reason = Unknown, "it cannot be checked at finitely many points"
	return h
}

// finitelyMany is Assumption 2. In a linear problem, a direction that keeps f
// and the constraints leads to a whole segment of solutions.
func (t *Theory) finitelyMany() Hypothesis {
	h := Hypothesis{Claim: "Assumption 2: [P] has finitely many solutions", Truth: Unknown}
	if p, q := t.run.Problem, t.SecondOrder.Inequality; p.Objective.Linear && p.linearlyConstrained() && q != nil {
		if h.Truth = q.Holds; q.Holds == NotMet {
			h.Reason = "the solutions fill a segment"
		}
	}
	return h
}

// sufficient asks for (1.1) at every global solution, of which the run finds at most one.
func (t *Theory) sufficient(optimum float64) Hypothesis {
	h := Hypothesis{Claim: "(1.1) holds at every solution", Truth: Unknown}
	if t.run.Status != Converged || !(math.Abs(t.run.Best.F-optimum) <= 1e-5*max(1, math.Abs(optimum))) {
		return h
	}
	switch q := t.SecondOrder.Inequality; {
	case !allFinite(t.run.Multipliers) || q != nil && q.Holds == NotMet:
		h.Truth, h.Reason = NotMet, "it fails at the solution found"
	case q != nil && q.Holds == Met:
		h.Reason = "it holds at the one found"
	}
	return h
}

func (t *Theory) isSmooth() Hypothesis {
	h := Hypothesis{Claim: "f and g are twice differentiable", Truth: Unknown, Reason: "no kink is known"}
	switch {
	case !t.run.Problem.Smooth():
		h.Truth, h.Reason = NotMet, "abs, min or max makes kinks"
	case len(t.run.Problem.Domain) > 0:
		h.Truth, h.Reason = NotMet, "some formula has no value in part of the space"
	}
	return h
}
