package session

import (
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
)

func opened(t *testing.T, line string) *Session {
	t.Helper()
	s := new(Session)
	open(t, s, line)
	return s
}

// open leaves the pins as they are, like the picker.
func open(t *testing.T, s *Session, line string) {
	t.Helper()
	to, err := cmdline.ParseLine(line, "")
	if to.View = nil; err == nil {
		err = s.Open(to, DocumentOf(to.Origin, to.File))
	}
	if err != nil {
		t.Fatal(err)
	}
}

// solve does what the session's owner would.
func solve(t *testing.T, s *Session) State {
	t.Helper()
	for !s.Settled() {
		run, err := s.Task().Do(t.Context(), func(*solver.Run) {})
		if err != nil {
			t.Fatal(err)
		}
		s.Receive(run, false)
	}
	return s.State()
}

func TestStepsCountBeforeTheyAreSolved(t *testing.T) {
	s := opened(t, "3.1")
	s.Seek(ToEnd)
	s.Backward()
	s.Backward()
	s.Forward()
	if s.Settled() || s.State().K != -1 {
		t.Fatalf("k = %d before any solving", s.State().K)
	}
	if now := solve(t, s); now.K != len(now.Run.Iterations)-2 || now.Wanted != now.K {
		t.Errorf("k = %d of %d iterations, and %d is wanted", now.K, len(now.Run.Iterations), now.Wanted)
	}
}

func TestTuningKeepsTheOldRunUntilTheNewIsThere(t *testing.T) {
	s := opened(t, "3.1 --k 2")
	before := solve(t, s)
	params := before.Params
	if params.V = 2; s.Tune(params) == nil || s.State().Params.V != before.Params.V {
		t.Fatal("v = 2 was taken")
	}
	if params.V = 0.5; s.Tune(params) != nil || s.State().Run != before.Run || s.Snapshot().Params.V != 0.5 {
		t.Fatal("the slider did not move ahead of the run")
	}
	if now := solve(t, s); now.K != 2 || now.Run.Params.V != 0.5 {
		t.Errorf("k = %d with v = %v", now.K, now.Run.Params.V)
	}
}

func TestASelectedRowKeepsTheLaterOnes(t *testing.T) {
	s := opened(t, "3.1 --k 2")
	solve(t, s)
	s.SelectRow(0)
	if s.Forward(); s.State().K != 1 || s.State().Reach != 2 {
		t.Errorf("k = %d in a table up to %d", s.State().K, s.State().Reach)
	}
}

func TestPlayBeginsAnewAndEndsWithTheRun(t *testing.T) {
	s := opened(t, "3.1 --k end")
	last, steps := solve(t, s).K, 0
	for s.Play(); s.State().Playing; steps++ {
		s.Forward()
	}
	if steps != last+1 {
		t.Errorf("played %d steps to k = %d", steps, last)
	}
}

func TestHaltStaysWithWhatIsSolved(t *testing.T) {
	s := opened(t, "3.1 --k 1")
	solve(t, s)
	s.Seek(ToEnd)
	if s.Halt(); !s.Settled() || s.State().K != 1 {
		t.Errorf("halted at k = %d", s.State().K)
	}
}

func TestPinsAreDistinctAndBelongToOneProblem(t *testing.T) {
	s := opened(t, "3.1")
	for _, want := range []bool{true, false} {
		if added, err := s.Pin(s.State().Setup()); added != want || err != nil {
			t.Errorf("added is %v, with %v", added, err)
		}
	}
	if open(t, s, "3.1 --preset table1"); len(s.State().Rivals()) != 2 {
		t.Errorf("a pin and the sliders make %d rivals", len(s.State().Rivals()))
	}
	if open(t, s, "3.2"); s.State().ComparesPins() {
		t.Error("the pin went on to another problem")
	}
}
