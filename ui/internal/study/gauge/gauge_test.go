package gauge_test

import (
	"math"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/gauge"
)

const equation14 = "if u <= 0 then 0 else if u < eps then (2*v-1)/((v+2)*eps^2)*u^(v+2) else u^v + eps*u^(v-1) - 5/(v+2)*eps^v"

func parse(tb testing.TB, formula string) solver.OwnPenalty {
	tb.Helper()
	p, err := nlp.ParsePenalty(formula)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func TestReadings(t *testing.T) {
	const smooth, spares = "Neither p nor p′ jumps.", "p is zero on the feasible side."
	for formula, wanted := range map[string][]string{
		"eps*log(1 + exp(u/eps))":   {smooth, "not zero on the feasible side: |p(0)|", "from u⁺ is 0.6931·ε ="},
		"(u + sqrt(u^2 + eps^2))/2": {smooth, "not zero", "from u⁺ is 0.5·ε ="},
		"if u <= 0 then 0 else if u <= eps then u^2/(2*eps) else u - eps/2": {smooth, spares, "from u⁺ is 0.5·ε ="},
		"if u <= 0 then 0 else if u <= eps then u^2/(2*eps) else u":         {"p jumps at u = ε, from"},
		"if u <= 0 then 0 else if u <= 0.3*eps then u/2 else u - 0.15*eps":  {"p′ jumps at u = 0, from 0 to 0.5; p′ jumps at u = 0.3ε, from 0.5 to 1."},
		equation14:               {smooth, spares, "from (u⁺)^v is 1.874·ε^v", "5/(v+2) = 1.875"},
		"max(0, u)":              {"p′ jumps at u = 0, from 0 to 1.", spares, "It equals u⁺."},
		"(u + abs(u))/2":         {"p′ jumps at u = 0, from 0 to 1.", spares},
		"max(0, u)^v":            {"p′ jumps at u = 0, from 0 to inf.", "It equals (u⁺)^v."},
		"max(0, u)^1.2":          {smooth, "without limit"},
		"max(0, u)^3":            {smooth, spares, "without limit"},
		"max(0, u + eps)":        {"p′ jumps at u = -ε,", "not zero", "is 1·ε"},
		"max(0, u - 2)":          {"p′ jumps at u = 2,", "is 2, whatever ε"},
		"max(0, u - eps^2)":      {"p′ jumps at", "1·ε^2"},
		"eps*exp(u/eps)":         {smooth, "without limit"},
		"if u > 0 then 1 else 0": {"p jumps at u = 0, from 0 to 1."},
	} {
		for _, eps := range []float64{0.1, 1e-3, 1e-9} {
			got := gauge.Measure(parse(t, formula), eps, 2.0/3).String()
			for _, want := range wanted {
				if !strings.Contains(got, want) {
					t.Errorf("%s at ε = %g: %q lacks %q", formula, eps, got, want)
				}
			}
		}
	}
}

func TestThePapersPenaltyIsWithinItsBound(t *testing.T) {
	for _, v := range []float64{0.55, 2.0 / 3, 0.75} {
		d := gauge.Measure(parse(t, equation14), 0.01, v).Near
		if bound := solver.Bound(1, 1, 0.01, v); d == nil || d.Order != v || d.Greatest > bound || d.Greatest < 0.99*bound || math.Abs(d.Power-v) > 1e-3 {
			t.Errorf("v = %g: %+v against the bound %g", v, d, bound)
		}
	}
}

func BenchmarkMeasure(b *testing.B) {
	p := parse(b, equation14)
	for b.Loop() {
		gauge.Measure(p, 0.01, 2.0/3)
	}
}
