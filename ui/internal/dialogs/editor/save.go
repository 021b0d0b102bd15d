package editor

import (
	"cmp"
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/ampl"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// parse reads the draft now, and moves the cursor to its mistake if it has one.
func (e *editor) parse() (*nlp.File, error) {
	file, err := nlp.Parse(e.name(), []byte(e.Draft().Text))
	if fault := faultOf(err); fault.Line > 0 {
		e.buffer.MoveTo(fault)
	}
	return file, err
}

var errMendFirst = errors.New("the text has a mistake, described above; mend that first")

// apply makes the draft the problem on screen, and closes the editor.
func (e *editor) apply(s view.State) view.Request {
	file, err := e.parse()
	if err != nil {
		return view.Complain(errMendFirst)
	}
	to := e.destination(s, file)
	if to.File, err = file.ForPreset(to.Preset); err != nil {
		return view.Complain(err)
	}
	if e.present {
		to.File = movedAsOnSliders(s, to.File)
	}
	to.Params = constants.Fit(to.Params, to.File)
	apply := view.Apply{To: to, Doc: e.Draft()}
	if !e.present && s.Doc.Unsaved() {
		return view.Confirm(view.UnsavedTitle, "Your changes to "+panels.Title(s.File)+" are not saved. Replace it all the same?", view.Always(apply))
	}
	return apply
}

// movedAsOnSliders gives an edited problem the constants that the user has moved off the preset.
func movedAsOnSliders(s view.State, file *nlp.File) *nlp.File {
	now := s.Setup().File
	if slices.ContainsFunc(now.Constants, func(c nlp.Constant) bool { return c.Value != now.PresetValue(s.Preset, c) }) {
		return constants.Carry(now, file.AsWritten())
	}
	return file
}

// destination keeps the sliders and k, except for what the edit itself has changed.
func (e *editor) destination(s view.State, file *nlp.File) cmdline.State {
	to := cmdline.State{File: file, K: cmdline.BeforeFirstStep}
	if e.present && slices.Contains(session.PresetNames(file), s.Preset) {
		to.Preset = s.Preset
	}
	preset, _ := file.Params(to.Preset) // the file has that preset
	if to.Params = preset; !e.present {
		return to
	}
	to.K = s.Wanted
	if before, _ := s.File.Params(s.Preset); reflect.DeepEqual(before, preset) {
		if to.Params = s.Params; !slices.Equal(file.Problem.Start, s.File.AsWritten().Problem.Start) {
			to.Params.Start = preset.Start
		}
	}
	holdsSliders := func(p nlp.Preset) bool { return reflect.DeepEqual(p.Params, to.Params) }
	if i := slices.IndexFunc(file.Presets, holdsSliders); i >= 0 && !reflect.DeepEqual(preset, to.Params) {
		to.Preset = file.Presets[i].Name
	}
	return to
}

func (e *editor) close(s view.State) view.Request {
	if e.Draft().Text != e.doc.Text || !e.present && e.doc.Unsaved() { // the second is a recovered text
		return view.Question{Title: "Close the editor", Text: "The text has changes that are neither applied nor saved.", Answers: []view.Action{
			view.Press("a", "a", "apply them", "", func() view.Request { return e.apply(s) }),
			view.Press("d", "d", "drop them", "", view.Always(view.Close{})),
			view.Press("esc", "esc", "go on editing", "", view.Always(nil)),
		}}
	}
	// A text that was saved but not applied is applied now, if it can be.
	if e.present && e.doc.Text != s.File.Source {
		if _, err := e.parse(); err == nil {
			return e.apply(s)
		}
	}
	return view.Close{}
}

func (e *editor) save() view.Request {
	if path := e.doc.Path(); path != "" && !session.IsModel(path) {
		return e.saveTo(path)
	}
	return e.saveAs()
}

func (e *editor) saveAs() view.Request {
	offered := cmp.Or(e.doc.Path(), "problem.nlp")
	if session.IsModel(offered) {
		offered = ampl.Stub(offered) + ".nlp"
	}
	return view.Ask{Title: "Save as", Text: "Type the name of the file.", Present: offered, Accept: func(typed string) (view.Request, error) {
		path, err := session.TypedPath(typed)
		if err != nil {
			return nil, err
		}
		if session.IsModel(path) {
			return nil, errors.New("that name is for a .nl file, which this text is not: end it in .nlp")
		}
		return e.saveTo(path), nil
	}}
}

// saveTo writes the draft, mistakes and all, after asking if that would destroy another text.
func (e *editor) saveTo(path string) view.Request {
	write := func() view.Request {
		doc, err := e.Draft().SaveAs(path)
		if err != nil {
			return view.Complain(err)
		}
		if e.doc, e.pristine = doc, e.buffer.Text(); e.present {
			return view.InOrder{view.Saved(doc), view.Say("Saved " + path + ".")}
		}
		return view.Say("Saved " + path + ".")
	}
	if clash := e.doc.Clash(path); clash != "" {
		return view.Confirm("Overwrite?", clash+" Overwrite it?", write)
	}
	return write()
}

// keepPreset writes the values on the sliders into the text, under a name that it asks for.
func (e *editor) keepPreset(s view.State) view.Request {
	file, err := e.parse()
	if err != nil {
		return view.Complain(errMendFirst)
	}
	params := s.Params
	if s.File == nil { // there are no sliders yet
		params = solver.Defaults()
	} else if e.present {
		file = constants.Carry(s.Setup().File, file)
	}
	params = constants.Fit(params, file)
	text := "Type a name for the values on the sliders. A preset of that name is replaced."
	return view.Ask{Title: "Keep as a preset", Text: text, Present: "mine", Accept: func(name string) (view.Request, error) {
		source, err := file.WithPreset(strings.TrimSpace(name), params)
		if err != nil {
			return nil, err
		}
		return view.Say("The preset is in the text. Press ctrl+s to save it."), e.buffer.SetText(source)
	}}
}
