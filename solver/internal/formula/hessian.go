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
		s.offset = t.stored
		t.stored += len(s.support)
	}
}

// sparse is a vector that is zero outside its support.
type sparse struct {
	support []int32
	values  []float64
}

func (t *Tape) gradientOf(w *workspace, i Expr) sparse {
	s := &t.steps[i]
	return sparse{s.support, w.gradients[s.offset : s.offset+len(s.support)]}
}

func (t *Tape) addHessian(hess *mat.SymDense, weight float64, x []float64, width float64) {
	if weight == 0 {
		return
	}
	w := workspaces.Get().(*workspace)
	defer workspaces.Put(w)
	t.sweep(w, x, width)
	room(&w.gradients, t.stored)
	room(&w.dense, len(x))
	upper := hess.RawSymmetric()
	for i := range t.steps {
		s := &t.steps[i]
		if len(s.support) > 0 {
			t.chain(w, Expr(i))
		}
		if s.op <= opSum {
			continue
		}
		scale, d := weight*w.adjoints[i], &w.partials[i]
		a := t.gradientOf(w, s.a)
		addOuter(&upper, times(scale, d.aa), a, a)
		if s.op >= opMul {
			b := t.gradientOf(w, s.b)
			addOuter(&upper, times(scale, d.ab), a, b)
			addOuter(&upper, times(scale, d.ab), b, a)
			addOuter(&upper, times(scale, d.bb), b, b)
		}
	}
}

// chain computes the gradient of step i from those of its parts.
func (t *Tape) chain(w *workspace, i Expr) {
	s, out := &t.steps[i], t.gradientOf(w, i)
	switch s.op {
	case opVariable:
		out.values[0] = 1
		return
	case opSum:
		for _, term := range s.terms {
			t.gradientOf(w, term.part).addTo(w.dense, term.weight)
		}
	default:
		t.gradientOf(w, s.a).addTo(w.dense, w.partials[i].a)
		t.gradientOf(w, s.b).addTo(w.dense, w.partials[i].b)
	}
	for k, j := range out.support {
		out.values[k], w.dense[j] = w.dense[j], 0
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

// addOuter adds the upper triangle of scale·abᵀ.
func addOuter(upper *blas64.Symmetric, scale float64, a, b sparse) {
	if scale == 0 {
		return
	}
	for k, i := range a.support {
		for len(b.support) > 0 && b.support[0] < i {
			b = sparse{b.support[1:], b.values[1:]}
		}
		b.addTo(upper.Data[int(i)*upper.Stride:], times(scale, a.values[k]))
	}
}
