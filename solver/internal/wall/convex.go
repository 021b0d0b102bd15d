package wall

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
)

// sizes gives each variable's natural scale in the model, so that badly scaled
// problems get the same treatment as well scaled ones.
type sizes struct {
	force     []float64 // |∂f/∂x_j| + Σ|λ_i·∂g_i/∂x_j|
	curvature []float64 // the Hessian's absolute row sums
	floor     []float64 // the least damping
	typical   float64   // the median of force + curvature
}

// convexifier is one attempt to make the Hessian positive definite.
type convexifier struct {
	// bend includes the negative curvature of the penalty beyond its walls.
	bend bool
	// stiffen moves curvature from the walls that hold x into B. That changes
	// nothing along those walls, so Newton's quadratic convergence survives.
	stiffen float64
	// shift adds this share of each row sum to the diagonal. Above 1 it cannot fail.
	shift float64
}

// faithful convexifiers keep Newton's step wherever it is a minimum along the walls.
var faithful = []convexifier{{bend: true, stiffen: 10}, {bend: true, stiffen: 1e4}}

// shifted convexifiers follow, from the surest to the boldest. A shift that is
// larger than needed makes x creep along directions of slight curvature.
var shifted = []convexifier{
	{shift: 1.5},
	{stiffen: 10, shift: 0.4},
	{stiffen: 10, shift: 0.1},
	{stiffen: 1e2, shift: 1e-2},
	{stiffen: 1e3, shift: 1e-3},
	{stiffen: 1e5, shift: 1e-4},
	{stiffen: 1e7, shift: 1e-6},
	{stiffen: 1e8, shift: 1e-8},
}

// usualBoldness is the entry of shifted that is tried first, until steps creep.
const usualBoldness = 3

// measure fills in the rest of s.size.
func (s *Solver) measure() {
	force := s.size.force
	curvature, floor := s.size.curvature[:len(force)], s.size.floor[:len(force)]
	for j, slope := range s.gradient[:len(force)] {
		force[j] = math.Abs(slope)
	}
	for i, lambda := range s.lambda[:len(s.rows)] {
		if lambda != 0 {
			a := &s.qp.Terms[i].A
			for k, j := range a.Index {
				force[j] += math.Abs(lambda * a.Value[k])
			}
		}
	}
	felt := s.work[:0]
	for j := range force {
		if sum := force[j] + curvature[j]; sum > 1e-150 {
			felt = append(felt, sum)
		}
	}
	s.size.typical = 1
	if len(felt) > 0 {
		slices.Sort(felt)
		s.size.typical = felt[(len(felt)-1)/2]
	}
	// Where the floor is all of B, too low a one drowns the compliance of the walls in rounding.
	// Only on the way along an edge, which may be nearly level, must it stay low.
	least := 1e-10
	if s.linear && (s.history.steps() == 0 || s.atVertex()) {
		least = 1e-7
	}
	for j := range force {
		if floor[j] = least*force[j] + 1e-14*curvature[j]; floor[j] < 1e-160 {
			floor[j] = least * s.size.typical
		}
	}
}

// assemble writes the convexified and damped Hessian to the subproblem's B.
func (s *Solver) assemble(c convexifier, damping float64) {
	b := &s.qp.B
	b.Copy(&s.lagrangian)
	for j, floor := range s.size.floor {
		b.AddDiagonal(j, damping+floor+c.shift*s.size.curvature[j])
	}
	rows, walls := s.rows, s.walls
	for i, lambda := range s.lambda[:len(rows)] {
		r, bend := &rows[i], 0.0
		if r.stiffness = 0; i < len(walls) {
			bend = walls[i].Bend
		}
		if bend > 0 {
			b.AddOuter(bend, s.qp.Terms[i].A)
		}
		if lambda == 0 {
			continue
		}
		switch a := &s.qp.Terms[i].A; {
		case c.bend && r.sliding && bend < 0:
			b.AddOuter(bend, *a)
		case c.stiffen > 0 && len(a.Index) > 0:
			if h := s.hinge(i); lambda > h.Lo && lambda < h.Hi { // the wall held the last step
				r.stiffness = min(s.stiffness(c, a), 0.99/h.Compliance)
				b.AddOuter(r.stiffness, *a)
			}
		}
	}
}

// stiffness returns the weight on a·aᵀ that outweighs the Hessian by c.stiffen.
func (s *Solver) stiffness(c convexifier, a *hinge.Sparse) float64 {
	curvature := s.size.typical
	for _, j := range a.Index {
		curvature = max(curvature, s.size.curvature[j])
	}
	return c.stiffen * curvature / floats.Dot(a.Value, a.Value)
}

// factorize makes B positive definite and factorizes it.
func (s *Solver) factorize() bool {
	works := func(c convexifier) bool {
		s.assemble(c, s.damping)
		return s.qp.B.Factorize()
	}
	// A linear problem has no curvature to set against the bend, which would only make B dense.
	if s.indefinite = false; works(convexifier{bend: !s.linear}) {
		return true
	}
	s.nonconvex = s.nonconvex || !works(convexifier{shift: 1e-8})
	if slices.ContainsFunc(faithful, works) {
		return true
	}
	s.indefinite = true
	for level := s.boldness; level >= 0; level-- {
		if works(shifted[level]) {
			return true
		}
	}
	return false
}

// pose hands the rows to the subproblem.
func (s *Solver) pose() {
	for i := range s.qp.Terms {
		t, r := &s.qp.Terms[i], &s.rows[i]
		t.Hinge, t.U, t.Lambda = s.hinge(i), s.aim(i), s.lambda[i]
		if s.linear && s.history.steps() == 0 && t.Lambda >= t.Hi {
			t.Lambda = 0 // the step will mend most violations, and each wrong guess costs a pivot
		}
		if r.stiffness > 0 {
			// The hinge keeps its slope at U and loses the curvature that B gained.
			kept := 1 - r.stiffness*t.Compliance
			t.Knee -= (t.U - t.Knee) * (1/kept - 1)
			t.Compliance /= kept
		}
	}
}

// aim is row i at here as the subproblem sees it.
func (s *Solver) aim(i int) float64 {
	if r := &s.rows[i]; !r.equality {
		return s.here.g[i] + r.margin
	}
	return s.here.g[i]
}

// multiplier returns the slope of row i's whole hinge at the subproblem's solution.
func (s *Solver) multiplier(i int) float64 {
	t := &s.qp.Terms[i]
	if stiffness := s.rows[i].stiffness; stiffness > 0 && t.Lambda > t.Lo && t.Lambda < t.Hi {
		return t.Clamp(t.Lambda + stiffness*t.A.Dot(s.qp.D))
	}
	return t.Lambda
}
