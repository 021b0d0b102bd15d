package nlp

import "github.com/penaltylab/penaltylab/solver/internal/formula"

// reserveConditionals marks the words and the comparisons of each if … then … else,
// and turns "complements" into ⊥. Elsewhere those words are free to name variables.
func reserveConditionals(tokens []token) {
	var tests []int // the places of the ifs that await a then
	compared, branches := false, 0
	for i, t := range tokens {
		switch {
		case t.isWord("if") && beginsOperand(tokens, i+1):
			tests, compared = append(tests, i), false
		case t.text == "complements" && i > 0 && endsOperand(tokens, i-1) && beginsOperand(tokens, i+1):
			tokens[i].kind, tokens[i].text = kindSymbol, "⊥"
		case t.is(";"):
			tests, branches = nil, 0
		case t.isRelation():
			compared = true
		case t.isWord("then") && len(tests) > 0 && compared && endsOperand(tokens, i-1) && beginsOperand(tokens, i+1):
			from := tests[len(tests)-1]
			tests, branches = tests[:len(tests)-1], branches+1
			for j := from; j <= i; j++ {
				if each := tokens[j]; j == from || j == i || each.isRelation() || each.isWord("and", "or", "not") {
					tokens[j].reserved = true
				}
			}
		case t.isWord("else") && branches > 0 && endsOperand(tokens, i-1) && beginsOperand(tokens, i+1):
			tokens[i].reserved, branches = true, branches-1
		}
	}
}

// beginsOperand reports whether a formula may begin at tokens[i], or on the next line.
// A minus sign must cling to its operand: "if - x" is a difference.
func beginsOperand(tokens []token, i int) bool {
	for i < len(tokens) && tokens[i].kind == kindNewline {
		i++
	}
	if i == len(tokens) {
		return false
	}
	if t := tokens[i]; t.is("-", "+") {
		return !tokens[i-1].isWord("if") || tokens[i-1].to < t.from && i+1 < len(tokens) && t.to == tokens[i+1].from
	}
	return tokens[i].kind != kindSymbol || tokens[i].opens() || tokens[i].is("|", "‖", "∑", "∏", `\frac`)
}

// endsOperand reports whether a formula may end at tokens[i], or on the line above.
func endsOperand(tokens []token, i int) bool {
	for i > 0 && tokens[i].kind == kindNewline {
		i--
	}
	return tokens[i].kind != kindSymbol || tokens[i].closes() || tokens[i].is("|", "‖")
}

// acceptReserved takes the next token if it is that word of a conditional.
func (p *parser) acceptReserved(word string) bool {
	t := p.peek()
	ok := (t.reserved || p.inIndexing) && (t.isWord(word) || t.and && word == "and" && !isBinder(p.rest()[1:]))
	if ok {
		p.reserve()
	}
	return ok
}

// conditional = "if" condition "then" sum [ "else" sum ]
func (p *parser) conditional() formula.Expr {
	condition := p.condition()
	if !p.acceptReserved("then") {
		return p.unexpected("Write: if x > 0 then x^2 else 0")
	}
	holds, known := p.graph.Number(condition)
	a, b := p.unless(known && holds == 0, p.sum), p.graph.Constant(0)
	if p.acceptReserved("else") {
		b = p.unless(known && holds == 1, p.sum)
	}
	return p.graph.If(condition, a, b)
}

// unless parses a formula, or if it is ruled out, passes over it and returns 0.
func (p *parser) unless(ruledOut bool, parse func() formula.Expr) formula.Expr {
	if !ruledOut {
		return parse()
	}
	p.idle++
	parse()
	p.idle--
	return p.graph.Constant(0)
}

// condition = conjunction { "or" conjunction }
func (p *parser) condition() formula.Expr {
	e := p.conjunction()
	for p.acceptReserved("or") {
		e = p.graph.Or(e, p.unless(e == p.graph.Constant(1), p.conjunction))
	}
	return e
}

// conjunction = test { "and" test }
func (p *parser) conjunction() formula.Expr {
	e := p.test()
	for p.acceptReserved("and") {
		e = p.graph.And(e, p.unless(e == p.graph.Constant(0), p.test))
	}
	return e
}

// test = "not" test | "(" condition ")" | sum comparison sum { comparison sum }
func (p *parser) test() formula.Expr {
	first := p.peek()
	if p.acceptReserved("not") {
		return p.graph.Not(p.nested(first, p.test))
	}
	if p.atBracketedCondition() {
		p.take()
		e := p.nested(first, p.condition)
		if !p.accept(closers[first.text]) {
			return p.unexpected("Close the bracket with " + closers[first.text] + ".")
		}
		return e
	}
	e, left := p.graph.Constant(1), p.sum()
	if !p.peek().isComparison() {
		return p.unexpected("A condition compares two formulas, as in x > 0.")
	}
	for p.peek().isComparison() {
		comparison, right := p.reserve().text, p.sum()
		e, left = p.graph.And(e, p.compare(left, comparison, right)), right
	}
	return e
}

// atBracketedCondition tells "(x > 0) and …" from "(x + 1) > 0".
func (p *parser) atBracketedCondition() bool {
	if !p.peek().opens() {
		return false
	}
	after := p.look(p.bracketLength(0))
	return after.kind == kindEnd || after.closes() || after.isAnd() || after.isWord("or", "then")
}

func (p *parser) compare(a formula.Expr, comparison string, b formula.Expr) formula.Expr {
	switch comparison {
	case ">":
		return p.graph.Test(a, formula.Above, b)
	case "<":
		return p.graph.Test(b, formula.Above, a)
	case ">=":
		return p.graph.Test(a, formula.AtLeast, b)
	case "<=":
		return p.graph.Test(b, formula.AtLeast, a)
	case "!=":
		return p.graph.Not(p.graph.Test(a, formula.Equal, b))
	}
	return p.graph.Test(a, formula.Equal, b)
}
