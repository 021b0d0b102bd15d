package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/dialogs/export"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/help"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/picker"
	"github.com/penaltylab/penaltylab/ui/internal/dialogs/prompt"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// readKeys takes fast typing, which arrives as one message, key by key.
func (m *model) readKeys(msg tea.KeyMsg) {
	for msg.Type == tea.KeyRunes && !msg.Paste && len(msg.Runes) > 1 {
		m.readKeys(tea.KeyMsg{Type: tea.KeyRunes, Runes: msg.Runes[:1]})
		msg.Runes = msg.Runes[1:]
	}
	m.notice = notice{}
	m.readKey(msg)
}

// readKey offers one key to the dialog on top, or else to the screen and the root.
func (m *model) readKey(msg tea.KeyMsg) {
	if r, found := view.Perform(m.ranked(), msg); found {
		m.carryOut(r)
		return
	}
	d := m.dialog()
	switch _, editing := d.(view.Editor); {
	case msg.Alt && (!editing || msg.Type == tea.KeyEsc):
		// An esc that another key follows closely arrives as alt and that key.
		msg.Alt = false
		m.readKey(tea.KeyMsg{Type: tea.KeyEsc})
		m.readKey(msg)
	case d != nil:
		m.carryOut(d.Typed(m.State(), msg))
	}
}

// ranked puts the program's keys first, except in the editor, where ctrl+z undoes.
func (m *model) ranked() []view.Action {
	if _, editing := m.dialog().(view.Editor); editing {
		return slices.Concat(m.actions(), m.programActions())
	}
	return slices.Concat(m.programActions(), m.actions())
}

// actions lists the keys that work now, in the order in which they are tried.
func (m *model) actions() (actions []view.Action) {
	if d := m.dialog(); d != nil {
		return d.Actions(m.State())
	}
	for _, group := range m.keyGroups() {
		actions = append(actions, group.Actions...)
	}
	return actions
}

// keyGroups lists the keys of the screen and the root in that order, each with its place in the help.
func (m *model) keyGroups() []help.Group {
	s := m.State()
	of := func(p view.Panel) help.Group {
		if p == m.sliders {
			return help.Group{Place: 4, Title: "Parameters", Actions: p.Actions(s)}
		}
		return help.Group{Place: 2, Title: m.page.Title + " screen", Actions: p.Actions(s)}
	}
	groups := []help.Group{{Place: 3, Title: "Lesson", Actions: m.tour.Actions(s)}, {Place: 1, Title: "Stepping", Actions: m.runActions()}}
	if s.File != nil {
		groups = slices.Insert(groups, 0, of(m.page.focus))
		for _, p := range m.page.screen.Panels() {
			groups = append(groups, of(p))
		}
	}
	return append(groups, help.Group{Place: 5, Title: "Everywhere", Actions: slices.Concat(m.viewActions(), m.fileActions(), m.leaveActions())})
}

// hinted lists the keys for the bottom line, the most needed first.
func (m *model) hinted() []view.Action {
	if m.dialog() != nil {
		return m.actions()
	}
	steps, focused := m.runActions(), m.page.focus.Actions(m.State())
	prominent := slices.DeleteFunc(view.Taken{}.Live(m.actions()), func(a view.Action) bool { return !a.Prominent })
	switch {
	case m.page.enlarged:
		return slices.Concat(m.viewActions(), focused, prominent, steps, m.fileActions(), m.leaveActions())
	case m.page.focus == m.sliders && m.page.Shows == view.OneRun:
		return slices.Concat(steps, prominent, focused, m.fileActions(), m.viewActions(), m.leaveActions())
	}
	return slices.Concat(focused, prominent, steps, m.viewActions(), m.fileActions(), m.leaveActions())
}

// runActions steps through the run, or controls the work of a screen that shows many.
func (m *model) runActions() []view.Action {
	if m.page.Shows == view.OneRun {
		return m.stepActions()
	}
	unseen := view.Say("This screen shows whole runs. Press enter to open one and step through it.")
	return append(m.page.screen.Controls(), view.Press("n space b p e r w", "", "", "", view.Always(unseen)))
}

func (m *model) stepActions() []view.Action {
	s := m.session.State()
	step := func(move func()) func() view.Request {
		return view.Do(func() {
			m.session.Pause()
			move()
		})
	}
	// A key that has nowhere to go leaves its place on the bottom line to another.
	play, next, end, back, reset := "play", "step", "end", "back", ""
	if s.K < 0 {
		back = ""
	}
	if s.File != nil && s.Finished() {
		play, next, end, reset = "", "", "", "reset"
	}
	weight := ""
	if len(s.Params.Schedule) > 0 {
		weight = "next q"
	}
	if s.Playing {
		play = "pause"
	}
	return []view.Action{
		view.Press("n space", "n", next, "one iteration on; or space", step(m.session.Forward)),
		view.Press("b", "b", back, "one iteration back", step(m.session.Backward)),
		view.Press("p", "p", play, "play or pause", view.Do(m.togglePlay)),
		view.Press("e", "e", end, "to the end, and stay there", step(func() { m.session.Seek(session.ToEnd) })),
		view.Press("w", "w", weight, "type the next weight q", func() view.Request { return panels.AskNextQ(m.State()) }),
		view.Press("r", "r", reset, "back to the start", step(func() { m.session.Seek(-1) })),
	}
}

func (m *model) viewActions() []view.Action {
	digits := make([]string, len(m.pages))
	for i, p := range m.pages {
		digits[i] = strconv.Itoa(p.Key)
	}
	enlarge := "enlarge"
	if m.page.enlarged {
		enlarge = "shrink"
	}
	return []view.Action{
		view.PressPair("shift+tab tab", "tab", "panel", "focus the next panel",
			func(by int) view.Request {
				present := slices.DeleteFunc(m.page.screen.Panels(), func(p view.Panel) bool {
					o, ok := p.(view.Occasional)
					return ok && p != m.page.focus && o.Absent(m.State())
				})
				return view.Focus{On: widget.Cycle(present, m.page.focus, by)}
			}),
		view.Press("z", "z", enlarge, "enlarge the focused panel", view.Do(func() { m.page.enlarged = !m.page.enlarged })),
		view.PressAny(strings.Join(digits, " "), "1–"+digits[len(digits)-1], "", "switch screen", view.DoWith(func(i int) { m.page = m.pages[i] })),
	}
}

func (m *model) fileActions() []view.Action {
	s, editHint, pinHint := m.State(), "edit", "pin"
	if m.page.Shows == view.OtherProblems { // they act on the open problem, which is out of view
		editHint, pinHint = "", ""
	}
	return []view.Action{
		view.Press("o", "o", "open", "open an example or a file", view.Do(func() { m.show(picker.New(s)) })),
		view.Press("x", "x", "export", "export a table or a figure",
			func() view.Request { return export.Menu(m.page.screen.Handouts(s), m.Snapshot().CommandLine()) }),
		view.Press("L", "L", "", "take a lesson, or leave it", view.Always(view.Lessons{})),
		view.Press("i", "i", editHint, "edit the problem", view.Always(view.Edit{Doc: s.Doc, Present: true})),
		view.Press("c", "c", pinHint, "pin this run, to compare", m.pin),
	}
}

func (m *model) pin() view.Request {
	switch added, err := m.session.Pin(m.page.screen.Pointed(m.State())); {
	case err != nil:
		return view.Complain(err)
	case !added:
		return view.Say("This run is pinned already. Change a parameter, then press c again.")
	}
	next := "Change a parameter and press c again"
	if p, _ := m.pageNamed("compare"); p != m.page {
		next += fmt.Sprintf(", or press %d to compare", p.Key)
	}
	return view.Say(fmt.Sprintf("%s pinned. %s.", widget.Count(len(m.session.State().Pins), "run"), next))
}

func (m *model) leaveActions() []view.Action {
	return []view.Action{
		view.Press("?", "?", "", "", view.Always(view.Help{})),
		view.Press("esc", "esc", "", "cancel, pause or go back", m.back),
		view.Press("q", "q", "quit", "quit; or ctrl+c", view.Always(view.Quit{})),
	}
}

// programActions work everywhere, in a text field too.
func (m *model) programActions() []view.Action {
	return []view.Action{
		view.Press("ctrl+c", "ctrl+c", "", "", func() view.Request {
			if q, asking := m.dialog().(*prompt.Question); asking && q.Title == view.UnsavedTitle {
				return m.quit()
			}
			return view.Quit{}
		}),
		view.Press("ctrl+z", "ctrl+z", "", "", view.Do(func() { m.start(tea.Suspend) })),
	}
}

// back undoes the most pressing thing that there is to undo.
func (m *model) back() view.Request {
	switch {
	case !m.session.Settled():
		m.session.Halt()
		return view.Say("Cancelled. Press n or e to go on from here.")
	case m.session.State().Playing:
		m.session.Pause()
	case m.page.enlarged:
		m.page.enlarged = false
	default:
		return view.Focus{}
	}
	return nil
}
