package nlp

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// subscript is none, one or two whole numbers.
type subscript struct {
	n  int
	at [2]int
}

func (s subscript) String() string {
	if s.n == 1 {
		return "[" + strconv.Itoa(s.at[0]) + "]"
	}
	return fmt.Sprintf("[%d,%d]", s.at[0], s.at[1])
}

// reference is a name with its subscript, if it has one.
type reference struct {
	token // the whole of it
	stem  string
	subscript
}

// elementName names an element as the scanner does: x[3] is x3. It keeps the brackets
// where digits alone would be unclear, as in x[1,2], or beside AMPL's "param x3".
func (p *parser) elementName(stem string, s subscript) string {
	if s.n == 1 && s.at[0] >= 0 && strings.TrimRight(stem, digits) == stem {
		if name := stem + strconv.Itoa(s.at[0]); !p.announced[name].single || !p.announced[stem].indexed {
			return name
		}
	}
	return stem + s.String()
}

// reference = name [ "[" whole [ "," whole ] "]" | "_" ( "{" whole [ "," whole ] "}" | whole ) ]
//
// A subscript may also be part of the name, as in x_i, a_ij and x3.
func (p *parser) reference() reference {
	from := p.at
	t := p.take()
	r := reference{token: t, stem: t.text}
	if p.atSubscript(t) {
		r.subscript = p.subscript(t)
		r.to = p.look(-1).to
	} else if stem, s, ok := p.splitName(t); ok {
		r.stem, r.subscript = stem, s
	}
	if r.n > 0 {
		r.text = p.elementName(r.stem, r.subscript)
		p.showReference(from, r)
	}
	return r
}

// atSubscript tells x[i + 1] and x(i) from the products x[1 - y] and x(2 + 3).
func (p *parser) atSubscript(name token) bool {
	open := p.peek()
	known := p.shapes[name.text] != nil || p.announced[name.text].indexed
	switch {
	case open.is("_"), open.is("[") && known:
		return true
	case !open.is("[", "(") || name.to < open.from:
		return false
	}
	indexed := false
	for i, depth := 1, 1; depth > 0 && p.look(i).kind != kindEnd; i++ {
		t := p.look(i)
		if depth += t.nesting(); !t.isName() {
			continue
		}
		if p.bound.find(t.text) != nil {
			indexed = true
		} else if !p.isDefined(t.text) && !t.isWord("mod", "div", "floor", "ceil") && p.idle == 0 {
			return false
		}
	}
	single := p.definitions[name.text] != nil || (p.variables.has(name.text) || p.variables.isDeclared(name.text)) && !p.wanted[name.text]
	return known || open.is("[") && (indexed || !single) || indexed && !single
}

func (p *parser) subscript(name token) (s subscript) {
	underscore := p.accept("_")
	open := p.peek()
	if !open.opens() {
		p.unexpected("Write a subscript as x_1, x_i, x_{i+1} or x[i].")
		return s
	}
	p.take()
	// In a_{ij} and a_{1j} the comma is left out.
	for n := 1; n <= 2 && underscore; n++ {
		if pair := p.peek().text + p.look(1).text[:(n-1)*len(p.look(1).text)]; p.look(n).closes() && utf8.RuneCountInString(pair) == 2 {
			twice := p.peek().kind == kindNumber && p.peek().text != "1" && p.shapes[name.text].dimensions() != 2 // x_{2i}
			if s, ok := p.spelledSubscript(pair, true); ok && s.n == 2 && !twice {
				p.at += n + 1
				return s
			}
		}
	}
	for more := true; more; more = p.accept(",") {
		if s.n == len(s.at) {
			p.fail(p.peek(), "a name takes two subscripts at most", "Number the pairs, or use several names. "+viaNL)
			return s
		}
		s.at[s.n] = p.whole()
		s.n++
	}
	if !p.accept(closers[open.text]) {
		p.unexpected("Close the subscript with " + closers[open.text] + ".")
	}
	return s
}

// splitName finds a subscript inside a name.
func (p *parser) splitName(t token) (stem string, s subscript, ok bool) {
	if p.bound == nil && len(p.shapes) == 0 {
		return "", s, false
	}
	bracketed := p.source[t.to-1] == ']'
	if stem = strings.TrimRight(t.text, digits); stem != t.text && p.shapes[stem] != nil {
		number, err := strconv.Atoi(t.text[len(stem):])
		if s = (subscript{1, [2]int{number}}); p.shapes[stem].dimensions() == 2 && len(t.text) == len(stem)+2 {
			s = subscript{2, [2]int{number / 10, number % 10}}
		}
		return stem, s, err == nil && (bracketed || !p.announced[t.text].single)
	}
	stem, letters := cutSubscript(t.text)
	glued := !strings.Contains(t.text, "_") && p.source[t.from:t.to] == t.text
	if letters == "" || p.isDefined(t.text) || p.source[t.from] == '\\' && !strings.Contains(t.text, "_") ||
		glued && (t.isWord("pi") || p.definitions[stem] != nil || p.bound.find(stem) != nil || p.variables.isDeclared(t.text)) {
		return "", s, false
	}
	s, ok = p.spelledSubscript(letters, p.shapes[stem] != nil && !glued)
	return stem, s, ok
}

// cutSubscript cuts what may be a subscript off a name: the end of x_i or a_i_j, or
// all but the first letter of xi or aij.
func cutSubscript(name string) (stem, letters string) {
	i := strings.LastIndexByte(name, '_')
	if i < 0 {
		if _, size := utf8.DecodeRuneInString(name); len(name) <= size+2 && functionName(name) == "" {
			return name[:size], name[size:]
		}
		return name, ""
	}
	if i > 2 && name[i-2] == '_' && len(name) == i+2 {
		return name[:i-2], name[i-1:i] + name[i+1:]
	}
	return name[:i], name[i+1:]
}

// spelledSubscript reads an index, or two of one character each, of which one may be a digit.
func (p *parser) spelledSubscript(letters string, constants bool) (s subscript, ok bool) {
	value := func(name string) (int, bool) {
		if b := p.bound.find(name); b != nil {
			b.used = true
			return b.value, true
		}
		if d := p.definitions[name]; d != nil && constants && p.idle == 0 {
			d.count()
			c, ok := p.graph.Number(p.evaluate(d, p.look(-1)))
			return int(c), ok && c == float64(int32(c))
		}
		return int(name[0] - '0'), len(name) == 1 && span(name, digits) == 1
	}
	if s.at[0], ok = value(letters); ok {
		s.n = 1
		return s, true
	}
	if _, size := utf8.DecodeRuneInString(letters); utf8.RuneCountInString(letters) == 2 && span(letters, digits) < 2 {
		first, okFirst := value(letters[:size])
		second, okSecond := value(letters[size:])
		return subscript{2, [2]int{first, second}}, okFirst && okSecond
	}
	return s, false
}
