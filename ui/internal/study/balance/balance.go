// Package balance reads the stationarity of φ as a balance of forces. The
// objective pushes x along −∇f, and constraint i pulls it back along −λ_i·∇g_i,
// where λ_i is the penalty's slope. At a minimizer of φ they cancel, which is the
// KKT equation with λ as the multipliers.
package balance

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver"
)

// Pull is the force of one constraint.
type Pull struct {
	Constraint int
	// Multiplier is signed for an equality.
	Multiplier float64
	Force      []float64
}

// Forces are those that act at one point.
type Forces struct {
	// Push is −∇f, for the minimized f.
	Push []float64
	// Pulls leaves out the constraints that do not pull, or hardly. The strongest is first.
	Pulls []Pull
	// Sum is that of the pulls, and Net is Push + Sum, which is −∇φ.
	Sum, Net []float64
}

// At returns the forces at x, given the penalty's slope in each of the m rows, or nil for no pulls.
func At(problem *solver.Problem, x, multipliers []float64) Forces {
	f := Forces{Push: Gradient(problem.Objective, x), Sum: make([]float64, len(x))}
	if !problem.Maximize {
		floats.Scale(-1, f.Push)
	}
	if multipliers != nil {
		for i, lambda := range problem.FoldMultipliers(multipliers) {
			if lambda != 0 {
				force := Gradient(problem.Constraints[i].Function, x)
				floats.Scale(-lambda, force)
				floats.Add(f.Sum, force)
				f.Pulls = append(f.Pulls, Pull{i, lambda, force})
			}
		}
	}
	slices.SortStableFunc(f.Pulls, func(a, b Pull) int { return cmp.Compare(Size(b.Force), Size(a.Force)) })
	if len(f.Pulls) > 1 && !math.IsInf(Size(f.Pulls[0].Force), 0) { // a barrier pulls from afar too, if ever so faintly
		faint := 1e-6 * min(Size(f.Pulls[0].Force), Size(f.Push))
		f.Pulls = slices.DeleteFunc(f.Pulls, func(p Pull) bool { return Size(p.Force) < faint })
	}
	f.Net = floats.AddTo(make([]float64, len(x)), f.Push, f.Sum)
	return f
}

// Balanced reports whether the net force is too small to see beside the others.
func (f Forces) Balanced() bool { return Size(f.Net) <= 0.01*Size(f.Push)+1e-7 }

// Size returns the length of a force.
func Size(force []float64) float64 { return floats.Norm(force, 2) }

// Gradient returns ∇f at x, by differences if f has no formula for it.
func Gradient(f solver.Function, x []float64) []float64 {
	if f.Gradient == nil {
		return fd.Gradient(nil, f.Value, slices.Clone(x), &fd.Settings{Formula: fd.Central})
	}
	grad := make([]float64, len(x))
	f.Gradient(grad, x)
	return grad
}

// Normal is the gradient of an active constraint.
type Normal struct {
	Constraint int
	Gradient   []float64
	// Reversed is set for the −∇h of an equality.
	Reversed bool
}

// Cone returns the gradients of the constraints that are active at a solution x,
// and for an equality both ±∇h. KKT multipliers exist if and only if −∇f lies in
// the cone that they span.
func Cone(problem *solver.Problem, x []float64) []Normal {
	var normals []Normal
	for i, c := range problem.Constraints {
		gradient := Gradient(c.Function, x)
		size := Size(gradient)
		// A solution is known to a few digits only.
		if !(size > 0) || math.IsInf(size, 0) || !c.Equality && !(c.Value(x) > -1e-5*size*max(1, Size(x))) {
			continue
		}
		if normals = append(normals, Normal{i, gradient, false}); c.Equality {
			normals = append(normals, Normal{i, floats.ScaleTo(make([]float64, len(x)), -1, gradient), true})
		}
	}
	return normals
}

// InCone reports whether −∇f lies in the [Cone] at x, to the digits that a solution
// is known to. It takes the part along each gradient out of −∇f in turn, which is
// Hildreth's method for the nearest point of a cone, and trusts only a standstill.
func InCone(problem *solver.Problem, x []float64) bool {
	normals, rest := Cone(problem, x), At(problem, x, nil).Push
	enough, shares := 0.01*Size(rest)+1e-4, make([]float64, len(normals))
	for range 1000 {
		moved := 0.0
		for i, normal := range normals {
			size := Size(normal.Gradient)
			change := max(floats.Dot(rest, normal.Gradient)/size, -shares[i])
			floats.AddScaled(rest, -change/size, normal.Gradient)
			shares[i], moved = shares[i]+change, max(moved, math.Abs(change))
		}
		if Size(rest) <= enough || moved < 1e-10*enough {
			return Size(rest) <= enough
		}
	}
	return true
}

// Pulling lists the constraints whose multiplier is not 0 in all the iterations.
// Those with the largest multipliers at the end come first.
func Pulling(problem *solver.Problem, iterations []solver.Iteration) []int {
	var pulling []int
	last := make([]float64, len(problem.Constraints))
	ever := make([]bool, len(last))
	for _, it := range iterations {
		if it.RanAway {
			continue
		}
		last = problem.FoldMultipliers(it.Multipliers)
		for i, lambda := range last {
			if lambda != 0 && !ever[i] {
				pulling, ever[i] = append(pulling, i), true
			}
		}
	}
	slices.SortFunc(pulling, func(a, b int) int { return cmp.Or(cmp.Compare(math.Abs(last[b]), math.Abs(last[a])), a-b) })
	return pulling
}
