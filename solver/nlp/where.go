package nlp

import (
	"slices"
	"strings"
)

// whereRule says what "a = …" means in a list that begins with "where".
type whereRule uint8

const (
	// whereByPlace: it is a definition after other constraints, and else a constraint.
	whereByPlace whereRule = iota
	whereConstrains
	whereDefines
)

// whereWords do as "where" does, when they begin a sentence below the objective.
var whereWords = strings.Fields("with here given when assume assuming suppose")

// whereWordAt counts the tokens of such a word at line[i], or returns 0.
func whereWordAt(line []token, i int) int {
	if !line[i].isWord(whereWords...) {
		return 0
	}
	n := 1
	if i+n < len(line) && (line[i+n].isWord("that") || line[i+n].is(",")) {
		n++
	}
	if (i == 0 || line[i-1].is(",", ";", ".")) && i+n < len(line) && line[i+n].kind != kindSymbol {
		return n
	}
	return 0
}

// reconsider records that the mistake about to be reported may come of the wrong rule.
func (p *parser) reconsider(rule whereRule) {
	if p.err == nil && p.where == whereByPlace && p.couldChange[rule] {
		p.otherRule = rule
	}
}

// takeWhere reads the definitions in the where lists, and removes them from the formulas.
// A name that the start lists is a variable, and its equation a constraint.
func (p *parser) takeWhere(formulas []phrase, started map[string]bool) {
	constrained := false
	for i := 1; i < len(formulas); {
		keyword := formulas[i].keyword
		constrained = constrained || len(outside(formulas[0].tokens, func(t token) bool { return t.is(",", ";") })) > 0
		defining := p.where == whereDefines || p.where == whereByPlace && constrained
		for ; i < len(formulas) && formulas[i].keyword == keyword; i++ {
			switch {
			case !keyword.isWord("where") && !keyword.isWord(whereWords...):
			case defining, isFunction(formulas[i].tokens) && p.where != whereConstrains && !slices.ContainsFunc(formulas[i].tokens, isInequality):
				formulas[i].tokens = p.whereList(formulas[i], started)
			default:
				p.couldChange[whereDefines] = true
			}
		}
		constrained = true
	}
}

func isInequality(t token) bool { return t.isRelation() && !t.is("=") }

// whereList = ( definition | constraint ) { "," ( definition | constraint ) }. It returns the constraints.
func (p *parser) whereList(list phrase, started map[string]bool) (constraints []token) {
	whole := true // what went before is no beginning of "x, y = 1"
	for p.read(list.keyword, list.tokens); p.more(); {
		from, name := p.at, p.peek()
		end, _ := p.findQuantifier(false)
		relations := outside(p.tokens[from:end], token.isRelation)
		defining := whole && (isDefinition(p.rest()) || isFunction(p.rest()) && len(relations) == 1 && !p.isFamily()) && !started[name.text] && !p.variables.isAnnounced(name.text) &&
			functionName(name.text) == "" && !slices.ContainsFunc(relations, func(i int) bool { return !p.look(i).is("=") }) &&
			(len(relations) == 1 || len(relations) > 1 && isDefinition(p.rest()[relations[len(relations)-2]+1:]))
		if defining {
			p.couldChange[whereConstrains] = true
			if p.definition(); p.atDecimalComma() {
				p.unexpected("")
			}
			p.accept(",", ";")
			continue
		}
		p.idle++
		p.quantified(false, func() { p.at = len(p.tokens) })
		p.idle--
		whole = hasRelation(p.tokens[from:p.at])
		p.accept(",", ";")
		if p.at == from {
			p.take()
		}
		constraints = append(constraints, p.tokens[from:p.at]...)
	}
	return trimPunctuation(constraints)
}

// startNames returns the names to which a start gives values.
func startNames(tokens []token) map[string]bool {
	names := map[string]bool{}
	equals := slices.IndexFunc(tokens, func(t token) bool { return t.is("=") })
	for i, t := range tokens {
		if t.isName() && (i < equals || i+1 < len(tokens) && tokens[i+1].is("=")) {
			names[t.text] = true
		}
	}
	return names
}
