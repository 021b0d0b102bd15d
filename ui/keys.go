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
func (m *model) actions() []view.Action {
	s := m.State()
	if d := m.dialog(); d != nil {
		return d.Actions(s)
	}
	actions := slices.Concat(m.page.focus.Actions(s), m.tour.Actions(s), m.runActions(), m.viewActions(), m.fileActions())
	for _, p := range m.page.screen.Panels() {
		actions = append(actions, p.Actions(s)...)
	}
	return append(actions, m.leaveActions()...)
}

// hinted lists the keys for the bottom line, the most needed first.
func (m *model) hinted() []view.Action {
	s := m.State()
	if d := m.dialog(); d != nil {
		return d.Actions(s)
	}
	steps, focused := m.runActions(), m.page.focus.Actions(s)
	switch {
	case m.page.enlarged:
		return slices.Concat(m.viewActions(), focused, steps, m.fileActions(), m.leaveActions())
	case m.page.Shows != view.OneRun:
		return slices.Concat(focused, steps, m.viewActions(), m.fileActions(), m.leaveActions())
	case m.page.focus == m.sliders:
		return slices.Concat(steps, focused, m.fileActions(), m.viewActions(), m.leaveActions())
	}
	return slices.Concat(focused, m.viewActions(), steps, m.fileActions(), m.leaveActions())
}

// help lists the same keys, panel by panel.
func (m *model) help() view.Dialog {
	s, sections := m.State(), []help.Section{help.Keys("Stepping", m.runActions())}
	if m.page.Shows == view.ManyRuns {
		sections[0] = help.Runs
	}
	for _, p := range m.page.screen.Panels() {
		if title := p.HelpTitle(); s.File != nil && title != "" && title != sections[len(sections)-1].Title {
			sections = append(sections, help.Keys(title, p.Actions(s)))
		}
	}
	everywhere := help.Keys("Everywhere", slices.Concat(m.tour.Actions(s), m.viewActions(), m.fileActions(), m.leaveActions(), m.programActions()))
	return help.New(slices.Insert(sections, min(2, len(sections)), everywhere), m.mouse)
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
	play, next, end, back, reset := "play", "step", "end", "back", "reset"
	if s.K < 0 {
		back, reset = "", ""
	}
	if s.File != nil && s.Finished() {
		play, next, end = "", "", ""
	}
	weight := ""
	if len(s.Params.Schedule) > 0 {
		weight = "next q"
	}
	if s.Playing {
		play = "pause"
	}
	return []view.Action{
		view.Press("n space", "n", next, "one outer iteration forward (also space)", step(m.session.Forward)),
		view.Press("b", "b", back, "one iteration back", step(m.session.Backward)),
		view.Press("p", "p", play, "play or pause", view.Do(m.togglePlay)),
		view.Press("e", "e", end, "run to the end, and stay there as the sliders move", step(func() { m.session.Seek(session.ToEnd) })),
		view.Press("w", "w", weight, "type the next weight q, and keep the earlier rows", func() view.Request { return panels.AskNextQ(m.State()) }),
		view.Press("r", "r", reset, "go back to before the first step", step(func() { m.session.Seek(-1) })),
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
		view.PressPair("shift+tab tab", "tab", "panel", "focus the next panel, a hidden one too (shift: back)",
			func(by int) view.Request {
				return view.Focus{On: widget.Cycle(m.page.screen.Panels(), m.page.focus, by)}
			}),
		view.Press("z", "z", enlarge, "enlarge the focused panel, or shrink it again", view.Do(func() { m.page.enlarged = !m.page.enlarged })),
		view.PressAny(strings.Join(digits, " "), "1–"+digits[len(digits)-1], "", "switch screen", view.DoWith(func(i int) { m.page = m.pages[i] })),
	}
}

func (m *model) fileActions() []view.Action {
	s, editHint, pinHint := m.State(), "edit", "pin"
	if m.page.Shows == view.OtherProblems { // they act on the open problem, which is out of view
		editHint, pinHint = "", ""
	}
	return []view.Action{
		view.Press("o", "o", "open", "open an example, a preset or a file", view.Do(func() { m.show(picker.New(s)) })),
		view.Press("x", "x", "export", "export a table, a figure, or the command line for this state",
			func() view.Request { return export.Menu(m.page.screen.Handouts(s), m.Snapshot().CommandLine()) }),
		view.Press("L", "L", "lessons", "take a guided lesson, or leave it", view.Always(view.Lessons{})),
		view.Press("i", "i", editHint, "edit the problem", view.Always(view.Edit{Doc: s.Doc, Present: true})),
		view.Press("c", "c", pinHint, "pin this run for the Compare screen; on a sweep, the cell's", m.pin),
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
		view.Press("?", "?", "", "this help", view.Always(view.Help{})),
		view.Press("esc", "esc", "", "cancel a long solve; else pause, shrink or leave the panel", m.back),
		view.Press("q", "q", "quit", "quit", view.Always(view.Quit{})),
	}
}

// programActions work everywhere, in a text field too.
func (m *model) programActions() []view.Action {
	return []view.Action{
		view.Press("ctrl+c", "ctrl+c", "", "quit, from anywhere", func() view.Request {
			if q, asking := m.dialog().(*prompt.Question); asking && q.Title == view.UnsavedTitle {
				return m.quit()
			}
			return view.Quit{}
		}),
		view.Press("ctrl+z", "ctrl+z", "", "suspend", view.Do(func() { m.start(tea.Suspend) })),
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
