package wall

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
)

// escape leaves a stationary point that is no minimum, and reports whether it
// did. At a saddle the Hessian shows the way. Where it is flat, as for x³ or xyz
// at 0, only trying tells; that is worth its cost where the run may end.
func (s *Solver) escape(tol float64) bool {
	thorough := s.history.steps() == 0 || s.within(tol)
	if s.Haste != nil || s.linear() || !thorough && !s.indefinite {
		return false
	}
	s.prepare()
	// Curvature below this is too slight to prove a minimum.
	flat := 1e-4 * max(floats.Max(s.size.force), min(1, math.Abs(s.here.f)+s.history.decrease()), 1e-4*s.size.typical)
	along, margin := convexifier{bend: true, stiffen: 1e6}, 1e-7*s.size.typical
	if thorough {
		along.rigid, margin = true, -max(flat, 1e-3)
	}
	if s.assemble(along, margin); s.qp.B.Factorize() {
		return false
	}
	s.probing = true
	defer func() { s.probing = false }()
	soft := max(flat, -margin)
	for _, direction := range s.softDirections(along, soft) {
		for _, length := range []float64{0.5, -0.5, 0.05, -0.05, 2e-3, -2e-3} {
			if s.probe(direction, length, 100*soft, 1e-8*flat, tol) {
				return true
			}
		}
	}
	return false
}

func (s *Solver) within(tol float64) bool {
	return !slices.ContainsFunc(s.here.g[:s.m], func(g float64) bool { return g > tol })
}

func (s *Solver) linear() bool {
	curved := func(c Constraint) bool { return !c.Linear }
	return s.problem.Objective.Linear && !slices.ContainsFunc(s.problem.Constraints, curved)
}

// softDirections returns directions whose curvature is below flat: the softest
// eigenvector and, if there are more, a few mixtures of them all.
func (s *Solver) softDirections(along convexifier, flat float64) [][]float64 {
	s.assemble(along, 0)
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
	soft, _ := slices.BinarySearch(eigen.RawValues(), flat)
	if soft == 0 {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	directions := [][]float64{mat.Col(nil, 0, &vectors)}
	// Of two mirror images, prefer the one with positive entries.
	if floats.Sum(directions[0]) < 0 {
		floats.Scale(-1, directions[0])
	}
	for mixture := 0; soft > 1 && mixture < 4; mixture++ {
		// All ones at first, then patterns with no symmetry for a problem to share.
		for j := range s.work {
			s.work[j] = math.Cos(float64(mixture * (j + 1) * (j + 2)))
		}
		direction := make([]float64, s.n)
		for k := range soft {
			vector := mat.Col(nil, k, &vectors)
			floats.AddScaled(direction, floats.Dot(vector, s.work), vector)
		}
		if size := floats.Norm(direction, math.Inf(1)); size > 1e-8 {
			floats.Scale(1/size, direction)
			directions = append(directions, direction)
		}
	}
	return directions
}

// probe steps by length·direction, bent to follow the walls, and moves there if
// that lowers φ by more than slight.
func (s *Solver) probe(direction []float64, length, pull, slight, tol float64) bool {
	// With B = pull·I, this gradient makes the subproblem a projection.
	s.qp.B.Reset(s.n)
	gradient := make([]float64, s.n)
	for j := range s.n {
		s.qp.B.Row(j)[j] = math.Sqrt(pull)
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
