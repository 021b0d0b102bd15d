package solver

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// No computation proves that a minimizer is global, but a lower point refutes it.

// evidence is what the checks of one iteration share.
type evidence struct {
	coercive, smooth Hypothesis
	// size is that of f near x_k, and rounding the error in a difference of two of its values.
	size, rounding float64
	iterate        candidate
	// witnesses are all the points at which φ was tried.
	witnesses []minimum
	// solutions holds the minimized f at the local solutions among them.
	solutions []float64
}

// candidate is a point that is said to minimize φ at the width eps, or φ_v if that is 0.
type candidate struct {
	minimum
	eps float64
}

// settled reports whether a descent came to rest.
func (m minimum) settled() bool { return m.Outcome == wall.Minimum || m.Outcome == wall.Stuck }

// The numbers of variables and of rows up to which a check can afford a global search.
const searchLimit, searchRows = 8, 100

// gather collects the witnesses.
func (t *Theory) gather(w *workspace, narrowing []candidate) {
	it, e := t.iteration(), &t.evidence
	e.iterate = candidate{minimum{at: it.Point}, it.Eps}
	for _, m := range narrowing {
		e.witnesses = append(e.witnesses, m.minimum)
	}
	if len(narrowing) > 0 {
		e.iterate.Noise = narrowing[0].Noise
	}
	e.witnesses = append(e.witnesses, e.iterate.minimum, minimum{at: w.at(it.Path[len(it.Path)-1])}, t.downhill(w))
	if len(it.X) <= searchLimit && len(it.G) <= searchRows && !it.RanAway {
		for _, x := range w.spreadPoints()[:spreadSize/2] {
			e.witnesses = append(e.witnesses, w.minimize(w.stages, t.run.Merit(t.K).penalty, x, nil))
		}
	}
	for _, from := range []Point{it.Point, t.lowest(it.Eps).at} {
		found := w.polish(from, it.Multipliers, nil)
		if found.settled() && found.within() {
			e.witnesses, e.solutions = append(e.witnesses, found), append(e.solutions, t.run.Problem.sense()*found.at.F)
		}
		if found.settled() && found.feasible && t.run.Problem.PlainlyConvex() {
			break // no other solution has another value
		}
	}
}

// phi returns φ at the width eps, or φ_v if that is 0. Rows that are 0 to rounding
// are not charged for: at a large q, q·(1e-16)^v would drown f.
func (t *Theory) phi(m minimum, eps float64) float64 {
	merit := t.run.merit(LowerOrder, weights{q: t.iteration().Q, v: t.run.Params.V})
	if eps > 0 {
		merit = t.run.merit(Smoothed, weights{q: t.iteration().Q, eps: eps, v: t.run.Params.V})
	}
	clean := slices.Clone(m.at.G)
	for i, noise := range m.Noise {
		if i < len(clean) && clean[i] <= 32*noise {
			clean[i] = min(clean[i], 0)
		}
	}
	return min(merit.Value(m.at.F, m.at.G), merit.Value(m.at.F, clean))
}

// lowest returns the witness at which φ is least, at the width eps.
func (t *Theory) lowest(eps float64) minimum {
	best := t.evidence.iterate.minimum
	least := t.phi(best, eps)
	for _, m := range t.evidence.witnesses {
		if value := t.phi(m, eps); value < least {
			best, least = m, value
		}
	}
	return best
}

// measure returns the size of f near x_k, and its rounding.
func (t *Theory) measure(w *workspace) (size, rounding float64) {
	it := t.iteration()
	size = math.Abs(it.F)
	if fall := math.Abs(t.run.Start.F - it.F); finite(fall) {
		size = max(size, min(1, fall))
	}
	for j, slope := range w.gradient(it.X) {
		if term := math.Abs(slope * it.X[j]); finite(term) {
			size += term
		}
	}
	if t.run.Problem.Smooth() {
		return size, 1e-12 * size
	}
	return size, 1e-8 * max(1, size) // the inner solver rounds kinks by an absolute width
}

// margin is the amount by which a witness must beat c. For v < 1/2, a dip that
// is narrower than the rounding of g may be hit or missed by chance.
func (t *Theory) margin(c candidate) float64 {
	margin, it, v := 100*t.evidence.rounding, t.iteration(), t.run.Params.V
	for _, noise := range c.Noise {
		if v < 0.5 && c.eps > 0 && c.eps < 64*noise {
			margin -= it.Q * PSmooth(c.eps*(1-v)/v, c.eps, v)
		}
	}
	return margin
}

// doubt is the excess within which an inequality about c is left open. Beyond it
// some witness wins by more than the margin.
func (t *Theory) doubt(c candidate) float64 { return 2 * t.margin(c) }

// isLowest is the hypothesis that c, which the texts call name, is a global minimizer.
func (t *Theory) isLowest(name string, c candidate) Hypothesis {
	function := "φ"
	if c.eps == 0 {
		function = "φ_v"
	}
	h := Hypothesis{name + " is a global minimizer of " + function, Unknown, "no lower point was found, which is no proof"}
	if by := t.phi(c.minimum, c.eps) - t.phi(t.lowest(c.eps), c.eps); by > t.margin(c) {
		h.Truth, h.Reason = NotMet, fmt.Sprintf("%s is %s lower elsewhere", function, figure(by))
	}
	return h
}

func (t *Theory) iterateIsLowest() Hypothesis {
	h := t.isLowest("x_k", t.evidence.iterate)
	if t.iteration().RanAway {
		h.Truth, h.Reason = NotMet, ranAway
	}
	return h
}

const ranAway = "the descent on φ ran away"

// downhill goes ever farther from x_k along −∇f, until φ is lower. Since u^v grows
// more slowly than a line, a linear f beats every penalty out there.
func (t *Theory) downhill(w *workspace) minimum {
	it := t.iteration()
	gradient, last := w.gradient(it.X), minimum{at: it.Point}
	size := floats.Norm(gradient, 2)
	for distance := 1e3; distance < 1e100 && size > 0 && finite(size); distance *= 1e3 {
		far := minimum{at: w.at(floats.AddScaledTo(make([]float64, len(it.X)), it.X, -distance/size, gradient))}
		if !finite(far.at.F) || !allFinite(far.at.G) {
			continue
		}
		if last = far; t.phi(far, 0) < it.Merit-math.Abs(it.Merit)-t.doubt(t.evidence.iterate) {
			break
		}
	}
	return last
}
