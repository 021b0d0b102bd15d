package formula

import "math"

// A condition is an expression with the value 1 where it holds and 0 where it does
// not. Every choice is made of two operations: opTest, which gives the sign of a
// difference, and opWhen, a product that ignores its second part where the first is 0.

// Relation compares a difference with 0.
type Relation uint8

// The relations. The others are their negations.
const (
	Above Relation = iota
	AtLeast
	Equal
)

// Test returns the condition that a stands in the relation to b.
func (g *Graph) Test(a Expr, relation Relation, b Expr) Expr {
	difference := g.Sub(a, b)
	return g.apply(operation{op: opTest, fn: uint8(relation), a: difference, b: difference}, true)
}

// Not returns the opposite condition.
func (g *Graph) Not(a Expr) Expr { return g.combine(1, term{-1, a}) }

// And returns the condition that both hold. Where a fails, b needs no value.
func (g *Graph) And(a, b Expr) Expr { return g.when(a, b) }

// Or returns the condition that either holds. Where a does, b needs no value.
func (g *Graph) Or(a, b Expr) Expr { return g.Not(g.And(g.Not(a), g.Not(b))) }

// If returns a where the condition holds and b elsewhere, with the derivatives of
// the branch taken. The other branch needs no value. A choice by one inequality,
// between branches that have values on both sides of it, is rounded like a kink.
func (g *Graph) If(condition, a, b Expr) Expr {
	if o := g.nodes[condition].operation; o.op == opTest && Relation(o.fn) != Equal && !g.nodes[a].partial && !g.nodes[b].partial {
		o.c = 1
		condition = g.intern(o, true)
	}
	return g.Sum(g.when(condition, a), g.when(g.Not(condition), b))
}

// when returns a where the condition holds, and 0 elsewhere.
func (g *Graph) when(condition, a Expr) Expr {
	switch one, zero := g.Constant(1), g.Constant(0); {
	case condition == zero, a == zero:
		return zero
	case condition == one:
		return a
	}
	return g.intern(operation{op: opWhen, a: condition, b: a}, g.nodes[a].nonNegative)
}

// test returns the value and the derivatives of opTest. Within the width of 0 the
// step becomes the quintic that joins 0 to 1 with two continuous derivatives.
func (o *operation) test(u, width float64) (value, first, second float64) {
	switch relation := Relation(o.fn); {
	case math.IsNaN(u):
		return u, 0, 0
	case math.Abs(u) < o.c*width:
		t := u / width
		flat := 1 - t*t
		return 0.5 + t*(15-t*t*(10-3*t*t))/16, 15 * flat * flat / (16 * width), -15 * t * flat / (4 * width * width)
	case u > 0 && relation != Equal, u == 0 && relation != Above:
		return 1, 0, 0
	}
	return 0, 0, 0
}
