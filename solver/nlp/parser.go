package nlp

import (
	"fmt"
	"slices"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// The limits of a problem, beside [MaxSize].
const (
	MaxVariables   = 200
	MaxConstraints = 1000
	maxNesting     = 200
)

// parser reads one run of tokens at a time. After the first mistake it sees only
// the end of the tokens, so every loop stops and the callers need not check.
type parser struct {
	file, source string
	err          *Error
	notes        []string

	tokens []token
	at     int
	end    token // stands just after the last of tokens

	graph     formula.Graph
	variables variables
	// numbersOnly forbids variables, as in a start point.
	numbersOnly bool
	depth       int
	// idle is positive inside a formula that a condition has ruled out. It needs no value.
	idle int
	// penalty is set while one is read. Its arguments are then the only names.
	penalty *Penalty
	// inBars is set inside |…|, where the next bar closes rather than opens.
	inBars bool
	// spaced is the last factor that only a space set off from the one before.
	spaced token
}

// read points the parser at tokens, which follow the token after.
func (p *parser) read(after token, tokens []token) {
	if len(tokens) > 0 {
		after = tokens[len(tokens)-1]
	}
	p.tokens, p.at, p.end = tokens, 0, token{from: after.to, to: after.to}
}

// look returns the token i places from the next one, which is look(0).
func (p *parser) look(i int) token {
	if i += p.at; p.err == nil && i >= 0 && i < len(p.tokens) {
		return p.tokens[i]
	}
	return p.end
}

func (p *parser) peek() token { return p.look(0) }
func (p *parser) more() bool  { return p.peek().kind != kindEnd }

func (p *parser) take() token {
	t := p.peek()
	if t.kind != kindEnd {
		p.at++
	}
	return t
}

// bracketLength counts the tokens from the bracket at look(i) through its closer.
func (p *parser) bracketLength(i int) int {
	n := 1
	for depth := 1; depth > 0 && p.look(i+n).kind != kindEnd; n++ {
		depth += p.look(i + n).nesting()
	}
	return n
}

// accept takes the next token if it is one of the symbols.
func (p *parser) accept(symbols ...string) bool {
	ok := p.peek().is(symbols...)
	if ok {
		p.at++
	}
	return ok
}

// fail records the first mistake. It returns a stand-in for the faulty expression.
func (p *parser) fail(at token, message, mend string) formula.Expr {
	if p.err == nil {
		p.err = errorAt(p.file, p.source, int(at.from), message, mend)
	}
	return p.graph.Constant(1)
}

func (p *parser) note(text string) {
	const most = 20
	if len(p.notes) < most && !slices.Contains(p.notes, text) {
		p.notes = append(p.notes, text)
	}
}

// written returns the source from one token through another, shortened for a message.
func (p *parser) written(first, last token) string {
	return clip(p.source[first.from:max(first.from, last.to)])
}

// finish objects to whatever is left of the tokens.
func (p *parser) finish(mend string) {
	if p.more() {
		p.unexpected(mend)
	}
}

// unexpected explains why the next token cannot stand where it does. The mend
// given serves where no better one is known.
func (p *parser) unexpected(mend string) formula.Expr {
	t := p.peek()
	text := p.written(t, t)
	switch {
	case t.kind == kindEnd && p.at > 0:
		return p.fail(t, fmt.Sprintf("something is missing after %q", clip(p.look(-1).text)), mend)
	case t.kind == kindEnd:
		return p.fail(t, "something is missing here", mend)
	case p.atDecimalComma():
		before, after := p.look(-1), p.look(1)
		return p.fail(t, fmt.Sprintf("the comma in %s is ambiguous", p.written(before, after)), fmt.Sprintf(
			"Write decimals with a point (%[1]s.%[2]s) and thousands without a comma (%[1]s%[2]s). Between two items, put a space after the comma.",
			clip(before.text), clip(after.text)))
	case t.closes() && p.depth == 0:
		return p.fail(t, fmt.Sprintf("this %s closes no bracket", text), "Remove it, or add the opening bracket.")
	case t.is("\uFFFD"):
		return p.fail(t, "this is a control character or a damaged one", "Delete it and type the place again.")
	case t.kind == kindSymbol && symbolMends[t.text] != "":
		mend = symbolMends[t.text]
	}
	if text == "" {
		text = t.text
	}
	return p.fail(t, fmt.Sprintf("%q cannot stand here", text), mend)
}

// atDecimalComma reports whether the next token is a comma between digits, as in 1,5.
func (p *parser) atDecimalComma() bool {
	before, comma, after := p.look(-1), p.peek(), p.look(1)
	return comma.is(",") && before.kind == kindNumber && !before.raised && after.kind == kindNumber &&
		before.to == comma.from && comma.to == after.from
}

const writeOut = "Write out every term and every variable: there are no sums over an index."

// symbolMends answers symbols that people bring from elsewhere.
var symbolMends = map[string]string{
	"!=": "A constraint must be <=, >= or =. To keep two values apart, bound their difference.",
	"%":  "Write a percentage as a decimal, 0.05 for 5%. A comment begins with #.",
	"!":  "There is no factorial. Write out its value.",
	"°":  "Angles are in radians: write 30*pi/180 for 30 degrees.",
	"'":  "A name holds letters, digits and _ only, and a number has no thousands mark.",
	"’":  "A name holds letters, digits and _ only, and a number has no thousands mark.",
	"_":  "Write an index as x1, x_1 or x_{1}.",
	"±":  "Write one constraint for each sign.",
	"‖":  "Write out the norm, as in sqrt(x1^2 + x2^2).",
	"…":  writeOut, "∑": writeOut, "∏": writeOut, "∀": writeOut, `\sum`: writeOut, `\prod`: writeOut,
}
