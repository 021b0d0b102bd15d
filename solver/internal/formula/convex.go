package formula

import "math"

// Convex reports whether the rules of disciplined convex programming show that
// minimizing the objective, where each inequality is ≤ 0, is a convex problem.
// Inequalities on single variables count as known, so 1/x is
// convex where x ≥ 0. The answer false proves nothing.
func (g *Graph) Convex(objective Expr, inequalities []Expr) bool {
	all := append([]Expr{objective}, inequalities...)
	used := g.reach(true, all...)
	clear(g.slot)
	a := analysis{Graph: g, of: make([]form, len(g.nodes)), budget: quadraticBudget}
	for _, e := range used {
		a.of[e] = form{lo: math.Inf(-1), hi: math.Inf(1), convex: true, concave: true, degree: 1}
	}
	for _, e := range inequalities {
		a.bound(e)
	}
	for _, e := range used {
		if g.nodes[e].op != opVariable {
			a.of[e] = a.derive(e)
		}
	}
	for _, e := range all {
		if !a.of[e].convex {
			return false
		}
	}
	return true
}

// form is what is known of an expression within the variables' bounds.
type form struct {
	lo, hi          float64
	convex, concave bool
	// degree is that of a polynomial up to 2, and otherwise more.
	degree int
}

type analysis struct {
	*Graph
	of     []form
	budget int
}

// bound narrows a variable's range if e ≤ 0 is a bound on it.
func (a *analysis) bound(e Expr) {
	t, c := term{1, e}, 0.0
	if n := a.nodes[e]; n.op == opSum && len(n.terms) == 1 {
		t, c = n.terms[0], n.c
	}
	switch variable := &a.of[t.part]; {
	case a.nodes[t.part].op != opVariable:
	case t.weight > 0:
		variable.hi = min(variable.hi, -c/t.weight)
	default:
		variable.lo = max(variable.lo, -c/t.weight)
	}
}

func (a *analysis) derive(e Expr) form {
	n := a.nodes[e]
	switch n.op {
	case opConstant:
		return form{lo: n.c, hi: n.c, convex: true, concave: true}
	case opSum:
		return a.sum(n)
	}
	u, v := a.of[n.a], a.of[n.b]
	f := form{lo: math.Inf(-1), hi: math.Inf(1), degree: 3}
	switch {
	case n.op == opMax, n.op == opSoftMax:
		f.lo, f.convex = max(u.lo, v.lo), u.convex && v.convex
	case n.op == opMul:
		f.degree, f.convex = min(3, u.degree+v.degree), a.entropy(n.a, n.b) || a.entropy(n.b, n.a)
	case n.op == opDiv: // a square over a positive line
		f.convex = a.nodes[n.a].op == opSquare && a.nodes[a.nodes[n.a].a].affine && a.nodes[n.b].affine && v.lo >= 0
	case n.op == opRaise:
		f.convex = u.degree == 0 && u.lo > 0 && v.convex && (u.lo >= 1 || v.concave)
	case n.op < opMul:
		f = a.compose(n.operation, u)
	}
	if n.nonNegative || (n.op == opMul || n.op == opDiv) && u.lo >= 0 && v.lo >= 0 {
		f.lo = max(f.lo, 0)
	}
	return f
}

// entropy reports whether u·v is u·log(u) for an affine u.
func (a *analysis) entropy(u, v Expr) bool {
	n := a.nodes[v]
	return a.nodes[u].affine && n.op == opCall && n.a == u && logarithms[elementaries[n.fn].name] > 0
}

// sum adds up the terms' forms. Those of degree 2 are judged together if need be,
// since x² + xy + y² is convex although xy is not.
func (a *analysis) sum(n node) form {
	f := form{lo: n.c, hi: n.c, convex: true, concave: true}
	others := f
	var quadratic []term
	for _, t := range n.terms {
		part := a.of[t.part]
		if t.weight < 0 {
			part.lo, part.hi, part.convex, part.concave = part.hi, part.lo, part.concave, part.convex
		}
		f = form{f.lo + t.weight*part.lo, f.hi + t.weight*part.hi, f.convex && part.convex, f.concave && part.concave, max(f.degree, part.degree)}
		if part.degree == 2 {
			quadratic = append(quadratic, t)
		} else {
			others.convex, others.concave = others.convex && part.convex, others.concave && part.concave
		}
	}
	if !f.convex && !f.concave && len(quadratic) > 1 && (others.convex || others.concave) && a.budget > 0 {
		q := a.quadraticOf(a.combine(0, quadratic...))
		a.budget -= q.cost()
		f.convex, f.concave = others.convex && q.curves(1), others.concave && q.curves(-1)
	}
	return f
}

// compose applies the rule for h(u): it is convex if h is, and u is affine, or is
// convex where h rises, or concave where h falls.
func (a *analysis) compose(o operation, u form) form {
	f := form{lo: math.Inf(-1), hi: math.Inf(1), degree: 3}
	name, power := "", o.c
	switch o.op {
	case opSquare:
		power, f.degree = 2, min(3, 2*u.degree)
	case opCall:
		name = elementaries[o.fn].name
	}
	var convex, concave, rises, falls bool
	switch whole := o.op == opSquare || o.op == opIntPower; {
	case o.op == opAbs, name == "cosh", whole && power > 0 && math.Mod(power, 2) == 0:
		convex, rises, falls = true, u.lo >= 0, u.hi <= 0
	case name == "exp":
		convex, rises = true, true
	case (name == "sqrt" || power == 0.5) && u.degree == 2 && a.quadraticOf(o.a).neverNegative():
		f.convex = true // a norm
		return f
	case name == "sqrt", logarithms[name] > 0, o.op == opTip, o.op == opPower && power > 0 && power < 1:
		concave, rises = true, true
	case o.op == opPower, whole && u.lo >= 0:
		convex, rises, falls = true, power > 0 && u.lo >= 0, power < 0
	}
	affine := u.convex && u.concave
	f.convex = convex && (affine || rises && u.convex || falls && u.concave)
	f.concave = concave && (affine || rises && u.concave)
	if rises && u.lo >= 0 {
		f.lo, f.hi = o.value(u.lo, u.lo, 0), o.value(u.hi, u.hi, 0)
	}
	return f
}
