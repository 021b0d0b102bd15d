package nlp_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/rogpeppe/go-internal/txtar"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

func parse(t testing.TB, text string) *nlp.File {
	t.Helper()
	f, err := nlp.Parse("test.nlp", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func cases(t testing.TB, name string) []txtar.File {
	t.Helper()
	archive, err := txtar.ParseFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

// fingerprint returns the problem's values at two points that favour no formula.
func fingerprint(p *solver.Problem) []float64 {
	var values []float64
	for _, shift := range []float64{0.37, 1.21} {
		x := make([]float64, len(p.Start))
		for j := range x {
			x[j] = shift + 0.53*float64(j)
		}
		point := p.At(x)
		values = append(append(values, point.F), point.G...)
	}
	return values
}

func sameValues(a, b *solver.Problem) bool {
	return floats.EqualFunc(fingerprint(a), fingerprint(b), func(u, v float64) bool {
		return u == v || math.Abs(u-v) <= 1e-12*max(1, math.Abs(u)) || math.IsNaN(u) && math.IsNaN(v)
	})
}

func TestSpellings(t *testing.T) {
	var want *solver.Problem
	for _, c := range cases(t, "spellings.txtar") {
		t.Run(c.Name, func(t *testing.T) {
			f := parse(t, string(c.Data))
			got := f.Problem
			if strings.HasPrefix(c.Name, "plain:") {
				want = got
			}
			if !sameValues(got, want) || got.Maximize != want.Maximize || !slices.Equal(got.Start, want.Start) {
				t.Errorf("read as %s s.t. %q from %v", f.Objective, f.Constraints, got.Start)
			}
			if !strings.HasPrefix(c.Name, "renamed:") && !slices.Equal(got.Variables, want.Variables) {
				t.Errorf("variables %v, want %v", got.Variables, want.Variables)
			}
			checkDisplay(t, f)
		})
	}
}

var languageWord = regexp.MustCompile(`(?i)^(for|where|norm\d*)$`)

// checkDisplay checks that the formulas shown are the formulas solved.
func checkDisplay(t *testing.T, f *nlp.File) {
	t.Helper()
	if lower := strings.ToLower(f.Source); strings.Contains(lower, "var ") || strings.Contains(lower, "param ") { // declarations are shown without their keywords
		return
	}
	if slices.ContainsFunc(f.Problem.Variables, languageWord.MatchString) { // in another place, these are words of the language
		return
	}
	text := fmt.Sprintf("minimize f: %s;\nsubject to\n", f.Objective)
	for _, constraint := range f.Constraints {
		text += "g: " + constraint + ";\n"
	}
	for _, c := range f.Constants {
		text += "let " + c.Name + " = " + c.Text() + ";\n"
	}
	for _, definition := range f.Definitions {
		text += "let " + definition + ";\n"
	}
	text += "start " + strings.Join(f.Problem.Variables, " = 0, ") + " = 0"
	if again, err := nlp.Parse("display", []byte(text)); err != nil || !sameValues(again.Problem, f.Problem) {
		t.Errorf("%q is shown as another problem, %q: %v", f.Source, text, err)
	}
}

func TestMistakes(t *testing.T) {
	for _, c := range cases(t, "mistakes.txtar") {
		t.Run(c.Name, func(t *testing.T) {
			place, part, _ := strings.Cut(c.Name, " ")
			_, err := nlp.Parse("hw.nlp", c.Data)
			var mistake *nlp.Error
			if !errors.As(err, &mistake) {
				t.Fatalf("got %v", err)
			}
			if !strings.HasPrefix(err.Error(), "hw.nlp:"+place+": ") || !strings.Contains(err.Error(), part) || mistake.Mend == "" {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestErrorShowsThePlace(t *testing.T) {
	_, err := nlp.Parse("hw.nlp", []byte("min x\n\t面積: x₁ ≤ 1/2x"))
	want := `hw.nlp:2:14: it is not clear whether this factor is above or below the fraction bar
    面積: x₁ ≤ 1/2x
                  ^
Use brackets: (1/2)*x or 1/(2*x).`
	if err == nil || err.Error() != want {
		t.Errorf("got\n%v\nwant\n%s", err, want)
	}
}

func TestFile(t *testing.T) {
	f := parse(t, `# A title
First part,
# in two lines.
#
# Second part.
maximize (x10-3)**2+2*x2*x10
subject to
  box: 1 <= x2 <= 2*x10
  x2,x10 > 0   # signs
  sum: x2+x10=-4
  g3: x2 <= 7
optimum f* = 2/4 at x10 = 3, x2 = 1`)
	p := f.Problem
	var names []string
	for i := range p.Constraints {
		names = append(names, p.ConstraintName(i))
	}
	for _, c := range [][2]string{
		{f.Title, "A title"},
		{f.Description, "First part, in two lines.\n\nSecond part."},
		{f.Objective, "(x10 − 3)² + 2x2·x10"},
		{strings.Join(f.Constraints, "; "), "1 ≤ x2; x2 ≤ 2x10; x2 ≥ 0; x10 ≥ 0; x2 + x10 = −4; x2 ≤ 7"},
		{fmt.Sprint(names), "[box.1 box.2 g3 g4 sum g3.1]"},
		{fmt.Sprint(p.Variables, p.Start, p.Maximize, *f.Optimum), "[x2 x10] [0 0] true {0.5 [1 3]}"},
		{fmt.Sprint(p.At([]float64{3, 5})), "{[3 5] 34 [-2 -7 -3 -5 12 -12 -4]}"},
		{fmt.Sprint(f.Notes), "[A strict > is read as >=, since an optimum may lie on the boundary.]"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestNotes(t *testing.T) {
	for text, want := range map[string]string{
		"max 2E1 + y\nE1 + y <= 10":     "2E1 is read as the number 20",
		"min x + X":                     "X and x are read as two variables",
		"min x\nstart x = 1, y = 2":     "y is in the start but in no formula",
		"min e*x\nstart x = 1":          "e is read as Euler's number",
		"min x + \u0445":                "in Cyrillic letters",
		"min x\nst\n- x <= 1\n- x <= 2": "read as a minus sign",
		"min x\n2 <= 1":                 "depends on no variable",
		"min x\nx <= 4 (2)":             "(2) is read as the number of its line",
		"min x\ns.t.\n(2) x + 1 <= 4\n": "(2) is read as the number of its line",
	} {
		if notes := parse(t, text).Notes; len(notes) != 1 || !strings.Contains(notes[0], want) {
			t.Errorf("%q has the notes %q, want %q", text, notes, want)
		}
	}
}

// series joins n copies of format, which may use %[1]d for an index that runs through 1…cycle.
func series(format, separator string, n, cycle int) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, 1+i%cycle)
	}
	return strings.Join(parts, separator)
}

func TestLimits(t *testing.T) {
	for limit, text := range map[string]func(extra int) string{
		"200 variables":    func(extra int) string { return "min " + series("x%d", "+", 200+extra, 999) },
		"1000 constraints": func(extra int) string { return "min x\n" + series("x <= %d", "\n", 1000+extra, 7) },
		"200 levels": func(extra int) string {
			return "min " + strings.Repeat("(", 200+extra) + "x" + strings.Repeat(")", 200+extra)
		},
		"of 200 levels": func(extra int) string { return "min x" + strings.Repeat("^x", 200+extra) },
		"1 MB":          func(extra int) string { return "min x #" + strings.Repeat("c", nlp.MaxSize-7+extra) },
	} {
		parse(t, text(0))
		if _, err := nlp.Parse("big", []byte(text(1))); err == nil || !strings.Contains(err.Error(), limit) || len(err.Error()) > 400 {
			t.Errorf("past %s: %.500v", limit, err)
		}
	}
}

func TestLongFormulas(t *testing.T) {
	const n, cycle = 10_000, 100 // so each variable occurs 100 times
	x := slices.Repeat([]float64{1}, cycle)
	for text, want := range map[string][4]float64{ // f, ∂₁f, ∂₁∂₁f, ∂₁∂₂f
		series("x%d^2", "+", n, cycle):             {n, 200, 200, 0},
		series("x%d", "*", n, cycle):               {1, 100, 100 * 99, 100 * 100},
		"(" + series("x%d", "+", n, cycle) + ")^2": {n * n, 2 * n * 100, 2e4, 2e4},
	} {
		f := parse(t, "min "+text).Problem.Objective
		grad, hess := make([]float64, cycle), mat.NewSymDense(cycle, nil)
		f.Gradient(grad, x)
		f.AddHessian(hess, 1, x)
		if got := [4]float64{f.Value(x), grad[0], hess.At(0, 0), hess.At(0, 1)}; got != want {
			t.Errorf("%.20s…: got %v, want %v", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range append(cases(f, "spellings.txtar"), cases(f, "mistakes.txtar")...) {
		f.Add(c.Data)
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkAnyText(t, data) })
}

// TestWordSoup reaches corners of the grammar that random bytes seldom do.
func TestWordSoup(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	common := strings.Fields("x y 2 1 .5 + - * / ^ ( ) x y + ²")
	rare := append(strings.Fields(`| | [ ] { } , ; : = <= > ∈ in and e pi sin sqrt max √ ⁻¹ ½ 1e3 x₁ _ . … \frac \text{x} np. (2) → at
		s.t. start optimum preset q #`), "\n", "\n", "\nstart ", "\npreset a:", "\nx<=")
	accepted := 0
	for range 60_000 {
		text := "min "
		for range 1 + random.IntN(9) {
			words := [][]string{common, common, rare}[random.IntN(3)]
			text += words[random.IntN(len(words))] + " "[:random.IntN(2)]
		}
		if checkAnyText(t, []byte(text)) {
			accepted++
		}
	}
	if accepted < 1000 {
		t.Errorf("only %d texts were problems", accepted)
	}
}

// TestMutations cuts, repeats and swaps the words of the test texts.
func TestMutations(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	word := regexp.MustCompile(`\s*(?:\\?\pL+|\d+|\.\.|[<>:]=|\S)`)
	var texts [][]string
	for _, c := range append(cases(t, "spellings.txtar"), cases(t, "mistakes.txtar")...) {
		if words := word.FindAllString(string(c.Data), -1); len(words) > 0 && !strings.Contains(c.Name, "limit") {
			texts = append(texts, words)
		}
	}
	for range 10_000 {
		words := slices.Clone(texts[random.IntN(len(texts))])
		for range 1 + random.IntN(2) {
			other := texts[random.IntN(len(texts))]
			at, from := random.IntN(len(words)+1), random.IntN(len(other))
			words = slices.Replace(words, at, min(len(words), at+random.IntN(3)), other[from:min(len(other), from+random.IntN(3))]...)
		}
		checkAnyText(t, []byte(strings.Join(words, "")))
	}
}

// checkAnyText checks what must hold whether or not data is a problem, and reports whether it is.
func checkAnyText(t *testing.T, data []byte) bool {
	file, err := nlp.Parse("fuzz", data)
	var shown []string
	if err != nil {
		if mistake := new(nlp.Error); !errors.As(err, &mistake) || mistake.Mend == "" {
			t.Fatalf("no mend in %v", err)
		}
		shown = []string{err.Error()}
	} else {
		shown = slices.Concat([]string{file.Source, file.Title, file.Description, file.Objective}, file.Constraints, file.Notes)
		p := file.Problem
		p.Objective.Gradient(make([]float64, len(p.Start)), p.Start)
		p.Objective.AddHessian(mat.NewSymDense(len(p.Start), nil), 1, p.Start)
		checkDisplay(t, file)
	}
	if text := strings.Join(shown, " "); strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
		t.Fatalf("a control character in %q", text)
	}
	return err == nil
}

func BenchmarkParseMegabyte(b *testing.B) {
	for name, text := range map[string]string{
		"sum":      series("%[1]d.5x%[1]d^2", "+", 70_000, 200),
		"product":  series("x%d", "*", 230_000, 199),
		"distinct": series("sin(x1+%d)", "*", 70_000, 70_000),
		"roots":    series("sqrt(x1+x2+%d)", "+", 55_000, 55_000),
		"lines":    series("x%d", "\n+", 180_000, 200),
		"signs":    strings.Repeat("-", 1_000_000) + "x",
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				parse(b, "min "+text)
			}
		})
	}
}

func ExampleParse() {
	file, err := nlp.Parse("can", []byte("min x² + y²  s.t. x + y ≥ 2"))
	if err != nil {
		fmt.Println(err)
		return
	}
	point := file.Problem.At([]float64{3, 4})
	fmt.Println(file.Problem.Variables, point.F, point.G)
	// Output: [x y] 25 [-5]
}

// BenchmarkRefuseLongProduct times the refusal of 70,000 distinct factors.
func BenchmarkRefuseLongProduct(b *testing.B) {
	text := []byte("min " + series("(x+%d)", "*", 70_000, 70_000))
	for b.Loop() {
		if _, err := nlp.Parse("f", text); err == nil {
			b.Fatal("it was not refused")
		}
	}
}

// BenchmarkParseDense times the reading of 700 linear constraints in 200 variables each.
func BenchmarkParseDense(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	text := []byte("min x0\nsubject to\n")
	for range 700 {
		for j := range 200 {
			text = fmt.Appendf(text, "%+dx%d", random.IntN(19)-9, j)
		}
		text = append(text, " <= 100\n"...)
	}
	for b.Loop() {
		if _, err := nlp.Parse("f", text); err != nil {
			b.Fatal(err)
		}
	}
}
