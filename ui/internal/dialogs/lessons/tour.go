// Package lessons offers the lessons, and shows the one in progress below the screen.
package lessons

import (
	"fmt"
	"strings"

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
}

// NewTour shows a page of a lesson.
func NewTour(l *lesson.Lesson, page int) *Tour { return &Tour{lesson: l, page: page, parts: 1} }

// turn goes on, or back if by is −1.
func (t *Tour) turn(by int) view.Request {
	switch part, page := t.part+by, t.page+by; {
	case part >= 0 && part < t.parts:
		t.part = part
		return nil
	case page == len(t.lesson.Pages):
		return finish(t.lesson)
	default:
		return view.Turn{Lesson: t.lesson, Page: max(page, 0)}
	}
}

// Rows returns the height that the longest page needs in a window w cells wide.
func (t *Tour) Rows(s view.State, w int) int {
	rows := FewestRows
	for _, page := range t.lesson.Pages {
		if rows = max(rows, len(pageLines(s, page, w-2))+1); rows >= mostRows {
			return mostRows
		}
	}
	return rows
}

// lessonWidth keeps lines short enough to read in a wide window.
const lessonWidth = 118

func pageLines(s view.State, page lesson.Page, w int) []string {
	th := s.Theme
	var lines []string
	for _, p := range page.Paragraphs {
		label := string(p.Kind)
		wrapped := widget.Wrap(th, th.Text, strings.TrimSpace(label+" "+p.Text), min(w, lessonWidth))
		if label != "" {
			wrapped[0] = strings.Replace(wrapped[0], label, th.Accent.Bold(true).Render(label), 1)
		}
		lines = append(lines, wrapped...)
	}
	return lines
}

func (t *Tour) View(s view.Scene) widget.Content {
	page, rows := t.lesson.Pages[t.page], max(1, s.H)
	lines := pageLines(s.State, page, s.W)
	t.parts = max(1, (len(lines)+rows-1)/rows)
	t.part = min(t.part, t.parts-1)
	title := fmt.Sprintf("%d/%d %s", page.Step, t.lesson.Steps(), page.Title)
	keys := view.KeyHint(s.Theme, "<", "back") + "  " + view.KeyHint(s.Theme, ">", t.onward())
	room := s.W - widget.Width(keys) - 8
	title = widget.Shorten(widget.FirstFit(room, widget.Spell(s.Theme, t.lesson.Title+" · "+title), widget.Spell(s.Theme, title)), room)
	return widget.Content{Title: title, Note: keys, Lines: lines[t.part*rows : min(len(lines), (t.part+1)*rows)]}
}

// onward says what the next turn brings.
func (t *Tour) onward() string {
	switch {
	case t.part < t.parts-1:
		return "read on"
	case t.page == len(t.lesson.Pages)-1:
		return "finish"
	case t.lesson.Pages[t.page].Has(lesson.Prediction):
		return "reveal"
	}
	return "next"
}

// Actions include the page keys, which is what a presenter's remote control sends.
func (t *Tour) Actions(view.State) []view.Action {
	if t == nil {
		return nil
	}
	return []view.Action{view.PressPair("< > , . pgup pgdown", "< >", "", "the lesson's previous or next step (also , . and pgup pgdn)", t.turn)}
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
