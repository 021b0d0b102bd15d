package nlp

import (
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// atNormOrder reports whether the ", 1)" of norm(x, 1) comes next.
func (p *parser) atNormOrder(c *component) bool {
	return c.use == inNorm && (c.length > 0 || p.look(1).isWord("inf")) && p.peek().is(",") && p.look(2).is(")") &&
		(p.look(1).kind == kindNumber || p.look(1).isWord("inf"))
}

// normOpener counts the tokens that open a norm: ‖, "norm (", or two bars unlike those of ||x| − 1|.
func (p *parser) normOpener() int {
	t, rest := p.peek(), p.rest()
	pair := func(i int) bool { return p.look(i).is("|") && p.look(i+1).is("|") && p.look(i).to == p.look(i+1).from }
	bar := func(t token) bool { return t.is("|") }
	switch {
	case t.is("‖"):
		return 1
	case t.isWord("norm") && p.look(1).opens() && !p.isTaken(t.text):
		return 2
	case pair(0):
		i := 2 + slices.IndexFunc(rest[2:], bar)
		if next := p.look(i + 2); i > 2 && pair(i) && (next.kind == kindEnd || next.kind == kindSymbol && !next.opens() || !slices.ContainsFunc(rest[i+2:], bar)) {
			return 2
		}
	}
	return 0
}

// norm = "||" components "||" [ "_" order ] | "norm" "(" components [ "," order ] ")"
func (p *parser) norm() formula.Expr {
	first, outer, order := p.peek(), p.inBars, 2.0
	n := p.normOpener()
	p.inBars = first.kind == kindSymbol
	if p.inBars {
		p.show(p.at, p.at+n, piece{text: "‖", opens: true})
		p.at += n
	} else {
		p.showFunction("norm")
		p.take()
	}
	closer := closers[p.look(-1).text]
	parts, _ := p.components(inNorm)
	from := p.at
	if p.inBars = outer; first.kind == kindName && p.accept(",") {
		order = p.normOrder()
	}
	if p.expect(closer); first.is("|") {
		p.expect(closer)
	}
	if first.kind == kindSymbol {
		text := "‖"
		if p.accept("_") || p.peek().isWord("inf") && p.look(-1).to == p.peek().from {
			order = p.normOrder()
		}
		if math.IsInf(order, 1) {
			text += "_∞"
		} else if order != 2 {
			text += "_{" + exactText(order) + "}"
		}
		text = strings.Replace(text, "_{1}", "₁", 1)
		p.show(from, p.at, piece{text: text, closes: true})
	}
	return p.finite(first, p.graph.Norm(order, parts...))
}

// order = number | "inf" | "F", with or without braces
func (p *parser) normOrder() float64 {
	braced := p.accept("{")
	t := p.take()
	order := 0.0
	switch {
	case t.isWord("inf", "infinity"):
		order = math.Inf(1)
	case t.text == "F":
		order = 2
	case t.kind == kindNumber:
		order = numberValue(t.text)
	}
	if order < 1 || braced && !p.accept("}") {
		p.fail(t, "the order of a norm is a number from 1 up, or inf", "Write ||x||_1, ||x||_2 or ||x||_inf.")
	}
	return order
}
