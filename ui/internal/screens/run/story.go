package run

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// storyLines says what the selected step did and what comes next, or gives the verdict.
func storyLines(s view.State, w int) []string {
	th := s.Theme
	switch {
	case s.Finished():
		word := panels.VerdictMark(s.Run.Status) + " " + strings.ToUpper(string(s.Run.Status[:1])) + string(s.Run.Status[1:]) + "."
		if s.Run.Status == solver.ScheduleDone {
			word = panels.VerdictMark(s.Run.Status) // the message begins by saying so
		}
		lines := widget.Wrap(th, th.Text, word+" "+jump(s)+s.Run.Message, w)
		lines[0] = strings.Replace(lines[0], word, panels.VerdictStyle(th, s.Run.Status).Render(word), 1)
		return lines
	case s.K < 0:
		return append(widget.Wrap(th, th.Text, beginning(s), w), panels.NoteLines(th, s.File, w)...)
	}
	return widget.Wrap(th, th.Text, jump(s)+outcome(s)+" "+nextStep(s), w)
}

func beginning(s view.State) string {
	start := s.Run.Start
	where := "is feasible, with " + panels.Equation("f", "=", start.F)
	switch name, violation := worstConstraint(s); {
	case !figure.Finite(start.F) || !figure.Finite(violation):
		where = "lies where a formula has no value"
	case violation > 0:
		where = fmt.Sprintf("violates %s by %s", name, panels.Brief(violation))
	}
	objective := "f"
	if s.Run.Problem.Maximize {
		objective = "−f"
	}
	if s.Run.Params.Method.Interior() && slices.ContainsFunc(start.G, func(g float64) bool { return !(g < 0) }) {
		where += ", so the barrier will first find one that is strictly inside"
	}
	return fmt.Sprintf("The start %s. Press n for the first step: it minimizes φ, which is %s with a penalty added, at %s.",
		where, objective, panels.Weights(s))
}

// worstConstraint returns the constraint that x_k violates most, and by how much.
func worstConstraint(s view.State) (name string, violation float64) {
	if i := worstIndex(s); i >= 0 {
		name = s.Run.Problem.ConstraintName(i)
	}
	return name, s.Point().Violation()
}

// worstIndex returns the place of that constraint, or −1.
func worstIndex(s view.State) int {
	return slices.Index(excessesAt(s, s.K), s.Point().Violation())
}

// jump tells of a step that left the descent from the point before.
func jump(s view.State) string {
	if s.K < 0 {
		return ""
	}
	if entry := s.Run.Entry; s.K == 0 && entry != nil && !s.Finished() {
		return "The barrier first found a strictly feasible start, with " + panels.Equation("f", "=", entry.F) + ". "
	}
	step := s.Run.Iterations[s.K]
	if text, ok := step.Notes.Find(solver.NoteStartReplaced); ok && !s.Finished() { // the verdict repeats it
		return text + " "
	}
	if !step.Restarted {
		return ""
	}
	return "x jumped to a better minimum of φ, found from another start. "
}

// outcome says where Step 2 ended, and why there.
func outcome(s view.State) string {
	step, params := s.Run.Iterations[s.K], s.Run.Params
	name, violation := worstConstraint(s)
	weight := panels.Equation("q", "=", step.Q)
	for _, kind := range []solver.NoteKind{solver.NoteBoundaryFar, solver.NoteBetterPoint} {
		if text, ok := step.Notes.Find(kind); ok {
			return text
		}
	}
	switch {
	case step.RanAway:
		return fmt.Sprintf("At %s the penalty is too weak: the search for a minimum of φ ran away, so x stays where it was.", weight)
	case params.Method == solver.Barrier:
		return fmt.Sprintf("The barrier keeps x strictly inside, with %s. It stops once m/q, now %s, is at most tol.",
			panels.Equation("f", "=", step.F), panels.Brief(float64(len(step.G))/step.Q))
	case params.Method == solver.InverseBarrier:
		return fmt.Sprintf("The barrier keeps x strictly inside, with %s. It stops once its term, now %s, is at most tol.",
			panels.Equation("f", "=", step.F), panels.Brief(step.Penalty))
	case params.Method == solver.Own && violation <= params.Tol:
		return fmt.Sprintf("x is feasible, with %s, but p rises before the boundary and still holds x back.", panels.Equation("f", "=", step.F))
	case !figure.Finite(violation):
		return "A constraint has no value at this point."
	case violation <= params.Tol:
		return fmt.Sprintf("x is feasible to within tol, with %s, but is not yet shown to be a solution.", panels.Equation("f", "=", step.F))
	}
	return fmt.Sprintf("%s is violated by %s%s: %s.", name, panels.Brief(violation), trend(s, violation), reason(step, params, violation))
}

// trend compares the worst constraint with its own violation in the iteration before.
func trend(s view.State, violation float64) string {
	i := worstIndex(s)
	if s.K == 0 || i < 0 {
		return ""
	}
	switch before := excessesAt(s, s.K-1)[i]; {
	case before <= 0:
		return ", though it was met before"
	case panels.Brief(before) == panels.Brief(violation):
		return ", as before"
	case before > violation:
		return ", down from " + panels.Brief(before)
	default:
		return ", up from " + panels.Brief(before)
	}
}

// reason says why a violation remains.
func reason(step solver.Iteration, params solver.Params, violation float64) string {
	smoothed, width := params.Method == solver.Smoothed, panels.Equation("ε", "=", step.Eps)
	switch {
	case smoothed && violation <= step.Eps:
		return "that is within " + width + ", where the smoothed penalty is gentle, but above tol"
	case smoothed && params.V <= 0.5 && violation <= 2*step.Eps*(1-params.V)/params.V:
		// Up to ε(1−v)/v the penalty does not rise at all.
		return "for v ≤ 1/2 a small violation costs nothing, so it settles beyond " + width
	case params.Method == solver.Quadratic:
		return "a squared penalty is flat at the boundary, so some violation always pays"
	case params.Method == solver.AugLag:
		return "the multiplier estimates are not right yet, and are now corrected"
	}
	return "at " + panels.Equation("q", "=", step.Q) + ", leaving the feasible set still pays"
}

// nextStep says how Step 3 changes the parameters.
func nextStep(s view.State) string {
	now, next := s.Run.Merit(s.K), s.Run.Merit(s.K+1)
	move := func(name string, from, to float64) string {
		if from == to {
			return name + " stays"
		}
		return panels.Equation(name, "→", to)
	}
	text := "Next:" + widget.Tie + move("q", now.Q, next.Q)
	if s.Run.Params.Uses("eps") {
		text += ", " + move("ε", now.Eps, next.Eps)
	}
	if p := s.Run.Params; p.N == 1 && p.Uses("N") {
		text += " (the paper wants " + panels.Equation("N", ">", 1) + ")"
	}
	return text + "."
}
