// Package session holds the open problem, its parameters, its run, our place in
// that run and the pins, and says how they change. It never solves by itself: its
// owner does the [Task] that it names, and hands back the run.
package session

import (
	"cmp"
	"context"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
)

// ToEnd is a k beyond the end of every run.
const ToEnd = 1 << 24

// A goal is the iteration that the keys so far have asked for. Keys move the
// goal, not the view, so none is lost while the solver catches up.
type goal struct {
	// The iteration is min(k, last − back). Back counts the steps taken back
	// while the number of the last iteration is still unknown.
	k, back int
	// ahead is the number of rows that the table keeps after the selected one.
	ahead int
}

// A Session begins with no problem open.
type Session struct {
	now  State
	goal goal
	// solved is the run for the sliders, as far as it has got.
	solved *solver.Run
}

// State returns what is to be shown.
func (s *Session) State() State {
	now := s.now
	now.Wanted = s.goal.k
	return now
}

// Open replaces the problem, the parameters and k, or changes nothing if they are invalid.
func (s *Session) Open(to cmdline.State, doc Document) error {
	run, err := solver.NewRun(to.File.Problem, to.Params)
	if err != nil {
		return err
	}
	if s.now.Pins = s.now.keptPins(to.File, doc); to.View != nil {
		s.SetPins(to.View.Pins, to.View.AllMethods)
	}
	s.now.Playing = false
	s.goal = goal{k: max(-1, min(to.K, ToEnd))}
	s.now.Doc, s.now.Preset = doc, cmp.Or(to.Preset, PresetNames(to.File)[0])
	s.begin(to.Setup(), run)
	return nil
}

// begin takes up a new run. The old one stays on show meanwhile, if it is of nearly the same problem.
func (s *Session) begin(to compare.Setup, run *solver.Run) {
	s.now.tuned, s.now.Params, s.solved = to.File, to.Params, run
	if !constants.SameText(to.File, s.now.File) || !constants.SameShape(to.File, s.now.File) {
		s.show()
	}
	s.settle()
}

// Snapshot returns the state that [Session.Open] and the command line reopen.
func (s *Session) Snapshot() cmdline.State {
	now := s.now
	v := &cmdline.View{Pins: now.Pins, AllMethods: now.AllMethods}
	at := cmdline.State{File: now.tuned, Origin: now.Doc.Origin, Preset: now.Preset, Params: now.Params, K: now.K, View: v}
	if now.Doc.Saved != now.File.Source {
		at.Origin = "" // no file holds the problem on show
	}
	if !s.Settled() {
		at.K = min(s.goal.k, now.Params.MaxOuter-1)
	}
	return at
}

// SetDocument notes that the problem's text has been saved.
func (s *Session) SetDocument(doc Document) { s.now.Doc = doc }

// Tune changes the parameters and keeps the goal.
func (s *Session) Tune(params solver.Params) error {
	return s.SetUp(compare.Setup{File: s.now.tuned, Params: params})
}

// SetUp changes the constants too. If they move while the answer is on show, the goal is the new answer.
func (s *Session) SetUp(to compare.Setup) error {
	run, err := solver.NewRun(to.File.Problem, to.Params)
	if err != nil {
		return err
	}
	if to.File != s.now.tuned && s.Settled() && s.now.Finished() {
		s.goal = goal{k: ToEnd}
	}
	s.begin(to, run)
	return nil
}

// SetPreset tunes to one of the file's presets.
func (s *Session) SetPreset(name string) error {
	to, err := cmdline.PresetSetup(s.now.tuned, name)
	if err != nil {
		return err
	}
	s.now.Preset = name
	return s.SetUp(to)
}

// A Task is to step a run until it has so many iterations, or ends.
type Task struct {
	Run        *solver.Run
	Iterations int
}

// Do carries out the task, and reports the run after each step.
func (t Task) Do(ctx context.Context, report func(*solver.Run)) (run *solver.Run, err error) {
	for run = t.Run; !run.Done() && len(run.Iterations) < t.Iterations; report(run) {
		if run, err = run.Step(ctx); err != nil {
			return nil, err
		}
	}
	return run, nil
}

// Task returns the solving that the goal needs.
func (s *Session) Task() Task { return Task{s.solved, s.goal.k + s.goal.back + s.goal.ahead + 1} }

// Settled reports whether there is nothing left to solve.
func (s *Session) Settled() bool {
	return s.solved == nil || s.solved.Done() || len(s.solved.Iterations) >= s.Task().Iterations
}

// Receive takes the task's run as far as it has got. One that falls short of the
// goal is shown only if the wait has become noticeable.
func (s *Session) Receive(run *solver.Run, slow bool) {
	if s.solved = run; slow {
		s.show()
	}
	s.settle()
}

// settle shows the goal, if the run has got that far.
func (s *Session) settle() {
	if !s.Settled() {
		return
	}
	s.show()
	if s.goal.back > 0 {
		s.goal.k, s.goal.back = s.now.K, 0
	}
	s.now.Playing = s.now.Playing && !s.now.Finished()
}

// show puts the solved run on screen, as near to the goal as it reaches.
func (s *Session) show() {
	last := len(s.solved.Iterations) - 1
	s.now.Run, s.now.File = s.solved, s.now.tuned
	s.now.K = max(-1, min(s.goal.k, last-s.goal.back))
	s.now.Reach = min(last, s.now.K+s.goal.ahead)
}

func (s *Session) aim(g goal) {
	s.goal = g
	s.settle()
}

// Seek goes to iteration k, which may be −1 or [ToEnd].
func (s *Session) Seek(k int) { s.aim(goal{k: k}) }

// Forward goes one iteration on.
func (s *Session) Forward() {
	if g := s.goal; !s.Settled() || !s.now.Finished() {
		s.aim(goal{k: min(g.k+1, ToEnd), back: max(g.back-1, 0), ahead: max(g.ahead-1, 0)})
	}
}

// Backward goes one iteration back.
func (s *Session) Backward() {
	switch g := s.goal; {
	case s.Settled() && s.now.Reach > s.now.K:
		s.SelectRow(s.now.K - 1)
	case s.Settled():
		s.Seek(max(s.now.K-1, -1))
	case g.k <= 0:
		s.Seek(-1)
	default:
		s.aim(goal{k: g.k - 1, back: g.back + 1})
	}
}

// SelectRow goes to a row of the table, and keeps the later ones.
func (s *Session) SelectRow(k int) {
	k = max(-1, min(k, s.now.Reach))
	s.Pause()
	s.aim(goal{k: k, ahead: s.now.Reach - k})
}

// Halt gives up the goal and stays with the iterations that are there.
func (s *Session) Halt() {
	s.Pause()
	s.Seek(min(s.goal.k, len(s.solved.Iterations)-1))
}

// Play marks the run as playing until it ends. At its end it begins anew.
func (s *Session) Play() {
	if s.Settled() && s.now.Finished() {
		s.Seek(-1)
	}
	s.now.Playing = true
}

// Pause ends play.
func (s *Session) Pause() { s.now.Playing = false }
