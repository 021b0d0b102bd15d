package nlp

import (
	"slices"
)

// A family is constraints, definitions or start values under a quantifier:
//
//	link {i in 1..n}: …      for i in 1..n: …      … for i = 1..n      …, i = 1, …, n

// family describes the one that is being read.
type family struct {
	label string
	// indexing is the quantifier's, as shown.
	indexing string
	// again is set after the first tuple.
	again bool
}

// quantifierLength counts the tokens that lead up to an indexing at the start of
// tokens, such as ", for all". It returns −1 if there is none.
func (s *statement) quantifierLength(tokens []token) int {
	n := 0
	skip := func(is func(token) bool) bool {
		found := n < len(tokens) && is(tokens[n])
		if found {
			n++
		}
		return found
	}
	skip(func(t token) bool { return t.is(",") })
	skip(func(t token) bool { return t.is("(") })
	lead := n
	all := skip(func(t token) bool { return t.is("∀") || t.isWord("forall") })
	worded := all || skip(func(t token) bool { return t.isWord("for") })
	all = worded && skip(func(t token) bool { return t.isWord("all", "each", "every") }) || all
	rest := tokens[n:]
	switch {
	case len(rest) == 0:
	case all, worded && (len(binderNames(rest)) > 0 || isChain(rest)):
		return n
	case isChain(rest) && lead > 0 && slices.Contains([]string{"i", "j", "k"}, rest[2].text) && s.subscripts(rest[2]):
		return n
	case isBinder(rest) && s.mentions(rest[0]):
		return n
	}
	return -1
}

// mentions reports whether name occurs in a subscript before its own place.
func (s *statement) mentions(name token) bool {
	if s.subscripts(name) {
		return true
	}
	for i, t := range s.tokens {
		if t.from >= name.from {
			break
		}
		if i > 0 && t.text == name.text && (s.tokens[i-1].is("[", "{") || i > 1 && s.tokens[i-2].is("[", "{")) {
			return true
		}
	}
	return false
}

// findQuantifier returns the place at which the tokens ahead meet a quantifier, or else
// their end: at a semicolon, and unless several is set, at a comma.
func (p *parser) findQuantifier(several bool) (end int, found bool) {
	depth, related := 0, false
	for i, t := range p.rest() {
		i += p.at
		if depth == 0 && related && endsOperand(p.tokens, i-1) && (t.is(",", "(", "∀") || t.isName()) && p.statement.quantifierLength(p.tokens[i:]) >= 0 {
			return i, true
		}
		if depth == 0 && (t.is(";") && !t.isAnd() || !several && (t.is(",") || t.isAnd())) {
			return i, false
		}
		depth, related = depth+t.nesting(), related || t.isRelation() || t.isIn() || t.is("⊥")
	}
	return len(p.tokens), false
}

// prefixLength counts the tokens that lead up to an indexing in front of its family:
// "link {", "{" or "for all". It returns 0 if there is none.
func (p *parser) prefixLength() int {
	rest := p.rest()
	switch {
	case len(rest) < 3:
	case rest[0].is("{") && isBinder(rest[1:]):
		return 1
	case rest[0].isName() && rest[1].opens() && p.look(1+bracketLength(rest[1:])).is(":") && (rest[1].is("{") || isBinder(rest[2:])):
		return 2
	case rest[0].is("∀") || rest[0].isWord("for", "forall"):
		return max(0, p.statement.quantifierLength(rest))
	}
	return 0
}

// quantified = [ label ] "{" indexing "}" [ ":" ] body | "for" indexing ( ":" | "," ) body | body [ quantifier indexing ]
//
// It parses the body once for each tuple. The body sees no token beyond its own, and
// may hold commas if several is set.
func (p *parser) quantified(several bool, body func()) {
	f, t := &family{}, tuples{[]*binding{p.bound}, p.bound}
	readIndexing := func(n int) {
		p.at += n
		open, from := p.look(-1), p.at
		if n > 1 && p.look(-2).is("(") {
			open = p.look(-2)
		}
		t = p.indexing(nil)
		if f.indexing = p.display(p.tokens[from:p.at]); open.opens() {
			p.expect(closers[open.text])
		}
	}
	if n := p.prefixLength(); n > 0 {
		if p.look(1).opens() && n == 2 {
			f.label = p.written(p.peek(), p.peek())
		}
		readIndexing(n)
		p.accept(":", ",")
	}
	from := p.at
	end, found := p.findQuantifier(several)
	after := end
	if found && f.indexing == "" {
		p.at = end
		readIndexing(p.statement.quantifierLength(p.rest()))
		after = p.at
	}
	outer := p.family
	if f.indexing != "" {
		p.family = f
	}
	p.within(from, end, func() {
		p.repeat(t, func() {
			body()
			f.again = true
		})
	})
	p.at, p.family = after, outer
}

// isFamily reports whether the item ahead has a quantifier.
func (p *parser) isFamily() bool {
	_, found := p.findQuantifier(false)
	return found || p.prefixLength() > 0
}

// reserveIndexings marks the relations and words in the heads of sums and families,
// which the layout would otherwise take for constraints.
func reserveIndexings(tokens []token) {
	for i := 0; i < len(tokens); i++ {
		open := i
		if name := aggregateName(tokens[i:]); name != "" && i+2 < len(tokens) {
			if open++; tokens[open].is("_") {
				open++
			}
			if (name == "min" || name == "max") && (i == 0 || tokens[i-1].kind == kindNewline) {
				continue // the objective's keyword
			}
		} else if !tokens[i].is("{") || !isBinder(tokens[i+1:]) || i > 0 && tokens[i-1].is("_") {
			continue
		}
		if !tokens[open].opens() {
			continue
		}
		inside := tokens[open : open+bracketLength(tokens[open:])]
		if !inside[len(inside)-1].closes() {
			return
		}
		first := slices.IndexFunc(inside, func(t token) bool { return t.isRelation() || t.isIn() || t.isWord("for") })
		for j := max(first, 0); first >= 0 && j < len(inside); j++ {
			if t := &inside[j]; t.isRelation() || t.isWord("in", "for", "if", "and", "or", "not") {
				t.reserved = true
			}
		}
		i = open + len(inside) - 1
	}
}
