package session

import (
	"context"
	"fmt"
	"time"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
)

// State is a session at one moment. What it points to never changes.
type State struct {
	// File is nil until a problem is opened. Its constants are those of Run.
	File   *nlp.File
	Doc    Document
	Preset string // "" if the file has none
	// Params are the values on the sliders.
	Params solver.Params
	// tuned is File with the constants on the sliders.
	tuned *nlp.File

	// Run is the run on show, always one of File. While a newer one is being
	// solved it lags behind Params, so describe it by its own.
	Run *solver.Run
	// K is the selected iteration, or −1 before the first step. The table goes
	// up to Reach ≥ K. The run may hold later iterations, which are not to be shown.
	K, Reach int
	// Wanted is the iteration that the keys have asked for. It may be [ToEnd].
	Wanted  int
	Playing bool

	// Pins are the runs kept for the Compare screen, which shows them, or without any
	// the methods of a course, unless AllMethods is set.
	Pins       []compare.Setup
	AllMethods bool
}

// Setup returns what the sliders say, which Run and File may lag behind.
func (s State) Setup() compare.Setup { return compare.Setup{File: s.tuned, Params: s.Params} }

// Point returns x_k, or the start before the first step.
func (s State) Point() solver.Point {
	if s.K < 0 {
		return s.Run.Start
	}
	return s.Run.Iterations[s.K].Point
}

// Merit returns φ_k, or φ_0 before the first step.
func (s State) Merit() solver.Merit { return s.Run.Merit(max(s.K, 0)) }

// Plotted returns the run and k as package plots takes them.
func (s State) Plotted() plots.Scene {
	return plots.Scene{Run: s.Run, K: s.K, Optimum: s.File.Optimum, Written: s.File.AsWritten()}
}

// Finished reports whether k is the run's last iteration.
func (s State) Finished() bool { return s.Run.Done() && s.K == len(s.Run.Iterations)-1 }

// Moment names the selected iteration.
func (s State) Moment() string {
	if s.K < 0 {
		return "start"
	}
	return fmt.Sprintf("k = %d", s.K)
}

// SolveShown solves again up to the table's last row, since Run may hold later ones.
func (s State) SolveShown(ctx context.Context) (*solver.Run, time.Duration, error) {
	began, rows := time.Now(), s.Reach+1
	run, err := solver.NewRun(s.Run.Problem, s.Run.Params)
	if err != nil {
		return nil, 0, err
	}
	if s.Run.Done() && rows == len(s.Run.Iterations) {
		rows = ToEnd // a verdict may come without a further row
	}
	run, err = Task{run, rows}.Do(ctx, func(*solver.Run) {})
	return run, time.Since(began), err
}

// PresetNames lists the file's presets, or "" for the defaults if it has none.
func PresetNames(file *nlp.File) []string {
	if len(file.Presets) == 0 {
		return []string{""}
	}
	names := make([]string, len(file.Presets))
	for i, preset := range file.Presets {
		names[i] = preset.Name
	}
	return names
}
