package lesson

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// A mark ties a lesson's text to its run: {{= x1}} is replaced by a number, and
// {{? x1}} asks for one. Neither prose nor LaTeX has a use for these brackets.
var (
	mark       = regexp.MustCompile(`\s*\{\{\?(.*?)\}\}|\{\{=(.*?)\}\}`)
	markOpener = regexp.MustCompile(`\{\{[=?]`)
	wantDigits = regexp.MustCompile(`:\s*(\d\d?)\s*$`)
	byClause   = regexp.MustCompile(`\s+by\s+`)
)

// gap stands in the text for a number that [Lesson.Fill] has yet to compute.
const gap = "\uFFFC"

// A blank is the number that belongs in a gap.
type blank struct {
	*expression
	digits int
	line   int
}

// maxMarks bounds the work of filling, since each mark may take a run.
const maxMarks = 1000

// readMarks replaces the marks in a text by gaps, and gives them to the page.
func (d *draft) readMarks(s scope, kind Kind, text string, line int) (string, error) {
	var failure error
	text = mark.ReplaceAllStringFunc(strings.ReplaceAll(text, gap, ""), func(found string) string {
		match := mark.FindStringSubmatch(found)
		var err error
		if strings.HasPrefix(found, "{{=") {
			found, err = gap, d.addBlank(s, match[2], line)
		} else {
			found, err = "", d.ask(s, kind, match[1], line)
		}
		if failure == nil {
			failure = err
		}
		return found
	})
	if failure == nil && markOpener.MatchString(text) {
		failure = withMend("a {{ in this paragraph is never closed", "End it with }}, as in {{= x1}}.")
	}
	return plain(text), failure
}

func (d *draft) addBlank(s scope, text string, line int) (err error) {
	b := blank{line: line}
	if match := wantDigits.FindStringSubmatch(text); match != nil {
		b.digits, _ = strconv.Atoi(match[1]) // it is one or two digits
		text = strings.TrimSuffix(text, match[0])
	}
	b.expression, err = s.expression(text)
	d.blanks = append(d.blanks, b)
	return err
}

func (d *draft) ask(s scope, kind Kind, text string, line int) (err error) {
	if kind == Answer || kind == hint {
		return withMend("an answer or a hint cannot ask", "Begin a new paragraph with Question: or Goal:")
	}
	if d.Quiz != nil {
		return withMend("this step asks a question already", "Begin a new step with a heading such as ## Next.")
	}
	d.Quiz, d.quizLine = &Quiz{from: s.State}, line
	if kind != Goal {
		if _, sign, _ := cutRelation(text); sign != "" {
			return withMend("a question asks for a number, and this is a condition", "Begin its paragraph with Goal:")
		}
		d.Quiz.number, err = s.expression(text)
		return err
	}
	parts := byClause.Split(text, 2)
	if len(parts) == 2 {
		d.Quiz.free = strings.Fields(strings.ReplaceAll(parts[1], ",", " "))
	}
	for _, name := range d.Quiz.free {
		if known := cmdline.Adjustable(s.File); !slices.Contains(known, name) {
			return withMend(fmt.Sprintf("%q is nothing that a student can change", name), "After by, list some of: "+strings.Join(known, ", ")+".")
		}
	}
	if view := *s.View; len(d.Quiz.free) > 0 && !slices.Contains(d.Quiz.free, view.Slider) {
		view.Slider, d.State.View = d.Quiz.free[0], &view
	}
	d.Quiz.goal, err = s.condition(parts[0])
	return err
}

// Ready reports whether the lesson has all its numbers.
func (l *Lesson) Ready() bool {
	return !slices.ContainsFunc(l.Pages, func(p Page) bool { return len(p.blanks) > 0 || p.Quiz != nil && !p.Quiz.ready })
}

// Fill runs what the lesson's numbers and questions need, and returns the lesson
// with the numbers in its text.
func (l *Lesson) Fill(ctx context.Context) (*Lesson, error) {
	r, filled := newReader(ctx), *l
	filled.Pages = slices.Clone(l.Pages)
	for i := range filled.Pages {
		page := &filled.Pages[i]
		page.Paragraphs = slices.Clone(page.Paragraphs)
		if page.Quiz != nil {
			quiz := *page.Quiz
			quiz.Hints, quiz.ready, page.Quiz = slices.Clone(quiz.Hints), true, &quiz
		}
		compute := func(e *expression, line int) (float64, error) {
			value := e.value(r, page.State)
			switch {
			case ctx.Err() != nil:
				return 0, ctx.Err()
			case r.err != nil:
				return 0, l.source.explain(line, r.err)
			case math.IsNaN(value):
				return 0, l.source.fault(line, e.text+" has no value in this step's set-up", "A number of an iteration needs a --k, and some belong to one method only.")
			}
			return value, nil
		}
		for _, b := range page.blanks {
			value, err := compute(b.expression, b.line)
			if err != nil {
				return nil, err
			}
			page.fillGap(written(value, b.digits))
		}
		page.blanks = nil
		if q := page.Quiz; q != nil && !q.IsGoal() {
			var err error
			if q.truth, err = compute(q.number, page.quizLine); err != nil {
				return nil, err
			}
		}
	}
	return &filled, nil
}

// fillGap fills the first gap that is left. Those of the hints come last.
func (p *Page) fillGap(text string) {
	var texts []*string
	for i := range p.Paragraphs {
		texts = append(texts, &p.Paragraphs[i].Text)
	}
	for i := 0; p.Quiz != nil && i < len(p.Quiz.Hints); i++ {
		texts = append(texts, &p.Quiz.Hints[i])
	}
	if i := slices.IndexFunc(texts, func(t *string) bool { return strings.Contains(*t, gap) }); i >= 0 {
		*texts[i] = strings.Replace(*texts[i], gap, text, 1)
	}
}

// written gives a number to so many digits. Without them it takes three, and
// writes thirds as the paper does.
func written(x float64, digits int) string {
	if digits > 0 {
		return number.Short(x, min(digits, 17))
	}
	if thirds := math.Round(3 * x); (thirds == 1 || thirds == 2) && alike(3*x, thirds, runAccuracy) {
		return number.Fraction(thirds / 3)
	}
	return number.Short(x, 3)
}
