package nlp

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// variables collects the names in the formulas. A name needs no declaration, so
// a slip of the pen would make a new variable: the checks here look for those.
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
	// plain is set once the name was seen without a bracket after it.
	plain bool
}

func (v *variables) has(name string) bool {
	_, ok := v.id[name]
	return ok
}

// strayWord reports whether a name that follows an operand and a space is more
// likely a unit or a remark, as in "x <= 40 hours", than a factor.
func (v *variables) strayWord(name string) bool {
	return len([]rune(name)) > 1 && !strings.ContainsAny(name, digits+"_") && !v.has(name) && !slices.Contains(v.declared, name) &&
		functionName(name) == "" && !strings.EqualFold(name, "pi") && !slices.Contains(greekLetters, name) && v.pieces(name) == nil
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
	case p.numbersOnly:
		return p.fail(t, fmt.Sprintf("%q is not a number", clip(t.text)), "Write a number, such as 0.5, 2/3 or 1e-6.")
	case t.isWord("np", "numpy", "math") && p.peek().is("."):
		p.take()
		return p.nested(t, p.operand)
	case t.text == "Σ":
		return p.fail(t, "a sum sign cannot stand here", writeOut)
	}
	if !v.has(t.text) {
		if len(v.list) == maxVariables {
			return p.tooManyVariables(t)
		}
		if v.id == nil {
			v.id = map[string]int{}
		}
		v.id[t.text], v.list = len(v.list), append(v.list, variable{first: t})
	}
	id := v.id[t.text]
	v.list[id].plain = v.list[id].plain || declared || !p.peek().opens()
	return p.graph.Variable(id)
}

func (p *parser) tooManyVariables(at token) formula.Expr {
	return p.fail(at, fmt.Sprintf("the problem has more than the limit of %d variables", maxVariables), "Use fewer variables.")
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

func (p *parser) checkUndeclared(each variable) {
	v, t := &p.variables, each.first
	name := clip(t.text)
	const orDeclare = " If it is one variable, name it in the start: start %s = 0, ..."
	stem := strings.TrimRight(t.text, digits)
	switch pieces := v.pieces(t.text); {
	case !each.plain && (pieces == nil || functionName(pieces[len(pieces)-1]) == ""):
		p.fail(t, name+" is not a known function",
			fmt.Sprintf("For a product write %s*(...). The functions are %s.", name, strings.Join(functions, ", ")))
	case pieces != nil:
		p.fail(t, fmt.Sprintf("%s could be one variable or %s", name, spell(pieces)), fmt.Sprintf("Write %s."+orDeclare, spell(pieces), name))
	case v.has(stem) && !v.has(stem+"1") && (t.text == stem+"2" || t.text == stem+"3"):
		power := clip(stem) + "^" + t.text[len(stem):]
		p.fail(t, fmt.Sprintf("%s could be a variable or %s", name, power), fmt.Sprintf("Write %s."+orDeclare, power, name))
	case v.declared != nil:
		p.fail(t, name+" is not in the start, which names "+clip(strings.Join(v.declared, ", ")),
			fmt.Sprintf("Correct the name, or add %s = 0 to the start.", name))
	}
}

// usualVariable matches names that are variables wherever they turn up.
var usualVariable = regexp.MustCompile(`^(?:[xyz]|[a-z]\d+)$`)

// pieces splits a name into two or more variables, functions and pi, or returns nil.
func (v *variables) pieces(name string) []string {
	if len(name) > 24 {
		return nil
	}
	known := func(piece string) bool {
		return v.has(piece) || slices.Contains(v.declared, piece) || piece == "pi" || functionName(piece) != "" || usualVariable.MatchString(piece)
	}
	splits := make([][]string, len(name)+1) // splits[i] makes up name[:i]
	splits[0] = []string{}
	for end := 1; end <= len(name); end++ {
		for start := end - 1; start >= 0 && splits[end] == nil; start-- {
			if piece := name[start:end]; splits[start] != nil && piece != name && known(piece) {
				splits[end] = append(slices.Clip(splits[start]), piece)
			}
		}
	}
	return splits[len(name)]
}

// spell writes pieces as a product: x*y, or x*sin(y).
func spell(pieces []string) string {
	switch {
	case len(pieces) == 1:
		return pieces[0]
	case functionName(pieces[0]) != "":
		return pieces[0] + "(" + spell(pieces[1:]) + ")"
	}
	return pieces[0] + "*" + spell(pieces[1:])
}

// checkEuler accepts e as 2.718… unless it may be the variable after d.
func (p *parser) checkEuler() {
	v := &p.variables
	doubt := v.bareE
	if v.has("d") {
		doubt = v.euler
	}
	switch {
	case v.declared == nil && doubt.kind != kindEnd:
		p.fail(doubt, "e could be a variable or Euler's number", "Write exp(1) or exp(x) for the number. For a variable, name it in the start: start e = 0, ...")
	case doubt.kind != kindEnd:
		p.note("e is read as Euler's number 2.718, since the start does not name it.")
	}
}

// noteTwins points out names that differ only in case.
func (p *parser) noteTwins(names []string) {
	for _, name := range names {
		if lower := strings.ToLower(name); lower != name && p.variables.has(lower) {
			p.note(fmt.Sprintf("%s and %s are read as two variables.", clip(name), clip(lower)))
		}
	}
}

// naturalOrder sorts x2 before x10.
func naturalOrder(a, b string) int {
	stemA, stemB := strings.TrimRight(a, digits), strings.TrimRight(b, digits)
	indexA, indexB := strings.TrimLeft(a[len(stemA):], "0"), strings.TrimLeft(b[len(stemB):], "0")
	return cmp.Or(
		cmp.Compare(strings.ToLower(stemA), strings.ToLower(stemB)), cmp.Compare(stemA, stemB),
		cmp.Compare(len(indexA), len(indexB)), cmp.Compare(indexA, indexB), cmp.Compare(a, b))
}
