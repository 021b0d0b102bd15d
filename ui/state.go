package ui

import (
	"fmt"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// state is what screens and dialogs may know. It is a copy, and what it points
// to never changes, so a job may take it along.
type state struct {
	theme *theme.Theme

	// file is nil only beneath the first picker, where no screen is shown.
	file   *nlp.File
	doc    document
	preset string // "" if the file has none
	// params are the values on the sliders.
	params solver.Params

	// run is the run on show, always one of file. While a newer one is being
	// solved it lags behind params, so describe it by its own Params.
	run *solver.Run
	// k is the selected iteration, or −1 before the first step. The table goes
	// up to reach ≥ k. The run may hold later iterations, which are not to be shown.
	k, reach int
	playing  bool
	// guided is set during a lesson.
	guided bool
	// everyMethod is set while the sliders drive all the methods, and not only the chosen one.
	everyMethod bool

	// pins are the runs kept for the Compare screen, which shows them unless allMethods is set.
	pins       []solver.Params
	allMethods bool
}

// point returns x_k, or the start before the first step.
func (s state) point() solver.Point {
	if s.k < 0 {
		return s.run.Start
	}
	return s.run.Iterations[s.k].Point
}

// merit returns φ_k, or φ_0 before the first step.
func (s state) merit() solver.Merit { return s.run.Merit(max(s.k, 0)) }

// plotted returns the run and k as package plots takes them.
func (s state) plotted() plots.Scene { return plots.Scene{Run: s.run, K: s.k, Optimum: s.file.Optimum} }

// finished reports whether k is the run's last iteration.
func (s state) finished() bool { return s.run.Done() && s.k == len(s.run.Iterations)-1 }

// moment names the selected iteration.
func (s state) moment() string {
	if s.k < 0 {
		return "start"
	}
	return fmt.Sprintf("k = %d", s.k)
}

// titleOf returns what a problem is called on screen. A title may come from a file's name.
func titleOf(file *nlp.File) string { return widget.Printable(file.Title) }
