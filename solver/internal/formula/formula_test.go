package formula_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/internal/formula"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func problem(t testing.TB, text string) *solver.Problem {
	t.Helper()
	f, err := nlp.Parse("test", []byte("minimize "+text+"\nstart x = 0, y = 0"))
	if err != nil {
		t.Fatal(err)
	}
	return f.Problem
}

// jet returns f, f_x, f_y, f_xx, f_xy and f_yy.
func jet(f solver.Function, x ...float64) [6]float64 {
	grad, hess := []float64{7, 7}, mat.NewSymDense(2, nil)
	f.Gradient(grad, x)
	f.AddHessian(hess, 1, x)
	return [6]float64{f.Value(x), grad[0], grad[1], hess.At(0, 0), hess.At(0, 1), hess.At(1, 1)}
}

func TestDerivativesAtAwkwardPoints(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		text string
		x, y float64
		want [6]float64
	}{
		{"x^0", 0, 0, [6]float64{1}},
		{"x^1", 0, 0, [6]float64{0, 1}},
		{"x^2", 0, 0, [6]float64{0, 0, 0, 2}},
		{"x^3", 0, 0, [6]float64{}},
		{"x^3", -2, 0, [6]float64{-8, 12, 0, -12}},
		{"x^(6/2)", -2, 0, [6]float64{-8, 12, 0, -12}},
		{"x^-2", -2, 0, [6]float64{0.25, 0.25, 0, 0.375}},
		{"x^101", -1, 0, [6]float64{-1, 101, 0, -10100}},
		{"x^2.5", 0, 0, [6]float64{}},
		{"x^1.5", 0, 0, [6]float64{0, 0, 0, inf}},
		{"x^y", 0, 2, [6]float64{0, 0, 0, 2}},
		{"x^y", 0, 3, [6]float64{}},
		{"sqrt(x) + y^2", 0, 1, [6]float64{1, inf, 2, -inf, 0, 2}},
		{"x^2*sqrt(x)", 0, 0, [6]float64{}},
		{"sqrt(x^2 + y^2)", 0, 0, [6]float64{0, 0, 0, inf, 0, inf}},
		{"x*x*y", 3, 5, [6]float64{45, 30, 9, 10, 6}},
		{"x/x", 4, 0, [6]float64{1}},
		{"abs(x) + y", 0, 1, [6]float64{1, 0, 1}},
		{"max(x, y, -1)", 2, 2, [6]float64{2, 0.5, 0.5}},
		{"if x > 0 then sqrt(x)*y else x*y^2", -1, 3, [6]float64{-9, 9, -6, 0, 6, -2}},
		{"if x > 0 and log(x) > y then 1/x else y", 0, 3, [6]float64{3, 0, 1}},
		{"log(exp(x) + exp(y))", 1e4, 0, [6]float64{1e4, 1}},
		{"min(x^2, y, 9)", 1, 2, [6]float64{1, 2, 0, 2}},
	} {
		if got := jet(problem(t, c.text).Objective, c.x, c.y); got != c.want {
			t.Errorf("%s at (%g, %g): got %v, want %v", c.text, c.x, c.y, got, c.want)
		}
	}
}

func TestNoValueStaysNoValue(t *testing.T) {
	for _, text := range []string{"log(x)", "sqrt(x)", "x^(1/3)", "x^y", "1^log(x)", "max(1, log(x))", "min(1, log(x))", "abs(asin(x))", "y*sqrt(x)", "if log(x) > 0 then 1 else 2"} {
		if got := jet(problem(t, text).Objective, -2, 0); !math.IsNaN(got[0]) {
			t.Errorf("%s at (-2, 0) is %v", text, got)
		}
	}
}

// sample is a random expression, and the same computed without a tape.
type sample struct {
	expr  formula.Expr
	value func(x []float64) float64
}

const width = 0.3 // of the rounded kinks in random expressions

var references = map[string]func(float64) float64{
	"sqrt": math.Sqrt, "cbrt": math.Cbrt, "exp": math.Exp, "log": math.Log, "log2": math.Log2, "log10": math.Log10,
	"sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
	"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh, "asinh": math.Asinh, "acosh": math.Acosh, "atanh": math.Atanh,
}

// grow combines two samples by a random operation.
func grow(g *formula.Graph, random *rand.Rand, a, b sample) sample {
	with := func(e formula.Expr, f func(u, v float64) float64) sample {
		return sample{e, func(x []float64) float64 { return f(a.value(x), b.value(x)) }}
	}
	u, v, c := formula.Factor{Expr: a.expr}, formula.Factor{Expr: b.expr}, float64(random.IntN(16)-6)/2
	// A root is rounded where it has a tip, and only then is its square simplified.
	raised := func(u, power float64) float64 {
		if power > 0 && power < 1 && g.Pow(g.Call("sqrt", a.expr), g.Constant(2)) == a.expr {
			return u + math.Pow(width, 1/power)
		}
		return u
	}
	switch random.IntN(13) {
	case 0:
		return with(g.Sum(a.expr, g.Neg(b.expr), g.Constant(c), a.expr), func(u, v float64) float64 { return 2*u - v + c })
	case 1:
		return with(g.Sub(a.expr, b.expr), func(u, v float64) float64 { return u - v })
	case 2:
		return with(g.Product(u, formula.Factor{Expr: g.Constant(c)}, v), func(u, v float64) float64 { return u * c * v })
	case 3:
		v.Divide = true
		return with(g.Product(v, u, v), func(u, v float64) float64 { return u / v / v })
	case 4:
		return with(g.Pow(a.expr, g.Constant(c)), func(u, _ float64) float64 { return math.Pow(raised(u, c), c) })
	case 5:
		return with(g.Pow(a.expr, b.expr), math.Pow)
	case 6:
		return with(g.Abs(a.expr), func(u, _ float64) float64 { return math.Hypot(u, width) })
	case 7:
		return with(g.Max(a.expr, b.expr), func(u, v float64) float64 { return (u + v + math.Hypot(u-v, width)) / 2 })
	case 9:
		return with(g.Call("log", g.Sum(g.Constant(2), g.Call("exp", a.expr), g.Call("exp", b.expr))),
			func(u, v float64) float64 { return math.Log(2 + math.Exp(u) + math.Exp(v)) })
	case 10:
		return with(g.If(g.Not(g.Test(a.expr, formula.Above, g.Constant(c+0.01))), a.expr, b.expr), func(u, v float64) float64 {
			if u > c+0.01 {
				return v
			}
			return u
		})
	case 8:
		return with(g.Min(a.expr, b.expr), func(u, v float64) float64 { return (u + v - math.Hypot(u-v, width)) / 2 })
	}
	name := formula.Functions()[random.IntN(len(formula.Functions()))]
	return with(g.Call(name, a.expr), func(u, _ float64) float64 {
		return references[name](raised(u, map[string]float64{"sqrt": 0.5, "cbrt": 1.0 / 3}[name]))
	})
}

func TestDerivativesAgreeWithDifferences(t *testing.T) {
	random := rand.New(rand.NewPCG(2012, 2))
	checked := 0
	for trial := range 3000 {
		var g formula.Graph
		var pool []sample
		index, x := random.Perm(4), make([]float64, 4)
		for id, j := range index {
			x[j] = 3*random.Float64() - 1
			pool = append(pool, sample{g.Variable(id), func(x []float64) float64 { return x[j] }})
		}
		for range 7 {
			s := grow(&g, random, pool[len(pool)-1-random.IntN(2)], pool[random.IntN(len(pool))])
			// Huge and tiny values spoil the differences, and constants are not rounded.
			if _, constant := g.Number(s.expr); !constant && math.Abs(math.Log10(math.Abs(s.value(x)))) < 1.5 {
				pool = append(pool, s)
			}
		}
		last := pool[len(pool)-1]
		f := g.Compile(last.expr, index).Function()
		if f.Rounded != nil {
			f = f.Rounded(width)
		}
		if got, want := f.Value(x), last.value(x); !(math.Abs(got-want) <= 1e-10) {
			t.Fatalf("trial %d: value %g, want %g", trial, got, want)
		}
		if checkDerivatives(t, trial, f, x) {
			checked++
		}
	}
	if checked < 2800 {
		t.Errorf("only %d expressions were tame enough to check", checked)
	}
}

// checkDerivatives returns false where differences with two steps disagree with each other.
func checkDerivatives(t *testing.T, trial int, f solver.Function, x []float64) bool {
	n := len(x)
	differences := func(step float64) []float64 {
		jacobian := mat.NewDense(n, n, nil)
		fd.Jacobian(jacobian, f.Gradient, x, &fd.JacobianSettings{Formula: fd.Central, Step: step})
		return append(fd.Gradient(nil, f.Value, x, &fd.Settings{Formula: fd.Central, Step: step}), jacobian.RawMatrix().Data...)
	}
	want := differences(1e-6)
	if !floats.EqualApprox(want, differences(3e-6), 1e-6) {
		return false
	}
	grad, hess := make([]float64, n), mat.NewSymDense(n, nil)
	f.Gradient(grad, x)
	f.AddHessian(hess, 3, x)
	f.AddHessian(hess, -2, x)
	if got := slices.Concat(grad, mat.DenseCopyOf(hess).RawMatrix().Data); !floats.EqualApprox(got, want, 1e-5) {
		t.Fatalf("trial %d: derivatives\n%v\nwant\n%v", trial, got, want)
	}
	return true
}

func TestLinearAndKinked(t *testing.T) {
	for text, want := range map[string][2]bool{
		"3": {true}, "x": {true}, "2*(x - 3*(y + 1))/4 + sqrt(2)": {true}, "x^1*2^3 + abs(-2)": {true},
		"x*y": {}, "1/x": {}, "abs(x)": {false, true}, "min(x, 1) + y": {false, true},
	} {
		if f := problem(t, text).Objective; [2]bool{f.Linear, f.Rounded != nil} != want {
			t.Errorf("%s: linear %v, kinked %v", text, f.Linear, f.Rounded != nil)
		}
	}
}

func TestDomain(t *testing.T) {
	for text, want := range map[string]string{ // values at (2, 5), with L for linear
		"x^3 + 1/y + 2^x + sqrt(x^2 + y^2)":     "",
		"sqrt(x) + log(x) + x^0.3 + x^y":        " -2L",
		"log(x*y)\nsqrt(y - 1) <= 3":            " -10 -4L",
		"if log(y) > x then sqrt(x) else 0":     " -5L",
		"asin(x/4)":                             " -0.5L -1.5L",
		"log(x) + log(2x - 2) + log(9 - x)":     " -2L -7L",
		"log(x + 1) + log(x - 1) + log(x + 10)": " -1L",
	} {
		got := ""
		for _, edge := range problem(t, text).Domain {
			if got += fmt.Sprint(" ", edge.Value([]float64{2, 5})); edge.Linear {
				got += "L"
			}
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

const rosenbrock = "100*(y - x^2)^2 + (1 - x)^2 + sin(x*y)"

func TestConcurrentUse(t *testing.T) {
	f := problem(t, rosenbrock).Objective
	var group sync.WaitGroup
	for i := range 8 {
		want := jet(f, float64(i), 1)
		group.Add(1)
		go func() {
			defer group.Done()
			for range 200 {
				if got := jet(f, float64(i), 1); got != want {
					t.Errorf("got %v, want %v", got, want)
				}
			}
		}()
	}
	group.Wait()
}

func BenchmarkValueGradientHessian(b *testing.B) {
	f := problem(b, rosenbrock).Objective
	x, grad, hess := []float64{1, 2}, make([]float64, 2), mat.NewSymDense(2, nil)
	b.ReportAllocs()
	for b.Loop() {
		f.Gradient(grad, x)
		f.AddHessian(hess, f.Value(x), x)
	}
}
