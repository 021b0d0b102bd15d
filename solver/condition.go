package solver

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Condition returns the condition number of φ_k's Hessian at x_k. It is +Inf
// for a singular Hessian, and NaN where there is none: the penalty or the
// problem has kinks, or the inner solve ran away.
func (r *Run) Condition(k int) float64 {
	p, ok := r.Merit(k).penalty.(curved)
	if !ok || k < 0 || k >= len(r.Iterations) || r.Iterations[k].RanAway || !r.Problem.Smooth() {
		return math.NaN()
	}
	w, it := newWorkspace(context.Background(), r), &r.Iterations[k]
	lagrangian, rows := w.hessian(it.X, it.Multipliers), w.jacobian(it.X)
	// extremes returns the least and the greatest |eigenvalue|, with no wall stiffer than limit.
	extremes := func(limit float64) (least, greatest float64) {
		hessian := mat.NewSymDense(len(it.X), nil)
		hessian.CopySym(lagrangian)
		for i, a := range rows {
			if curvature := p.curvature(i, it.G[i], it.Multipliers[i]); curvature != 0 {
				hessian.SymRankOne(hessian, min(curvature, limit/floats.Dot(a, a)), mat.NewVecDense(len(a), a))
			}
		}
		least = math.Inf(1)
		for _, value := range eigenvalues(hessian) {
			least, greatest = min(least, math.Abs(value)), max(greatest, math.Abs(value))
		}
		return least, greatest
	}
	least, greatest := extremes(math.Inf(1))
	if least > 1e-12*greatest {
		return greatest / least
	}
	// Rounding hides the least eigenvalue. It belongs to a direction along the
	// walls, so softer walls leave it as it is.
	limit := 1e8 * mat.Norm(lagrangian, 1)
	if least, _ = extremes(limit); least <= 1e-14*limit {
		return math.Inf(1)
	}
	return greatest / least
}

// hessian returns that of the Lagrangian f + Σ λ_i·g_i.
func (w *workspace) hessian(x, lambda []float64) *mat.SymDense {
	hessian, problem := mat.NewSymDense(len(x), nil), w.sharpest()
	problem.Objective.AddHessian(hessian, 1, x)
	for i, weight := range w.problem.FoldMultipliers(lambda) {
		if weight != 0 {
			problem.Constraints[i].AddHessian(hessian, weight, x)
		}
	}
	return hessian
}

// eigenvalues returns those of a in ascending order, or one NaN if a is not finite.
func eigenvalues(a *mat.SymDense) []float64 {
	var eigen mat.EigenSym
	if !allFinite(a.RawSymmetric().Data) || !eigen.Factorize(a, false) {
		return []float64{math.NaN()}
	}
	return eigen.RawValues()
}
