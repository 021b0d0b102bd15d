package cells

import (
	"math"
	"testing"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
)

func TestTheLastBitMovesNoDot(t *testing.T) {
	a := area{cols: 50, rows: 25}
	for i := range 100 {
		border := float64(i) / 100
		for _, at := range []float64{math.Nextafter(border, -1), border, math.Nextafter(border, 2)} {
			if x, y := a.dot(figure.Point{X: at, Y: 1 - at}); x != i || y != i {
				t.Errorf("%v lies in the dot (%d, %d), want (%d, %d)", at, x, y, i, i)
			}
		}
	}
}
