package ui

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
)

func TestStepping(t *testing.T) {
	d := explore(t, "3.1").isAt(-1).shows("The start is feasible, with f = 5")
	d.press("n", "space").isAt(1).shows("2.7439", "1.7664", "g1 is violated by 5.65", "q → 4", "ε → 1e-6")
	d.press("b").isAt(0).hides("2.7439")
	d.press("e").isAt(d.last()).shows("Converged")
	d.press("n").isAt(d.last())
	d.press("r").isAt(-1).press("b", "n").isAt(0)
	d.press("p").isAt(d.last()).hides("playing")
}

func TestPauseStopsPlay(t *testing.T) {
	explore(t, "3.1").rush("p").shows("playing").rush("p").settle().isAt(0)
}

func TestKeysDuringASolveAreKept(t *testing.T) {
	explore(t, "3.1").rush("nnn").settle().isAt(2)
	explore(t, "3.1").rush("n", "n", "n", "right", "b").settle().isAt(1)

	d := explore(t, "3.1").rush("e", "b", "b").settle()
	d.isAt(d.last() - 2)

	d = explore(t, "3.1").rush("e", "left", "left", "left", "left").settle()
	if !d.session.finished() || d.session.run.Params.V != 0.5 {
		t.Errorf("not at the end of the run for v = 1/2:\n%s", d.frame())
	}
}

func TestHasteChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		var keys []string
		for range 12 {
			keys = append(keys, []string{"n", "n", "n", "b", "b", "e", "r"}[random.IntN(7)])
		}
		slow, fast := explore(t, "3.1").resize(1, 1).press(keys...), explore(t, "3.1").resize(1, 1).rush(keys...).settle()
		if slow.session.k != fast.session.k {
			t.Errorf("%v: k = %d when typed slowly, %d when typed fast", keys, slow.session.k, fast.session.k)
		}
	}
}

func TestSliderSolvesAgainUpToTheSameK(t *testing.T) {
	d := explore(t, "3.1 --k 1").rush("down", "right")
	d.shows("0.02", "2.7439") // the slider has moved, and the old run stays until the new one is there
	d.settle().isAt(1)
	want, err := solver.Solve(context.Background(), d.session.file.Problem, d.session.params)
	if err != nil {
		t.Fatal(err)
	}
	if got := d.session.point().X; !slices.Equal(got, want.Iterations[1].X) {
		t.Errorf("x_1 = %v, want %v", got, want.Iterations[1].X)
	}
}

func TestStaleResultsAreDropped(t *testing.T) {
	d := explore(t, "3.1 --k 1").rush("right", "right", "right")
	for len(d.pending) > 0 {
		d.runOne(len(d.pending) - 1) // the oldest answers last
	}
	if s := d.session; !reflect.DeepEqual(s.run.Params, s.params) || s.params.V != 0.8 {
		t.Errorf("the run has v = %v, and the slider %v", s.run.Params.V, s.params.V)
	}
}

// hampered opens Example 3.1, with an objective that calls hamper once armed is set.
func hampered(t *testing.T, hamper func()) (d *driver, armed *atomic.Bool) {
	opts := optionsFor(t, "3.1")
	armed = new(atomic.Bool)
	value := opts.File.Problem.Objective.Value
	opts.File.Problem.Objective.Value = func(x []float64) float64 {
		if armed.Load() {
			hamper()
		}
		return value(x)
	}
	return drive(t, opts, colourless), armed
}

func TestLongSolveShowsProgressAndEscCancelsIt(t *testing.T) {
	release := make(chan struct{})
	d, armed := hampered(t, func() { <-release })
	armed.Store(true)
	for d.rush("e"); !d.session.job.slow(); {
		d.runOne(0)
	}
	d.shows("Solving iteration k = 0", "esc cancels")
	d.rush("esc").shows("Cancelled")
	close(release)
	d.settle().isAt(-1).press("n").isAt(0)
}

func TestPanicBecomesAMessage(t *testing.T) {
	d, armed := hampered(t, func() { panic("out of order") })
	armed.Store(true)
	d.press("n").isAt(-1).shows("internal error", "out of order")
	d.press("right").shows("internal error", "out of order")
	armed.Store(false)
	d.press("n").isAt(0)
}

func TestGoToKeepsTheProblemUnlessGivenOne(t *testing.T) {
	d := explore(t, "3.1 --screen penalty")
	params := d.session.params
	params.V = 0.5
	d.send(goTo(cmdline.State{Params: params, K: toEnd, Screen: "run"})).settle()
	d.shows("Example 3.1", "1/2", "Iterations", "Converged")
	d.send(goTo(cmdline.State{Params: params, Screen: "nowhere"})).shows(`"nowhere" is not known`, "Converged")
}
