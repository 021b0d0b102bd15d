package figure

import (
	"cmp"
	"math"
	"strconv"

	"github.com/penaltylab/penaltylab/ui/internal/term/number"
)

// Tick is a labelled place on an axis, as [Axis.Unit] measures it.
type Tick struct {
	At    float64
	Label string
}

// Ticks returns round ticks, at most about limit of them and in rising order,
// and the label that goes with them. Where the values share many leading digits,
// the ticks count from a round origin and the label says so: "x1 − 2".
func (a Axis) Ticks(limit int) (ticks []Tick, label string) {
	a = a.usable()
	// One tick gives no scale, so a tight limit gives way.
	for limit = max(limit, 2); ; limit++ {
		if a.Log && (a.Floor || a.Max/a.Min >= 8) {
			ticks, label = a.logTicks(limit), a.Label
		} else {
			ticks, label = a.linearTicks(limit)
		}
		if len(ticks) >= 2 || limit >= 5 {
			return ticks, label
		}
	}
}

func (a Axis) linearTicks(limit int) (ticks []Tick, label string) {
	step := roundStep((a.Max - a.Min) / float64(limit))
	if a.Whole {
		step = max(step, 1)
	}
	origin, label := 0.0, a.Label
	if math.Abs(a.Min)/step > 2000 {
		origin = Roundest(a.Min, a.Max)
		label = countedFrom(label, origin)
	}
	write := number.Short
	if step < 1e-3 && max(origin-a.Min, a.Max-origin) < 1e-2 {
		write = number.Sci // not 5e-4 beside 0.001
	}
	first := math.Ceil((a.Min-origin)/step - 1e-9)
	for i := range limit + 1 {
		value := (first + float64(i)) * step
		if value > a.Max-origin+step*1e-9 {
			break
		}
		ticks = append(ticks, a.tick(origin+value, write(value, 5)))
	}
	return ticks, label
}

// countedFrom names a quantity less an origin.
func countedFrom(name string, origin float64) string {
	sign := " − "
	if origin < 0 {
		sign = " + "
	}
	return cmp.Or(name, "value") + sign + number.Exact(math.Abs(origin))
}

func (a Axis) tick(value float64, label string) Tick {
	return Tick{min(max(a.Unit(value), 0), 1), label}
}

// logTicks marks powers of ten, and 2 and 5 times them if there is room.
func (a Axis) logTicks(limit int) []Tick {
	var ticks []Tick
	if a.Floor {
		ticks = append(ticks, Tick{0, "0"})
	}
	low, high := math.Log10(a.Min), math.Log10(a.Max)
	stride := max(math.Ceil((high-low)/float64(limit)-1e-9), 1)
	if stride > 5 {
		stride = roundStep(stride)
	}
	multiples := []float64{1}
	if 3*(high-low) <= float64(limit) || high-low < 1.5 {
		multiples = []float64{1, 2, 5}
	}
	if a.stride > 0 {
		stride, multiples = a.stride, []float64{1}
	}
	for power := math.Floor(low/stride) * stride; power <= high+1e-9; power += stride {
		for _, multiple := range multiples {
			value := multiple * math.Pow10(int(power))
			if value < a.Min*(1-1e-9) || value > a.Max*(1+1e-9) {
				continue
			}
			label := number.Short(value, 1)
			if low < -3.5 || high > 4.5 {
				label = number.Sci(value, 1)
			}
			ticks = append(ticks, a.tick(value, label))
		}
	}
	return ticks
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that reaches least.
func roundStep(least float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(least))))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= least*(1-1e-9) {
			return multiple * power
		}
	}
	return 10 * power
}

// Roundest returns the roundest number between low and high: a multiple of the
// largest step among …, 10, 5, 1, 0.5, 0.1, … that has one there.
func Roundest(low, high float64) float64 {
	if low <= 0 && high >= 0 {
		return 0
	}
	middle := low/2 + high/2
	power := math.Pow(10, math.Ceil(math.Log10(math.Abs(middle))))
	for range 16 {
		for _, step := range []float64{power, power / 2} {
			// Passing through decimal text turns 3·0.1 into 0.3.
			rounded, err := strconv.ParseFloat(strconv.FormatFloat(math.Round(middle/step)*step, 'e', 14, 64), 64)
			if err == nil && rounded >= low && rounded <= high {
				return rounded
			}
		}
		power /= 10
	}
	return middle
}
