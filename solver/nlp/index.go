package nlp

import (
	"slices"
)

// An indexed formula is expanded by parsing its tokens once for each value of its
// indices. This file reads the indices, and bounds that work.

// binding gives an index its value. A chain of them is one tuple, innermost first.
type binding struct {
	name  string // empty in {1..n}
	value int
	outer *binding
	used  bool
}

func (b *binding) find(name string) *binding {
	for b != nil && b.name != name {
		b = b.outer
	}
	return b
}

// all lists the bindings in the order written.
func (b *binding) all() []*binding {
	var list []*binding
	for ; b != nil; b = b.outer {
		list = append(list, b)
	}
	slices.Reverse(list)
	return list
}

// tuples are the values that some indices run through.
type tuples struct {
	list []*binding
	// pattern names the indices, even where the list is empty.
	pattern *binding
}

// repeat parses what comes next once for each tuple, or idly if there is none.
func (p *parser) repeat(t tuples, parse func()) {
	from, first, outer, repeats, idle := p.at, p.peek(), p.bound, p.repeats, p.idle
	if len(t.list) == 0 {
		t.list = []*binding{t.pattern}
		p.idle++
	}
	p.repeats = max(1, repeats) * len(t.list)
	for _, tuple := range t.list {
		if p.err != nil {
			break
		}
		p.at, p.bound = from, tuple
		if parse(); len(t.list) > 1 {
			p.spend(first, p.at-from)
		}
	}
	p.bound, p.repeats, p.idle = outer, repeats, idle
}

// spend counts the symbols of the problem as it is written out.
func (p *parser) spend(at token, symbols int) {
	if p.spent += symbols; p.spent > maxSymbols {
		p.fail(at, "written out, the problem is longer than the limit of 3,000,000 symbols",
			"Use shorter ranges, or give a long formula a variable of its own, defined by an equality.")
	}
}

// fits reports whether there is room for n terms in each of the repetitions round them.
func (p *parser) fits(at token, n int) bool {
	if n > maxTerms/max(1, p.repeats) {
		p.fail(at, "written out, this has more than the limit of 250,000 terms", "Use shorter ranges.")
	}
	return p.err == nil
}

// indexing = clause { ( "," | "and" ) clause } [ ( ":" | "|" | "if" | "with" ) condition ]
//
// The last value, if not nil, ends the range that "i = 1" begins.
func (p *parser) indexing(last *int) tuples {
	saved := p.cursor
	p.inIndexing, p.numbersOnly, p.inBars, p.component = true, true, true, nil
	t := tuples{[]*binding{p.bound}, p.bound}
	for p.clause(&t, last); p.atNextClause(t); p.clause(&t, nil) {
		p.take()
	}
	if p.peek().is("|") || p.peek().isWord("if", "with") || p.peek().is(":") && p.atTest(1, t) {
		p.reserve()
		p.filter(&t)
	}
	saved.at = p.at
	p.cursor = saved
	return t
}

// clause = name { "," name } ( "in" | "=" ) set | set | name | range | condition
func (p *parser) clause(t *tuples, last *int) {
	rest := p.rest()
	tokens := rest[:itemLength(rest)]
	names := binderNames(rest)
	switch {
	case len(names) > 0 && t.pattern.find(names[0].text) == p.bound.find(names[0].text):
		p.at += 2*len(names) - 1
		single := p.reserve().is("=")
		from := p.at
		for _, name := range names {
			p.at = from
			p.extend(t, name, func() []int { return p.set(single, last) })
		}
	case last != nil:
		p.fail(p.peek(), "this range has an upper end but no lower one", `Write \sum_{i=1}^{n}, or sum {i in 1..n}.`)
	case isChain(tokens):
		p.chainedRange(t, tokens)
	case slices.ContainsFunc(tokens, token.isComparison):
		for _, name := range tokens {
			if t.pattern.find(name.text) == nil && p.statement.subscripts(name) && !p.isDefined(name.text) {
				p.extend(t, name, func() []int { return p.impliedRange(name) })
			}
		}
		p.filter(t)
	case p.peek().kind == kindName && !p.isDefined(p.peek().text) && !p.look(1).isRangeSign():
		name := p.take()
		p.extend(t, name, func() []int { return p.impliedRange(name) })
	default:
		p.extend(t, token{}, func() []int { return p.set(false, nil) })
	}
}

// atNextClause reports whether a comma or an "and" continues the indexing.
func (p *parser) atNextClause(t tuples) bool {
	if !p.peek().is(",") && !p.peek().isAnd() {
		return false
	}
	rest := p.rest()[1:]
	tokens := rest[:itemLength(rest)]
	switch {
	case len(tokens) == 0:
		return false
	case isBinder(rest), p.atTest(1, t), isChain(tokens) && p.statement.subscripts(tokens[2]):
		return true
	case len(tokens) == 1 || tokens[1].is("="):
		return p.sets[tokens[0].text] != nil && len(tokens) == 1 || p.statement.subscripts(tokens[0]) && t.pattern.find(tokens[0].text) == nil
	}
	return !hasRelation(tokens) && len(outside(tokens, token.isRangeSign)) > 0
}

// atTest reports whether what begins at look(i) compares indices, rather than variables.
func (p *parser) atTest(i int, t tuples) bool {
	rest := p.rest()[i:]
	tokens := rest[:itemLength(rest)]
	if len(tokens) > 0 && tokens[0].isWord("not") {
		return true
	}
	first := slices.IndexFunc(tokens, func(t token) bool { return t.kind == kindName && functionName(t.text) == "" })
	comparison := slices.IndexFunc(tokens, token.isComparison)
	return first >= 0 && comparison >= 0 && (tokens[comparison].reserved || t.pattern.find(tokens[first].text) != nil &&
		!slices.ContainsFunc(tokens, func(t token) bool { return t.is("[", "_") || t.isName() && len(t.text) > 2 && t.text[1] == '_' }))
}

// extend gives each tuple a further index.
func (p *parser) extend(t *tuples, name token, values func() []int) {
	if name.text != "" {
		p.indices[name.text] = true
	}
	var longer []*binding
	first := p.peek()
	p.repeat(*t, func() {
		if list := values(); p.fits(first, len(list)) && p.idle == 0 {
			p.spend(first, len(list))
			for _, value := range list {
				longer = append(longer, &binding{name: name.text, value: value, outer: p.bound})
			}
		}
	})
	*t = tuples{longer, &binding{name: name.text, outer: t.pattern}}
}

// filter keeps the tuples that meet the next condition.
func (p *parser) filter(t *tuples) {
	var kept []*binding
	p.repeat(*t, func() {
		if p.condition() == p.graph.Constant(1) && p.idle == 0 {
			kept = append(kept, p.bound)
		}
	})
	t.list = kept
}

// isChain reports whether tokens begin like 1 <= i < j <= n.
func isChain(tokens []token) bool {
	return len(tokens) > 4 && tokens[1].is("<=", "<") && tokens[2].isName() && tokens[3].is("<=", "<")
}

// range = whole "<=" name { "<=" name } "<=" whole, where any relation may be strict
func (p *parser) chainedRange(t *tuples, tokens []token) {
	from, names := p.at, []token{}
	for i := 2; i+1 < len(tokens) && tokens[i].isName() && tokens[i+1].is("<=", "<"); i += 2 {
		names = append(names, tokens[i])
	}
	for _, name := range names {
		p.extend(t, name, func() []int {
			low := p.whole()
			p.at = from + 2*len(names) + 2
			return p.between(name, low, p.whole(), 1)
		})
		p.at = from
	}
	p.filter(t)
}

// itemLength counts the tokens before the comma, colon, semicolon, "and" or closing bracket that ends an item.
func itemLength(tokens []token) int {
	depth := 0
	for i, t := range tokens {
		if depth += t.nesting(); depth < 0 || depth == 0 && (t.is(",", ";", ":") || t.isAnd()) {
			return i
		}
	}
	return len(tokens)
}

// outside returns the places of the tokens that match, and are in no bracket.
func outside(tokens []token, matches func(token) bool) (places []int) {
	depth := 0
	for i, t := range tokens {
		if depth += t.nesting(); depth == 0 && matches(t) {
			places = append(places, i)
		}
	}
	return places
}

// binderNames returns the names with which "i, j in" or "i =" begins.
func binderNames(tokens []token) (names []token) {
	for i := 0; i+1 < len(tokens) && tokens[i].isName() && len(names) < 8; i += 2 {
		names = append(names, tokens[i])
		if next := tokens[i+1]; next.is("=") || next.isIn() {
			return names
		} else if !next.is(",") {
			break
		}
	}
	return nil
}

// isBinder reports whether tokens begin by giving an index several values, as "i in V",
// "i = 1..n" and "i = 1, 2" do. The constraints "x in [0, 1]" and "x = 1" do not.
func isBinder(tokens []token) bool {
	n := 2 * len(binderNames(tokens))
	if n == 0 || n == len(tokens) {
		return false
	}
	set := tokens[n:]
	length := itemLength(set)
	switch {
	case slices.ContainsFunc(set[:length], token.isRangeSign):
		return true
	case tokens[n-1].isIn():
		return !set[0].is("[", `\mathbb`) && set[0].text != "R"
	}
	return length < len(set) && (set[length].is(":") && set[0].isInteger() || set[length].is(",") && continuesList(set[length+1:]))
}

// continuesList reports whether what follows a comma is a further member of "1, 2, …, n".
func continuesList(tokens []token) bool {
	return len(tokens) > 0 && (tokens[0].isRangeSign() || tokens[0].isInteger() && itemLength(tokens) == 1)
}
