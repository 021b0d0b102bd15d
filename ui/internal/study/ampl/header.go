package ampl

import (
	"fmt"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
)

// maxDefined limits the objectives and the defined variables.
const maxDefined = 100_000

// header holds what the first ten lines announce.
type header struct {
	// options are AMPL's own, which the answer must repeat. If the second is 3, a
	// tolerance for bounds follows them.
	options   []int
	tolerance float64

	variables, constraints, objectives, defined int
	// jacobian and gradient count the linear terms, and so show a truncation.
	jacobian, gradient int
}

func (h *header) hasTolerance() bool { return len(h.options) > 1 && h.options[1] == 3 }

func (r *reader) readHeader() {
	if strings.TrimSpace(r.rest) == "" {
		r.refuse("the file is empty", writeAgain)
	}
	switch r.nextKey() {
	case 'g', 'G':
	case 'b', 'B', 'h', 'H', 'z', 'Z':
		r.refuse("this .nl file is in the binary form, and only the text form is read",
			`In AMPL, say "option penaltylab_oopt g;" before "solve;", or "write gSTUB;".`)
	default:
		r.fail("this is no .nl file, whose first line begins with g", "A problem that is typed by hand belongs in a .nlp file.")
	}
	h := &r.header
	if len(r.fields) > 0 {
		for range r.index("the number of options", 10) {
			h.options = append(h.options, r.count())
		}
	}
	if h.hasTolerance() {
		h.tolerance = r.number()
	}

	sizes := r.counts(3)
	h.variables, h.constraints, h.objectives = sizes[0], sizes[1], sizes[2]
	r.within(h.variables, nlp.MaxVariables, "variables")
	r.within(h.constraints, nlp.MaxConstraints, "constraints")
	r.within(h.objectives, maxDefined, "objectives")
	if h.variables == 0 {
		r.fail("the model has no variables", "Leave at least one variable free.")
	}
	if sizes[5] > 0 {
		r.fail("the model has logical constraints, which a penalty cannot weigh", "State each constraint with <=, >= or =.")
	}
	r.counts(2) // how much is nonlinear
	r.counts(2) // network constraints, which are linear ones too
	r.counts(2) // the order of the variables
	if r.counts(2)[1] > 0 {
		r.fail("the model calls imported functions, which are not loaded", "Write them out as formulas.")
	}
	if r.counts(2) != [6]int{} {
		r.fail("the model has integer or binary variables, and only continuous ones are solved",
			"Relax them: option relax_integrality 1 in AMPL, or core.relax_integer_vars in Pyomo.")
	}
	terms := r.counts(2)
	h.jacobian, h.gradient = terms[0], terms[1]
	r.counts(2) // the longest names
	for _, count := range r.counts(5) {
		r.within(count, maxDefined, "defined variables")
		h.defined += count
	}
}

// counts reads a line of the header. Older writers leave out its last numbers.
func (r *reader) counts(least int) (counts [6]int) {
	r.next()
	for i := range counts {
		if i < least || len(r.fields) > 0 {
			counts[i] = r.count()
		}
	}
	return counts
}

func (r *reader) within(count, limit int, what string) {
	if count > limit {
		r.fail(fmt.Sprintf("the model has %d %s, more than the limit of %d", count, what, limit), "Use a smaller model.")
	}
}
