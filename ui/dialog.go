package ui

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// dialogWidth is the room for text in a small dialog.
const dialogWidth = 58

// placeSmall centres a small dialog around so many lines.
func placeSmall(area widget.Rect, lines int) (widget.Rect, widget.Frame) {
	return area.Center(dialogWidth+4, lines+2), widget.Box
}

// padded sets lines one cell in from the frame.
func padded(lines []string) []string {
	for i := range lines {
		lines[i] = " " + lines[i]
	}
	return lines
}

// A question is a dialog that is answered by one key.
type question struct {
	passive
	title, text string
	answers     []answer
}

type answer struct {
	keys, label, meaning string
	then                 request
}

// confirm asks before it carries out then. Enter is no answer, since it may
// have been meant for the dialog before.
func confirm(title, text string, then request) request {
	return openDialog(&question{title: title, text: text, answers: []answer{
		{"y Y", "y", "yes", then},
		{"n N esc", "n", "no", nil},
	}})
}

func (q *question) lines(s state) []string {
	lines := widget.Wrap(s.theme, s.theme.Text, widget.Printable(q.text), dialogWidth)
	return append(lines, "", hintLine(s.theme, q.actions(s), dialogWidth))
}

func (q *question) place(s state, area widget.Rect) (widget.Rect, widget.Frame) {
	return placeSmall(area, len(q.lines(s)))
}

func (q *question) view(s scene) widget.Content {
	return widget.Content{Title: q.title, Lines: padded(q.lines(s.state))}
}

func (q *question) actions(state) []action {
	var actions []action
	for _, a := range q.answers {
		actions = append(actions, press(a.keys, a.label, a.meaning, "", always(inOrder(closeDialog(q), a.then))))
	}
	return actions
}

func (*question) typed(state, tea.KeyMsg) request { return nil }

// A prompt is a dialog that asks for one line of text.
type prompt struct {
	passive
	title, text string
	present     string // the value that an empty field stands for
	field       textinput.Model
	// accept returns what to do with the text, or the reason to ask again.
	accept func(text string) (request, error)
	err    error
}

// ask opens a prompt. Its field is empty, so that typing replaces the present
// value; an arrow key brings that value in to be edited.
func ask(title, text, present string, accept func(text string) (request, error)) request {
	field := textinput.New()
	field.KeyMap.Paste.SetEnabled(false) // it would run a clipboard program; terminals paste by themselves
	field.Cursor.SetMode(cursor.CursorStatic)
	field.Focus()
	return openDialog(&prompt{title: title, text: text, present: present, field: field, accept: accept})
}

func (p *prompt) lines(s state) []string {
	th := s.theme
	lines := append(widget.Wrap(th, th.Text, widget.Printable(p.text), dialogWidth), "", th.Key.Render("> ")+p.fieldLine(s, dialogWidth-2))
	if p.err != nil {
		lines = append(lines, widget.Hang(th, th.Bad.Render("! "), th.Bad, widget.PrintableLines(p.err.Error()), dialogWidth)...)
	}
	return lines
}

// fieldLine draws the text around the cursor in w cells.
func (p *prompt) fieldLine(s state, w int) string {
	text, at := []rune(widget.Printable(p.field.Value())+" "), p.field.Position()
	after := string(text[at+1:])
	if len(text) == 1 {
		after = s.theme.Muted.Render(widget.Printable(p.present))
	}
	return widget.Shorten(widget.ShortenLeft(string(text[:at]), w-4)+s.theme.Text.Reverse(true).Render(string(text[at]))+after, w)
}

func (p *prompt) place(s state, area widget.Rect) (widget.Rect, widget.Frame) {
	return placeSmall(area, len(p.lines(s)))
}

func (p *prompt) view(s scene) widget.Content {
	return widget.Content{Title: p.title, Lines: padded(p.lines(s.state))}
}

func (p *prompt) actions(state) []action {
	actions := []action{press("enter ctrl+j", "enter", "accept", "", p.submit)}
	if p.field.Value() == "" && p.present != "" {
		actions = append(actions, press("right left tab", "→", "edit the value shown", "", func() request {
			p.field.SetValue(p.present)
			p.field.CursorEnd()
			return nil
		}))
	}
	return append(actions, press("esc", "esc", "cancel", "", always(closeDialog(p))))
}

func (p *prompt) submit() request {
	text := p.field.Value()
	if text == "" {
		text = p.present
	}
	var then request
	if then, p.err = p.accept(text); p.err != nil {
		return nil
	}
	return inOrder(closeDialog(p), then)
}

func (p *prompt) typed(_ state, msg tea.KeyMsg) request {
	p.field, _ = p.field.Update(msg) // with a steady cursor it has no command to run
	return nil
}
