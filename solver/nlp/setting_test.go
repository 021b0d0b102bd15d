package nlp_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

func TestSetAndGet(t *testing.T) {
	for _, c := range [][3]string{
		{"v", "2/3", "2/3"}, {"v", "0.5", "1/2"}, {"v", "⅓", "1/3"}, {"q", "1e3", "1000"}, {"q₀", "2^20", "1.048576e6"},
		{"eps", "10^-6", "1e-6"}, {"η", " .25 ", "0.25"}, {"n", "20", "20"}, {"tol", "1E−15", "1e-15"},
		{"start", "-1,2", "-1,2"}, {"start", "(1/3, -0.5)", "1/3,-0.5"}, {"start", "", ""},
		{"N", "1", "1"}, {"schedule", "(0.1, 1/3, 1e3)", "0.1,1/3,1000"}, {"schedule", "", ""}, {"penalty", " max(0,  u)^3", "max(0, u)^3"}, {"penalty", "", ""},
		{"method", "Lower-Order", "lower-order"}, {"inner", "BFGS", "bfgs"}, {"search", "global", "global"}, {"max-outer", "1e3", "1000"},
	} {
		params := solver.Defaults()
		if err := nlp.Set(&params, c[0], c[1]); err != nil || nlp.Get(params, c[0]) != c[2] {
			t.Errorf("%s = %s gives %q, %v; want %q", c[0], c[1], nlp.Get(params, c[0]), err, c[2])
		}
	}
}

func TestSetKeepsTheOldValue(t *testing.T) {
	for _, c := range [][3]string{
		{"v", "1", "0 < v < 1"}, {"v", "half", "0 < v < 1"}, {"v", "0,5", "with a point"}, {"q", "", "missing"}, {"q", "1/0", "0 < q"},
		{"eps", "nan", "0 < eps"}, {"tol", "1e-8 2", "0 < tol"}, {"N", "-3", "1 <= N"}, {"q", "1e", "0 < q"}, {"tol", "1e-", "0 < tol"},
		{"start", "1,,2", "for each variable"}, {"start", "1 2", "commas"},
		{"schedule", "1,0", "0 < q"}, {"schedule", "1 10", "commas"}, {"penalty", "u +", "penalty = "}, {"method", "own", "needs a formula"},
		{"method", "simplex", "smoothed"}, {"max-outer", "2.5", "whole number"}, {"max-outer", "0", "1 <= max-outer"}, {"speed", "1", "not a setting"},
	} {
		params := solver.Defaults()
		err := nlp.Set(&params, c[0], c[1])
		if err == nil || !strings.Contains(err.Error(), c[2]) || !reflect.DeepEqual(params, solver.Defaults()) {
			t.Errorf("%s = %s gives %v and %+v", c[0], c[1], err, params)
		}
	}
}

func TestPresetsSurviveSaving(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	f := parse(t, "min x + y\npreset first: q = 2,\n  N = 3  # kept\npreset Second try: search = global, start = (1, 2)")
	for i := range 200 {
		want := solver.Defaults()
		want.V, want.Q, want.Tol = float64(1+i%6)/7, math.Exp(40*random.NormFloat64()), random.Float64()
		want.Method, want.MaxOuter = solver.Methods()[i%8], 1+i
		if i%2 == 0 {
			want.Start = []float64{random.NormFloat64(), -float64(i) / 3}
		}
		name := []string{"first", "second try", "start v1.2"}[i%3]
		source, err := f.WithPreset(name, want)
		if err != nil {
			t.Fatal(err)
		}
		f = parse(t, source)
		if got, err := f.Params(name); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, %v; want %+v in\n%s", got, err, want, source)
		}
	}
	if len(f.Presets) != 3 || !strings.Contains(f.Source, "  # kept\n") {
		t.Errorf("the file became\n%s", f.Source)
	}
	if _, err := f.WithPreset("a: q = 1\nx >= 0", solver.Defaults()); err == nil {
		t.Error("a name added a constraint")
	}
}

func TestParams(t *testing.T) {
	if got, err := parse(t, "min x").Params(""); err != nil || !reflect.DeepEqual(got, solver.Defaults()) {
		t.Errorf("without presets: %+v, %v", got, err)
	}
	f := parse(t, "min x\npreset a: q = 2\npreset b: N = 3")
	first, _ := f.Params("")
	second, _ := f.Params("b")
	if first.Q != 2 || second.Q != 1 || second.N != 3 {
		t.Errorf("got %+v and %+v", first, second)
	}
	if _, err := f.Params("c"); err == nil || !strings.Contains(err.Error(), "a, b") {
		t.Errorf("got %v", err)
	}
}

func TestMaxOuterNamesTheSolversRange(t *testing.T) {
	params := solver.Defaults()
	for _, text := range []string{"1.5", "many", "1e99", "10001"} {
		if err := nlp.Set(&params, "max-outer", text); err == nil || !strings.HasSuffix(err.Error(), " 10000") {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestAPresetHoldsAScheduleAndAPenalty(t *testing.T) {
	const problem = "min x^2\nst x >= 1\n"
	file, err := nlp.Parse("p", []byte(problem+"preset a: method = own, schedule = 1, 5, penalty = if u <= 0 then 0 else max(u, u^2), q = 3\n"))
	if err != nil {
		t.Fatal(err)
	}
	params := file.Presets[0].Params
	if nlp.Get(params, "schedule") != "1,5" || nlp.Get(params, "penalty") != "if u <= 0 then 0 else max(u, u^2)" || params.Q != 3 {
		t.Fatalf("read %+v", params)
	}
	source, err := file.WithPreset("b", params)
	if err != nil {
		t.Fatal(err)
	}
	if again, err := nlp.Parse("p", []byte(source)); err != nil || !reflect.DeepEqual(again.Presets[1].Params, params) {
		t.Errorf("%s does not read back: %v", source, err)
	}
	if _, err := nlp.Parse("p", []byte(problem+"preset a: penalty = max(0, u), method = l1")); err == nil || !strings.Contains(err.Error(), "its own penalty") {
		t.Errorf("two penalties give %v", err)
	}
}
