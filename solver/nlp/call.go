package nlp

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

var (
	functions       = append(formula.Functions(), "abs", "min", "max", "pow")
	functionAliases = map[string]string{"ln": "log", "arcsin": "asin", "arccos": "acos", "arctan": "atan", "fabs": "abs"}
)

// functionName returns the usual name of the function that word names, or "".
func functionName(word string) string {
	if len(word) < 2 || word[1] <= '9' { // x or x1, as most names are
		return ""
	}
	word = strings.ToLower(word)
	if slices.Contains(functions, word) {
		return word
	}
	return functionAliases[word]
}

// call = function [ "^" integer ] ( bracketed | operand ), as in sin²(x) and √x
func (p *parser) call() formula.Expr {
	t := p.take()
	name := functionName(t.text)
	exponent := 1.0
	if p.accept("^") {
		if !p.peek().isInteger() {
			return p.fail(p.look(-1), "it is not clear what this power of a function means", "Write asin(x) for an inverse, or sin(x)^(-1) for a power.")
		}
		exponent = numberValue(p.take().text)
	}
	var arguments []formula.Expr
	switch {
	case p.peek().opens():
		arguments = p.bracketed(true)
		if p.look(-1).is("]") && p.peek().is("{") {
			return p.fail(t, "a function takes no option in square brackets", "Write a root as a power: x^(1/3).")
		}
	case p.atOperand():
		arguments = append(arguments, p.nested(t, p.operand))
		if next := p.peek(); next.is("^") || p.atOperand() && functionName(next.text) == "" || next.is("/") && name != "sqrt" {
			return p.fail(next, fmt.Sprintf("it is not clear where the argument of %s ends", name), fmt.Sprintf("Put the argument in brackets: %s(...).", name))
		}
	default:
		return p.fail(t, name+" is a function and needs an argument", fmt.Sprintf("Write %s(...), or give the variable another name.", name))
	}
	return p.finite(t, p.graph.Pow(p.apply(t, name, arguments), p.graph.Constant(exponent)))
}

func (p *parser) apply(at token, name string, arguments []formula.Expr) formula.Expr {
	switch n := len(arguments); {
	case name == "min" && n > 1:
		return p.graph.Min(arguments...)
	case name == "max" && n > 1:
		return p.graph.Max(arguments...)
	case name == "min", name == "max":
		return p.fail(at, name+" needs two or more arguments", fmt.Sprintf("Write %s(a, b). A problem has only one objective.", name))
	case name == "pow" && n == 2:
		return p.graph.Pow(arguments[0], arguments[1])
	case name == "pow":
		return p.fail(at, "pow needs two arguments", "Write pow(x, 2), or x^2.")
	case n > 1:
		return p.fail(at, fmt.Sprintf("%s takes one argument, not %d", name, n), "Remove the comma. A decimal is written with a point.")
	case name == "abs":
		return p.graph.Abs(arguments[0])
	}
	return p.graph.Call(name, arguments[0])
}

// The functions below jump, so they serve for constants and indices only.

// rounding = ( "floor" | "ceil" ) "(" sum ")" | "card" "(" set ")"
func (p *parser) rounding() formula.Expr {
	t := p.peek()
	p.showFunction(strings.ToLower(t.text))
	if t.isWord("card") {
		p.take()
		n := 0
		if p.deeper(t) {
			n, p.depth = len(p.set(false, nil)), p.depth-1
		}
		p.expect(")")
		return p.graph.Constant(float64(n))
	}
	outer := p.counting
	p.counting = false
	value := p.constantFor(t, p.bracketed(false)[0])
	if p.counting = outer; t.isWord("ceil") {
		return p.graph.Constant(math.Ceil(value))
	}
	return p.graph.Constant(math.Floor(value))
}

// remainder reads the "mod 2" or "div 2" after a.
func (p *parser) remainder(a formula.Expr) formula.Expr {
	t := p.reserve()
	above, below := p.constantFor(t, a), p.constantFor(t, p.signed())
	if t.isWord("div") {
		return p.finite(t, p.graph.Constant(math.Trunc(above/below)))
	}
	return p.finite(t, p.graph.Constant(math.Mod(above, below)))
}

func (p *parser) constantFor(function token, e formula.Expr) float64 {
	value, ok := p.graph.Number(e)
	if !ok && p.idle == 0 {
		p.fail(function, function.text+" takes constants and indices, not variables", "Remove it: the method is for continuous functions.")
	}
	return value
}
