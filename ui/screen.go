package ui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// A tab registers a screen. The tab bar, the number keys and the help follow
// from this list, which has the order of setup.Screens.
type tab struct {
	name  string // for --screen
	title string
	about string // for the help
	// build makes the screen. All screens share one panel of parameters.
	build func(params *paramsPanel) screen
}

func tabs() []tab {
	return []tab{
		{"run", "Run", "Algorithm 2.1, one outer iteration at a time", newRunScreen},
		{"penalty", "Penalty", "the penalty, its smoothing and the bound between them", newPenaltyScreen},
		{"theory", "Theory", "the paper's theorems, checked on the selected iteration", newTheoryScreen},
		{"compare", "Compare", "all methods on this problem, or the runs pinned with c", newCompareScreen},
		{"sweep", "Sweep", "cost, error and verdict over two parameters", newSweepScreen},
		{"paper", "Paper", "the published tables beside what we compute", newPaperScreen},
	}
}

// A screen is an arrangement of panels. The root sees to their frames, the
// focus, enlarging and the mouse.
type screen interface {
	// panels lists the panels in the order in which tab visits them. A key that
	// neither the focused panel nor the root wants is offered in this order too.
	panels() []panel
	// arrange places panels in area, which may be as small as 72×15. It may leave
	// some out; if it leaves out the focused one, that one is shown enlarged.
	arrange(s state, area widget.Rect, focus panel) []placed
	// handouts lists what can be exported now.
	handouts(s state) []handout
}

// placed is a panel with its place in the window.
type placed struct {
	panel panel
	rect  widget.Rect
	frame widget.Frame
}

// inside returns the cells within the frame.
func (p placed) inside() widget.Rect { return p.frame.Inside(p.rect) }

// A panel is one part of a screen. It is a pointer to a struct that is not
// empty, since panels are compared. Embed [passive] for the methods it has no use for.
type panel interface {
	// view must be quick: whatever takes time belongs in a job that refresh starts.
	view(s scene) widget.Content
	// refresh is called after every message while the panel is in view.
	refresh(s scene) tea.Cmd
	// actions lists the keys that the panel takes now.
	actions(s state) []action
	mouse(s scene, p pointer) request
}

// passive is a panel's part that does nothing.
type passive struct{}

func (passive) refresh(scene) tea.Cmd        { return nil }
func (passive) actions(state) []action       { return nil }
func (passive) mouse(scene, pointer) request { return nil }

// scene is the state as one panel meets it.
type scene struct {
	state
	widget.Size // inside the frame
	focused     bool
}

// A dialog is a panel that lies over the screen and takes every key.
type dialog interface {
	panel
	// place returns the dialog's block within area, and its frame.
	place(s state, area widget.Rect) (widget.Rect, widget.Frame)
	// typed receives pastes, and the keys that are not among the actions.
	typed(s state, msg tea.KeyMsg) request
}

// pointer is a mouse event. Its x and y count from the inside of the panel's
// frame, and may lie outside it.
type pointer struct {
	gesture gesture
	x, y    int
	// turn is −1 for a wheel turned up or left, and 1 for down or right.
	turn int
}

type gesture int

const (
	click gesture = iota
	drag
	wheel
	sideWheel
)
