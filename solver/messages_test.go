package solver

import (
	"strings"
	"testing"
)

func TestAStallSaysWhenItsAnswerIsAnotherPoint(t *testing.T) {
	last := Point{X: []float64{1}}
	for best, want := range map[float64]bool{1: false, 2: true} {
		r := &Run{Problem: &Problem{}, Params: Params{Inner: BFGS}, Iterations: []Iteration{{Point: last}}, Best: Point{X: []float64{best}}}
		if message := r.stalledMessage("x is not stationary."); strings.Contains(message, "last iterate") != want {
			t.Errorf("with the best point at %v: %s", best, message)
		}
	}
}
