package nlp

import (
	"fmt"
	"slices"
	"strings"
)

// point is a start or an optimum as written: values, with names or without.
type point struct {
	at     token
	names  []reference
	values []float64
}

// point = [ name [ "^" operand ] "=" ] tuple | "(" names ")" "=" tuple | name "=" number { "," name "=" number }
func (p *parser) point() point {
	for p.peek().is("=", ":") || p.peek().isWord("at", "from") && !p.look(1).is("=") {
		p.take()
	}
	pt := point{at: p.peek()}
	rest := p.rest()
	equals := slices.IndexFunc(rest, func(t token) bool { return t.is("=") })
	switch {
	case equals < 0:
		pt.values = p.tuple()
	case pt.at.opens() && p.look(2).is("="): // (x = 1, y = 2)
		p.take()
		p.within(p.at, p.at+max(0, bracketLength(rest)-2), func() { p.assignments(&pt) })
		p.at += max(0, bracketLength(rest)-2)
		if !p.accept(closers[pt.at.text]) {
			p.unexpected("Separate the values with commas, and close the bracket.")
		}
	case pt.at.opens():
		p.take()
		for pt.names = append(pt.names, p.pointName()); p.accept(","); {
			pt.names = append(pt.names, p.pointName())
		}
		if !p.accept(")", "]") || !p.accept("=") {
			p.unexpected("Write the point as (x, y) = (1, 2).")
		}
		if pt.values = p.tuple(); len(pt.values) != len(pt.names) {
			p.fail(pt.at, fmt.Sprintf("there are %s for %s", count(len(pt.values), "value"), count(len(pt.names), "name")), "Give one value for each name.")
		}
	case isTuple(rest[equals+1:]) && equals <= 5 && p.shapes[pt.at.text] == nil && itemLength(rest[equals+1:]) == len(rest)-equals-1: // x0 = (1, 1), x^(0) = (1, 1)
		p.at += equals + 1
		pt.values = p.tuple()
	default:
		p.assignments(&pt)
	}
	p.finish(`Write the point as x = 1, y = 2 or as (1, 2). Constraints go after "subject to".`)
	return pt
}

// assignments = quantified { "," quantified }, whose body is reference "=" { reference "=" } ( number | tuple )
func (p *parser) assignments(pt *point) {
	for p.more() {
		p.quantified(false, func() { p.pointAssignment(pt) })
		if p.atDecimalComma() || !p.accept(",", ";") {
			return
		}
	}
}

func (p *parser) pointAssignment(pt *point) {
	var names []reference
	for len(names) == 0 || isDefinition(p.rest()) {
		names = append(names, p.pointName())
		if !p.accept("=") {
			p.unexpected(`Write the point as x = 1, y = 2. Constraints go after "subject to".`)
		}
	}
	first := p.peek()
	var values []float64
	if isTuple(p.rest()) && len(names) == 1 && names[0].n == 0 {
		values = p.tuple()
	} else {
		values = []float64{p.number()}
	}
	for _, r := range names {
		elements := []reference{r}
		if r.n == 0 && p.shapes[r.text] == nil && len(values) > 1 {
			p.wanted[r.text], p.lengths[r.text] = true, len(values)
			values = values[:1] // until the next reading
		} else if s := p.shapes[r.text]; r.n == 0 && s != nil {
			elements = nil
			for _, at := range s.elements {
				elements = append(elements, reference{token{text: p.elementName(r.stem, at), extent: r.extent}, r.stem, at})
			}
		}
		if len(values) > 1 && len(values) != len(elements) {
			p.fail(first, fmt.Sprintf("this list has %s, but %s has %d", count(len(values), "value"), clip(r.text), len(elements)), "Give one for each, or one for all.")
		}
		for i, element := range elements {
			if p.err == nil && p.idle == 0 && p.definitions[element.text] == nil {
				pt.names, pt.values = append(pt.names, element), append(pt.values, values[i%len(values)])
			}
		}
	}
}

func (p *parser) pointName() reference {
	t := p.peek()
	switch {
	case t.kind != kindName:
		p.unexpected("Write the name of a variable here.")
	case functionName(t.text) != "" || t.isWord("pi", "and", "in"):
		p.fail(t, t.text+" cannot be the name of a variable", "Choose another name.")
	}
	r := p.reference()
	if r.n > 0 && p.idle == 0 {
		p.checkElement(r)
	}
	if p.isDefined(r.text) && p.idle == 0 {
		p.reconsider(whereConstrains)
		p.fail(t, clip(r.text)+" is defined, so it is no variable", "Leave it out of the point, or remove its definition.")
	}
	return r
}

// isTuple reports whether tokens begin with a bracket that holds a list.
func isTuple(tokens []token) bool {
	depth := 0
	for _, t := range tokens {
		if depth += t.nesting(); depth <= 0 {
			return false
		}
		if depth == 1 && t.is(",", ";") {
			return true
		}
	}
	return false
}

// tuple = "(" number { "," number } ")", where the brackets may be left out
func (p *parser) tuple() []float64 {
	closer := ""
	if p.more() && (isTuple(p.rest()) || p.peek().is("[")) {
		closer = closers[p.take().text]
	}
	values := []float64{p.number()}
	var tight, loose token // a comma between digits, and a separator of another style
	for p.peek().is(",", ";") {
		if p.atDecimalComma() {
			tight = p.peek()
		} else if p.peek().is(";") || p.peek().to < p.look(1).from {
			loose = p.peek()
		}
		p.take()
		values = append(values, p.number())
	}
	if tight.kind != kindEnd && loose.kind != kindEnd {
		p.fail(tight, "this comma could be a decimal comma", "Write decimals with a point, and a space after each comma between values.")
	}
	if closer != "" && !p.accept(closer) {
		p.unexpected("Separate the values with commas, and end the list with " + closer + ".")
	}
	if closer != "" && p.peek().is("^") && p.look(1).text == "T" { // a column vector
		p.at += 2
	}
	return values
}

// declareStart makes the names of a named start the problem's variables.
func (p *parser) declareStart(start point) {
	given := map[string]bool{}
	for _, name := range start.names {
		if given[name.text] {
			p.fail(name.token, clip(name.text)+" has two values in the start", `Keep one. Constraints go after "subject to".`)
		}
		given[name.text] = true
		p.declareVariable(name)
	}
}

// startPoint returns x⁰: zero, then what the declarations say, then what the start says.
func (p *parser) startPoint(start *point, variables []string) []float64 {
	if start != nil && start.names == nil {
		return p.arrange(*start, variables)
	}
	x := make([]float64, len(variables))
	for _, each := range p.variables.initial {
		p.cursor = each.value
		value := p.number()
		p.finish("Write a number here.")
		if j, ok := p.variables.place[each.variable.text]; ok && p.err == nil {
			x[j] = value
		} else {
			p.fail(each.variable.token, clip(each.variable.text)+" is not a single variable", "Write: let {i in 1..n} x[i] := 1;")
		}
	}
	for i := 0; start != nil && p.err == nil && i < len(start.names); i++ {
		x[p.variables.place[start.names[i].text]] = start.values[i]
	}
	return x
}

// measure takes the length of the one unknown vector from a start without names.
func (p *parser) measure(start point) {
	n, stems := len(start.values), []string{}
	for _, each := range p.variables.list {
		if name := each.first.text; p.wanted[name] && p.lengths[name] == 0 {
			stems = append(stems, name)
		} else if !p.wanted[strings.TrimRight(name, digits)] {
			n--
		}
	}
	if len(stems) == 1 && n > 1 && start.names == nil {
		p.lengths[stems[0]] = n
	}
}

// arrange returns the point's values in the order of the variables.
func (p *parser) arrange(pt point, variables []string) []float64 {
	x := slices.Clone(pt.values)
	if len(x) != len(variables) {
		p.reconsider(whereConstrains)
		p.fail(pt.at, fmt.Sprintf("this point has %s, but the problem has %s", count(len(x), "value"), count(len(variables), "variable")),
			"Give one value for each of "+clip(strings.Join(variables, ", "))+". Decimals are written with a point.")
		return nil
	}
	given := make([]bool, len(x))
	for i, name := range pt.names {
		j := slices.Index(variables, name.text)
		if j < 0 || given[j] {
			p.fail(name.token, clip(name.text)+" is not a variable, or is given twice", "Give one value for each of "+clip(strings.Join(variables, ", "))+".")
			return nil
		}
		x[j], given[j] = pt.values[i], true
	}
	return x
}

// optimum = [ name "=" ] number [ "at" point ]
func (p *parser) optimum(s section, variables []string) *Optimum {
	tokens := p.asList(s)
	at := slices.IndexFunc(tokens, func(t token) bool { return t.isWord("at") })
	if at < 0 {
		at = len(tokens)
	}
	value := trimPunctuation(tokens[:at])
	const form = "Write the value, and the place if it is known: optimum 2 at (2, 1)"
	if len(value) == 0 || slices.Contains(variables, value[0].text) {
		p.fail(s.keyword, "the optimum needs the value of the objective", form)
	}
	p.read(s.keyword, value[1+slices.IndexFunc(value, func(t token) bool { return t.is("=") }):])
	formula := &definition{}
	p.user = formula
	optimum := &Optimum{F: p.number()}
	for name := range p.settings {
		if !slices.Contains(formula.uses, p.definitions[name]) {
			return nil // it is the optimum for another value
		}
	}
	p.finish(form)
	if at < len(tokens) {
		p.read(tokens[at], tokens[at+1:])
		p.user = formula
		formula.uses = nil
		if place := p.point(); len(p.settings) == 0 || len(formula.uses) > 0 && len(place.values) == len(variables) {
			optimum.X = p.arrange(place, variables)
		}
	}
	return optimum
}

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
