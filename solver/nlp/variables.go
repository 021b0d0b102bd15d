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
	// declared holds the names in var statements and in a named start, in order, and place finds them.
	declared []reference
	place    map[string]int
	// announced holds the names in var statements.
	announced map[string]bool
	initial   []initialValue
	// euler holds the first e that was read as Euler's number, and bareE the first without a power.
	euler, bareE token
}

type variable struct {
	first reference
	expr  formula.Expr
	// These are set once the name was seen without a bracket after it, without a
	// power after it, and where no unit or remark would stand.
	uncalled, unraised, inFormula bool
}

func (v *variable) isEstablished() bool { return v.uncalled && v.unraised && v.inFormula }

// initialValue is the := of a var statement, or a later "let".
type initialValue struct {
	variable reference
	value    cursor
}

func (v *variables) has(name string) bool {
	_, ok := v.id[name]
	return ok
}

func (v *variables) isDeclared(name string) bool {
	_, ok := v.place[name]
	return ok
}

// isAnnounced reports whether a var statement names the variable, or its vector.
func (v *variables) isAnnounced(name string) bool {
	return v.announced[name] || v.announced[strings.TrimRight(name, digits)]
}

// references lists the variables that are declared or used. Some are listed twice.
func (v *variables) references() []reference {
	all := slices.Clone(v.declared)
	for _, each := range v.list {
		all = append(all, each.first)
	}
	return all
}

func texts(references []reference) []string {
	names := make([]string, len(references))
	for i, r := range references {
		names[i] = r.text
	}
	return names
}

func (p *parser) declareVariable(r reference) {
	switch v := &p.variables; {
	case v.isDeclared(r.text):
	case len(v.declared) == MaxVariables:
		p.tooManyVariables(r.token)
	default:
		v.place[r.text], v.declared = len(v.declared), append(v.declared, r)
	}
}

// name = argument | index | application | defined | vector | "pi" | "e" | variable
func (p *parser) name() formula.Expr {
	if b := p.bound.find(p.peek().text); b != nil {
		p.take()
		b.used = true
		return p.graph.Constant(float64(b.value))
	}
	if argument, ok := p.arguments[p.peek().text]; ok {
		p.take()
		return argument
	}
	if d := p.applied(); d != nil {
		return p.application(d)
	}
	r := p.reference()
	switch t := r.token; {
	case r.n > 0:
		return p.element(r)
	case p.definitions[t.text] != nil:
		return p.value(p.definitions[t.text], t)
	case p.shapes[t.text] != nil:
		return p.vector(t, p.shapes[t.text])
	case p.sets[t.text] != nil && p.idle == 0:
		return p.fail(t, clip(t.text)+" is a set, where a number is needed", fmt.Sprintf("Let an index run through it, as in sum {i in %s} x[i].", clip(t.text)))
	}
	return p.plainName(r)
}

// element returns what a name with a subscript stands for.
func (p *parser) element(r reference) formula.Expr {
	if p.idle > 0 {
		return p.graph.Constant(1)
	}
	if d := p.definitions[r.text]; d != nil {
		return p.value(d, r.token)
	}
	if p.checkElement(r); p.numbersOnly {
		return p.notANumber(r.token)
	}
	return p.variable(r)
}

func (p *parser) plainName(r reference) formula.Expr {
	t, v := r.token, &p.variables
	declared := v.isDeclared(t.text)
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
	case t.isWord("if") && !declared && p.atOperand() && slices.ContainsFunc(p.rest(), func(t token) bool { return t.isWord("then", "else") }):
		return p.fail(t, "this if needs a comparison, and then the word then", "Write: if x > 0 then x^2 else 0")
	case p.penalty != nil:
		return p.argument(t)
	case p.numbersOnly && p.idle > 0:
		return p.graph.Constant(1)
	case p.numbersOnly:
		return p.notANumber(t)
	case t.text == "E" && !declared && p.peek().is("^") && p.look(1).kind != kindNumber:
		return p.fail(t, "E could be a variable or Euler's number", "Write exp(x) for the number. For a variable, name it in the start: start E = 0, ...")
	case t.isWord("and", "in"):
		return p.fail(t, fmt.Sprintf("the word %q cannot stand here", t.text), "It joins constraints or gives an interval, and cannot name a variable.")
	case p.idle > 0 && p.bound != nil:
		return p.graph.Constant(1)
	}
	p.mayBeVector(t)
	return p.variable(r)
}

func (p *parser) notANumber(t token) formula.Expr {
	if !p.counting && !p.inIndexing {
		return p.fail(t, fmt.Sprintf("%q is not a number", clip(t.text)), "Write a number, such as 0.5, 2/3 or 1e-6.")
	}
	p.reconsider(whereDefines)
	return p.fail(t, clip(t.text)+" has no value, and a subscript or a range needs one",
		fmt.Sprintf("Define it, as in let %[1]s = 3. For an index add its range, as in: for %[1]s = 1..3", clip(t.text)))
}

func (p *parser) variable(r reference) formula.Expr {
	v := &p.variables
	if !v.has(r.text) {
		if len(v.list) == MaxVariables {
			return p.tooManyVariables(r.token)
		}
		v.id[r.text], v.list = len(v.list), append(v.list, variable{first: r, expr: p.graph.Variable(len(v.list))})
	}
	id := v.id[r.text]
	seen := &v.list[id]
	if r.n > seen.first.n {
		seen.first.stem, seen.first.subscript = r.stem, r.subscript
	}
	seen.uncalled = seen.uncalled || !p.peek().opens()
	seen.unraised = seen.unraised || !p.peek().is("^")
	seen.inFormula = seen.inFormula || r.n > 0 || !p.standsAside()
	return seen.expr
}

func (p *parser) tooManyVariables(at token) formula.Expr {
	return p.fail(at, fmt.Sprintf("the problem has more than the limit of %d variables", MaxVariables), "Use fewer variables.")
}

// orderVariables checks the names and returns them in the order of x.
func (p *parser) orderVariables() []string {
	v := &p.variables
	for _, each := range v.list {
		if !v.isDeclared(each.first.text) {
			p.checkUndeclared(each)
		}
	}
	p.checkEuler()
	p.noteExponents()
	if v.declared == nil {
		names := texts(slices.SortedFunc(slices.Values(v.references()), naturalOrder))
		p.noteTwins(names)
		return names
	}
	for _, r := range v.declared {
		if !v.has(r.text) && v.announced[r.text] {
			p.note(clip(r.text) + " is declared but in no formula.")
		} else if !v.has(r.text) {
			p.note(clip(r.text) + " is in the start but in no formula.")
		}
	}
	return texts(v.declared)
}

// naturalOrder sorts x2 before x10, and x[1,2] before x[1,10].
func naturalOrder(a, b reference) int {
	stemA, stemB := strings.TrimRight(a.stem, digits), strings.TrimRight(b.stem, digits)
	indexA, indexB := strings.TrimLeft(a.stem[len(stemA):], "0"), strings.TrimLeft(b.stem[len(stemB):], "0")
	return cmp.Or(
		cmp.Compare(strings.ToLower(stemA), strings.ToLower(stemB)), cmp.Compare(stemA, stemB),
		cmp.Compare(len(indexA), len(indexB)), cmp.Compare(indexA, indexB), slices.Compare(a.at[:], b.at[:]), cmp.Compare(a.text, b.text))
}
