package plots

import (
	"context"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/exp/golden"
	"github.com/muesli/termenv"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/cells"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

var room = cells.Room(55, 20)

// scene runs a built-in example, or a problem's text, up to k with settings such as "v=1/2".
func scene(t testing.TB, problem string, k int, settings ...string) Scene {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	file, err := examples.Load(problem)
	if strings.Contains(problem, " ") {
		file, err = nlp.Parse("test", []byte(problem))
	}
	check(err)
	params, err := file.Params("")
	check(err)
	for _, setting := range settings {
		name, value, _ := strings.Cut(setting, "=")
		check(nlp.Set(&params, name, value))
	}
	run, err := solver.NewRun(file.Problem, params)
	check(err)
	for len(run.Iterations) <= k && !run.Done() {
		run, err = run.Step(context.Background())
		check(err)
	}
	return Scene{Run: run, K: k, Optimum: file.Optimum}
}

func mapOf(t testing.TB, s Scene, v View) *figure.Figure {
	t.Helper()
	fig, err := new(Mapper).Map(context.Background(), s, v, room)
	if err != nil {
		t.Fatal(err)
	}
	return fig
}

// points returns all points of the lines with a name or label.
func points(fig *figure.Figure, name string) figure.Path {
	var all figure.Path
	for _, line := range fig.Lines {
		if line.Name == name || line.Label == name {
			all = append(all, slices.Concat(line.Paths...)...)
		}
	}
	return all
}

// The pictures leave out the inner path and the last digits of a run, which belong to the solver.
func TestGolden(t *testing.T) {
	start := scene(t, "3.1", -1)
	for name, fig := range map[string]*figure.Figure{
		"map":     mapOf(t, start, View{}),
		"curves":  mapOf(t, scene(t, "minimize x^2 subject to x >= 1\nstart x = -1", -1), View{}),
		"surface": mapOf(t, start, View{Surface: true}),
		"errors":  Errors(scene(t, "3.1", 1)),
		"dip":     Penalty(scene(t, "3.1", -1, "v=1/3"))[0],
		"flat":    Penalty(scene(t, "3.1", -1, "v=1/2"))[0],
		"sweep":   sampleSweep().Figure(),
	} {
		t.Run(name, func(t *testing.T) {
			var text string
			for _, ascii := range []bool{false, true} {
				th := theme.New(theme.Options{Profile: termenv.Ascii, ASCII: ascii})
				text += ansi.Strip(cells.Draw(fig, 55, 20, th).String()) + "\n"
			}
			golden.RequireEqual(t, []byte(text))
		})
	}
}

func TestEveryFigureOfAwkwardRunsCanBeDrawn(t *testing.T) {
	problems := append(examples.Names(),
		"minimize 3 + 0*x", "minimize x + y", "maximize x subject to x <= 1", "minimize 1/x + log(y)",
		"minimize sqrt(-1 - x^2) + y", "minimize exp(x*y) subject to sqrt(x) >= 1\nstart (1e200, -1e-200)",
		"minimize x^2 + y^2 subject to 0*x <= -1")
	th := theme.New(theme.Options{})
	for i, problem := range problems {
		for _, method := range []solver.Method{solver.Smoothed, solver.Methods()[1+i%7]} {
			s := scene(t, problem, i%4-1, "search=local", "method="+string(method))
			both := Comparison{Rivals: []Rival{{Name: "waiting"}, {"run", s.Run, s.Optimum}}}
			paths, _ := new(Mapper).Paths(context.Background(), both, View{}, figure.Room{})
			penalty := Penalty(s)
			for _, fig := range append(penalty[:], mapOf(t, s, View{}), mapOf(t, s, View{Surface: true}.Turn(i, i%5-2)), mapOf(t, s, View{Layer: Unsmoothed}.Focus()), Errors(s), paths, both.Errors()) {
				paint.Terminal{Cell: image.Pt(5, 10)}.Draw(fig, 36, 11)
				text := cells.Draw(fig, 36, 11, th).String()
				if strings.Count(text, "\n") != 10 || strings.Contains(text, "NaN") || fig.Floor == nil && !strings.Contains(text, "┤") {
					t.Errorf("%s by %s: %s is\n%s", problem, method, fig.Title, text)
				}
			}
		}
	}
}

func TestErrorsKeepZerosOnTheFloor(t *testing.T) {
	fig := Errors(scene(t, "minimize x^2 subject to x <= 1\nstart x = 0.5", 0))
	if got := points(fig, "violation"); len(got) != 1 || fig.Y.Unit(got[0].Y) != 0 {
		t.Errorf("the violation is drawn at %v", got)
	}
}

func TestOnlyThePapersMethodHasABound(t *testing.T) {
	if len(points(Errors(scene(t, "3.1", 1)), "bound")) != 2 || len(points(Errors(scene(t, "3.1", 1, "method=l1")), "bound")) != 0 {
		t.Error("the bound is missing for smoothed, or drawn for l1")
	}
}

func TestCaptionNamesTheShape(t *testing.T) {
	for v, want := range map[string]string{"v=1/3": "a dip: it falls to -0.253 at u = 2ε", "v=1/2": "flat stretch", "v=2/3": "at most 1.88 below"} {
		if got := PenaltyCaption(scene(t, "3.1", -1, v, "eps=1")); !strings.Contains(got, want) {
			t.Errorf("%s: %q lacks %q", v, got, want)
		}
	}
}

func TestDipIsMarkedAtTheLowestPoint(t *testing.T) {
	for _, v := range []string{"v=0.05", "v=1/3", "v=0.49"} {
		fig := Penalty(scene(t, "3.1", -1, v))[0]
		dip, lowest := fig.Marks[0].At, slices.Min(heights(points(fig, "smoothed")))
		if dip.Y > lowest+1e-12 || dip.Y < lowest*1.001 || !fig.Window(1, 1).Unit(dip).Inside() {
			t.Errorf("%s: the dip is marked at %v, but the curve falls to %g", v, dip, lowest)
		}
	}
}

func TestSectionIsLowestAtTheIterate(t *testing.T) {
	for k := range 3 {
		s := scene(t, "3.1", k)
		fig := Penalty(s)[3]
		if lowest, merit := slices.Min(heights(points(fig, s.phi()))), s.Run.Iterations[k].Merit; lowest < merit-1e-9 || lowest > merit+1e-3 {
			t.Errorf("k = %d: the curve falls to %g, and φ(x_k) = %g", k, lowest, merit)
		}
	}
}

// sampleSweep has a falling η axis, and its cells count the columns.
func sampleSweep() Sweep {
	parameters := solver.Parameters()
	s := Sweep{
		X:      SweepAxis{Parameter: parameters[3], Values: []float64{0.5, 0.05, 0.005, 0.0005}, Log: true},
		Y:      SweepAxis{Parameter: parameters[0], Values: []float64{0.2, 0.5, 0.8}},
		Params: solver.Defaults(), Name: "column",
	}
	for n := range 12 {
		s.Cells = append(s.Cells, figure.Cell{Value: float64(n % 4), Known: true})
	}
	return s
}

func TestSweepPutsCellsAtTheirValues(t *testing.T) {
	s := sampleSweep()
	s.Cells[7] = figure.Cell{} // borrows from column 2 of row 0
	fig := s.Figure()
	for i, want := range []float64{0, 1, 2, 2} {
		at := s.Point(i, 1)
		col, row := s.Cell(at)
		if got := fig.Heat.At(fig.Window(1, 1).Unit(at)).Value; got != want || col != i || row != 1 {
			t.Errorf("column %d leads to (%d, %d) and shows %g, want %g", i, col, row, got, want)
		}
	}
	curve := points(fig, "N·η^v = 1")
	if len(curve) == 0 || slices.ContainsFunc(curve, func(p figure.Point) bool { return math.Abs(s.Params.N*math.Pow(p.X, p.Y)-1) > 1e-6 }) {
		t.Errorf("the curve N·η^v = 1 is %v", curve)
	}
}

func TestSweepListsTheVerdictsThatOccur(t *testing.T) {
	s := sampleSweep()
	s.Verdicts = true
	for n := range s.Cells {
		s.Cells[n] = Verdict([]solver.Status{solver.Unbounded, solver.Stalled}[n%2])
	}
	fig := s.Figure()
	if got, _ := fig.Heat.Category(fig.Heat.At(fig.Window(1, 1).Unit(s.Point(0, 0)))); len(fig.Heat.Categories) != 2 || got.Name != "unbounded" {
		t.Errorf("the first cell is %q among %v", got.Name, fig.Heat.Categories)
	}
}
