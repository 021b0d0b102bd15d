package nlp

import (
	"slices"
)

// phrase is one statement of the objective or the constraints, and the keyword of its section.
type phrase struct {
	keyword token
	tokens  []token
}

// phrases returns the objective and then the constraints. The words "subject to" may be left out.
func (p *parser) phrases(sections []section) []phrase {
	list := []phrase{{keyword: sections[0].keyword}}
	for _, s := range sections {
		if s.kind > sectionConstraints {
			continue
		}
		p.noteDashes(s)
		for i, tokens := range p.statements(s) {
			if i == 0 && s.kind == sectionObjective {
				list[0].tokens = p.dropEquationNumber(tokens)
			} else {
				list = append(list, phrase{s.keyword, p.dropEquationNumber(withoutAnd(tokens))})
			}
		}
	}
	return list
}

// statements joins the lines of a section that continue one another.
func (p *parser) statements(s section) [][]token {
	var done [][]token
	current := joined{objective: s.kind == sectionObjective}
	for _, line := range s.lines {
		if len(current.tokens) > 0 && !p.continues(&current, line) {
			done, current = append(done, current.tokens), joined{}
		}
		if len(current.tokens) == 0 && !current.objective && s.kind <= sectionConstraints {
			line = p.dropNumbering(line)
		}
		current.add(line)
	}
	if len(current.tokens) > 0 {
		done = append(done, current.tokens)
	}
	return done
}

// joined is a statement that further lines may continue.
type joined struct {
	tokens    []token
	objective bool
	depth     int  // of open brackets
	related   bool // it has its relation
	// doubt is the sign that began a line which was joined to a whole constraint.
	doubt token
}

func (j *joined) add(line []token) {
	if n := len(j.tokens) - 1; n >= 0 && j.tokens[n].is("…") { // the mark of a continued line in MATLAB
		j.tokens = j.tokens[:n]
	}
	if j.tokens == nil {
		j.tokens = slices.Clip(line) // most statements are one line, and need no copy
	} else {
		j.tokens = append(j.tokens, line...)
	}
	j.related = j.related || hasRelation(line)
	for _, t := range line {
		j.depth += t.nesting()
	}
}

// continues reports whether line belongs to the statement above it. The hard case
// is a line that begins with a sign, as both a term and a constraint may.
func (p *parser) continues(above *joined, line []token) bool {
	last, first := above.tokens[len(above.tokens)-1], line[0]
	whole := above.related || above.objective
	if above.depth > 0 || last.is("+", "-", "*", "/", "^", ":", "…", "⊥") || last.isRelation() || last.is(",") && !whole ||
		last.reserved || first.reserved && !first.isWord("if") || first.is("⊥") || awaitsTerm(above.tokens) || above.related && isQuantifier(line, above.tokens) {
		return true
	}
	signed := first.is("+", "-") && !last.is(",", ";", ".")
	if above.doubt.kind != kindEnd && (signed || first.isRelation()) && hasRelation(line) {
		p.fail(above.doubt, "it is not clear whether this line ends the constraint above or begins the one below",
			"Put the sign at the end of the line that it continues, or end the constraint above with a semicolon.")
	}
	if signed && whole && !hasRelation(line) {
		if !above.objective && above.doubt.kind == kindEnd {
			above.doubt = first
		}
		return true
	}
	return signed && !whole || first.is("*", "/", "^") && (!whole || !p.bulleted(line)) || first.isRelation()
}

// awaitsTerm reports whether tokens end with the head of a sum.
func awaitsTerm(tokens []token) bool {
	const longest = 60
	for i := max(0, len(tokens)-longest); i < len(tokens); i++ {
		if aggregateName(tokens[i:]) != "" && headLength(tokens[i:]) == len(tokens)-i {
			return !tokens[i+1].is("(") || isPlainHead(tokens[i+2:])
		}
	}
	return false
}

// isPlainHead tells "i = 1..n)" from "i = 1..n, x[i])", which holds its term.
func isPlainHead(tokens []token) bool {
	commas := outside(tokens[:len(tokens)-1], func(t token) bool { return t.is(",") })
	if len(commas) == 0 {
		return true
	}
	at := commas[len(commas)-1]
	return tokens[at-1].isRangeSign() || continuesList(tokens[at+1:]) || len(outside(tokens[at+1:], func(t token) bool { return t.reserved })) > 0
}

// isQuantifier reports whether line is nothing but the quantifier of the statement above.
func isQuantifier(line, above []token) bool {
	if !line[0].is("∀", "(") && !line[0].isWord("for", "forall") && !isBinder(line) {
		return false
	}
	colon := slices.IndexFunc(line, func(t token) bool { return t.is(":") })
	prefix := colon >= 0 && (colon == len(line)-1 || slices.ContainsFunc(line[colon:], func(t token) bool { return t.is("<=", ">=", "=") }))
	return !prefix && !above[len(above)-1].is(";") && (&statement{tokens: above[max(0, len(above)-400):]}).quantifierLength(line) >= 0
}

// trimPunctuation drops the commas, semicolons and full stops that end tokens.
func trimPunctuation(tokens []token) []token {
	for len(tokens) > 0 && tokens[len(tokens)-1].is(",", ";", ".", "..") {
		tokens = tokens[:len(tokens)-1]
	}
	return tokens
}

// asList joins the lines of a section into one list, with semicolons for the line breaks.
func (p *parser) asList(s section) []token {
	var list []token
	for _, statement := range p.statements(s) {
		if n := len(list); n > 0 {
			list = append(list, token{kind: kindSymbol, text: ";", extent: extent{list[n-1].to, list[n-1].to}})
		}
		list = append(list, trimPunctuation(statement)...)
	}
	return list
}

// dropNumbering removes the "1." or "(1)" that numbers a line in a book, which
// would otherwise be read as a factor.
func (p *parser) dropNumbering(line []token) []token {
	apart := func(i int) bool { return len(line) > i && line[i-1].to < line[i].from }
	switch {
	case p.bulleted(line):
		line = line[1:]
	case apart(2) && line[0].isInteger() && line[1].is(".", ")"):
		line = line[2:]
	case apart(3) && line[0].is("(") && line[1].isInteger() && line[2].is(")") && (line[3].kind != kindSymbol || line[3].is("(", "-")):
		p.noteNumbering(line[:3])
		line = line[3:]
	}
	return line
}

func (p *parser) bulleted(line []token) bool {
	return p.source[line[0].from:line[0].to] == "•" && hasRelation(line)
}

// dropEquationNumber removes the "(2.1)" that stands apart at the end of a formula,
// and the punctuation round it.
func (p *parser) dropEquationNumber(line []token) []token {
	line = trimPunctuation(line)
	if n := len(line) - 3; n > 0 && line[n-1].to < line[n].from && line[n].is("(") && line[n+1].kind == kindNumber && line[n+2].is(")") {
		if before := line[n-1]; before.kind == kindNumber || before.is(",", ".", ")") || before.kind == kindName && functionName(before.text) == "" {
			p.noteNumbering(line[n:])
			line = trimPunctuation(line[:n])
		}
	}
	return line
}

func (p *parser) noteNumbering(bracket []token) {
	p.note(p.written(bracket[0], bracket[2]) + " is read as the number of its line. If it is a factor, write * beside it.")
}

// noteDashes points out constraints that look like a list in Markdown.
func (p *parser) noteDashes(s section) {
	undashed := func(line []token) bool { return len(line) < 2 || !line[0].is("-") || line[0].to == line[1].from }
	if s.kind == sectionConstraints && len(s.lines) > 1 && !slices.ContainsFunc(s.lines, undashed) {
		p.note("The dash that begins each constraint is read as a minus sign.")
	}
}

// withoutAnd turns the word "and" into the semicolon for which it stands, unless it is in a label.
func withoutAnd(tokens []token) []token {
	colon := slices.IndexFunc(tokens, func(t token) bool { return t.is(":") })
	related := false
	for i, t := range tokens {
		related = related || t.isRelation()
		if t.isWord("and") && !t.reserved && (related || i > colon) {
			tokens[i].kind, tokens[i].text, tokens[i].and = kindSymbol, ";", true
			if i > 0 && !related {
				tokens[i].text = "," // x and y >= 0
			}
		}
	}
	return tokens
}
