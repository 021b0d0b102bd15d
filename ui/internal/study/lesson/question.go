package lesson

import (
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
)

// Quiz is what a page asks: a number, or a goal to reach.
type Quiz struct {
	// Hints are for wrong answers, one after another.
	Hints []string

	number *expression
	// truth and ready are set by [Lesson.Fill].
	truth float64
	ready bool

	goal condition
	// free lists what the student may change of the set-up from; nil means anything.
	free []string
	from cmdline.State
}

// IsGoal reports whether the quiz is answered by changing the run, rather than by a number.
func (q *Quiz) IsGoal() bool { return q.goal != nil }

// Verdict is the reply to an attempt.
type Verdict struct {
	Right bool
	Text  string
}

// Hint returns the help for a student who has missed so often before.
func (q *Quiz) Hint(misses int) string {
	switch {
	case len(q.Hints) > 0:
		return q.Hints[min(misses, len(q.Hints)-1)]
	case q.IsGoal():
		return "Change one setting at a time, and watch what it does."
	}
	return "The explorer is live: try it, and read the number off the screen."
}

var (
	// decimal splits a number into its whole part, its decimals and its exponent.
	decimal = regexp.MustCompile(`^[-+]?(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$`)
	// preamble matches what people type before a number, such as "x1 = ".
	preamble     = regexp.MustCompile(`^.*[=≈~]\s*`)
	decimalComma = regexp.MustCompile(`^([-+]?\d+),(\d{1,2}|\d{4,})$|^([-+]?0),(\d{3})$`)
)

// exactAccuracy is the relative error allowed to a fraction or a formula.
const exactAccuracy = 2e-4

// Judge marks a typed number. A decimal must be the true value rounded to the
// digits given, which must be two unless it is exact. The error is for text that
// is no number.
func (q *Quiz) Judge(typed string, misses int) (Verdict, error) {
	typed = preamble.ReplaceAllString(strings.ReplaceAll(strings.TrimSpace(typed), "−", "-"), "")
	typed = decimalComma.ReplaceAllString(typed, "$1$3.$2$4")
	var holder solver.Params // a start is a list of formulas
	if nlp.Set(&holder, "start", typed) != nil || len(holder.Start) != 1 {
		return Verdict{}, errors.New("type one number, such as 0.25, 1/4 or 2.5e-1")
	}
	value := holder.Start[0]
	unit, digits := precision(typed)
	off, right := math.Abs(value-q.truth), Verdict{true, "Right: " + written(q.truth, max(digits, 4)) + "."}
	rounds := off <= unit/2+runAccuracy*math.Abs(q.truth)
	switch {
	case digits < 2 && alike(value, q.truth, exactAccuracy), digits >= 2 && rounds:
		return right, nil
	case rounds && unit > 0 && off <= 0.1*math.Abs(q.truth): // 1 for 1/2 is a mistake, though it rounds
		return Verdict{Text: "Right as far as it goes: give one more digit."}, nil
	case digits >= 2 && off <= 1.5*unit:
		return Verdict{Text: "Nearly: check the last digit."}, nil
	case math.Abs(value+q.truth) <= unit/2+exactAccuracy*math.Abs(q.truth):
		return Verdict{Text: "Not yet: check the sign."}, nil
	}
	return Verdict{Text: "Not yet. " + q.Hint(misses)}, nil
}

// precision returns the unit of a decimal's last digit and the number of its
// significant digits, or zeros for a formula. In 1600 two digits count.
func precision(typed string) (unit float64, digits int) {
	match := decimal.FindStringSubmatch(typed)
	if match == nil {
		return 0, 0
	}
	whole, decimals := strings.TrimLeft(match[1], "0"), match[2]
	exponent, _ := strconv.Atoi(match[3]) // none is 0
	for decimals == "" && len(whole) > 2 && strings.HasSuffix(whole, "0") {
		whole, exponent = whole[:len(whole)-1], exponent+1
	}
	return math.Pow10(exponent - len(decimals)), len(strings.TrimLeft(whole+decimals, "0"))
}

// Try judges a goal on the state that the student has reached. It solves that
// state to its end, however far the student has stepped.
func (q *Quiz) Try(ctx context.Context, s cmdline.State) (Verdict, error) {
	if s.File.Source != q.from.File.Source {
		return Verdict{Text: "This goal is about the lesson's own problem."}, nil
	}
	for _, name := range changes(q.from, s) {
		if q.free != nil && !slices.Contains(q.free, name) {
			return Verdict{Text: fmt.Sprintf("Put %s back: only %s may change.", name, strings.Join(q.free, ", "))}, nil
		}
	}
	if s.View == nil {
		s.View = q.from.View
	}
	r := newReader(ctx)
	if why := q.goal.unmet(r, s); why != "" || r.err != nil {
		return Verdict{Text: "Not yet: " + why + "."}, r.err
	}
	return Verdict{true, "Goal reached."}, nil
}

// changes names the constants and settings that differ between two states and matter to the second.
func changes(from, to cmdline.State) (names []string) {
	for _, name := range nlp.Settings() {
		if to.Params.Uses(name) && nlp.Get(from.Params, name) != nlp.Get(to.Params, name) {
			names = append(names, name)
		}
	}
	for _, c := range constants.Differing(to.File, from.File) {
		names = append(names, constants.Name(c))
	}
	return names
}
