package report

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

func written(t *testing.T, format Format, tables ...Table) string {
	t.Helper()
	var out strings.Builder
	if err := WriteTables(&out, format, tables...); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormats(t *testing.T) {
	table := Table{
		Title: "Größe θ", Notes: []string{"1. A note."},
		Columns: []Column{{Name: "name"}, {Name: "x", Math: "x_k", Parts: []string{"a", "b"}, Digits: 3}, {Name: "n", Hide: []Format{LaTeX}}},
		Rows: [][]Cell{
			{Text("one"), Vector([]float64{1.0 / 3, -2.5e-9}), Count(123456789)},
			{Text("二"), Vector([]float64{math.NaN(), 1e-8}), {}},
		},
	}
	for format, want := range map[Format]string{
		Plain: `Größe θ

name      a        b          n
one   0.333  -2.5e-9  123456789
二    -       1e-8

1. A note.
`,
		CSV: "name,a,b,n\none,0.3333333333333333,-2.5e-09,123456789\n二,,1e-08,\n",
		Markdown: `### Größe θ

| name |     a |       b |         n |
| ---- | ----: | ------: | --------: |
| one  | 0.333 | -2.5e-9 | 123456789 |
| 二   |     - |    1e-8 |           |

1\. A note.
`,
		LaTeX: `name & $x_k$ \\
\hline
one & ($0.333$, $-2.5\times10^{-9}$) \\
{[}U+4E8C{]} & (--, $10^{-8}$) \\
`,
	} {
		if got := written(t, format, table); !strings.Contains(got, want) {
			t.Errorf("%s:\n%s\nwant\n%s", format, got, want)
		}
	}
}

func TestRoundedNumbersKeepTheirZeros(t *testing.T) {
	table := Table{Columns: []Column{{Name: "x"}, {Name: "eps", Digits: 3}}}
	eps := 0.1
	for _, x := range []float64{1.999999997, -2, 0.99999999, 12.50000001, 3.00000001e-9, 400} {
		table.Rows, eps = append(table.Rows, []Cell{Number(x), Number(eps)}), eps*0.1
	}
	want := `            x    eps
  2.000000     0.1
 -2            0.01
  1.000000     0.001
 12.50000      1e-4
  3.000000e-9  1e-5
400            1e-6
`
	if got := written(t, Plain, table); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if got := written(t, LaTeX, table); !strings.Contains(got, `$3.000000\times10^{-9}$ & $10^{-5}$`) {
		t.Errorf("got\n%s", got)
	}
}

func TestTextStaysText(t *testing.T) {
	for _, c := range []struct {
		format     Format
		text, want string
	}{
		{CSV, "=1+1", "'=1+1"}, {CSV, "\t@SUM(A1)", "' @SUM(A1)"}, {CSV, "-x;+y", "'-x;'+y"},
		{Markdown, "a|b <i> [l](u) *e* `c` $m$", "a\\|b \\<i\\> \\[l\\](u) \\*e\\* \\`c\\` \\$m\\$"},
		{Markdown, "http://a www.b &lt;", `http\://a www\.b \&lt;`},
		{LaTeX, `\input{f} 5% a_b & #`, `$\backslash$input\{f\} 5\% a\_b \& \#`},
		{LaTeX, "[1cm] ^^5c $ é θ₀ ≤", `{[}1cm{]} \^{}\^{}5c \char36{} \'{e} $\theta$$_0$ $\le$`},
		{Plain, "a\x1b[2J\nb", "a [2J b"},
	} {
		table := Table{Title: c.text, Subtitle: c.text, Columns: []Column{{Name: c.text}}, Rows: [][]Cell{{Text(c.text)}}, Notes: []string{c.text}}
		got, places := written(t, c.format, table), 5
		if c.format == CSV {
			places = 2
		}
		if strings.Count(got, c.want) != places {
			t.Errorf("%s: want %q %d times in\n%s", c.format, c.want, places, got)
		}
		if c.format == LaTeX && strings.ContainsFunc(got, func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Errorf("not ASCII:\n%s", got)
		}
	}
}

// reportOf solves text and writes its report.
func reportOf(t *testing.T, format Format, text string) (*solver.Run, *strings.Reader) {
	t.Helper()
	file, err := nlp.Parse("test", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	params, _ := file.Params("")
	run, err := solver.Solve(t.Context(), file.Problem, params)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := WriteRun(&out, format, file, run, time.Second/4, ""); err != nil {
		t.Fatal(err)
	}
	return run, strings.NewReader(out.String())
}

const withEquality = "max -q^2 - y^2\nf: q + y = 2\nq <= 5\n"

func TestCSVKeepsEveryDigit(t *testing.T) {
	run, out := reportOf(t, CSV, withEquality)
	rows, err := csv.NewReader(out).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(rows[0], " "); got != "k x.q y q eps g.f g2 f e merit phi phi_smooth gap bound multiplier_g.f multiplier_g2 inner_iterations ran_away restarted penalty penalty_sum" {
		t.Errorf("header %s", got)
	}
	for k, it := range run.Iterations {
		for column, want := range map[int]float64{1: it.X[0], 5: it.G[0], 6: it.G[2], 7: it.F, 12: it.Gap, 14: it.Multipliers[0] - it.Multipliers[1]} {
			if got, _ := strconv.ParseFloat(rows[k+1][column], 64); got != want {
				t.Errorf("k = %d, %s = %v, want %v", k, rows[0][column], got, want)
			}
		}
	}
}

func TestJSON(t *testing.T) {
	for _, method := range []string{"smoothed", "l1"} {
		run, out := reportOf(t, JSON, withEquality+"preset a: method = "+method)
		var got struct {
			Format, M      int
			Method, Status string
			F, Seconds     float64
			Multipliers    []float64
			Iterations     []struct {
				G                 []float64
				Merit, Phi, Bound *float64
			}
		}
		if err := json.NewDecoder(out).Decode(&got); err != nil {
			t.Fatal(err)
		}
		if got.Format != 1 || got.M != 3 || len(got.Multipliers) != 3 || got.Method != method || got.Status != "converged" ||
			got.F != run.Best.F || math.Abs(got.F+2) > 1e-6 || got.Seconds != 0.25 {
			t.Errorf("got %+v", got)
		}
		if it := got.Iterations[0]; len(it.G) != 3 || it.Merit == nil || (it.Phi == nil) != (method == "l1") || (it.Bound == nil) != (method == "l1") {
			t.Errorf("%s: got %+v", method, it)
		}
		if summary, err := json.Marshal(NewRuns([]Run{Summarize(&nlp.File{Name: "test"}, run, 0)})); err != nil || strings.Contains(string(summary), `"iterations"`) {
			t.Errorf("got %s, %v", summary, err)
		}
	}
}
