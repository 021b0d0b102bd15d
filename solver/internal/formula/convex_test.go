package formula_test

import (
	"math/rand/v2"
	"testing"
)

var convexity = map[string]bool{
	"x^2 + x*y + y^2":                            true,
	"x^2 + 2*x*y + y^2 + exp(x - y)":             true,
	"abs(x - 1) + max(y, x^2, 3)":                true,
	"(x^2 + y^2)^2 + cosh(x) + 2^y":              true,
	"log(exp(x) + exp(y))":                       true,
	"sqrt(x^2 + y^2 + 1) + sqrt((x - y)^2)":      true,
	"-log(x) - sqrt(1 - y^2) + x*log(x)":         true,
	"1/x + y^3 + x^2/y s.t. x >= 0; y >= 1":      true,
	"x s.t. x^2 + y^2 <= 1; x + y = 1":           true,
	"x s.t. log(x) + sqrt(y) >= 1; x^1.5 <= y+9": true,

	"x^2 + 3*x*y + y^2":        false,
	"x^3 + y^2":                false,
	"1/x + y":                  false,
	"(x^2 - 1)^2 + y":          false,
	"(x^2 - 1)^1.5 + y":        false,
	"sqrt(x^2 - 1) + y":        false,
	"sqrt(x^2 + y^2)^0.5":      false,
	"exp(-x^2) + y":            false,
	"0.5^(x^2) + y":            false,
	"min(x, y)":                false,
	"sin(x) + y^2":             false,
	"x s.t. x^2 + y^2 >= 1":    false,
	"x s.t. x^2 + y^2 = 1":     false,
	"x s.t. x*y <= 1; x,y >=0": false,
}

func TestConvexProblemsAreRecognized(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 1))
	for text, want := range convexity {
		p := problem(t, text)
		if p.Convex != want {
			t.Errorf("%s: convex = %v", text, p.Convex)
		}
		for range 200 {
			a, b := p.At([]float64{2 * random.NormFloat64(), 2 * random.NormFloat64()}), p.At([]float64{2 * random.NormFloat64(), random.NormFloat64()})
			middle := p.At([]float64{(a.X[0] + b.X[0]) / 2, (a.X[1] + b.X[1]) / 2})
			if p.Convex && a.Violation()+b.Violation() == 0 && (middle.F > (a.F+b.F)/2+1e-9 || middle.Violation() > 1e-9) {
				t.Fatalf("%s is not convex between %v and %v", text, a.X, b.X)
			}
		}
	}
}

func TestARootThatTouchesZeroIsAKink(t *testing.T) {
	for text, kinked := range map[string]bool{
		"sqrt(x^2 + y^2)":           true,
		"sqrt((x - y)^2)":           true,
		"(x^2 + x*y + y^2)^0.5":     true,
		"sqrt(x^2 - 2*x + 1 + y^2)": true,
		"(x^4 + y^4)^(1/4)":         true,
		"sqrt(x^2 + y^2)^2":         false,
		"sqrt(x^2 + x + 1) + y":     false,
		"sqrt(x^2 + y^2 + 1e-6)":    false,
		"sqrt((x-1)^2 + (x+1)^2)+y": false,
		"sqrt(exp(x)) + sqrt(y)":    false,
	} {
		if p := problem(t, text); p.Smooth() == kinked {
			t.Errorf("%s: smooth = %v", text, p.Smooth())
		}
	}
}
