// Package prompt holds the small dialogs: a question, a field and a menu.
package prompt

import (
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// dialogWidth is the room for text in a small dialog.
const dialogWidth = 58

// placeSmall centres a small dialog around so many lines.
func placeSmall(area widget.Rect, lines int) (widget.Rect, widget.Frame) {
	return area.Center(dialogWidth+4, lines+2), widget.Box
}

// A Question is a dialog that is answered by one key.
type Question struct {
	view.Passive
	view.Question
}

func (q *Question) lines(s view.State) []string {
	lines := widget.Wrap(s.Theme, s.Theme.Text, widget.Printable(q.Text), dialogWidth)
	return append(lines, "", view.HintLine(s.Theme, q.Actions(s), dialogWidth))
}

func (q *Question) Place(s view.State, area widget.Rect) (widget.Rect, widget.Frame) {
	return placeSmall(area, len(q.lines(s)))
}

func (q *Question) View(s view.Scene) widget.Content {
	return widget.Content{Title: q.Title, Lines: widget.Padded(q.lines(s.State))}
}

func (q *Question) Mouse(s view.Scene, at view.Pointer) view.Request {
	lines := q.View(s).Lines
	if at.Gesture != view.Click || at.Y != len(lines)-1 {
		return nil
	}
	r, _ := view.ClickHint(s.Theme, lines[at.Y], at.X, q.Actions(s.State))
	return r
}

func (q *Question) Actions(view.State) []view.Action {
	var actions []view.Action
	for _, a := range q.Answers {
		actions = append(actions, a.After(view.Close{}))
	}
	return actions
}
