package ui

import (
	"fmt"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// The rows that a lesson takes below the screen, its heading included. The
// height is the same on every page, so that the plots do not jump.
const (
	fewestLessonRows = 3
	mostLessonRows   = 8
)

// A tour is a lesson in progress, and the panel that shows it.
type tour struct {
	passive
	lesson *lesson.Lesson
	page   int
	// part counts the panelfuls of a page whose text does not fit at once.
	part, parts int
}

// startLesson opens a lesson's first page.
func startLesson(l *lesson.Lesson) request { return (&tour{lesson: l}).turnTo(0) }

// turnTo shows a page and puts the explorer in its state, whatever the student has touched.
func (t *tour) turnTo(page int) request {
	return goTo(t.lesson.Pages[page].State, change(func(m *model) { m.tour, t.page, t.part, t.parts = t, page, 0, 1 }))
}

// turn goes on, or back if by is −1.
func (t *tour) turn(by int) request {
	switch part, page := t.part+by, t.page+by; {
	case part >= 0 && part < t.parts:
		t.part = part
		return nil
	case page == len(t.lesson.Pages):
		return finishLesson
	default:
		return t.turnTo(max(page, 0))
	}
}

// rows returns the height that the longest page needs in a window w cells wide.
func (t *tour) rows(s state, w int) int {
	rows := fewestLessonRows
	for _, page := range t.lesson.Pages {
		if rows = max(rows, len(pageLines(s, page, w-2))+1); rows >= mostLessonRows {
			return mostLessonRows
		}
	}
	return rows
}

// lessonWidth keeps lines short enough to read in a wide window.
const lessonWidth = 118

func pageLines(s state, page lesson.Page, w int) []string {
	th := s.theme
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

func (t *tour) view(s scene) widget.Content {
	page, rows := t.lesson.Pages[t.page], max(1, s.H)
	lines := pageLines(s.state, page, s.W)
	t.parts = max(1, (len(lines)+rows-1)/rows)
	t.part = min(t.part, t.parts-1)
	title := fmt.Sprintf("%d/%d %s", page.Step, t.lesson.Steps(), page.Title)
	keys := keyHint(s.theme, "<", "back") + "  " + keyHint(s.theme, ">", t.onward())
	room := s.W - widget.Width(keys) - 8
	title = widget.Shorten(widget.FirstFit(room, widget.Spell(s.theme, t.lesson.Title+" · "+title), widget.Spell(s.theme, title)), room)
	return widget.Content{Title: title, Note: keys, Lines: lines[t.part*rows : min(len(lines), (t.part+1)*rows)]}
}

// onward says what the next turn brings.
func (t *tour) onward() string {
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

// actions include the page keys, which is what a presenter's remote control sends.
func (t *tour) actions(state) []action {
	if t == nil {
		return nil
	}
	return []action{pressPair("< > , . pgup pgdown", "< >", "", "the lesson's previous or next step (also , . and pgup pgdn)", t.turn)}
}

func (t *tour) mouse(s scene, at pointer) request {
	const keysWidth = 9 // of the hint for going on, at the right of the heading
	switch {
	case at.gesture != click || at.y >= 0:
		return nil
	case at.x >= s.W-keysWidth:
		return t.turn(1)
	case at.x >= s.W-2*keysWidth:
		return t.turn(-1)
	}
	return nil
}
