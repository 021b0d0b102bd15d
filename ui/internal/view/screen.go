package view

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// A Tab describes a screen. Its place in the tab bar, its key, its lines in the
// help, its names for --screen and --panel and the tests of all screens follow from it.
type Tab struct {
	Key         int    // the digit that shows it
	Name, Title string // for --screen, and for the tab bar
	About       string // for the help
	Shows       Subject
	// Panels names [Screen.Panels] for --panel.
	Panels []string
	// Ignored names the parameters that change nothing on it, and so get no slider.
	Ignored []string
	// Hidden, unless nil, says when the tab bar has no use for it. Its key still works.
	Hidden func(s State) bool
	// New makes the screen. All screens share one panel of sliders.
	New func(sliders Sliders) Screen
}

// Subject is what a screen is about, which decides the root's keys and headline.
type Subject int

// The subjects.
const (
	OneRun        Subject = iota // the session's own at some k, through which one steps
	ManyRuns                     // whole runs that follow the sliders
	OtherProblems                // runs that owe nothing to the open problem
)

// Sliders is the panel of parameters.
type Sliders interface {
	Panel
	// Height returns the rows, with a rule above, that the main settings need, and all of them.
	Height(s State) (least, full int)
}

var tabs []Tab

// Register adds a screen to the explorer. A screen's package calls it from init.
func Register(t Tab) {
	at, _ := slices.BinarySearchFunc(tabs, t, func(a, b Tab) int { return a.Key - b.Key })
	tabs = slices.Insert(tabs, at, t)
	cmdline.AddScreen(at, t.Name, t.Panels)
}

// Tabs lists the screens in the order of their keys.
func Tabs() []Tab { return tabs }

// A Screen is an arrangement of panels. The root sees to their frames, the focus,
// enlarging and the mouse. With [Basic] embedded, it needs only the first two methods.
type Screen interface {
	// Panels lists the panels in the order in which tab visits them. A key that
	// neither the focused panel nor the root wants is offered in this order too.
	Panels() []Panel
	// Arrange places panels in area, which may be as small as 72×15. It may leave
	// some out; if it leaves out the focused one, that one is shown enlarged.
	Arrange(s State, area widget.Rect) []Placed
	// Handouts lists what can be exported now.
	Handouts(s State) []Handout

	// Save and Restore carry the screen's own state to a command line and back.
	Save(v *cmdline.View, inView bool)
	Restore(v cmdline.View)
	// Forget drops the pictures and the zoom, which belong to one problem.
	Forget()

	// Work starts a computation that the panels share, or pauses it while out of view.
	Work(s State, inView bool) tea.Cmd
	// Progress returns a line on that work for the foot of the window, or "".
	Progress(s State, w int) string
	// Controls returns the keys that cancel it and resume it; see [CancelKeys].
	Controls() []Action

	// Headline replaces the line below the tabs on a screen of [OtherProblems].
	Headline(s State, w int) string
	// Methods lists the methods that the sliders drive.
	Methods(s session.State) []solver.Method
	// Pointed returns the run that c pins.
	Pointed(s State) compare.Setup
}

// Basic is the part of a screen that keeps nothing and computes nothing.
type Basic struct{}

func (Basic) Handouts(State) []Handout                { return nil }
func (Basic) Save(*cmdline.View, bool)                {}
func (Basic) Restore(cmdline.View)                    {}
func (Basic) Forget()                                 {}
func (Basic) Work(State, bool) tea.Cmd                { return nil }
func (Basic) Progress(State, int) string              { return "" }
func (Basic) Controls() []Action                      { return nil }
func (Basic) Headline(State, int) string              { return "" }
func (Basic) Methods(s session.State) []solver.Method { return []solver.Method{s.Params.Method} }
func (Basic) Pointed(s State) compare.Setup           { return s.Setup() }

// Placed is a panel with its place in the window.
type Placed struct {
	Panel Panel
	Rect  widget.Rect
	Frame widget.Frame
}

// Box places a panel with a line on every side.
func Box(p Panel, r widget.Rect) Placed { return Placed{p, r, widget.Box} }

// Rule places a panel below a line.
func Rule(p Panel, r widget.Rect) Placed { return Placed{p, r, widget.Rule} }

// Plain places a panel without lines.
func Plain(p Panel, r widget.Rect) Placed { return Placed{p, r, widget.Plain} }

// Inside returns the cells within the frame.
func (p Placed) Inside() widget.Rect { return p.Frame.Inside(p.Rect) }
