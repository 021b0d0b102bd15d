package gauge

import (
	"fmt"
	"math"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// String states the reading in three sentences.
func (r Reading) String() string {
	return r.continuity() + " " + r.feasibleSide() + " " + r.distance()
}

func short(x float64) string { return number.Short(x, 3) }

// place writes u as a multiple of ε, if p has that scale.
func (r Reading) place(u float64) string {
	switch t := u / r.Eps; {
	case r.Width != r.Eps || r.Eps == 1 || u == 0 || math.Abs(t) > 100:
		return short(u)
	case short(math.Abs(t)) == "1":
		return strings.TrimSuffix(short(t), "1") + "ε"
	default:
		return short(t) + "ε"
	}
}

func (r Reading) continuity() string {
	const most = 3
	if len(r.Jumps) == 0 {
		return "Neither p nor p′ jumps."
	}
	var parts []string
	for _, j := range r.Jumps[:min(len(r.Jumps), most)] {
		what := "p"
		if j.Slope {
			what = "p′"
		}
		parts = append(parts, fmt.Sprintf("%s jumps at u = %s, from %s to %s", what, r.place(j.U), short(j.From), short(j.To)))
	}
	if more := len(r.Jumps) - most; more > 0 {
		parts = append(parts, fmt.Sprintf("%d more jumps follow", more))
	}
	return strings.Join(parts, "; ") + "."
}

func (r Reading) feasibleSide() string {
	if r.Inside == 0 {
		return "p is zero on the feasible side."
	}
	return fmt.Sprintf("p is not zero on the feasible side: |p(%s)| = %s.", r.place(r.InsideAt), short(r.Inside))
}

// Name returns the exact penalty from which the distance is taken.
func (d Distance) Name() string {
	if d.Order == 1 {
		return "u⁺"
	}
	return "(u⁺)^v"
}

// Law writes the distance as a power of ε, or as a number if it is none.
func (d Distance) Law() string {
	power := "ε^" + short(d.Power)
	switch {
	case math.IsNaN(d.Power):
		return short(d.Greatest)
	case math.Abs(d.Power-1) < 1e-3:
		power = "ε"
	case math.Abs(d.Power-d.Order) < 1e-3:
		power = "ε^v"
	}
	return number.Short(d.Factor, 4) + "·" + power
}

func (r Reading) distance() string {
	d := r.Near
	switch {
	case d == nil:
		return "Its distance from u⁺, and from (u⁺)^v, grows without limit."
	case d.Greatest == 0:
		return "It equals " + d.Name() + "."
	case math.IsNaN(d.Power):
		return fmt.Sprintf("Its greatest distance from %s is %s, whatever ε.", d.Name(), d.Law())
	}
	text := fmt.Sprintf("Its greatest distance from %s is %s = %s", d.Name(), d.Law(), short(d.Greatest))
	if d.Order != 1 {
		text += "; Theorem 1.1's constant is 5/(v+2) = " + number.Short(solver.Bound(1, 1, 1, r.V), 4)
	}
	return text + "."
}
