package wall

import (
	"math"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
)

// unit is the spacing of floating-point numbers at 1.
const unit = 0x1p-52

// finite compares, because a − a == 0 fails where the compiler fuses the product
// that made a into the subtraction, as on arm64.
func finite(a float64) bool { return math.Abs(a) <= math.MaxFloat64 }

// longest returns ‖v‖∞, or NaN.
func longest(v []float64) float64 {
	most := 0.0
	for _, a := range v {
		if a = math.Abs(a); a > most || math.IsNaN(a) {
			most = a
		}
	}
	return most
}

// layOutRows takes each linear row's gradient, once and for all.
func (s *Solver) layOutRows(p *Problem) {
	i := 0
	for _, c := range p.Constraints {
		var a hinge.Sparse
		if c.Linear {
			c.Gradient(s.work, s.here.x)
			a = s.compress(a, s.work)
		}
		for _, sign := range c.signs() {
			s.rows[i].equality = c.Equality
			if c.Linear {
				values := s.floats.take(2 * len(a.Value))
				for k, value := range a.Value {
					values[k] = sign * value
				}
				s.rows[i].constant = values[:len(a.Value)]
				s.qp.Terms[i].A = hinge.Sparse{Index: a.Index, Value: values[len(a.Value):]}
			}
			i++
		}
	}
}

var bothSigns = []float64{1, -1}

// signs returns the factor on the function in each of its rows.
func (c *Constraint) signs() []float64 {
	if c.Equality {
		return bothSigns
	}
	return bothSigns[:1]
}

// compress stores dense in a's memory.
func (s *Solver) compress(a hinge.Sparse, dense []float64) hinge.Sparse {
	count := 0
	for _, value := range dense {
		if value != 0 {
			count++
		}
	}
	whole := count > 16 && 3*count > len(dense) // a loop without indices is that much faster
	if whole {
		count = len(dense)
	}
	if count > cap(a.Index) {
		room := max(count, min(2*cap(a.Index), len(dense)))
		a.Index, a.Value = s.indices.take(room), s.floats.take(room)
	}
	index, values, k := a.Index[:count], a.Value[:count], 0
	for j, value := range dense {
		if value != 0 || whole {
			index[k], values[k] = j, value
			k++
		}
	}
	return hinge.Sparse{Index: index, Value: values}
}

// evaluate fills in p from p.x, and reports whether all functions have values there.
func (s *Solver) evaluate(p *point) bool {
	s.evaluations++
	p.f = s.problem.Objective.Value(p.x)
	defined, i := finite(p.f), 0
	for k := range s.problem.Constraints {
		c := &s.problem.Constraints[k]
		g := c.Value(p.x)
		defined = defined && finite(g)
		p.g[i] = g
		i++
		if c.Equality {
			p.g[i] = -g
			i++
		}
	}
	for ; i < len(s.rows); i++ {
		p.g[i] = s.problem.Domain[i-s.m].Value(p.x)
	}
	p.phi = math.Inf(1)
	if defined {
		s.weigh(p)
	}
	return defined
}

// show puts the rows at p in s.u, as the penalty sees them.
func (s *Solver) show(p *point) {
	if copy(s.u, p.g); s.m > len(s.problem.Constraints) {
		for i := range s.u {
			s.u[i] -= s.slack(i)
		}
	}
}

// weigh computes φ at p.
func (s *Solver) weigh(p *point) {
	s.show(p)
	if p.phi = p.f + s.penalty.Value(s.u); math.IsNaN(p.phi) {
		p.phi = math.Inf(1)
	}
}

// slack is the part of row i that goes unpunished. An inequality can aim inside
// its wall, but an equality has a wall on each side, and the penalty on its
// rounding error would drown f.
func (s *Solver) slack(i int) float64 {
	if r := &s.rows[i]; r.equality {
		return s.qp.Terms[i].Noise + r.margin
	}
	return 0
}

// linearize takes first derivatives at here, and reports whether they are finite.
// Each x_j is measured in lengths of |x_j|, or of its unit if that is more.
func (s *Solver) linearize() bool {
	x := s.here.x
	s.problem.Objective.Gradient(s.gradient, x)
	sum := 0.0
	for j := range x {
		s.scale[j] = max(s.unit[j], math.Abs(x[j]))
		s.gradient[j] *= s.scale[j]
		sum += s.gradient[j]
	}
	i := 0
	for k := range s.problem.Constraints {
		c := &s.problem.Constraints[k]
		if !c.Linear {
			c.Gradient(s.work, x)
		}
		for _, sign := range c.signs() {
			sum += s.linearizeRow(i, sign, c.Linear)
			i++
		}
	}
	for ; i < len(s.rows); i++ {
		if s.rows[i].fenced {
			sum += s.linearizeEdge(i)
		}
	}
	if s.m > len(s.problem.Constraints) { // the equalities' slack has changed
		s.weigh(&s.here)
	}
	return finite(sum) && finite(s.here.phi)
}

// linearizeRow sets row i's scaled gradient, from s.work unless it is constant,
// and returns its rounding error. The terms of a formula are about as large as
// |a_j·x_j|; in a nonlinear one, such as exp(x) − 1, they may be as large as |a_j|.
func (s *Solver) linearizeRow(i int, sign float64, constant bool) float64 {
	t := &s.qp.Terms[i]
	size, scale, x := math.Abs(s.here.g[i]), s.scale, s.here.x
	if constant {
		a, values := s.rows[i].constant, t.A.Value
		for k, j := range t.A.Index {
			values[k] = a[k] * scale[j]
			size += math.Abs(a[k] * x[j])
		}
	} else {
		t.A = s.compress(t.A, s.work)
		values := t.A.Value
		for k, j := range t.A.Index {
			values[k] *= sign * scale[j]
			size += math.Abs(values[k])
		}
	}
	t.Noise = 2 * unit * size
	return t.Noise
}

// curve sets the Hessian of the Lagrangian at here, and its row sums. Its multipliers
// come from the last subproblem: on a thin wall the penalty's own slope is rounding noise.
func (s *Solver) curve() {
	raw := s.hessian.RawSymmetric().Data
	clear(raw)
	x := s.here.x
	if f := &s.problem.Objective; !f.Linear {
		f.AddHessian(s.hessian, 1, x)
	}
	i := 0
	for k := range s.problem.Constraints {
		c := &s.problem.Constraints[k]
		weight := s.lambda[i]
		if i++; c.Equality {
			weight -= s.lambda[i]
			i++
		}
		if weight != 0 && !c.Linear {
			c.AddHessian(s.hessian, weight, x)
		}
	}
	for ; i < len(s.rows); i++ {
		if edge := &s.problem.Domain[i-s.m]; s.lambda[i] != 0 && !edge.Linear {
			edge.AddHessian(s.hessian, s.lambda[i], x)
		}
	}
	n, scale := s.n, s.scale
	sums := s.size.curvature[:len(scale)]
	for k := range scale {
		row, sum := s.lagrangian.Row(k), 0.0
		for j := range row {
			h := raw[j*n+k] * scale[j] * scale[k]
			if !finite(h) { // as for x^1.5 at 0; damping stands in for it
				h = 0
			}
			row[j], sum = h, sum+math.Abs(h)
			sums[j] += math.Abs(h)
		}
		sums[k] = sum
	}
}

// raiseWalls models the penalty at here, given estimates of the multipliers.
func (s *Solver) raiseWalls(lambda []float64) {
	s.show(&s.here)
	s.penalty.Walls(s.walls, s.u, lambda[:s.m])
}

// hinge returns the model of row i.
func (s *Solver) hinge(i int) hinge.Hinge {
	switch {
	case s.rows[i].fenced:
		return s.fence(i)
	case i >= s.m:
		return hinge.Hinge{}
	}
	return s.walls[i].Hinge
}

// noise estimates the rounding error in φ at here. Smaller decreases mean nothing.
func (s *Solver) noise() float64 {
	size := math.Abs(s.here.f) + math.Abs(s.here.phi-s.here.f)
	for j, x := range s.here.x {
		size += math.Abs(s.gradient[j] * x / s.scale[j])
	}
	noise := 2 * unit * size
	for i := range s.qp.Terms {
		if t := &s.qp.Terms[i]; t.Lambda != 0 {
			noise += 2 * math.Abs(t.Lambda) * (t.Noise + s.rows[i].margin)
		}
	}
	// Where f falls to zero it has no rounding error, but there is an end to caring.
	return noise + 1e-22*min(1, s.history.decrease())
}

// atVertex reports whether as many rows push on x as it has variables.
func (s *Solver) atVertex() bool {
	pushing := 0
	for _, lambda := range s.lambda[:s.m] {
		if lambda != 0 {
			pushing++
		}
	}
	return pushing >= s.n
}
