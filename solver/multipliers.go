package solver

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/penaltylab/penaltylab/solver/internal/hinge"
)

// multipliers returns the KKT multipliers at a solution, or nil if it has none.
func (r *Run) multipliers(w *workspace, solution minimum) []float64 {
	p := solution.at
	if solution.AtEdge { // the edge of the domain may have taken a constraint's force
		if lambda, balanced := w.fit(p); balanced && w.span(w.gradient(p.X), p.X) < 1e3*w.sizesAt(w.at(w.beside(p.X, 0.1))).f {
			return lambda
		}
		return nil
	}
	lambda := r.Problem.unfold(r.Problem.FoldMultipliers(solution.Lambda))
	settled, force := len(r.Iterations) > 1, 0.0
	for i := range lambda {
		lambda[i] = max(0, lambda[i])
		settled = settled && (w.owner(i).Linear || lambda[i] <= 1.01*r.Iterations[len(r.Iterations)-2].Multipliers[i])
	}
	if settled || r.Problem.linearlyConstrained() {
		return lambda
	}
	for i, slope := range lambda {
		if slope > 0 {
			force += slope * w.span(w.slope(i, p.X), p.X)
		}
	}
	slight := 1e-9 * w.sizesAt(p).f
	if force <= slight { // f is stationary by itself
		return lambda
	}
	// The constraints g ≤ δ have multipliers for δ > 0. At a cusp or where
	// boundaries only touch, these grow without limit as δ shrinks.
	const share = 1e-8
	room, ahead, behind := make([]float64, len(p.G)), w.at(w.beside(p.X, share)), w.at(w.beside(p.X, -share))
	for i, g := range p.G {
		room[i] = max(0, g) + share*w.span(w.slope(i, p.X), p.X)
		if bend := math.Abs(ahead.G[i] + behind.G[i] - 2*g); finite(bend) {
			room[i] += bend
		}
	}
	loose := w.polish(p, lambda, room)
	floats.Scale(1e-3, room)
	tight := w.polish(loose.at, lambda, room)
	for i, slope := range loose.Lambda {
		if slope*w.span(w.slope(i, loose.X), loose.X) > slight && tight.Lambda[i] > 5*slope {
			return nil
		}
	}
	return lambda
}

// interchangeable names the constraints whose multipliers could be otherwise, since
// the active gradients are dependent. It pushes the multipliers gently one way and
// the other, while they must keep the same sum of gradients.
func (w *workspace) interchangeable(p Point, lambda []float64) []string {
	var active []int
	rows := w.jacobian(p.X)
	for i, a := range rows {
		span := w.span(a, p.X)
		if (i == 0 || w.owners[i] != w.owners[i-1]) && span > 0 && finite(span) && (w.owner(i).Equality || w.active(p, i, a)) {
			active = append(active, i)
		}
	}
	if len(active) < 2 {
		return nil
	}
	qp := hinge.QP{Terms: make([]hinge.Term, len(active))}
	heaviest, total := make([]float64, len(p.X)), 0.0
	for k, i := range active {
		// The term's multiplier is the change in λ_i·span.
		span, term := w.span(rows[i], p.X), &qp.Terms[k]
		term.Lo, term.Hi, term.A = -lambda[i]*span, 1, hinge.Compact(rows[i])
		total -= term.Lo
		if w.owner(i).Equality {
			term.Lo = math.Inf(-1)
		}
		for l, j := range term.A.Index {
			term.A.Value[l] *= w.length(p.X, j) / span
			heaviest[j] = max(heaviest[j], math.Abs(term.A.Value[l]))
		}
	}
	for k := range qp.Terms {
		qp.Terms[k].Lo = max(-1, qp.Terms[k].Lo/max(total, 1e-300))
	}
	qp.Reserve(len(p.X), func(size int) []float64 { return make([]float64, size) })
	qp.B.SetFactor(len(p.X), func(j int) float64 { return max(heaviest[j], 1e-100) })
	varies := make([]bool, len(active))
	for _, push := range []float64{1e-12, -1e-12} {
		for k := range qp.Terms {
			qp.Terms[k].U, qp.Terms[k].Lambda = push*(2+math.Sin(float64(k+1))), 0
		}
		qp.Solve(make([]float64, len(p.X)))
		for k, term := range qp.Terms {
			varies[k] = varies[k] || math.Abs(term.Lambda) > 1e-4
		}
	}
	var names []string
	for k, i := range active {
		if varies[k] {
			names = append(names, w.rowName(i))
		}
	}
	return names
}

// balance gives m fitted multipliers if its own leave a force, and reports whether none is
// left. A descent has no multipliers to offer where rounding kept it from taking a step.
// At a kink the gradients cannot tell.
func (w *workspace) balance(m minimum) (minimum, bool) {
	if !w.problem.Smooth() {
		return m, true
	}
	if f := w.forces(m.X, m.Lambda); w.span(f.sum, m.X) <= 1e-3*w.span(f.size, m.X) {
		return m, true
	}
	lambda, balanced := w.fit(m.at)
	if balanced {
		m.Lambda = lambda
	}
	return m, balanced
}

// fit finds λ ≥ 0 on the active rows by least squares, and reports whether ∇f + Σ λ_i·∇g_i vanishes.
func (w *workspace) fit(p Point) (lambda []float64, balanced bool) {
	lambda, residual := nonnegativeFit(w.inLengths(w.gradient(p.X), p.X), w.activeRows(p), nil)
	return lambda, residual < 1e-6*w.sizesAt(p).f
}

// stationary reports whether ∇f and the active rows' gradients balance at p. At a
// kink that no formula announces, ∇f may be any mixture of the gradients around p.
func (w *workspace) stationary(p Point) bool {
	if _, balanced := w.fit(p); balanced {
		return true
	}
	var columns [][]float64
	size := 0.0
	for j := range p.X {
		for _, side := range []float64{-1e-7, 1e-7} {
			near := slices.Clone(p.X)
			near[j] += side * w.length(p.X, j)
			columns = append(columns, w.inLengths(w.gradient(near), p.X))
			size = max(size, floats.Norm(columns[len(columns)-1], 2))
		}
	}
	// One more entry makes the shares of the mixture add up to 1.
	for k := range columns {
		columns[k] = append(columns[k], size)
	}
	for _, a := range w.activeRows(p) {
		columns = append(columns, append(a, 0))
	}
	_, residual := nonnegativeFit(append(make([]float64, len(p.X)), -size), columns, nil)
	return residual < 1e-8*size
}

// singular reports whether one rounding of x changes f visibly, as beside a pole.
func (w *workspace) singular(p Point) bool {
	change := 0x1p-52 * terms(w.gradient(p.X), p.X)
	dwarfs := func(share float64) bool { return change > 1e-3*math.Abs(w.at(w.beside(p.X, share)).F-p.F) }
	return change > 1e-3*math.Abs(p.F) && (dwarfs(0.1) || dwarfs(-0.1))
}

// inLengths turns a gradient into that by x_j/length_j.
func (w *workspace) inLengths(a, x []float64) []float64 {
	for j := range a {
		a[j] *= w.length(x, j)
	}
	return a
}

// activeRows returns the gradients of the m rows in lengths, with zeros for those that are slack.
func (w *workspace) activeRows(p Point) [][]float64 {
	rows := w.jacobian(p.X)
	for i, a := range rows {
		if !w.active(p, i, a) {
			clear(a)
		}
		w.inLengths(a, p.X)
	}
	return rows
}

// nonnegativeFit minimizes ‖b + Σ λ_i·columns[i]‖ over 0 ≤ λ ≤ most, where nil sets no
// limit. That is the dual of the inner solver's subproblem, with B = I and a kink for each column.
func nonnegativeFit(b []float64, columns [][]float64, most []float64) (lambda []float64, residual float64) {
	qp := hinge.QP{Terms: make([]hinge.Term, len(columns))}
	qp.B.SetFactor(len(b), func(int) float64 { return 1 })
	for i, a := range columns {
		if term := &qp.Terms[i]; allFinite(a) {
			if term.A, term.Hi = hinge.Compact(a), math.Inf(1); most != nil {
				term.Hi = most[i]
			}
		}
	}
	qp.Solve(b)
	for _, term := range qp.Terms {
		lambda = append(lambda, term.Lambda)
	}
	return lambda, floats.Norm(qp.D, 2)
}
