package sweep

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

func axis(t testing.TB, text string) Axis {
	t.Helper()
	a, err := ParseAxis(text)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func grid(t testing.TB, example, x, y string) *Grid {
	t.Helper()
	file, err := examples.Load(example)
	if err != nil {
		t.Fatal(err)
	}
	params, err := file.Params("")
	if err != nil {
		t.Fatal(err)
	}
	return New(file, params, Plan{axis(t, x), axis(t, y)})
}

func TestValues(t *testing.T) {
	for text, want := range map[string][]float64{
		"q=0.01:100:5": {0.01, 0.1, 1, 10, 100}, "n = 16:2:4": {16, 8, 4, 2}, "v=0.1:0.9:5": {0.1, 0.3, 0.5, 0.7, 0.9},
		"v=1/3:2/3:3": {1.0 / 3, 0.5, 2.0 / 3}, "eps=2:2:1": {2}, "q=1e-300:1e99:2": {1e-300, 1e99},
	} {
		a := axis(t, text)
		if got := a.Values(); !slices.Equal(got, want) || axis(t, a.String()) != a {
			t.Errorf("%s, written as %s, gives %v", text, a, got)
		}
	}
}

func TestBadAxes(t *testing.T) {
	for text, want := range map[string]string{
		"": "one of v, q", "tol=1:2:3": "one of v, q", "q=1": "FROM:TO:COUNT", "q=1:2:3:4": "FROM:TO:COUNT", "q=:2": "missing",
		"v=0:1:5": "0 < v < 1", "N=0.5:4": "1 <= N", "q=1:2:0": "from 1 up", "q=1:2:2.5": "whole number", "q=2:2:5": "equal",
		"q=1:2:250001": "250,000", "q=1:2:99999999999999999999": "250,000", "q=1:2:-99999999999999999999": "from 1 up",
	} {
		if _, err := ParseAxis(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	for y, fits := range map[string]bool{"N=2:3:500": true, "N=2:3:501": false, "q": false} {
		if err := (Plan{axis(t, "q=1:2:500"), axis(t, y)}).Check(); (err == nil) != fits {
			t.Errorf("with %s: %v", y, err)
		}
	}
}

func TestMissingAxesAreOnesThatTheMethodUses(t *testing.T) {
	for _, method := range solver.Methods() {
		for _, name := range Names() {
			across, up := Plan{Y: Over(name)}.For(method), Plan{X: Over(name)}.For(method)
			if across.Check() != nil || up.Check() != nil || !method.Uses(across.X.Name) || !method.Uses(up.Y.Name) {
				t.Errorf("%s: %v and %v", method, across, up)
			}
		}
	}
}

func TestEachCellComesOnceAndAfterCoarserOnes(t *testing.T) {
	for _, size := range [][2]int{{1, 1}, {1, 9}, {8, 8}, {13, 6}} {
		cols, order := size[0], coarseToFine(size[0], size[1])
		for n := range cols * size[1] {
			i, j, turn := n%cols, n/cols, slices.Index(order, n)
			for stride := 2; stride < 32; stride *= 2 {
				if coarser := slices.Index(order, (j-j%stride)*cols+i-i%stride); turn < 0 || coarser > turn || len(order) != cols*size[1] {
					t.Fatalf("%v: cell (%d, %d) in %v", size, i, j, order)
				}
			}
		}
	}
}

func TestCellsEqualSingleRunsOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(cores)
		for _, example := range []string{"3.2", "3.3"} {
			g := grid(t, example, "q=0.01:100:4", "v=0.2:0.8:3")
			ctx, cancel := context.WithCancel(t.Context())
			if err := g.Fill(ctx, func(int) { cancel() }); !errors.Is(err, context.Canceled) || g.Done() == g.Size() {
				t.Fatalf("cancelling left %d cells and %v", g.Done(), err)
			}
			if err := g.Fill(t.Context(), func(int) {}); err != nil || g.Done() != g.Size() {
				t.Fatalf("resuming left %d cells and %v", g.Done(), err)
			}
			g.Each(func(i, j int, c *Cell) {
				params := g.Base
				params.Q, params.V = g.Xs[i], g.Ys[j]
				run, err := solver.Solve(t.Context(), g.File.Problem, params)
				if err != nil {
					t.Fatal(err)
				}
				if got, want := fmt.Sprint(c), fmt.Sprint(summarize(g.File, run, c.Took)); got != want {
					t.Errorf("%s on %d cores:\ngot  %s\nwant %s", example, cores, got, want)
				}
			})
		}
	}
}

func TestConstantsAsAxes(t *testing.T) {
	file, err := nlp.Parse("f", []byte("let n = 2, q = 1\nmin sum_{i=1}^n x_i^2 s.t. x_i >= 1/q for i = 1..n"))
	if err != nil {
		t.Fatal(err)
	}
	var plan Plan
	for text, a := range map[string]*Axis{"n=1:3": &plan.X, "set.q=0:2:3": &plan.Y} {
		if *a, err = ParseAxis(text, file.Constants...); err != nil {
			t.Fatal(err)
		}
		if again, _ := ParseAxis(a.String(), file.Constants...); again != *a {
			t.Errorf("%s is written as %s", text, a)
		}
	}
	g := New(file, solver.Defaults(), plan)
	if err := g.Fill(t.Context(), func(int) {}); err != nil || g.Size() != 9 {
		t.Fatalf("%d cells, %v", g.Size(), err)
	}
	distance := g.Measure(Error)
	g.Each(func(i, j int, c *Cell) {
		n, q := g.Xs[i], g.Ys[j]
		if q == 0 && c.Status != solver.Undefined || q > 0 && (math.Abs(c.F-n/(q*q)) > 1e-7 || len(c.X) != int(n) || distance(c) != 0) {
			t.Errorf("n = %g, q = %g: %+v", n, q, c)
		}
	})
	for text, want := range map[string]string{"n=1:2.5": "whole number", "n=1:3:5": "only 3", "m=1:2": "eta, N, n, set.q"} {
		if _, err := ParseAxis(text, file.Constants...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

// BenchmarkSweep times 40×40 runs of Example 3.2. Compare cores with -cpu 1,2.
func BenchmarkSweep(b *testing.B) {
	for range b.N { // with b.Loop, the first entry of -cpu would be ignored
		if err := grid(b, "3.2", "q=0.01:100:40", "v=0.1:0.9:40").Fill(b.Context(), func(int) {}); err != nil {
			b.Fatal(err)
		}
	}
}
