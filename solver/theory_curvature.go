package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// checkSecondOrder checks the second-order sufficient condition (1.1).
func (t *Theory) checkSecondOrder(w *workspace) {
	r, c := t.run, &t.SecondOrder
	kkt := Hypothesis{Claim: "the run ends at a point with KKT multipliers", Truth: Met}
	switch {
	case !r.Done():
		kkt.Truth, kkt.Reason, c.Remark = Unknown, "it has not ended", "Run to the end to check it."
	case r.Status != Converged:
		kkt.Truth, kkt.Reason, c.Remark = NotMet, "the run found no solution", "It is a condition on a solution."
	case !allFinite(r.Multipliers):
		kkt.Truth, kkt.Reason, c.Remark = NotMet, "there are no multipliers", "Without multipliers there is no Lagrangian to check."
	case !r.Problem.Smooth():
		c.Remark = "A formula with abs, min or max need have no Hessian."
	}
	if c.Hypotheses = []Hypothesis{kkt}; !r.Problem.Smooth() {
		c.Hypotheses = append(c.Hypotheses, t.evidence.smooth)
	}
	if c.Remark != "" {
		return
	}
	at := t.polished(w)
	binding, weak := at.cone()
	least, y := leastCurvature(w.hessian(at.X, at.lambda), binding, weak)
	slight := at.uncertainty(y)
	c.Inequality = between("least yᵀ∇²L·y, ‖y‖ = 1", slight, least, math.Inf(1), 0, 0)
	switch q := c.Inequality; {
	case math.IsInf(least, 1):
		q.Holds, c.Remark = Met, "The active constraints leave no direction, so it holds: a strict local solution."
	case least > slight:
		c.Remark = "L curves upward along the active constraints: a strict local solution."
	case math.IsNaN(least + slight):
		c.Remark = "The curvature could not be found in all directions of V."
	case !r.Problem.linearlyConstrained() && dependent(slices.Concat(binding, weak)):
		q.Holds, c.Remark = Unknown, "It fails with these multipliers, but the active gradients are dependent, and others may serve."
	default:
		q.Holds, c.Remark = NotMet, "L does not curve upward in some direction of V, so the condition does not prove a strict local solution."
	}
}

// kktPoint is a solution with its multipliers.
type kktPoint struct {
	*workspace
	Point
	lambda []float64
}

// polished returns the run's answer to full accuracy, whatever tol was.
func (t *Theory) polished(w *workspace) kktPoint {
	r := t.run
	if exact := w.polish(r.Best, r.Multipliers, nil); exact.settled() && exact.within() && !exact.AtEdge {
		exact, _ = w.balance(exact)
		return kktPoint{w, exact.at, exact.Lambda}
	}
	return kktPoint{w, r.Best, r.Multipliers}
}

// cone returns the unit normals of the paper's A(x*), along which y must stay,
// and of B(x*), which are active with a zero multiplier. A multiplier is zero if
// its force is lost in the rounding of each variable's balance.
func (p kktPoint) cone() (binding, weak [][]float64) {
	forces, hessian := p.forces(p.X, p.lambda), p.hessian(p.X, p.lambda)
	for j := range forces.size {
		for l, x := range p.X {
			forces.size[j] += math.Abs(hessian.At(j, l)) * (math.Abs(x) + math.Abs(p.start.X[l]))
		}
	}
	floor, slope := 1e-4*floats.Max(forces.size), p.gradient(p.X)
	rows, row := p.jacobian(p.X), 0
	for _, c := range p.problem.Constraints {
		a, i := rows[row], row
		if row++; c.Equality {
			row++
		}
		length, pulls := floats.Norm(a, 2), c.Equality
		if length == 0 || !c.Equality && !p.active(p.Point, i, a) {
			continue
		}
		for j := range a {
			force, size := math.Abs(p.lambda[i]*a[j]), forces.size[j]
			// A force that holds back a good part of f's own slope is real in any units.
			pulls = pulls || force > 1e-10*max(size, floor) || min(force, math.Abs(slope[j])) > 1e-3*size
		}
		if floats.Scale(1/length, a); pulls {
			binding = append(binding, a)
		} else {
			weak = append(weak, a)
		}
	}
	return binding, weak
}

// uncertainty returns the curvature along y that cannot be told from none: what
// its terms lose by cancelling, and how much it changes within the error of x.
// That error is a few Newton steps: on x⁴, three of them lead to the flat minimum.
func (p kktPoint) uncertainty(y []float64) float64 {
	if y == nil {
		return 0
	}
	direction := mat.NewVecDense(len(y), y)
	along := func(x, lambda []float64) float64 { return mat.Inner(direction, p.hessian(x, lambda), direction) }
	curvature, hessian := along(p.X, p.lambda), p.hessian(p.X, p.lambda)
	lost := 1e-8 * math.Abs(along(p.X, make([]float64, len(p.lambda))))
	for j := range y {
		for l := range y {
			lost += 1e-13 * math.Abs(hessian.At(j, l)) * math.Abs(y[j]*y[l])
		}
	}
	step, change := 0.0, 0.0
	if curvature > 0 {
		step = 4 * floats.Dot(p.forces(p.X, p.lambda).sum, y) / curvature
	}
	for _, side := range []float64{1, -1} {
		x := floats.ScaleTo(make([]float64, len(y)), 1+side*1e-10, p.X)
		floats.AddScaled(x, side*step, y)
		if moved := math.Abs(along(x, p.lambda) - curvature); moved > change {
			change = moved
		}
	}
	return lost + 2*change
}

// dependent reports whether some of the unit normals is a combination of the others.
func dependent(normals [][]float64) bool {
	if len(normals) == 0 {
		return false
	}
	var svd mat.SVD
	stacked := mat.NewDense(len(normals), len(normals[0]), slices.Concat(normals...))
	return !svd.Factorize(stacked, mat.SVDNone) || svd.Rank(1e-10) < len(normals)
}

// leastCurvature minimizes yᵀHy over unit y with binding·y = 0 and weak·y ≤ 0. It
// returns that y too, or +Inf and nil if there is none. The minimizer is the lowest eigenvector on
// some face of the cone, so it tries each face; with too many it returns a
// positive lower bound if there is one, else NaN.
func leastCurvature(hessian *mat.SymDense, binding, weak [][]float64) (least float64, direction []float64) {
	if faces := math.Pow(2, float64(len(weak))); faces*math.Pow(float64(hessian.SymmetricDim()), 3) > 2e7 || faces > 1024 {
		if value, y := lowestMode(hessian, binding); value > 0 || len(weak) == 0 {
			return value, y
		}
		return math.NaN(), nil
	}
	least = math.Inf(1)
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
		if (forward || backward) && value < least {
			least, direction = value, y
		}
	}
	return least, direction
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
	rank := svd.Rank(1e-10)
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
	// The Rayleigh quotient keeps its digits where the eigenvalue is lost among larger ones.
	return mat.Inner(&y, hessian, &y), y.RawVector().Data
}
