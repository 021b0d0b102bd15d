// Package wall minimizes φ(x) = f(x) + penalty(g(x)) by a damped Newton method.
//
// A penalty rises like a wall, as thin as 1e-16, at each constraint's boundary.
// A quadratic model of φ sees no wall until it stands on one, and nothing else
// once it does. So f and g get the usual models, while each wall keeps its shape
// as a convex hinge, and every step solves the subproblem of package hinge.
package wall

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
	"github.com/penaltylab/penaltylab/solver/internal/steps"
)

// Function is a smooth function with its derivatives.
type Function struct {
	Value      func(x []float64) float64
	Gradient   func(grad, x []float64)
	AddHessian func(hess *mat.SymDense, weight float64, x []float64)
	Linear     bool
}

// Constraint gives the row g, and for an equality also the row −g.
type Constraint struct {
	Function
	Equality bool
}

// Problem holds the functions of which φ is made.
type Problem struct {
	Objective   Function
	Constraints []Constraint
	// Domain lists functions that are negative wherever the others have values.
	Domain []Function
	// Unit holds the least length by which each variable is measured. Nil means 1.
	Unit []float64
}

// Penalty is the part of φ that depends on the rows u = g(x).
type Penalty interface {
	Value(u []float64) float64
	// Walls models each row's penalty near u. The slope of walls[i] at u[i] must
	// be the true one; lambda[i] estimates the slope at the minimizer.
	Walls(walls []Wall, u, lambda []float64)
}

// Wall is the model of one row's penalty.
type Wall struct {
	hinge.Hinge
	// Bend is curvature at u that the hinge does not show: that of a concave stretch
	// beyond the wall, or of a gentle tail on either side of it.
	Bend float64
}

// Outcome tells why a minimization ended.
type Outcome int

// The outcomes.
const (
	Minimum   Outcome = iota // no step promises a decrease beyond rounding
	Stuck                    // steps promise a decrease but do not deliver it, or ran out
	Falling                  // f keeps falling toward infinity or toward the edge of its domain
	Receding                 // x grows without limit while f levels off
	Undefined                // the start has no finite values or derivatives
)

// Result is the end of a minimization.
type Result struct {
	Outcome Outcome
	X       []float64
	Value   float64     // φ(X)
	Lambda  []float64   // the penalty's slope in each row
	Noise   []float64   // the rounding error in each row
	Path    [][]float64 // the start and each accepted point
	// AtEdge is set when the edge of the domain holds X back.
	AtEdge bool
	// Nonconvex is set when the descent met negative curvature in f and g.
	Nonconvex bool
	// Plunged is set when f fell by a million times its size at the start.
	Plunged     bool
	Evaluations int
}

// Solver holds the memory for problems of one shape. It keeps nothing from one
// minimization to the next, so results do not depend on what it did before.
type Solver struct {
	// Haste is nil, or marks a descent from a mere guess. That may end at a saddle,
	// and is [Stuck] once Haste reports that x is of no more interest.
	Haste func(x []float64, steps, evaluations int) bool

	n, m    int
	problem *Problem
	penalty Penalty
	// linear is set if f and g are. Their models then hold at any distance, and no radius is needed.
	linear bool

	here, trial, best point
	rows              []row // the m constraint rows, then the domain's once one is fenced
	walls             []Wall
	lambda            []float64 // the multipliers of the last accepted step
	u, predicted      []float64 // the rows as the penalty sees them: at a trial, and by the model

	// The model at here, in the variables x_j/scale_j.
	scale, gradient []float64
	unit            []float64
	hessian         *mat.SymDense // as the functions give it, in x itself
	lagrangian      hinge.Triangle
	size            sizes
	qp              hinge.QP

	damping, radius float64
	clearance       float64 // the distance that steps keep from fences
	boldness        int     // the entry of shifted to try first
	indefinite      bool    // whether the last step needed a shifted convexifier
	nonconvex       bool    // whether any Hessian of the Lagrangian was indefinite
	promised        float64 // by the last step, if that was Newton's own
	capped          int     // steps in a row that the radius cut short
	history         history
	log             *steps.Log
	probing         bool // whether the trials are escape's, which the log leaves out
	evaluations     int
	work            []float64

	floats  slab[float64]
	indices slab[int]
	points  slab[[]float64]
}

// point is a place with f, the rows and φ there.
type point struct {
	x, g   []float64
	f, phi float64
}

// row is what the solver knows of one g_i besides its hinge.Term.
type row struct {
	equality bool
	// fenced rows must stay negative, since crossing one left the domain.
	fenced bool
	// margin is how far inside its wall a step aims, so that rounding cannot tip it over.
	margin float64
	// constant is the gradient of a linear row.
	constant []float64
	// stiffness is the curvature that was moved from the hinge into B.
	stiffness float64
	// sliding is set when the last step left the row on the far side of its wall.
	sliding bool
}

// usualSteps is as many as most minimizations take.
const usualSteps = 24

// New returns a solver for p, in n variables. It also serves any problem that
// differs from p only in the objective and in nonlinear functions.
func New(p *Problem, n int) *Solver {
	s := &Solver{n: n}
	for _, c := range p.Constraints {
		s.m++
		if c.Equality {
			s.m++
		}
	}
	m, rows := s.m, s.m+len(p.Domain)+1 // a changed objective may bring one more edge
	s.floats.block, s.indices.block, s.points.block = 512, 64, 80
	take := s.floats.take
	for _, p := range []*point{&s.here, &s.trial, &s.best} {
		p.x, p.g = take(n), take(rows)
	}
	s.hessian = mat.NewSymDense(n, take(n*n))
	s.unit, s.scale, s.gradient, s.work = take(n), take(n), take(n), take(n)
	s.size = sizes{force: take(n), curvature: take(n), floor: take(n)}
	s.lambda, s.u, s.predicted = take(rows), take(m), take(m)
	s.walls = make([]Wall, m)
	s.rows = make([]row, m, rows)
	s.qp.Terms = make([]hinge.Term, m, rows)
	s.history = history{x: take(usualSteps * n)[:0], marks: make([]mark, 0, usualSteps)}
	s.qp.Reserve(n, take)
	s.lagrangian.Reset(n)
	s.layOutRows(p)
	return s
}

// Minimize descends from start. lambda estimates the multipliers and may be nil.
// Where no row is above tol, it takes x to its last digits. It returns early if ctx is cancelled.
func (s *Solver) Minimize(ctx context.Context, p *Problem, penalty Penalty, start, lambda []float64, tol float64) Result {
	s.reset(p, penalty, start, lambda)
	s.log = steps.From(ctx)
	outcome := Undefined
	if s.evaluate(&s.here) && s.linearize() {
		outcome = s.descend(ctx, tol)
	}
	result := Result{
		Outcome: outcome, X: s.floats.clone(s.here.x), Value: s.here.phi,
		Lambda: s.floats.clone(s.lambda[:s.m]), Noise: s.floats.take(s.m),
		Path: s.path(), AtEdge: s.atEdge(), Nonconvex: s.nonconvex, Evaluations: s.evaluations,
	}
	if outcome != Undefined {
		first, last := s.history.ends()
		result.Plunged = first.f-last.f > 1e6*s.history.size
	}
	for i := range result.Noise {
		result.Noise[i] = s.qp.Terms[i].Noise
	}
	return result
}

func (s *Solver) reset(p *Problem, penalty Penalty, start, lambda []float64) {
	s.problem, s.penalty = p, penalty
	s.linear = p.Objective.Linear && len(p.Domain) == 0 && !slices.ContainsFunc(p.Constraints, func(c Constraint) bool { return !c.Linear })
	copy(s.here.x, start)
	for j := range s.unit {
		s.unit[j] = 1
	}
	copy(s.unit, p.Unit)
	s.here.phi = math.Inf(1)
	clear(s.lambda)
	copy(s.lambda, lambda)
	s.rows, s.qp.Terms = s.rows[:s.m], s.qp.Terms[:s.m]
	for i, r := range s.rows {
		s.rows[i] = row{equality: r.equality, constant: r.constant}
		s.qp.Terms[i].Noise = 0
	}
	s.damping, s.radius, s.promised, s.capped, s.evaluations = 0, 1, 0, 0, 0
	s.clearance, s.boldness, s.nonconvex = firstClearance, usualBoldness, false
	s.history.reset()
}

// descend takes steps until none helps.
func (s *Solver) descend(ctx context.Context, tol float64) Outcome {
	s.record()
	for range 500 + 5*s.n {
		if ctx.Err() != nil || s.Haste != nil && s.Haste(s.here.x, s.history.steps(), s.evaluations) {
			break
		}
		if s.history.diverged() {
			return s.history.divergence()
		}
		switch progress := s.step(ctx, tol); {
		case progress == moved:
			s.leap()
		case s.nearFences() || s.escape(tol):
		case progress == arrived:
			return s.conclude(Minimum)
		default:
			return s.conclude(Stuck)
		}
	}
	return s.conclude(Stuck)
}

// conclude tells a true minimum from a descent that only rounding has stopped.
func (s *Solver) conclude(outcome Outcome) Outcome {
	first, last := s.history.ends()
	far := outcome == Stuck && last.reach > 1e8*first.reach
	// At a pole, f is huge and changes by its own size within one rounding of x.
	// One at x = 0 can be followed until the derivatives overflow.
	fall := (first.f - last.f) / s.history.size
	pole := fall > 1e8 && s.noise() > 1e-4*math.Abs(last.f) || fall > 1e40 && outcome == Stuck
	// At a fence, f's slope must account for its fall, as for log(x) but not for sqrt(x).
	rate := s.history.steadyFall()
	abyss := last.gap < 1e-12 && longest(s.gradient)*last.gap > 0.01*rate
	switch {
	case pole || (far || abyss) && rate > 0:
		return Falling
	case far || s.history.drifting(s.n):
		return Receding
	}
	return outcome
}
