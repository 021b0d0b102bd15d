package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
)

// multipliers returns the KKT multipliers at a solution, or nil if it has none.
func (r *Run) multipliers(w *workspace, solution minimum) []float64 {
	if solution.AtEdge { // the edge of the domain may have taken a constraint's force
		if fit := w.fit(solution.at); fit.residual < 1e-6 && floats.Norm(fit.lambda, math.Inf(1)) < 1e6*max(1, math.Abs(solution.at.F)) {
			return fit.lambda
		}
		return nil
	}
	lambda := r.Problem.unfold(r.Problem.FoldMultipliers(solution.Lambda))
	for i := range lambda {
		lambda[i] = max(0, lambda[i])
	}
	size := floats.Norm(lambda, 1)
	if size == 0 || r.Problem.linearlyConstrained() {
		return lambda
	}
	if k := len(r.Iterations) - 2; k >= 0 && math.Abs(floats.Norm(r.Iterations[k].Multipliers, 1)-size) < 0.01*size {
		return lambda
	}
	// The constraints g ≤ δ have multipliers for δ > 0. At a cusp or where
	// boundaries only touch, these grow without limit as δ shrinks.
	exact := Point{X: solution.X, F: solution.at.F, G: make([]float64, len(lambda))}
	loose := w.tighten(exact, 1e-6, lambda)
	tight := w.tighten(Point{X: loose.X, F: exact.F, G: exact.G}, 1e-10, lambda)
	if size := floats.Norm(loose.Lambda, 1); size > 0 && floats.Norm(tight.Lambda, 1) > 10*size {
		return nil
	}
	return lambda
}

// fit is the best that multipliers can do for ∇f + Σ λ_i ∇g_i = 0 at a point.
type fit struct {
	lambda []float64
	// residual is what is left, relative to ‖∇f‖ if that is above 1.
	residual float64
}

// fit finds λ ≥ 0 on the active rows by least squares.
func (w *workspace) fit(p Point) fit {
	var qp hinge.QP
	qp.B.Reset(len(p.X))
	index := make([]int, len(p.X))
	for j := range index {
		index[j], qp.B.Row(j)[j] = j, 1
	}
	for i, a := range w.jacobian(p.X) {
		term := hinge.Term{A: hinge.Sparse{Index: index, Value: a}}
		if w.active(p, i, a) && allFinite(a) {
			term.Hi = math.Inf(1)
		}
		qp.Terms = append(qp.Terms, term)
	}
	gradient := w.gradient(p.X)
	qp.Solve(gradient)
	result := fit{lambda: make([]float64, len(p.G)), residual: floats.Norm(qp.D, 2) / max(1, floats.Norm(gradient, 2))}
	for i, term := range qp.Terms {
		result.lambda[i] = term.Lambda
	}
	return result
}

// active reports whether row i, with gradient a, is not clearly slack at p.
func (w *workspace) active(p Point, i int, a []float64) bool {
	size := 0.0
	for j, x := range p.X {
		size += math.Abs(a[j]) * max(1, math.Abs(x))
	}
	return p.G[i] >= -max(w.params.Tol, 1e-7*size)
}

// gradient returns that of the minimized f.
func (w *workspace) gradient(x []float64) []float64 {
	grad := make([]float64, len(x))
	w.sharpest().Objective.Gradient(grad, x)
	return grad
}

// jacobian returns the gradients of the m rows.
func (w *workspace) jacobian(x []float64) [][]float64 {
	var rows [][]float64
	for _, c := range w.sharpest().Constraints {
		a := make([]float64, len(x))
		c.Gradient(a, x)
		if rows = append(rows, a); c.Equality {
			rows = append(rows, floats.ScaleTo(slices.Clone(a), -1, a))
		}
	}
	return rows
}
