package solver

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// Function is the objective or one constraint. Only Value is required; missing
// derivatives are taken by finite differences. Where the function has no value
// it returns NaN. Every field must be safe for concurrent use and leave x alone.
type Function struct {
	Value func(x []float64) float64
	// Gradient overwrites all of grad with the gradient at x.
	Gradient func(grad, x []float64)
	// AddHessian adds weight times the Hessian at x to hess.
	AddHessian func(hess *mat.SymDense, weight float64, x []float64)
	// Linear promises a constant gradient.
	Linear bool
	// Rounded is set when the function has kinks. It returns a smooth function
	// in which every |u|, or norm, has become √(u² + width²).
	Rounded func(width float64) Function
}

// Constraint is g(x) ≤ 0, or g(x) = 0 when Equality is set.
type Constraint struct {
	Function
	// Name is optional; see [Problem.ConstraintName].
	Name     string
	Equality bool
}

// Problem is [P] of the paper, equation (0.1).
//
// [P] has inequalities only, so an equality h = 0 counts as the two rows h ≤ 0
// and −h ≤ 0. Every slice of m values in this package holds those rows in the
// order of Constraints; [Problem.Fold] gives one value for each constraint.
type Problem struct {
	Objective Function
	// Maximize makes the solver minimize −Objective.
	Maximize    bool
	Constraints []Constraint
	// Start is x⁰. Its length is the number of variables.
	Start []float64
	// Variables holds optional names; see [Problem.VariableName].
	Variables []string
	// Domain optionally describes where the formulas have values: where each of
	// these functions is negative, as −u for sqrt(u). They are not constraints and
	// carry no penalty; they let the solver slide along the edge of the domain.
	Domain []Function
	// Convex promises that the minimized f is convex on a convex feasible set.
	Convex bool
}

// Point is a place together with the problem's values there.
type Point struct {
	X []float64
	// F is the objective as written, also when it is maximized.
	F float64
	// G holds the m rows g_i(X).
	G []float64
}

// Violation returns max(0, g_1, …, g_m). By Definition 1.1 the point is
// ε-feasible when this is at most ε.
func (p Point) Violation() float64 {
	worst := 0.0
	for _, g := range p.G {
		worst = max(worst, g)
	}
	return worst
}

// ConstraintError returns the paper's e_k, the sum of max(0, g_i).
func (p Point) ConstraintError() float64 {
	sum := 0.0
	for _, g := range p.G {
		sum += max(0, g)
	}
	return sum
}

// M returns the number of inequalities, counting an equality twice.
func (p *Problem) M() int {
	m := len(p.Constraints)
	for i := range p.Constraints {
		if p.Constraints[i].Equality {
			m++
		}
	}
	return m
}

// At evaluates the problem at x.
func (p *Problem) At(x []float64) Point {
	all := append(make([]float64, 0, len(x)+p.M()), x...)
	for i := range p.Constraints {
		c := &p.Constraints[i]
		g := c.Value(x)
		if all = append(all, g); c.Equality {
			all = append(all, 0-g) // not −g, which would turn 0 into −0
		}
	}
	return Point{X: all[:len(x):len(x)], F: p.Objective.Value(x), G: all[len(x):]}
}

// unfold undoes Fold, in place if values has room.
func (p *Problem) unfold(values []float64) []float64 {
	row := p.M()
	rows := slices.Grow(values, row-len(values))[:row]
	for i := len(values) - 1; i >= 0; i-- {
		if p.Constraints[i].Equality {
			row--
			rows[row] = 0 - rows[i] // not −rows[i], which would turn 0 into −0
		}
		row--
		rows[row] = rows[i]
	}
	return rows
}

// Fold turns the m rows of constraint values into one value for each
// constraint: h for an equality.
func (p *Problem) Fold(g []float64) []float64 {
	return p.fold(g, func(h, _ float64) float64 { return h })
}

// FoldMultipliers turns m multipliers into one for each constraint. That of an
// equality is signed.
func (p *Problem) FoldMultipliers(lambda []float64) []float64 {
	return p.fold(lambda, func(above, below float64) float64 { return above - below })
}

func (p *Problem) fold(rows []float64, join func(first, second float64) float64) []float64 {
	folded := make([]float64, len(p.Constraints))
	for i, c := range p.Constraints {
		if c.Equality {
			folded[i], rows = join(rows[0], rows[1]), rows[2:]
		} else {
			folded[i], rows = rows[0], rows[1:]
		}
	}
	return folded
}

// ConstraintName returns the name of Constraints[i], by default g1, g2, ….
func (p *Problem) ConstraintName(i int) string {
	if name := p.Constraints[i].Name; name != "" {
		return name
	}
	return fmt.Sprintf("g%d", i+1)
}

// VariableName returns the name of x[j], by default x1, x2, ….
func (p *Problem) VariableName(j int) string {
	if j < len(p.Variables) {
		return p.Variables[j]
	}
	return fmt.Sprintf("x%d", j+1)
}

// Smooth reports whether no function has kinks, as the paper's theorems assume.
func (p *Problem) Smooth() bool {
	kinked := func(c Constraint) bool { return c.Rounded != nil }
	return p.Objective.Rounded == nil && !slices.ContainsFunc(p.Constraints, kinked)
}

// PlainlyConvex reports whether the problem is linear or known to be convex. Every
// local solution is then global. If it is not plainly so, it may still be convex.
func (p *Problem) PlainlyConvex() bool {
	return p.Convex || p.Objective.Linear && p.linearlyConstrained()
}

func (p *Problem) linearlyConstrained() bool {
	return !slices.ContainsFunc(p.Constraints, func(c Constraint) bool { return !c.Linear })
}

func (p *Problem) hasEquality() bool { return p.M() > len(p.Constraints) }

// sense is the factor that turns the objective into the f that is minimized.
func (p *Problem) sense() float64 {
	if p.Maximize {
		return -1
	}
	return 1
}

// validate checks that the problem can be solved from start.
func (p *Problem) validate(start []float64) error {
	switch {
	case p == nil || p.Objective.Value == nil:
		return errors.New("the problem has no objective")
	case len(p.Start) == 0:
		return errors.New("the problem has no start point, so its number of variables is unknown")
	case start != nil && len(start) != len(p.Start):
		return fmt.Errorf("start needs one value for each variable: %d, not %d", len(p.Start), len(start))
	}
	for i, c := range p.Constraints {
		if c.Value == nil {
			return fmt.Errorf("constraint %s has no Value function", p.ConstraintName(i))
		}
	}
	if slices.ContainsFunc(p.Domain, func(f Function) bool { return f.Value == nil }) {
		return errors.New("a Domain function has no Value")
	}
	if !allFinite(p.Start) || !allFinite(start) {
		return errors.New("start must hold finite numbers")
	}
	return nil
}

func finite(a float64) bool { return math.Abs(a) <= math.MaxFloat64 }

func allFinite(values []float64) bool {
	return !slices.ContainsFunc(values, func(a float64) bool { return !finite(a) })
}
