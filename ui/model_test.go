package ui

import (
	"cmp"
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestStepping(t *testing.T) {
	d := uitest.Explore(t, "3.1").IsAt(-1).Shows("The start is feasible, with f = 5")
	d.Press("n", "space").IsAt(1).Shows("2.7439", "1.7664", "g1 is violated by 5.65", "q → 4", "ε → 1e-6")
	d.Press("b").IsAt(0).Hides("2.7439")
	d.Press("e").IsAt(d.Last()).Shows("Converged")
	d.Press("n").IsAt(d.Last())
	d.Press("r").IsAt(-1).Press("b", "n").IsAt(0)
	d.Press("p").IsAt(d.Last()).Hides("playing")
}

func TestPauseStopsPlay(t *testing.T) {
	uitest.Explore(t, "3.1").Rush("p").Shows("playing").Rush("p").Settle().IsAt(0)
}

func TestKeysDuringASolveAreKept(t *testing.T) {
	uitest.Explore(t, "3.1").Rush("nnn").Settle().IsAt(2)
	uitest.Explore(t, "3.1").Rush("n", "n", "n", "right", "b").Settle().IsAt(1)

	d := uitest.Explore(t, "3.1").Rush("e", "b", "b").Settle()
	d.IsAt(d.Last() - 2)

	d = uitest.Explore(t, "3.1").Rush("e", "left", "left", "left", "left").Settle()
	if !d.State().Finished() || d.State().Run.Params.V != 0.5 {
		t.Errorf("not at the end of the run for v = 1/2:\n%s", d.Frame())
	}
}

func TestHasteChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		var keys []string
		for range 12 {
			keys = append(keys, []string{"n", "n", "n", "b", "b", "e", "r"}[random.IntN(7)])
		}
		slow, fast := uitest.Explore(t, "3.1").Resize(1, 1).Press(keys...), uitest.Explore(t, "3.1").Resize(1, 1).Rush(keys...).Settle()
		if slow.State().K != fast.State().K {
			t.Errorf("%v: k = %d when typed slowly, %d when typed fast", keys, slow.State().K, fast.State().K)
		}
	}
}

func TestSliderSolvesAgainUpToTheSameK(t *testing.T) {
	d := uitest.Explore(t, "3.1 --k 1").Rush("down", "right")
	d.Shows("0.02", "2.7439") // the slider has moved, and the old run stays until the new one is there
	d.Settle().IsAt(1)
	want, err := solver.Solve(context.Background(), d.State().File.Problem, d.State().Params)
	if err != nil {
		t.Fatal(err)
	}
	if got := d.State().Point().X; !slices.Equal(got, want.Iterations[1].X) {
		t.Errorf("x_1 = %v, want %v", got, want.Iterations[1].X)
	}
}

func TestStaleResultsAreDropped(t *testing.T) {
	d := uitest.Explore(t, "3.1 --k 1").Rush("right", "right", "right")
	for len(d.Pending) > 0 {
		d.RunOne(len(d.Pending) - 1) // the oldest answers last
	}
	if s := d.State(); !reflect.DeepEqual(s.Run.Params, s.Params) || s.Params.V != 0.8 {
		t.Errorf("the run has v = %v, and the slider %v", s.Run.Params.V, s.Params.V)
	}
}

// hampered opens Example 3.1, with an objective that calls hamper once armed is set.
func hampered(t *testing.T, hamper func()) (d *uitest.Driver, armed *atomic.Bool) {
	opts := uitest.Line(t, "3.1")
	armed = new(atomic.Bool)
	value := opts.File.Problem.Objective.Value
	opts.File.Problem.Objective.Value = func(x []float64) float64 {
		if armed.Load() {
			hamper()
		}
		return value(x)
	}
	return uitest.Drive(t, opts, uitest.Colourless), armed
}

func TestLongSolveShowsProgressAndEscCancelsIt(t *testing.T) {
	release := make(chan struct{})
	d, armed := hampered(t, func() { <-release })
	armed.Store(true)
	for d.Rush("e"); !root(d).solving.Slow(); {
		d.RunOne(0)
	}
	d.Shows("Solving iteration k = 0", "esc cancels")
	d.Rush("esc").Shows("Cancelled")
	close(release)
	d.Settle().IsAt(-1).Press("n").IsAt(0)
}

func TestPanicBecomesAMessage(t *testing.T) {
	d, armed := hampered(t, func() { panic("out of order") })
	armed.Store(true)
	d.Press("n").IsAt(-1).Shows("internal error", "out of order")
	d.Press("right").Shows("internal error", "out of order")
	armed.Store(false)
	d.Press("n").IsAt(0)
}

func root(d *uitest.Driver) *model { return d.Explorer.(*model) }

func TestPlayGlidesToEachIterate(t *testing.T) {
	d := uitest.Explore(t, "3.1 --k 2").Press("b").Rush("p", "p")
	var lags []float64
	for ; len(d.Pending) > 0; d.RunOne(0) {
		lags = append(lags, d.IsAt(2).State().Lag)
	}
	if lags = slices.Compact(lags); len(lags) != glideFrames+1 || lags[0] != 1 || !slices.IsSortedFunc(lags, func(a, b float64) int { return cmp.Compare(b, a) }) {
		t.Errorf("the lag goes %v", lags)
	}
	if lag := d.Press("b", "n").State().Lag; lag != 0 {
		t.Errorf("a single step lags by %v", lag)
	}
}
