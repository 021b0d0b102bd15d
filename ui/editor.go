package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// editor is the dialog in which one edits a problem. It reads the text after every key.
type editor struct {
	// doc is the text as it was last opened, applied or saved.
	doc document
	// present is set if doc is the problem on screen, whose sliders then carry over.
	present bool
	buffer  *widget.Editor
	// pristine is doc.text as the buffer holds it.
	pristine string
	read     memo[string, *nlp.File]
	rows     int // of text, when last drawn
}

// verdictRows is the room below the text for what the parser makes of it.
const verdictRows = 4

// edit opens the editor on a document.
func edit(doc document, present bool) request {
	buffer, err := widget.NewEditor(doc.text)
	if err != nil {
		return complain(fmt.Errorf("%w; please change this file in another editor", err))
	}
	return openDialog(&editor{doc: doc, present: present, buffer: buffer, pristine: buffer.Text()})
}

// draft returns the document as it stands in the buffer.
func (e *editor) draft() document {
	doc := e.doc
	if text := e.buffer.Text(); text != e.pristine {
		doc.text = text
	}
	return doc
}

func (e *editor) name() string { return cmp.Or(e.doc.origin, "new problem") }

func (*editor) place(_ state, area widget.Rect) (widget.Rect, widget.Frame) { return area, widget.Box }

func (e *editor) refresh(scene) tea.Cmd {
	name, text := e.name(), e.draft().text
	return e.read.want(text, func(context.Context, func(*nlp.File)) (*nlp.File, error) { return nlp.Parse(name, []byte(text)) })
}

func (e *editor) view(s scene) widget.Content {
	th, verdict := s.theme, e.verdict(s.state, s.W-2)
	rows := widget.Clamp(len(verdict), verdictRows, s.H/2)
	if len(verdict) > rows {
		verdict = append(verdict[:rows-1], "…")
	}
	e.rows = s.H - rows - 1
	content := e.buffer.Draw(th, widget.Size{W: s.W, H: e.rows}, faultOf(e.read.err))
	content.Lines = slices.Concat(content.Lines, make([]string, e.rows-len(content.Lines)),
		[]string{th.Border.Render(widget.Repeat("─", s.W))}, padded(verdict))
	content.Title = "Edit " + widget.ShortenLeft(widget.Printable(e.name()), s.W-24)
	if e.draft().unsaved() {
		content.Note = th.Warning.Render("not saved")
	}
	at := e.buffer.Cursor()
	content.Footer = th.Muted.Render(fmt.Sprintf("line %d, column %d", at.Line, at.Column))
	return content
}

// verdict says what the parser makes of the text.
func (e *editor) verdict(s state, w int) []string {
	th, file := s.theme, e.read.value
	switch {
	case e.read.err != nil:
		return errorLines(s, e.read.err, w)
	case file == nil:
		return nil
	}
	counts := fmt.Sprintf("✓ %s (%s) and %s.", widget.Count(len(file.Problem.Start), "variable"),
		variableList(file), widget.Count(len(file.Constraints), "constraint"))
	return slices.Concat(widget.Wrap(th, th.Good, counts, w), []string{widget.Shorten("  "+objectiveLine(th, file), w)}, noteLines(th, file, w))
}

// errorLines gives an error's place, cause and mend.
func errorLines(s state, err error, w int) []string {
	text, mend := err.Error(), ""
	if fault := (*nlp.Error)(nil); errors.As(err, &fault) {
		if text, mend = fault.Message, fault.Mend; fault.Line > 0 {
			text = fmt.Sprintf("Line %d, column %d: %s", fault.Line, fault.Column, text)
		}
	}
	lines := widget.Hang(s.theme, s.theme.Bad.Render("! "), s.theme.Bad, widget.PrintableLines(text), w)
	if mend != "" {
		lines = append(lines, widget.Hang(s.theme, "  ", s.theme.Text, widget.PrintableLines(mend), w)...)
	}
	return lines
}

func faultOf(err error) widget.Place {
	if fault := (*nlp.Error)(nil); errors.As(err, &fault) {
		return widget.Place{Line: fault.Line, Column: fault.Column}
	}
	return widget.Place{}
}

func (e *editor) actions(s state) []action {
	return []action{
		press("ctrl+r", "ctrl+r", "apply", "", e.apply),
		press("ctrl+s", "ctrl+s", "save", "", e.save),
		press("ctrl+o", "ctrl+o", "save as", "", e.saveAs),
		press("ctrl+p", "ctrl+p", "sliders → preset", "", func() request { return e.keepPreset(s) }),
		press("esc", "esc", "close", "", e.close),
	}
}

func (e *editor) typed(_ state, msg tea.KeyMsg) request {
	if err := e.buffer.Press(msg); err != nil {
		return complain(fmt.Errorf("nothing was added: %w", err))
	}
	return nil
}

func (e *editor) mouse(_ scene, at pointer) request {
	switch {
	case at.gesture == wheel:
		e.buffer.MoveLines(at.turn)
	case at.gesture == click && at.y >= 0 && at.y < e.rows:
		e.buffer.Click(at.x, at.y)
	}
	return nil
}

// parse reads the draft now, and moves the cursor to its mistake if it has one.
func (e *editor) parse() (*nlp.File, error) {
	file, err := nlp.Parse(e.name(), []byte(e.draft().text))
	if fault := faultOf(err); fault.Line > 0 {
		e.buffer.MoveTo(fault)
	}
	return file, err
}

var errMendFirst = errors.New("the text has a mistake, described above; mend that first")

// apply makes the draft the problem on screen, and closes the editor.
func (e *editor) apply() request {
	file, err := e.parse()
	if err != nil {
		return complain(errMendFirst)
	}
	open := func(m *model) tea.Cmd { return m.carryOut(complain(m.open(e.destination(m, file), e.draft()))) }
	return func(m *model) tea.Cmd {
		if !e.present && m.session.doc.unsaved() {
			return m.carryOut(confirm(unsavedTitle, "Your changes to "+titleOf(m.session.file)+" are not saved. Replace it all the same?", open))
		}
		return open(m)
	}
}

// destination keeps the sliders and k, except for what the edit itself has changed.
func (e *editor) destination(m *model, file *nlp.File) cmdline.State {
	s := m.state()
	to := cmdline.State{File: file, K: cmdline.BeforeFirstStep}
	if e.present && slices.Contains(presetNames(file), s.preset) {
		to.Preset = s.preset
	}
	preset, _ := file.Params(to.Preset) // the file has that preset
	if to.Params = preset; !e.present {
		return to
	}
	to.K = m.session.goal.k
	if before, _ := s.file.Params(s.preset); reflect.DeepEqual(before, preset) {
		if to.Params = s.params; !slices.Equal(file.Problem.Start, s.file.Problem.Start) {
			to.Params.Start = preset.Start
		}
	}
	holdsSliders := func(p nlp.Preset) bool { return reflect.DeepEqual(p.Params, to.Params) }
	if i := slices.IndexFunc(file.Presets, holdsSliders); i >= 0 && !reflect.DeepEqual(preset, to.Params) {
		to.Preset = file.Presets[i].Name
	}
	return to
}

func (e *editor) close() request {
	if e.draft().text == e.doc.text {
		return func(m *model) tea.Cmd {
			// A text that was saved but not applied is applied now, if it can be.
			if e.present && e.doc.text != m.session.file.Source {
				if _, err := e.parse(); err == nil {
					return m.carryOut(e.apply())
				}
			}
			return m.carryOut(closeDialog(e))
		}
	}
	return openDialog(&question{title: "Close the editor", text: "The text has changes that are neither applied nor saved.", answers: []answer{
		{"a", "a", "apply them", func(m *model) tea.Cmd { return m.carryOut(e.apply()) }},
		{"d", "d", "drop them", closeDialog(e)},
		{"esc", "esc", "go on editing", nil},
	}})
}

func (e *editor) save() request {
	if path := e.doc.path(); path != "" {
		return e.saveTo(path)
	}
	return e.saveAs()
}

func (e *editor) saveAs() request {
	return ask("Save as", "Type the name of the file.", cmp.Or(e.doc.path(), "problem.nlp"), func(typed string) (request, error) {
		path, err := typedPath(typed)
		return e.saveTo(path), err
	})
}

// saveTo writes the draft, mistakes and all, after asking if that would destroy another text.
func (e *editor) saveTo(path string) request {
	write := func(m *model) tea.Cmd {
		doc, err := e.draft().saveAs(path)
		if err != nil {
			return m.carryOut(complain(err))
		}
		if e.doc, e.pristine = doc, e.buffer.Text(); e.present {
			m.session.doc = doc
		}
		return m.carryOut(say("Saved " + path + "."))
	}
	if clash := e.doc.clash(path); clash != "" {
		return confirm("Overwrite?", clash+" Overwrite it?", write)
	}
	return write
}

// keepPreset writes the values on the sliders into the text, under a name that it asks for.
func (e *editor) keepPreset(s state) request {
	file, err := e.parse()
	if err != nil {
		return complain(errMendFirst)
	}
	params := s.params
	if s.file == nil { // there are no sliders yet
		params = solver.Defaults()
	}
	if len(params.Start) != len(file.Problem.Start) {
		params.Start = nil
	}
	text := "Type a name for the values on the sliders. A preset of that name is replaced."
	return ask("Keep as a preset", text, "mine", func(name string) (request, error) {
		source, err := file.WithPreset(strings.TrimSpace(name), params)
		if err != nil {
			return nil, err
		}
		return say("The preset is in the text. Press ctrl+s to save it."), e.buffer.SetText(source)
	})
}
