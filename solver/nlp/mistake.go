package nlp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

const maxNotes = 20

// fail records the first mistake. It returns a stand-in for the faulty expression.
func (p *parser) fail(at token, message, mend string) formula.Expr {
	if p.err == nil {
		p.err = errorAt(p.file, p.source, int(at.from), message, mend)
	}
	return p.graph.Constant(1)
}

// failLater records a mistake that stands unless the text is read again.
func (p *parser) failLater(at token, message, mend string) {
	if p.doubt == nil && p.err == nil {
		p.doubt = errorAt(p.file, p.source, int(at.from), message, mend)
	}
}

func (p *parser) note(text string) {
	if len(p.notes) < maxNotes && !slices.Contains(p.notes, text) {
		p.notes = append(p.notes, text)
	}
}

// written returns the source from one token through another, shortened for a message.
func (p *parser) written(first, last token) string {
	return clip(p.source[first.from:max(first.from, last.to)])
}

// textOf returns the source of tokens, on one line and without comments.
func (p *parser) textOf(tokens []token) string {
	var text strings.Builder
	for i, t := range tokens {
		if i > 0 && tokens[i-1].to < t.from {
			text.WriteByte(' ')
		}
		text.WriteString(p.source[t.from:t.to])
	}
	return text.String()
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

const useIndex = "Use an index, as in sum_{i=1}^n x_i or: x_i >= 0 for i = 1..n"

// symbolMends answers symbols that people bring from elsewhere.
var symbolMends = map[string]string{
	"!=": "A constraint must be <=, >= or =. To keep two values apart, bound their difference.",
	"%":  "Write a percentage as a decimal, 0.05 for 5%. A comment begins with #.",
	"!":  "There is no factorial. Write out its value.",
	"°":  "Angles are in radians: write 30*pi/180 for 30 degrees.",
	"'":  "A name holds letters, digits and _ only, and a number has no thousands mark.",
	"’":  "A name holds letters, digits and _ only, and a number has no thousands mark.",
	"_":  "Write an index as x1, x_1, x_i or x_{i+1}.",
	"±":  "Write one constraint for each sign.",
	"…":  useIndex, "..": useIndex, "∀": useIndex,
}
