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
	if size < 1e-12 || r.Problem.linearlyConstrained() {
		return lambda
	}
	if k := len(r.Iterations) - 2; k >= 0 && math.Abs(floats.Norm(r.Iterations[k].Multipliers, 1)-size) < 0.01*size {
		return lambda
	}
	// The constraints g ≤ δ have multipliers for δ > 0. At a cusp or where
	// boundaries only touch, these grow without limit as δ shrinks.
	loose := w.tighten(solution.X, 1e-6, rigid(solution.at.F, lambda))
	tight := w.tighten(loose.X, 1e-10, rigid(solution.at.F, lambda))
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
	gradient := w.gradient(p.X)
	lambda, residual := nonnegativeFit(gradient, w.activeRows(p))
	return fit{lambda, residual / max(1, floats.Norm(gradient, 2))}
}

// stationary reports whether ∇f and the active rows' gradients balance at p. At a
// kink that no formula announces, such as the tip of √(x² + y²), ∇f may be any
// mixture of the gradients around p.
func (w *workspace) stationary(p Point) bool {
	if w.fit(p).residual < 1e-6 {
		return true
	}
	var columns [][]float64
	size := 0.0
	for j, x := range p.X {
		for _, side := range []float64{-1e-7, 1e-7} {
			near := slices.Clone(p.X)
			near[j] += side * max(1, math.Abs(x))
			columns = append(columns, w.gradient(near))
			size = max(size, floats.Norm(columns[len(columns)-1], 2))
		}
	}
	// One more entry makes the shares of the mixture add up to 1.
	for k := range columns {
		columns[k] = append(columns[k], size)
	}
	for _, a := range w.activeRows(p) {
		columns = append(columns, append(a, 0))
	}
	_, residual := nonnegativeFit(append(make([]float64, len(p.X)), -size), columns)
	return residual < 1e-8*size
}

// singular reports whether one rounding of x changes f visibly, as beside a pole.
func (w *workspace) singular(p Point) bool {
	change := 0.0
	for j, slope := range w.gradient(p.X) {
		change += math.Abs(slope*p.X[j]) * 0x1p-52
	}
	return change > 1e-3*max(1, math.Abs(p.F))
}

// activeRows returns the gradients of the m rows, with zeros for those that are slack.
func (w *workspace) activeRows(p Point) [][]float64 {
	rows := w.jacobian(p.X)
	for i, a := range rows {
		if !w.active(p, i, a) {
			clear(a)
		}
	}
	return rows
}

// nonnegativeFit minimizes ‖b + Σ λ_i·columns[i]‖ over λ ≥ 0. That is the dual of
// the inner solver's subproblem, with B = I and rigid walls.
func nonnegativeFit(b []float64, columns [][]float64) (lambda []float64, residual float64) {
	var qp hinge.QP
	qp.B.Reset(len(b))
	index := make([]int, len(b))
	for j := range index {
		index[j], qp.B.Row(j)[j] = j, 1
	}
	for _, a := range columns {
		term := hinge.Term{A: hinge.Sparse{Index: index, Value: a}}
		if allFinite(a) {
			term.Hi = math.Inf(1)
		}
		qp.Terms = append(qp.Terms, term)
	}
	qp.Solve(b)
	for _, term := range qp.Terms {
		lambda = append(lambda, term.Lambda)
	}
	return lambda, floats.Norm(qp.D, 2)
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
