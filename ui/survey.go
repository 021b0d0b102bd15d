package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
)

// A surveyor is a screen that shows many whole runs, and not the session's own at some k.
type surveyor interface {
	// survey starts the work that the state calls for, or pauses it while the screen is out of view.
	survey(s state, inView bool) tea.Cmd
	// progress returns a line of at most w cells for the foot of the window, or "".
	progress(s state, w int) string
	// controls returns the keys that cancel the work and resume it.
	controls() []action
}

// survey lets the surveyor in view work, and no other.
func (m *model) survey() tea.Cmd {
	covered := m.session.file == nil || m.tooSmall() || slices.ContainsFunc(m.dialogs, func(d dialog) bool {
		rect, _ := d.place(m.state(), m.regions().dialogs)
		return rect == m.regions().dialogs
	})
	var cmds []tea.Cmd
	for _, p := range m.pages {
		if s, ok := p.screen.(surveyor); ok {
			cmds = append(cmds, s.survey(m.state(), p == m.page && !covered))
		}
	}
	return tea.Batch(cmds...)
}

// surveyActions binds esc while work is running, and r once it is cancelled.
func surveyActions(running, cancelled bool, setCancelled func(bool)) []action {
	set := func(to bool) request { return change(func(*model) { setCancelled(to) }) }
	switch {
	case running:
		return []action{press("esc", "esc", "", "", always(inOrder(set(true), say("Cancelled. Press r to go on from here."))))}
	case cancelled:
		return []action{press("r", "r", "resume", "", always(set(false)))}
	}
	return nil
}

// noSteps answers the keys that step through a run, which would act unseen here.
func noSteps() action {
	return press("n space b p e r", "", "", "", always(say("This screen shows whole runs. Press enter to open one and step through it.")))
}

// surveying reports whether the screen on show is a [surveyor].
func (m *model) surveying() bool {
	_, ok := m.page.screen.(surveyor)
	return ok
}
