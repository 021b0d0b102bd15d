package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
)

// A request is what a panel asks of the root; nil asks nothing. It is carried
// out before the next key is read, so keys never overtake each other. A command
// may also return one as its message.
type request func(m *model) tea.Cmd

// change makes a request of a change that needs no command.
func change(do func(m *model)) request {
	return func(m *model) tea.Cmd {
		do(m)
		return nil
	}
}

// inOrder carries out several requests.
func inOrder(requests ...request) request {
	return func(m *model) tea.Cmd {
		var cmds []tea.Cmd
		for _, r := range requests {
			cmds = append(cmds, m.carryOut(r))
		}
		return tea.Batch(cmds...)
	}
}

// say shows a line in place of the key hints until the next key.
func say(text string) request {
	return change(func(m *model) { m.notice = notice{text: text} })
}

// complain is like [say], for an error. It does nothing if err is nil.
func complain(err error) request {
	if err == nil {
		return nil
	}
	return change(func(m *model) { m.notice = notice{text: err.Error(), bad: true} })
}

// openDialog lays d over whatever is on show.
func openDialog(d dialog) request {
	return change(func(m *model) { m.dialogs = append(m.dialogs, d) })
}

// closeDialog takes d away.
func closeDialog(d dialog) request {
	return change(func(m *model) {
		m.dialogs = slices.DeleteFunc(m.dialogs, func(open dialog) bool { return open == d })
	})
}

// setParams solves again with other parameters, up to the same k.
func setParams(params solver.Params) request {
	return func(m *model) tea.Cmd { return m.carryOut(complain(m.session.tune(params))) }
}

// setPreset is like [setParams], with the values of one of the file's presets.
func setPreset(name string) request {
	return func(m *model) tea.Cmd {
		params, err := m.session.file.Params(name)
		if err != nil {
			return m.carryOut(complain(err))
		}
		m.session.preset = name
		return m.carryOut(setParams(params))
	}
}

// selectRow selects an iteration that the table shows, and keeps the later rows.
func selectRow(k int) request {
	return change(func(m *model) { m.session.selectRow(k) })
}

// goTo opens a state of the explorer and closes all dialogs. A nil File keeps the
// present problem and preset, an empty Screen the present screen, a nil View the
// pins and the look of the screens, and K may be [toEnd]. It asks first if another
// File would replace an edited one that is not saved, and carries out then once
// the state is open.
func goTo(to cmdline.State, then ...request) request {
	open := func(m *model) tea.Cmd {
		doc := m.session.doc
		if to.File == nil {
			to.File, to.Preset = m.session.file, m.session.preset
		} else if to.File != m.session.file {
			doc = documentOf(to.Origin, to.File)
		}
		if err := m.open(to, doc); err != nil {
			return m.carryOut(complain(err))
		}
		return m.carryOut(inOrder(then...))
	}
	return func(m *model) tea.Cmd {
		if to.File == nil || to.File == m.session.file {
			return open(m)
		}
		return m.carryOut(unlessUnsaved("Open "+titleOf(to.File)+" all the same?", open))
	}
}

// quit ends the program, but asks first if work would be lost.
func quit() request {
	return unlessUnsaved("Quit all the same?", func(m *model) tea.Cmd {
		m.session.job.stop()
		return tea.Quit
	})
}

const unsavedTitle = "Unsaved work"

// unlessUnsaved carries out then, at once if no edited text would be lost.
func unlessUnsaved(question string, then request) request {
	return func(m *model) tea.Cmd {
		if !m.unsaved() {
			return then(m)
		}
		return m.carryOut(confirm(unsavedTitle, "Your changes to the problem are not saved, and would be lost. "+question, then))
	}
}
