package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/balance"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// ForcesCaption says what to look at in [Mapper.Forces].
func ForcesCaption(s Scene) string {
	forces, done := s.forces(), s.done()
	push := balance.Size(forces.Push)
	var text string
	switch {
	case math.IsNaN(push+balance.Size(forces.Sum)) || math.IsInf(push+balance.Size(forces.Sum), 0):
		return "A formula has no gradient here, so the forces cannot be drawn."
	case len(done) == 0:
		text = "−∇f pushes x downhill. Once a step is taken, each penalty pulls back with its slope λ."
	case done[len(done)-1].RanAway:
		text = "The pulls cannot hold −∇f at this q, so x ran away."
	case len(forces.Pulls) == 0 && push < 1e-5:
		text = "∇f is 0 here and no constraint pulls, so every λ is 0."
	case len(forces.Pulls) == 0:
		text = "No penalty has a slope here, so nothing answers −∇f" + s.imbalance()
	case !forces.Balanced():
		text = fmt.Sprintf("The pulls (%s) leave a net force of %s", s.multiplierList(forces), number.Short(balance.Size(forces.Net), 2)) + s.imbalance()
	default:
		text = s.equilibrium(forces)
	}
	if n := len(forces.Push); n > 2 {
		sizes := []string{"−∇f " + number.Short(push, 3)}
		for _, pull := range forces.Pulls[:min(len(forces.Pulls), 3)] {
			sizes = append(sizes, s.Run.Problem.ConstraintName(pull.Constraint)+" "+number.Short(balance.Size(pull.Force), 3))
		}
		text += fmt.Sprintf(" The arrows are projected. Their lengths in all %d variables: %s.", n, strings.Join(sizes, ", "))
	}
	return text
}

// imbalance ends a sentence on forces that do not cancel.
func (s Scene) imbalance() string {
	if !s.Run.Problem.Smooth() {
		return ". At a kink of a formula, its gradient tells only one side."
	}
	if s.Run.Params.Inner == solver.BFGS {
		return ": BFGS stopped on a kink or short of a minimizer."
	}
	return ": x is no minimizer of φ, or the edge of a formula's domain holds it."
}

// equilibrium describes forces that cancel.
func (s Scene) equilibrium(forces balance.Forces) string {
	if pulls := forces.Pulls; len(pulls) == 2 || len(pulls) > 2 && balance.Size(pulls[2].Force) < balance.Size(pulls[1].Force)/10 {
		a, b := forces.Pulls[0], forces.Pulls[1]
		cosine := floats.Dot(a.Force, b.Force) / balance.Size(a.Force) / balance.Size(b.Force)
		if times := balance.Size(a.Force) / balance.Size(forces.Push); times > 2 && cosine < -0.85 && balance.Size(forces.Push) > 1e-5 {
			text := fmt.Sprintf("%s and %s pull within %s° of opposite ways, so it takes %s times −∇f to balance it (%s).",
				s.Run.Problem.ConstraintName(a.Constraint), s.Run.Problem.ConstraintName(b.Constraint),
				number.Short(math.Acos(min(-cosine, 1))*180/math.Pi, 2), number.Short(times, 2), s.multiplierList(forces))
			if s.lacksMultipliers() {
				text += s.missed()
			}
			return text
		}
	}
	text := fmt.Sprintf("The pulls balance −∇f with %s.", s.multiplierList(forces))
	if len(forces.Pulls) == 1 {
		text = fmt.Sprintf("One pull balances −∇f, with %s.", s.multiplierList(forces))
	}
	x := s.destination()
	switch {
	case slices.ContainsFunc(s.done()[len(s.done())-1].Multipliers, func(lambda float64) bool { return lambda < 0 }):
		return text + " A penalty that falls at first pushes x out, so its λ is negative."
	case s.lacksMultipliers():
		return text + s.missed()
	case x == nil:
		return text
	case s.arrived():
		return text + " Here at x*, −∇f lies in the cone of the active gradients: that is the KKT condition."
	}
	return text + " As x nears x*, λ tends to the KKT multipliers."
}

// arrived reports whether x_k cannot be told from the destination on a map.
func (s Scene) arrived() bool {
	x := s.destination()
	return x != nil && floats.Distance(x, s.point().X, 2) <= 1e-3*max(1, floats.Norm(x, 2))
}

// missed says why the solution has no multipliers.
func (s Scene) missed() string {
	if cone := balance.Cone(s.Run.Problem, s.destination()); len(cone) == 2 &&
		floats.Dot(cone[0].Gradient, cone[1].Gradient) < -0.999999*balance.Size(cone[0].Gradient)*balance.Size(cone[1].Gradient) {
		if s.passingCone() != nil {
			return " The cone's edges tend to the dashed line, which misses −∇f, so λ has no limit."
		}
		return " At x* the cone is a line that misses −∇f, so λ has no limit."
	}
	return " At x* the cone misses −∇f, so λ has no limit."
}

// lacksMultipliers reports whether no KKT multipliers exist at the solution.
func (s Scene) lacksMultipliers() bool {
	if x := s.destination(); x != nil && slices.Equal(x, s.solution()) && s.Run.Problem.Smooth() {
		return !balance.InCone(s.Run.Problem, x)
	}
	return s.Run.Status == solver.Converged && slices.ContainsFunc(s.Run.Multipliers, math.IsNaN)
}

// multiplierList names the multipliers of the strongest pulls, as in "λ = 0.33 for g1, 0.67 for g2".
func (s Scene) multiplierList(forces balance.Forces) string {
	const most = 3
	pulls := slices.Clone(forces.Pulls[:min(len(forces.Pulls), most)])
	slices.SortFunc(pulls, func(a, b balance.Pull) int { return a.Constraint - b.Constraint })
	var parts []string
	for _, pull := range pulls {
		parts = append(parts, number.Short(pull.Multiplier, 3)+" for "+s.Run.Problem.ConstraintName(pull.Constraint))
	}
	if more := len(forces.Pulls) - most; more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	return "λ = " + strings.Join(parts, ", ")
}
