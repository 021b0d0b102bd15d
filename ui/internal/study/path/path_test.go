package path

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

const plane = "min x^2 + y^2 s.t. x + y >= 2"

// hs44 is problem 44 of Hock and Schittkowski.
const hs44 = `min a - b - c - a*c + a*d + b*c - b*d
s.t. a + 2*b <= 8; 4*a + b <= 12; 3*a + 4*b <= 12; 2*c + d <= 8; c + 2*d <= 8; c + d <= 5; a, b, c, d >= 0`

// hs268 has an ill-conditioned f, whose own minimizer lies on the last boundary.
const hs268 = `min 10197a^2 + 20909b^2 + 1755c^2 + 1515d^2 + 27h^2 + 18340a - 34198b + 4542c + 8672d + 86h + 14463 +
2a*(-12454b - 1013c + 1948d + 329h) + 2b*(-1733c - 4914d - 186h) + 2c*(1089d - 174h) - 44d*h
s.t. a + b + c + d + h <= 5; 10a + 10b - 3c + 5d + 4h >= 20; -4a - 2b + 3c - 5d + h >= -30
start a = 1, b = 1, c = 1, d = 1, h = 1`

// open reads an example or a problem's text, with settings such as "method=l1".
func open(t testing.TB, problem, settings string) (*nlp.File, solver.Params) {
	t.Helper()
	file, err := examples.Load(problem)
	if err != nil {
		if file, err = nlp.Parse("test", []byte(problem)); err != nil {
			t.Fatal(err)
		}
	}
	params := solver.Defaults()
	for _, setting := range strings.Fields(settings) {
		name, value, _ := strings.Cut(setting, "=")
		if err := nlp.Set(&params, name, value); err != nil {
			t.Fatal(err)
		}
	}
	return file, params
}

func follow(t testing.TB, problem, settings, over string) *Path {
	t.Helper()
	file, params := open(t, problem, settings)
	axis, err := ParseAxis(over)
	if err != nil {
		t.Fatal(err)
	}
	p, err := Follow(t.Context(), file, params, axis)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func near(got, want, share float64) bool {
	return math.Abs(got-want) <= share*math.Abs(want) || math.IsNaN(got) && math.IsNaN(want)
}

func TestClosedForms(t *testing.T) {
	for _, c := range []struct {
		settings  string
		x, lambda func(q float64) float64
	}{
		{"method=quadratic", func(q float64) float64 { return 2 * q / (1 + 2*q) }, func(q float64) float64 { return 4 * q / (1 + 2*q) }},
		{"method=auglag inner=bfgs", func(q float64) float64 { return 2 * q / (1 + 2*q) }, func(q float64) float64 { return 4 * q / (1 + 2*q) }},
		{"method=l1", func(q float64) float64 { return min(q/2, 1) }, func(q float64) float64 { return min(q, 2) }},
		{"method=barrier start=3,3", func(q float64) float64 { return (1 + math.Sqrt(1+1/q)) / 2 }, func(q float64) float64 { return 1 + math.Sqrt(1+1/q) }},
	} {
		for _, p := range follow(t, plane, c.settings, "q=0.01:1000:26").Points {
			if !near(p.X[0], c.x(p.At), 1e-7) || !near(p.X[1], c.x(p.At), 1e-7) || !near(p.Multipliers[0], c.lambda(p.At), 1e-5) || p.Jump != nil {
				t.Errorf("%s at q = %g: x = %v, λ = %v, jump %v", c.settings, p.At, p.X, p.Multipliers, p.Jump)
			}
		}
	}
	for _, p := range follow(t, plane, "method=quadratic", "q=0.01:1000:6").Points {
		if !near(p.Condition, 1+2*p.At, 1e-9) {
			t.Errorf("the condition at q = %g is %g, want 1 + 2q", p.At, p.Condition)
		}
	}
}

func TestThreshold(t *testing.T) {
	none := math.NaN()
	for _, c := range []struct {
		problem, settings, over string
		want                    float64
	}{
		{plane, "method=l1", "q=0.01:1000:26", 2},
		{plane, "method=l1", "q=1000:0.01:3", 2},
		{plane, "method=l1", "q=10:1000:5", 2},
		{plane, "method=l1", "q=0.001:0.01:1", 2},
		{"max -x^2 - y^2 s.t. 1e-6*(x + y) = 2e-6", "method=l1", "q", 2e6},
		{"max x*y s.t. x + y = 5000", "method=l1", "q", 2500}, // from the start, x leaps this wall
		{"max x*y s.t. x + y = 5000", "method=l1", "q=9000:100:9", 2500},
		{"min 2L + 3K s.t. L^0.5*K^0.5 >= 10", "method=l1", "q", math.Sqrt(24)},
		{"min 3*x + y s.t. x >= 1; y >= 2", "method=l1", "q", 3}, // below it φ has no minimizer
		// From the start φ runs away until q = 0.76, but the solution is a local minimizer from 1/√2 on.
		{"min -x*y*z s.t. x^2 + 2*y^2 + 4*z^2 <= 48\nstart x = 1, y = 1, z = 1", "method=l1", "q", math.Sqrt(0.5)},
		// The solution has zeros, and the rounding error in them must not become a unit.
		{hs44, "method=l1", "q=0.01:1000:26", 8.75},
		{"min x^2 s.t. x >= 1e-9", "method=l1", "q", 2e-9},
		{"line", "penalty=max(0,u)+max(0,u)^2", "q=0.01:1000:26", 2},
		{"3.1", "method=l1 tol=1e-15", "q", 2.0 / 3},
		{"3.2", "method=l1", "q", 1.985719},
		{"min x^2 s.t. x <= 1", "method=l1", "q", 0},
		{plane, "method=barrier start=3,3", "q", 0},
		{hs268, "method=quadratic", "q", 0},
		{hs268, "method=l1", "q", 0},
		{plane, "method=quadratic", "q=1e14:1e20:7", none},
		{plane, "method=quadratic", "q", none},
		{plane, "method=quadratic", "q=1:1e20:21", none},
		{plane, "method=smoothed", "q", none},
		{plane, "method=smoothed", "eps", none},
		{"cusp", "method=l1", "q", none},
		{"cusp", "method=lower-order v=2/3", "q", none},
		{"infeasible", "method=l1", "q", none},
		// On line, φ = x² + q·√(1 − x). Its outer well vanishes at q = 8/(3√3), and is
		// the lower until q = (4/3)·√(2/3). A local search from inside never leaves.
		{"line", "method=lower-order v=1/2", "q", 8 / math.Sqrt(27)},
		{"line", "method=lower-order v=1/2 search=global", "q=0.1:10:9", 4 * math.Sqrt(2.0/3) / 3},
		{"line", "method=lower-order v=1/2 start=2", "q", 0},
		// The can collapses to r = h = 0, where φ = q, until that exceeds f*.
		{"can", "method=l1", "q", 3 * math.Cbrt(2*math.Pi)},
	} {
		if got := follow(t, c.problem, c.settings, c.over).Threshold; !near(got, c.want, 1e-4) {
			t.Errorf("%s with %s over %s: threshold %g, want %g", c.problem, c.settings, c.over, got, c.want)
		}
	}
}

func TestExactFrom(t *testing.T) {
	file, params := open(t, "line", "v=1/2")
	if got, err := ExactFrom(t.Context(), file, params); err != nil || !near(got, 4*math.Sqrt(2.0/3)/3, 1e-4) {
		t.Errorf("q* = %g, %v", got, err)
	}
}

func TestRate(t *testing.T) {
	for _, c := range []struct {
		settings, over string
		want           float64
	}{
		{"method=quadratic", "q", -1},
		{"method=quadratic", "q=0.01:1e4:3", -1},
		{"v=2/3", "q", -0.6},       // q·p′(u) = λ, and p′ grows as u^(v+1)
		{"v=2/3 q=10", "eps", 1.2}, // and as 1/ε²
		{"method=l1", "q", math.NaN()},
	} {
		if got := follow(t, plane, c.settings, c.over).Rate; !near(got, c.want, 0.01) {
			t.Errorf("%s over %s: rate %g, want %g", c.settings, c.over, got, c.want)
		}
	}
}

func TestAJumpIsFoundOnAnyGrid(t *testing.T) {
	for _, over := range []string{"q=0.1:10:2", "q=1:2:2", "q=1.2:2:2", "q=0.1:10:7", "q"} {
		var jumps []*Jump
		p := follow(t, "line", "method=lower-order v=1/2", over)
		for _, point := range p.Points {
			if point.Jump != nil {
				jumps = append(jumps, point.Jump)
			}
		}
		if len(jumps) != 1 || !near(jumps[0].From.X[0], 2.0/3, 0.03) || !near(jumps[0].To.X[0], 1, 1e-9) {
			t.Fatalf("over %s: jumps %v, want one from 2/3 to 1", over, jumps)
		}
		for q, feasible := range map[float64]bool{0.01: false, 1.53: false, 1.55: true, 1e5: true} {
			if point, err := p.At(t.Context(), q); err != nil || point.Feasible != feasible {
				t.Errorf("over %s at q = %g: x = %v, %v", over, q, point.X, err)
			}
		}
	}
}

func TestAFineGridMakesNoJumpOfABend(t *testing.T) {
	for _, p := range follow(t, plane, "method=l1", "q=1.998:2.004:7").Points {
		if p.Jump != nil {
			t.Errorf("a jump at q = %g", p.At)
		}
	}
}

func TestRoundingErrorIsNoJump(t *testing.T) {
	for problem, over := range map[string]string{
		"min x + y s.t. x*y >= 4, x, y >= 0":           "q",
		"max x*y*z s.t. x + y + z = 100, x, y, z >= 0": "q=1200:9000:4",
	} {
		if text := follow(t, problem, "method=l1", over).jumps(); text != "" {
			t.Errorf("%s: %s", problem, text)
		}
	}
}

func TestSentences(t *testing.T) {
	const wells = "min (x^2 - 1)^2 + x/2 s.t. x >= 0.5\nstart x = -1"
	for _, c := range [][3]string{
		{plane, "method=l1", "exact. That q is the largest multiplier"},
		{"min 1e5*x^2 s.t. x >= 1", "method=l1", "That q is the largest multiplier"},
		{plane, "penalty=eps*log(1+exp(u/eps))", "pushes on inside"},
		{wells, "method=quadratic", "no constraint pulls. It jumps at q = 1.02 from -0.4"},
		{"max ln(x) + ln(y) s.t. x + y <= 50000", "method=quadratic", "near the rounding error"},
		{wells, "method=quadratic", "into a deeper well"},
		{"line", "method=lower-order v=1/2 search=global", "from 0.333 to 1, where two minimizers tie"},
	} {
		if text := strings.Join(follow(t, c[0], c[1], "q").Sentences(), " "); !strings.Contains(text, c[2]) {
			t.Errorf("%s with %s: %s", c[0], c[1], text)
		}
	}
}

func TestEveryMethodHasAPath(t *testing.T) {
	for _, method := range solver.Methods() {
		p := follow(t, "3.1", "method="+string(method), "q=0.01:1e7:13")
		if end := p.Points[12]; !near(end.X[0], 2, 1e-3) || !near(end.X[1], 1, 1e-3) {
			t.Errorf("%s ends at %v", method, end.X)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{"N": "one of q, eps, v", "q=1:2:10001": "10,000", "q=1:2:9999999": "10,000", "v=0:1:3": "out of range"} {
		if _, err := ParseAxis(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
	file, params := open(t, "circle", "method=barrier")
	if _, err := Follow(t.Context(), file, params, Over("q")); !errors.Is(err, ErrUndefined) {
		t.Errorf("a barrier on an equality: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Follow(ctx, file, solver.Defaults(), Over("q")); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func BenchmarkHundredPointsOnExample31(b *testing.B) {
	file, _ := open(b, "3.1", "")
	over := Over("q")
	over.Count = 100
	for b.Loop() {
		if _, err := Follow(b.Context(), file, file.Presets[0].Params, over); err != nil {
			b.Fatal(err)
		}
	}
}
