package nlp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// This file reads the user's own functions: f(x, y) = x^2 + y^2, and then f(x, 2*y).

// signatureLength counts the tokens of the "f(x, y)" with which tokens begin, or returns 0.
func signatureLength(tokens []token) int {
	if len(tokens) < 4 || !tokens[0].isName() || !tokens[1].is("(") || functionName(tokens[0].text) != "" || aggregateName(tokens) != "" || tokens[0].isWord("norm") {
		return 0
	}
	for n := 2; n+1 < len(tokens) && n <= 2*MaxVariables && tokens[n].isName(); n += 2 {
		if tokens[n+1].is(")") {
			return n + 2
		} else if !tokens[n+1].is(",") {
			break
		}
	}
	return 0
}

// isFunction reports whether tokens begin like "f(x) = x^2". Unlike "x(n) = 5", the formula uses a parameter.
func isFunction(tokens []token) bool {
	n := signatureLength(tokens)
	return n > 0 && n < len(tokens) && tokens[n].is("=") && slices.ContainsFunc(tokens[n:n+itemLength(tokens[n:])], func(t token) bool {
		return slices.ContainsFunc(tokens[2:n], func(parameter token) bool { return t.text == parameter.text && t.isName() || isElementOf(t, parameter) })
	})
}

// isElementOf reports whether t is like x1 or x_i beside the name x.
func isElementOf(t, name token) bool {
	rest, ok := strings.CutPrefix(t.text, name.text)
	return ok && name.isName() && rest != "" && strings.ContainsAny(rest[:1], digits+"_")
}

// function = name "(" name { "," name } ")" "=" sum
func (p *parser) function() {
	name, end := p.peek(), p.at+signatureLength(p.rest())
	p.showFunction(name.text)
	parameters := slices.DeleteFunc(slices.Clone(p.tokens[p.at:end]), func(t token) bool { return !t.isName() })
	p.at = end + 1
	value := p.skipFormula()
	if p.err == nil {
		p.define(reference{token: name, stem: name.text}, value).parameters = parameters
	}
}

// application = name "(" sum { "," sum } ")"
//
// It reads the function's formula anew, with the arguments for its parameters. An
// argument that is the parameter's own name changes nothing, and so may be a vector.
func (p *parser) application(d *definition) formula.Expr {
	at, arguments := p.peek(), map[string]formula.Expr{}
	number, glued := strings.CutPrefix(at.text, d.name.text)
	if glued = glued && number != ""; glued && len(d.parameters) == 1 { // the scanner took f(2) for f2
		p.checkParameter(d, d.parameters[0])
		p.show(p.at, p.at+1, piece{text: d.name.text + "(" + number + ")"})
		p.take()
		return p.substitute(d, at, map[string]formula.Expr{d.parameters[0].text: p.graph.Constant(numberValue(number))})
	}
	if p.showFunction(at.text); !p.peek().is("(") || glued {
		return p.wrongArguments(d, at)
	}
	for i, parameter := range d.parameters {
		p.take()
		_, replaced := p.arguments[parameter.text]
		if p.peek().text == parameter.text && p.look(1).is(",", ")") && !replaced && p.bound.find(parameter.text) == nil {
			p.take()
		} else {
			p.checkParameter(d, parameter)
			inBars := p.inBars
			p.inBars = false
			arguments[parameter.text] = p.nested(at, p.sum)
			p.inBars = inBars
		}
		if last := i == len(d.parameters)-1; last && !p.peek().is(")") || !last && !p.peek().is(",") {
			return p.wrongArguments(d, at)
		}
	}
	p.take()
	return p.substitute(d, at, arguments)
}

// applied returns the function that the tokens ahead apply, or nil. Its bare name stands for its formula as written.
func (p *parser) applied() *definition {
	t, next := p.peek(), p.look(1)
	if p.source[t.to-1] == ')' {
		t.text, next = strings.TrimRight(t.text, digits), t
	}
	if d := p.definitions[t.text]; d != nil && d.parameters != nil && (next.opens() || next.isName() && !next.reserved && !next.isWord("for")) {
		return d
	}
	return nil
}

func (p *parser) wrongArguments(d *definition, at token) formula.Expr {
	return p.fail(at, fmt.Sprintf("%s takes %s", clip(d.name.text), count(len(d.parameters), "argument")), "Write them in round brackets, with commas between.")
}

func (p *parser) substitute(d *definition, at token, arguments map[string]formula.Expr) formula.Expr {
	switch {
	case p.idle > 0 || p.err != nil:
		return p.graph.Constant(1)
	case d.busy:
		return p.fail(at, clip(d.name.text)+" is defined by itself", "Break the circle.")
	case p.user != nil:
		p.user.uses = append(p.user.uses, d)
	}
	caller := p.cursor
	p.cursor, d.busy = d.formula, true
	p.arguments, p.user, p.numbersOnly, p.counting, p.repeats = arguments, caller.user, caller.numbersOnly, caller.counting, caller.repeats
	p.spend(at, len(p.rest()))
	e := p.nested(at, p.sum)
	p.finish("Write an operator here, or put # before a remark.")
	p.cursor, d.busy = caller, false
	return e
}

// checkParameter objects to replacing a parameter that is a vector or a subscript in the formula.
func (p *parser) checkParameter(d *definition, parameter token) {
	body := d.formula.tokens[d.formula.at:]
	p.spend(p.peek(), len(body))
	for i, t := range body {
		isT := func(other token) bool { return other.text == t.text }
		if (isElementOf(t, parameter) || strings.HasSuffix(t.text, "_"+parameter.text)) && !slices.ContainsFunc(d.parameters, isT) ||
			t.text == parameter.text && (i+1 < len(body) && body[i+1].is("[", "_") || i > 1 && body[i-1].is("[") && body[i-2].isName() && functionName(body[i-2].text) == "") {
			p.fail(p.peek(), fmt.Sprintf("nothing else can stand for %s, which is a vector or a subscript in %s", clip(parameter.text), clip(d.name.text)),
				"Give the function a parameter for each number, or define a family: c_i = i^2 for i = 1..n")
			return
		}
	}
}

// restates reports whether the function's formula stands again at look(i), as in "minimize f(x) = x^2".
func (p *parser) restates(d *definition, i int) bool {
	return strings.HasPrefix(joinTokens(p.rest()[i:]), joinTokens(d.formula.tokens[d.formula.at:]))
}
