package ampl

import (
	"fmt"
	"math"
)

// maxDepth keeps the stack small. A long sum may be written as nested pairs.
const maxDepth = 20_000

// listed stands for the number of operands where the next line gives it.
const listed = -1

// operator is one of the operations that a line "oN" names.
type operator struct {
	operands int
	build    func(a ...*expression) *expression
}

var operators = map[int]operator{
	0:  {2, sum},
	1:  {2, func(a ...*expression) *expression { return minus(a[0], a[1]) }},
	2:  {2, func(a ...*expression) *expression { return times(a[0], a[1]) }},
	3:  {2, func(a ...*expression) *expression { return over(a[0], a[1]) }},
	5:  {2, func(a ...*expression) *expression { return power(a[0], a[1]) }},
	6:  {2, func(a ...*expression) *expression { return positivePart(minus(a[0], a[1])) }},
	11: extremum("min"), 12: extremum("max"),
	15: function("abs"),
	16: {1, func(a ...*expression) *expression { return negate(a[0]) }},
	20: relation("or", levelOr), 21: relation("and", levelAnd),
	22: relation("<", levelRelation), 23: relation("<=", levelRelation), 24: relation("=", levelRelation),
	28: relation(">=", levelRelation), 29: relation(">", levelRelation), 30: relation("!=", levelRelation),
	35: {3, func(a ...*expression) *expression { return conditional(a[0], a[1], a[2]) }},
	37: function("tanh"), 38: function("tan"), 39: function("sqrt"), 40: function("sinh"), 41: function("sin"),
	42: function("log10"), 43: function("log"), 44: function("exp"), 45: function("cosh"), 46: function("cos"),
	47: function("atanh"), 49: function("atan"), 50: function("asinh"), 51: function("asin"),
	52: function("acosh"), 53: function("acos"),
	48: {2, func(a ...*expression) *expression { return atan2(a[0], a[1]) }},
	54: {listed, sum},
}

const piecewiseLinear = 64

// unsupported names the operations that count, round or reason, and so have no useful derivative.
var unsupported = map[int]string{
	4: "mod", 13: "floor", 14: "ceil", 34: "not", 55: "div", 56: "precision", 57: "round", 58: "trunc",
	59: "count", 60: "numberof", 61: "numberof", 62: "atleast", 63: "atmost", 65: "a choice between strings",
	66: "exactly", 67: "!atleast", 68: "!atmost", 69: "!exactly", 70: "forall", 71: "exists", 72: "==>", 73: "<==>",
	74: "alldiff", 75: "!alldiff",
}

func function(name string) operator {
	return operator{1, func(a ...*expression) *expression { return call(name, a[0]) }}
}

func extremum(name string) operator {
	return operator{listed, func(a ...*expression) *expression {
		if len(a) == 1 {
			return a[0]
		}
		return call(name, a...)
	}}
}

func relation(symbol string, at level) operator {
	return operator{2, func(a ...*expression) *expression { return infix(a[0], " "+symbol+" ", a[1], at) }}
}

func positivePart(a *expression) *expression { return call("max", a, number(0)) }

// atan2 uses the half angle, which has a value everywhere but on the cut.
func atan2(y, x *expression) *expression {
	radius := call("sqrt", sum(power(x, number(2)), power(y, number(2))))
	return times(number(2), call("atan", over(y, sum(radius, x))))
}

// expression = number | variable | operator { expression }, a line for each
func (r *reader) expression(depth int) *expression {
	switch key := r.nextKey(); {
	case depth > maxDepth:
		r.fail(fmt.Sprintf("the formula is nested deeper than the limit of %d operations", maxDepth), "Use a smaller model.")
	case key == 'n', key == 's', key == 'l':
		return number(r.number())
	case key == 'v':
		return r.variable()
	case key == 'o':
		return r.operation(r.index("an operator", math.MaxInt), depth+1)
	default:
		r.fail("a number, a variable or an operator must stand here", writeAgain)
	}
	return number(0)
}

func (r *reader) variable() *expression {
	j := r.index("the number of a variable", r.header.variables+r.header.defined)
	if i := j - r.header.variables; i >= 0 && r.defined[i].nonlinear == nil {
		r.fail("this variable is used before it is defined", writeAgain)
	}
	return variable(j)
}

func (r *reader) operation(code, depth int) *expression {
	op, known := operators[code]
	switch name := unsupported[code]; {
	case code == piecewiseLinear:
		return r.piecewise(depth)
	case name != "":
		r.fail("the model uses "+name+", which has no derivative to follow", "State the problem with continuous functions.")
	case !known:
		r.fail(fmt.Sprintf("there is no operator %d", code), writeAgain)
	case op.operands == listed:
		op.operands = r.length()
	}
	var operands []*expression
	for len(operands) < op.operands && r.err == nil {
		operands = append(operands, r.expression(depth))
	}
	if r.err != nil {
		return number(0)
	}
	return op.build(operands...)
}

// length reads the line that says how long a list is.
func (r *reader) length() int {
	r.next()
	count := r.count()
	if count == 0 {
		r.fail("a list cannot be empty", writeAgain)
	}
	return count
}

// piecewise reads slopes with breakpoints between them, and then the argument u.
// The function is 0 at u = 0, and each breakpoint b adds a multiple of (u − b)⁺.
func (r *reader) piecewise(depth int) *expression {
	constant := func() float64 {
		e := r.expression(depth)
		if e.kind != kindNumber {
			r.fail("a slope or a breakpoint must be a number", writeAgain)
		}
		return e.value
	}
	count := r.length()
	slopes, breaks := []float64{constant()}, []float64(nil)
	for len(slopes) < count && r.err == nil {
		breaks = append(breaks, constant())
		slopes = append(slopes, constant())
	}
	u := r.expression(depth)
	terms, atZero := []*expression{times(number(slopes[0]), u)}, 0.0
	for i, b := range breaks {
		bend := slopes[i+1] - slopes[i]
		terms = append(terms, times(number(bend), positivePart(minus(u, number(b)))))
		atZero += bend * max(-b, 0)
	}
	return sum(append(terms, number(-atZero))...)
}
