package solver

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The sentences of the verdicts. Each says what happened and what to try.

func (r *Run) goal() string {
	if r.Problem.Maximize {
		return "maximum"
	}
	return "minimum"
}

func (r *Run) convergedMessage(shape shape) string {
	reason := "x is feasible to tol = " + figure(r.Params.Tol) + " and stationary"
	switch {
	case len(r.Best.G) == 0:
		reason = "There are no constraints and x is stationary"
	case r.Best.Violation() > r.Params.Tol:
		reason = "x is feasible and stationary"
	}
	if shape == proven {
		reason += ": a local " + r.goal()
	}
	return reason + ", with f = " + digits(r.Best.F, 10) + "."
}

// outlook says whether a better solution may lie elsewhere.
func (r *Run) outlook() string {
	switch p := r.Problem; {
	case p.Objective.Linear && p.linearlyConstrained():
		return " The problem is linear, so it is also global."
	case p.Convex:
		return " The problem is convex, so it is also global."
	case r.Params.Search == Global && r.Minima[0].F != r.Best.F:
		return fmt.Sprintf(" BFGS missed a better local %s, with f = %s.", r.goal(), digits(r.Minima[0].F, 6))
	case r.Params.Search == Global && len(r.Minima) > 1:
		return fmt.Sprintf(" Global search met %d local %sa, and none is better.", len(r.Minima), strings.TrimSuffix(r.goal(), "um"))
	case r.Params.Search == Global:
		return " Global search found none better."
	}
	return " To look further, use global search."
}

const kinkNote = "The problem has kinks, as from abs, min, max or a norm, while the theorems assume smooth functions."

// stalledMessage adds what to try to what happened.
func (r *Run) stalledMessage(happened string) string {
	if !r.Problem.Smooth() {
		r.Notes.add(NoteKinks, kinkNote)
	}
	if !slices.Equal(r.Best.X, r.last().X) {
		happened += " That holds for the last iterate; the answer given is the best point that the run met."
	}
	switch {
	case r.Params.Inner == BFGS:
		return happened + " BFGS stopped short of the minimizer of φ. Try the newton inner solver."
	case r.method().smooths && r.Params.V < 0.5:
		return happened + " For v < 1/2 the dip of the penalty can hold x. Try a larger v or a smaller tol."
	}
	return happened + " Try another start, or rescale the problem."
}

func (r *Run) plateauMessage() string {
	return fmt.Sprintf("x is feasible, but on a plateau: f stays at %s for a stretch, as when exp underflows, so nothing shows which way is better. Try a start nearer the solution, or tighter bounds.", figure(r.Best.F))
}

func (r *Run) overflowMessage(far Point, constraint string) string {
	return fmt.Sprintf("f passed %s on the feasible set, and %s may stop it only beyond the numbers that the solver can handle. Rescale the problem, or take the logarithm of f.", figure(far.F), constraint)
}

func (r *Run) recedingMessage() string {
	if r.method().interior && len(r.Best.G) > 0 {
		return fmt.Sprintf("x grows without limit while f levels off near %s. A barrier rewards distance from the boundaries, so φ may lack a minimizer even if f has one. Bound the variables, or choose another method.", figure(r.Best.F))
	}
	return fmt.Sprintf("x grows without limit while f levels off near %s, so no point attains the best value. Bound the variables.", figure(r.Best.F))
}

func (r *Run) unboundedMessage(far Point, pole bool) string {
	verb, where, mend := "falls", "as x grows", "Look for a missing constraint or a wrong sign."
	if r.Problem.Maximize {
		verb = "rises"
	}
	if pole {
		where, mend = "toward a point where a formula has no value", "Add a constraint that keeps x away from it."
	}
	return fmt.Sprintf("f %s without limit on the feasible set: it passed %s %s. %s", verb, figure(far.F), where, mend)
}

func (r *Run) infeasibleMessage(names []string) string {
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
	_, far := it.Notes.Find(NoteBoundaryFar)
	_, better := it.Notes.Find(NoteBetterPoint)
	switch {
	case it.RanAway:
		return fmt.Sprintf("%s the inner solve still runs away at q = %s. %s, or start elsewhere.", happened, figure(it.Q), mend)
	case far:
		return fmt.Sprintf("%s x is within tol, but a boundary is still far. %s.", happened, mend)
	case better:
		return fmt.Sprintf("%s x is feasible, but a better point is known, which is the one reported. %s.", happened, mend)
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

// point writes the first few coordinates of x.
func point(x []float64) string {
	const most = 4
	var parts []string
	for _, value := range x[:min(most, len(x))] {
		parts = append(parts, figure(value))
	}
	if len(x) > most {
		parts = append(parts, "…")
	}
	return "(" + strings.Join(parts, ", ") + ")"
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
