package nlp_test

import (
	"math"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"gonum.org/v1/gonum/floats"
)

func TestPenalty(t *testing.T) {
	const huber = "if u <= 0 then 0 else if u < eps then u^2/(2*eps) else u - eps/2"
	for _, c := range []struct {
		text   string
		u, eps float64
		want   []float64 // at v = 1/2
	}{
		{"max(0, u)^3", 2, 1, []float64{8, 12, 12}},
		{"p(u) = max(0, u)^v", -1, 1, []float64{0, 0, 0}},
		{"if u > 0 then u^ν else 0", -1, 1, []float64{0, 0, 0}},
		{"if u > 0 then u^v", 4, 1, []float64{2, 0.25, -1.0 / 32}},
		{"eps*log(1 + exp(u/eps))", 1, 1e-12, []float64{1, 1, 0}},
		{"eps*log(1 + exp(u/eps))", -1, 1e-12, []float64{0, 0, 0}},
		{"ε ln(e^(u/ε) + 1)", 0, 0.5, []float64{math.Ln2 / 2, 0.5, 0.5}},
		{"eps*log(cosh(u/eps))", 1, 1e-15, []float64{1, 1, 0}},
		{"(u + sqrt(u^2 + eps^2))/2", 3, 4, []float64{4, 0.8, 0.064}},
		{huber, -1, 2, []float64{0, 0, 0}},
		{huber, 1, 2, []float64{0.25, 0.5, 0.5}},
		{huber, 3, 2, []float64{2, 1, 0}},
	} {
		p, err := nlp.ParsePenalty(c.text)
		if err != nil {
			t.Fatal(err)
		}
		value, first, second := p.At(c.u, c.eps, 0.5)
		if got := []float64{value, first, second}; !floats.EqualApprox(got, c.want, 1e-14) {
			t.Errorf("%s at %g: got %v, want %v", c.text, c.u, got, c.want)
		}
		if p.Uses("eps") != strings.ContainsAny(c.text, "ε/") {
			t.Errorf("%s: Uses(eps) = %v", c.text, p.Uses("eps"))
		}
		if n := testing.AllocsPerRun(1, func() { p.At(c.u, c.eps, 0.5) }); n > 0 {
			t.Errorf("%s allocates", c.text)
		}
	}
}

func TestPenaltyMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"max(0, x)^2":          `penalty:1:8: the name "x" is not known`,
		"relu(u)":              `the name "relu" is not known`,
		"":                     "the formula is missing",
		"if u then 1 else 0":   "needs a comparison",
		"u^2 if u > 0 else 0":  "needs a comparison",
		"if u > 0 then u else": "1:17",
	} {
		if _, err := nlp.ParsePenalty(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
