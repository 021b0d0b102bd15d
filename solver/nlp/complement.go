package nlp

// half is one side of ⊥: a formula, or a chain of one or two relations.
type half struct {
	sides    []side
	relation string
}

// isPair reports whether the constraint ahead holds a ⊥.
func (p *parser) isPair() bool {
	rest := p.rest()
	return len(outside(rest[:itemLength(rest)], func(t token) bool { return t.is("⊥") })) > 0
}

// pair = half "⊥" half
//
// Two inequalities hold, and the product of their slacks is not positive. A lone formula
// is at least 0, unless it faces a range, whose ends then decide its sign, as in AMPL.
func (p *parser) pair(s *draft, label string) {
	a := p.half(s, label)
	at := p.peek()
	p.expect("⊥")
	b := p.half(s, label)
	if len(b.sides) == 3 || b.relation == "=" {
		a, b = b, a
	}
	zero := side{expr: p.graph.Constant(0), text: "0"}
	exclude := func(u, v side) {
		p.addRow(s, at, label, side{expr: p.graph.Times(u.expr, v.expr), text: u.factor() + "·" + v.factor()}, "<=", zero)
	}
	switch {
	case p.err != nil:
	case a.relation != "=" && len(a.sides) < 3:
		for _, h := range []*half{&a, &b} {
			if len(h.sides) == 1 {
				p.addRow(s, at, label, h.sides[0], ">=", zero)
				h.sides = []side{zero, h.sides[0]}
			}
		}
		exclude(p.difference(a.sides[1], a.sides[0]), p.difference(b.sides[1], b.sides[0]))
	case len(b.sides) > 1:
		p.fail(at, "a range or an equation complements a formula that has no relation", "Write 0 <= a ⊥ b >= 0, or l <= a <= u ⊥ b.")
	case a.relation != "=":
		exclude(p.difference(a.sides[1], a.sides[0]), b.sides[0])
		exclude(p.difference(a.sides[1], a.sides[2]), b.sides[0])
	}
}

// half = sum { relation sum }. It adds the relations' rows, and returns the sides from least to greatest.
func (p *parser) half(s *draft, label string) half {
	h := half{sides: []side{p.side()}}
	for p.peek().isRelation() {
		at, left := p.peek(), h.sides[len(h.sides)-1]
		relation := p.relation()
		if h.relation != "" && (relation != h.relation || relation == "=" || len(h.sides) == 3) {
			p.fail(at, "a side of ⊥ is a formula, an inequality, an equation or a range", "Write 0 <= a ⊥ b >= 0, or l <= a <= u ⊥ b.")
		}
		right := p.side()
		p.addRow(s, at, label, left, relation, right)
		h.sides, h.relation = append(h.sides, right), relation
	}
	if last := len(h.sides) - 1; h.relation == ">=" {
		h.sides[0], h.sides[last] = h.sides[last], h.sides[0]
	}
	return h
}

func (p *parser) difference(a, b side) side {
	if b.text == "0" {
		return a
	}
	return side{expr: p.graph.Sub(a.expr, b.expr), text: a.term() + " − " + b.factor()}
}
