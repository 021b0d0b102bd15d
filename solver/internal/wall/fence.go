package wall

import (
	"math"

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

// fence returns a rigid hinge that lets row i cover 99% of its way to the edge.
func (s *Solver) fence(i int) hinge.Hinge {
	g := s.here.g[i]
	nearest := -max(4*s.qp.Terms[i].Noise, 1e-80)
	return hinge.Hinge{Knee: max(g, min(g/100, nearest)), Hi: math.Inf(1)}
}

// fenceGap returns the distance to the nearest fence, at most 1.
func (s *Solver) fenceGap() float64 {
	gap := 1.0
	for i := range s.rows {
		if s.rows[i].fenced {
			steepness := 1e-300
			for _, a := range s.qp.Terms[i].A.Value {
				steepness += math.Abs(a)
			}
			gap = min(gap, -s.here.g[i]/steepness)
		}
	}
	return max(gap, 1e-300)
}

func (s *Solver) atEdge() bool { return s.fenceGap() < 1e-7 }
