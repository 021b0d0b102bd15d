package ui

import (
	"cmp"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/editor"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/help"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/lessons"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/prompt"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// carryOut does what a panel asks. Nothing else lets one reach the session or the window.
func (m *model) carryOut(r view.Request) {
	switch r := r.(type) {
	case view.SetParams:
		m.carryOut(view.SetUp{File: m.session.State().Setup().File, Params: solver.Params(r)})
	case view.SetUp:
		m.tune(func() error { return m.session.SetUp(compare.Setup(r)) })
	case view.SetPreset:
		m.tune(func() error { return m.session.SetPreset(string(r)) })
	case view.SelectRow:
		m.session.SelectRow(int(r))
	case view.Seek:
		m.session.Pause()
		m.session.Seek(int(r))
	case view.SetPins:
		m.session.SetPins(r.Pins, r.AllMethods)
	case view.Open:
		m.goTo(cmdline.State(r), m.tour)
	case view.Apply:
		m.carryOut(view.Complain(m.open(r.To, r.Doc)))
	case view.Saved:
		m.session.SetDocument(session.Document(r))
	case view.Turn:
		if r.Lesson == nil {
			m.tour = nil
		} else {
			m.goTo(r.Lesson.Pages[r.Page].State, lessons.NewTour(r.Lesson, r.Page))
		}

	case view.InOrder:
		for _, part := range r {
			m.carryOut(part)
		}
	case view.Say:
		m.notice = notice{text: string(r)}
	case view.Warn:
		m.notice = notice{text: string(r), bad: true}
	case view.Focus:
		if m.page.focus = r.On; r.On == nil {
			m.page.focus, m.page.enlarged = m.page.screen.Panels()[0], false
		}
	case view.Copy:
		m.parting = string(r) // not every terminal has a clipboard
		fmt.Fprint(m.terminal, ansi.SetSystemClipboard(m.parting))
		m.notice = notice{text: "Copied, if this terminal allows that. It is also printed when you quit."}
	case view.Write:
		m.start(m.writes.Start(r))
		m.notice = notice{text: "Writing " + r.Path + "…"}
	case view.Quit:
		m.unlessUnsaved("Quit all the same?", m.quit)

	case view.Ask:
		m.show(prompt.NewField(r))
	case view.Question:
		m.show(&prompt.Question{Question: r})
	case view.Menu:
		m.show(prompt.NewMenu(r))
	case view.Edit:
		d, err := editor.New(r)
		if m.carryOut(view.Complain(err)); err == nil {
			m.show(d)
		}
	case view.Lessons:
		m.carryOut(lessons.Menu(m.tour != nil))
	case view.Help:
		m.show(help.New(m.keyGroups(), m.mouse))
	case view.Close:
		m.dialogs = m.dialogs[:max(len(m.dialogs)-1, 0)] // an answer may have closed them all
	}
}

// tune changes what is solved. A constant may change the variables, and with them the maps.
func (m *model) tune(change func() error) {
	before := m.session.State().File
	m.solving.Stop()
	m.carryOut(view.Complain(change()))
	if !constants.SameShape(before, m.session.State().File) {
		for _, p := range m.pages {
			p.screen.Forget()
		}
	}
}

// show lays a dialog over whatever is on show.
func (m *model) show(d view.Dialog) { m.dialogs = append(m.dialogs, d) }

func (m *model) quit() view.Request {
	m.session.Pause()
	m.start(tea.Quit)
	return nil
}

// unsaved returns the edited texts that no file holds.
func (m *model) unsaved() []session.Document {
	docs := []session.Document{m.session.State().Doc}
	for _, d := range m.dialogs {
		if e, ok := d.(view.Editor); ok {
			docs = append(docs, e.Draft())
		}
	}
	return slices.DeleteFunc(slices.Compact(docs), func(doc session.Document) bool { return !doc.Unsaved() })
}

// unlessUnsaved does something, at once if no edited text would be lost.
func (m *model) unlessUnsaved(question string, do func() view.Request) {
	if len(m.unsaved()) > 0 {
		m.carryOut(view.Confirm(view.UnsavedTitle, "Your changes to the problem are not saved, and would be lost. "+question, do))
	} else {
		m.carryOut(do())
	}
}

// goTo carries out a [view.Open], with tour as the lesson from then on.
func (m *model) goTo(to cmdline.State, tour *lessons.Tour) {
	s := m.session.State()
	doc := s.Doc
	open := func() view.Request {
		err := m.open(to, doc)
		if err == nil {
			m.tour = tour
		}
		return view.Complain(err)
	}
	if to.File = cmp.Or(to.File, s.Setup().File); constants.SameText(to.File, s.File) {
		to.Preset = cmp.Or(to.Preset, s.Preset)
		m.carryOut(open())
		return
	}
	doc = session.DocumentOf(to.Origin, to.File)
	m.unlessUnsaved("Open "+panels.Title(to.File)+" all the same?", open)
}

// open puts the session and the screens in a state.
func (m *model) open(to cmdline.State, doc session.Document) error {
	next, err := m.pageNamed(cmp.Or(to.Screen, m.page.Name))
	if err != nil {
		return err
	}
	before := m.session.State()
	if err := m.session.Open(to, doc); err != nil {
		return err
	}
	m.solving.Stop()
	m.page, m.dialogs = next, nil
	for _, p := range m.pages {
		if !constants.SameText(to.File, before.File) || !constants.SameShape(to.File, before.File) {
			p.screen.Forget()
		}
		if to.View != nil {
			p.screen.Restore(*to.View)
		}
	}
	if to.View != nil {
		next.focus, next.enlarged = next.screen.Panels()[max(slices.Index(next.Panels, to.View.Panel), 0)], to.View.Enlarged
		m.sliders.Select(to.View.Slider)
	} else if len(m.session.State().Pins) < len(before.Pins) {
		m.notice = notice{text: "The pinned runs belonged to the other problem, and are unpinned."}
	}
	return nil
}

// Snapshot is the inverse of open. There must be a problem open.
func (m *model) Snapshot() cmdline.State {
	now := m.session.Snapshot()
	now.Screen, now.View.Enlarged = m.page.Name, m.page.enlarged
	if i := slices.Index(m.page.screen.Panels(), m.page.focus); i > 0 && i < len(m.page.Panels) {
		now.View.Panel = m.page.Panels[i]
	}
	for _, p := range m.pages {
		p.screen.Save(now.View, p == m.page)
	}
	return now
}
