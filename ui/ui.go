// Package ui is the explorer: a Bubble Tea program in which one tunes the
// parameters of Algorithm 2.1 and steps through it.
//
// This package is its root. It owns the session, routes keys and the mouse, and
// composes the frame. It knows the screens through package view alone.
package ui

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"github.com/charmbracelet/x/term"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/safefile"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/tty"
)

// Options say how the explorer opens.
type Options struct {
	// File is the problem. If it is nil, the explorer opens on the picker.
	File *nlp.File
	// Origin is the built-in name or the path of File, or "-" for standard input.
	Origin string
	// Preset names the preset that Params began from; "" is the first.
	Preset string
	Params solver.Params
	// Screen is a name that --screen takes, such as "run"; "" is the first.
	Screen string
	// K is the iteration to show, or −1 for before the first step.
	K int
	// View holds the pins, the sweep and the look of the map. It may be nil.
	View *cmdline.View
	// Lesson is a built-in lesson or a file. It takes the place of all the above.
	Lesson string

	// Theme is "dark" or "light". Otherwise the terminal is asked.
	Theme   string
	ASCII   bool
	NoMouse bool
	// Pictures is "kitty", "sixel", "blocks" or "braille". Otherwise the terminal is asked.
	Pictures string
}

// Run shows the explorer until the user quits. If a signal or a closed window ends it
// instead, that is an error, and text that was not saved is kept for the next start.
func Run(opts Options) error {
	if !term.IsTerminal(os.Stdout.Fd()) {
		return errors.New("the explorer needs a terminal; for a pipe or a script, use `penaltylab solve PROBLEM`")
	}
	wishes := tty.Wishes{Theme: opts.Theme, Pictures: opts.Pictures, ASCII: opts.ASCII, NoMouse: opts.NoMouse}
	m, err := newModel(opts, theme.New(wishes.Look()))
	if err != nil {
		return err
	}
	defer paceCollector()()
	m.terminal = os.Stdout
	m.carryOut(m.recovery.Offer(safefile.Drafts()))
	err = tty.Run(m, wishes, func(ending error) error {
		unkept, ending := m.recovery.Rescue(m.unsaved(), ending)
		m.parting = cmp.Or(unkept, m.parting)
		return ending
	})
	if m.writes.Wait(); m.parting != "" {
		fmt.Println(m.parting)
	}
	return err
}
