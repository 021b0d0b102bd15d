package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// Outcome is the one thing to say of a result. A theorem with a hypothesis that is
// not met neither holds nor fails, whatever its inequality does.
type Outcome string

// The outcomes. Yes and No are for a definition or a condition, which claims nothing.
const (
	Holds      Outcome = "holds"
	Fails      Outcome = "fails"
	Yes        Outcome = "yes"
	No         Outcome = "no"
	NotApply   Outcome = "does not apply"
	Undecided  Outcome = "cannot tell"
	NotChecked Outcome = "not checked"
)

// Finding is an outcome with its reason, short enough for one line of a list.
type Finding struct {
	Outcome
	Because string
}

func (f Finding) String() string { return string(f.Outcome) + ": " + f.Because }

// Finding sums up one of [Checked.Checks].
func (c *Checked) Finding(check solver.Check) Finding {
	q := check.Inequality
	if h, refuted := check.Refuted(); refuted {
		return Finding{NotApply, denial(h)}
	}
	if q == nil {
		clause, _, _ := strings.Cut(strings.TrimSuffix(check.Remark, "."), ":")
		return Finding{NotChecked, strings.ToLower(clause[:1]) + clause[1:]}
	}
	met := q.Holds == solver.Met
	switch {
	case q.Holds == solver.Unknown:
		return Finding{Undecided, "the numbers do not decide it"}
	case check.Name == c.Definition11.Name && met:
		return Finding{Yes, fmt.Sprintf("violation %s ≤ ε", Measured(q))}
	case check.Name == c.Definition11.Name:
		return Finding{No, fmt.Sprintf("violation %s > ε = %s", Measured(q), number.Short(q.High, 3))}
	case check.Name == c.SecondOrder.Name && met:
		return Finding{Yes, "the run ends at a strict local solution"}
	case check.Name == c.SecondOrder.Name:
		return Finding{No, "at the end, a direction does not curve up"}
	case !met:
		return Finding{Fails, Measured(q) + " is out of range"}
	case check.Name == c.Theorem21.Name && (c.Run.Status != solver.Converged || c.K < len(c.Run.Iterations)-1):
		return Finding{Holds, "balanced, though not yet at a limit"}
	case check.Name == c.Theorem21.Name:
		return Finding{Holds, "the gradients balance"}
	}
	return Finding{Holds, fmt.Sprintf("%s lies in [%s, %s]", Measured(q), number.Short(q.Low, 3), number.Short(q.High, 3))}
}

// denial says which hypothesis is not met. Most reasons do so themselves, but a lower
// point is only evidence, and means little without the claim that it refutes.
func denial(h solver.Hypothesis) string {
	if point, _, found := strings.Cut(h.Claim, " is a global minimizer"); found && strings.Contains(h.Reason, "lower") {
		return point + " is not a global minimizer"
	}
	if h.Claim == "q > q*" && !strings.Contains(h.Reason, "q*") {
		return "φ_v is not exact at this q"
	}
	return h.Reason
}

// Measured writes the value of an inequality, with enough digits to tell it from a
// limit that it has crossed. What is only rounding is written as 0, or as the limit.
func Measured(q *solver.Inequality) string {
	value, digits := q.Value, 3
	if math.IsInf(value, 1) {
		return "∞"
	}
	if q.Holds == solver.Met {
		if value = min(max(value, q.Low), q.High); math.Abs(value) < min(1e-7*q.High, 1e-12) && !math.IsInf(q.High, 1) {
			value = 0
		}
	}
	alike := func(limit float64) bool { return number.Short(value, digits) == number.Short(limit, digits) }
	for q.Holds == solver.NotMet && digits < 17 && value != q.Low && (alike(q.Low) || alike(q.High)) {
		digits++
	}
	return number.Short(value, digits)
}
