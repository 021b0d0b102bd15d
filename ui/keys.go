package ui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

func (m *model) readKeys(msg tea.KeyMsg) tea.Cmd {
	keys, background := m.keys.filter(msg)
	if light, ok := isLight(background); ok && light != m.session.theme.Light {
		options := m.session.theme.Options
		options.Light = light
		m.session.theme = theme.New(options)
	}
	var cmds []tea.Cmd
	for _, key := range keys {
		m.notice = notice{}
		cmds = append(cmds, m.carryOut(m.readKey(key)))
	}
	return tea.Batch(cmds...)
}

// readKey offers one key to the dialog on top, or else to the screen and the root.
func (m *model) readKey(msg tea.KeyMsg) request {
	d := m.dialog()
	if !msg.Paste {
		if r, found := perform(slices.Concat(m.programActions(), m.actions()), msg); found {
			return r
		}
	}
	_, editing := d.(*editor)
	switch {
	case msg.Alt && (!editing || msg.Type == tea.KeyEsc):
		// An esc that another key follows closely arrives as alt and that key.
		msg.Alt = false
		return inOrder(m.readKey(tea.KeyMsg{Type: tea.KeyEsc}), func(m *model) tea.Cmd { return m.carryOut(m.readKey(msg)) })
	case d != nil:
		return d.typed(m.state(), msg)
	}
	return nil
}

// actions lists the keys that work now, in the order in which they are tried.
func (m *model) actions() []action {
	s := m.state()
	if d := m.dialog(); d != nil {
		return d.actions(s)
	}
	actions := slices.Concat(m.page.focus.actions(s), m.tour.actions(s), m.runActions(), m.viewActions(), m.fileActions())
	for _, p := range m.page.screen.panels() {
		actions = append(actions, p.actions(s)...)
	}
	return append(actions, m.leaveActions()...)
}

// hinted lists the keys for the bottom line, the most needed first.
func (m *model) hinted() []action {
	s := m.state()
	if d := m.dialog(); d != nil {
		return d.actions(s)
	}
	steps, focused := m.runActions(), m.page.focus.actions(s)
	switch {
	case m.page.enlarged:
		return slices.Concat(m.viewActions(), focused, steps, m.fileActions(), m.leaveActions())
	case m.surveying():
		return slices.Concat(focused, steps, m.viewActions(), m.fileActions(), m.leaveActions())
	case m.page.focus == panel(m.params):
		return slices.Concat(steps, focused, m.fileActions(), m.viewActions(), m.leaveActions())
	}
	return slices.Concat(focused, m.viewActions(), steps, m.fileActions(), m.leaveActions())
}

// runActions steps through the run, or controls the work of a screen that shows many.
func (m *model) runActions() []action {
	switch s := m.page.screen.(type) {
	case surveyor:
		return append(s.controls(), noSteps())
	case *paperScreen:
		return []action{noSteps()}
	}
	return m.stepActions()
}

func (m *model) stepActions() []action {
	s := &m.session
	step := func(move func()) func() request {
		return always(change(func(*model) {
			s.playing = false
			move()
		}))
	}
	// A key that has nowhere to go leaves its place on the bottom line to another.
	play, next, end, back, reset := "play", "step", "end", "back", "reset"
	if s.k < 0 {
		back, reset = "", ""
	}
	if s.file != nil && s.finished() {
		play, next, end = "", "", ""
	}
	if s.playing {
		play = "pause"
	}
	return []action{
		press("n space", "n", next, "one outer iteration forward (also space)", step(s.forward)),
		press("b", "b", back, "one iteration back", step(s.backward)),
		press("p", "p", play, "play or pause", always((*model).togglePlay)),
		press("e", "e", end, "run to the end, and stay there as the sliders move", step(func() { s.aim(goal{k: toEnd}) })),
		press("r", "r", reset, "go back to before the first step", step(func() { s.aim(goal{k: -1}) })),
	}
}

func (m *model) viewActions() []action {
	numbers := make([]string, len(m.pages))
	for i := range numbers {
		numbers[i] = strconv.Itoa(i + 1)
	}
	enlarge := "enlarge"
	if m.page.enlarged {
		enlarge = "shrink"
	}
	return []action{
		pressPair("shift+tab tab", "tab", "panel", "focus the next panel, a hidden one too (shift: back)",
			func(by int) request { return change(func(m *model) { m.page.moveFocus(by) }) }),
		press("z", "z", enlarge, "enlarge the focused panel, or shrink it again",
			always(change(func(m *model) { m.page.enlarged = !m.page.enlarged }))),
		pressAny(strings.Join(numbers, " "), fmt.Sprintf("1–%d", len(numbers)), "", "switch screen",
			func(i int) request { return change(func(m *model) { m.page = m.pages[i] }) }),
	}
}

func (m *model) fileActions() []action {
	editHint, pinHint := "edit", "pin"
	if _, ok := m.page.screen.(*paperScreen); ok { // they act on the open problem, which is out of view
		editHint, pinHint = "", ""
	}
	return []action{
		press("o", "o", "open", "open an example, a preset or a file", func() request { return openDialog(newPicker(m.state())) }),
		press("x", "x", "export", "export a table, a figure, or the command line for this state", always(chooseExport)),
		press("L", "L", "lessons", "take a guided lesson, or leave it", always(chooseLesson)),
		press("i", "i", editHint, "edit the problem", func() request { return edit(m.session.doc, true) }),
		press("c", "c", pinHint, "pin this run for the Compare screen; on a sweep, the cell's", func() request {
			if w, ok := m.page.screen.(*sweepScreen); ok {
				return pin(w.pointed(m.state()))
			}
			return pin(m.session.params)
		}),
	}
}

func (m *model) leaveActions() []action {
	return []action{
		press("?", "?", "", "this help", always((*model).openHelp)),
		press("esc", "esc", "", "cancel a long solve; else pause, shrink or leave the panel", m.back),
		press("q", "q", "quit", "quit", quit),
	}
}

// programActions work everywhere, in a text field too.
func (m *model) programActions() []action {
	return []action{
		press("ctrl+c", "ctrl+c", "", "quit, from anywhere", func() request {
			if q, asking := m.dialog().(*question); asking && q.title == unsavedTitle {
				return func(*model) tea.Cmd { return tea.Quit }
			}
			return quit()
		}),
		press("ctrl+z", "ctrl+z", "", "suspend", always(func(*model) tea.Cmd { return tea.Suspend })),
	}
}

// back undoes the most pressing thing that there is to undo.
func (m *model) back() request {
	switch s := &m.session; {
	case !s.settled():
		s.halt()
		return say("Cancelled. Press n or e to go on from here.")
	case s.playing:
		s.playing = false
	case m.page.enlarged:
		m.page.enlarged = false
	default:
		m.page.focus = m.page.screen.panels()[0]
	}
	return nil
}

func (m *model) togglePlay() tea.Cmd {
	s := &m.session
	if s.playing {
		s.playing = false
		return nil
	}
	if s.settled() && s.finished() {
		s.aim(goal{k: -1})
	}
	s.playing = true
	m.plays++
	return m.playOn(m.plays)
}

// playOn takes a step and sets the timer for the next, while this play lasts.
func (m *model) playOn(play int) tea.Cmd {
	s := &m.session
	if !s.playing || play != m.plays {
		return nil
	}
	if s.settled() {
		s.forward()
		s.settle()
	}
	return tea.Tick(m.pace, func(time.Time) tea.Msg {
		return request(func(m *model) tea.Cmd { return m.playOn(play) })
	})
}
