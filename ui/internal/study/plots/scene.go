// Package plots builds the figures of penaltylab from runs of the solver: the
// map, the error chart, the views of the penalty, and the comparisons.
package plots

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

// Scene is a run as seen at one of its iterations.
type Scene struct {
	Run *solver.Run
	// K is the selected iteration, or −1 before the first step.
	K int
	// Lag, from 1 down to 0, is the share of the way to x_K that a map has yet to go.
	Lag float64
	// Optimum is nil if it is not known.
	Optimum *nlp.Optimum
	// Written, if not nil, is the problem before any constant was changed. It keeps the map still while one moves.
	Written *nlp.File
}

// UpTo returns the scene without the iterations after k, which a chart must not give away.
func (s Scene) UpTo(k int) Scene {
	run := *s.Run
	if kept := max(k+1, 0); kept < len(run.Iterations) {
		run.Iterations, run.Status = run.Iterations[:kept], solver.Running
	}
	s.Run = &run
	return s
}

// done returns the iterations up to the selected one.
func (s Scene) done() []solver.Iteration {
	return s.Run.Iterations[:min(max(s.K+1, 0), len(s.Run.Iterations))]
}

// step returns the k of the φ_k to show: before the first step, the one to come.
func (s Scene) step() int { return max(len(s.done())-1, 0) }

func (s Scene) merit() solver.Merit { return s.Run.Merit(s.step()) }

// point returns x_k, or the start.
func (s Scene) point() solver.Point {
	if done := s.done(); len(done) > 0 {
		return done[len(done)-1].Point
	}
	return s.Run.Start
}

// when names the selected point for a caption.
func (s Scene) when() string {
	if len(s.done()) == 0 {
		return "the start"
	}
	return "k = " + strconv.Itoa(s.step())
}

// solution returns the known optimal point, or nil.
func (s Scene) solution() []float64 {
	if s.Optimum == nil || len(s.Optimum.X) != len(s.Run.Start.X) {
		return nil
	}
	return s.Optimum.X
}

func (s Scene) smoothed() bool { return s.Run.Params.Method == solver.Smoothed }

// phi returns the name of the selected penalty function, such as φ₂.
func (s Scene) phi() string {
	return "φ" + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(s.step()))
}

// sense is the factor that turns the objective into the function that is minimized.
func sense(p *solver.Problem) float64 {
	if p.Maximize {
		return -1
	}
	return 1
}

// sorted returns the finite values in rising order.
func sorted(values []float64) []float64 {
	finite := slices.DeleteFunc(slices.Clone(values), func(a float64) bool { return !figure.Finite(a) })
	slices.Sort(finite)
	return finite
}

// quantile returns the value below which a share of the sorted values lie, or NaN if there are none.
func quantile(sorted []float64, share float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	return sorted[int(share*float64(len(sorted)-1))]
}

// heights returns the Y values of paths.
func heights(paths ...figure.Path) []float64 {
	var values []float64
	for _, path := range paths {
		for _, p := range path {
			values = append(values, p.Y)
		}
	}
	return values
}
