package ui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// storyLines says what the selected step did and what comes next, or gives the verdict.
func storyLines(s state, w int) []string {
	th := s.theme
	switch {
	case s.finished():
		word := verdictMark(s.run.Status) + " " + strings.ToUpper(string(s.run.Status[:1])) + string(s.run.Status[1:]) + "."
		lines := widget.Wrap(th, th.Text, word+" "+jump(s)+s.run.Message, w)
		lines[0] = strings.Replace(lines[0], word, verdictStyle(th, s.run.Status).Render(word), 1)
		return lines
	case s.k < 0:
		return append(widget.Wrap(th, th.Text, beginning(s), w), noteLines(th, s.file, w)...)
	}
	return widget.Wrap(th, th.Text, jump(s)+outcome(s)+" "+nextStep(s), w)
}

// brief writes a number for a sentence.
func brief(x float64) string { return number.Short(x, 3) }

// equation keeps "q = 4" together when a sentence is wrapped.
func equation(name, relation string, value float64) string {
	return name + widget.Tie + relation + widget.Tie + brief(value)
}

func beginning(s state) string {
	start := s.run.Start
	where := "is feasible, with " + equation("f", "=", start.F)
	switch name, violation := worstConstraint(s); {
	case !figure.Finite(start.F) || !figure.Finite(violation):
		where = "lies where a formula has no value"
	case violation > 0:
		where = fmt.Sprintf("violates %s by %s", name, brief(violation))
	}
	objective := "f"
	if s.run.Problem.Maximize {
		objective = "−f"
	}
	return fmt.Sprintf("The start %s. Press n for the first step: it minimizes φ, which is %s with a penalty added, at %s.",
		where, objective, weights(s))
}

// weights gives q_k, and ε_k if the method has one.
func weights(s state) string {
	text := equation("q", "=", s.merit().Q)
	if s.run.Params.Method.Uses("eps") {
		text += " and " + equation("ε", "=", s.merit().Eps)
	}
	return text
}

// worstConstraint returns the constraint that x_k violates most, and by how much.
func worstConstraint(s state) (name string, violation float64) {
	point, problem := s.point(), s.run.Problem
	violation = point.Violation()
	i := slices.IndexFunc(constraintReadings(s), func(r reading) bool { return r.excess == violation })
	if i < 0 {
		return "", violation
	}
	return problem.ConstraintName(i), violation
}

// jump tells of a step that left the descent from the point before.
func jump(s state) string {
	if s.k < 0 || !s.run.Iterations[s.k].Restarted {
		return ""
	}
	return "x jumped to a lower minimum of φ, found from another start. "
}

// outcome says where Step 2 ended, and why there.
func outcome(s state) string {
	step, params := s.run.Iterations[s.k], s.run.Params
	name, violation := worstConstraint(s)
	weight := equation("q", "=", step.Q)
	switch {
	case step.RanAway:
		return fmt.Sprintf("At %s the penalty is too weak: the search for a minimum of φ ran away, so x stays where it was.", weight)
	case params.Method == solver.Barrier:
		return fmt.Sprintf("The barrier keeps x strictly inside, with %s. It stops once m/q, now %s, is at most tol.",
			equation("f", "=", step.F), brief(float64(len(step.G))/step.Q))
	case !figure.Finite(violation):
		return "A constraint has no value at this point."
	case violation <= params.Tol:
		return fmt.Sprintf("x is feasible to within tol, with %s, but is not yet shown to be a solution.", equation("f", "=", step.F))
	}
	return fmt.Sprintf("%s is violated by %s%s: %s.", name, brief(violation), trend(s, violation), reason(step, params, violation))
}

// trend compares the violation with that of the iteration before.
func trend(s state, violation float64) string {
	if s.k == 0 {
		return ""
	}
	switch before := s.run.Iterations[s.k-1].Violation(); {
	case brief(before) == brief(violation):
		return ", as before"
	case before > violation:
		return ", down from " + brief(before)
	default:
		return ", up from " + brief(before)
	}
}

// reason says why a violation remains.
func reason(step solver.Iteration, params solver.Params, violation float64) string {
	smoothed, width := params.Method == solver.Smoothed, equation("ε", "=", step.Eps)
	switch {
	case smoothed && violation <= step.Eps:
		return "that is within " + width + ", where the smoothed penalty is gentle, but above tol"
	case smoothed && params.V <= 0.5 && violation <= 2*step.Eps*(1-params.V)/params.V:
		// Up to ε(1−v)/v the penalty does not rise at all.
		return "for v ≤ 1/2 a small violation costs nothing, so it settles beyond " + width
	case params.Method == solver.Quadratic:
		return "a squared penalty is flat at the boundary, so a small violation pays"
	case params.Method == solver.AugLag:
		return "the multiplier estimates are not right yet, and are now corrected"
	}
	return "at " + equation("q", "=", step.Q) + ", leaving the feasible set still pays"
}

// nextStep says how Step 3 changes the parameters.
func nextStep(s state) string {
	now, next := s.run.Merit(s.k), s.run.Merit(s.k+1)
	move := func(name string, from, to float64) string {
		if from == to {
			return name + " stays"
		}
		return equation(name, "→", to)
	}
	text := "Next:" + widget.Tie + move("q", now.Q, next.Q)
	if s.run.Params.Method.Uses("eps") {
		text += ", " + move("ε", now.Eps, next.Eps)
	}
	return text + "."
}
