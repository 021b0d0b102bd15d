package nlp

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// checkUndeclared objects to a name that the start does not vouch for, if it may
// be something other than a variable.
func (p *parser) checkUndeclared(each variable) {
	v, t := &p.variables, each.first.token
	name := clip(t.text)
	either := func(other, mend string) {
		p.fail(t, fmt.Sprintf("%s could be one variable or %s", name, other),
			fmt.Sprintf("%s If it is one variable, name it in the start: start %s = 0, ...", mend, name))
	}
	stem := strings.TrimRight(t.text, digits)
	vector := anyIndex.ReplaceAllString(t.text, "$1")
	factor, endsInE := strings.CutSuffix(t.text, "e")
	power := v.flattenedPower(stem, t.text[len(stem):])
	glued := gluedArgument.FindStringSubmatch(t.text)
	vectorStem, index := cutSubscript(t.text)
	switch pieces := p.piecesOf(t.text); {
	case p.indices[t.text]:
		p.fail(t, name+" is an index, used here outside its sum or its constraint", "A sum ends at the next + or -, so put its term in brackets. A variable needs another name.")
	case strings.Contains(t.text, "_") && len(index) <= 2 && (p.shapes[vectorStem] != nil || p.indices[index]) && each.first.n == 0:
		p.fail(t, fmt.Sprintf("the index %s of %s has no range here", index, name),
			fmt.Sprintf("Add one, as in: for %s = 1..n. A sum ends at the next + or -, so put its term in brackets.", index))
	case strings.Contains(t.text, "_") && len(index) == 3 && p.indices[index[:1]] && p.indices[index[1:2]] && p.indices[index[2:]]:
		p.fail(t, "a name takes two subscripts at most", "Number the pairs, or use several names. "+viaNL)
	case p.definitions[stem] != nil && strings.ContainsAny(p.source[t.to-1:t.to], ")]"):
		p.checkElement(reference{token: t, stem: stem})
	case len(v.announced) > 0:
		p.fail(t, name+" is not declared", fmt.Sprintf("Correct the name, or add var %[1]s; or param %[1]s := 1;", name))
	case each.first.n > 0 && v.declared == nil:
	case each.first.n > 0:
		p.notInStart(t)
	case glued != nil && functionName(glued[1]) != "" && objectiveSense(glued[1]) == senseNone:
		call := glued[1] + "(" + clip(glued[2]) + ")"
		either(call, "Write "+call+".")
	case endsInE && !each.unraised && (v.has(factor) || usualVariable.MatchString(factor) || p.piecesOf(factor) != nil):
		either(clip(factor)+"*e", "Write "+clip(factor)+"*exp(...).")
	case t.text == "x10" && !each.unraised && !v.has("x9") && strings.TrimRight(p.source[:t.from], digits) != p.source[:t.from]:
		either("times a power of ten", "Write 1.5e3 or 1.5*10^3.")
	case !each.uncalled && (pieces == nil || functionName(pieces[len(pieces)-1]) == ""):
		p.fail(t, name+" is not a known function", fmt.Sprintf(
			"For a product write %s*(...), for a subscript give its index a range, and for a function of your own define it, as in let f(x) = x^2. The functions are %s.", name, strings.Join(functions, ", ")))
	case pieces != nil:
		either(spell(pieces), "Write "+spell(pieces)+".")
	case power != "":
		either(power, "Write "+power+".")
	case v.has(vector+"1") && v.has(vector+"2") && stem == t.text:
		either(fmt.Sprintf("all of %[1]s1, %[1]s2, ...", clip(vector)), fmt.Sprintf("List them, as in %[1]s1, %[1]s2 >= 0, or add the line %[1]s in R^2.", clip(vector)))
	case !each.inFormula && !coordinate.MatchString(t.text):
		p.fail(t, name+" could be a variable, or a unit or a remark", "If it is a factor, write * beside it. If not, remove it or put # before it.")
	case v.declared != nil:
		p.notInStart(t)
	}
}

func (p *parser) notInStart(t token) {
	p.fail(t, clip(t.text)+" is not in the start, which names "+clip(strings.Join(texts(p.variables.declared), ", ")),
		fmt.Sprintf("Correct the name, or add %s = 0 to the start.", clip(t.text)))
}

// flattenedPower returns the power that stem+index may have been before it was
// copied from a page, or "": x² becomes x2, and x₁² becomes x12 or x21.
func (v *variables) flattenedPower(stem, index string) string {
	switch {
	case len(index) == 1 && index > "1" && v.has(stem) && !v.has(stem+"1"):
		return clip(stem) + "^" + index
	case len(index) != 2 || v.has(stem+"9") || v.has(stem+"10") || v.has(stem+"11"):
		return ""
	case index[1] == '2' && v.has(stem+index[:1]):
		return clip(stem) + index[:1] + "^2"
	case index[0] == '2' && v.has(stem+index[1:]):
		return clip(stem) + index[1:] + "^2"
	}
	return ""
}

var (
	// transpose matches the exponent in x^T x, c^Tx and x^TQx.
	transpose = regexp.MustCompile(`^T(?:[A-Z]?[a-z])?$`)
	// anyIndex matches xi and x_j.
	anyIndex = regexp.MustCompile(`^(\pL)_?[ijkn]$`)
	// gluedArgument matches sqrt2 and sin2x.
	gluedArgument = regexp.MustCompile(`^([A-Za-z]+)(\d.*)$`)
	// coordinate matches x, y and z, with or without an index.
	coordinate = regexp.MustCompile(`^[xyz]\d*$`)
)

// standsAside reports whether the name just taken stands where a unit or a remark
// might: as in "x <= 5 kg", "x <= 5 for all" or "x <= 5 (budget)".
func (p *parser) standsAside() bool {
	follows := func(i int) bool {
		return p.look(i-1).kind == kindNumber || p.look(i-1).kind == kindName || p.look(i-1).closes()
	}
	before, name, after := p.look(-2), p.look(-1), p.peek()
	ends := func(t token) bool { return t.kind == kindEnd || t.kind == kindName || t.is(",", ";") }
	switch {
	case before.reserved, after.reserved:
		return false
	case name.isLongName() && after.isName() && (p.at == 1 || before.is(",", ";")): // "also y >= 0"
		return true
	case before.is("(", "[") && after.closes():
		return follows(-2) && functionName(p.look(-3).text) == "" && ends(p.look(1)) || p.at == 2 && p.look(1).kind != kindEnd && !p.look(1).is("*", "/", "^", "+")
	case before.kind == kindNumber && p.look(-3).isRelation():
		return ends(after) || after.is("/", "^")
	}
	return follows(-1) && functionName(before.text) == "" && before.to < name.from && ends(after) && len(name.text) > 1 && name.text[0] < utf8.RuneSelf
}

// usualVariable matches names that are variables wherever they turn up.
var usualVariable = regexp.MustCompile(`^(?:[xyz]|[a-z]\d+)$`)

// piecesOf splits a name into two or more variables, constants, functions and pi, or returns nil.
func (p *parser) piecesOf(name string) []string {
	if len(name) > 24 {
		return nil
	}
	known := func(piece string) bool {
		return p.isTaken(piece) || p.indices[piece] || piece == "pi" || functionName(piece) != "" || usualVariable.MatchString(piece)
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
	if v.has("d") || p.isDefined("d") {
		doubt = v.euler
	}
	switch {
	case v.declared == nil && doubt.kind != kindEnd:
		p.fail(doubt, "e could be a variable or Euler's number", "Write exp(1) or exp(x) for the number. For a variable, name it in the start: start e = 0, ...")
	case doubt.kind != kindEnd:
		p.note("e is read as Euler's number 2.718, since the start does not name it.")
	}
}

// latinTwin replaces the Cyrillic letters that look like Latin ones.
var latinTwin = strings.NewReplacer("\u0430", "a", "\u0441", "c", "\u0440", "p", "\u0445", "x", "\u0443", "y").Replace

// noteTwins points out names that differ only in case or in alphabet.
func (p *parser) noteTwins(names []string) {
	for _, name := range names {
		if twin := latinTwin(name); twin != name && p.variables.has(twin) {
			p.note(fmt.Sprintf("%s in Cyrillic letters and %s in Latin ones are read as two variables.", clip(name), clip(twin)))
		} else if lower := strings.ToLower(name); lower != name && p.variables.has(lower) {
			p.note(fmt.Sprintf("%s and %s are read as two variables.", clip(name), clip(lower)))
		} else if upper := strings.ToUpper(name); p.isDefined(lower) || p.isDefined(upper) {
			p.note(clip(name) + " is read as a variable, since the name that is defined differs in case.")
		}
	}
}

// noteExponents points out a number such as 2E1 where E1 is also a variable.
func (p *parser) noteExponents() {
	for _, number := range p.scientific {
		at := strings.IndexAny(number.text, "eE")
		if name := number.text[at:]; p.variables.has(name) {
			p.note(fmt.Sprintf("%s is read as the number %g. For a multiple of the variable, write %s*%s.",
				clip(number.text), numberValue(number.text), clip(number.text[:at]), clip(name)))
		}
	}
}
