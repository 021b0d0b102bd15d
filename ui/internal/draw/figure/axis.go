package figure

import "math"

// Axis maps values from Min to Max onto a length.
type Axis struct {
	Label    string
	Min, Max float64
	Log      bool
	// Whole allows ticks at whole numbers only.
	Whole bool
	// Floor gives a log axis a place for zero, at its lower end.
	Floor bool

	// stride, unless 0, is the number of decades between two ticks.
	stride float64
}

// floorShare is the part of an axis that lies between its floor and Min.
const floorShare = 0.13

// Unit returns the place of a value: 0 at the axis's lower end and 1 at its
// upper end. It is not finite if the value has no place.
func (a Axis) Unit(value float64) float64 {
	if !a.Log {
		// Halving first keeps the differences from overflowing.
		return (value/2 - a.Min/2) / (a.Max/2 - a.Min/2)
	}
	t := (math.Log(value) - math.Log(a.Min)) / (math.Log(a.Max) - math.Log(a.Min))
	switch {
	case !a.Floor:
		return t
	case value == 0:
		return 0
	case t < -1e-9:
		return math.NaN() // it would be mistaken for zero
	}
	return floorShare + (1-floorShare)*t
}

// Value is the inverse of [Axis.Unit].
func (a Axis) Value(t float64) float64 {
	if !a.Log {
		return a.Min*(1-t) + a.Max*t
	}
	if a.Floor {
		t = (t - floorShare) / (1 - floorShare)
	}
	return math.Exp(math.Log(a.Min)*(1-t) + math.Log(a.Max)*t)
}

// usable mends an axis that is empty, reversed or not finite.
func (a Axis) usable() Axis {
	if a.Min > a.Max {
		a.Min, a.Max = a.Max, a.Min
	}
	if !Finite(a.Min) || !Finite(a.Max) || a.Log && a.Min <= 0 {
		a.Min, a.Max = 1, 10
	}
	a.Min, a.Max = min(max(a.Min, -1e300), 1e300), min(max(a.Max, -1e300), 1e300)
	if size := math.Abs(a.Max); a.Max-a.Min <= max(size*1e-15, 1e-300) {
		if size < 1e-290 {
			a.Max, size = 1, 1
		}
		a.Min, a.Max = a.Max-size/2, a.Max+size/2
	}
	return a
}

// OnRows widens a log axis as little as it can, so that on a grid of rows each
// tick lies in the middle of one, and the ticks are equally many rows apart.
func (a Axis) OnRows(rows int) Axis {
	low, high := math.Log10(a.Min), math.Log10(a.Max)
	length := float64(rows)
	if a.Floor {
		length *= 1 - floorShare
	}
	best, finest := a, math.Inf(1)
	for _, stride := range []float64{1, 2, 3, 4, 5, 10, 20, 50, 100} {
		for apart := 2; apart <= 4 || stride == 1 && apart < rows; apart++ {
			perRow := stride / float64(apart)
			top := (math.Ceil(high/perRow-0.5) + 0.5) * perRow
			if bottom := top - length*perRow; perRow < finest && bottom <= low && bottom >= -300 && top <= 300 {
				best.Min, best.Max, best.stride, finest = math.Pow(10, bottom), math.Pow(10, top), stride, perRow
			}
		}
	}
	return best
}

// crop keeps the given share of the axis, around its middle.
func (a Axis) crop(share float64) Axis {
	a.Min, a.Max = a.Value(0.5-share/2), a.Value(0.5+share/2)
	return a.usable()
}
