package solver

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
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

// checkSection1 checks the results that bound what smoothing costs.
func (t *Theory) checkSection1(w *workspace) {
	t.checkTheorem11()
	t.checkDefinition11()
	t.narrow(w)
	t.findPremises(w)
	t.Theorem12.Hypotheses = []Hypothesis{t.premises.smoothedGlobal}
	t.Theorem13.Hypotheses = []Hypothesis{t.premises.smoothedGlobal, t.premises.unsmoothedGlobal}
	t.Theorem14.Hypotheses = []Hypothesis{t.premises.smoothedGlobal, t.premises.unsmoothedGlobal}
	if len(t.Narrowing) == 0 {
		for _, c := range []*Check{&t.Theorem12, &t.Theorem13, &t.Theorem14} {
			c.Remark = noMinimizer
		}
		return
	}
	t.checkTheorem12()
	t.checkTheorem13()
	t.checkTheorem14()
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
	c.Inequality = between("φ(x_k) − φ_ε(x_k)", 0, it.Gap, it.Bound, 1e-14*it.Bound, 0)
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

// narrow follows the minimizer as ε falls at fixed q. It leaves Narrowing empty
// if there is no minimizer to follow.
func (t *Theory) narrow(w *workspace) {
	it := t.iteration()
	if it.RanAway {
		return
	}
	var list []Minimizer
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
		if found.Outcome != wall.Minimum && found.Outcome != wall.Stuck {
			return
		}
		x, lambda = found.X, found.Lambda
		list = append(list, Minimizer{Eps: at.eps, Point: found.at, Phi: t.run.Merit(t.K).Unsmoothed(found.at.F, found.at.G)})
		if factor == 0 {
			// The solver's own value leaves out the penalty on an equality's rounding error.
			list[len(list)-1].Phi = found.Value
			t.premises.feasible = found.within(0)
			t.premises.doubt = it.Q * float64(len(it.G)) * P(floats.Norm(found.Noise, math.Inf(1)), at.v)
		}
	}
	for i := range list {
		list[i].Distance = floats.Distance(list[i].X, x, 2)
	}
	t.Narrowing = list
}

func (t *Theory) unsmoothedMinimizer() Minimizer { return t.Narrowing[len(t.Narrowing)-1] }

// rounding is the error in a difference of two values of f.
func (t *Theory) rounding() float64 {
	if t.run.Problem.Smooth() {
		return 1e-12 * max(1, math.Abs(t.iteration().F))
	}
	return 1e-8 * max(1, math.Abs(t.iteration().F))
}

// checkTheorem12 uses the step of the proof: by Theorem 1.1, a minimizer of φ_ε
// minimizes φ to within the bound.
func (t *Theory) checkTheorem12() {
	it, c := t.iteration(), &t.Theorem12
	first, last := t.Narrowing[0], t.Narrowing[len(t.Narrowing)-2]
	bound := Bound(len(it.G), it.Q, last.Eps, t.run.Params.V)
	quantity := fmt.Sprintf("φ(x_ε) − φ(x*) at ε = %s", figure(last.Eps))
	c.Inequality = between(quantity, 0, last.Phi-t.unsmoothedMinimizer().Phi, bound, t.rounding(), t.premises.doubt)
	c.Remark = fmt.Sprintf("As ε falls from %s to %s, the distance from x_ε to x* goes from %s to %s.",
		figure(first.Eps), figure(last.Eps), figure(first.Distance), figure(last.Distance))
	if first.Distance < 1e-14*max(1, floats.Norm(first.X, 2)) {
		c.Remark = fmt.Sprintf("At ε = %s, x_ε is x* already, to rounding.", figure(first.Eps))
	}
	c.Remark += " The reason: by Theorem 1.1, x_ε minimizes φ to within the bound."
}

func (t *Theory) checkTheorem13() {
	it, c := t.iteration(), &t.Theorem13
	exact := t.unsmoothedMinimizer().Phi
	c.Inequality = between("φ(x*) − φ_ε(x_ε)", 0, exact-it.PhiSmooth, it.Bound, t.rounding(), t.premises.doubt)
	c.Remark = fmt.Sprintf("φ(x*) = %s and φ_ε(x_ε) = %s, with x_ε = x_k and x* the minimizer of φ near it.", digits(exact, 9), digits(it.PhiSmooth, 9))
}

func (t *Theory) checkTheorem14() {
	it, c, v := t.iteration(), &t.Theorem14, t.run.Params.V
	exact := t.unsmoothedMinimizer()
	low, high := 0.0, it.Bound*6/5
	if v <= 0.5 {
		low, high = it.Bound*(2*v-1)/5, it.Bound
	}
	c.Hypotheses = append(c.Hypotheses,
		Hypothesis{"x* is feasible", truth(t.premises.feasible), "its violation is " + figure(exact.Violation())},
		Hypothesis{"x_ε is ε-feasible", t.Definition11.Inequality.Holds, fmt.Sprintf("its violation is %s, with ε = %s", figure(it.Violation()), figure(it.Eps))})
	c.Inequality = between("f(x*) − f(x_ε)", low, t.run.Problem.sense()*(exact.F-it.F), high, t.rounding(), 0)
	switch {
	case !t.premises.feasible:
		c.Remark = "q is too small for x* to be feasible, so the theorem promises nothing."
	case t.Definition11.Inequality.Holds != Met:
		c.Remark = "x_ε is not ε-feasible, so the theorem promises nothing."
	case t.premises.smoothedGlobal.Truth == NotMet || t.premises.unsmoothedGlobal.Truth == NotMet:
		c.Remark = "A minimizer is not global, so the theorem promises nothing."
	default:
		c.Remark = "If both minimizers are global, f(x_ε) is this close to the optimal value."
	}
}

// Corollary checks Corollary 1.1 against the problem's optimal value, which
// plays no part in any solve. Pass NaN if it is not known.
func (t *Theory) Corollary(optimum float64) Check {
	c := t.corollary
	if t.run.Params.Method != Smoothed {
		t.notSmoothed(&c)
		return c
	}
	it := t.iteration()
	best := t.run.Problem.sense() * optimum
	slack := t.rounding() + 1e-10*math.Abs(optimum) // f* is given to about ten digits
	exact := Hypothesis{"q > q*", Unknown, "the paper does not compute q*"}
	if lowest := t.premises.lowest; lowest < best-slack-1e-6*math.Abs(optimum) {
		exact.Truth, exact.Reason = NotMet, fmt.Sprintf("φ reaches %s, below f*, so it is not exact", digits(lowest, 6))
	}
	c.Hypotheses = []Hypothesis{exact, t.premises.smoothedGlobal, t.premises.coercive, t.finitelyMany(), t.sufficient(optimum)}
	switch {
	case math.IsNaN(optimum):
		c.Remark = "f* is not known for this problem."
		return c
	case it.RanAway:
		c.Remark = noMinimizer
		return c
	}
	c.Inequality = between("f* − φ_ε(x_ε)", 0, best-it.PhiSmooth, it.Bound, slack, t.premises.doubt)
	switch q := c.Inequality; {
	case q.Holds != NotMet:
		c.Remark = "φ_ε(x_ε) is a lower estimate of f*, within the bound."
	case q.Value > 0:
		c.Remark = "It fails because q is still too small: leaving the feasible set gains more than the penalty costs."
	default:
		c.Remark = "It fails because x_ε is not a global minimizer of φ_ε, which is lower at the optimum."
		c.Hypotheses[1].Truth, c.Hypotheses[1].Reason = NotMet, "φ_ε is f* at the optimum, which is lower"
	}
	return c
}
