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
)

// Methods lists the methods, the paper's first.
func Methods() []Method {
	return []Method{Smoothed, LowerOrder, L1, Luo, RubinovYang, Quadratic, AugLag, Barrier}
}

// method is all that one [Method] adds to the shared loop.
type method struct {
	formula, summary string
	// ignores names the parameters that have no effect.
	ignores []string
	penalty func(weights) penalty

	// The rest is optional.

	// objection says why the method does not apply from this start.
	objection func(p *Problem, start Point) string
	// finished replaces the test of Step 3.
	finished func(r *Run, it *Iteration) bool
}

var methods = map[Method]*method{
	Smoothed:    &smoothedMethod,
	LowerOrder:  &lowerOrderMethod,
	L1:          &l1Method,
	Luo:         &luoMethod,
	RubinovYang: &rubinovYangMethod,
	Quadratic:   &quadraticMethod,
	AugLag:      &augLagMethod,
	Barrier:     &barrierMethod,
}

func (m Method) lookUp() *method {
	if known, ok := methods[m]; ok {
		return known
	}
	return &method{}
}

// Formula returns the function that the method minimizes.
func (m Method) Formula() string { return m.lookUp().formula }

// Summary describes the method in a sentence.
func (m Method) Summary() string { return m.lookUp().summary }

// Uses reports whether the [Parameter] of this name affects the method.
func (m Method) Uses(parameter string) bool { return !slices.Contains(m.lookUp().ignores, parameter) }

// weights are the numbers that shape the penalty of one iteration.
type weights struct {
	q, eps, v float64
	// shift holds the augmented Lagrangian's multiplier for each row.
	shift []float64
}

// penalty is one method's penalty at fixed weights.
type penalty interface {
	wall.Penalty
	// term returns one constraint's penalty and its slope, before the weight q.
	term(u float64) (value, slope float64)
}

// curved is a penalty with which φ has a Hessian.
type curved interface {
	// curvature returns a row's second derivative, given its value and its slope.
	curvature(u, slope float64) float64
}
