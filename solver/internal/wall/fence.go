package wall

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
)

// A penalty method steps outside the feasible set, where sqrt or log may have no
// value. Merely shortening such steps would halt all variables because of one.
// So the edge that a step crossed becomes a fence, which later steps approach
// and slide along but never cross.

// raiseFences fences the rows that changed sign on the way to an undefined trial
// point, and reports whether there were any. They are those of the domain, or
// the constraints when the problem does not describe its domain.
func (s *Solver) raiseFences() bool {
	first := 0
	if len(s.problem.Domain) > 0 {
		first = s.m
		s.includeDomain()
	}
	raised := false
	for i := first; i < len(s.rows); i++ {
		r := &s.rows[i]
		if r.fenced || r.equality || !(s.here.g[i] <= 0 && s.trial.g[i] >= 0) {
			continue
		}
		if i < s.m || finite(s.linearizeEdge(i)) {
			r.fenced, raised = true, true
		}
	}
	return raised
}

// includeDomain appends the domain's functions to the rows. Most runs never need them.
func (s *Solver) includeDomain() {
	for i := len(s.rows); i < s.m+len(s.problem.Domain); i++ {
		edge := s.problem.Domain[i-s.m]
		s.rows, s.qp.Terms = append(s.rows, row{}), append(s.qp.Terms, hinge.Term{})
		for _, p := range []*point{&s.here, &s.trial, &s.best} {
			p.g[i] = edge.Value(p.x)
		}
	}
}

// linearizeEdge is linearizeRow for a row of the domain.
func (s *Solver) linearizeEdge(i int) float64 {
	edge, t := &s.problem.Domain[i-s.m], &s.qp.Terms[i]
	edge.Gradient(s.work, s.here.x)
	noise := s.linearizeRow(i, 1, false)
	if edge.Linear { // near x = 0, sqrt(x) can be followed far below 1e-16
		t.Noise = 0
		for k, j := range t.A.Index {
			t.Noise += 2 * unit * math.Abs(t.A.Value[k]*s.here.x[j]/s.scale[j])
		}
	}
	return noise
}

// firstClearance is the distance at which fences stand at first.
const firstClearance = 1e-4

// fence returns a rigid hinge that lets row i cover 99% of its way to the edge,
// up to the clearance.
func (s *Solver) fence(i int) hinge.Hinge {
	g, t := s.here.g[i], &s.qp.Terms[i]
	nearest := -max(4*t.Noise, s.clearance*floats.Norm(t.A.Value, 1))
	return hinge.Hinge{Knee: max(g, min(g/100, nearest)), Hi: math.Inf(1)}
}

// nearFences lets x closer to the fences that hold it, and reports whether there
// are any. Near the edge of sqrt the curvature across it drowns that along it, so
// x must find its place along the edge while it is still some way off.
func (s *Solver) nearFences() bool {
	held := false
	for i := range s.rows {
		held = held || s.rows[i].fenced && s.qp.Terms[i].Lambda > 0 && -s.here.g[i] > 8*s.qp.Terms[i].Noise
	}
	if !held || s.clearance < 1e-60 {
		return false
	}
	s.clearance, s.damping = min(s.clearance/100, s.clearance*s.clearance*1e8), 0
	return true
}

// fenceGap returns the distance to the nearest fence, at most 1.
func (s *Solver) fenceGap() float64 {
	gap := 1.0
	for i := range s.rows {
		if s.rows[i].fenced {
			gap = min(gap, -s.here.g[i]/(floats.Norm(s.qp.Terms[i].A.Value, 1)+1e-300))
		}
	}
	return max(gap, 1e-300)
}

// atEdge reports whether x stands at a fence, just beyond which there are no values.
func (s *Solver) atEdge() bool {
	for i, r := range s.rows {
		t := &s.qp.Terms[i]
		if !r.fenced {
			continue
		}
		gap := -s.here.g[i] / floats.Norm(t.A.Value, 1)
		if gap > 1e-7 || gap > 1e-15 && t.Lambda == 0 {
			continue
		}
		copy(s.trial.x, s.here.x)
		for k, j := range t.A.Index {
			s.trial.x[j] += math.Copysign((2*gap+1e-12)*s.scale[j], t.A.Value[k])
		}
		if !s.evaluate(&s.trial) {
			return true
		}
	}
	return false
}
