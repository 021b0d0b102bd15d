package nlp

import (
	"fmt"
	"slices"
	"strings"
)

// This file reads the declarations of AMPL: var, param and set.

// viaNL ends the message about a part of AMPL that is not read.
const viaNL = "Or have AMPL (write gNAME;) or Pyomo write the model as a .nl file, and open that."

// announcement says that a var or param statement has named something.
type announcement struct {
	single, indexed bool
	// done is set once the elements of an indexed name are known.
	done bool
}

// restriction is the "> 0" or the "integer" of a param.
type restriction struct {
	word  token
	bound cursor
}

// attributes are what follows the name in a var or param statement.
type attributes struct {
	// value follows := or default, and formula follows =.
	value, formula cursor
	restrictions   []restriction
}

func isAttribute(t token) bool {
	return !t.reserved && t.isWord("default", "integer", "binary", "symbolic", "logical", "in")
}

// attributes = { [ "," ] ( ( ":=" | "default" | "=" | relation ) sum | "integer" | "binary" ) }
func (p *parser) attributes() (a attributes) {
	for {
		if p.peek().is(",") && (p.look(1).isRelation() || isAttribute(p.look(1))) {
			p.take()
		}
		t := p.peek()
		if !t.isComparison() && !isAttribute(t) && !t.isIn() {
			return a
		}
		switch p.take(); {
		case t.isWord("integer", "binary"):
			a.restrictions = append(a.restrictions, restriction{word: t})
		case t.isWord("symbolic", "logical"), t.isIn():
			p.fail(t, fmt.Sprintf("%q is not read in a declaration", t.text), "Values are real numbers, with bounds such as >= 0. "+viaNL)
		case p.source[t.from:t.to] == "=":
			a.formula = p.skipFormula()
		case t.is("="), t.isWord("default"):
			a.value = p.skipFormula()
		default:
			a.restrictions = append(a.restrictions, restriction{t, p.skipFormula()})
		}
	}
}

// declaration = ( "var" | "param" ) item { "," item }
// item        = name [ "{" indexing "}" ] attributes
func (p *parser) declaration(keyword token) {
	for more := true; more; more = !p.atDecimalComma() && p.accept(",") {
		from, name := p.at, p.peek()
		if p.look(1).is("[", "_") && !isBinder(p.rest()[2:]) && !p.look(3).isRangeSign() && keyword.isWord("param") {
			p.definition() // param c[i] = …, as on a blackboard
			continue
		}
		if name.isName() && p.look(1).opens() {
			p.announce(p.take(), announcement{indexed: true})
			p.postpone(func() { p.declareFamily(keyword, name) })
		} else {
			r := p.target()
			p.announce(name, announcement{single: p.source[name.to-1] != ']'})
			p.declare(keyword, r, p.attributes())
		}
		if keyword.isWord("param") || p.isDefined(name.text) {
			p.stated = append(p.stated, p.tokens[from:p.at])
		}
	}
	if !keyword.isWord("var") && p.peek().is(":") {
		p.fail(p.peek(), "a table of data cannot be read", "Write a list, as in c = [1, 2, 3]. "+viaNL)
	}
	p.finish("Write the declaration as: var x {i in 1..n} >= 0, := 1;  or: param a := 3;")
}

func (p *parser) announce(name token, a announcement) {
	if p.announced[name.text] != (announcement{}) {
		p.fail(name, clip(name.text)+" is declared twice", "Keep one of the two.")
	}
	p.announced[name.text] = a
}

func (p *parser) declareFamily(keyword, name token) {
	open := p.take()
	from := p.at
	t := p.indexing(nil)
	f := &family{indexing: p.display(p.tokens[from:p.at])}
	p.expect(closers[open.text])
	if len(t.pattern.all()) > 2 {
		p.fail(open, "a name takes two subscripts at most", "Number the pairs, or use several names. "+viaNL)
	}
	a := p.attributes()
	if p.idle > 0 {
		p.variables.announced[name.text] = keyword.isWord("var") && a.formula.tokens == nil
		p.lists[name.text] = !p.variables.announced[name.text]
		return
	}
	p.shapes[name.text] = &shape{stated: true}
	var listed []cursor
	if a.value.tokens != nil {
		if listed = slices.Concat(listItems(a.value)...); len(listed) > 0 && len(listed) != len(t.list) {
			p.fail(a.value.peekFirst(), fmt.Sprintf("this list has %s, but %s has %d", count(len(listed), "number"), clip(name.text), len(t.list)), "Give one for each.")
		}
	}
	for k, tuple := range t.list {
		if p.err != nil {
			return
		}
		r := reference{token: name, stem: name.text}
		for _, b := range tuple.all() {
			r.at[r.n] = b.value
			r.n++
		}
		r.text = p.elementName(r.stem, r.subscript)
		each := attributes{a.value, a.formula, slices.Clone(a.restrictions)}
		if len(listed) > 0 {
			each.value = listed[k]
		}
		each.value.bound, each.formula.bound = tuple, tuple
		for i := range each.restrictions {
			each.restrictions[i].bound.bound, each.restrictions[i].bound.family = tuple, f
		}
		p.declare(keyword, r, each)
	}
	p.announced[name.text] = announcement{indexed: true, done: true}
}

// declare makes one variable, constant or named formula.
func (p *parser) declare(keyword token, r reference, a attributes) {
	if p.err != nil {
		return
	}
	if r.n > 0 {
		p.state(r.stem, r.subscript)
	}
	if !keyword.isWord("var") || a.formula.tokens != nil {
		if a.value.tokens == nil {
			a.value = a.formula
		}
		if r.n == 0 && a.value.tokens != nil && listItems(a.value) != nil {
			p.defineValue(r, a.value)
			return
		}
		d := p.define(r, a.value)
		d.open, d.conditions = !keyword.isWord("var"), a.restrictions
		return
	}
	if p.isDefined(r.text) {
		p.definedTwice(r.token)
	}
	p.variables.announced[r.text] = true
	p.declareVariable(r)
	if a.value.tokens != nil {
		p.variables.initial = append(p.variables.initial, initialValue{r, a.value})
	}
	for _, each := range a.restrictions {
		p.checkDeclaration(each.word)
		p.bounds = append(p.bounds, bound{r, each})
	}
}

// bound is the ">= 0" of one variable.
type bound struct {
	variable reference
	restriction
}

// addBounds turns the bounds in the var statements into constraints.
func (p *parser) addBounds(s *draft) {
	shown := map[int32]bool{}
	for _, b := range p.bounds {
		if p.err != nil {
			return
		}
		p.cursor = b.bound
		p.family = nil
		p.at--
		relation := p.relation()
		if p.peek().isWord("inf", "infinity") && relation == "<=" || p.peek().is("-") && p.look(1).isWord("inf", "infinity") && relation == ">=" {
			continue
		}
		limit := p.side()
		p.finish("Write a bound as >= 0.")
		text, f := b.variable.text, b.bound.family
		if f != nil {
			var indices []string
			for _, index := range p.bound.all() {
				indices = append(indices, index.name)
			}
			if text = b.variable.stem; !slices.Contains(indices, "") {
				text += "[" + strings.Join(indices, ", ") + "]"
			}
			text += " " + displayed(relation) + " " + limit.text
			if value, ok := p.graph.Number(limit.expr); ok {
				limit.text = exactText(value)
			}
			if !slices.Contains(indices, "") {
				text += " for " + f.indexing
			}
		}
		p.addRow(s, b.word, "", side{p.element(b.variable), b.variable.text, true}, relation, limit)
		if f == nil {
			s.writeRows(len(s.rows) - 1)
		} else if !shown[b.word.from] {
			shown[b.word.from], s.written = true, append(s.written, writtenRow{text: text, row: -1})
		}
	}
}

// checkRestrictions checks the value of a param against its declaration.
func (p *parser) checkRestrictions(d *definition) {
	value, constant := p.graph.Number(d.expr)
	for _, r := range d.conditions {
		holds, need := value == float64(int64(value)) && (r.word.isWord("integer") || value == 0 || value == 1), r.word.text
		if r.bound.tokens == nil {
			d.whole = true
		} else {
			p.cursor = r.bound
			limit := p.number()
			holds = p.compare(d.expr, r.word.text, p.graph.Constant(limit)) == p.graph.Constant(1)
			need += " " + exactText(limit)
		}
		if !holds || !constant {
			p.fail(r.word, fmt.Sprintf("%s = %g, but it must be %s", clip(d.name.text), value, need), "Change the value, or the declaration. Only a plain var takes bounds.")
		}
	}
}

// setDeclaration = "set" name [ "ordered" ] ( ":=" | "=" | "default" ) set
func (p *parser) setDeclaration() {
	from := p.at
	name := p.take()
	if p.peek().isWord("ordered") {
		p.take()
	}
	if !p.peek().is("=") && !p.peek().isWord("default") {
		p.fail(name, "the set "+clip(name.text)+" is not given as a range of whole numbers, and sets of names cannot be read", "Write it as \"set V := 1..n;\". "+viaNL)
	}
	if p.take(); p.isDefined(name.text) {
		p.definedTwice(name)
	}
	p.sets[name.text] = &namedSet{formula: p.cursor}
	p.postponed = append(p.postponed, func() {
		p.cursor = cursor{}
		p.membersOf(name)
	})
	p.stated = append(p.stated, p.tokens[from:])
}
