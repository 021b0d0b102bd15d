package ampl

import (
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
)

// expression is a formula on its way to text. The functions that build one tidy
// what a writer of .nl files leaves behind, such as 0 + -1*x.
type expression struct {
	kind  kind
	level level
	value float64 // of a number
	index int     // of a variable
	// The text is words[0], parts[0], words[1], and so on.
	words []string
	parts []*expression
}

type kind uint8

const (
	kindOther kind = iota
	kindNumber
	kindVariable
	kindNegation
)

// level is how tightly an expression holds together.
type level uint8

const (
	levelOr level = iota
	levelAnd
	levelRelation
	levelSum
	levelProduct
	levelPower
	levelAtom
)

func number(value float64) *expression {
	if value < 0 {
		return &expression{kind: kindNumber, level: levelSum, value: value}
	}
	return &expression{kind: kindNumber, level: levelAtom, value: value}
}

func variable(j int) *expression { return &expression{kind: kindVariable, level: levelAtom, index: j} }

func (e *expression) is(value float64) bool { return e.kind == kindNumber && e.value == value }

func (e *expression) negative() bool {
	return e.kind == kindNegation || e.kind == kindNumber && e.value < 0
}

// atLeast puts e in brackets if it would otherwise come apart.
func (e *expression) atLeast(at level) *expression {
	if e.level >= at {
		return e
	}
	return &expression{level: levelAtom, words: []string{"(", ")"}, parts: []*expression{e}}
}

func infix(a *expression, symbol string, b *expression, at level) *expression {
	return &expression{level: at, words: []string{"", symbol, ""}, parts: []*expression{a.atLeast(at), b.atLeast(at + 1)}}
}

func negate(a *expression) *expression {
	switch a.kind {
	case kindNumber:
		return number(0 - a.value)
	case kindNegation:
		return a.parts[0]
	}
	return &expression{kind: kindNegation, level: levelSum, words: []string{"-", ""}, parts: []*expression{a.atLeast(levelProduct)}}
}

func sum(terms ...*expression) *expression {
	total := number(0)
	for _, term := range terms {
		switch {
		case term.is(0):
		case total.is(0):
			total = term
		case term.negative():
			total = infix(total, " - ", negate(term), levelSum)
		default:
			// Without brackets, so that a sum nested to the right stays shallow.
			total = &expression{level: levelSum, words: []string{"", " + ", ""}, parts: []*expression{total.atLeast(levelSum), term.atLeast(levelSum)}}
		}
	}
	return total
}

func minus(a, b *expression) *expression { return sum(a, negate(b)) }

func times(a, b *expression) *expression {
	switch {
	case a.negative():
		return negate(times(negate(a), b))
	case a.is(1):
		return b
	case a.is(0) && b.kind == kindVariable:
		return a
	}
	return infix(a, "*", b, levelProduct)
}

func over(a, b *expression) *expression { return infix(a, "/", b, levelProduct) }

func power(a, b *expression) *expression {
	if b.is(1) {
		return a // the language would ask what x^1/2 means
	}
	return infix(a.atLeast(levelAtom), "^", b, levelPower)
}

func call(name string, arguments ...*expression) *expression {
	e := &expression{level: levelAtom, words: []string{name + "("}, parts: arguments}
	for range arguments[1:] {
		e.words = append(e.words, ", ")
	}
	e.words = append(e.words, ")")
	return e
}

func conditional(condition, then, otherwise *expression) *expression {
	return &expression{level: levelAtom, words: []string{"(if ", " then ", " else ", ")"}, parts: []*expression{condition, then, otherwise}}
}

// write stops once the text is too long, since a part may be used many times over.
func (e *expression) write(text *strings.Builder, names []string) {
	switch {
	case text.Len() > nlp.MaxSize:
	case e.kind == kindNumber:
		text.WriteString(strconv.FormatFloat(e.value, 'g', -1, 64))
	case e.kind == kindVariable:
		text.WriteString(names[e.index])
	default:
		for i, word := range e.words {
			if text.WriteString(word); i < len(e.parts) {
				e.parts[i].write(text, names)
			}
		}
	}
}
