package path

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// Symbol names the parameter as the paper does.
func (p *Path) Symbol() string { return strings.TrimSuffix(p.Over.Parameter().Symbol, "₀") }

// Settings states the parameters that shape φ and stay fixed.
func (p *Path) Settings() string {
	return compare.Shared([]solver.Params{p.Base}, p.Over.Name, "eta", "N", "tol", "inner", "max-outer", "schedule")
}

// Still reports whether the method ignores what varies.
func (p *Path) Still() bool { return p.Over.Constant == "" && !p.Base.Uses(p.Over.Name) }

// Sentences say what the path shows, the most telling first.
func (p *Path) Sentences() []string {
	if p.Still() {
		return []string{fmt.Sprintf("The method %s has no %s, so the minimizer stands still.", p.Base.Method, p.Symbol())}
	}
	sentences := []string{p.outcome(), p.jumps(), p.runaways(), p.conditioning()}
	if p.Freed {
		sentences = append(sentences, "A weak penalty traps x outside, so the path takes the well that the start leads to, wherever that is lower.")
	}
	if p.Base.Method == solver.AugLag {
		sentences = append(sentences, "The multipliers are held at 0, so this is the quadratic penalty's path.")
	}
	if p.Base.Inner != solver.Newton {
		sentences = append(sentences, "The path is φ's own, so it is computed with newton.")
	}
	return slices.DeleteFunc(sentences, func(s string) bool { return s == "" })
}

// outcome tells whether and how the minimizer becomes feasible.
func (p *Path) outcome() string {
	end := p.Points[len(p.Points)-1]
	switch {
	case p.Over.Constant != "":
		return p.accuracy()
	case p.Threshold == 0:
		return p.alwaysFeasible(end)
	case p.Threshold > 0:
		return p.feasibleFrom()
	case end.RanAway:
		return ""
	case end.Feasible && end.Violation() > p.Base.Tol:
		return fmt.Sprintf("At %s the violation is %s, which is near the rounding error of the constraints.", p.Name(end.At), number.Short(end.Violation(), 2))
	case end.Feasible:
		return fmt.Sprintf("At %s the minimizer is feasible.", p.Name(end.At))
	case math.IsNaN(p.Rate):
		return fmt.Sprintf("At %s the violation is %s.", p.Name(end.At), number.Short(end.Violation(), 2))
	case math.Abs(p.Rate) < 0.05:
		return fmt.Sprintf("Near %s the violation stays at %s.", p.Name(end.At), number.Short(end.Violation(), 2))
	case p.Over.Name == "q" && p.Base.Uses("eps"):
		return fmt.Sprintf("While ε stays at %s, no q makes the minimizer feasible. Over the last decade the violation goes as %s.", number.Short(p.Base.Eps, 3), p.Law())
	case p.Over.Name == "q":
		return fmt.Sprintf("No q makes the minimizer feasible. Over the last decade the violation goes as %s.", p.Law())
	}
	return fmt.Sprintf("Toward %s the violation goes as %s.", p.Name(end.At), p.Law())
}

// accuracy tells how near a path over a constant is to the solutions themselves.
func (p *Path) accuracy() string {
	worst, lost := 0.0, 0
	for _, point := range p.Points {
		if point.RanAway {
			lost++
		} else if !point.Feasible {
			worst = max(worst, point.Violation())
		}
	}
	switch {
	case lost == len(p.Points):
		return fmt.Sprintf("At q = %s the penalty holds x for no %s; a larger q may.", number.Short(p.Base.Q, 3), p.Symbol())
	case worst == 0 && lost > 0:
		return "The minimizer is feasible wherever there is one."
	case worst == 0:
		return fmt.Sprintf("The minimizer is feasible for every %s.", p.Symbol())
	}
	return fmt.Sprintf("These are the minimizers of φ at q = %s, with violations up to %s; a larger q brings f nearer to f*.", number.Short(p.Base.Q, 3), number.Short(worst, 2))
}

// Pricing says how fast the value follows the constant that varies, at one point. It is empty for a parameter.
func (p *Path) Pricing(at Point) string {
	if at.RanAway || math.IsNaN(at.Slope) {
		return ""
	}
	text := fmt.Sprintf("At %s the best value moves by %s for each unit more", p.Name(at.At), number.Short(at.Slope, 4))
	if at.Price != "" {
		return text + ": in size, the multiplier of " + at.Price + "."
	}
	return text + ", as the multipliers predict."
}

func (p *Path) alwaysFeasible(end Point) string {
	touches := slices.ContainsFunc(end.G, func(g float64) bool { return g > -1e-12 })
	switch pulled := slices.ContainsFunc(end.Multipliers, func(lambda float64) bool { return lambda > 1e-9 }); {
	case !pulled:
		return "No constraint pulls, so every q gives the same feasible minimizer."
	case !touches:
		return "The minimizer is inside for every q, and nears the solution as q grows: this is the central path."
	}
	return "The penalty is infinitely steep, so this point is a local minimizer for every q. A global search shows from which q it is the lowest."
}

// feasibleFrom tells what happens at a positive threshold. Only a minimizer that the
// penalty holds on the boundary shows exactness.
func (p *Path) feasibleFrom() string {
	text := fmt.Sprintf("From q = %s on, the minimizer is feasible", number.Short(p.Threshold, 5))
	largest := slices.Max(append(slices.Clip(p.entry.Multipliers), 0))
	_, slopeInside := p.entry.Run.Merit(0).Term(-1e-12)
	switch {
	case largest < 1e-9*p.Threshold:
		return text + ": it lies in a well of f itself, where no constraint pulls."
	case slopeInside > 0:
		return text + ". Yet this penalty pushes on inside, so a larger q moves x past the solution."
	case p.Base.Method == solver.L1 && math.Abs(largest-p.Threshold) < 1e-3*largest:
		return text + ": the penalty is exact. That q is the largest multiplier."
	case p.Base.Method == solver.LowerOrder && p.Base.Search == solver.Global:
		return text + ": the penalty is exact. That estimates the q* of Corollary 1.1."
	}
	return text + ": the penalty is exact."
}

// Name writes a value of the parameter, as in "q = 2".
func (p *Path) Name(value float64) string { return p.Symbol() + " = " + number.Short(value, 3) }

// Law writes the power of the parameter that the violation follows, as in "1/q" or "q^−0.6".
func (p *Path) Law() string {
	if math.Abs(p.Rate+1) < 0.005 {
		return "1/" + p.Symbol()
	}
	return p.Symbol() + "^" + strings.Replace(number.Short(math.Round(100*p.Rate)/100, 2), "-", "−", 1)
}

func (p *Path) jumps() string {
	var places []string
	var last *Jump
	for _, point := range p.Points {
		if point.Jump != nil {
			places, last = append(places, number.Short(point.Jump.To.At, 3)), point.Jump
		}
	}
	switch n := len(places); {
	case n == 0:
		return ""
	case n > 4:
		return fmt.Sprintf("It jumps %d times between %s = %s and %s.", n, p.Symbol(), places[0], places[n-1])
	case n > 1:
		return fmt.Sprintf("It jumps at %s = %s and %s.", p.Symbol(), strings.Join(places[:n-1], ", "), places[n-1])
	}
	text := "It jumps at " + p.Name(last.To.At)
	if len(last.To.X) <= 2 {
		text += fmt.Sprintf(" from %s to %s", p.place(last.From.X), p.place(last.To.X))
	}
	// Between the two sides the parameter changes by 1e-4 of itself, and so may the penalty.
	switch drop := last.From.Merit - last.To.Merit; {
	case math.Abs(drop) <= 3e-4*max(math.Abs(last.From.Penalty), math.Abs(last.To.Penalty)):
		return text + ", where two minimizers tie."
	case drop > 0:
		return text + ", into a deeper well."
	}
	return text + "."
}

func (p *Path) place(x []float64) string {
	if len(x) == 1 {
		return number.Short(p.Swept(x)[0], 3)
	}
	return number.Point(p.Swept(x), 3)
}

func (p *Path) runaways() string {
	lost := slices.DeleteFunc(slices.Clone(p.Points), func(point Point) bool { return !point.RanAway })
	switch len(lost) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("At %s, φ falls without limit and has no minimizer.", p.Name(lost[0].At))
	}
	return fmt.Sprintf("At %d values from %s to %s, φ falls without limit and has no minimizer.",
		len(lost), p.Name(lost[0].At), number.Short(lost[len(lost)-1].At, 3))
}

func (p *Path) conditioning() string {
	if p.Over.Constant != "" {
		return ""
	}
	decade := p.LastDecade()
	first, last := decade[0], decade[len(decade)-1]
	if !(last.Condition > 100 && last.Condition > 2*first.Condition) || math.IsInf(last.Condition, 0) {
		return ""
	}
	return fmt.Sprintf("The price is a condition number that grows to %s.", number.Short(last.Condition, 2))
}
