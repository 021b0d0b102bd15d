package solver

import (
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// Method names a penalty function. All methods share Algorithm 2.1's outer loop
// and the inner solver.
type Method string

// The methods.
const (
	Smoothed    Method = "smoothed"
	LowerOrder  Method = "lower-order"
	L1          Method = "l1"
	Luo         Method = "luo"
	RubinovYang Method = "rubinov-yang"
	Quadratic   Method = "quadratic"
	AugLag      Method = "auglag"
	Barrier     Method = "barrier"

	InverseBarrier Method = "inverse-barrier"
	// Own minimizes with the p of [Params.Penalty].
	Own Method = "own"
)

// methods is the table of all that differs between the methods.
var methods = []*method{
	&smoothedMethod, &lowerOrderMethod, &l1Method, &luoMethod, &rubinovYangMethod,
	&quadraticMethod, &augLagMethod, &barrierMethod, &inverseBarrierMethod, &ownMethod,
}

// Methods lists the methods, the paper's first. It leaves out [Own], which needs a formula.
func Methods() []Method {
	names := make([]Method, 0, len(methods))
	for _, m := range methods {
		if m.name != Own {
			names = append(names, m.name)
		}
	}
	return names
}

// method is all that one [Method] adds to the shared loop.
type method struct {
	name             Method
	formula, summary string
	// ignores names the parameters that have no effect.
	ignores []string
	penalty func(weights) penalty

	// The rest is optional.

	// smooths is set if φ is (1.5), of which Theorem 1.1 speaks.
	smooths bool
	// interior is set for a barrier: x stays strictly feasible, and the weight is 1/q.
	interior bool
	// joint is set if a row's slope depends on more than that row's value.
	joint bool
	// shift returns the multipliers with which iteration k begins.
	shift func(r *Run, k int) []float64
	// combine replaces f + penalty, and also gives the derivatives by the two.
	combine func(f, penalty, v float64) (phi, onF, onPenalty float64)
	// objection says why the method does not apply to a run at its start.
	objection func(r *Run) string
	// finished replaces the test of Step 3.
	finished func(r *Run, it *Iteration) bool
}

func (m Method) lookUp() *method {
	for _, known := range methods {
		if known.name == m {
			return known
		}
	}
	return &method{}
}

// Formula returns the function that the method minimizes.
func (m Method) Formula() string { return m.lookUp().formula }

// Summary describes the method in a sentence.
func (m Method) Summary() string { return m.lookUp().summary }

// Uses reports whether the [Parameter] of this name can affect the method. See also [Params.Uses].
func (m Method) Uses(parameter string) bool { return !slices.Contains(m.lookUp().ignores, parameter) }

// Interior reports whether the method is a barrier: x stays strictly feasible, and the weight is 1/q.
func (m Method) Interior() bool { return m.lookUp().interior }

// weights are the numbers that shape the penalty of one iteration.
type weights struct {
	q, eps, v float64
	// shift holds the augmented Lagrangian's multiplier for each row.
	shift       []float64
	own         OwnPenalty
	constraints []Constraint
}

// penalty is one method's penalty at fixed weights.
type penalty interface {
	wall.Penalty
	// term returns one constraint's penalty and its slope, before the weight q.
	term(u float64) (value, slope float64)
	// sum returns the penalty on all rows, before the weight.
	sum(g []float64) float64
}

// curved is a penalty with which φ has a Hessian.
type curved interface {
	// curvature returns a row's second derivative, given its value and its slope.
	curvature(row int, u, slope float64) float64
}
