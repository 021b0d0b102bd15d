package hinge

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The subproblem is convex, so its optimality conditions identify the solution:
// c + B·d + Σ λ_i·a_i = 0, with each λ_i a slope of its hinge.
func TestSolveMeetsTheOptimalityConditions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 500 {
		n := 1 + random.IntN(15)
		vector := func() Sparse {
			var a Sparse
			for j := range n {
				a.Index, a.Value = append(a.Index, j), append(a.Value, random.NormFloat64())
			}
			return a
		}
		var qp QP
		qp.B.Reset(n)
		factors := make([]Sparse, n+3)
		for k := range factors {
			factors[k] = vector()
			qp.B.AddOuter(1, factors[k])
		}
		if !qp.B.Factorize() {
			t.Fatal("B is not positive definite")
		}
		for i := range random.IntN(30) {
			term := Term{Hinge: Hinge{Hi: 5 * random.Float64()}, U: random.NormFloat64(), A: vector(), Lambda: random.NormFloat64()}
			term.Compliance = []float64{0, 1e-20, 1e-6, 1}[random.IntN(4)]
			if i > 0 && random.IntN(4) == 0 {
				term.A = qp.Terms[i-1].A // dependent rows
			}
			qp.Terms = append(qp.Terms, term)
		}
		residual := vector().Value
		qp.Solve(residual)

		for _, a := range factors {
			addScaled(residual, a.Dot(qp.D), a.Value)
		}
		for _, term := range qp.Terms {
			addScaled(residual, term.Lambda, term.A.Value)
			u := term.U + term.A.Dot(qp.D)
			if term.Lambda < term.Slope(u-1e-9)-1e-9 || term.Lambda > term.Slope(u+1e-9)+1e-9 {
				t.Fatalf("trial %d: λ = %g is no slope of %+v at %g", trial, term.Lambda, term.Hinge, u)
			}
		}
		if size := math.Sqrt(dot(residual, residual)); size > 1e-9 {
			t.Fatalf("trial %d: the gradient is %g", trial, size)
		}
	}
}

func TestFactorizeRefusesAnIndefiniteMatrix(t *testing.T) {
	var b Triangle
	b.Reset(2)
	copy(b.data, []float64{1, 2, 1})
	if b.Factorize() {
		t.Error("factorized a matrix with the eigenvalue −1")
	}
}

// A fence may be raised between a step and its correction.
func TestResolveTakesATermAddedSinceSolve(t *testing.T) {
	var qp QP
	qp.B.Reset(1)
	qp.B.Row(0)[0] = 1
	qp.Solve([]float64{-3})
	qp.Terms = append(qp.Terms, Term{Hinge: Hinge{Knee: 1, Hi: 10}, A: Sparse{Index: []int{0}, Value: []float64{1}}})
	if qp.Resolve(); qp.D[0] != 1 || qp.Terms[0].Lambda != 2 {
		t.Errorf("d = %v and λ = %v, want 1 and 2", qp.D[0], qp.Terms[0].Lambda)
	}
}
