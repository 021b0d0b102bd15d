package solver

import (
	"context"
	"slices"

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
	start   Point
	// unit holds the least length of each variable.
	unit []float64
	// owners holds the index of each row's constraint.
	owners []int
	// stages holds the problem, or if it has kinks, ever sharper roundings of it.
	stages []*wall.Problem
	newton *wall.Solver
	spread [][]float64
	row    []float64

	evaluations int
}

// roundings are the widths by which kinks are rounded, one solve after another.
var roundings = []float64{1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10}

func newWorkspace(ctx context.Context, r *Run) *workspace {
	return (&workspace{problem: r.Problem, params: r.Params, start: r.Start, unit: r.next.unit}).fork(ctx)
}

// fork returns a workspace for the same run that another goroutine may use.
func (w *workspace) fork(ctx context.Context) *workspace {
	w = &workspace{ctx: ctx, problem: w.problem, params: w.params, start: w.start, unit: slices.Clone(w.unit), spread: w.spread}
	w.row, w.owners = make([]float64, len(w.unit)), make([]int, 0, len(w.start.G))
	for i, c := range w.problem.Constraints {
		if w.owners = append(w.owners, i); c.Equality {
			w.owners = append(w.owners, i)
		}
	}
	widths := roundings
	if w.problem.Smooth() {
		widths = widths[:1]
	}
	for _, width := range widths {
		stage := w.problem.differentiable(width)
		stage.Unit = w.unit
		w.stages = append(w.stages, stage)
	}
	w.newton = wall.New(w.stages[0], len(w.start.X))
	return w
}

// sharpest returns the stage that is, or is nearest to, the problem itself.
func (w *workspace) sharpest() *wall.Problem { return w.stages[len(w.stages)-1] }

func (w *workspace) at(x []float64) Point {
	w.evaluations++
	return w.problem.At(x)
}

func (w *workspace) owner(row int) *Constraint { return &w.problem.Constraints[w.owners[row]] }

func (w *workspace) rowName(row int) string { return w.problem.ConstraintName(w.owners[row]) }

// gradient returns that of the minimized f.
func (w *workspace) gradient(x []float64) []float64 {
	grad := make([]float64, len(x))
	w.sharpest().Objective.Gradient(grad, x)
	return grad
}

// slope returns the gradient of a row's constraint, in memory that the next call reuses.
func (w *workspace) slope(row int, x []float64) []float64 {
	w.sharpest().Constraints[w.owners[row]].Gradient(w.row, x)
	return w.row
}

// jacobian returns the gradients of the m rows.
func (w *workspace) jacobian(x []float64) [][]float64 {
	n := len(x)
	rows, all := make([][]float64, len(w.owners)), make([]float64, len(w.owners)*n)
	for i, owner := range w.owners {
		if rows[i] = all[i*n : (i+1)*n : (i+1)*n]; i > 0 && owner == w.owners[i-1] {
			floats.ScaleTo(rows[i], -1, rows[i-1])
		} else {
			w.sharpest().Constraints[owner].Gradient(rows[i], x)
		}
	}
	return rows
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
