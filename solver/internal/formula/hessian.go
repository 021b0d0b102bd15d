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

// sparse is a vector that is zero outside its support.
type sparse struct {
	support []int32
	values  []float64
}

func (s *step) gradient(w *workspace) sparse {
	return sparse{s.support, w.gradients[s.offset:][:len(s.support)]}
}

func (t *Tape) addHessian(hess *mat.SymDense, weight float64, x []float64, width float64) {
	if weight == 0 {
		return
	}
	w := t.at(x, width)
	t.sweep(w)
	var short [32]float64
	dense := short[:]
	if len(x) > len(short) {
		dense = make([]float64, len(x))
	}
	upper := hess.RawSymmetric()
	for i := range t.steps {
		s := &t.steps[i]
		if len(s.support) > 0 && !(s.affine && w.chained) {
			t.chain(w, i, dense)
		}
		if s.op <= opSum {
			continue
		}
		scale, d := weight*w.adjoints[i], &w.partials[i-t.variables]
		a, b := &t.steps[s.a], &t.steps[s.b]
		if d.aa != 0 {
			w.addOuter(&upper, times(scale, d.aa), a, a)
		}
		if d.ab != 0 {
			w.addOuter(&upper, times(scale, d.ab), a, b)
			w.addOuter(&upper, times(scale, d.ab), b, a)
		}
		if d.bb != 0 {
			w.addOuter(&upper, times(scale, d.bb), b, b)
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
			t.steps[term.part].gradient(w).addTo(dense, term.weight)
		}
	default:
		d := &w.partials[i-t.variables]
		t.steps[s.a].gradient(w).addTo(dense, d.a)
		t.steps[s.b].gradient(w).addTo(dense, d.b)
	}
	out := s.gradient(w)
	for k, j := range out.support {
		out.values[k], dense[j] = dense[j], 0
	}
}

func (v sparse) addTo(dense []float64, scale float64) {
	if scale == 0 {
		return
	}
	for k, j := range v.support {
		if v.values[k] != 0 {
			dense[j] += scale * v.values[k]
		}
	}
}

// addOuter adds the upper triangle of scale·∇a∇bᵀ.
func (w *workspace) addOuter(upper *blas64.Symmetric, scale float64, a, b *step) {
	left, right := a.gradient(w), b.gradient(w)
	for k, i := range left.support {
		factor, row := times(scale, left.values[k]), upper.Data[int(i)*upper.Stride:]
		for l := len(right.support) - 1; factor != 0 && l >= 0 && right.support[l] >= i; l-- {
			if right.values[l] != 0 {
				row[right.support[l]] += factor * right.values[l]
			}
		}
	}
}
