// Package view is the contract between the explorer's root and all that it shows.
// A [State] goes down to each [Screen] and [Panel], and a [Request] comes up.
// A panel changes nothing but itself and its own screen.
package view

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// State is what screens and dialogs may know. It is a copy, so a job may take it along.
type State struct {
	session.State
	Theme *theme.Theme
	// Focus is the screen's focused panel, also while a dialog covers it.
	Focus Panel
	// Guided is set during a lesson.
	Guided bool
	// Lag is the share of the way to x_k that a map has yet to glide, during play.
	Lag float64
	// Methods are those that the sliders drive on the screen on show.
	Methods []solver.Method
	// Ignored is the [Tab.Ignored] of that screen.
	Ignored []string
}

// Scene is the state as one panel meets it.
type Scene struct {
	State
	widget.Size // inside the frame
	Focused     bool
}

// A Panel is one part of a screen. It is a pointer to a struct that is not
// empty, since panels are compared. Embed [Passive] for the methods it has no use for.
type Panel interface {
	// View must be quick: whatever takes time belongs in a [Job] that Refresh starts.
	View(s Scene) widget.Content
	// Refresh is called after every message while the panel is in view.
	Refresh(s Scene) tea.Cmd
	// Actions lists the keys that the panel takes now.
	Actions(s State) []Action
	Mouse(s Scene, at Pointer) Request
}

// Occasional is a panel that at times has nothing to show. Tab then passes over it.
type Occasional interface{ Absent(s State) bool }

// Passive is a panel's part that does nothing.
type Passive struct{}

func (Passive) Refresh(Scene) tea.Cmd           { return nil }
func (Passive) Actions(State) []Action          { return nil }
func (Passive) Mouse(Scene, Pointer) Request    { return nil }
func (Passive) Typed(State, tea.KeyMsg) Request { return nil }

// A Dialog is a panel that lies over the screen and takes every key.
type Dialog interface {
	Panel
	// Place returns the dialog's block within area, and its frame.
	Place(s State, area widget.Rect) (widget.Rect, widget.Frame)
	// Typed receives pastes, and the keys that are not among the actions.
	Typed(s State, msg tea.KeyMsg) Request
}

// An Editor is a dialog that holds a problem's text.
type Editor interface{ Draft() session.Document }

// Pointer is a mouse event. Its X and Y count from the inside of the panel's
// frame, and may lie outside it.
type Pointer struct {
	Gesture Gesture
	X, Y    int
	// Turn is −1 for a wheel turned up or left, and 1 for down or right.
	Turn int
}

// Gesture is what the mouse did.
type Gesture int

// The gestures.
const (
	Click Gesture = iota
	Drag
	Wheel
	SideWheel
)

// Explorer is the root, as the tests of the packages beneath it meet it.
type Explorer interface {
	tea.Model
	State() State
	Snapshot() cmdline.State
	Screen() Screen
	Notice() string
}

// NewExplorer is set by package ui, which could not export it without promising it.
var NewExplorer func(to cmdline.State, lesson string, th *theme.Theme) (Explorer, error)
