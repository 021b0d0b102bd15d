package lesson

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
)

// An expression is a formula of the problem language in the quantities of a run.
// Flags in brackets take a quantity from another run: f[--q 10] - f.
type expression struct {
	text    string
	terms   []term
	formula func(terms []float64) float64
}

// A term is a quantity, and the state to read it from if that is not the page's.
type term struct {
	quantity
	elsewhere *cmdline.State
}

// A scope is the state of a page, and the way to vary it by more flags.
type scope struct {
	cmdline.State
	with func(flags string) (cmdline.State, error)
}

// word matches a number, or a name with its subscripts, its flags, and the bracket of a call.
var word = regexp.MustCompile(`[\d.]+(?:[eE][-+]?\d+)?|(\pL[\pL\d_]*(?:\[[\d, ]+\])?)(?:\[\s*(--[^\]]*)\])?(\()?`)

func (s scope) expression(text string) (*expression, error) {
	e := &expression{text: strings.TrimSpace(text)}
	var failure error
	formula := word.ReplaceAllStringFunc(text, func(found string) string {
		match := word.FindStringSubmatch(found)
		if match[1] == "" || match[1] == "pi" || match[3] != "" {
			return found
		}
		t, err := s.term(match[1], match[2])
		if failure == nil {
			failure = err
		}
		e.terms = append(e.terms, t)
		return fmt.Sprintf(" z%d ", len(e.terms))
	})
	if failure != nil {
		return nil, failure
	}
	// z0 is 0. It keeps a formula of numbers alone from being a problem without variables.
	file, err := nlp.Parse("", []byte("minimize z0 + ("+formula+")"))
	if fault := new(nlp.Error); errors.As(err, &fault) {
		return nil, fmt.Errorf("%q is not a formula: %s", e.text, fault.Message)
	} else if err != nil {
		return nil, err
	}
	e.formula = func(terms []float64) float64 {
		x := make([]float64, len(file.Problem.Variables))
		for i, value := range terms {
			if j := slices.Index(file.Problem.Variables, fmt.Sprintf("z%d", i+1)); j >= 0 {
				x[j] = value
			}
		}
		return file.Problem.Objective.Value(x)
	}
	return e, nil
}

func (s scope) term(name, flags string) (t term, err error) {
	if flags != "" {
		if s.State, err = s.with(flags); err != nil {
			return t, err
		}
		t.elsewhere = &s.State
	}
	if t.quantity = lookUp(name, s.File); t.quantity == nil {
		return t, withMend(fmt.Sprintf("the run has nothing called %q", name), "Use a name such as "+knownNames(s.File)+".")
	}
	return t, nil
}

func (e *expression) value(r *reader, here cmdline.State) float64 {
	values := make([]float64, len(e.terms))
	for i, t := range e.terms {
		if t.elsewhere != nil {
			values[i] = r.read(t.quantity, *t.elsewhere)
		} else {
			values[i] = r.read(t.quantity, here)
		}
	}
	return e.formula(values)
}

// A condition is clauses joined by "and", such as: converged and iterations <= 4.
type condition []clause

// A clause compares two expressions. With only a left one, that must not be 0.
type clause struct {
	left, right *expression
	relation    string
}

var (
	conjunction = regexp.MustCompile(`\s+and\s+`)
	// relation also matches flags in brackets, whose = compares nothing.
	relation  = regexp.MustCompile(`\[[^\]]*\]|<=|>=|[<>=]`)
	relations = strings.NewReplacer("≤", "<=", "≥", ">=", "==", "=")
)

func (s scope) condition(text string) (c condition, err error) {
	for _, part := range conjunction.Split(text, -1) {
		left, sign, right := cutRelation(part)
		next := clause{relation: sign}
		if next.left, err = s.expression(left); err == nil && sign != "" {
			next.right, err = s.expression(right)
		}
		if err != nil {
			return nil, err
		}
		c = append(c, next)
	}
	return c, nil
}

// cutRelation splits a text at its first comparison, if it has one.
func cutRelation(text string) (left, sign, right string) {
	text = relations.Replace(text)
	for _, at := range relation.FindAllStringIndex(text, -1) {
		if text[at[0]] != '[' {
			return text[:at[0]], text[at[0]:at[1]], text[at[1]:]
		}
	}
	return text, "", ""
}

// unmet says in words why the condition fails in a state, or returns "".
func (c condition) unmet(r *reader, s cmdline.State) string {
	for _, each := range c {
		left := each.left.value(r, s)
		switch {
		case each.right != nil && !each.holds(left, each.right.value(r, s)):
			return fmt.Sprintf("%s = %s", strings.ReplaceAll(each.left.text, multiplierPrefix, "λ of "), written(left, 0))
		case each.right == nil && (left == 0 || math.IsNaN(left)):
			return "not " + each.left.text
		}
	}
	return ""
}

func (c clause) holds(left, right float64) bool {
	switch c.relation {
	case "<":
		return left < right
	case "<=":
		return left <= right
	case ">":
		return left > right
	case ">=":
		return left >= right
	}
	return alike(left, right, runAccuracy)
}

// runAccuracy is the relative error that a run's numbers are allowed: a threshold has six digits.
const runAccuracy = 5e-6

// alike reports whether a is b, to a relative accuracy or to the rounding of a 0.
func alike(a, b, accuracy float64) bool {
	return math.Abs(a-b) <= accuracy*math.Abs(b) || (a == 0 || b == 0) && math.Abs(a-b) < 1e-12
}
