package nlp

// objective = [ "_" subscript ] [ ":" ] [ "the function" ] [ label | name "=" | head ] sum
func (p *parser) objective(s *draft) {
	if p.accept("_") {
		p.keywordSubscript()
	}
	p.accept(":", ".")
	for p.peek().isWord("the", "objective", "function") && (p.look(1).kind == kindName || p.look(1).is(":")) {
		p.take()
		p.accept(":")
	}
	p.label()
	if p.peek().kind == kindName && p.look(1).is("=") {
		s.objectiveName = p.take()
		p.take()
	} else {
		p.head()
	}
	if !p.more() {
		p.fail(p.peek(), "the objective has no formula", "Write it after the keyword, as in: minimize x^2 + y^2")
	}
	s.objective = p.side()
	if p.peek().isRelation() {
		p.fail(p.peek(), "the objective cannot hold a relation", `Put each constraint on a line of its own, after "subject to".`)
	}
	if p.peek().is(";") || p.peek().is(",") && !p.atDecimalComma() {
		p.take()
		p.constraints(s)
	}
	p.finish("Write an operator here, or put # before a remark.")
}

// keywordSubscript skips the variables under the keyword, as in min_x or min_{x ∈ ℝ²}. It
// objects to a constraint there, which would be lost.
func (p *parser) keywordSubscript() {
	from := p.at + 1
	for depth := p.take().nesting(); depth > 0 && p.more(); {
		t := p.take()
		depth += t.nesting()
		if (t.is("∈") || t.isWord("in")) && p.acceptReals(p.tokens[from:p.at-1]...) {
			from = p.at
			continue
		}
		if t.isRelation() || t.isWord("in") {
			p.fail(t, "a constraint cannot stand under the keyword", `Put it after "subject to", as in: min x^2 subject to x >= 1`)
		}
	}
}

// acceptReals takes R, ℝ² or \mathbb{R}^n, the sets that constrain nothing. R₊ and R^+ are not it.
// The dimension is the length of the members, unless they are numbers that share it, as in x, y ∈ ℝ².
func (p *parser) acceptReals(members ...token) bool {
	n := 1
	switch {
	case p.peek().is(`\mathbb`) && p.look(1).is("{") && p.look(2).text == "R" && p.look(3).is("}"):
		n = 4
	case p.peek().is(`\mathbb`) && p.look(1).text == "R":
		n = 2
	case p.peek().text != "R":
		return false
	}
	length := token{}
	dimension := func(i int) bool { return p.look(i).kind == kindNumber || p.look(i).kind == kindName }
	if p.look(n).is("^") && p.look(n+1).is("{") && dimension(n+2) && p.look(n+3).is("}") {
		n, length = n+4, p.look(n+2)
	} else if p.look(n).is("^") && dimension(n+1) {
		n, length = n+2, p.look(n+1)
	}
	if after := p.look(n); after.kind != kindEnd && !after.closes() && !after.is(",", ";") {
		return false
	}
	if d := p.definitions[length.text]; d != nil || length.isInteger() {
		dimension := numberValue(length.text)
		if d != nil {
			dimension, _ = p.graph.Number(p.value(d, length))
			d.count()
		}
		for _, member := range members {
			p.lengths[member.text] = int(min(dimension, maxTerms))
			p.wanted[member.text] = p.wanted[member.text] || len(members) == 1 && member.isName() && dimension > 1
		}
	}
	p.at += n
	return true
}
