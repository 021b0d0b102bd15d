package nlp

import (
	"fmt"
	"slices"
	"strings"
)

// This file takes the declarations out of the layout. They may stand anywhere, also
// among the words above the objective.

type declarationKind uint8

const (
	declaresNothing declarationKind = iota
	declaresValue                   // let a = 3
	declaresAMPL                    // var x >= 0;  param a := 3;
	declaresSet                     // set V := 1..n;
	declaresRows                    // a constraint above the objective
	commandSkipped                  // solve;
	commandRefused                  // data;
)

// declared is one declaration. The keyword is not among the tokens.
type declared struct {
	kind    declarationKind
	keyword token
	tokens  []token
}

var (
	leadWords       = strings.Fields("let given data define set const constant constants param parameter parameters")
	skippedCommands = strings.Fields("solve end display option print printf reset expand show model")
	refusedCommands = strings.Fields("data include commands fix unfix drop restore repeat function suffix table read problem check")
)

// declarationAt says what a statement declares, and how many tokens its keyword has. The
// keywords are free to be names too, and to begin a title, so what follows them decides.
func declarationAt(line []token) (declarationKind, int) {
	look := func(i int) token {
		if i < len(line) {
			return line[i]
		}
		return token{}
	}
	word, next, third := line[0], look(1), look(2)
	if !word.isName() {
		return declaresNothing, 0
	}
	ended := slices.ContainsFunc(line[:min(len(line), 200)], func(t token) bool { return t.is(";") })
	named := next.isName() && !next.isWord("in")
	attributed := third.is(";", ",", "{", "[", "_") || third.isRelation() || isAttribute(third) || third.kind == kindEnd && word.text == strings.ToLower(word.text)
	attributed = attributed || ended && third.is("'", `"`) // an alias, which is refused
	command := next.is(";") || (ended || line[len(line)-1].is(",")) && (named || next.is("{", `"`, "'", "_")) &&
		(!hasRelation(line[:1+itemLength(line[1:])]) || word.isWord("option", "printf", "fix", "check"))
	switch n := 1; {
	case word.isWord("var") && named && attributed, word.isWord("param") && (named && (attributed || third.is(":")) || next.is(":") && ended):
		return declaresAMPL, 1
	case word.text == "set" && named && (ended && (attributed || third.isWord("ordered", "within", "circular"))):
		return declaresSet, 1
	case slices.Contains(refusedCommands, word.text) && command, word.text == "data" && len(line) == 1,
		word.text == "model" && named && command, word.text == "for" && next.is("{") && ended:
		return commandRefused, 1
	case slices.Contains(skippedCommands, word.text) && command, word.text == "solve" && len(line) == 1:
		return commandSkipped, 1
	case word.isWord(leadWords...):
		if next.is(":") && word.isWord("given", "data", "constants", "parameters") {
			n++
		}
		if defines(line[n:]) && isMathematics(line[n:]) || word.isWord("let") && next.is("{") && isBinder(line[2:]) {
			return declaresValue, n
		}
	}
	return declaresNothing, 0
}

// isMathematics reports whether the first statement of tokens is no prose, but for the words of the language.
func isMathematics(tokens []token) bool {
	tokens = slices.Clone(tokens[:min(len(tokens), 100)])
	if ends := outside(tokens, func(t token) bool { return t.is(";") }); len(ends) > 0 {
		tokens = tokens[:ends[0]]
	}
	if bare := trimPunctuation(tokens); len(bare) > 2 && bare[len(bare)-2].isWord("and") && bare[len(bare)-1].isLongName() {
		return false // "q = 10 and watch"
	}
	for i, t := range tokens {
		if t.reserved || t.isIn() || t.isWord("and", "for", "all", "each", "every", "mod", "div", "to", "by", "with", "if") {
			tokens[i].kind = kindSymbol
		}
	}
	return !isProse(tokens)
}

// takeDeclarations removes from lines the statements that opens recognizes.
func (p *parser) takeDeclarations(lines [][]token, opens func([]token) (declarationKind, int)) (rest [][]token, found []declared) {
	inPreset := false
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		kind, n := opens(line)
		if section, length := keywordAt(line, 0); length > 0 {
			inPreset = section == sectionPreset
		} else if inPreset && rest[len(rest)-1][len(rest[len(rest)-1])-1].is(",", ":") {
			kind = declaresNothing // a setting, such as "set a = 3"
		}
		if kind == declaresNothing {
			// A declaration may follow another statement on its line.
			for _, at := range outside(line, func(t token) bool { return t.is(";") }) {
				if at+1 == len(line) || inPreset {
					break
				}
				if kind, _ := declarationAt(line[at+1:]); kind != declaresNothing {
					line, lines[i] = line[:at+1], line[at+1:]
					i--
					break
				}
			}
			rest = append(rest, line)
			continue
		}
		var statement joined
		for {
			if end := statement.semicolon(line); end >= 0 {
				if statement.add(line[:end]); end+1 < len(line) {
					lines[i] = line[end+1:]
					i--
				}
				break
			}
			if statement.add(line); i+1 == len(lines) || !p.continuesDeclaration(&statement, lines[i+1]) {
				break
			}
			i++
			line = lines[i]
		}
		found = append(found, declared{kind, statement.tokens[0], trimPunctuation(statement.tokens[min(n, len(statement.tokens)):])})
		inPreset = false
	}
	return rest, found
}

// semicolon returns the place in the next line of the semicolon that ends the statement, or −1.
func (j *joined) semicolon(line []token) int {
	depth, quoted := j.depth, false
	for i, t := range line {
		if quoted = quoted != t.is(`"`); !quoted {
			if depth += t.nesting(); depth <= 0 && t.is(";") {
				return i
			}
		}
	}
	return -1
}

func (p *parser) continuesDeclaration(above *joined, line []token) bool {
	kind, _ := declarationAt(line)
	if _, n := keywordAt(line, 0); n > 0 || kind != declaresNothing || objectiveSense(line[0].text) != senseNone && !isMinMaxCall(line) {
		return false
	}
	last := above.tokens[len(above.tokens)-1]
	return last.is(",") || last.isWord("default") || line[0].is(",", ";", "{") || line[0].isWord("default") || p.continues(above, line)
}

// declarationAbove recognizes the statements that need no keyword above the objective:
// "a = 3", "x in R^3", and the labelled constraints of AMPL.
func declarationAbove(line []token) (declarationKind, int) {
	kind, n := keywordAt(line, 0)
	if line[0].isWord("let", "given", "for", "with") {
		n = 1
	}
	rest := line[n:]
	switch {
	case n == 0 && defines(line) && isMathematics(line):
		return declaresValue, 0
	case n > 0 && kind != sectionConstraints && !line[0].isWord("let", "given", "for", "with"), len(rest) < 2:
	case line[0].isWord("where", "with") && defines(rest) && isMathematics(rest):
		return declaresValue, n
	case len(rest) > 3 && rest[1].isIn() && (rest[2].text == "R" || rest[2].is(`\mathbb`)) && isMathematics(rest):
		return declaresRows, n
	case kind == sectionConstraints && rest[0].isName() && (rest[1].is(":") || rest[1].is("{") && isBinder(rest[2:])):
		return declaresRows, n
	}
	return declaresNothing, 0
}

// splitAtObjective cuts a first line such as "a = 3; min x^a" or "Let a = 3. Minimize x^a" in two.
func splitAtObjective(lines [][]token) [][]token {
	for i, line := range lines {
		if objectiveSense(line[0].text) != senseNone {
			break
		}
		for _, at := range outside(line, func(t token) bool { return t.is(";", ".", ",") }) {
			if at+1 < len(line) && objectiveSense(line[at+1].text) != senseNone && (!line[at].is(",") || !isMinMaxCall(line[at+1:])) &&
				(defines(line[:at]) || at > 0 && line[0].isWord(leadWords...) && defines(line[1:at])) {
				return slices.Concat(lines[:i], [][]token{line[:at+1], line[at+1:]}, lines[i+1:])
			}
		}
	}
	return lines
}

// declareAll reads the declarations, all but those that are constraints.
func (p *parser) declareAll(declarations []declared) {
	for _, d := range declarations {
		switch word := d.keyword.text; {
		case d.kind != commandRefused:
		case word == "data":
			p.fail(d.keyword, "a data section of AMPL cannot be read", `Give the values in the declarations, as in "param c {1..3} := [4, 5, 6];". `+viaNL)
		default:
			p.fail(d.keyword, fmt.Sprintf("the command %s of AMPL cannot be read", word), "Remove it. "+viaNL)
		}
	}
	for _, d := range declarations {
		switch p.read(d.keyword, d.tokens); d.kind {
		case declaresValue:
			withoutAnd(d.tokens)
			p.definitionList()
		case declaresAMPL:
			p.declaration(d.keyword)
		case declaresSet:
			p.setDeclaration()
		default:
		}
	}
}
