package nlp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// variables collects the names in the formulas. A name needs no declaration, so
// a slip of the pen would make a new variable: slips.go looks for those.
type variables struct {
	list []variable
	id   map[string]int // the place in list
	// declared holds the names of a named start, in order, or is nil.
	declared []string
	// euler holds the first e that was read as Euler's number, and bareE the first without a power.
	euler, bareE token
}

type variable struct {
	first token
	// These are set once the name was seen without a bracket after it, without a
	// power after it, and where no unit or remark would stand.
	uncalled, unraised, inFormula bool
}

func (v *variables) has(name string) bool {
	_, ok := v.id[name]
	return ok
}

// name = "pi" | "e" | variable
func (p *parser) name() formula.Expr {
	t, v := p.take(), &p.variables
	declared := slices.Contains(v.declared, t.text)
	switch {
	case t.isWord("pi"):
		return p.graph.Constant(math.Pi)
	case t.text == "e" && (p.numbersOnly || !declared):
		if !p.numbersOnly {
			v.euler = cmp.Or(v.euler, t)
			if !p.peek().is("^") {
				v.bareE = cmp.Or(v.bareE, t)
			}
		}
		return p.graph.Constant(math.E)
	case t.isWord("inf", "infinity", "nan"):
		return p.fail(t, p.written(t, t)+" is not a finite number", "Write a finite number. Where there is no bound, leave that side out.")
	case t.isWord("if") && !declared && p.atOperand() && slices.ContainsFunc(p.tokens[p.at:], func(t token) bool { return t.isWord("then", "else") }):
		return p.fail(t, "this if needs a comparison, and then the word then", "Write: if x > 0 then x^2 else 0")
	case p.penalty != nil:
		return p.argument(t)
	case p.numbersOnly:
		return p.fail(t, fmt.Sprintf("%q is not a number", clip(t.text)), "Write a number, such as 0.5, 2/3 or 1e-6.")
	case t.text == "E" && !declared && p.peek().is("^") && p.look(1).kind != kindNumber:
		return p.fail(t, "E could be a variable or Euler's number", "Write exp(x) for the number. For a variable, name it in the start: start E = 0, ...")
	case t.isWord("and", "in"):
		return p.fail(t, fmt.Sprintf("the word %q cannot stand here", t.text), "It joins constraints or gives an interval, and cannot name a variable.")
	case t.text == "Σ":
		return p.fail(t, "a sum sign cannot stand here", writeOut)
	}
	if !v.has(t.text) {
		if len(v.list) == MaxVariables {
			return p.tooManyVariables(t)
		}
		if v.id == nil {
			v.id = map[string]int{}
		}
		v.id[t.text], v.list = len(v.list), append(v.list, variable{first: t})
	}
	id := v.id[t.text]
	seen := &v.list[id]
	seen.uncalled = seen.uncalled || !p.peek().opens()
	seen.unraised = seen.unraised || !p.peek().is("^")
	seen.inFormula = seen.inFormula || !p.standsAside()
	return p.graph.Variable(id)
}

func (p *parser) tooManyVariables(at token) formula.Expr {
	return p.fail(at, fmt.Sprintf("the problem has more than the limit of %d variables", MaxVariables), "Use fewer variables.")
}

// orderVariables checks the names and returns them in the order of x.
func (p *parser) orderVariables() []string {
	v := &p.variables
	names := make([]string, len(v.list))
	for id, each := range v.list {
		names[id] = each.first.text
		if !slices.Contains(v.declared, names[id]) {
			p.checkUndeclared(each)
		}
	}
	p.checkEuler()
	if v.declared == nil {
		slices.SortFunc(names, naturalOrder)
		p.noteTwins(names)
		return names
	}
	for _, name := range v.declared {
		if !v.has(name) {
			p.note(clip(name) + " is in the start but in no formula.")
		}
	}
	return v.declared
}

// naturalOrder sorts x2 before x10.
func naturalOrder(a, b string) int {
	stemA, stemB := strings.TrimRight(a, digits), strings.TrimRight(b, digits)
	indexA, indexB := strings.TrimLeft(a[len(stemA):], "0"), strings.TrimLeft(b[len(stemB):], "0")
	return cmp.Or(
		cmp.Compare(strings.ToLower(stemA), strings.ToLower(stemB)), cmp.Compare(stemA, stemB),
		cmp.Compare(len(indexA), len(indexB)), cmp.Compare(indexA, indexB), cmp.Compare(a, b))
}
