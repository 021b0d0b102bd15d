package nlp

import (
	"fmt"
	"math"
	"slices"
)

// namedSet is the V of "set V := 1..n". Its members are found when they are first needed.
type namedSet struct {
	formula    cursor
	members    []int
	busy, done bool
}

// set = name | "{" members "}" | members
//
// A lone number is a set only if single is true, and it begins a range if last is given.
func (p *parser) set(single bool, last *int) []int {
	first := p.peek()
	switch {
	case last != nil:
		return p.between(first, p.whole(), *last, 1)
	case p.sets[first.text] != nil && first.isName() && !p.look(1).is("[", "_"):
		return p.membersOf(p.take())
	case first.is("{"), first.opens() && !p.look(p.bracketLength(0)).is("..", "…", "+", "-", "*", "/", ":"):
		return p.bracketedSet()
	}
	from := p.at
	members := p.members(false)
	if !single && !slices.ContainsFunc(p.tokens[from:p.at], func(t token) bool { return t.isRangeSign() || t.is(",", ":") }) && p.idle == 0 {
		p.fail(first, p.written(first, p.look(-1))+" is not a set", "Write a range of whole numbers, as in i in 1..n.")
	}
	return members
}

func (p *parser) bracketedSet() []int {
	open, from := p.take(), p.at
	if p.accept(closers[open.text]) {
		return nil
	}
	if t := p.peek(); t.is("'", `"`) || t.isName() && p.look(1).is(",", "}") && !p.isDefined(t.text) && p.bound.find(t.text) == nil && p.idle == 0 {
		p.fail(t, "a set of names cannot be read", "Number its members, as in 1..5. "+viaNL)
	}
	members := p.members(true)
	if open.is("[") && len(members) == 2 && !slices.ContainsFunc(p.tokens[from:p.at], token.isRangeSign) && p.idle == 0 {
		p.fail(open, "this could be an interval or a set of two numbers", "An index takes whole numbers only. Write 1..3, or {1, 3}.")
	}
	if !p.accept(closers[open.text]) {
		p.unexpected("Write a set as 1..n, {1, …, n} or {1, 3, 4}.")
	}
	if len(slices.Compact(slices.Sorted(slices.Values(members)))) < len(members) && p.idle == 0 {
		p.fail(open, "this set has the same member twice", "Keep one of the two.")
	}
	return members
}

func (p *parser) membersOf(name token) []int {
	s := p.sets[name.text]
	if s.busy {
		p.fail(name, clip(name.text)+" is defined by itself", "Write a range of whole numbers, as in 1..n.")
	}
	if !s.done && p.idle == 0 && p.err == nil && p.deeper(name) {
		saved := p.cursor
		p.cursor, s.busy = s.formula, true
		p.inIndexing, p.numbersOnly = true, true
		s.members = p.set(false, nil)
		p.finish("A set is a range or a list of whole numbers. " + viaNL)
		p.cursor, s.busy, s.done = saved, false, true
		p.depth--
	}
	return s.members
}

// members = whole ( ".." | ":" | "to" ) whole [ "by" whole ] | whole { "," whole } [ "," "…" "," whole ]
func (p *parser) members(bracketed bool) []int {
	first := p.peek()
	list := []int{p.whole()}
	colon := p.peek().is(":") && (!first.isName() || p.bound.find(first.text) != nil)
	for p.peek().is(",") && (bracketed || continuesList(p.rest()[1:])) {
		if p.take(); p.peek().isRangeSign() {
			break
		}
		list = append(list, p.whole())
	}
	if !colon && !p.peek().isRangeSign() {
		return list
	}
	if p.take().isName() {
		p.tokens[p.at-1].reserved = true
	}
	p.accept(",")
	last, step := p.whole(), 1
	if len(list) > 1 {
		step = list[1] - list[0]
	} else if p.peek().isWord("by") {
		p.reserve()
		step = p.whole()
	}
	for i, member := range list {
		if (step == 0 || member != list[0]+i*step) && p.idle == 0 {
			p.fail(first, "the steps of this range are zero or uneven", "Write 1..n, or 1..n by 2.")
		}
	}
	return p.between(first, list[0], last, step)
}

func (p *parser) between(at token, first, last, step int) []int {
	if p.err != nil || p.idle > 0 || last != first && last > first != (step > 0) {
		return nil
	}
	n := 1 + (last-first)/step
	if !p.fits(at, n) {
		return nil
	}
	values := make([]int, n)
	for i := range values {
		values[i] = first + i*step
	}
	return values
}

// whole parses a formula whose value is a whole number.
func (p *parser) whole() int {
	first, saved := p.peek(), p.cursor
	p.numbersOnly, p.counting, p.component = true, true, nil
	value, _ := p.graph.Number(p.nested(first, p.sum))
	p.numbersOnly, p.counting, p.component = saved.numbersOnly, saved.counting, saved.component
	if p.idle > 0 {
		return 1
	}
	if value != math.Trunc(value) {
		p.fail(first, fmt.Sprintf("%s is %g, where a whole number is needed", p.written(first, p.look(-1)), value), "Subscripts and ranges are whole numbers. floor and ceil round.")
	}
	const largest = 1 << 29 // beyond every limit, yet safe to subtract
	return int(max(-largest, min(value, largest)))
}

// impliedRange returns the values of an index that has no range, as in "for all i":
// those of the vectors that it subscripts.
func (p *parser) impliedRange(index token) []int {
	if p.idle > 0 {
		return nil
	}
	var values []int
	for _, use := range p.statement.subscriptsOf(index.text) {
		s := p.shapes[use.stem]
		if s == nil {
			p.wanted[use.stem] = true
			continue
		}
		if along := s.along(use.axis); values == nil {
			values = along
		} else if !slices.Equal(values, along) {
			p.failLater(index, "the vectors that "+clip(index.text)+" subscripts differ in length", "Give its range, as in i = 1..n.")
		}
	}
	if values == nil {
		p.failLater(index, "the range of "+clip(index.text)+" is not known", "Give it, as in sum_{i=1}^n, sum {i in 1..n} or: x_i >= 0 for i = 1..n")
	}
	return values
}
