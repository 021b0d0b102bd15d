package formula

import (
	"math"
	"slices"
)

// Factor is a part of a product, or with Divide set, its divisor.
type Factor struct {
	Expr   Expr
	Divide bool
}

// Product multiplies and divides by the factors. Their constants become one weight.
func (g *Graph) Product(factors ...Factor) Expr {
	weight := 1.0
	parts := make([]Factor, 0, len(factors))
	for _, f := range factors {
		c, constant := g.Number(f.Expr)
		if !constant {
			t := g.split(f.Expr)
			c, parts = t.weight, append(parts, Factor{t.part, f.Divide})
		}
		if f.Divide {
			weight /= c
		} else {
			weight *= c
		}
	}
	if len(parts) == 0 {
		return g.Constant(weight)
	}
	product := g.multiply(g.gather(parts))
	if product.Divide {
		product.Expr = g.Pow(product.Expr, g.Constant(-1))
	}
	return g.combine(0, term{weight, product.Expr})
}

// gather turns each repeated factor into one power: x·y·x becomes x²·y. It cancels
// nothing, since x/x has no value at 0.
func (g *Graph) gather(parts []Factor) []Factor {
	if len(parts) == 1 {
		return parts
	}
	count := map[Factor]float64{}
	for _, part := range parts {
		count[part]++
	}
	var powers []Factor
	for _, part := range parts {
		if n := count[part]; n > 0 {
			powers, count[part] = append(powers, Factor{g.Pow(part.Expr, g.Constant(n)), part.Divide}), 0
		}
	}
	return powers
}

// multiply builds a balanced tree. In a chain, every link of a long product
// would depend on all the variables before it, and its gradient would be stored.
func (g *Graph) multiply(parts []Factor) Factor {
	if len(parts) == 1 {
		return parts[0]
	}
	half := (len(parts) + 1) / 2
	a, b := g.multiply(parts[:half]), g.multiply(parts[half:])
	nonNegative := g.nodes[a.Expr].nonNegative && g.nodes[b.Expr].nonNegative
	switch {
	case a == b:
		return Factor{g.Pow(a.Expr, g.Constant(2)), a.Divide}
	case a.Divide == b.Divide:
		o := operation{op: opMul, a: min(a.Expr, b.Expr), b: max(a.Expr, b.Expr)}
		return Factor{g.apply(o, nonNegative), a.Divide}
	case a.Divide:
		a, b = b, a
	}
	return Factor{Expr: g.apply(operation{op: opDiv, a: a.Expr, b: b.Expr}, nonNegative)}
}

// Pow returns a^b. A negative a has a value only under a constant integer b.
func (g *Graph) Pow(a, b Expr) Expr {
	c, constant := g.Number(b)
	switch {
	case !constant:
		return g.apply(operation{op: opRaise, a: a, b: b}, true)
	case c == 0:
		return g.Constant(1)
	case c == 1:
		return a
	case c == 2 && g.nodes[a].op == opTip && g.nodes[a].c == 0.5: // ‖x‖² is smooth at 0
		return g.nodes[a].a
	case c == 2:
		return g.apply(operation{op: opSquare, a: a, b: a}, true)
	case c == math.Trunc(c):
		return g.apply(operation{op: opIntPower, a: a, b: a, c: c}, math.Mod(c, 2) == 0 || g.nodes[a].nonNegative)
	}
	if tip, ok := g.root(a, c); ok {
		return tip
	}
	return g.apply(operation{op: opPower, a: a, b: a, c: c}, true)
}

// Abs returns |a|.
func (g *Graph) Abs(a Expr) Expr { return g.apply(operation{op: opAbs, a: a, b: a}, true) }

// Max returns the largest of one or more parts.
func (g *Graph) Max(parts ...Expr) Expr { return g.balanced(opMax, parts...) }

// balanced applies opMax or opSoftMax to the parts, as a balanced tree of pairs.
func (g *Graph) balanced(kind op, parts ...Expr) Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	half := (len(parts) + 1) / 2
	a, b := g.balanced(kind, parts[:half]...), g.balanced(kind, parts[half:]...)
	return g.apply(operation{op: kind, a: a, b: b}, g.nodes[a].nonNegative || g.nodes[b].nonNegative)
}

// Min returns the smallest of one or more parts, as −max(−a, −b, …).
func (g *Graph) Min(parts ...Expr) Expr {
	negated := make([]Expr, len(parts))
	for i, part := range parts {
		negated[i] = g.Neg(part)
	}
	return g.Neg(g.Max(negated...))
}

// Call applies the elementary function called name, which must be one of [Functions].
func (g *Graph) Call(name string, a Expr) Expr {
	if scale, ok := logarithms[name]; ok {
		if e, ok := g.logOfExponentials(a); ok {
			return g.combine(0, term{scale, e})
		}
	}
	if tip, ok := g.root(a, roots[name]); ok {
		return tip
	}
	fn := slices.IndexFunc(elementaries, func(e elementary) bool { return e.name == name })
	return g.apply(operation{op: opCall, fn: uint8(fn), a: a, b: a}, elementaries[fn].nonNegative)
}

func (g *Graph) calls(e Expr, name string) bool {
	return g.nodes[e].op == opCall && elementaries[g.nodes[e].fn].name == name
}

// Times returns a·b.
func (g *Graph) Times(a, b Expr) Expr { return g.Product(Factor{Expr: a}, Factor{Expr: b}) }

// Norm returns the norm of one or more parts, of an order from 1 to infinity.
func (g *Graph) Norm(order float64, parts ...Expr) Expr {
	sizes := make([]Expr, len(parts))
	for i, part := range parts {
		sizes[i] = g.Abs(part)
	}
	if len(parts) == 1 || math.IsInf(order, 1) {
		return g.Max(sizes...)
	}
	for i, size := range sizes {
		if math.Mod(order, 2) == 0 {
			size = parts[i] // which has no kink
		}
		sizes[i] = g.Pow(size, g.Constant(order))
	}
	if order == 2 {
		return g.Call("sqrt", g.Sum(sizes...))
	}
	return g.Pow(g.Sum(sizes...), g.Constant(1/order))
}

// roots gives each root as a power.
var roots = map[string]float64{"sqrt": 0.5, "cbrt": 1.0 / 3}

// logarithms gives each logarithm as a multiple of the natural one.
var logarithms = map[string]float64{"log": 1, "log2": math.Log2E, "log10": math.Log10E}

// logOfExponentials returns log(a) in a form that cannot overflow, if a is a cosh or
// a sum of exponentials with positive weights, as in log(1 + exp(u)).
func (g *Graph) logOfExponentials(a Expr) (Expr, bool) {
	n := g.nodes[a]
	if g.calls(a, "cosh") {
		return g.combine(-math.Ln2, term{1, g.balanced(opSoftMax, n.a, g.Neg(n.a))}), true
	}
	if n.op != opSum || n.c < 0 {
		return 0, false
	}
	var exponents []Expr
	if n.c > 0 {
		exponents = append(exponents, g.Constant(math.Log(n.c)))
	}
	for _, t := range n.terms {
		part := g.nodes[t.part]
		if t.weight < 0 || !g.calls(t.part, "exp") {
			return 0, false
		}
		exponents = append(exponents, g.combine(math.Log(t.weight), term{1, part.a}))
	}
	return g.balanced(opSoftMax, exponents...), true
}
