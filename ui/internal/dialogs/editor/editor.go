// Package editor is the dialog in which one edits a problem. It reads the text after every key.
package editor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

type editor struct {
	view.Passive
	// doc is the text as it was last opened, applied or saved.
	doc session.Document
	// present is set if doc is the problem on screen, whose sliders then carry over.
	present bool
	buffer  *widget.Editor
	// pristine is doc.text as the buffer holds it.
	pristine string
	read     view.Memo[string, *nlp.File]
	rows     int // of text, when last drawn
}

// verdictRows is the room below the text for what the parser makes of it.
const verdictRows = 4

// New returns the editor for a request.
func New(r view.Edit) (view.Dialog, error) {
	buffer, err := widget.NewEditor(r.Doc.Text)
	if err != nil {
		return nil, fmt.Errorf("%w; please change this file in another editor", err)
	}
	return &editor{doc: r.Doc, present: r.Present, buffer: buffer, pristine: buffer.Text()}, nil
}

// Draft returns the document as it stands in the buffer.
func (e *editor) Draft() session.Document {
	doc := e.doc
	if text := e.buffer.Text(); text != e.pristine {
		doc.Text = text
	}
	return doc
}

func (e *editor) name() string { return cmp.Or(e.doc.Origin, "new problem") }

func (*editor) Place(_ view.State, area widget.Rect) (widget.Rect, widget.Frame) {
	return area, widget.Box
}

func (e *editor) Refresh(view.Scene) tea.Cmd {
	name, text := e.name(), e.Draft().Text
	return e.read.Want(text, func(context.Context, func(*nlp.File)) (*nlp.File, error) { return nlp.Parse(name, []byte(text)) })
}

func (e *editor) View(s view.Scene) widget.Content {
	th, verdict := s.Theme, e.verdict(s.State, s.W-2)
	rows := widget.Clamp(len(verdict), verdictRows, s.H/2)
	if len(verdict) > rows {
		verdict = append(verdict[:rows-1], "…")
	}
	e.rows = s.H - rows - 1
	content := e.buffer.Draw(th, widget.Size{W: s.W, H: e.rows}, faultOf(e.read.Err))
	content.Lines = slices.Concat(content.Lines, make([]string, e.rows-len(content.Lines)),
		[]string{th.Border.Render(widget.Repeat("─", s.W))}, widget.Padded(verdict))
	content.Title = "Edit " + widget.ShortenLeft(widget.Printable(e.name()), s.W-24)
	if e.Draft().Unsaved() {
		content.Note = th.Warning.Render("not saved")
	}
	at := e.buffer.Cursor()
	content.Footer = th.Muted.Render(fmt.Sprintf("line %d, column %d  ", at.Line, at.Column)) + view.KeyHint(th, "ctrl+z", "undo") + "  " + view.KeyHint(th, "ctrl+y", "redo")
	return content
}

// verdict says what the parser makes of the text.
func (e *editor) verdict(s view.State, w int) []string {
	th, file := s.Theme, e.read.Value
	switch {
	case e.read.Err != nil:
		return panels.ErrorLines(s, e.read.Err, w)
	case file == nil:
		return nil
	}
	counts := fmt.Sprintf("✓ %s (%s) and %s.", widget.Count(len(file.Problem.Start), "variable"),
		panels.VariableList(file), widget.Count(len(file.Constraints), "constraint"))
	if len(file.Constants) > 0 {
		counts += " Constants: " + report.Constants(file) + "."
	}
	return slices.Concat(widget.Wrap(th, th.Good, counts, w), []string{widget.Shorten("  "+panels.ObjectiveLine(th, file), w)}, panels.NoteLines(th, file, w))
}

func faultOf(err error) widget.Place {
	if fault := (*nlp.Error)(nil); errors.As(err, &fault) {
		return widget.Place{Line: fault.Line, Column: fault.Column}
	}
	return widget.Place{}
}

func (e *editor) Actions(s view.State) []view.Action {
	return []view.Action{
		view.Press("ctrl+r", "ctrl+r", "apply", "", func() view.Request { return e.apply(s) }),
		view.Press("ctrl+s", "ctrl+s", "save", "", e.save),
		view.Press("ctrl+o", "ctrl+o", "save as", "", e.saveAs),
		view.Press("ctrl+p", "ctrl+p", "sliders → preset", "", func() view.Request { return e.keepPreset(s) }),
		view.Press("ctrl+z ctrl+_", "ctrl+z", "", "", func() view.Request { return sayUnless(e.buffer.Undo(), "There is nothing to undo.") }),
		view.Press("ctrl+y", "ctrl+y", "", "", func() view.Request { return sayUnless(e.buffer.Redo(), "There is nothing to redo.") }),
		view.Press("esc", "esc", "close", "", func() view.Request { return e.close(s) }),
	}
}

func sayUnless(done bool, text string) view.Request {
	if done {
		return nil
	}
	return view.Say(text)
}

func (e *editor) Typed(_ view.State, msg tea.KeyMsg) view.Request {
	if err := e.buffer.Press(msg); err != nil {
		return view.Complain(fmt.Errorf("nothing was added: %w", err))
	}
	return nil
}

func (e *editor) Mouse(_ view.Scene, at view.Pointer) view.Request {
	switch {
	case at.Gesture == view.Wheel:
		e.buffer.MoveLines(at.Turn)
	case at.Gesture == view.Click && at.Y >= 0 && at.Y < e.rows:
		e.buffer.Click(at.X, at.Y)
	}
	return nil
}
