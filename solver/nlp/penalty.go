package nlp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// Penalty is a typed penalty p(u), which may use eps and v. It is safe for concurrent use.
type Penalty struct {
	text string
	tape *formula.Tape
	uses []string
}

// penaltyArguments are the names in a penalty, in the order of [Penalty.At].
var penaltyArguments = []string{"u", "eps", "v"}

// ParsePenalty reads a formula such as "max(0, u)^3". The error is an [*Error].
func ParsePenalty(text string) (*Penalty, error) {
	const longest = 2000
	text = strings.Join(strings.Fields(printable(text)), " ")
	if len(text) > longest {
		return nil, &Error{File: "penalty", Message: fmt.Sprintf("the formula is longer than the limit of %d characters", longest), Mend: "Shorten it."}
	}
	p := textParser(text)
	p.file, p.penalty = "penalty", &Penalty{}
	p.head()
	first := p.peek()
	if !p.more() {
		p.fail(first, "the formula is missing", "Write a formula in u, such as max(0, u)^2.")
	}
	e := p.sum()
	p.finish("A penalty is one formula in u, such as max(0, u)^2 or if u > 0 then u^2 else 0.")
	if p.err != nil {
		return nil, p.err
	}
	p.penalty.text, p.penalty.tape = text[first.from:p.end.to], p.graph.Compile(e, []int{0, 1, 2})
	return p.penalty, nil
}

// argument = "u" | "eps" | "v"
func (p *parser) argument(t token) formula.Expr {
	name := settingName(t.text)
	i := slices.Index(penaltyArguments, name)
	if i < 0 {
		return p.fail(t, fmt.Sprintf("the name %q is not known", clip(t.text)),
			"A penalty may use u, the value of a constraint, and eps and v. The run multiplies it by q. The functions are "+strings.Join(functions, ", ")+".")
	}
	if !p.penalty.Uses(name) {
		p.penalty.uses = append(p.penalty.uses, name)
	}
	return p.graph.Variable(i)
}

// At returns p(u) and its first and second derivative by u. The value is NaN where
// the formula has none.
func (p *Penalty) At(u, eps, v float64) (value, first, second float64) {
	return p.tape.Along([]float64{u, eps, v})
}

// Uses reports whether the formula names "u", "eps" or "v".
func (p *Penalty) Uses(name string) bool { return slices.Contains(p.uses, name) }

// String returns the formula as typed, on one line.
func (p *Penalty) String() string { return p.text }
