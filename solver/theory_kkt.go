package solver

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// checkTheorem21 normalizes the penalty's slopes as in (2.5). The two rows of an
// equality count as one: else λ = 0 with equal u on both would satisfy (2.1) anywhere.
func (t *Theory) checkTheorem21(w *workspace) {
	r, it, c := t.run, t.iteration(), &t.Theorem21
	t.KKT = r.Problem.FoldMultipliers(it.Multipliers)
	t.Lambda = 1 / (1 + floats.Norm(t.KKT, 1))
	t.U = floats.ScaleTo(make([]float64, len(t.KKT)), t.Lambda, t.KKT)

	sum := w.gradient(it.X)
	size := floats.Norm(sum, 2)
	for i, a := range w.jacobian(it.X) {
		if it.Multipliers[i] != 0 {
			floats.AddScaled(sum, it.Multipliers[i], a)
		}
	}
	bounded := Hypothesis{"φ_ε(x_k) stays bounded", Unknown, "only finitely many iterations can be seen"}
	if r.Status == Infeasible || r.Status == Unbounded {
		bounded.Truth, bounded.Reason = NotMet, "the problem is "+string(r.Status)
	}
	c.Hypotheses = []Hypothesis{{Claim: "1/2 < v < 1", Truth: truth(r.Params.V > 0.5)}, t.premises.coercive, bounded, t.isSmooth()}
	c.Inequality = between("‖λ∇f + Σ u_i∇g_i‖", 0, t.Lambda*floats.Norm(sum, 2), 1e-6*max(1, t.Lambda*size), 0, 0)
	if r.Params.Method != Smoothed {
		c.Hypotheses[0] = t.isSmoothed()
	}
	switch {
	case c.Inequality.Holds != Met:
		c.Remark = "The gradients do not balance: x_k is not a minimizer of φ, so u_i/λ mean little."
	case r.Status == Converged && !allFinite(r.Multipliers):
		c.Remark = fmt.Sprintf("λ = %s here, and λ → 0: u_i/λ grow without limit, so the solution has no KKT multipliers.", figure(t.Lambda))
	case it.Violation() > r.Params.Tol:
		c.Remark = "The gradients balance, but x_k is not feasible yet, so u_i/λ only estimate the KKT multipliers."
	default:
		c.Remark = "λ > 0, so u_i/λ are KKT multipliers: relaxing g_i ≤ 0 to g_i ≤ δ improves f by about δ·u_i/λ."
	}
}

// checkSecondOrder checks the second-order sufficient condition (1.1).
func (t *Theory) checkSecondOrder(w *workspace) {
	r, c := t.run, &t.SecondOrder
	kkt := Hypothesis{Claim: "the final point has KKT multipliers", Truth: truth(r.Status == Converged && allFinite(r.Multipliers))}
	if !r.Done() {
		kkt.Truth, kkt.Reason = Unknown, "the run has not ended"
	}
	c.Hypotheses = []Hypothesis{kkt}
	switch {
	case !r.Done():
		c.Remark = "Run to the end to check it."
		return
	case kkt.Truth != Met:
		c.Remark = "Without multipliers there is no Lagrangian to check."
		return
	case !r.Problem.Smooth():
		c.Hypotheses, c.Remark = append(c.Hypotheses, t.isSmooth()), "At a kink there is no Hessian."
		return
	}
	hessian := w.hessian(r.Best.X, r.Multipliers)
	binding, weak := t.cone(w)
	least := leastCurvature(hessian, binding, weak)
	// The inequality is strict, and x is only so accurate: curvature this slight counts as none.
	slight := 1e-6 * max(mat.Norm(hessian, 1), min(1, math.Abs(r.Start.F-r.Best.F)), 1e-100)
	if math.IsNaN(slight) {
		slight = 1e-6
	}
	c.Inequality = between("least yᵀ∇²L·y, ‖y‖ = 1", slight, least, math.Inf(1), 0, 0)
	switch {
	case math.IsInf(least, 1):
		c.Inequality.Holds, c.Remark = Met, "The active constraints leave no direction, so it holds: a strict local solution."
	case c.Inequality.Holds == Met:
		c.Remark = "L curves upward along the active constraints: a strict local solution."
	case c.Inequality.Holds == NotMet:
		c.Remark = "L does not curve upward in some direction of V, so the condition does not prove a strict local solution."
	default:
		c.Remark = "Too many constraints are active with a zero multiplier to search all of V."
	}
}

// cone returns the unit normals of the paper's A(x*), along which y must stay,
// and of B(x*), which are active with a zero multiplier.
func (t *Theory) cone(w *workspace) (binding, weak [][]float64) {
	r := t.run
	rows, size, row := w.jacobian(r.Best.X), floats.Norm(w.gradient(r.Best.X), 2), 0
	for _, c := range r.Problem.Constraints {
		a, i := rows[row], row
		if row++; c.Equality {
			row++
		}
		length := floats.Norm(a, 2)
		if length == 0 || !c.Equality && !w.active(r.Best, i, a) {
			continue
		}
		if floats.Scale(1/length, a); c.Equality || r.Multipliers[i]*length > 1e-6*max(size, 1e-3) {
			binding = append(binding, a)
		} else {
			weak = append(weak, a)
		}
	}
	return binding, weak
}

// leastCurvature minimizes yᵀHy over unit y with binding·y = 0 and weak·y ≤ 0. It
// returns +Inf if there is no such y. The minimizer is the lowest eigenvector on
// some face of the cone, so it tries each face; with too many it returns a
// positive lower bound if there is one, else NaN.
func leastCurvature(hessian *mat.SymDense, binding, weak [][]float64) float64 {
	if faces := math.Pow(2, float64(len(weak))); faces*math.Pow(float64(hessian.SymmetricDim()), 3) > 2e7 || faces > 1024 {
		if value, _ := lowestMode(hessian, binding); value > 0 || len(weak) == 0 {
			return value
		}
		return math.NaN()
	}
	least := math.Inf(1)
	for face := range 1 << len(weak) {
		normals := append([][]float64{}, binding...)
		for i, a := range weak {
			if face>>i&1 == 1 {
				normals = append(normals, a)
			}
		}
		value, y := lowestMode(hessian, normals)
		if y == nil {
			least = min(least, value)
			continue
		}
		forward, backward := true, true
		for _, a := range weak {
			forward, backward = forward && floats.Dot(a, y) <= 1e-9, backward && floats.Dot(a, y) >= -1e-9
		}
		if forward || backward {
			least = min(least, value)
		}
	}
	return least
}

// lowestMode returns the least eigenvalue of hessian on the space orthogonal to
// the normals, and its eigenvector. An empty space gives +Inf and nil.
func lowestMode(hessian *mat.SymDense, normals [][]float64) (float64, []float64) {
	n := hessian.SymmetricDim()
	stacked := mat.NewDense(len(normals)+1, n, nil) // a row of zeros keeps it from being empty
	for i, a := range normals {
		stacked.SetRow(i, a)
	}
	var svd mat.SVD
	if !allFinite(stacked.RawMatrix().Data) || !allFinite(hessian.RawSymmetric().Data) || !svd.Factorize(stacked, mat.SVDFullV) {
		return math.NaN(), nil
	}
	rank := svd.Rank(1e-7)
	if rank == n {
		return math.Inf(1), nil
	}
	var v, reduced, vectors mat.Dense
	svd.VTo(&v)
	basis := v.Slice(0, n, rank, n)
	reduced.Product(basis.T(), hessian, basis)
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(n-rank, reduced.RawMatrix().Data), true) {
		return math.NaN(), nil
	}
	eigen.VectorsTo(&vectors)
	var y mat.VecDense
	y.MulVec(basis, vectors.ColView(0))
	return eigen.RawValues()[0], y.RawVector().Data
}
