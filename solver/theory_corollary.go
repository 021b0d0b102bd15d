package solver

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Corollary checks Corollary 1.1 against the problem's optimal value, which
// plays no part in any solve. Pass NaN if it is not known. A value such as 0.333
// is trusted to its digits only.
func (t *Theory) Corollary(optimum float64) Check {
	c, e, it := t.corollary, &t.evidence, t.iteration()
	if t.run.Params.Method != Smoothed {
		t.notSmoothed(&c)
		return c
	}
	sense := t.run.Problem.sense()
	best, inexact := t.refine(sense * optimum)
	margin := t.margin(e.iterate) + inexact
	exact, lowest := Hypothesis{"q > q*", Unknown, "the paper does not compute q*"}, t.iterateIsLowest()
	c.Hypotheses = []Hypothesis{exact, lowest, e.coercive, t.finitelyMany(), t.sufficient(best)}
	switch {
	case math.IsNaN(optimum):
		c.Remark = "f* is not known for this problem."
		return c
	case len(e.solutions) > 0 && slices.Min(e.solutions) < best-margin:
		c.Remark = fmt.Sprintf("The stated optimum is wrong: a feasible point has the value %s.", digits(sense*slices.Min(e.solutions), 9))
		return c
	}
	// φ and φ_v are both f* at a solution, which makes that one more witness.
	value := t.phi(e.iterate.minimum, it.Eps)
	if by := best - t.phi(t.lowest(0), 0); by > margin {
		c.Hypotheses[0] = Hypothesis{exact.Claim, NotMet, fmt.Sprintf("φ_v falls %s below f*", figure(by))}
	}
	if lowest.Truth != NotMet && value-best > margin {
		c.Hypotheses[1] = Hypothesis{lowest.Claim, NotMet, "φ is " + figure(value-best) + " lower at x*"}
	}
	if it.RanAway {
		c.Remark = noMinimizer
		return c
	}
	c.Inequality = between("f* − φ(x_k)", 0, best-value, it.Bound, e.rounding, 2*margin)
	switch q := c.Inequality; {
	case q.Holds == Met:
		c.Remark = "φ(x_k) lies below f*, by no more than the bound."
	case q.Holds == Unknown:
		c.Remark = "The difference is within the rounding of φ and of the stated f*."
	case q.Value > 0:
		c.Remark = "q is still too small: leaving the feasible set gains more than the penalty costs."
	default:
		c.Remark = "φ(x_k) lies above f*, which is the value of φ at the optimum. So x_k is not a global minimizer of φ."
	}
	if math.Abs(best-sense*optimum) > 1e-9*math.Abs(best)+e.rounding {
		c.Remark += fmt.Sprintf(" f* is taken as %s, a solution's value that rounds to the stated one.", digits(sense*best, 9))
	}
	return c
}

// refine replaces a stated optimal value by that of the best solution in hand, if
// this rounds to it. Otherwise it also returns how far off the stated one may be.
func (t *Theory) refine(stated float64) (best, inexact float64) {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(stated, 'e', -1, 64), "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent) // only NaN has none
	// A whole unit of the last digit, since people cut digits off as well as round.
	inexact = max(math.Pow10(power-len(decimals)), 1e-9*math.Abs(stated))
	if decimals == "" && power >= 0 { // 2 and 100 are meant exactly, but 33000 may not be
		inexact = 1e-3 * math.Abs(stated)
	}
	if found := t.evidence.solutions; len(found) > 0 && math.Abs(slices.Min(found)-stated) <= inexact+t.evidence.rounding {
		return slices.Min(found), 0
	}
	return stated, inexact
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
func (t *Theory) sufficient(best float64) Hypothesis {
	h := Hypothesis{Claim: "(1.1) holds at every solution", Truth: Unknown}
	if t.run.Status != Converged || !(math.Abs(t.run.Problem.sense()*t.run.Best.F-best) <= 1e-5*t.evidence.size) {
		return h
	}
	switch q := t.SecondOrder.Inequality; {
	case !allFinite(t.run.Multipliers) || q != nil && q.Holds == NotMet:
		h.Truth, h.Reason = NotMet, "(1.1) fails at the solution"
	case q != nil && q.Holds == Met:
		h.Reason = "it holds at the one found"
	}
	return h
}
