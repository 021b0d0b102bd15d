package solver

import (
	"context"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// workspace is the problem as the inner solver takes it, and that solver's
// memory. It only saves work: a fresh one gives the same results.
type workspace struct {
	ctx     context.Context
	problem *Problem
	params  Params
	start   []float64
	// stages holds the problem, or if it has kinks, ever sharper roundings of it.
	stages []*wall.Problem
	newton *wall.Solver
	spread [][]float64
	// confined lists the bounds that the stages do not let x cross.
	confined []int

	evaluations int
}

// roundings are the widths by which kinks are rounded, one solve after another.
var roundings = []float64{1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10}

func newWorkspace(ctx context.Context, r *Run) *workspace {
	w := &workspace{ctx: ctx, problem: r.Problem, params: r.Params, start: r.Start.X}
	widths := roundings
	if r.Problem.Smooth() {
		widths = widths[:1]
	}
	for _, width := range widths {
		w.stages = append(w.stages, r.Problem.differentiable(width))
	}
	w.newton = wall.New(w.stages[0], len(w.start))
	return w
}

// sharpest returns the stage that is, or is nearest to, the problem itself.
func (w *workspace) sharpest() *wall.Problem { return w.stages[len(w.stages)-1] }

func (w *workspace) at(x []float64) Point {
	w.evaluations++
	return w.problem.At(x)
}

// differentiable returns the problem as a minimization with all derivatives,
// its kinks rounded by width.
func (p *Problem) differentiable(width float64) *wall.Problem {
	inner := &wall.Problem{
		Objective:   p.Objective.differentiable(width),
		Constraints: make([]wall.Constraint, len(p.Constraints)),
		Domain:      make([]wall.Function, len(p.Domain)),
	}
	if p.Maximize {
		inner.Objective = negated(inner.Objective)
	}
	for i, c := range p.Constraints {
		inner.Constraints[i] = wall.Constraint{Function: c.differentiable(width), Equality: c.Equality}
	}
	for i, edge := range p.Domain {
		inner.Domain[i] = edge.differentiable(width)
	}
	return inner
}

func (f Function) differentiable(width float64) wall.Function {
	if f.Rounded != nil {
		f = f.Rounded(width)
	}
	if f.Gradient == nil {
		f.Gradient = differenceGradient(f.Value, f.Linear)
	}
	if f.AddHessian == nil {
		f.AddHessian = differenceHessian(f.Gradient)
	}
	return wall.Function{Value: f.Value, Gradient: f.Gradient, AddHessian: f.AddHessian, Linear: f.Linear}
}

func negated(f wall.Function) wall.Function {
	return wall.Function{
		Value: func(x []float64) float64 { return -f.Value(x) },
		Gradient: func(grad, x []float64) {
			f.Gradient(grad, x)
			floats.Scale(-1, grad)
		},
		AddHessian: func(hess *mat.SymDense, weight float64, x []float64) { f.AddHessian(hess, -weight, x) },
		Linear:     f.Linear,
	}
}
