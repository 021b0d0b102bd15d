package solver

import (
	"fmt"
	"slices"
	"strings"
)

// Params are the inputs of Step 1 of Algorithm 2.1 and the choices that the
// paper leaves open. Begin with [Defaults].
type Params struct {
	V   float64 // the order v of the penalty
	Q   float64 // q₀, the first penalty weight
	Eps float64 // ε₀, the first smoothing width
	Eta float64 // η, the factor on ε after each iteration
	N   float64 // the factor on q after each iteration
	Tol float64 // the stopping tolerance, which the paper also writes ε

	Method   Method
	Inner    Inner
	Search   Search
	MaxOuter int
	// Start replaces the problem's start point unless it is nil.
	Start []float64
	// Schedule, unless it is empty, gives q for each iteration in place of Q and N.
	Schedule []float64
	// Penalty is the p of the method [Own]. The other methods ignore it.
	Penalty OwnPenalty
}

// Defaults returns parameters that suit most problems.
func Defaults() Params {
	return Params{
		V: 2.0 / 3, Q: 1, Eps: 0.1, Eta: 0.1, N: 4, Tol: 1e-8,
		Method: Smoothed, Inner: Newton, Search: Local, MaxOuter: 100,
	}
}

// Inner names a way to minimize the penalty function in Step 2.
type Inner string

// The inner solvers.
const (
	// Newton is accurate: it models each constraint's penalty as a wall.
	Newton Inner = "newton"
	// BFGS is the paper's quasi-Newton method with finite differences.
	BFGS Inner = "bfgs"
)

// Inners lists the inner solvers, the default first.
func Inners() []Inner { return []Inner{Newton, BFGS} }

// Search says from where Step 2 starts.
type Search string

// The searches.
const (
	// Local starts from the previous iterate.
	Local Search = "local"
	// Global also starts from points spread over the bounds, and keeps the best.
	Global Search = "global"
)

// Searches lists the searches, the default first.
func Searches() []Search { return []Search{Local, Global} }

// maxOuterLimit keeps a run small enough to hold and to show.
const maxOuterLimit = 10000

// largestParameter leaves room for the powers of a parameter.
const largestParameter = 1e100

// Parameter describes one of the six numbers in [Params].
type Parameter struct {
	Name   string // in flags, presets and JSON
	Symbol string // as the paper prints it
	Help   string
	// A valid value lies strictly between Above and Below, but N may also be 1.
	Above, Below float64
	// Low and High span the values worth exploring, on a log scale if Log is set.
	Low, High float64
	Log       bool

	field func(*Params) *float64
	// closed admits Above itself.
	closed bool
	// scheduled is set if a schedule takes the parameter's place.
	scheduled bool
}

var parameters = []Parameter{
	{
		Name: "v", Symbol: "v", Help: "order of the penalty u^v",
		Above: 0, Below: 1, Low: 0.05, High: 0.95,
		field: func(p *Params) *float64 { return &p.V },
	},
	{
		Name: "q", Symbol: "q₀", Help: "first penalty weight",
		Above: 0, Below: largestParameter, Low: 1e-3, High: 1e4, Log: true, scheduled: true,
		field: func(p *Params) *float64 { return &p.Q },
	},
	{
		Name: "eps", Symbol: "ε₀", Help: "first smoothing width",
		Above: 0, Below: largestParameter, Low: 1e-6, High: 10, Log: true,
		field: func(p *Params) *float64 { return &p.Eps },
	},
	{
		Name: "eta", Symbol: "η", Help: "factor that narrows the smoothing at each step",
		Above: 0, Below: 1, Low: 1e-3, High: 0.9, Log: true,
		field: func(p *Params) *float64 { return &p.Eta },
	},
	{
		Name: "N", Symbol: "N", Help: "factor that raises the weight at each step",
		Above: 1, Below: largestParameter, Low: 1, High: 100, Log: true, closed: true, scheduled: true,
		field: func(p *Params) *float64 { return &p.N },
	},
	{
		Name: "tol", Symbol: "tol", Help: "largest violation at which the run stops",
		Above: 0, Below: largestParameter, Low: 1e-15, High: 0.1, Log: true,
		field: func(p *Params) *float64 { return &p.Tol },
	},
}

// Parameters lists v, q, eps, eta, N and tol.
func Parameters() []Parameter { return slices.Clone(parameters) }

// Get reads the parameter from params.
func (p Parameter) Get(params Params) float64 { return *p.field(&params) }

// Set writes value to params, or leaves params alone and names the valid range.
// Setting q or N drops a schedule, under which they would have no effect.
func (p Parameter) Set(params *Params, value float64) error {
	if err := p.check(value); err != nil {
		return err
	}
	if *p.field(params) = value; p.scheduled {
		params.Schedule = nil
	}
	return nil
}

func (p Parameter) check(value float64) error {
	if value > p.Above && value < p.Below || p.closed && value == p.Above {
		return nil
	}
	return fmt.Errorf("%s = %g is out of range: it needs %s", p.Name, value, p.Range())
}

// Range states the valid values, such as "0 < v < 1".
func (p Parameter) Range() string {
	below := "<"
	if p.closed {
		below = "<="
	}
	return strings.ReplaceAll(fmt.Sprintf("%g %s %s < %g", p.Above, below, p.Name, p.Below), "e+", "e")
}

// Uses reports whether the setting of this name affects a run, given the method,
// the schedule and the names in a typed penalty.
func (p Params) Uses(setting string) bool {
	switch {
	case len(p.Schedule) > 0 && slices.ContainsFunc(parameters, func(x Parameter) bool { return x.Name == setting && x.scheduled }):
		return false
	case p.Method != Own || p.Penalty == nil:
		return setting != "penalty" && p.Method.Uses(setting)
	case setting == "eps" || setting == "eta":
		return p.Penalty.Uses("eps")
	}
	return setting != "v" || p.Penalty.Uses("v")
}

// Formula returns the function that Step 2 minimizes, with a typed p written out.
func (p Params) Formula() string {
	if p.Method == Own && p.Penalty != nil {
		return p.Method.Formula() + ", p(u) = " + p.Penalty.String()
	}
	return p.Method.Formula()
}

// Validate names the first setting that is out of range.
func (p Params) Validate() error {
	for _, parameter := range parameters {
		if err := parameter.check(*parameter.field(&p)); err != nil {
			return err
		}
	}
	if err := p.validateSchedule(); err != nil {
		return err
	}
	if p.MaxOuter < 1 || p.MaxOuter > maxOuterLimit {
		return fmt.Errorf("max-outer = %d is out of range: it needs 1 <= max-outer <= %d", p.MaxOuter, maxOuterLimit)
	}
	if err := oneOf("method", p.Method, append(Methods(), Own)); err != nil {
		return err
	}
	if err := p.validatePenalty(); err != nil {
		return err
	}
	if err := oneOf("inner", p.Inner, Inners()); err != nil {
		return err
	}
	return oneOf("search", p.Search, Searches())
}

func oneOf[T ~string](setting string, value T, known []T) error {
	if slices.Contains(known, value) {
		return nil
	}
	names := make([]string, len(known))
	for i, name := range known {
		names[i] = string(name)
	}
	return fmt.Errorf("%s = %q is not known: choose from %s", setting, value, strings.Join(names, ", "))
}
