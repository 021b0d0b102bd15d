package nlp

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// sum = product { ("+" | "-") product }
func (p *parser) sum() formula.Expr {
	first := p.peek()
	var parts []formula.Multiple
	for len(parts) == 0 || p.peek().is("+", "-") {
		part, ok := p.linearTerm()
		if !ok {
			part = formula.Multiple{Weight: 1, Expr: p.product()} // the sign is read with the product
		}
		parts = append(parts, part)
	}
	return p.finite(first, p.graph.Combination(parts))
}

// linearTerm is a short cut through product for the likes of "- 3*x", of which large texts are
// made. It takes only a variable of which nothing is left to learn, where no name is rebound.
func (p *parser) linearTerm() (term formula.Multiple, ok bool) {
	if p.bound != nil || p.arguments != nil || len(p.shapes) > 0 || p.numbersOnly || p.inIndexing || p.idle > 0 ||
		p.component != nil && p.component.use != inRelation {
		return term, false
	}
	weight, n := 1.0, 0
	if sign := p.peek(); sign.is("-") {
		weight, n = -1, 1
	} else if sign.is("+") {
		n = 1
	}
	if number := p.look(n); number.kind == kindNumber {
		weight, n = weight*numberValue(number.text), n+1
		if p.look(n).is("*") {
			n++
		}
	}
	name, next := p.look(n), p.look(n+1)
	if !name.isName() || name.reserved || !next.is("+", "-") || p.source[name.to-1] == ')' || !(math.Abs(weight) <= math.MaxFloat64) {
		return term, false
	}
	id, ok := p.variables.id[name.text]
	if !ok || !p.variables.list[id].isEstablished() || p.isDefined(name.text) {
		return term, false
	}
	if before := p.look(n - 1); n > 0 && before.kind == kindNumber && before.to < name.from {
		p.spaced = name
	}
	p.at += n + 1
	return formula.Multiple{Weight: weight, Expr: p.variables.list[id].expr}, true
}

// finite rejects e, which began at first, if folding its constants gave no number.
func (p *parser) finite(first token, e formula.Expr) formula.Expr {
	if p.err != nil || p.idle > 0 || p.graph.Finite(e) {
		return e
	}
	return p.fail(first, p.written(first, p.look(-1))+" has no finite value",
		"Look for a division by zero, a root or logarithm of a negative number, or a number beyond 1e308.")
}

// product = signed { ("*" | "/" | "mod" | "div") signed | power }
func (p *parser) product() formula.Expr {
	p.accept("+")
	first := p.peek()
	vectors := p.vectorsMet()
	factors := []formula.Factor{{Expr: p.signed()}}
	for holdsVector, varying := false, 0; ; {
		p.countFactor(first, factors[len(factors)-1].Expr, &varying)
		if met := p.vectorsMet(); met > vectors && holdsVector && p.component.use == inNorm {
			return p.fail(first, "a product of vectors could be taken in two ways", "Write it with sums over an index.")
		} else if met > vectors {
			vectors, holdsVector = met, true
		}
		switch {
		case p.peek().isWord("mod", "div") && beginsOperand(p.tokens, p.at+1) && !p.isTaken(p.peek().text):
			factors = []formula.Factor{{Expr: p.remainder(p.multiply(first, factors))}}
		case p.peek().is("*", "/"):
			divide := p.take().is("/")
			factors = append(factors, formula.Factor{Expr: p.signed(), Divide: divide})
		case p.atOperand():
			p.checkJuxtaposition(factors[len(factors)-1].Divide)
			factors = append(factors, formula.Factor{Expr: p.power()})
		case len(factors) == 1:
			return factors[0].Expr
		default:
			return p.multiply(first, factors)
		}
	}
}

// countFactor keeps a product within its limit, by counting the factors that vary.
func (p *parser) countFactor(first token, factor formula.Expr, varying *int) {
	if *varying += p.factorsIn(factor); *varying > maxFactors {
		p.fail(first, "this product has more than the limit of 10,000 factors with variables", "Use powers, or take the logarithm and write a sum.")
	}
}

func (p *parser) factorsIn(e formula.Expr) int {
	if _, constant := p.graph.Number(e); constant {
		return 0
	}
	return max(p.factors[e], 1)
}

func (p *parser) multiply(first token, factors []formula.Factor) formula.Expr {
	e, varying := p.graph.Product(factors...), 0
	for _, f := range factors {
		varying += p.factorsIn(f.Expr)
	}
	if len(factors) > 8 { // short ones would only fill the map
		p.factors[e] = varying
	}
	return p.finite(first, e)
}

// atOperand reports whether an operand begins at the next token.
func (p *parser) atOperand() bool {
	t := p.peek()
	if p.inIndexing && (p.look(-1).to < t.from || t.isRangeSign()) {
		return false
	}
	return t.kind == kindNumber || t.isName() && !t.reserved && !t.isIn() || t.opens() || t.is(`\frac`, "∑", "∏") || t.is("|", "‖") && !p.inBars
}

// checkJuxtaposition objects where writing two operands side by side does not
// clearly mean their product.
func (p *parser) checkJuxtaposition(afterDivisor bool) {
	before, next := p.look(-1), p.peek()
	if before.to < next.from {
		p.spaced = next
	}
	switch {
	case next.kind == kindNumber && before.kind == kindNumber:
		p.fail(next, "an operator is missing between two numbers", "Put +, - or * between them, or write one number without spaces, with one point at most.")
	case before.kind == kindNumber && next.isWord("e") && before.to == next.from && !p.look(1).is("^") && !p.variables.isDeclared(next.text) && !p.isDefined(next.text):
		p.fail(next, "the exponent of this number is incomplete", "Write it without spaces, as in 1e-6, or write * before e.")
	case next.kind == kindNumber:
		p.fail(next, "an operator is missing before "+clip(next.text), fmt.Sprintf("Write ^%[1]s for a power or *%[1]s for a product.", clip(next.text)))
	case before.to < next.from && next.is("(") && p.look(1).kind == kindNumber && p.look(2).is(")") && (p.look(3).is(",", ";") || p.look(3).kind == kindEnd):
		p.fail(next, "this could be a factor or the number of an equation", "Put * before it, or remove it.")
	case afterDivisor:
		p.fail(next, "it is not clear whether this factor is above or below the fraction bar", "Use brackets: (1/2)*x or 1/(2*x).")
	case before.kind == kindName:
		p.checkDeclaration(next)
	}
}

// signed = { "+" | "-" } power
func (p *parser) signed() formula.Expr {
	negative := false
	for p.peek().is("+", "-") {
		negative = negative != p.take().is("-")
	}
	e := p.power()
	if negative {
		return p.graph.Neg(e)
	}
	return e
}

// power = operand [ "^" signed ]
func (p *parser) power() formula.Expr {
	first := p.peek()
	base := p.operand()
	caret := p.peek()
	if !p.accept("^") {
		return base
	}
	p.checkExponent(caret)
	exponent := p.nested(caret, p.signed)
	c, constantBase := p.graph.Number(base)
	constantBase = constantBase && p.idle == 0
	if last := p.look(-1); constantBase && !caret.raised && !last.closes() && p.atOperand() && last.to == p.peek().from {
		return p.fail(p.peek(), "it is not clear whether this factor is part of the exponent", "Use brackets or a *: e^(2*x) or e^2*x.")
	}
	if constantBase && c == math.E {
		return p.finite(first, p.graph.Call("exp", exponent))
	}
	return p.finite(first, p.graph.Pow(base, exponent))
}

// checkExponent objects where it is not clear what the caret raises to.
func (p *parser) checkExponent(caret token) {
	sign := 0
	if p.peek().is("+", "-") {
		sign = 1
	}
	exponent, next := p.look(sign), p.look(sign+1)
	switch {
	case exponent.text == "1" && next.is("/") && p.look(sign+2).kind == kindNumber && !caret.raised:
		p.fail(next, "it is not clear whether this fraction is the exponent", "Use brackets: x^(1/2).")
	case caret.raised && next.is("^"):
		p.fail(next, "it is not clear what this power applies to", "Use brackets: (x^2)^3 or x^(2^3).")
	case sign == 0 && !p.variables.isDeclared(exponent.text) && !p.isDefined(exponent.text) && transpose.MatchString(exponent.text) &&
		(exponent.text != "T" || next.kind == kindName || next.opens()):
		p.fail(exponent, "T could be an exponent or a transpose", "Write an inner product as sum(c*x), or as a sum over an index. If it is a variable, name it in the start.")
	}
}

// nested parses one level deeper, within the limit that keeps the stack small.
func (p *parser) nested(at token, parse func() formula.Expr) formula.Expr {
	if !p.deeper(at) {
		return p.graph.Constant(1)
	}
	defer func() { p.depth-- }()
	return parse()
}

func (p *parser) deeper(at token) bool {
	if p.depth >= maxNesting {
		p.fail(at, fmt.Sprintf("the formula is nested deeper than the limit of %d levels", maxNesting), "Remove brackets that are not needed.")
		return false
	}
	p.depth++
	return true
}

// operand = number | name | call | conditional | aggregate | norm | rounding | "(" sum ")" | "|" sum "|" | "\frac" operand operand
func (p *parser) operand() formula.Expr {
	t := p.peek()
	switch {
	case t.kind == kindNumber:
		if strings.ContainsAny(t.text, "eE") {
			p.scientific = append(p.scientific, t)
		}
		return p.finite(p.take(), p.graph.Constant(numberValue(t.text)))
	case p.acceptReserved("if"):
		return p.nested(t, p.conditional)
	case t.reserved, t.kind == kindEnd:
	case aggregateName(p.rest()) != "" && (!p.isTaken(t.text) || headLength(p.rest()) > 0):
		return p.nested(t, p.aggregate)
	case p.normOpener() > 0:
		return p.nested(t, p.norm)
	case t.isWord("floor", "ceil", "card") && p.look(1).is("(") && !p.isTaken(t.text):
		return p.rounding()
	case t.kind == kindName && functionName(t.text) != "":
		return p.call()
	case t.kind == kindName:
		return p.name()
	case t.opens(), t.is("|"):
		inside := p.bracketed(false)[0]
		if t.is("|") {
			return p.graph.Abs(inside)
		}
		return inside
	case t.is(`\frac`):
		p.take()
		above := p.fractionPart()
		return p.finite(t, p.graph.Product(formula.Factor{Expr: above}, formula.Factor{Expr: p.fractionPart(), Divide: true}))
	}
	return p.unexpected("Write a number, a variable or a bracket here.")
}

func (p *parser) fractionPart() formula.Expr {
	if !p.peek().is("{") {
		return p.unexpected(`Write a fraction as \frac{a}{b} or (a)/(b).`)
	}
	return p.bracketed(false)[0]
}

// numberValue reads what the scanner took for a number. Too large a one is infinite.
func numberValue(text string) float64 {
	if above, below, ok := strings.Cut(compatible(text), "⁄"); ok {
		return numberValue(above) / numberValue(below)
	}
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "|": "|", "‖": "‖"}

// bracketed = "(" sum { "," sum } ")", with any kind of bracket and commas only in a list
func (p *parser) bracketed(list bool) []formula.Expr {
	open, outer := p.take(), p.inBars
	p.inBars = open.is("|")
	parts := []formula.Expr{p.nested(open, p.sum)}
	for list && p.accept(",") {
		parts = append(parts, p.nested(open, p.sum))
	}
	p.inBars = outer
	switch closer, next := closers[open.text], p.peek(); {
	case p.accept(closer):
	case next.kind == kindEnd, next.isRelation(), next.closes():
		p.fail(open, fmt.Sprintf("this %s is never closed", open.text), fmt.Sprintf("Add the matching %s.", closer))
	case next.is(","):
		p.unexpected(`Only min, max, sum and norm take a list. A start point goes on a line that begins with "start".`)
	default:
		p.unexpected(fmt.Sprintf("Write an operator here, or close the bracket with %s.", closer))
	}
	return parts
}

// number parses a formula without variables, such as 2/3.
func (p *parser) number() float64 {
	outer := p.numbersOnly
	p.numbersOnly = true
	value, _ := p.graph.Number(p.sum())
	p.numbersOnly = outer
	return value
}
