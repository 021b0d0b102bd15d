package ampl

import (
	"fmt"
	"math"
	"slices"
)

// problem is what a .nl file says.
type problem struct {
	header header
	start  []float64
	// bounds holds an interval for each variable, and sides one for each constraint.
	bounds, sides                    []interval
	constraints, objectives, defined []body
	// order lists the defined variables so that each uses only earlier ones.
	order []int
}

// body is a nonlinear part plus linear terms.
type body struct {
	nonlinear *expression
	linear    []*expression
	maximize  bool
}

// interval holds a value between low and high, or else makes a constraint
// complementary to the bounds of the variable numbered partner, from 1.
type interval struct {
	low, high float64
	partner   int
}

func (r *reader) readSegments() {
	h := r.header
	r.start = make([]float64, h.variables)
	r.constraints, r.objectives, r.defined = make([]body, h.constraints), make([]body, h.objectives), make([]body, h.defined)
	jacobian, gradient := 0, 0
	for r.more() {
		switch r.nextKey() {
		case 'C':
			r.nonlinearPart(r.choose("a constraint", r.constraints))
		case 'O':
			objective := r.choose("an objective", r.objectives)
			objective.maximize = r.count() != 0
			r.nonlinearPart(objective)
		case 'V':
			r.definedVariable()
		case 'J':
			jacobian += r.linearPart(r.choose("a constraint", r.constraints))
		case 'G':
			gradient += r.linearPart(r.choose("an objective", r.objectives))
		case 'x':
			r.each(r.count(), func(int) {
				j := r.index("the number of a variable", h.variables)
				r.start[j] = r.number()
			})
		case 'r':
			r.sides = r.intervals(h.constraints, 6)
		case 'b':
			r.bounds = r.intervals(h.variables, 5)
		case 'S':
			r.suffix()
		case 'd', 'k': // starting duals and the Jacobian's layout
			r.each(r.count(), func(int) {})
		default:
			r.fail("no segment of a .nl file begins like this", writeAgain)
		}
	}
	lacking := func(b body) bool { return b.nonlinear == nil }
	switch {
	case slices.ContainsFunc(r.constraints, lacking), slices.ContainsFunc(r.objectives, lacking):
		r.truncated("it lacks formulas that its header announces")
	case len(r.sides) < h.constraints, len(r.bounds) < h.variables:
		r.truncated("it lacks the bounds")
	case jacobian < h.jacobian, gradient < h.gradient:
		r.truncated(fmt.Sprintf("it has %d of the %d linear terms that its header announces", jacobian+gradient, h.jacobian+h.gradient))
	}
}

// choose takes the number of one of bodies.
func (r *reader) choose(what string, bodies []body) *body {
	if i := r.index("the number of "+what, len(bodies)); r.err == nil {
		return &bodies[i]
	}
	return &body{}
}

func (r *reader) nonlinearPart(b *body) {
	if b.nonlinear != nil {
		r.fail("this formula was given before", writeAgain)
	}
	b.nonlinear = r.expression(0)
}

// linearPart reads a count and that many terms, and returns the count.
func (r *reader) linearPart(b *body) int {
	count := r.count()
	r.each(count, func(int) {
		x := r.variable()
		b.linear = append(b.linear, times(number(r.number()), x))
	})
	return count
}

func (r *reader) definedVariable() {
	i := r.index("the number of a defined variable", r.header.variables+r.header.defined) - r.header.variables
	if i < 0 {
		r.fail("an ordinary variable cannot be defined", writeAgain)
		return
	}
	r.linearPart(&r.defined[i])
	r.nonlinearPart(&r.defined[i])
	r.order = append(r.order, i)
}

// intervals reads count lines, each of one of the first kinds below.
func (r *reader) intervals(count, kinds int) []interval {
	var all []interval
	r.each(count, func(int) {
		in := interval{low: math.Inf(-1), high: math.Inf(1)}
		switch r.index("the kind of a bound", kinds) {
		case 0:
			in.low, in.high = r.bound(), r.bound()
		case 1:
			in.high = r.bound()
		case 2:
			in.low = r.bound()
		case 3: // free
		case 4:
			in.low = r.number()
			in.high = in.low
		case 5:
			r.count() // which of the partner's bounds are finite
			if in.partner = r.index("the number of a variable", r.header.variables+1); in.partner == 0 {
				r.fail("the complementary variable is counted from 1", writeAgain)
			}
		}
		if math.IsInf(in.low, 1) || math.IsInf(in.high, -1) {
			r.fail("no number can meet this infinite bound", "Correct its sign.")
		}
		all = append(all, in)
	})
	return all
}

// suffix skips hints for other solvers, but not those that change the problem.
func (r *reader) suffix() {
	r.count() // its kind
	count := r.count()
	if name := r.word(); count > 0 && (name == "sosno" || name == "sos") {
		r.fail("the model has special ordered sets, which need an integer solver",
			"If they come from a piecewise-linear term in AMPL, say: option pl_linearize 0;")
	}
	r.each(count, func(int) {})
}
