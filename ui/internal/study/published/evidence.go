package published

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// Finding is how a published row stands to our newton run with local search.
type Finding string

// The findings.
const (
	Agrees Finding = "agrees"
	// StoppedShort means that the row is no minimizer, and that a descent from it
	// ends at our point, or in a final table at a better f.
	StoppedShort Finding = "stopped short"
	// OtherWell means that a descent from the row ends elsewhere than our point.
	OtherWell Finding = "other well"
)

// Finding judges the row.
func (r Row) Finding() Finding {
	switch {
	case r.Ours[0].Agrees():
		return Agrees
	case r.final || r.inItsWell(r.Ours[0]):
		return StoppedShort
	}
	return OtherWell
}

// inItsWell reports whether our point is the minimizer to which the row descends.
func (r Row) inItsWell(o Ours) bool { return apart(o.Point, r.Descent.Point) <= Tolerance }

// Agreeing counts the rows that agree, and all rows.
func Agreeing(tables []*Table) (agreeing, all int) {
	for _, t := range tables {
		for _, row := range t.Rows {
			if all++; row.Finding() == Agrees {
				agreeing++
			}
		}
	}
	return agreeing, all
}

// Misprint is a printed value that the printed x does not give.
type Misprint struct {
	// Column is "f", "e" or a constraint's name.
	Column   string
	Printed  examples.Figure
	Computed float64
}

func (m Misprint) String() string {
	return fmt.Sprintf("Misprint: %s is %s at the printed x, not %s.", m.Column, number.Short(m.Computed, 3), m.Printed)
}

// misprints recomputes a row from its x. Each printed number, x included, may be
// off by one in its last digit, since the paper sometimes cuts digits off.
func misprints(problem *solver.Problem, row examples.Row) []Misprint {
	at := problem.At(values(row.X))
	var found []Misprint
	check := func(column string, printed examples.Figure, of func(solver.Point) float64) {
		allowance := printed.Unit()
		for j, figure := range row.X {
			x := slices.Clone(at.X)
			x[j] += figure.Unit()
			allowance += math.Abs(of(problem.At(x)) - of(at))
		}
		if math.Abs(of(at)-printed.Value()) > allowance {
			found = append(found, Misprint{column, printed, of(at)})
		}
	}
	for i, g := range row.G {
		check(problem.ConstraintName(i), g, func(p solver.Point) float64 { return p.G[i] })
	}
	check("e", row.E, solver.Point.ConstraintError)
	check("f", row.F, func(p solver.Point) float64 { return p.F })
	return found
}

// Evidence says why the row agrees or differs.
func (r Row) Evidence() string {
	ours := r.Ours[0]
	if r.final {
		return r.finalEvidence()
	}
	var text string
	switch r.Finding() {
	case Agrees:
		text = fmt.Sprintf("Our %s point is within %s of the published one.", ours.Run.Name, rough(ours.Distance))
	case StoppedShort:
		text = fmt.Sprintf("%s That is our %s point.", r.descentEvidence(), ours.Run.Name)
		if r.Paper.Violation() == 0 {
			text += " The paper's point is feasible, so its run ends here."
		}
	case OtherWell:
		relation := "lower"
		if ours.Phi > r.Paper.Phi {
			relation = "higher, so the paper's point is the better one"
		}
		text = fmt.Sprintf("%s Our %s point is in another well, %s away, where %s = %s is %s.",
			r.descentEvidence(), ours.Run.Name, rough(ours.Distance), r.phi(), number.Short(ours.Phi, 7), relation)
	}
	return strings.TrimSpace(text + " " + r.otherRuns())
}

func (r Row) phi() string { return fmt.Sprintf("φ_%d", r.Printed.K) }

func rough(x float64) string { return number.Short(x, 2) }

func (r Row) descentEvidence() string {
	if r.Descent.Agrees() {
		return fmt.Sprintf("The published point is a local minimizer, with %s = %s.", r.phi(), number.Short(r.Paper.Phi, 7))
	}
	return fmt.Sprintf("The published point is no minimizer: a descent from it moves x by %s and lowers %s by %s, to %s.",
		rough(r.Descent.Distance), r.phi(), rough(r.Paper.Phi-r.Descent.Phi), number.Short(r.Descent.Phi, 7))
}

// otherRuns names a run that comes nearer to the row than the first, or else a
// global search that finds a lower well than both.
func (r Row) otherRuns() string {
	for _, o := range r.Ours[1:] {
		switch {
		case r.Finding() == OtherWell && o.Agrees():
			return fmt.Sprintf("Our %s point agrees with it.", o.Run.Name)
		case r.Finding() == OtherWell && r.inItsWell(o):
			return fmt.Sprintf("Our %s run finds the bottom of the paper's well.", o.Run.Name)
		case o.Run.Params.Search == solver.Global && !r.inItsWell(o) && o.Phi < min(r.Descent.Phi, r.Ours[0].Phi):
			return fmt.Sprintf("Global search finds a deeper well, with %s = %s.", r.phi(), number.Short(o.Phi, 7))
		}
	}
	return ""
}

func (r Row) finalEvidence() string {
	ours := r.Ours[0]
	text := fmt.Sprintf("The paper ends after %d iterations with f = %s.", r.Printed.K+1, r.Printed.F)
	if !r.Descent.Agrees() {
		text += fmt.Sprintf(" That is no minimizer: a descent from it, at its own q and ε, moves x by %s and reaches f = %s.",
			rough(r.Descent.Distance), number.Short(r.Descent.F, 7))
	}
	text += fmt.Sprintf(" Our %s run ends after %d with f = %s.", ours.Run.Name, ours.K+1, number.Short(ours.F, 9))
	if !r.inItsWell(ours) && math.Abs(ours.F-r.Descent.F) <= 1e-6*math.Abs(ours.F) {
		text += " These two ends differ in x but hardly in f, so compare f, not x."
	}
	return text
}
