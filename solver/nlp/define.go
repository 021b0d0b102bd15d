package nlp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// definition gives a name to a number or a formula. It is evaluated when first
// needed, so that definitions may come in any order.
type definition struct {
	name token
	// formula has no tokens while the name is only announced, as by "param n;".
	formula cursor
	// element is set for one of a list or a family, and open where a later "let" may replace the formula.
	element, open bool
	conditions    []restriction
	// parameters are those of a function.
	parameters []token

	busy, done bool
	expr       formula.Expr
	// written is the value in the text, which a setting may have replaced in expr.
	written float64
	// uses holds the definitions that the formula names.
	uses []*definition
	// whole is set for a number that counts, as n does in 1..n.
	whole bool
}

// count marks d, and all from which it is computed, as whole numbers.
func (d *definition) count() {
	if !d.whole {
		d.whole = true
		for _, used := range d.uses {
			used.count()
		}
	}
}

// isDefined reports whether name is that of a number, a formula, a set, or a list of such.
func (p *parser) isDefined(name string) bool {
	return p.definitions[name] != nil || p.sets[name] != nil || p.lists[name]
}

// isTaken reports whether a word that the language knows, such as sum, names something of the user's.
func (p *parser) isTaken(name string) bool {
	return p.isDefined(name) || p.variables.has(name) || p.variables.isDeclared(name)
}

// isDefinition reports whether tokens begin like "a =", "c[i] =" or "c_{i} =".
func isDefinition(tokens []token) bool {
	n := 1
	if len(tokens) > 2 && tokens[1].is("_") {
		n++
	}
	if len(tokens) > n && (tokens[n].is("[", "{") || n == 2) {
		n += bracketLength(tokens[n:])
	}
	return len(tokens) > n && tokens[0].isName() && tokens[n].is("=")
}

// defines reports whether tokens begin like the definition of a name or of a function.
func defines(tokens []token) bool { return isDefinition(tokens) || isFunction(tokens) }

// definitionList = definition { ( "," | ";" | "and" ) definition }
func (p *parser) definitionList() {
	for p.more() {
		if !defines(p.rest()) && p.prefixLength() == 0 {
			p.fail(p.peek(), "this is not a definition", `Write a name, = and a value, as in a = 3. Constraints go after "subject to".`)
		}
		p.definition()
		if p.atDecimalComma() || !p.accept(",", ";") {
			p.finish("Write one value, or a list in brackets such as [1, 2, 3].")
		}
	}
}

// definition = reference "=" { name "=" } ( sum | list | set ), with or without a quantifier, | function
//
// One that needs the value of a subscript waits until all single names are known.
func (p *parser) definition() {
	from, name := p.at, p.peek()
	stem, _ := cutSubscript(name.text)
	read := func() { p.quantified(false, p.assignment) }
	switch {
	case isFunction(p.rest()) && !p.isFamily():
		p.function()
	case p.isFamily() || !p.look(1).is("=") || p.shapes[stem] != nil && strings.Contains(name.text, "_") ||
		p.announced[strings.TrimRight(name.text, digits)].indexed:
		p.postpone(read)
	default:
		read()
	}
	if p.err == nil && !p.variables.isAnnounced(name.text) {
		p.stated = append(p.stated, p.tokens[from:p.at])
	}
}

// postpone passes over what comes next, and parses it once the other definitions are in.
func (p *parser) postpone(parse func()) {
	saved := p.cursor
	p.postponed = append(p.postponed, func() {
		p.cursor = saved
		parse()
	})
	p.idle++
	parse()
	p.idle--
}

func (p *parser) assignment() {
	targets := []reference{p.target()}
	for p.expect("="); isDefinition(p.rest()); p.expect("=") {
		targets = append(targets, p.target())
	}
	value := p.skipFormula()
	p.finish("A definition has one =. Constraints go after \"subject to\".")
	for _, r := range targets {
		switch {
		case p.idle > 0 || p.err != nil:
		case p.family != nil && r.n == 0:
			p.fail(r.token, clip(r.text)+" needs a subscript", "Write a family as: c_i = i^2 for i = 1..n")
		case p.variables.isAnnounced(r.stem):
			p.variables.initial = append(p.variables.initial, initialValue{r, value})
		case r.n == 0:
			p.defineValue(r, value)
		case p.family == nil: // such as x[n] = 0, beside which the other elements may be variables
			p.define(r, value)
		default:
			p.defineElement(r, value)
		}
	}
}

// target reads the name that is being defined.
func (p *parser) target() reference {
	if !p.peek().isName() {
		p.unexpected("Write a name here.")
	}
	r := p.reference()
	if word := (token{kind: kindName, text: r.stem}); functionName(r.stem) != "" || word.isWord("and", "in", "inf", "complements") {
		p.fail(r.token, r.stem+" cannot be defined, since it is a word of the language", "Choose another name.")
	}
	return r
}

// skipFormula passes over a formula, a list or a set, and returns a cursor that reads it.
func (p *parser) skipFormula() cursor {
	c := p.cursor
	for depth := 0; p.more(); p.take() {
		t := p.peek()
		if depth == 0 && (t.is(",", ";") || t.isRelation() || isAttribute(t) && p.at > c.at && endsOperand(p.tokens, p.at-1)) {
			break
		}
		depth += t.nesting()
	}
	if p.at == c.at {
		p.unexpected("Write a number or a formula here.")
		return c
	}
	c.limit(p.at)
	c.repeats, c.family = 0, nil
	return c
}

// defineValue defines a plain name as a number or a formula, a list, or a set.
func (p *parser) defineValue(r reference, value cursor) {
	tokens := value.tokens[value.at:]
	rows := listItems(value)
	ranged := len(outside(tokens, token.isRangeSign)) > 0 || tokens[0].opens() && len(outside(tokens[1:], token.isRangeSign)) > 0 && aggregateName(tokens) == ""
	if !ranged && rows == nil {
		p.define(r, value)
		return
	}
	if p.isDefined(r.text) && !p.announced[r.text].indexed {
		p.definedTwice(r.token)
	}
	if p.sets[r.text] = (&namedSet{formula: value}); isSpaced(tokens) { // where [1 -2] must not look like a difference
		var lines []string
		for _, row := range rows {
			lines = append(lines, p.textOf(tokens[row[0].at-value.at:len(row[len(row)-1].tokens)-value.at]))
		}
		p.show(value.at, len(value.tokens), piece{text: "[" + strings.Join(lines, "; ") + "]"})
	}
	for i, row := range rows {
		for j, item := range row {
			element := reference{r.token, r.text, subscript{2, [2]int{i + 1, j + 1}}}
			switch {
			case ranged:
				return
			case len(row) != len(rows[0]):
				p.fail(item.peekFirst(), fmt.Sprintf("this row has %s, but the first has %d", count(len(row), "number"), len(rows[0])), "Give every row the same length.")
			case len(rows) == 1 || len(row) == 1:
				element.subscript = subscript{1, [2]int{i + j + 1}}
			}
			element.text = p.elementName(r.text, element.subscript)
			p.defineElement(element, item)
		}
	}
}

func (p *parser) define(r reference, value cursor) *definition {
	d := p.definitions[r.text]
	switch {
	case d != nil && d.open:
	case d != nil, r.n == 0 && p.isDefined(r.text), p.variables.isAnnounced(r.text):
		p.definedTwice(r.token)
		return &definition{}
	case r.n > 0 && p.announced[r.stem].done:
		p.checkElement(r)
		return &definition{}
	default:
		d = &definition{name: r.token, element: r.n > 0}
		p.definitions[r.text], p.defined = d, append(p.defined, d)
	}
	d.formula = value
	return d
}

// defineElement defines one of a list or a family, which has no elements but those defined.
func (p *parser) defineElement(r reference, value cursor) {
	p.define(r, value)
	p.state(r.stem, r.subscript)
	p.lists[r.stem] = true
}

func (p *parser) definedTwice(name token) {
	p.reconsider(whereConstrains)
	p.fail(name, clip(name.text)+" is defined twice", "Keep one of the two.")
}

// value returns what a defined name stands for at a place where it is used.
func (p *parser) value(d *definition, at token) formula.Expr {
	if p.idle > 0 {
		return p.graph.Constant(1)
	}
	e := p.evaluate(d, at)
	if p.user != nil && !slices.Contains(p.user.uses[max(0, len(p.user.uses)-8):], d) {
		p.user.uses = append(p.user.uses, d)
	}
	if p.counting {
		d.count()
	}
	if _, constant := p.graph.Number(e); p.numbersOnly && !constant {
		p.reconsider(whereConstrains)
		return p.fail(at, clip(at.text)+" depends on variables, where a number is needed", "Write a number, or a formula in constants.")
	}
	return e
}

func (p *parser) evaluate(d *definition, at token) formula.Expr {
	name := clip(d.name.text)
	switch {
	case d.done:
		return d.expr
	case d.busy:
		p.reconsider(whereConstrains)
		return p.fail(at, name+" is defined by itself", `Break the circle. An equation among variables goes after "subject to".`)
	case d.formula.tokens == nil:
		return p.fail(d.name, name+" has no value", `Give it one, as in "param n := 3;". `+viaNL)
	}
	saved := p.cursor
	p.cursor, d.busy = d.formula, true
	p.user = d
	d.expr = p.nested(at, p.sum)
	p.finish("Write an operator here, or put # before a remark.")
	d.written, _ = p.graph.Number(d.expr)
	if value, ok := p.settings[d.name.text]; ok {
		d.expr = p.graph.Constant(value)
	}
	d.busy, d.done = false, true
	p.checkRestrictions(d)
	p.cursor = saved
	return d.expr
}
