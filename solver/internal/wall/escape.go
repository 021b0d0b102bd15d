package wall

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
)

// escape leaves a saddle along its direction of most negative curvature, and reports
// whether it did. Where the Hessian is merely flat, as for x³ at 0, it sees nothing.
func (s *Solver) escape(tol float64) bool {
	if s.Haste != nil || !s.indefinite {
		return false
	}
	s.prepare()
	along, slight := convexifier{bend: true, stiffen: 1e6}, 1e-7*s.size.typical
	if s.assemble(along, slight); s.qp.B.Factorize() {
		return false
	}
	s.assemble(along, 0)
	direction := s.softestDirection()
	s.probing = true
	defer func() { s.probing = false }()
	force := max(floats.Max(s.size.force), min(1, math.Abs(s.here.f)+s.history.decrease()), 1e-4*s.size.typical)
	return direction != nil && slices.ContainsFunc([]float64{0.5, -0.5, 0.05, -0.05, 2e-3, -2e-3}, func(length float64) bool {
		return s.probe(direction, length, 1e-2*force, 1e-12*force, tol)
	})
}

// softestDirection returns the eigenvector of B's least eigenvalue, or nil.
func (s *Solver) softestDirection() []float64 {
	hessian := mat.NewSymDense(s.n, nil)
	for j := range s.n {
		for k, h := range s.qp.B.Row(j) {
			if !finite(h) {
				return nil
			}
			hessian.SetSym(k, j, h)
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(hessian, true) {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	direction := mat.Col(nil, 0, &vectors)
	if floats.Sum(direction) < 0 { // of two mirror images, prefer the one with positive entries
		floats.Scale(-1, direction)
	}
	return direction
}

// probe steps by length·direction, bent to follow the walls, and moves there if
// that lowers φ by more than slight.
func (s *Solver) probe(direction []float64, length, pull, slight, tol float64) bool {
	// With B = pull·I, this gradient makes the subproblem a projection.
	s.qp.B.SetFactor(s.n, func(int) float64 { return math.Sqrt(pull) })
	gradient := make([]float64, s.n)
	for j := range s.n {
		gradient[j] = s.gradient[j] - pull*length*direction[j]
	}
	for i := range s.rows {
		s.rows[i].stiffness = 0
	}
	s.pose()
	// A way down that only exploits the give of a wall is no better solution.
	for i, g := range s.here.g[:s.m] {
		if t := &s.qp.Terms[i]; g <= tol && !s.rows[i].fenced {
			t.Hinge = hinge.Hinge{Knee: max(g, 0), Hi: 1e12 * pull}
		}
	}
	enough := 1e3*s.noise() + slight
	s.qp.Solve(gradient)
	if s.try(enough) || !(s.here.phi-s.best.phi > enough) {
		return false
	}
	s.damping = 0
	return s.accept()
}
