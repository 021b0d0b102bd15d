package figure

import (
	"math"
	"reflect"
	"strings"
	"testing"
)

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		axis  Axis
		limit int
		want  string
	}{
		{Axis{Min: -0.3, Max: 3.2}, 4, "0 1 2 3;"},
		{Axis{Min: 0.1, Max: 0.7}, 7, "0.1 0.2 0.3 0.4 0.5 0.6 0.7;"},
		{Axis{Min: 0.08, Max: 0.92}, 3, "0.2 0.4 0.6 0.8;"},
		{Axis{Min: 0, Max: 2, Whole: true}, 9, "0 1 2;"},
		{Axis{Min: -1e300, Max: 1e300}, 2, "-1e300 0 1e300;"},
		{Axis{Label: "x", Min: 2 - 1.5e-8, Max: 2 + 1.5e-8}, 3, "-1e-8 0 1e-8;x − 2"},
		{Axis{Label: "x", Min: -5.0011, Max: -4.9989}, 3, "-0.001 0 0.001;x + 5"},
		{Axis{Max: 0.0016}, 4, "0 5e-4 1e-3 1.5e-3;"},
		{Axis{Min: 0.01, Max: 100, Log: true}, 5, "0.01 0.1 1 10 100;"},
		{Axis{Min: 2, Max: 20, Log: true}, 4, "2 5 10 20;"},
		{Axis{Min: 1e-14, Max: 100, Log: true, Floor: true}, 4, "0 1e-12 1e-8 1e-4 1;"},
	} {
		ticks, label := c.axis.Ticks(c.limit)
		var labels []string
		for _, tick := range ticks {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " ") + ";" + label; got != c.want {
			t.Errorf("%+v has the ticks %q, want %q", c.axis, got, c.want)
		}
	}
}

func TestEveryAxisHasFewTicksInOrder(t *testing.T) {
	ends := []float64{0, 1, 1 + 1e-15, -3, 5e-324, 1e-300, 1e-9, 1e300, math.MaxFloat64, math.Inf(-1), math.NaN()}
	for _, low := range ends {
		for _, high := range ends {
			for _, axis := range []Axis{{Min: low, Max: high}, {Min: low, Max: high, Log: true}} {
				ticks, _ := axis.Ticks(6)
				previous := 0.0
				for _, tick := range ticks {
					if !(tick.At >= previous && tick.At <= 1) {
						t.Errorf("%+v has the ticks %v", axis, ticks)
					}
					previous = tick.At
				}
				if len(ticks) == 0 || len(ticks) > 8 {
					t.Errorf("%+v has %d ticks", axis, len(ticks))
				}
			}
		}
	}
}

func TestOnlyZeroLiesOnTheFloor(t *testing.T) {
	axis := Axis{Min: 1e-8, Max: 1, Log: true, Floor: true}
	if zero, least, less := axis.Unit(0), axis.Unit(1e-8), axis.Unit(1e-9); zero != 0 || least != floorShare || !math.IsNaN(less) {
		t.Errorf("0, 1e-8 and 1e-9 lie at %g, %g and %g", zero, least, less)
	}
}

func TestWindowKeepsTheAspect(t *testing.T) {
	f := Figure{X: Axis{Min: -2, Max: 2}, Y: Axis{Min: -2, Max: 2}, Aspect: 1}
	if got, want := f.Window(100, 50), (Window{f.X, Axis{Min: -1, Max: 1}}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestClip(t *testing.T) {
	window := Window{Axis{Max: 1}, Axis{Max: 1}}
	for name, c := range map[string]struct {
		path Path
		want []Path
	}{
		"through":        {Path{{-1, 0.5}, {3, 0.5}}, []Path{{{0, 0.5}, {1, 0.5}}}},
		"past a corner":  {Path{{-1, 0.5}, {0.5, 2}}, nil},
		"out and back":   {Path{{0, 0}, {0.5, 2}, {1, 0}}, []Path{{{0, 0}, {0.25, 1}}, {{0.75, 1}, {1, 0}}}},
		"from very far":  {Path{{-1e300, -1e300}, {0.5, 0.25}}, []Path{{{0.25, 0}, {0.5, 0.25}}}},
		"a gap":          {Path{{0, 0}, {1, 0}, {math.NaN(), 0}, {0, 1}, {1, 1}}, []Path{{{0, 0}, {1, 0}}, {{0, 1}, {1, 1}}}},
		"to an infinity": {Path{{0, 0}, {0, math.Inf(1)}}, nil},
	} {
		if got := window.Clip([]Path{c.path}); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestRoundest(t *testing.T) {
	for _, c := range [][3]float64{{-1, 2, 0}, {0.93, 1.2, 1}, {1.45, 1.69, 1.5}, {0.27, 0.34, 0.3}, {-0.74, -0.5, -0.5}, {2 - 1e-9, 2 + 3e-9, 2}} {
		if got := Roundest(c[0], c[1]); got != c[2] {
			t.Errorf("Roundest(%g, %g) = %g, want %g", c[0], c[1], got, c[2])
		}
	}
}

func TestTicksOnRowsAreEvenlySpaced(t *testing.T) {
	for rows := 6; rows <= 60; rows++ {
		for decades := 2; decades <= 40; decades++ {
			given := Axis{Min: math.Pow10(1 - decades), Max: 10, Log: true, Floor: true}
			a := given.OnRows(rows)
			if a.Min > given.Min*1.001 || a.Max < given.Max*0.999 {
				t.Fatalf("%v on %d rows shrank to %v", given, rows, a)
			}
			ticks, _ := a.Ticks(rows / 2)
			for _, tick := range ticks[1:] {
				if _, part := math.Modf((1 - tick.At) * float64(rows)); math.Abs(part-0.5) > 1e-6 {
					t.Fatalf("%v on %d rows: %v is not in the middle of one", given, rows, tick)
				}
			}
		}
	}
}
