package ui

import (
	"cmp"
	"context"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// toEnd is a k beyond the end of every run.
const toEnd = 1 << 24

// A goal is the iteration that the keys so far have asked for. Keys move the
// goal, not the view, so none is lost while the solver catches up.
type goal struct {
	// The iteration is min(k, last − back). Back counts the steps taken back
	// while the number of the last iteration is still unknown.
	k, back int
	// ahead is the number of rows that the table keeps after the selected one.
	ahead int
}

// iterations returns how long a run must be to meet the goal, unless it ends.
func (g goal) iterations() int { return g.k + g.back + g.ahead + 1 }

// A session is the open problem, its run and our place in that run.
type session struct {
	state
	goal goal
	// solved is the run for params, as far as it has got.
	solved *solver.Run
	job    job[*solver.Run]
}

// open replaces the problem, the parameters and k, or changes nothing if they are invalid.
func (s *session) open(to cmdline.State, doc document) error {
	run, err := solver.NewRun(to.File.Problem, to.Params)
	if err != nil {
		return err
	}
	s.job.stop()
	s.params, s.solved, s.playing = to.Params, run, false
	s.goal = goal{k: widget.Clamp(to.K, -1, toEnd)}
	s.doc, s.preset = doc, cmp.Or(to.Preset, presetNames(to.File)[0])
	if to.File != s.file {
		s.file = to.File
		s.show() // the old run must not be shown with the new file
	}
	s.settle()
	return nil
}

// tune changes the parameters and keeps the goal.
func (s *session) tune(params solver.Params) error {
	run, err := solver.NewRun(s.file.Problem, params)
	if err != nil {
		return err
	}
	s.job.stop()
	s.params, s.solved = params, run
	s.settle()
	return nil
}

// settled reports whether the run is long enough to meet the goal.
func (s *session) settled() bool {
	return s.solved.Done() || len(s.solved.Iterations) >= s.goal.iterations()
}

// settle shows the goal, if the run has got that far.
func (s *session) settle() {
	if !s.settled() {
		return
	}
	s.job.stop()
	s.show()
	if s.goal.back > 0 {
		s.goal.k, s.goal.back = s.k, 0
	}
	s.playing = s.playing && !s.finished()
}

// show puts the solved run on screen, as near to the goal as it reaches.
func (s *session) show() {
	last := len(s.solved.Iterations) - 1
	s.run = s.solved
	s.k = max(-1, min(s.goal.k, last-s.goal.back))
	s.reach = min(last, s.k+s.goal.ahead)
}

func (s *session) aim(g goal) {
	s.goal = g
	s.settle()
}

func (s *session) forward() {
	if g := s.goal; !s.settled() || !s.finished() {
		s.aim(goal{k: min(g.k+1, toEnd), back: max(g.back-1, 0), ahead: max(g.ahead-1, 0)})
	}
}

func (s *session) backward() {
	g := s.goal
	switch {
	case s.settled() && s.reach > s.k:
		s.selectRow(s.k - 1)
	case s.settled():
		s.aim(goal{k: max(s.k-1, -1)})
	case g.k <= 0:
		s.aim(goal{k: -1})
	default:
		s.aim(goal{k: g.k - 1, back: g.back + 1})
	}
}

func (s *session) selectRow(k int) {
	k = widget.Clamp(k, -1, s.reach)
	s.playing = false
	s.aim(goal{k: k, ahead: s.reach - k})
}

// halt gives up the goal and stays with the iterations that are there.
func (s *session) halt() {
	s.playing = false
	s.aim(goal{k: min(s.goal.k, len(s.solved.Iterations)-1)})
}

// refresh starts the solver if the goal is not yet met. A solver that is already
// at work goes on, since a further goal needs its steps too.
func (s *session) refresh() tea.Cmd {
	if s.file == nil || s.settled() || s.job.running() {
		return nil
	}
	return s.job.start(extend(s.solved, s.goal.iterations()), s.receive, func(err error) request {
		s.halt()
		return complain(fmt.Errorf("the solver stopped: %w", err))
	})
}

func (s *session) receive(run *solver.Run) request {
	s.solved = run
	if s.job.slow() {
		s.show()
	}
	s.settle()
	return nil
}

// extend steps a run until it has so many iterations, or ends.
func extend(run *solver.Run, iterations int) work[*solver.Run] {
	return func(ctx context.Context, report func(*solver.Run)) (*solver.Run, error) {
		for !run.Done() && len(run.Iterations) < iterations {
			next, err := run.Step(ctx)
			if err != nil {
				return nil, err
			}
			run = next
			report(run)
		}
		return run, nil
	}
}
