package solver

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// The sentences of the verdicts. Each says what happened and what to try.

func (r *Run) convergedMessage(atEdge bool) string {
	p, goal, search := r.Best, "minimum", " To look further, use global search."
	if r.Problem.Maximize {
		goal = "maximum"
	}
	if r.Params.Search == Global {
		search = " Global search found none better."
	}
	reason := fmt.Sprintf("x is feasible to tol = %s and stationary", figure(r.Params.Tol))
	if len(p.G) == 0 {
		reason = "There are no constraints and x is stationary"
	}
	message := fmt.Sprintf("%s: a local %s, with f = %s.", reason, goal, digits(p.F, 10))
	switch {
	case atEdge:
		message += " It lies on the edge of the region where the formulas have values."
	case !allFinite(r.Multipliers):
		message += " It has no KKT multipliers: they grow without limit, so λ = 0 in (2.1), and f is far less accurate than tol."
	}
	if !r.Problem.Smooth() {
		message += kinkNote
	}
	if r.Problem.Objective.Linear && r.Problem.linearlyConstrained() {
		return message + " The problem is linear, so it is also global."
	}
	return message + search
}

const kinkNote = " The problem has kinks from abs, min or max, while the theorems assume smooth functions."

func (r *Run) stalledMessage(gain float64) string {
	message := "x is feasible but not stationary: the inner solver stopped without reaching a minimum."
	if gain > 0 {
		message = fmt.Sprintf("x is feasible but not stationary: a feasible point nearby improves f by %s.", figure(gain))
	}
	if !r.Problem.Smooth() {
		message += kinkNote
	}
	switch {
	case r.Params.Inner == BFGS:
		return message + " BFGS stopped short of the minimizer of φ. Try the newton inner solver."
	case r.Params.Method == Smoothed && r.Params.V < 0.5 && gain > 0:
		return message + " For v < 1/2 the dip of the penalty can hold x. Try a larger v or a smaller tol."
	}
	return message + " Try another start, or rescale the problem."
}

func (r *Run) recedingMessage() string {
	return fmt.Sprintf("x grows without limit while f levels off near %s, so no point attains the best value. Bound the variables.", figure(r.Best.F))
}

func (r *Run) roundingMessage() string {
	violation := r.Best.Violation()
	return fmt.Sprintf("The violation of %s is rounding error in the constraints, so tol = %s is out of reach. Raise tol to %s, or rescale the constraints.",
		figure(violation), figure(r.Params.Tol), figure(math.Pow(10, math.Ceil(math.Log10(4*violation)))))
}

func (r *Run) unboundedMessage(far Point) string {
	verb, where, mend := "falls", "as x grows", "Look for a missing constraint or a wrong sign."
	if r.Problem.Maximize {
		verb = "rises"
	}
	if floats.Norm(far.X, 2) < 10*max(1, floats.Norm(r.Start.X, 2)) {
		where, mend = "toward a point where a formula has no value", "Add a constraint that keeps x away from it."
	}
	return fmt.Sprintf("f %s without limit on the feasible set: it passed %s %s. %s", verb, figure(far.F), where, mend)
}

// infeasibleMessage names the constraints that are violated where Σ (g⁺)² is
// least. Their gradients cancel there, so they are the ones in conflict.
func (r *Run) infeasibleMessage(nearest Point) string {
	var names []string
	for i, g := range r.Problem.Fold(nearest.G) {
		if r.Problem.Constraints[i].Equality {
			g = math.Abs(g)
		}
		if g > 1e-6*nearest.Violation() {
			names = append(names, r.Problem.ConstraintName(i))
		}
	}
	conflict := list(names) + " cannot hold together"
	if len(names) == 1 {
		conflict = names[0] + " cannot be met"
		if len(r.Problem.Domain) > 0 {
			conflict += " where the formulas have values"
		}
	}
	advice := "Check their signs and constants."
	if len(names) == 1 {
		advice = "Check its sign and constants."
	}
	if !r.Problem.linearlyConstrained() {
		advice += " A search from several starts found no feasible point; if you know one, start there."
	}
	return fmt.Sprintf("The violation no longer falls as q grows: %s. The best point found violates by %s. %s", conflict, figure(r.Best.Violation()), advice)
}

func (r *Run) undefinedMessage() string {
	fault := "The penalty function overflows or has no gradient"
	if i := slices.IndexFunc(r.Problem.Fold(r.Start.G), func(g float64) bool { return !finite(g) }); i >= 0 {
		fault = "The constraint " + r.Problem.ConstraintName(i) + " has no value"
	}
	if !finite(r.Start.F) {
		fault = "The objective f has no value"
	}
	return fault + " at the start, nor at any point tried around it. Look for a log or root of a negative number, or a division by zero, and give a start that avoids it."
}

func (r *Run) limitMessage() string {
	it := r.last()
	happened := fmt.Sprintf("After %d of at most %d iterations", len(r.Iterations), r.Params.MaxOuter)
	mend := "Raise max-outer or N"
	if len(r.Iterations) < r.Params.MaxOuter {
		happened, mend = fmt.Sprintf("q cannot grow beyond %s, and", figure(it.Q)), "Lower q and N"
	}
	switch {
	case it.RanAway:
		return fmt.Sprintf("%s the inner solve still runs away at q = %s. %s, or start elsewhere.", happened, figure(it.Q), mend)
	case it.Violation() <= r.Params.Tol:
		return fmt.Sprintf("%s x is feasible, but the method's own stopping test is not met. %s, or raise tol.", happened, mend)
	}
	return fmt.Sprintf("%s the violation is still %s, above tol = %s. %s, or raise tol.", happened, figure(it.Violation()), figure(r.Params.Tol), mend)
}

// list joins names as prose, and counts those past the first few.
func list(names []string) string {
	const most = 8
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// figure writes a number for a sentence.
func figure(a float64) string { return digits(a, 3) }

func digits(a float64, count int) string {
	text := strconv.FormatFloat(a+0, 'g', count, 64)
	mantissa, exponent, found := strings.Cut(text, "e")
	if !found {
		return text
	}
	power, _ := strconv.Atoi(exponent)
	return mantissa + "e" + strconv.Itoa(power)
}
