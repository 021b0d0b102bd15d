package run_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/ui/internal/uitest"
)

func TestForcesFollowTheRun(t *testing.T) {
	d := uitest.Explore(t, "3.1").Shows("a forces").Press("a").Shows("Forces at the start", "−∇f")
	d.Press("e").Shows("0.333 for g1, 0.667 for g2", "KKT condition").Press("x").Shows("The forces").Press("esc")
	d.Press("a").Shows("Converged").Hides("Forces")
	uitest.Explore(t, "cusp --forces --k end").Shows("the cone is a line").Press("g").Shows("Multipliers", "grow without limit")
}

func TestSteppingThroughStep2(t *testing.T) {
	d := uitest.Explore(t, "rosenbrock --q 0.01").Shows("s step into").Press("s").IsAt(0)
	last := d.State().Run.Iterations[0].InnerIterations
	at := func(j int) string { return fmt.Sprintf("Inner step %d of %d on φ₀", j, last) }
	d.Shows(at(0), "x = (-0.8, 0.5)", "φ along the step", "Progress").Press("s", "s", "s", "S").Shows(at(2))
	d.Press("x").Shows("The inner step").Press("esc")
	d.Press("E").Shows(at(last), "No step promises").Press("S").Shows(at(last - 1))
	d.Press("s", "s").IsAt(1).Shows("Inner step 0 of", "on φ₁")
	d.Press("esc").IsAt(1).Hides("Inner step").Press("s").Shows("Inner step 0").Press("n").IsAt(2).Hides("Inner step")
}

func TestKeysThatOutrunTheSolverAreAllCounted(t *testing.T) {
	uitest.Explore(t, "rosenbrock").Rush("s", "s", "s", "s").Settle().Shows("Inner step 3 of")
}

func TestTheInnerStepFollowsTheSlidersAndReopens(t *testing.T) {
	d := uitest.Explore(t, "circle --inner bfgs --method l1 --q 2 --inner-step end").IsAt(0).Shows("stuck", "x is no minimizer")
	d.Press("enter", "0.4", "enter").Hides("stuck").Shows("Inner step")
	d.Press("S", "S")
	line := strings.TrimPrefix(d.Snapshot().CommandLine(), "penaltylab ")
	if again := uitest.Explore(t, line); !strings.Contains(line, "--inner-step") || again.State().Params.Q != 0.4 {
		t.Errorf("the line is %s", line)
	} else {
		again.Shows(fmt.Sprintf("Inner step %d of", d.State().Run.Iterations[0].InnerIterations-2))
	}
}

func TestThereIsNothingToStepIntoWithoutAnIteration(t *testing.T) {
	uitest.Explore(t, "circle --method barrier").Press("s").Shows("none to step into").Press("a").Sound()
	uitest.Explore(t, "circle --method barrier --inner-step 2 --panel line").Press("s", "S", "E", "g", "x").Sound()
}
