package plots

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/study/path"
)

var projector = figure.Room{Width: 100, Height: 60}

// posed reads an example or a problem's text, with settings such as "method=l1".
func posed(t *testing.T, problem, settings string) (*nlp.File, solver.Params) {
	t.Helper()
	file, err := examples.Load(problem)
	if err != nil {
		if file, err = nlp.Parse("test", []byte(problem)); err != nil {
			t.Fatal(err)
		}
	}
	params, _ := file.Params("")
	for _, setting := range strings.Fields(settings) {
		name, value, _ := strings.Cut(setting, "=")
		if err := nlp.Set(&params, name, value); err != nil {
			t.Fatal(err)
		}
	}
	return file, params
}

func ended(t *testing.T, problem, settings string) Scene {
	t.Helper()
	file, params := posed(t, problem, settings)
	run, err := solver.Solve(t.Context(), file.Problem, params)
	if err != nil {
		t.Fatal(err)
	}
	return finalScene(run, file.Optimum)
}

func inside(t *testing.T, s Scene, k int) Inside {
	t.Helper()
	s.K = k
	in, err := StepInto(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	in.J = in.Last()
	return in
}

// arrows returns each labelled arrow of the forces, from tail to tip.
func arrows(t *testing.T, s Scene) (*figure.Figure, map[string]vector) {
	t.Helper()
	fig, err := new(Mapper).Forces(t.Context(), s, View{}, projector)
	if err != nil {
		t.Fatal(err)
	}
	found := map[string]vector{}
	for _, line := range fig.Lines {
		if line.Head {
			found[line.Label] = vector{line.Paths[0][1].X - line.Paths[0][0].X, line.Paths[0][1].Y - line.Paths[0][0].Y}
		}
	}
	return fig, found
}

func TestTheArrowsBalanceInsideTheCone(t *testing.T) {
	for _, method := range []string{"smoothed", "l1", "lower-order", "luo", "rubinov-yang", "quadratic", "auglag", "barrier"} {
		s := ended(t, "3.1", "tol=1e-8 method="+method)
		fig, a := arrows(t, s)
		// −∇f = (2, 2), and the pulls are −(4, 2)/3 and −2·(1, 2)/3.
		unit := a["−∇f"].x / 2
		for name, want := range map[string]vector{"−∇f": {2, 2}, "g1": {-4.0 / 3, -2.0 / 3}, "g2": {-2.0 / 3, -4.0 / 3}, "sum": {-2, -2}} {
			if got := a[name]; !(math.Hypot(got.x/unit-want.x, got.y/unit-want.y) < 1e-3) {
				t.Errorf("%s: %s is %v in units of %g, want %v", method, name, got, unit, want)
			}
		}
		outline := fig.Areas[0].Outline
		slope := func(p figure.Point) float64 { return (p.Y - 1) / (p.X - 2) }
		if len(a) != 4 || math.Abs(slope(outline[1])-0.5) > 1e-6 || math.Abs(slope(outline[len(outline)-1])-2) > 1e-6 {
			t.Errorf("%s: arrows %v, cone %v", method, a, outline)
		}
		if text := ForcesCaption(s); !strings.Contains(text, "0.333 for g1, 0.667 for g2") || !strings.Contains(text, "KKT condition") {
			t.Errorf("%s: %s", method, text)
		}
	}
}

func TestTheConeOfACuspIsALine(t *testing.T) {
	s := ended(t, "cusp", "")
	for k := range 4 {
		at := s
		at.K = k
		fig, _ := arrows(t, at)
		if len(fig.Areas) != 1 {
			t.Fatalf("k = %d: %d cones are shaded", k, len(fig.Areas))
		}
		// The cone at x_k runs from ∇g2 = (0, −1) to ∇g1 = (3·(1 − x)², 1).
		x, outline := at.point().X, fig.Areas[0].Outline
		lean := func(p figure.Point) float64 { return (p.X - x[0]) / (p.Y - x[1]) }
		if outline[0].X != x[0] || math.Abs(lean(outline[1])) > 1e-9 || math.Abs(lean(outline[len(outline)-1])-3*(1-x[0])*(1-x[0])) > 1e-9 || outline[5].X < x[0] {
			t.Errorf("k = %d: at %v the cone is %v", k, x, outline)
		}
	}
	fig, _ := arrows(t, s)
	if text := ForcesCaption(s); len(fig.Areas) > 0 || !strings.Contains(text, "the cone is a line") {
		t.Errorf("%d areas; %s", len(fig.Areas), text)
	}
	if chart := Multipliers(s); !chart.Y.Log || !strings.Contains(MultipliersCaption(s), "without limit") {
		t.Errorf("axis %+v; %s", chart.Y, MultipliersCaption(s))
	}
}

func TestCaptionsClaimOnlyWhatHappens(t *testing.T) {
	for _, c := range []struct {
		problem, settings string
		caption           func(Scene) string
		want              string
	}{
		{"min sqrt(x) + y^2 s.t. y >= 1", "", MultipliersCaption, "no constraint answers all of −∇f"},
		{"min (x - 1)^2 s.t. x <= 5", "", MultipliersCaption, "all are 0"},
		{"3.1", "method=inverse-barrier tol=1e-8", ForcesCaption, "0.667 for g2. Here"},
	} {
		if text := c.caption(ended(t, c.problem, c.settings)); !strings.Contains(text, c.want) {
			t.Errorf("%s: %s", c.problem, text)
		}
	}
}

func TestBFGSSticksAtAKinkAndGetsThroughASmoothedOne(t *testing.T) {
	for settings, want := range map[string]string{"method=l1": "sits on the penalty's kink", "method=smoothed": "BFGS got through"} {
		if text := inside(t, ended(t, "circle", "inner=bfgs q=2 max-outer=1 "+settings), 0).Caption(); !strings.Contains(text, want) {
			t.Errorf("%s: %s", settings, text)
		}
	}
	in, crawls := inside(t, ended(t, "circle", "inner=bfgs q=100 method=quadratic max-outer=1"), 0), 0
	for in.J = range in.Last() {
		if strings.Contains(in.Caption(), "It crawls") {
			crawls++
		}
	}
	if crawls < 10 {
		t.Errorf("only %d of %d steps crawl along the valley", crawls, in.Last())
	}
}

func TestAKinkThatIsTheMinimizerIsNotCalledStuck(t *testing.T) {
	for _, problem := range []string{"line", "min abs(x - 1) s.t. x <= 5"} {
		if text := inside(t, ended(t, problem, "inner=bfgs q=5 max-outer=1 method=l1"), 0).Caption(); strings.Contains(text, "no minimizer") {
			t.Errorf("%s: %s", problem, text)
		}
	}
}

func TestAFamilyShowsBothWellsAndHoldsStill(t *testing.T) {
	file, params := posed(t, "min (x^2 - 1)^2 + x/2 s.t. x >= 0.5\nstart x = -1", "method=quadratic")
	p, err := path.Follow(t.Context(), file, params, path.Over("q"))
	if err != nil {
		t.Fatal(err)
	}
	first, _ := new(Mapper).Path(t.Context(), Along{Path: p, Here: p.Points[0]}, View{}, projector)
	for _, here := range []path.Point{p.Points[30], p.Points[100]} {
		fig, _ := new(Mapper).Path(t.Context(), Along{Path: p, Here: here}, View{}, projector)
		if fig.X != first.X || fig.Y != first.Y || fig.X.Min > -1.3 || fig.X.Max < 1.3 {
			t.Errorf("at q = %g the axes are %v and %v", here.At, fig.X, fig.Y)
		}
	}
	family := familyOf(p.Points, []float64{0.3, 0.7})
	if len(family) != 3 || family[0].X[0] > family[1].X[0]-0.1 || family[1].X[0] > 0 || family[2].X[0] < 0.9 {
		t.Errorf("the family is %+v", family)
	}
}

func TestTheInnerMapHoldsStill(t *testing.T) {
	in, mapper := inside(t, ended(t, "rosenbrock", "max-outer=1"), 0), new(Mapper)
	end, _ := mapper.Inner(t.Context(), in, View{}, projector)
	for in.J = range in.Last() {
		fig, _ := mapper.Inner(t.Context(), in, View{}, projector)
		next := in.Trace.Steps[in.J+1].X
		if arrow := fig.Lines[len(fig.Lines)-1]; fig.X != end.X || fig.Y != end.Y || arrow.Paths[0][1] != (figure.Point{X: next[0], Y: next[1]}) {
			t.Fatalf("step %d: axes %v, %v; arrow %v", in.J, fig.X, fig.Y, arrow.Paths)
		}
	}
}

func TestAJumpIsNotJoinedToTheCurve(t *testing.T) {
	file, params := posed(t, "line", "method=lower-order v=1/2 search=global")
	p, err := path.Follow(t.Context(), file, params, path.Over("q"))
	if err != nil {
		t.Fatal(err)
	}
	pieces, jumps := Along{Path: p}.curve(func(p path.Point) figure.Point { return figure.Point{X: p.At, Y: p.X[0]} })
	if len(pieces) != 2 || len(jumps) != 1 || math.Abs(jumps[0][0].Y-1.0/3) > 1e-3 || math.Abs(jumps[0][1].Y-1) > 1e-9 {
		t.Errorf("%d pieces, jumps %v; want one from 1/3 to 1", len(pieces), jumps)
	}
}

// Every picture must be drawn, and every sentence be free of missing numbers, whatever the run did.
func TestThePicturesOfWhyOnAwkwardRuns(t *testing.T) {
	problems := []string{"line", "3.2", "3.4", "infeasible", "min (x-1)^2", "max x s.t. x >= 0", "min abs(x) + y^2 s.t. x + y >= 1", "max sqrt(x) + y s.t. x + 1000*y <= 1; y >= 0"}
	for _, problem := range problems {
		for _, settings := range []string{"", "method=l1 q=0.1", "method=barrier", "inner=bfgs v=1/3"} {
			s, mapper := ended(t, problem, "max-outer=3 "+settings), new(Mapper)
			var texts []string
			drawn := func(fig *figure.Figure, err error) {
				if err != nil || fig.Title == "" {
					t.Fatalf("%s, %s: %v", problem, settings, err)
				}
				texts = append(texts, fig.Note)
			}
			for s.K = -1; s.K < len(s.Run.Iterations); s.K++ {
				drawn(mapper.Forces(t.Context(), s, View{}, figure.Room{Width: 20, Height: 12}))
				drawn(Multipliers(s), nil)
				if texts = append(texts, ForcesCaption(s)); s.K != 0 {
					continue
				}
				in := inside(t, s, s.K)
				for _, in.J = range []int{0, in.Last()} {
					drawn(mapper.Inner(t.Context(), in, View{}.Focus(), figure.Room{}))
					drawn(in.Line(), nil)
					drawn(in.Progress(), nil)
					texts = append(texts, in.Caption())
				}
			}
			file, params := posed(t, problem, settings)
			over := path.Over("q")
			over.Count = 4
			if p, err := path.Follow(t.Context(), file, params, over); err == nil {
				a := Along{Path: p, Here: p.Points[0], Forces: true}
				drawn(mapper.Path(t.Context(), a, View{}, figure.Room{Width: 20, Height: 12}))
				for _, chart := range []*figure.Figure{a.Violation(), a.Multipliers(), a.Variables(), a.Values(), a.Condition()} {
					drawn(chart, nil)
				}
				texts = append(append(texts, a.Reading()), p.Sentences()...)
			}
			if i := slices.IndexFunc(texts, func(text string) bool {
				return strings.Contains(text, "NaN") || strings.Contains(text, " - ") || strings.Contains(text, " -.") || strings.Contains(text, " -,")
			}); i >= 0 {
				t.Errorf("%s, %s: %s", problem, settings, texts[i])
			}
		}
	}
}
