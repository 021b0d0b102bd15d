// Package formula turns arithmetic expressions into functions with exact first
// and second derivatives.
//
// A [Graph] collects the expressions of one problem, folding constants and
// sharing equal parts. [Graph.Compile] lays one expression out as a flat [Tape],
// which is evaluated by loops, so that no formula can exhaust the stack.
package formula

import (
	"encoding/binary"
	"math"
	"slices"
)

// Expr names an expression in a [Graph]. Equal expressions have equal names, and
// an expression's parts have smaller names than it has.
type Expr int32

type op uint8

const (
	opConstant op = iota // c
	opVariable           // the variable numbered a
	opSum                // c + Σ weight·part
	opSquare             // a²
	opIntPower           // a^c for an integer c
	opPower              // a^c for any other constant c
	opTip                // a^c for 0 < c < 1, where a ≥ 0 touches 0: a kink, as in a norm
	opAbs                // |a|
	opCall               // an elementary function of a
	opTest               // 1 if a has the relation fn to 0, else 0; rounded if c = 1
	opMul                // a·b, the first of the operations on two parts
	opDiv                // a/b
	opRaise              // a^b
	opMax                // max(a, b)
	opSoftMax            // log(eᵃ + eᵇ)
	opWhen               // a·b, but 0 where a is 0
)

// operation is comparable, so that it can serve as the key that finds a node again.
// An operation on one part has b = a.
type operation struct {
	op   op
	fn   uint8 // for opCall the index in elementaries, for opTest the relation
	a, b Expr
	c    float64
}

type term struct {
	weight float64
	part   Expr
}

type node struct {
	operation
	terms       []term // of a sum
	affine      bool
	nonNegative bool // wherever it has a value
	partial     bool // it may lack a value somewhere
}

// Graph holds expressions. The zero value is ready to use.
type Graph struct {
	nodes []node
	known map[operation]Expr
	sums  map[string]Expr
	key   []byte // scratch for combine
	slot  []Expr // scratch for Compile: 1 + a node's place on the tape, or 0
}

func (g *Graph) intern(o operation, nonNegative bool) Expr {
	if e, ok := g.known[o]; ok {
		return e
	}
	if g.known == nil {
		g.known = map[operation]Expr{}
	}
	e := Expr(len(g.nodes))
	partial := o.op > opSum && (o.restricts() || g.nodes[o.a].partial || g.nodes[o.b].partial)
	g.nodes = append(g.nodes, node{operation: o, affine: o.op <= opVariable, nonNegative: nonNegative, partial: partial})
	g.known[o] = e
	return e
}

// apply adds an operation on a and b, or its value if both are constants.
func (g *Graph) apply(o operation, nonNegative bool) Expr {
	if a, b := g.nodes[o.a], g.nodes[o.b]; a.op == opConstant && b.op == opConstant {
		return g.Constant(o.value(a.c, b.c, 0))
	}
	return g.intern(o, nonNegative)
}

// Constant returns the number c.
func (g *Graph) Constant(c float64) Expr {
	return g.intern(operation{op: opConstant, c: c + 0}, c >= 0) // −0 + 0 is 0
}

// Variable returns the variable numbered id.
func (g *Graph) Variable(id int) Expr {
	return g.intern(operation{op: opVariable, a: Expr(id)}, false)
}

// Number returns the value of e and true if e is a constant.
func (g *Graph) Number(e Expr) (float64, bool) {
	return g.nodes[e].c, g.nodes[e].op == opConstant
}

// Finite reports whether the numbers that were folded into e itself are finite.
// They are not in 1/0, x/0 and sqrt(−1).
func (g *Graph) Finite(e Expr) bool {
	n := &g.nodes[e]
	return finite(n.c) && !slices.ContainsFunc(n.terms, func(t term) bool { return !finite(t.weight) })
}

func finite(a float64) bool { return !math.IsNaN(a) && !math.IsInf(a, 0) }

// split writes e as weight·part.
func (g *Graph) split(e Expr) term {
	if n := &g.nodes[e]; n.op == opSum && len(n.terms) == 1 && n.c == 0 {
		return n.terms[0]
	}
	return term{1, e}
}

// combine returns c + Σ weight·part.
func (g *Graph) combine(c float64, terms ...term) Expr {
	sum := node{operation: operation{op: opSum}, affine: true, nonNegative: true}
	key := g.key[:0]
	sum.terms = make([]term, 0, len(terms))
	for _, t := range terms {
		if value, ok := g.Number(t.part); ok {
			c += t.weight * value
			continue
		}
		inner := g.split(t.part)
		if t = (term{t.weight * inner.weight, inner.part}); t.weight == 0 {
			continue
		}
		sum.terms = append(sum.terms, t)
		sum.affine = sum.affine && g.nodes[t.part].affine
		sum.partial = sum.partial || g.nodes[t.part].partial
		sum.nonNegative = sum.nonNegative && t.weight > 0 && g.nodes[t.part].nonNegative
		key = binary.LittleEndian.AppendUint64(key, math.Float64bits(t.weight))
		key = binary.LittleEndian.AppendUint32(key, uint32(t.part))
	}
	switch {
	case len(sum.terms) == 0:
		return g.Constant(c)
	case len(sum.terms) == 1 && sum.terms[0].weight == 1 && c == 0:
		return sum.terms[0].part
	}
	sum.c, sum.nonNegative = c, sum.nonNegative && c >= 0
	key = binary.LittleEndian.AppendUint64(key, math.Float64bits(c))
	g.key = key
	e, ok := g.sums[string(key)]
	if !ok {
		if g.sums == nil {
			g.sums = map[string]Expr{}
		}
		e = Expr(len(g.nodes))
		g.nodes, g.sums[string(key)] = append(g.nodes, sum), e
	}
	return e
}

// Sum returns the sum of the parts, as one node however many they are.
func (g *Graph) Sum(parts ...Expr) Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	terms := make([]term, len(parts))
	for i, part := range parts {
		terms[i] = term{1, part}
	}
	return g.combine(0, terms...)
}

// Multiple is a weight times an expression.
type Multiple struct {
	Weight float64
	Expr   Expr
}

// Combination is like [Graph.Sum], but needs no node for each multiple.
func (g *Graph) Combination(parts []Multiple) Expr {
	terms := make([]term, len(parts))
	for i, part := range parts {
		terms[i] = term{part.Weight, part.Expr}
	}
	return g.combine(0, terms...)
}

// Neg returns −a.
func (g *Graph) Neg(a Expr) Expr { return g.combine(0, term{-1, a}) }

// Sub returns a − b. It opens the sums on both sides, so that a linear
// constraint becomes a single node.
func (g *Graph) Sub(a, b Expr) Expr {
	terms := make([]term, 0, len(g.nodes[a].terms)+len(g.nodes[b].terms)+2)
	c := 0.0
	for _, side := range []term{{1, a}, {-1, b}} {
		n := g.nodes[side.part]
		if n.op != opSum {
			terms = append(terms, side)
			continue
		}
		c += side.weight * n.c
		for _, t := range n.terms {
			terms = append(terms, term{side.weight * t.weight, t.part})
		}
	}
	return g.combine(c, terms...)
}
