package prompt

import (
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A Field is a dialog that asks for one line of text.
type Field struct {
	view.Passive
	view.Ask
	field textinput.Model
	err   error
}

// NewField begins empty, so that typing replaces the present
// value; an arrow key brings that value in to be edited.
func NewField(ask view.Ask) *Field {
	field := textinput.New()
	field.KeyMap.Paste.SetEnabled(false) // it would run a clipboard program; terminals paste by themselves
	field.Cursor.SetMode(cursor.CursorStatic)
	field.Focus()
	return &Field{Ask: ask, field: field}
}

func (p *Field) lines(s view.State) []string {
	th := s.Theme
	lines := append(widget.Wrap(th, th.Text, widget.Printable(p.Text), dialogWidth), "", th.Key.Render("> ")+p.fieldLine(s, dialogWidth-2))
	if p.err != nil {
		lines = append(lines, widget.Hang(th, th.Bad.Render("! "), th.Bad, widget.PrintableLines(p.err.Error()), dialogWidth)...)
	}
	return lines
}

// fieldLine draws the text around the cursor in w cells.
func (p *Field) fieldLine(s view.State, w int) string {
	text, at := []rune(widget.Printable(p.field.Value())+" "), p.field.Position()
	after := string(text[at+1:])
	if len(text) == 1 {
		after = s.Theme.Muted.Render(widget.Printable(p.Present))
	}
	return widget.Shorten(widget.ShortenLeft(string(text[:at]), w-4)+s.Theme.Text.Reverse(true).Render(string(text[at]))+after, w)
}

func (p *Field) Place(s view.State, area widget.Rect) (widget.Rect, widget.Frame) {
	return placeSmall(area, len(p.lines(s)))
}

func (p *Field) View(s view.Scene) widget.Content {
	return widget.Content{Title: p.Title, Lines: widget.Padded(p.lines(s.State))}
}

func (p *Field) Actions(view.State) []view.Action {
	actions := []view.Action{view.Press("enter ctrl+j", "enter", "accept", "", p.submit)}
	if p.field.Value() == "" && p.Present != "" {
		actions = append(actions, view.Press("right left tab", "→", "edit the value shown", "", func() view.Request {
			p.field.SetValue(p.Present)
			p.field.CursorEnd()
			return nil
		}))
	}
	return append(actions, view.Press("esc", "esc", "cancel", "", view.Always(view.Close{})))
}

func (p *Field) submit() view.Request {
	text := p.field.Value()
	if text == "" {
		text = p.Present
	}
	var then view.Request
	if then, p.err = p.Accept(text); p.err != nil {
		return nil
	}
	return view.InOrder{view.Close{}, then}
}

func (p *Field) Typed(_ view.State, msg tea.KeyMsg) view.Request {
	p.field, _ = p.field.Update(msg) // with a steady cursor it has no command to run
	return nil
}
