package nlp

import (
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// aggregateName returns "sum", "prod", "min" or "max" if tokens begin with one over an index or a vector.
func aggregateName(tokens []token) string {
	t := tokens[0]
	switch {
	case t.text == "∑":
		return "sum"
	case t.text == "∏":
		return "prod"
	case len(tokens) < 3 || !t.isWord("sum", "prod", "product", "min", "max"):
	case t.isWord("min", "max"):
		if tokens[1].is("_") || tokens[1].opens() && (isBinder(tokens[2:]) || generator(tokens[1:]) > 0) {
			return strings.ToLower(t.text)
		}
	case tokens[1].is("_") || tokens[1].opens():
		return strings.TrimSuffix(strings.ToLower(t.text), "uct")
	}
	return ""
}

// generator returns the place of the "for" in "(x[i] for i in V)", or of the comma
// in "(x[i], i = 1..n)", or 0.
func generator(tokens []token) int {
	depth := 0
	for i, t := range tokens {
		if depth += t.nesting(); depth == 0 {
			break
		}
		if depth == 1 && (t.isWord("for") || t.is(",")) && isBinder(tokens[i+1:]) {
			return i
		}
	}
	return 0
}

// headLength counts the tokens of "sum {i in V}" or "∑_{i=1}^n", after which the term is due.
// It is 0 where the brackets hold the term too.
func headLength(tokens []token) int {
	item := func(i int) int { // the end of the bracket or the single token at i
		if i < len(tokens) && tokens[i].opens() {
			return i + bracketLength(tokens[i:])
		}
		return min(i+1, len(tokens))
	}
	switch {
	case len(tokens) < 3:
	case tokens[1].is("_"):
		if n := item(2); n < len(tokens) && tokens[n].is("^") {
			return item(n + 1)
		}
		return item(2)
	case tokens[1].opens() && len(binderNames(tokens[2:])) > 0, tokens[1].opens() && isChain(tokens[2:]),
		tokens[1].is("{") && slices.ContainsFunc(tokens[:item(1)], token.isRangeSign):
		return item(1)
	}
	return 0
}

// aggregate = ( "sum" | "prod" | "min" | "max" ) ( head product | "(" terms ")" )
func (p *parser) aggregate() formula.Expr {
	name, first, outer := aggregateName(p.rest()), p.peek(), p.cursor
	var parts []formula.Expr
	varying := 0
	collect := func(parse func() formula.Expr) func() {
		return func() {
			if e := parse(); p.idle == 0 {
				parts = append(parts, e)
			}
			if name == "prod" && p.idle == 0 {
				p.countFactor(first, parts[len(parts)-1], &varying)
			}
		}
	}
	p.component = nil
	switch rest := p.rest(); {
	case headLength(rest) > 0:
		t, closer := p.aggregateHead(name)
		if closer == "" {
			p.repeat(t, collect(p.product))
			break
		}
		p.repeat(t, collect(p.sum))
		p.expect(closer)
	case !p.look(1).opens():
		return p.fail(first, "this "+name+" has no range", `Write sum_{i=1}^n x_i, sum {i in 1..n} x[i], or sum(x).`)
	case generator(rest[1:]) > 0:
		p.showFunction(name)
		from := p.at + 1
		p.at += generator(p.rest())
		p.reserve()
		t := p.indexing(nil)
		end := p.at
		p.at, p.inBars = from, false
		if p.repeat(t, collect(p.sum)); !p.peek().isWord("for") && !p.peek().is(",") {
			p.unexpected("Write an operator here.")
		}
		p.at = end
		p.expect(closers[rest[1].text])
	default:
		p.showFunction(name)
		parts = p.vectorParts(first, inSum)
	}
	p.component, p.inBars = outer.component, outer.inBars
	return p.finite(first, p.combine(first, name, parts))
}

// head = "_" ( "{" indexing "}" | name ) [ "^" operand ] | "{" indexing "}" | "(" indexing ","
//
// After the last of these the term is inside the bracket, whose closer is returned.
func (p *parser) aggregateHead(name string) (t tuples, closer string) {
	from, end := p.at, p.at+headLength(p.rest())
	p.take()
	p.accept("_")
	open, inside := p.peek(), p.tokens[p.at:end]
	n := 1
	if open.opens() {
		n, closer = bracketLength(inside), closers[open.text]
		p.take()
	}
	var last *int
	if n < len(inside) {
		p.within(end-len(inside)+n+1, end, func() {
			last = new(int)
			*last = p.whole()
		})
	}
	below := p.at
	if closer == "" {
		p.within(below, below+1, func() { t = p.indexing(last) })
		p.at++
	} else if t = p.indexing(last); last == nil && p.peek().is(",") {
		p.showHead(name, from, p.at+1, p.tokens[below:p.at], nil, true)
		p.take()
		return t, closer
	}
	indexing := p.tokens[below:min(p.at, end)]
	if closer != "" {
		p.expect(closer)
	}
	p.showHead(name, from, end, indexing, inside[min(n+1, len(inside)):], false)
	if p.at = end; last != nil && !p.look(-1).closes() && p.peek().is("+", "-") && p.look(-1).to == p.peek().from {
		p.fail(p.peek(), "it is not clear whether this is part of the upper end", "Use braces: ^{n-1}.")
	}
	return t, ""
}

func (p *parser) combine(at token, name string, parts []formula.Expr) formula.Expr {
	switch {
	case name == "sum":
		return p.graph.Sum(parts...)
	case name == "prod":
		factors := make([]formula.Factor, len(parts))
		for i, part := range parts {
			factors[i].Expr = part
		}
		return p.multiply(at, factors)
	case len(parts) == 0 && p.idle == 0:
		p.failLater(at, "this "+name+" is over an empty range", "Correct the range.")
		fallthrough
	case len(parts) == 0:
		return p.graph.Constant(1)
	case name == "min":
		return p.graph.Min(parts...)
	}
	return p.graph.Max(parts...)
}

// vectorParts reads "(" components ")" after sum or prod.
func (p *parser) vectorParts(name token, use vectorUse) []formula.Expr {
	open := p.take()
	p.inBars = false
	parts, c := p.components(use)
	p.expect(closers[open.text])
	switch {
	case len(parts) > 1 && !slices.ContainsFunc(c.unknown, p.statement.subscripts), c.length > 0, p.idle > 0:
	case len(parts) == 1 && len(c.unknown) > 0 && !strings.Contains(c.unknown[0].text, "_"):
		p.askLength(c.unknown[0])
	default:
		p.failLater(name, "this "+name.text+" has no range and no vector", `Write sum_{i=1}^n x_i, sum {i in 1..n} x[i], or sum(x).`)
	}
	return parts
}

// components = "(" components ")" | sum { "," sum }, where a sum may be in whole vectors
//
// It returns the numbers, and what was met in the last sum.
func (p *parser) components(use vectorUse) (parts []formula.Expr, c *component) {
	if open := p.peek(); isTuple(p.rest()) && p.deeper(open) {
		outer := p.inBars
		p.take()
		p.inBars = false
		parts, c = p.components(use)
		p.inBars, p.depth = outer, p.depth-1
		p.expect(closers[open.text])
		return parts, c
	}
	var unknown []token
	for more := true; more; more = !p.atNormOrder(c) && p.accept(",", ";") {
		c = p.eachComponent(use, func() { parts = append(parts, p.nested(p.peek(), p.sum)) })
		unknown = append(unknown, c.unknown...)
		if use == inNorm && !p.inBars && len(parts) == 1 && len(unknown) > 0 && p.peek().is(",") && (p.look(1).text == "1" || p.look(1).text == "2") && p.look(2).is(")") {
			p.askLength(unknown[0]) // the 2 of norm(x, 2) could be an order or a component
		}
	}
	c.unknown = unknown
	return parts, c
}
