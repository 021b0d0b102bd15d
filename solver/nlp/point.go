package nlp

import (
	"fmt"
	"slices"
	"strings"
)

// point is a start or an optimum as written: values, with names or without.
type point struct {
	at     token
	names  []token
	values []float64
}

// point = [ name [ "^" operand ] "=" ] tuple | "(" names ")" "=" tuple | name "=" number { "," name "=" number }
func (p *parser) point() point {
	for p.peek().is("=", ":") || p.peek().isWord("at", "from") && !p.look(1).is("=") {
		p.take()
	}
	pt := point{at: p.peek()}
	rest := p.tokens[min(p.at, len(p.tokens)):]
	equals := slices.IndexFunc(rest, func(t token) bool { return t.is("=") })
	switch {
	case equals < 0:
		pt.values = p.tuple()
	case pt.at.opens() && p.look(2).is("="): // (x = 1, y = 2)
		p.take()
		p.assignments(&pt)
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
	case isTuple(rest[equals+1:]) && equals <= 5: // x0 = (1, 1), x^(0) = (1, 1)
		p.at += equals + 1
		pt.values = p.tuple()
	default:
		p.assignments(&pt)
	}
	p.finish(`Write the point as x = 1, y = 2 or as (1, 2). Constraints go after "subject to".`)
	return pt
}

// assignments = name "=" { name "=" } number { "," assignments }
func (p *parser) assignments(pt *point) {
	for p.more() {
		for first := true; first || p.peek().kind == kindName && p.look(1).is("="); first = false {
			pt.names = append(pt.names, p.pointName())
			if !p.accept("=") {
				p.unexpected(`Write the point as x = 1, y = 2. Constraints go after "subject to".`)
			}
		}
		for value := p.number(); len(pt.values) < len(pt.names); {
			pt.values = append(pt.values, value)
		}
		if p.atDecimalComma() || !p.accept(",", ";") {
			return
		}
	}
}

func (p *parser) pointName() token {
	t := p.peek()
	switch {
	case t.kind != kindName:
		p.unexpected("Write the name of a variable here.")
	case functionName(t.text) != "" || t.isWord("pi", "and", "in"):
		p.fail(t, t.text+" cannot be the name of a variable", "Choose another name.")
	}
	return p.take()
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
	if p.more() && (isTuple(p.tokens[p.at:]) || p.peek().is("[")) {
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

// declare makes the names of a named start the problem's variables.
func (p *parser) declare(start point) {
	for _, name := range start.names {
		switch {
		case slices.Contains(p.variables.declared, name.text):
			p.fail(name, clip(name.text)+" has two values in the start", `Keep one. Constraints go after "subject to".`)
			return
		case len(p.variables.declared) == MaxVariables:
			p.tooManyVariables(name)
			return
		}
		p.variables.declared = append(p.variables.declared, name.text)
	}
}

// arrange returns the point's values in the order of the variables.
func (p *parser) arrange(pt point, variables []string) []float64 {
	x := slices.Clone(pt.values)
	if len(x) != len(variables) {
		p.fail(pt.at, fmt.Sprintf("this point has %s, but the problem has %s", count(len(x), "value"), count(len(variables), "variable")),
			"Give one value for each of "+clip(strings.Join(variables, ", "))+". Decimals are written with a point.")
		return nil
	}
	given := make([]bool, len(x))
	for i, name := range pt.names {
		j := slices.Index(variables, name.text)
		if j < 0 || given[j] {
			p.fail(name, clip(name.text)+" is not a variable, or is given twice", "Give one value for each of "+clip(strings.Join(variables, ", "))+".")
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
	optimum := &Optimum{F: p.number()}
	p.finish(form)
	if at < len(tokens) {
		p.read(tokens[at], tokens[at+1:])
		optimum.X = p.arrange(p.point(), variables)
	}
	return optimum
}

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
