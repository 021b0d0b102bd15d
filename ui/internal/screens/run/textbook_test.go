package run_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestABooksTable(t *testing.T) {
	d := uitest.Explore(t, "bazaraa --k end").Shows("φ = f + q·Σ (g⁺)²").Resize(120, 36)
	d.Shows("f + q·Σ (g⁺)²", "sum", "penalty", "λ g1", "1.4538", "0.7607", "1.8305", "0.18305", "0.27658", "0.27059", "0.9461", "0.8934", "○ The schedule ends")
	d.Press("t").Hides("1.8305").Shows("1.3529")
	if line := d.Snapshot().CommandLine(); !strings.Contains(line, "--columns paper") {
		t.Errorf("the command line is %s", line)
	}
	uitest.Explore(t, "3.1 --k 1 --columns book").Resize(120, 36).Shows("sum", "λ g2")
}

func TestABooksTableIsWholeOnAProjector(t *testing.T) {
	d := uitest.Explore(t, "bazaraa").Press("n")
	_, before := d.Find("1.4538")
	if _, after := d.Press("e").Shows("1.1687", "0.9906", "0.9507", "0.9461", "Contours", "add a weight").Find("1.4538"); after != before {
		t.Errorf("the first row moved from line %d to %d", before, after)
	}
	uitest.Explore(t, "bazaraa-barrier --k end").Shows("0.7079", "0.9438")

	path := filepath.Join(t.TempDir(), "book.md")
	if err := os.WriteFile(path, []byte("## The table\n    penaltylab bazaraa --k end\nRead it."), 0o600); err != nil {
		t.Fatal(err)
	}
	uitest.Lesson(t, path, theme.Options{}).Shows("1.4538", "0.9461", "Read it.")
}

func TestTypingTheNextQKeepsTheRows(t *testing.T) {
	d := uitest.Explore(t, "line --method quadratic --q 1 --N 3 --k 1")
	before := d.State().Run.Iterations[:2]
	d.Press("w", "-1", "enter").Shows("out of range").Press("esc", "w", "1/2", "enter").IsAt(2)
	run := d.State().Run
	if !slices.Equal(run.Params.Schedule, []float64{1, 3, 0.5}) || run.Status != solver.ScheduleDone ||
		!slices.EqualFunc(before, run.Iterations[:2], func(a, b solver.Iteration) bool { return a.X[0] == b.X[0] }) {
		t.Fatalf("%s with the schedule %v", run.Status, run.Params.Schedule)
	}
	d.Press("w", "10, 100", "enter").IsAt(4).Press("w", "enter").IsAt(5) // it offers the same factor again
	d.Press("b", "b", "w", "7", "enter").IsAt(4)
	line := d.Snapshot().CommandLine()
	if got := d.Reopen(line).State().Params.Schedule; !slices.Equal(got, []float64{1, 3, 0.5, 10, 7}) {
		t.Errorf("%s has the schedule %v", line, got)
	}
	uitest.Explore(t, "line --k end").Press("w").Shows("has ended")
}

func TestAFixedQIsRemarkedOn(t *testing.T) {
	uitest.Explore(t, "bazaraa --preset auglag").Shows("the paper wants N > 1").Press("e").Shows("Converged")
}

func TestABarrierSaysThatItFoundItsStart(t *testing.T) {
	uitest.Explore(t, "line --method inverse-barrier").Press("n").Shows("strictly")
}

func TestATypedPenaltyOnEveryScreen(t *testing.T) {
	d := uitest.Explore(t, "circle").Resize(120, 36).Press("c").Visit("penalty")
	d.Press("u", "-u", "enter").Shows("falling").Press("esc", "u", "eps*log(1 + exp(u/eps))", "enter")
	d.Shows("Neither p nor p′ jumps", "0.6931·ε", "p(u)").Press("c", "e")
	if run := d.State().Run; run.Params.Method != solver.Own || run.Status != solver.Converged {
		t.Fatalf("%s ends as %s", run.Params.Method, run.Status)
	}
	for _, screen := range []string{"run", "theory", "sweep", "path", "compare"} {
		d.Visit(screen).Hides("NaN").Sound()
	}
	d.Shows("smoothed", "own")
	if again := d.Reopen(d.Snapshot().CommandLine()).State(); len(again.Pins) != 2 || again.Pins[0].Params.Method != solver.Smoothed || again.Pins[1].Params.Method != solver.Own {
		t.Errorf("reopened with the pins %+v", again.Pins)
	}
}
