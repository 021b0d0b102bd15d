package formula

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// The largest quadratic whose matrix is examined, and the operations that one
// problem may spend on that.
const (
	quadraticVariables = 300
	quadraticBudget    = 1e8
)

// quadratic is the polynomial ½·zᵀMz, where z is its n variables followed by 1.
// M is nil if the expression is no such polynomial, or too large.
type quadratic struct {
	m *mat.SymDense
	n int
}

func (g *Graph) quadraticOf(e Expr) quadratic {
	used := g.reach(true, e)
	degree, index, n := map[Expr]int{}, []int(nil), 0
	for _, id := range used {
		g.slot[id] = 0
		switch node := &g.nodes[id]; node.op {
		case opVariable:
			index = append(index, make([]int, max(0, int(node.a)+1-len(index)))...)
			degree[id], index[node.a] = 1, n
			n++
		case opSum:
			for _, t := range node.terms {
				degree[id] = max(degree[id], degree[t.part])
			}
		case opSquare, opMul:
			degree[id] = min(3, degree[node.a]+degree[node.b])
		default:
			degree[id] = 3
		}
	}
	if degree[e] != 2 || n > quadraticVariables {
		return quadratic{}
	}
	t, m, origin, slopes := g.Compile(e, index), mat.NewSymDense(n+1, nil), make([]float64, n), make([]float64, n)
	t.addHessian(m, 1, origin, 0)
	t.gradient(slopes, origin, 0)
	for j, entry := range append(slopes, 2*t.value(origin, 0)) {
		m.SetSym(j, n, entry)
	}
	return quadratic{m, n}
}

func (q quadratic) cost() int { return 1000 + q.n*q.n*q.n }

// curves reports whether sign times the polynomial is convex.
func (q quadratic) curves(sign float64) bool { return q.definite(q.n, sign) }

func (q quadratic) neverNegative() bool { return q.definite(q.n+1, 1) }

// touchesZero reports whether the polynomial's least value is 0.
func (q quadratic) touchesZero() bool {
	if !q.neverNegative() {
		return false
	}
	// With a slightly lower constant it is then negative somewhere.
	lowered := quadratic{mat.NewSymDense(q.n+1, nil), q.n}
	lowered.m.CopySym(q.m)
	lowered.m.SetSym(q.n, q.n, q.m.At(q.n, q.n)*(1-1e-9))
	return q.m.At(q.n, q.n) == 0 || !lowered.neverNegative()
}

// definite reports whether the leading block of sign·M is positive definite once
// its diagonal has grown by its rounding error. Rows of zeros do not count.
func (q quadratic) definite(size int, sign float64) bool {
	if q.m == nil {
		return false
	}
	block := mat.NewSymDense(size, nil)
	block.ScaleSym(sign, q.m.SliceSym(0, size))
	for j := range size {
		block.SetSym(j, j, block.At(j, j)+1e-12*math.Abs(block.At(j, j))+1e-300)
	}
	return new(mat.Cholesky).Factorize(block)
}

// hasTip reports whether u is never negative but may be 0, so that a root of it has
// a kink there, as a norm does. It knows quadratics, and sums of even powers.
func (g *Graph) hasTip(u Expr) bool {
	terms := []term{{1, u}}
	if g.nodes[u].op == opSum {
		terms = g.nodes[u].terms
	}
	other := func(t term) bool { op := g.nodes[t.part].op; return op > opSquare && op != opMul }
	if !slices.ContainsFunc(terms, other) {
		if q := g.quadraticOf(u); q.m != nil {
			return q.touchesZero()
		}
	}
	for _, t := range terms {
		n := g.nodes[t.part]
		if n.op != opSquare && n.op != opAbs && (n.op != opIntPower && n.op != opPower || n.c < 0) {
			return false
		}
	}
	return g.nodes[u].nonNegative && (g.nodes[u].op != opSum || g.nodes[u].c == 0)
}

// root returns u^power for 0 < power < 1, if that has a tip to round.
func (g *Graph) root(u Expr, power float64) (Expr, bool) {
	if !(power > 0 && power < 1) || g.nodes[u].affine || !g.hasTip(u) {
		return 0, false
	}
	return g.intern(operation{op: opTip, a: u, b: u, c: power}, true), true
}

// tip returns the argument of opTip's power, raised so that the result is at least width.
func (o *operation) tip(u, width float64) float64 {
	if width == 0 {
		return max(u, 0)
	}
	return max(u, 0) + math.Pow(width, 1/o.c)
}
