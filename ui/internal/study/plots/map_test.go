package plots

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/ui/internal/draw/cells"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

func TestMapShowsTheWholeRunAndStaysCalm(t *testing.T) {
	first := mapOf(t, scene(t, "3.1", -1), View{})
	for _, setting := range []string{"q=0.001", "q=100", "v=0.2", "start=0.5,1.5"} {
		for k := range 4 {
			fig := mapOf(t, scene(t, "3.1", k, setting), View{})
			if fig.X != first.X || fig.Y != first.Y {
				t.Errorf("%s, k = %d: the axes moved to %v, %v", setting, k, fig.X, fig.Y)
			}
		}
	}
	for _, s := range []Scene{scene(t, "3.1", 3, "start=-9,20"), scene(t, "minimize (x-300)^2 + (y-90)^2 subject to x >= 1", 0), scene(t, "3.2", 3), scene(t, "3.4", 3), scene(t, "can", 3), scene(t, "cusp", 3)} {
		fig := mapOf(t, s, View{})
		for _, m := range fig.Marks {
			if !(figure.Window{X: fig.X, Y: fig.Y}).Unit(m.At).Inside() {
				t.Errorf("%s %s at %v is outside %v, %v", m.Name, m.Label, m.At, fig.X, fig.Y)
			}
		}
	}
}

func TestAnEdgeEndsAtItsCornerOrCusp(t *testing.T) {
	for _, c := range []struct {
		problem, edge string
		left, right   float64
	}{
		{"3.1", "g2", 0, 2},
		{"3.1", "g4", 0, math.Sqrt(5)},
		{"cusp", "g1", math.NaN(), 1},
		{"cusp", "g2", math.NaN(), 1},
		{"min x + y s.t. x^2 + y^2 <= 1, 3x^2 + 3y^2 <= 3", "g2", -1, 1},
	} {
		left, right := math.Inf(1), math.Inf(-1)
		for _, p := range points(mapOf(t, scene(t, c.problem, -1), View{}), c.edge) {
			left, right = min(left, p.X), max(right, p.X)
		}
		if math.Abs(left-c.left) > 0.02 || math.Abs(right-c.right) > 0.02 {
			t.Errorf("%s: %s runs from x = %g to %g", c.problem, c.edge, left, right)
		}
	}
}

func TestTheFirstSliceShowsSomething(t *testing.T) {
	for problem, want := range map[string]string{
		"3.2": "x1 x2", "3.4": "x1 x2", "chain": "x1 y1",
		"min x1^2 + x2^2 + x3^2 s.t. x1 = 1, x2 + x3 >= 1":  "x2 x3",
		"min x3^2 s.t. x1 + x2 + x3 >= 1, x1^2 + x2^2 <= 1": "x1 x3",
		"min x1 + x2 + x3^2 s.t. x1 = 1, x2 = 2":            "x1 x3",
	} {
		if fig := mapOf(t, scene(t, problem, -1), View{}); fig.X.Label+" "+fig.Y.Label != want {
			t.Errorf("%s is seen on %s and %s, want %s", problem, fig.X.Label, fig.Y.Label, want)
		}
	}
}

func TestBoundaryIsStrongOnlyBesideTheFeasibleSet(t *testing.T) {
	arc := points(mapOf(t, scene(t, "3.1", -1), View{}), "g1")
	// The disc borders the feasible set from (√5, 0) to (2, 1).
	stray := func(p figure.Point) bool { return math.Abs(p.X*p.X+p.Y*p.Y-5) > 0.01 || p.Y < -0.1 || p.Y > 1.1 }
	if len(arc) < 5 || slices.ContainsFunc(arc, stray) {
		t.Errorf("the arc is %v", arc)
	}
}

func TestContoursAreLevelSetsOfTheLayer(t *testing.T) {
	s := scene(t, "3.1", 1)
	for layer := Smooth; layer <= Objective; layer++ {
		value, _ := s.layer(layer)
		fig := mapOf(t, s, View{Layer: layer})
		if len(fig.Relief.Levels) < 8 {
			t.Errorf("layer %d has the levels %v", layer, fig.Relief.Levels)
		}
		for i, level := range fig.Relief.Levels {
			for _, p := range slices.Concat(fig.Relief.Outlines[i]...) {
				at := s.Run.Problem.At([]float64{p.X, p.Y})
				if got := value(at.F, at.G); (figure.Window{X: fig.X, Y: fig.Y}).Unit(p).Inside() && math.Abs(got-level) > 0.02 {
					t.Fatalf("layer %d is %g on its contour at %g", layer, got, level)
				}
			}
		}
	}
}

func TestASliderLeavesTheKeyAlone(t *testing.T) {
	lower := func(s Scene) []float64 {
		levels := mapOf(t, s, View{}).Relief.Levels
		return levels[:len(levels)-summitLevels]
	}
	first := lower(scene(t, "3.1", -1))
	for _, setting := range []string{"q=0.001", "q=100", "v=0.2", "eps=1", "method=l1"} {
		if got := lower(scene(t, "3.1", 1, setting)); !slices.Equal(got, first) {
			t.Errorf("%s: the levels moved from %v to %v", setting, first, got)
		}
	}
}

func TestCoincidingIteratesShareALabel(t *testing.T) {
	var labels []string
	for _, m := range mapOf(t, scene(t, "3.1", 3), View{}).Marks {
		labels = append(labels, m.Label)
	}
	if got := strings.Join(strings.Fields(strings.Join(labels, " ")), " "); got != "start 0 1 2–3" {
		t.Errorf("the labels are %q", got)
	}
}

func TestSliceIsLabelledAndKeepsTheOtherVariables(t *testing.T) {
	s, v := scene(t, "3.2", 1), View{}.Slice(3, 1)
	if fig := mapOf(t, s, v); fig.Note != "slice at k = 1" || fig.X.Label != "x4" || fig.Y.Label != "x2" {
		t.Errorf("the slice is %q on %s and %s", fig.Note, fig.X.Label, fig.Y.Label)
	}
	x := s.point().X
	if got := v.Place(s, figure.Point{X: 7, Y: 8}); !slices.Equal(got, []float64{x[0], 8, x[2], 7}) {
		t.Errorf("a click gives %v from %v", got, x)
	}
}

func TestFocusShowsTheSmoothingBand(t *testing.T) {
	s := scene(t, "3.1", 3)
	fig := mapOf(t, s, View{}.Focus())
	if span := (fig.Y.Max - fig.Y.Min) / s.merit().Eps; span < 1 || span > 10 || len(points(fig, "g = ε")) == 0 {
		t.Errorf("the view spans %g ε, and has %d points of g = ε", span, len(points(fig, "g = ε")))
	}
}

func TestZoomAndPan(t *testing.T) {
	s := scene(t, "3.1", -1)
	whole, at := mapOf(t, s, View{}), figure.Point{X: 2, Y: 1}
	v := View{}.ZoomAt(whole, 2, at).ZoomAt(whole, 2, at)
	near := mapOf(t, s, v)
	width := near.X.Max - near.X.Min
	if math.Abs(4*width-(whole.X.Max-whole.X.Min)) > 1e-9 || math.Abs(near.X.Unit(2)-whole.X.Unit(2)) > 1e-9 {
		t.Errorf("zooming twice led from %v to %v", whole.X, near.X)
	}
	if moved := mapOf(t, s, v.Pan(near, 0.5, 0)); math.Abs(moved.X.Min-near.X.Min-width/2) > 1e-9 {
		t.Errorf("panning led from %v to %v", near.X, moved.X)
	}
	if mapOf(t, s, v.Fit()).X != whole.X {
		t.Error("fitting does not lead back")
	}
	for _, factor := range []float64{10, 0.1} {
		for range 500 {
			v = v.Zoom(whole, factor)
		}
		if x := mapOf(t, s, v).X; !(x.Max > x.Min) || !figure.Finite(x.Max-x.Min) {
			t.Errorf("endless zooming by %g led to %v", factor, x)
		}
	}
}

func TestASliderEvaluatesNoFormula(t *testing.T) {
	s, calls := scene(t, "minimize x^2 + y^2 subject to x + y >= 1", 2), 0
	f := s.Run.Problem.Objective.Value
	s.Run.Problem.Objective.Value = func(x []float64) float64 { calls++; return f(x) }
	var m Mapper
	for s.K = range 3 {
		calls = 0
		if _, err := m.Map(context.Background(), s, View{}, room); err != nil || (calls > 0) != (s.K == 0) {
			t.Errorf("k = %d: %d evaluations, error %v", s.K, calls, err)
		}
	}
}

func TestMapCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := new(Mapper).Map(ctx, scene(t, "3.1", -1), View{}, room); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkMap builds and draws a map as after a slider key: the grid is
// cached, except for a slice, which moves with x_k.
func BenchmarkMap(b *testing.B) {
	th := theme.New(theme.Options{})
	for _, c := range []struct {
		problem       string
		width, height int
	}{{"3.1", 55, 20}, {"3.1", 190, 55}, {"3.3", 55, 20}, {"3.4", 55, 20}} {
		b.Run(fmt.Sprintf("%s/%dx%d", c.problem, c.width, c.height), func(b *testing.B) {
			var scenes []Scene
			for q := range 4 {
				scenes = append(scenes, scene(b, c.problem, 2, fmt.Sprint("q=", 5+q), fmt.Sprint("eps=0.", 1+q)))
				scenes[q].Run.Problem = scenes[0].Run.Problem
			}
			var m Mapper
			for i := 0; b.Loop(); i++ {
				fig, _ := m.Map(context.Background(), scenes[i%len(scenes)], View{}, cells.Room(c.width, c.height))
				cells.Draw(fig, c.width, c.height, th)
			}
		})
	}
}

// BenchmarkPixels is [BenchmarkMap] at 960×576 pixels, in its two parts.
func BenchmarkPixels(b *testing.B) {
	terminal := paint.Terminal{Cell: image.Pt(12, 24)}
	for _, name := range []string{"3.1", "3.3", "3.1/surface", "3.3/surface"} {
		problem, _, surface := strings.Cut(name, "/")
		s, m := scene(b, problem, 2), new(Mapper)
		build := func() *figure.Figure {
			fig, _ := m.Map(context.Background(), s, View{Surface: surface}, terminal.Room(80, 24))
			return fig
		}
		fig := build()
		b.Run(name+"/figure", func(b *testing.B) {
			for b.Loop() {
				build()
			}
		})
		b.Run(name+"/paint", func(b *testing.B) {
			for b.Loop() {
				terminal.Draw(fig, 80, 24)
			}
		})
	}
}

func BenchmarkCharts(b *testing.B) {
	s, th := scene(b, "3.1", 3), theme.New(theme.Options{})
	for b.Loop() {
		penalty := Penalty(s)
		for _, fig := range append(penalty[:], Errors(s)) {
			cells.Draw(fig, 44, 15, th)
		}
	}
}

func TestAWindowOnOneVariableKeepsItsHeight(t *testing.T) {
	for _, q := range []string{"q=1", "q=100"} {
		if y := mapOf(t, scene(t, "line", 0, q), View{}.Within([]float64{-0.2, 1.6, 0, 3})).Y; y.Min != 0 || y.Max != 3 {
			t.Errorf("%s: the axis is %v", q, y)
		}
	}
}

func TestTheKeyToAMaximizedObjectiveHasItsSign(t *testing.T) {
	labels, _ := mapOf(t, scene(t, "maximize 1 - x^2 - y^2 subject to x + y <= 1", 0), View{Layer: Objective}).Relief.Key()
	if strings.HasPrefix(labels[0], "-") {
		t.Errorf("the key reads %v", labels)
	}
}

func TestASteepConstraintLeavesItsNeighboursEdgeWhole(t *testing.T) {
	fig := mapOf(t, scene(t, "minimize x + y subject to 1e6*(x^2 + y^2) <= 1e6; y >= 0", -1), View{})
	arc := points(fig, "g1")
	for degrees := 5.0; degrees < 180; degrees += 5 {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		on := figure.Point{X: cos, Y: sin}
		if !slices.ContainsFunc(arc, func(p figure.Point) bool { return p.Sub(on).Length() < 0.04 }) || fig.Region.Grid.At(on.Scale(0.99)) > 0 {
			t.Errorf("the edge or the shade is missing at %g°", degrees)
		}
	}
}

func TestBasinsPartAtTheRidge(t *testing.T) {
	s := scene(t, "minimize (x^2 - 1)^2 + x/4 + y^2 subject to y <= 1", 0)
	fig := mapOf(t, s, View{Basins: true}.Within([]float64{-1.5, 1.5, -1, 1}))
	window := figure.Window{X: fig.X, Y: fig.Y}
	for x, want := range map[float64]rune{-1.2: 'a', -0.8: 'a', 0.8: 'b', 1.2: 'b'} {
		if got, _ := fig.Heat.Category(fig.Heat.At(window.Unit(figure.Point{X: x, Y: 0.2}))); got.Letter != want {
			t.Errorf("the start at x = %g leads to %c, want %c", x, got.Letter, want)
		}
	}
	i := slices.IndexFunc(fig.Marks, func(m figure.Mark) bool { return m.Label == "A" })
	if at := fig.Marks[i].At; len(fig.Heat.Categories) != 2 || math.Abs(4*at.X*(at.X*at.X-1)+0.25) > 1e-5 || at.X > 0 {
		t.Errorf("there are %d wells, and A is at %v", len(fig.Heat.Categories), at)
	}
}

func TestTheMinimaOfAGlobalSearchAreMarked(t *testing.T) {
	const twoWells = "minimize (x^2 - 1)^2 + x/4 + y^2 subject to -2 <= x <= 2; -1 <= y <= 1"
	marked := func(k int, search string) (at []float64) {
		for _, m := range mapOf(t, scene(t, twoWells, k, "search="+search), View{}).Marks {
			if m.Name == "minima" {
				at = append(at, math.Round(m.At.X))
			}
		}
		return at
	}
	if got := marked(0, "global"); !slices.Equal(got, []float64{-1, 1}) || marked(-1, "global") != nil || marked(0, "local") != nil {
		t.Errorf("the marks are near x = %v, or there are some without a global search", got)
	}
}

func TestWhereTheObjectiveHasNoValueTheMapIsBlank(t *testing.T) {
	fig := mapOf(t, scene(t, "minimize y^2 - sqrt(x) subject to x + y <= 1", -1), View{}.Within([]float64{-1, 1, -1, 1}))
	row := figure.Lattice{Samples: make([]uint8, 9), Width: 9, Height: 1, Stride: 9}
	fig.Ground(figure.Window{X: fig.X, Y: fig.Y}).Scan(row, func(ink theme.Ink) uint8 { return uint8(ink) })
	if theme.Ink(row.Samples[2]) != theme.Plain || theme.Ink(row.Samples[6]) == theme.Plain || !strings.Contains(fig.Note, "no value") {
		t.Errorf("the middle row has the inks %v, and the note is %q", row.Samples, fig.Note)
	}
}
