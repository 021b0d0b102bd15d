package theory_test

import (
	"fmt"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	_ "github.com/penaltylab/penaltylab/ui" // the root
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestGoldenTheory(t *testing.T) {
	uitest.GoldenBodies(t, "3.1 --screen theory --v 1/3 --k 1", `(Theorem 1\.2 .*holds: ).{24}`, "g", "g", "g")
}

func TestTheoryFollowsStepsAndSliders(t *testing.T) {
	d := uitest.Explore(t, "3.1 --screen theory").Shows("5/(v+2)·m·q·ε^v", "Press n").Hides("holds")
	d.Press("n", "n").Shows("k = 1, q = 0.2", "0.00159", "0.00323", "g1          5.649  7.97e-4      50.1", "holds: 0.00159 lies in [0, 0.00323]")
	d.Press("g", "g", "g").Shows("does not apply: q is below q* ≈ 0.417", "q is still too small", "✗ not met  q > q*").Hides("fails")
	d.Press("n").Shows("f* − min φ      holds").Press("b").Shows("f* − min φ      does not apply")
	d.Press("g", "g").Shows("For v > 1/2").Press("enter", "1/3", "enter").Shows("For v ≤ 1/2")
	d.Press("r").Shows("For v ≤ 1/2", "Press n")
}

func TestTheoryKeepsItsNumbersUntilTheNextAreThere(t *testing.T) {
	d := uitest.Explore(t, "3.1 --screen theory --k 1").Rush("b").IsAt(0).Shows("k = 1, q = 0.2", "0.00159")
	d.Rush("n", "n", "n", "b").Settle().Shows("k = 2, q = 4")
}

func TestTheoryAtTheSolution(t *testing.T) {
	d := uitest.Explore(t, "3.1 --screen theory --k end").Press("G").Shows("I⁰    g_i = 0  g1, g2", "I⁻    g_i < 0  g3, g4")
	d.Press("G").Shows("strict local solution").Press("G").Shows("the gradients balance", "are KKT").Press("pgdown").Shows("0.333333      0.666667")
	d.Press("tab", "up", "up", "up").Shows("? assumed  q > q*: q is above q* ≈ 0.417")
	d.Click(d.Find("Theorem 1.2")).Shows("The minimizer x_ε at q")
	d.Press("tab", "tab").Shows("a minimizer of φ_v at the same q").Press("g").Shows("min φ_v − min φ")
}

func TestTheoryWhereItDoesNotApply(t *testing.T) {
	uitest.Explore(t, "3.4 --screen theory --q 0.1 --k 0").Press("g").Shows("This step ran away", "no minimizer to compare").Hides("to x_v")
	uitest.Explore(t, "3.1 --screen theory --method barrier --k 1").Shows("method is barrier").Press("G").Shows("g1 to g4").Hides("I_ε")
	uitest.Explore(t, "cusp --screen theory --k end").Press("G", "G", "G").Shows("λ → 0")
	theoryOf(t, "min sqrt(-1 - x^2)\nx >= 0").Shows("no iteration to check")
	theoryOf(t, "min (x-1)^2").Press("g", "g", "g").Shows("f* is not known")
}

func theoryOf(t *testing.T, source string) *uitest.Driver {
	t.Helper()
	file, err := nlp.Parse("test", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	return uitest.Drive(t, cmdline.State{File: file, Params: solver.Defaults(), Screen: "theory", K: 0}, uitest.Colourless)
}

func TestTheoryWithAThousandConstraints(t *testing.T) {
	source := "min (x-2)^2\nsubject to\nx <= 1\n"
	for i := 1; i < 1000; i++ {
		source += fmt.Sprintf("x <= %d\n", 10+i)
	}
	theoryOf(t, source).Shows("m = 1000", "g1").Press("pgdown").Shows("The share is 0 for g2 to g1000.").Press("G").Shows("g_i < 0  g2 to g1000").Sound()
}

func TestEveryResultOfEveryExampleIsSound(t *testing.T) {
	t.Parallel()
	sizes := []widget.Size{{W: 72, H: 18}, {W: 80, H: 24}, {W: 120, H: 36}, {W: 200, H: 60}}
	for i, name := range examples.Names() {
		for j, method := range []solver.Method{solver.Smoothed, solver.Methods()[i%len(solver.Methods())]} {
			line := fmt.Sprintf("%s --screen theory --search local --max-outer 8 --method %s --k end", name, method)
			size := sizes[(i+j)%len(sizes)]
			d := uitest.Drive(t, uitest.Line(t, line), theme.Options{ASCII: i%2 == 0}).Resize(size.W, size.H)
			for range cmdline.Results() {
				d.Press("g").Hides("NaN").Hides("%!").Hides("failed").Sound()
			}
		}
	}
}

func TestTheoryOnALowScreen(t *testing.T) {
	d := uitest.Explore(t, "3.1 --screen theory --k 1").Resize(80, 18).Shows("Theorem 1.1", "▸v", "0.00323").Hides("Index sets")
	d.Press("g", "g", "g").Click(d.Find("Definition 1.1")).Shows("x_k is not ε_k-feasible")
}

func TestTheListNamesTheHypothesisThatIsNotMet(t *testing.T) {
	uitest.Explore(t, "3.4 --screen theory --k end").Shows("does not apply: x_k is not a global minimizer", "does not apply: φ_v is not exact at this q")
}
