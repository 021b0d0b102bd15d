package ampl

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"gonum.org/v1/gonum/floats"
)

// nl returns a file with the given sizes, whose segments have ";" for a line end.
func nl(variables, constraints, jacobian, gradient, defined int, segments string) string {
	return fmt.Sprintf("g3 1 1 0\t# a test\n %d %d 1 0 0\n 1 1\n 0 0\n 2 2 2\n 0 0 0 1\n 0 0 0 0 0\n %d %d\n 0 0\n %d 0 0 0 0\n",
		variables, constraints, jacobian, gradient, defined) + strings.ReplaceAll(segments, ";", "\n") + "\n"
}

// example is min (x − 3)² + (y − 2)² with x² + y² ≤ 5, −4 ≤ −x − 2y ≤ 9, x ≥ 0 and y ≥ 0.
var example = nl(2, 2, 4, 2, 0, "C0;o0;o5;v0;n2;o5;v1;n2;C1;n0;O0 0;o0;o5;o0;v0;n-3;n2;o5;o1;v1;n2;n2;"+
	"d1;0 1;x1;1 0.5;r;1 5;0 -4 9;b;2 0;0 0 Infinity;k1;2;J0 2;0 0;1 0;J1 2;0 -1;1 -2;G0 2;0 0;1 0")

// objective returns a file that minimizes an expression in two free variables.
func objective(expression string) string { return nl(2, 0, 0, 0, 0, "O0 0;"+expression+";b;3;3") }

func mustParse(t *testing.T, text string, names Names) *Model {
	t.Helper()
	m, err := Parse("test.nl", []byte(text), names)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestTheTranslationReadsAsIfTyped(t *testing.T) {
	want := `minimize (width - 3)^2 + (x2 - 2)^2
subject to
  disc: width^2 + x2^2 <= 5
  line_a_low: -width - 2*x2 >= -4
  line_a_high: -width - 2*x2 <= 9
  width_low: width >= 0
  x2_low: x2 >= 0
start width = 0, x2 = 0.5
`
	for _, end := range []string{"\n", "\r\n"} {
		lines := strings.NewReplacer("\n", end).Replace
		m := mustParse(t, lines(example), Names{lines("width\nx[2]\n"), lines("disc\nline['a']\ncost\n")})
		if m.File.Source != want {
			t.Errorf("got\n%s", m.File.Source)
		}
	}
}

func TestOperators(t *testing.T) {
	const x, y = 0.3, -1.7
	for expression, want := range map[string]float64{
		"o1;v0;o1;v1;n2": x - (y - 2), "o1;v0;o0;o16;v1;n2": x - (2 - y), "o1;n0;o16;v1": y,
		"o3;v0;o2;v1;n4": x / (y * 4), "o2;n-1;o0;v0;v1": -(x + y), "o2;v0;n-2": -2 * x, "o3;o5;v0;n1;n2": x / 2,
		"o5;o16;v1;v0": math.Pow(-y, x), "o16;o5;v1;n2": -y * y, "o5;o5;v0;n2;n3": math.Pow(x, 6), "o5;s2;o16;v0": math.Pow(2, -x),
		"o6;v0;v1": x - y, "o6;v1;v0": 0, "o11;3;v0;v1;l0": y, "o12;1;v1": y, "o15;v1": -y, "o54;3;v0;v1;n1e-7": x + y + 1e-7,
		"o35;o21;o22;v1;v0;o28;v0;n0;n1;n2": 1, "o35;o21;o20;o23;v1;v0;o24;v0;n0;o30;v0;n0.3;n1;n2": 2,
		"o0;o35;o29;v0;v1;v0;v1;n5": x + 5,
		"o37;v0":                    math.Tanh(x), "o38;v0": math.Tan(x), "o39;v0": math.Sqrt(x), "o40;v0": math.Sinh(x), "o41;v0": math.Sin(x),
		"o42;v0": math.Log10(x), "o43;v0": math.Log(x), "o44;v0": math.Exp(x), "o45;v0": math.Cosh(x), "o46;v0": math.Cos(x),
		"o47;v0": math.Atanh(x), "o48;v0;v1": math.Atan2(x, y), "o49;v0": math.Atan(x), "o50;v1": math.Asinh(y),
		"o51;v0": math.Asin(x), "o52;o16;v1": math.Acosh(-y), "o53;v0": math.Acos(x),
		"o64;3;n-2;n-1;n1;n0.25;n5;v1": -1 + 2*0.7, "o64;3;n-2;n-1;n1;n0.25;n5;v0": 0.25 + 5*0.05,
	} {
		m, err := Parse("test.nl", []byte(objective(expression)), Names{})
		if err != nil {
			t.Errorf("%s: %v", expression, err)
		} else if got := m.File.Problem.Objective.Value([]float64{x, y}); !(math.Abs(got-want) < 1e-13) {
			t.Errorf("%s is %v as %s, want %v", expression, got, m.File.Objective, want)
		}
	}
}

func TestDefinedVariablesMayBeNestedAndShared(t *testing.T) {
	// a = 2x + y², b = 4, c = a·b + sin(a) and d = c; minimize c·d with a + x ≤ 9, or with no constraint.
	const defined = "V2 1 0;0 2;o5;v1;n2;V3 0 0;n4;V4 0 0;o0;o2;v2;v3;o41;v2;V5 0 0;v4;"
	const x, y = 0.3, -1.7
	a := 2*x + y*y
	c := 4*a + math.Sin(a)
	for text, want := range map[string][]float64{
		nl(2, 1, 1, 0, 4, defined+"C0;v2;O0 0;o2;v4;v5;r;1 9;b;3;3;J0 1;0 1"): {a + x - 9},
		nl(2, 0, 0, 0, 4, defined+"O0 0;o2;v4;v5;b;3;3"):                      nil,
	} {
		p := mustParse(t, text, Names{}).File.Problem
		grad := make([]float64, len(p.Start))
		p.Objective.Gradient(grad, []float64{x, y})
		slope := 2 * c * (4 + math.Cos(a))
		if at := p.At([]float64{x, y}); math.Abs(at.F-c*c) > 1e-12 || !floats.EqualApprox(at.G, want, 1e-12) || !floats.EqualApprox(grad, []float64{2 * slope, 2 * y * slope}, 1e-12) {
			t.Errorf("got %v with the gradient %v", at, grad)
		}
	}
}

func TestAnyNamesKeepTheProblem(t *testing.T) {
	words := []string{"x", "x[1]", "x1", "x_1", "e", "pi", "sin", "start", "min", "st", "sum", "if", "where", "let", "var", "in",
		"1", "[]", "x >= 9", "a#b", "Σ", "长度", "x²", "c1", "d1", "name1", "T", "\x1b[31m"}
	for _, a := range words {
		for _, b := range words {
			p := mustParse(t, example, Names{a + "\n" + b, b + "\n" + a}).File.Problem
			if at := p.At([]float64{1, 3}); at.F != 5 || !slices.Equal(at.G, []float64{5, 3, -16, -1, -3}) {
				t.Errorf("with %q and %q the problem gives %v", a, b, at)
			}
		}
	}
	if m := mustParse(t, example, Names{Columns: "a\nb\nc\n"}); m.File.Problem.Variables[0] != "x1" || len(m.File.Notes) != 1 {
		t.Errorf("another model's names gave %v, %v", m.File.Problem.Variables, m.File.Notes)
	}
}

func TestRefusals(t *testing.T) {
	changed := func(from, to string) string { return strings.Replace(example, from, to, 1) }
	for want, text := range map[string]string{
		"binary form":                       changed("g3", "b3"),
		"integer or binary":                 changed(" 0 0 0 0 0\n", " 0 1 0 0 0\n"),
		"imported functions":                changed(" 0 0 0 1\n", " 0 1 0 1\n"),
		"logical constraints":               changed(" 2 2 1 0 0", " 2 2 1 0 0 1"),
		"more than the limit of 200":        changed(" 2 2 1 0 0", " 2000000000 2 1 0 0"),
		"more than the limit of 1000":       changed(" 2 2 1 0 0", " 2 1001 1 0 0"),
		"special ordered sets":              example + "S0 1 sosno\n0 1\n",
		"test.nl:12:1: the model uses ceil": objective("o14;v0"),
		"no operator 99":                    objective("o99;v0"),
		`variable cannot be "2"`:            objective("v2"),
		`"1,5" is not a number`:             objective("n1,5"),
		"used before it is defined":         nl(1, 0, 0, 0, 1, "V1 0 0;v1;O0 0;v1;b;3"),
		"has no finite value":               objective("o0;v0;o43;n0"),
		"nested deeper":                     objective(strings.Repeat("o16;", maxDepth+1) + "v0"),
		"pass the limit of 1 MB":            objective(strings.Repeat("o48;v0;", 60) + "v1"),
		"limit of 8 MB":                     example + strings.Repeat(" ", MaxSize),
		"is empty":                          "",
		"no .nl file":                       "minimize x\n",
	} {
		if _, err := Parse("test.nl", []byte(text), Names{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestEveryTruncationIsRefused(t *testing.T) {
	for end := 1; end < len(example); end++ {
		if _, err := Parse("test.nl", []byte(example[:end]), Names{}); err == nil || !strings.Contains(err.Error(), "truncated") {
			t.Errorf("after %d bytes: %v", end, err)
		}
	}
}

// answer solves a file, and returns the lines of the .sol file after its message.
func answer(t *testing.T, text string) []string {
	t.Helper()
	m := mustParse(t, text, Names{})
	run, err := solver.Solve(t.Context(), m.File.Problem, solver.Defaults())
	var sol strings.Builder
	if err := errors.Join(err, m.WriteSolution(&sol, run, "two\n\nlines")); err != nil {
		t.Fatal(err)
	}
	rest, ok := strings.CutPrefix(sol.String(), "two lines\n\n")
	if !ok {
		t.Fatalf("the message is damaged: %q", &sol)
	}
	return strings.Split(strings.TrimSpace(rest), "\n")
}

func TestSolutions(t *testing.T) {
	for name, c := range map[string]struct {
		text, head string
		// numbers are the duals, which are the rates of f* by each right-hand side, and then x.
		numbers []float64
		result  int
	}{
		"minimize":  {example, "Options 3 1 1 0 2 2 2 2", []float64{-1.0 / 3, 2.0 / 3, 2, 1}, 0},
		"maximize":  {strings.Replace(example, "O0 0\n", "O0 1\no16\n", 1), "Options 3 1 1 0 2 2 2 2", []float64{1.0 / 3, -2.0 / 3, 2, 1}, 0},
		"tolerance": {strings.Replace(example, "g3 1 1 0", "g3 1 3 0 0.5", 1), "Options 5 1 3 0 2 2 2 2 0.5", []float64{-1.0 / 3, 2.0 / 3, 2, 1}, 0},
		"equality":  {nl(1, 1, 1, 0, 0, "C0;n0;O0 0;o5;v0;n2;r;4 6;b;3;J0 1;0 2"), "Options 3 1 1 0 1 1 1 1", []float64{3, 3}, 0},
		// With 0 ≤ x ⊥ y ≥ 0, (2, 0) is nearest to (2, 1/2), and y = 0 costs 1 at the margin.
		"complementarity": {nl(2, 1, 1, 0, 0, "C0;n0;O0 0;o0;o5;o1;v0;n2;n2;o5;o1;v1;n0.5;n2;x1;0 2;r;5 1 1;b;2 0;3;J0 1;1 1"),
			"Options 3 1 1 0 1 1 2 2", []float64{-1, 2, 0}, 0},
		"infeasible": {nl(1, 1, 1, 0, 0, "C0;n0;O0 0;n0;r;2 2;b;1 1;J0 1;0 1"), "Options 3 1 1 0 1 0 1 1", nil, 200},
		"unbounded":  {nl(1, 0, 0, 1, 0, "O0 0;n0;b;3;G0 1;0 1"), "Options 3 1 1 0 0 0 1 1", nil, 300},
	} {
		t.Run(name, func(t *testing.T) {
			lines := answer(t, c.text)
			head, last := len(strings.Fields(c.head)), len(lines)-1
			if strings.Join(lines[:head], " ") != c.head || lines[last] != fmt.Sprint("objno 0 ", c.result) {
				t.Fatal(lines)
			}
			var numbers []float64
			for _, line := range lines[head:last] {
				value, _ := strconv.ParseFloat(line, 64)
				numbers = append(numbers, value)
			}
			if c.numbers != nil && !floats.EqualApprox(numbers, c.numbers, 1e-5) {
				t.Errorf("got %v, want %v", numbers, c.numbers)
			}
		})
	}
}

func TestOptions(t *testing.T) {
	o, err := ReadOptions(`q 5 v=1/3  start = "1, 2" max_outer=7 wantsol=1`, []string{"q=9", "eps=1 / 4", "outlev", "1"})
	if p := o.Params; err != nil || p.Q != 9 || p.V != 1.0/3 || p.Eps != 0.25 || p.MaxOuter != 7 || !slices.Equal(p.Start, []float64{1, 2}) || !o.Verbose {
		t.Errorf("%+v, %v", o, err)
	}
	for text, want := range map[string]string{"max_iter=3": "not a setting", "v=2": "0 < v < 1", "q": "missing", "=3": "name is missing", "outlev=x": "0 or 1"} {
		if _, err := ReadOptions(text, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(example, "a\nb[1]")
	f.Add(nl(1, 1, 0, 0, 1, "S0 1 a;0 1;V1 1 0;0 2;n1;C0;o35;o22;v0;v1;n1;o48;v0;n2;O0 1;o64;2;n1;n0;n2;v0;r;5 1 1;b;0 0 1"), "e")
	f.Fuzz(func(t *testing.T, text, names string) {
		m, err := Parse("fuzz.nl", []byte(text), Names{names, names})
		if err != nil {
			if !errors.As(err, new(*nlp.Error)) || strings.ContainsRune(err.Error(), '\x1b') {
				t.Fatalf("%T: %q", err, err)
			}
			return
		}
		if p := m.File.Problem; len(p.Start) != m.header.variables || len(p.Constraints) < len(m.rows) {
			t.Fatalf("%d variables and %d constraints from\n%s", len(p.Start), len(p.Constraints), m.File.Source)
		}
	})
}
