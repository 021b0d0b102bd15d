package solver

import (
	"fmt"

	"gonum.org/v1/gonum/floats"
)

// Minimizer is a local minimizer of φ_{q,ε,v}, or for ε = 0 of φ_{q,v}.
type Minimizer struct {
	Eps float64
	Point
	// Phi is the unsmoothed φ_{q,v} there.
	Phi float64
	// Distance is that to the minimizer for ε = 0.
	Distance float64
}

// checkSection1 checks the results that bound what smoothing costs. Each proof
// compares φ and φ_v at two points, so if an inequality fails, one of these points
// beats the other's minimum. Both are among the witnesses, and so show the
// hypothesis that is not met.
func (t *Theory) checkSection1(w *workspace) {
	t.checkTheorem11()
	t.checkDefinition11()
	narrowing := t.narrow(w)
	t.gather(w, narrowing)
	e := &t.evidence
	if len(narrowing) == 0 {
		for _, c := range []*Check{&t.Theorem12, &t.Theorem13, &t.Theorem14} {
			c.Hypotheses, c.Remark = []Hypothesis{t.iterateIsLowest()}, noMinimizer
		}
		return
	}
	exact := narrowing[len(narrowing)-1]
	for _, m := range narrowing {
		t.Narrowing = append(t.Narrowing, Minimizer{m.eps, m.at, t.phi(m.minimum, 0), floats.Distance(m.X, exact.X, 2)})
	}
	lowest := t.isLowest("x_v", exact)
	t.checkTheorem12(narrowing[len(narrowing)-2], exact)
	t.Theorem12.Hypotheses = append(t.Theorem12.Hypotheses, lowest)
	t.Theorem13.Hypotheses = []Hypothesis{t.iterateIsLowest(), lowest}
	t.checkTheorem13(t.phi(exact.minimum, 0), t.phi(e.iterate.minimum, e.iterate.eps))
	t.checkTheorem14(exact)
}

const noMinimizer = "At this q the descent on φ runs away, so there is no minimizer to compare."

func (t *Theory) checkTheorem11() {
	it, v := t.iteration(), t.run.Params.V
	shares := make([]float64, len(it.G))
	for i, g := range it.G {
		shares[i] = it.Q * PGap(g, it.Eps, v)
	}
	t.Shares = t.run.Problem.fold(shares, func(above, below float64) float64 { return above + below })
	c := &t.Theorem11
	c.Hypotheses = []Hypothesis{{Claim: "0 < v < 1 and ε > 0", Truth: Met}}
	c.Inequality = between("φ_v(x_k) − φ(x_k)", 0, it.Gap, it.Bound, 1e-14*it.Bound, 0)
	c.Remark = "No constraint is violated, so both penalties are 0 and there is no gap."
	if it.Gap > 0 {
		c.Remark = fmt.Sprintf("The gap is %s%% of the bound, which allows for all m = %d inequalities being violated.", digits(100*it.Gap/it.Bound, 3), len(it.G))
	}
}

func (t *Theory) checkDefinition11() {
	it, c := t.iteration(), &t.Definition11
	c.Inequality = between("max g⁺(x_k)", 0, it.Violation(), it.Eps, 0, 0)
	switch v := t.run.Params.V; {
	case c.Inequality.Holds == Met:
		c.Remark = "x_k is ε_k-feasible."
	case v <= 0.5 && it.Violation() <= it.Eps*(2-v)/v:
		c.Remark = fmt.Sprintf("x_k is not ε_k-feasible. For v ≤ 1/2 the penalty only starts to push back at g = ε(1−v)/v = %s.", figure(it.Eps*(1-v)/v))
	default:
		c.Remark = "x_k is not ε_k-feasible: at this q the penalty does not hold x that close."
	}
}

// narrow follows the minimizer as ε falls to 0 at fixed q. It returns nil if there
// is no minimizer to follow.
func (t *Theory) narrow(w *workspace) (list []candidate) {
	it := t.iteration()
	if it.RanAway {
		return nil
	}
	x, lambda := it.X, it.Multipliers
	for _, factor := range []float64{1, 1e-1, 1e-2, 1e-3, 1e-4, 0} {
		at := weights{q: it.Q, eps: it.Eps * factor, v: t.run.Params.V}
		var found minimum
		if factor > 0 {
			merit := t.run.merit(Smoothed, at)
			found = w.settleInDips(merit, w.minimize(w.stages, merit.penalty, x, lambda))
		} else {
			found = w.minimize(w.stages, lowerOrder{at}, x, lambda)
		}
		if !found.settled() {
			return nil
		}
		x, lambda, list = found.X, found.Lambda, append(list, candidate{found, at.eps})
	}
	return list
}

// checkTheorem12 uses the step of the proof: by Theorem 1.1, a minimizer of φ
// minimizes φ_v to within the bound.
func (t *Theory) checkTheorem12(narrowest, exact candidate) {
	it, c := t.iteration(), &t.Theorem12
	first, last := t.Narrowing[0], t.Narrowing[len(t.Narrowing)-2]
	c.Hypotheses = []Hypothesis{t.isLowest("x_ε", narrowest)}
	bound := Bound(len(it.G), it.Q, last.Eps, t.run.Params.V)
	quantity := fmt.Sprintf("φ_v(x_ε) − φ_v(x_v) at ε = %s", figure(last.Eps))
	c.Inequality = between(quantity, 0, last.Phi-t.phi(exact.minimum, 0), bound, t.evidence.rounding, t.doubt(narrowest))
	c.Remark = fmt.Sprintf("As ε falls from %s to %s, the distance from the minimizer x_ε to x_v goes from %s to %s.",
		figure(first.Eps), figure(last.Eps), figure(first.Distance), figure(last.Distance))
	if first.Distance <= 1e-14*floats.Norm(first.X, 2) {
		c.Remark = fmt.Sprintf("At ε = %s the minimizer x_ε is x_v already, to rounding.", figure(first.Eps))
	}
}

func (t *Theory) checkTheorem13(unsmoothed, smoothed float64) {
	c, e := &t.Theorem13, &t.evidence
	c.Inequality = between("φ_v(x_v) − φ(x_k)", 0, unsmoothed-smoothed, t.iteration().Bound, e.rounding, t.doubt(e.iterate))
	c.Remark = fmt.Sprintf("φ(x_k) = %s, and φ_v = %s at its minimizer x_v near x_k.", digits(smoothed, 9), digits(unsmoothed, 9))
}

func (t *Theory) checkTheorem14(exact candidate) {
	it, c, v, e := t.iteration(), &t.Theorem14, t.run.Params.V, &t.evidence
	low, high := 0.0, it.Bound*6/5
	if v <= 0.5 {
		low, high = it.Bound*(2*v-1)/5, it.Bound
	}
	c.Hypotheses = append([]Hypothesis{
		{"x_v is feasible", truth(exact.within()), "x_v is infeasible by " + figure(exact.at.Violation())},
		{"x_k is ε-feasible", t.Definition11.Inequality.Holds, fmt.Sprintf("x_k is infeasible by %s·ε", figure(it.Violation()/it.Eps))},
	}, t.Theorem13.Hypotheses...)
	for i := range 2 {
		if c.Hypotheses[i].Truth == Met {
			c.Hypotheses[i].Reason = ""
		}
	}
	c.Inequality = between("f(x_v) − f(x_k)", low, t.run.Problem.sense()*(exact.at.F-it.F), high, e.rounding, t.doubt(e.iterate))
	c.Remark = "If both minimizers are global, f(x_k) is this close to the optimal value."
	if _, refuted := c.Refuted(); refuted {
		c.Remark = "With a hypothesis not met, the theorem says nothing about how far f(x_k) is from the optimal value."
	}
}
