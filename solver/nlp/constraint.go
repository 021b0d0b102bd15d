package nlp

import (
	"fmt"
	"strings"
)

// label = words ":"
func (p *parser) label() string {
	n := 0
	for t := p.look(n); t.kind == kindName || t.kind == kindNumber || t.is("-", "_", ".", "(", ")", "[", "]", "'", "’", "/"); t = p.look(n) {
		n++
	}
	if n == 0 || !p.look(n).is(":") {
		return ""
	}
	label := p.written(p.peek(), p.look(n-1))
	if p.at += n + 1; p.family != nil { // the rows get their own subscripts
		label, _, _ = strings.Cut(label, "[")
		if stem, index := cutSubscript(label); strings.Contains(label, "_") && p.bound.find(index) != nil {
			label = stem
		}
	}
	return label
}

// head = name "(" name { "," name } ")" "=", as in g1(x) =. It returns the name.
func (p *parser) head() string {
	name, n := p.peek(), signatureLength(p.rest())
	if n == 0 || !p.look(n).is("=", ":") || p.shapes[name.text] != nil || p.bound.find(p.look(2).text) != nil {
		return ""
	}
	if d := p.definitions[name.text]; p.isTaken(name.text) && (d == nil || d.parameters == nil || !p.restates(d, n+1)) {
		return ""
	}
	p.at += n + 1
	return clip(name.text)
}

// constraints = quantified { ";" quantified }, whose body is constraint { ( "," | "and" ) constraint }
func (p *parser) constraints(s *draft) {
	separated := func(parse func()) {
		for {
			for p.accept(";", ",") {
			}
			if !p.more() {
				return
			}
			if parse(); p.atDecimalComma() || !p.peek().is(",", ";") {
				p.finish("Write an operator here, or put # before a remark.")
			}
		}
	}
	separated(func() {
		p.quantified(true, func() { separated(func() { p.constraint(s) }) })
	})
}

// constraint = [ label | head ] ( relations | pair )
func (p *parser) constraint(s *draft) {
	label := p.label()
	if name := p.head(); label == "" {
		label = name
	}
	if label == "" && p.family != nil {
		label = p.family.label
	}
	for b := p.bound; b != nil; b = b.outer {
		b.used = false
	}
	from, rows, parse, isPair := p.at, len(s.rows), p.relations, p.isPair()
	if isPair {
		parse = p.pair
	}
	c := p.eachComponent(inRelation, func() { parse(s, label) })
	_, _, indexed := p.tupleInUse()
	switch {
	case p.err != nil, p.idle > 0, p.family != nil && p.family.again:
	case indexed:
		s.written = append(s.written, writtenRow{label, p.display(p.tokens[from:p.at]) + " for " + p.family.indexing, -1})
	case isPair, c.length > 0 && len(s.rows) > rows:
		s.written = append(s.written, writtenRow{label, p.display(p.tokens[from:p.at]), -1})
	default:
		s.writeRows(rows)
	}
}

// relations = sum { "," sum } ( relation sum { relation sum } | "in" interval )
func (p *parser) relations(s *draft, label string) {
	first := p.peek()
	if p.look(1).kind == kindName {
		p.checkDeclaration(first)
	}
	from := p.at
	left := []side{p.side()}
	for !p.atDecimalComma() && p.accept(",") {
		left = append(left, p.side())
	}
	switch {
	case p.peek().is("∈"), p.peek().isWord("in"):
		p.interval(s, label, left, p.tokens[from:p.at])
	case p.peek().isRelation():
		p.chain(s, label, left)
	case p.more() && !p.peek().is(";"):
		p.unexpected("Write an operator here, or one of <=, >= and =.")
	default:
		p.fail(first, "this constraint has no <=, >= or =",
			"Compare it with something, as in x + y <= 4. To continue a formula, end the line above with an operator.")
	}
}

// checkDeclaration objects to the words with which other languages give a variable's kind.
func (p *parser) checkDeclaration(word token) {
	switch {
	case word.isWord("int", "integer", "integers", "bin", "binary"):
		p.fail(word, "variables cannot be restricted to integers", "Remove this: the method is for continuous variables, also in a .nl file from AMPL or Pyomo.")
	case word.isWord("var", "variable", "variables", "free", "real", "unrestricted"):
		p.fail(word, "this declaration cannot be read", "Write var x >= 0; on a line of its own, or remove it: a variable is real, and free unless bounded.")
	case word.isWord("let", "param", "const"):
		p.fail(word, "this is not a definition", "Write let a = 3 on a line of its own. A constraint needs no word before it.")
	}
}

// chain reads the relations after the first side, as in 0 <= x <= 1.
func (p *parser) chain(s *draft, label string, left []side) {
	_, fromNumber := p.graph.Number(left[0].expr)
	direction, links := "", 0
	for ; p.peek().isRelation(); links++ {
		at := p.peek()
		if links > 0 && p.spaced.kind != kindEnd && !fromNumber {
			p.fail(p.spaced, "this could be a factor or the start of another constraint", "Put * before a factor, or a comma between constraints.")
		}
		relation := p.relation()
		p.spaced = token{}
		if links > 0 && relation != direction {
			p.fail(at, "the relations of a chain must all be the same",
				`Write a <= x <= b, or two constraints. A label takes a colon, as in "g1: x + y <= 4".`)
		}
		right := p.side()
		for _, each := range left {
			p.addRow(s, at, label, each, relation, right)
		}
		left, direction = []side{right}, relation
	}
	if links == 1 && fromNumber && left[0].bare && direction != "=" && p.peek().is(",") &&
		p.look(1).kind == kindName && (p.look(2).is(",", direction, direction[:1]) || p.look(2).kind == kindEnd) {
		p.fail(p.peek(), "it is not clear whether the bounds apply to all of these variables",
			"Write x, y >= 0 and x, y <= 1 on two lines, or separate two constraints with a semicolon.")
	}
}

// relation returns "<=", ">=" or "=".
func (p *parser) relation() string {
	if p.peek().is("!=", "∈") {
		p.unexpected("Write <=, >= or = here.")
	}
	t := p.take()
	if !t.is("<", ">") {
		return t.text
	}
	if !p.accept("=") {
		p.note(fmt.Sprintf("A strict %[1]s is read as %[1]s=, since an optimum may lie on the boundary.", t.text))
	}
	return t.text + "="
}

// interval = "in" ( reals | "[" sum "," sum "]" )
func (p *parser) interval(s *draft, label string, members []side, names []token) {
	at := p.take()
	if p.peek().is("{") || p.peek().text == "Z" || p.peek().text == "N" || p.peek().is(`\mathbb`) && p.look(2).text == "Z" {
		p.checkDeclaration(token{kind: kindName, text: "integer", extent: extent{from: p.peek().from}})
	}
	if p.acceptReals(names...) {
		return
	}
	expect := func(symbol string) {
		if !p.accept(symbol) {
			p.unexpected("Write a closed interval, as in x in [0, 1]. Variables are real, and free unless bounded.")
		}
	}
	expect("[")
	low := p.side()
	expect(",")
	high := p.side()
	expect("]")
	for _, each := range members {
		p.addRow(s, at, label, low, "<=", each)
		p.addRow(s, at, label, each, "<=", high)
	}
}
