package formula

import (
	"slices"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"
)

// The Hessian of a formula is a sum over its nonlinear steps y(a, b):
//
//	ȳ · (y_aa ∇a∇aᵀ + y_ab (∇a∇bᵀ + ∇b∇aᵀ) + y_bb ∇b∇bᵀ),
//
// where the adjoint ȳ is the derivative of the formula by y. The gradients ∇a and
// ∇b are sparse, so a step costs only as much as the entries that it touches.

// planHessian finds the steps whose gradients that sum needs, and their supports.
func (t *Tape) planHessian() {
	needed := make([]bool, len(t.steps))
	for i := len(t.steps) - 1; i >= 0; i-- {
		if s := &t.steps[i]; needed[i] || s.op > opSum {
			s.eachPart(s.terms, func(part Expr) { needed[part] = true })
		}
	}
	var union []int32
	for i := range t.steps {
		s := &t.steps[i]
		switch {
		case !needed[i]:
			continue
		case s.op == opVariable:
			s.support = []int32{int32(s.a)}
		case s.op > opSum && s.a == s.b:
			s.support = t.steps[s.a].support
		default:
			union = union[:0]
			s.eachPart(s.terms, func(part Expr) { union = append(union, t.steps[part].support...) })
			slices.Sort(union)
			s.support = slices.Clone(slices.Compact(union))
		}
		s.offset = int32(t.stored)
		t.stored += len(s.support)
	}
}

// gradient returns the step's, with indices in x as parts.
func (s *step) gradient(w *workspace) []term { return w.gradients[s.offset:][:len(s.support)] }

func (t *Tape) addHessian(hess *mat.SymDense, weight float64, x []float64, width float64) {
	if weight == 0 {
		return
	}
	w := t.at(x, width)
	t.sweep(w)
	var short [16]float64
	dense := short[:]
	if len(x) > len(short) {
		dense = make([]float64, len(x))
	}
	upper, steps, first := hess.RawSymmetric(), t.steps, 0
	if w.chained {
		first = t.variables
	}
	for i := first; i < len(steps); i++ {
		s := &steps[i]
		if len(s.support) > 0 && (!s.affine || !w.chained) {
			t.chain(w, i, dense)
		}
		if s.op <= opSum {
			continue
		}
		scale, d, a := weight*w.adjoints[i], &w.partials[i-t.variables], steps[s.a].gradient(w)
		if d.aa != 0 && scale != 0 {
			addSquare(&upper, scale*d.aa, a)
		}
		if d.ab != 0 && scale != 0 {
			addCross(&upper, scale*d.ab, a, steps[s.b].gradient(w))
		}
		if d.bb != 0 && scale != 0 {
			addSquare(&upper, scale*d.bb, steps[s.b].gradient(w))
		}
	}
	w.chained = true
	t.workspaces.Put(w)
}

// chain computes the gradient of step i from those of its parts. It adds them up
// by index in x in dense, which it finds and leaves zero.
func (t *Tape) chain(w *workspace, i int, dense []float64) {
	s := &t.steps[i]
	switch s.op {
	case opVariable:
		dense[s.a] = 1
	case opSum:
		for _, term := range s.terms {
			addTo(dense, term.weight, t.steps[term.part].gradient(w))
		}
	default:
		d := &w.partials[i-t.variables]
		addTo(dense, d.a, t.steps[s.a].gradient(w))
		addTo(dense, d.b, t.steps[s.b].gradient(w))
	}
	out := s.gradient(w)
	for k, j := range s.support {
		out[k], dense[j] = term{dense[j], Expr(j)}, 0
	}
}

func addTo(dense []float64, scale float64, a []term) {
	if scale == 0 {
		return
	}
	for _, entry := range a {
		if entry.weight != 0 {
			dense[entry.part] += scale * entry.weight
		}
	}
}

// addSquare adds the upper triangle of scale·aaᵀ.
func addSquare(upper *blas64.Symmetric, scale float64, a []term) {
	for k, entry := range a {
		addTo(upper.Data[int(entry.part)*upper.Stride:], times(scale, entry.weight), a[k:])
	}
}

// addCross adds the upper triangle of scale·(abᵀ + baᵀ).
func addCross(upper *blas64.Symmetric, scale float64, a, b []term) {
	for _, left := range a {
		factor := times(scale, left.weight)
		for _, right := range b {
			product := times(factor, right.weight)
			if left.part == right.part {
				product *= 2
			}
			upper.Data[int(min(left.part, right.part))*upper.Stride+int(max(left.part, right.part))] += product
		}
	}
}
