package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
	"github.com/penaltylab/penaltylab/solver/internal/wall"
)

// shape is what is known of a stationary point.
type shape int

const (
	proven     shape = iota // a minimum, by convexity or by second derivatives
	degenerate              // derivatives cannot tell
	plateau                 // f is constant around it, but only in floating point
)

func (w *workspace) shapeAt(m minimum) shape {
	switch {
	case w.problem.PlainlyConvex() || w.curvesUpward(m.at, m.Lambda):
		return proven
	case w.level(m.at):
		return plateau
	}
	return degenerate
}

// challenge looks for a feasible point that is better than x_k, by direct descents
// from wherever there is reason to doubt it, and makes that the run's rival.
func (r *Run) challenge(w *workspace, shape shape) {
	it, patience := r.last(), thorough
	if shape == proven && r.next.slope == nil {
		patience = brief
	}
	if shape != proven {
		r.heed(w, w.guess(it.X, nil, patience), shape)
	}
	for _, x := range r.doubts(w, shape) {
		if !r.Done() {
			r.heed(w, w.guess(x, it.X, patience), shape)
		}
	}
	r.next.challenged = true
}

// heed takes up the end of a direct descent, if that is better than x_k.
func (r *Run) heed(w *workspace, other minimum, shape shape) {
	if !w.leadsLower(r.last().Point, other) {
		return
	}
	end, _ := w.pursue(other)
	if end.Outcome == wall.Stuck { // it is worth more patience
		if further := w.direct(end.at); w.leadsLower(end.at, further) {
			end = further
		}
	}
	if end.Outcome == wall.Falling {
		if shape == proven && r.Params.Search == Local { // a fall elsewhere does not spoil a local solution
			return
		}
		if r.judgeRunaway(w, end); r.Done() || other.Outcome == wall.Falling {
			return
		}
		end = other
	}
	if r.Params.Inner == BFGS || !r.admits(end.at) {
		r.endBeside(w, end.at)
	} else {
		r.offer(w, w.rival(end))
	}
}

// doubts returns the starts from which a descent may well do better than x_k.
func (r *Run) doubts(w *workspace, shape shape) (starts [][]float64) {
	it, first := r.last(), &r.Iterations[0]
	if shape != proven {
		starts = w.around(it.X, 0.1)
		for _, x := range w.around(it.X, 0.02) { // the way down may be short
			if r.Problem.sense()*(w.at(x).F-it.F) < 0 {
				starts = append(starts, x)
			}
		}
	}
	if r.next.slope != nil {
		starts = append(starts, r.next.slope)
	}
	if r.Params.Inner == BFGS || r.Problem.PlainlyConvex() {
		return starts
	}
	if shape == plateau {
		for _, x := range w.spreadPoints() {
			starts = append(starts, x, w.rim(it.Point, x))
		}
	}
	if penalized := it.K > 0 || w.start.Violation() > 0 || it.Violation() > 0; r.next.challenged || !r.next.nonconvex || !penalized {
		return starts
	}
	// Which minimum a run reaches depends on how strong its first penalties are beside
	// f, and that is a matter of units. Too strong, they bar the way to a better one.
	// Too weak, they lose x⁰, and the minimum is then one of chance.
	if !first.RanAway && first.Violation() <= 2*first.Eps {
		starts = append(starts, w.loose(w.start))
	}
	if slices.ContainsFunc(r.Iterations, func(it Iteration) bool { return it.RanAway || it.Restarted || len(it.Notes) > 0 }) {
		starts = append(starts, w.halton(4)...)
	}
	return starts
}

// rim returns the point on the way from the plateau at p to x where f begins to change.
func (w *workspace) rim(p Point, x []float64) []float64 {
	change := func(x []float64) float64 { return math.Abs(w.at(x).F - p.F) }
	on, off, slight := p.X, x, 1e-3*math.Abs(p.F)+1e-3
	if whole := change(x); whole < 1e3*slight {
		slight = 1e-3 * whole
	}
	for range 40 {
		middle := floats.AddTo(make([]float64, len(x)), on, off)
		if floats.Scale(0.5, middle); change(middle) <= slight {
			on = middle
		} else {
			off = middle
		}
	}
	return off
}

// curvesUpward is the second-order sufficient condition, with room for the error
// in x: along the rows that hold x firmly, the Lagrangian's Hessian H is positive
// definite, and changes by less than itself as x moves by more than its error.
func (w *workspace) curvesUpward(p Point, lambda []float64) bool {
	const blur = 1e-5 // as a share of each length
	n := len(p.X)
	here, residual := w.hessian(p.X, lambda), w.gradient(p.X)
	rows := w.jacobian(p.X)

	// Each variable is weighed by the curvature and the forces that act on it.
	bend, weight := make([]float64, n), make([]float64, n)
	for j := range n {
		for k := range n {
			if h := here.At(j, k); finite(h) {
				bend[j] += math.Abs(h) * w.length(p.X, k) * w.length(p.X, j)
			}
		}
		weight[j] = bend[j] + math.Abs(residual[j])*w.length(p.X, j)
	}
	for i, a := range rows {
		if lambda[i] == 0 {
			continue
		}
		held := p.G[i] > -blur*w.span(a, p.X) // a barrier also pushes from afar
		for j, slope := range a {
			if weight[j] += math.Abs(lambda[i]*slope) * w.length(p.X, j); held {
				residual[j] += lambda[i] * slope
			}
		}
	}
	least := max(1e-12*floats.Max(weight), 1e-150)
	step := make([]float64, n) // the move of x_j that has the weight 1
	for j := range step {
		if math.Abs(residual[j])*w.length(p.X, j) > 0.9*max(weight[j], least) {
			return false // the forces on x_j do not balance
		}
		step[j] = w.length(p.X, j) / math.Sqrt(max(weight[j], least))
	}

	var firm []hinge.Sparse
	for i, a := range rows {
		if lambda[i] == 0 && !w.owner(i).Equality {
			continue
		}
		span, doubt := w.span(a, p.X), 0.0
		normal := hinge.Compact(a)
		for k, j := range normal.Index {
			doubt = max(doubt, math.Abs(normal.Value[k])*w.length(p.X, j)/span*(blur*bend[j]+1e-9*weight[j]))
			normal.Value[k] *= step[j]
		}
		if span > 0 && (w.owner(i).Equality || lambda[i]*span > doubt && p.G[i] > -blur*span) {
			floats.Scale(1/floats.Norm(normal.Value, 2), normal.Value)
			firm = append(firm, normal)
		}
	}

	var b hinge.Triangle
	positive := func(h *mat.SymDense) bool {
		b.Reset(n)
		for j := range n {
			row := b.Row(j)
			for k := range row {
				if value := h.At(k, j); finite(value) {
					row[k] = value * step[j] * step[k]
				}
			}
			row[j] -= 1e-7
		}
		for _, normal := range firm {
			b.AddOuter(1e7, normal)
		}
		return b.Factorize()
	}
	if !positive(here) {
		return false
	}
	// Where Newton's method converges slowly, its next step tells the error in x.
	floats.Mul(residual, step)
	b.Solve(residual)
	x := w.beside(p.X, blur)
	for j := range x {
		x[j] += 10 * math.Abs(residual[j]) * step[j]
	}
	if !w.near(p.X, x, 0.1) {
		return false
	}
	there := w.hessian(x, lambda)
	mirrored := mat.NewSymDense(n, nil)
	floats.AddScaledTo(mirrored.RawSymmetric().Data, here.RawSymmetric().Data, -0.5, there.RawSymmetric().Data)
	return positive(there) && positive(mirrored)
}

// level reports whether f is constant for a stretch along some variable on which
// it depends. A smooth formula is never so, except by underflow or rounding.
func (w *workspace) level(p Point) bool {
	f := w.problem.Objective
	if f.Linear || f.Rounded != nil {
		return false
	}
	x, constant := slices.Clone(p.X), true
	change := func(j int, to float64) float64 {
		w.evaluations++
		x[j] = to
		value := f.Value(x)
		x[j] = p.X[j]
		return math.Abs(value - p.F)
	}
	same := func(j int, to float64) bool { return change(j, to) <= 1e-15*math.Abs(p.F)+1e-150 }
	for j, at := range p.X {
		length := w.length(p.X, j)
		if !(same(j, at+0.1*length) && same(j, at+0.03*length) || same(j, at-0.1*length) && same(j, at-0.03*length)) {
			constant = false
			continue
		}
		rounding := 1e-9 * w.sizesAt(p).f // of terms that cancel
		if slices.ContainsFunc(w.spreadPoints(), func(y []float64) bool { return !(change(j, y[j]) <= rounding) }) {
			return true
		}
	}
	flat := func(share float64) bool {
		return math.Abs(w.at(w.beside(p.X, share)).F-p.F) <= 1e-15*math.Abs(p.F)+1e-150
	}
	return constant && (flat(0.1) || flat(-0.1))
}
