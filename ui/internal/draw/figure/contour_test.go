package figure

import (
	"math"
	"math/rand/v2"
	"testing"
)

func sampled(nodes int, f func(x, y float64) float64) Grid {
	g := Grid{Min: Point{-2, -2}, Max: Point{2, 2}, Cols: nodes, Rows: nodes, Values: make([]float64, nodes*nodes)}
	for n := range g.Values {
		g.Values[n] = f(g.Node(n).X, g.Node(n).Y)
	}
	return g
}

// area is positive for anticlockwise loops.
func area(loops []Path) float64 {
	sum := 0.0
	segments(loops, func(a, b Point, _ float64) { sum += (a.X*b.Y - b.X*a.Y) / 2 })
	return sum
}

func TestContoursFollowKnownCurves(t *testing.T) {
	circle := func(x, y float64) float64 { return x*x + y*y }
	for name, c := range map[string]struct {
		f             func(x, y float64) float64
		level, length float64
		pieces        int
	}{
		"circle through nodes": {circle, 2, 2 * math.Pi * math.Sqrt2, 1},
		"line":                 {func(x, y float64) float64 { return x + 2*y }, 0.31, math.Sqrt(20), 1},
		"saddle":               {func(x, y float64) float64 { return (x - 0.02) * (y - 0.02) }, 0, 8, 2},
		"half undefined":       {func(x, y float64) float64 { return circle(x, y) + 0*math.Sqrt(x) }, 1, math.Pi, 1},
		"out of reach":         {circle, -1, 0, 0},
	} {
		g := sampled(81, c.f)
		paths := g.Contour(c.level, g.Linear)
		length := 0.0
		segments(paths, func(a, _ Point, size float64) {
			length += size
			if miss := math.Abs(c.f(a.X, a.Y) - c.level); miss > 1e-3 {
				t.Errorf("%s: %v misses the level by %g", name, a, miss)
			}
		})
		if len(paths) != c.pieces || math.Abs(length-c.length) > 0.01*c.length {
			t.Errorf("%s: %d pieces of length %g, want %d of length %g", name, len(paths), length, c.pieces, c.length)
		}
	}
}

func TestOutlineOfARingHasAHole(t *testing.T) {
	ring := Region{Grid: sampled(101, func(x, y float64) float64 { return math.Abs(math.Hypot(x, y)-1) - 0.5 })}
	if loops := ring.Outline(); len(loops) != 2 || math.Abs(area(loops)-2*math.Pi) > 0.01 {
		t.Errorf("%d loops enclose %g, want 2 that enclose 2π", len(loops), area(loops))
	}
}

func TestOutlineClosesOnHostileValues(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	values := []float64{0, 1, -1, math.NaN(), math.Inf(1), math.Inf(-1), math.MaxFloat64, -math.MaxFloat64}
	for range 200 {
		region := Region{Grid: sampled(7, func(_, _ float64) float64 { return values[random.IntN(len(values))] })}
		for _, loop := range region.Outline() {
			if loop[0] != loop[len(loop)-1] || !Finite(area([]Path{loop})) {
				t.Fatalf("the outline of %v has the piece %v", region.Grid.Values, loop)
			}
		}
	}
}

func TestGridInterpolates(t *testing.T) {
	g := sampled(5, func(x, y float64) float64 { return x*y + x })
	if got := g.At(Point{0.5, 2}); math.Abs(got-1.5) > 1e-12 || !math.IsNaN(g.At(Point{3, 0})) {
		t.Errorf("At gives %g inside and %g outside", got, g.At(Point{3, 0}))
	}
}
