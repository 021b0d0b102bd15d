package nlp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

const shares = `# Shares
let n = 2
let budget = 6  # what may be spent
let q = 1/2
let each = budget/n
c = [1, 2, 3]
maximize q*sum_{i=1}^n c_i x_i
subject to
  total: sum(x) <= budget
  cap {i in 1..n}: 0 <= x_i <= 2*each
  0 <= x1 ⊥ x2 >= 0
start x_i = each for i = 1..n
optimum budget
preset plain: q = 3
preset more: n = 3, set q = 2, N = 5, start = (0, 0, 1)
`

func TestConstantsAreListed(t *testing.T) {
	f := parse(t, shares)
	for _, c := range [][2]string{
		{fmt.Sprint(f.Constants), "[{n 2 2 true } {budget 6 6 false what may be spent} {q 0.5 0.5 false }]"},
		{strings.Join(f.Definitions, "; "), "each = budget/n; c = [1, 2, 3]"},
		{f.Title + f.Description, "Shares"},
		{f.Objective, "q·∑(i = 1..n) c[i]·x[i]"},
		{fmt.Sprint(f.Written), "[{total sum(x) ≤ budget} {cap 0 ≤ x[i] ≤ 2·each for i in 1..n} { 0 ≤ x1 ⊥ x2 ≥ 0}]"},
		{f.Problem.ConstraintName(3) + ": " + f.Constraints[3], "cap[2].1: 0 ≤ x[i] for i = 2"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func state(f *nlp.File) string {
	return fmt.Sprint(f.Problem.Variables, f.Problem.Start, f.Problem.At(f.Problem.Start).F, f.Optimum)
}

func TestSet(t *testing.T) {
	f := parse(t, shares)
	for assignments, want := range map[string]string{
		"budget=6":        "[x1 x2] [3 3] 4.5 &{6 []}",
		"budget = 2*4":    "[x1 x2] [4 4] 6 &{8 []}",
		"n=3, q=1":        "[x1 x2 x3] [2 2 2] 12 <nil>",
		"n=4":             "with n = 4: test.nlp:7:24: there is no c[4]",
		"n=2.5":           "it needs a whole number",
		"x1=1":            "is a variable",
		"each=1":          "is computed from other names",
		"b=1":             "the constants of test.nlp are n, budget, q",
		"budget":          "as in a=3",
		"budget=1,5":      "as in a=3",
		"budget=infinity": "budget needs a number",
	} {
		changed, err := f.Set(assignments)
		got := fmt.Sprint(err)
		if err == nil {
			got = state(changed)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", assignments, got, want)
		}
	}
}

func TestPresetsSetConstants(t *testing.T) {
	more, err := parse(t, shares).ForPreset("more")
	if err != nil {
		t.Fatal(err)
	}
	if params, _ := more.Params("more"); state(more) != "[x1 x2 x3] [2 2 2] 24 <nil>" || params.Q != 1 || params.N != 5 {
		t.Errorf("got %s with %+v", state(more), params)
	}
	if plain, err := more.ForPreset(""); err != nil || state(plain) != state(parse(t, shares)) {
		t.Errorf("the first preset keeps another's constants: %v", err)
	}
	source, err := more.WithPreset("saved", solver.Defaults())
	if err != nil {
		t.Fatal(err)
	}
	if saved, err := parse(t, source).ForPreset("saved"); err != nil || state(saved) != state(more) {
		t.Errorf("saved as\n%s\n%v", source, err)
	}
}

// Written out, the last of these would have 2^3000 terms.
func TestNamedFormulasAreShared(t *testing.T) {
	var text strings.Builder
	text.WriteString("min d3000 s.t. x >= 0\nwhere\nd0 = x\n")
	for i := range 3000 {
		fmt.Fprintf(&text, "d%d = (d%d + abs(d%[2]d))/2\n", i+1, i)
	}
	if got := parse(t, text.String()).Problem.Objective.Value([]float64{7}); got != 7 {
		t.Errorf("got %g", got)
	}
}

func TestAConstantBesideAnElementOfItsName(t *testing.T) {
	f := parse(t, "param x0 := 5; var x {0..1}; minimize f: x[1]^2; s.t. first: x[0] = x0;")
	if got := fmt.Sprint(f.Problem.Variables, f.Problem.At([]float64{1, 2}).G); got != "[x[0] x1] [-4 4]" {
		t.Errorf("got %s", got)
	}
}
