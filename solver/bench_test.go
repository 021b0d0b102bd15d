package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

func benchmarkSolve(b *testing.B, problem string) {
	file := open(b, problem)
	params := settings(b, file, "")
	b.ReportAllocs()
	for b.Loop() {
		ends(b, solveWith(b, file.Problem, params), solver.Converged)
	}
}

func BenchmarkExamples(b *testing.B) {
	for _, name := range []string{"3.1", "3.2", "3.3", "3.4", "rosenbrock", "can"} {
		b.Run(name, func(b *testing.B) { benchmarkSolve(b, name) })
	}
}

// large returns a convex problem in n variables with m constraints, each of which
// has the given number of linear terms and two squares.
func large(n, m, terms int) string {
	random := rand.New(rand.NewPCG(7, 1))
	var text strings.Builder
	text.WriteString("min 0")
	for j := range n {
		fmt.Fprintf(&text, " + (x%d - %.3f)^2 + 0.1*(x%d - x%d)^4", j, 1+2*random.Float64(), j, (j+1)%n)
	}
	text.WriteString("|s.t.")
	for range m {
		fmt.Fprintf(&text, "|x%d^2 + x%d^2", random.IntN(n), random.IntN(n))
		for _, j := range random.Perm(n)[:terms] {
			fmt.Fprintf(&text, " %+.3f*x%d", random.NormFloat64(), j)
		}
		text.WriteString(" <= 1")
	}
	return text.String()
}

func BenchmarkLarge(b *testing.B) {
	for _, size := range [][3]int{{100, 100, 3}, {100, 100, 100}, {200, 1000, 20}} {
		b.Run(fmt.Sprintf("n=%d,m=%d,terms=%d", size[0], size[1], size[2]), func(b *testing.B) {
			benchmarkSolve(b, large(size[0], size[1], size[2]))
		})
	}
}

// denseLP returns a bounded linear program in which each of m constraints has all n variables.
// Its solution is proportional to size.
func denseLP(n, m int, size float64) string {
	random := rand.New(rand.NewPCG(7, 2))
	var text strings.Builder
	row := func(before, after string) {
		text.WriteString(before)
		for j := range n {
			fmt.Fprintf(&text, "%+dx%d", (1+random.IntN(9))*(2*random.IntN(2)-1), j)
		}
		text.WriteString(after)
	}
	row("min ", "|s.t.")
	for range m {
		row("|", fmt.Sprintf(" <= %.3f", size*float64(10000+random.IntN(10000))/1000))
	}
	return text.String()
}

func BenchmarkDenseLP(b *testing.B) {
	for _, size := range []float64{1, 1e4} {
		b.Run(fmt.Sprint("size=", size), func(b *testing.B) { benchmarkSolve(b, denseLP(200, 700, size)) })
	}
}

func TestFarLinearProgram(t *testing.T) {
	solve := func(size float64) *solver.Run {
		file := open(t, denseLP(20, 70, size))
		run := solveWith(t, file.Problem, settings(t, file, ""))
		ends(t, run, solver.Converged)
		return run
	}
	near, far := solve(1), solve(1e6)
	if got, want := far.Best.F, 1e6*near.Best.F; math.Abs(got-want) > 1e-7*math.Abs(want) {
		t.Errorf("f = %v, want %v", got, want)
	}
	if far.Evaluations > 2*near.Evaluations {
		t.Errorf("the far solution takes %d evaluations, the near one %d", far.Evaluations, near.Evaluations)
	}
}
