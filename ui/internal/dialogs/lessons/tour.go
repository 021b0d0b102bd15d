// Package lessons offers the lessons, and shows the one in progress below the screen.
package lessons

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// The rows that a lesson takes below the screen, its heading included. The
// height is the same on every page, so that the plots do not jump.
const (
	FewestRows = 3
	mostRows   = 8
)

// A Tour is a lesson in progress, and the panel that shows it.
type Tour struct {
	view.Passive
	lesson *lesson.Lesson
	page   int
	// part counts the panelfuls of a page whose text does not fit at once.
	part, parts int
	filling     view.Memo[*lesson.Lesson, *lesson.Lesson]
	quiz        attempts
}

// NewTour shows a page of a lesson.
func NewTour(l *lesson.Lesson, page int) *Tour { return &Tour{lesson: l, page: page, parts: 1} }

// current returns the lesson, with its numbers once they are there.
func (t *Tour) current() *lesson.Lesson { return cmp.Or(t.filling.Value, t.lesson) }

// Refresh computes the lesson's numbers, and judges a goal as the student works on it.
func (t *Tour) Refresh(s view.Scene) tea.Cmd {
	if l := t.current(); !l.Ready() {
		return t.filling.Want(l, func(ctx context.Context, _ func(*lesson.Lesson)) (*lesson.Lesson, error) { return l.Fill(ctx) })
	}
	return t.quiz.watch(t.asked(), s.State)
}

// asked returns the page's quiz, or nil if it has none that can be judged yet.
func (t *Tour) asked() *lesson.Quiz {
	if l := t.current(); l.Ready() {
		return l.Pages[t.page].Quiz
	}
	return nil
}

// turn goes on, or back if by is −1.
func (t *Tour) turn(by int) view.Request {
	switch part, page := t.part+by, t.page+by; {
	case part >= 0 && part < t.parts:
		t.part = part
		return nil
	case page == len(t.lesson.Pages):
		return finish(t.lesson)
	default:
		return view.Turn{Lesson: t.current(), Page: max(page, 0)}
	}
}

// Rows returns the height that the longest page needs in a window w cells wide.
func (t *Tour) Rows(s view.State, w int) int {
	rows := FewestRows
	for _, page := range t.current().Pages {
		need := len(pageLines(s, page, w-2)) + 1
		if page.Quiz != nil {
			need++ // for the reply
		}
		if rows = max(rows, need); rows >= mostRows {
			return mostRows
		}
	}
	return rows
}

// lessonWidth keeps lines short enough to read in a wide window.
const lessonWidth = 118

// unbroken matches the spaces at which a line must not end: those of "q = 10" and "Table 3".
var unbroken = regexp.MustCompile(` [=≤≥<>][ ` + widget.Tie + `]|(?:Theorem|Corollary|Example|Table|Step) \d`)

func tied(text string) string {
	return unbroken.ReplaceAllStringFunc(widget.Tied(text), func(found string) string { return strings.ReplaceAll(found, " ", widget.Tie) })
}

func pageLines(s view.State, page lesson.Page, w int) []string {
	th := s.Theme
	var lines []string
	for _, p := range page.Paragraphs {
		label := string(p.Kind)
		wrapped := widget.Wrap(th, th.Text, tied(p.Labelled()), min(w, lessonWidth))
		if label != "" {
			wrapped[0] = strings.Replace(wrapped[0], label, th.Accent.Bold(true).Render(label), 1)
		}
		lines = append(lines, wrapped...)
	}
	return lines
}

func (t *Tour) View(s view.Scene) widget.Content {
	page, rows := t.current().Pages[t.page], max(1, s.H)
	lines, reply := pageLines(s.State, page, s.W), t.quiz.reply(t.asked(), s.Theme, s.W)
	if fault := new(nlp.Error); errors.As(t.filling.Err, &fault) {
		lines = widget.Wrap(s.Theme, s.Theme.Bad, fmt.Sprintf("! The lesson's line %d: %s. %s", fault.Line, fault.Message, fault.Mend), s.W)
	} else if t.filling.Err != nil {
		lines = widget.Wrap(s.Theme, s.Theme.Bad, "! "+t.filling.Err.Error(), s.W)
	}
	rows = max(1, rows-min(1, len(reply)))
	t.parts = max(1, (len(lines)+rows-1)/rows)
	t.part = min(t.part, t.parts-1)
	title := fmt.Sprintf("%d/%d %s", page.Step, t.lesson.Steps(), page.Title)
	keys := view.KeyHint(s.Theme, "<", "back") + "  " + view.KeyHint(s.Theme, ">", t.onward())
	room := s.W - widget.Width(keys) - 8
	title = widget.Shorten(widget.FirstFit(room, widget.Spell(s.Theme, t.lesson.Title+" · "+title), widget.Spell(s.Theme, title)), room)
	// A reply of several lines pushes the top of the text out.
	lines = slices.Concat(lines[t.part*rows:min(len(lines), (t.part+1)*rows)], reply)
	return widget.Content{Title: title, Note: keys, Lines: lines[max(0, len(lines)-max(1, s.H)):]}
}

// onward says what the next turn brings.
func (t *Tour) onward() string {
	switch {
	case t.part < t.parts-1:
		return "read on"
	case t.page == len(t.lesson.Pages)-1:
		return "finish"
	case t.lesson.Pages[t.page+1].Has(lesson.Answer):
		return "reveal"
	}
	return "next"
}

// Actions include the page keys, which is what a presenter's remote control sends.
func (t *Tour) Actions(view.State) []view.Action {
	if t == nil {
		return nil
	}
	turn := view.PressPair("< > , . pgup pgdown", "< >", "", "turn the page; or pgup, pgdn", t.turn)
	return append([]view.Action{turn}, t.quiz.actions(t.asked(), t.current().Pages[t.page])...)
}

func (t *Tour) Mouse(s view.Scene, at view.Pointer) view.Request {
	const keysWidth = 9 // of the hint for going on, at the right of the heading
	switch {
	case at.Gesture != view.Click || at.Y >= 0:
		return nil
	case at.X >= s.W-keysWidth:
		return t.turn(1)
	case at.X >= s.W-2*keysWidth:
		return t.turn(-1)
	}
	return nil
}
