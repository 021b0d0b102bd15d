package plots

import (
	"math"
	"slices"
	"testing"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

func TestAnEqualityPaysOnBothSides(t *testing.T) {
	for method, name := range map[string]string{"smoothed": "smoothed", "l1": "l1", "quadratic": "quadratic", "lower-order": "lower-order"} {
		curve := points(Penalty(scene(t, "circle", 0, "method="+method))[0], name)
		if left, right := curve[0], curve[len(curve)-1]; left.X != -right.X || !(left.Y > 0) || math.Abs(left.Y-right.Y) > 1e-12 {
			t.Errorf("%s: the penalty runs from %v to %v", method, left, right)
		}
		if curve = points(Penalty(scene(t, "3.1", 0, "method="+method))[0], name); curve[0].Y != 0 {
			t.Errorf("%s: a slack inequality pays %g", method, curve[0].Y)
		}
	}
}

func TestTheWallStandsOutsideTheFeasibleSet(t *testing.T) {
	for _, method := range []string{"smoothed", "l1", "lower-order"} {
		s := scene(t, "minimize x subject to x >= 1", 1, "q=1000", "method="+method)
		fig := Penalty(s)[3]
		shaded := 0
		for _, p := range points(fig, s.phi()) {
			if fig.Region.Grid.At(figure.Point{X: p.X, Y: fig.Y.Value(0.5)}) > 0 {
				continue
			}
			// Distances count from x = 1, toward violation.
			if shaded++; math.Abs(p.Y-(1-p.X)) > 1e-6 {
				t.Fatalf("%s: at %g, in the shade, φ is %g and not f", method, p.X, p.Y)
			}
		}
		if shaded < 100 {
			t.Errorf("%s: only %d points of the curve are shaded", method, shaded)
		}
	}
}

func TestThePenaltysAxesHoldWhileEpsilonAndTheOrderMove(t *testing.T) {
	first := Penalty(scene(t, "3.1", -1, "eps=0.8"))
	for _, setting := range []string{"v=0.55", "v=0.9", "eps=0.2", "eps=0.05"} {
		for i, fig := range Penalty(scene(t, "3.1", -1, "eps=0.8", setting)) {
			same := slices.Equal(points(fig, "smoothed"), points(first[i], "smoothed"))
			if i < 2 && (fig.X != first[i].X || fig.Y != first[i].Y || same) {
				t.Errorf("%s: the axes of %s moved, or its curve did not", setting, fig.Title)
			}
		}
	}
}
