package nlp

import (
	"fmt"
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// side is a formula together with its tidy text.
type side struct {
	expr formula.Expr
	text string
	// bare is set for a single name.
	bare bool
}

// row is one constraint: expr ≤ 0, or expr = 0.
type row struct {
	expr        formula.Expr
	equality    bool
	label, text string
}

// draft is the problem as read so far.
type draft struct {
	objective side
	// objectiveName is the z of "maximize z = …".
	objectiveName token
	rows          []row
	size          int // of the rows' text
}

func (p *parser) side() side {
	from := p.at
	expr := p.sum()
	tokens := p.tokens[from:p.at]
	return side{expr, display(tokens), len(tokens) == 1 && tokens[0].kind == kindName}
}

// objective = [ "_" subscript ] [ ":" ] [ "the function" ] [ label | name "=" | head ] sum
func (p *parser) objective(s *draft) {
	if p.accept("_") {
		p.subscript()
	}
	p.accept(":", ".")
	for p.peek().isWord("the", "objective", "function") && (p.look(1).kind == kindName || p.look(1).is(":")) {
		p.take()
		p.accept(":")
	}
	p.label()
	if p.peek().kind == kindName && p.look(1).is("=") {
		s.objectiveName = p.take()
		p.take()
	} else {
		p.head()
	}
	if !p.more() {
		p.fail(p.peek(), "the objective has no formula", "Write it after the keyword, as in: minimize x^2 + y^2")
	}
	s.objective = p.side()
	if p.peek().isRelation() {
		p.fail(p.peek(), "the objective cannot hold a relation", `Put each constraint on a line of its own, after "subject to".`)
	}
	if p.peek().is(";") || p.peek().is(",") && !p.atDecimalComma() {
		p.take()
		p.constraints(s)
	}
	p.finish("Write an operator here, or put # before a remark.")
}

// subscript skips the variables under the keyword, as in min_x or min_{x ∈ ℝ²}. It
// objects to a constraint there, which would be lost.
func (p *parser) subscript() {
	for depth := p.take().nesting(); depth > 0 && p.more(); {
		t := p.take()
		depth += t.nesting()
		if (t.is("∈") || t.isWord("in")) && p.acceptReals() {
			continue
		}
		if t.isRelation() || t.isWord("in") {
			p.fail(t, "a constraint cannot stand under the keyword", `Put it after "subject to", as in: min x^2 subject to x >= 1`)
		}
	}
}

// acceptReals takes R, ℝ² or \mathbb{R}^n, the sets that constrain nothing. R₊ and R^+ are not it.
func (p *parser) acceptReals() bool {
	n := 1
	switch {
	case p.peek().is(`\mathbb`) && p.look(1).is("{") && p.look(2).text == "R" && p.look(3).is("}"):
		n = 4
	case p.peek().is(`\mathbb`) && p.look(1).text == "R":
		n = 2
	case p.peek().text != "R":
		return false
	}
	dimension := func(i int) bool { return p.look(i).kind == kindNumber || p.look(i).kind == kindName }
	if p.look(n).is("^") && p.look(n+1).is("{") && dimension(n+2) && p.look(n+3).is("}") {
		n += 4
	} else if p.look(n).is("^") && dimension(n+1) {
		n += 2
	}
	if after := p.look(n); after.kind != kindEnd && !after.closes() && !after.is(",", ";") {
		return false
	}
	p.at += n
	return true
}

// label = words ":"
func (p *parser) label() string {
	n := 0
	for t := p.look(n); t.kind == kindName || t.kind == kindNumber || t.is("-", "_", ".", "(", ")", "'", "’", "/"); t = p.look(n) {
		n++
	}
	if n == 0 || !p.look(n).is(":") {
		return ""
	}
	label := p.written(p.peek(), p.look(n-1))
	p.at += n + 1
	return label
}

// head = name "(" name { "," name } ")" "=", as in g1(x) =. It returns the name.
func (p *parser) head() string {
	name := p.peek()
	if name.kind != kindName || functionName(name.text) != "" || !p.look(1).is("(") || p.variables.has(name.text) {
		return ""
	}
	n := 2
	for p.look(n).kind == kindName && p.look(n+1).is(",") {
		n += 2
	}
	if p.look(n).kind != kindName || !p.look(n+1).is(")") || !p.look(n+2).is("=", ":") {
		return ""
	}
	p.at += n + 3
	return clip(name.text)
}

// constraints = constraint { ("," | ";" | "and") constraint }
func (p *parser) constraints(s *draft) {
	for p.accept(";", ",") {
	}
	for p.more() {
		p.constraint(s)
		if p.atDecimalComma() || !p.peek().is(",", ";") {
			p.finish("Write an operator here, or put # before a remark.")
		}
		for p.accept(";", ",") {
		}
	}
}

// constraint = [ label | head ] sum { "," sum } ( relation sum { relation sum } | "in" interval )
func (p *parser) constraint(s *draft) {
	label := p.label()
	if name := p.head(); label == "" {
		label = name
	}
	first := p.peek()
	if p.look(1).kind == kindName {
		p.checkDeclaration(first)
	}
	left := []side{p.side()}
	for !p.atDecimalComma() && p.accept(",") {
		left = append(left, p.side())
	}
	switch {
	case p.peek().is("∈"), p.peek().isWord("in"):
		p.interval(s, label, left)
	case p.peek().isRelation():
		p.chain(s, label, left)
	case p.more() && !p.peek().is(";"):
		p.unexpected("Write an operator here, or one of <=, >= and =.")
	default:
		p.fail(first, "this constraint has no <=, >= or =",
			"Compare it with something, as in x + y <= 4. To continue a formula, end the line above with an operator.")
	}
}

// checkDeclaration objects to the words with which other languages give a variable's kind.
func (p *parser) checkDeclaration(word token) {
	switch {
	case word.isWord("int", "integer", "integers", "bin", "binary"):
		p.fail(word, "variables cannot be restricted to integers", "Remove this: the method is for continuous variables.")
	case word.isWord("var", "variable", "variables", "free", "real", "unrestricted"):
		p.fail(word, "variables need no declaration", "Remove this: a variable is real, and free unless a constraint bounds it.")
	case word.isWord("let", "param", "const"):
		p.fail(word, "there are no named constants", "Write the number in the formulas, or fix a variable by a constraint such as a = 3.")
	}
}

// chain reads the relations after the first side, as in 0 <= x <= 1.
func (p *parser) chain(s *draft, label string, left []side) {
	_, fromNumber := p.graph.Number(left[0].expr)
	direction, links := "", 0
	for ; p.peek().isRelation(); links++ {
		at := p.peek()
		if links > 0 && p.spaced.kind != kindEnd && !fromNumber {
			p.fail(p.spaced, "this could be a factor or the start of another constraint", "Put * before a factor, or a comma between constraints.")
		}
		relation := p.relation()
		p.spaced = token{}
		if links > 0 && relation != direction {
			p.fail(at, "the relations of a chain must all be the same",
				`Write a <= x <= b, or two constraints. A label takes a colon, as in "g1: x + y <= 4".`)
		}
		right := p.side()
		for _, each := range left {
			p.addRow(s, at, label, each, relation, right)
		}
		left, direction = []side{right}, relation
	}
	if links == 1 && fromNumber && left[0].bare && direction != "=" && p.peek().is(",") &&
		p.look(1).kind == kindName && (p.look(2).is(",", direction, direction[:1]) || p.look(2).kind == kindEnd) {
		p.fail(p.peek(), "it is not clear whether the bounds apply to all of these variables",
			"Write x, y >= 0 and x, y <= 1 on two lines, or separate two constraints with a semicolon.")
	}
}

// relation returns "<=", ">=" or "=".
func (p *parser) relation() string {
	if p.peek().is("!=", "∈") {
		p.unexpected("Write <=, >= or = here.")
	}
	t := p.take()
	if !t.is("<", ">") {
		return t.text
	}
	if !p.accept("=") {
		p.note(fmt.Sprintf("A strict %[1]s is read as %[1]s=, since an optimum may lie on the boundary.", t.text))
	}
	return t.text + "="
}

// interval = "in" ( reals | "[" sum "," sum "]" )
func (p *parser) interval(s *draft, label string, members []side) {
	at := p.take()
	if p.acceptReals() {
		return
	}
	expect := func(symbol string) {
		if !p.accept(symbol) {
			p.unexpected("Write a closed interval, as in x in [0, 1]. Variables are real, and free unless bounded.")
		}
	}
	expect("[")
	low := p.side()
	expect(",")
	high := p.side()
	expect("]")
	for _, each := range members {
		p.addRow(s, at, label, low, "<=", each)
		p.addRow(s, at, label, each, "<=", high)
	}
}

func (p *parser) addRow(s *draft, at token, label string, left side, relation string, right side) {
	s.size += len(left.text) + len(right.text)
	switch {
	case p.err != nil:
		return
	case len(s.rows) == MaxConstraints:
		p.fail(at, fmt.Sprintf("the problem has more than the limit of %d constraints", MaxConstraints), "Use fewer constraints. Each side of a range counts as one.")
		return
	case s.size > 8*MaxSize:
		p.fail(at, "written out for each variable, the constraints are far beyond the limit of 1 MB", "Give the long formula a variable of its own, defined by an equality.")
		return
	}
	text := left.text + " " + displayed[relation] + " " + right.text
	if relation == ">=" {
		left, right = right, left
	}
	expr := p.finite(at, p.graph.Sub(left.expr, right.expr))
	if _, constant := p.graph.Number(expr); constant {
		p.note(fmt.Sprintf("The constraint %s depends on no variable.", clip(text)))
	}
	s.rows = append(s.rows, row{expr, relation == "=", label, text})
}

// names returns the rows' labels, made distinct from each other and from the
// names g1, g2, … of the rows that have none.
func (s *draft) names() []string {
	uses := map[string]int{}
	for i, r := range s.rows {
		if r.label == "" {
			r.label = fmt.Sprintf("g%d", i+1)
		}
		uses[r.label]++
	}
	names := make([]string, len(s.rows))
	last := map[string]int{}
	for i, r := range s.rows {
		name := r.label
		for name != "" && (uses[name] > 1 || name != r.label && uses[name] > 0) {
			last[r.label]++
			name = fmt.Sprintf("%s.%d", r.label, last[r.label])
		}
		names[i] = name
	}
	return names
}

// withoutAnd turns the word "and" into the semicolon for which it stands, unless it is in a label.
func withoutAnd(tokens []token) []token {
	colon := slices.IndexFunc(tokens, func(t token) bool { return t.is(":") })
	related := false
	for i, t := range tokens {
		related = related || t.isRelation()
		if t.isWord("and") && !t.reserved && (related || i > colon) {
			tokens[i].kind, tokens[i].text = kindSymbol, ";"
			if i > 0 && !related {
				tokens[i].text = "," // x and y >= 0
			}
		}
	}
	return tokens
}
