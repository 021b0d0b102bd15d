package path

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
)

// MostPoints is the length of the longest path.
const MostPoints = 10_000

// Names lists what shapes φ and varies continuously, and so has a path: three
// parameters, and those of the given constants that do not count something.
func Names(of ...nlp.Constant) []string {
	names := []string{"q", "eps", "v"}
	for _, c := range of {
		if !c.Whole {
			names = append(names, constants.Name(c))
		}
	}
	return names
}

// Over returns the axis that a parameter has unless another is given. It leads
// toward the exact problem, so that its last decade shows the rate.
func Over(name string, of ...nlp.Constant) sweep.Axis {
	switch name {
	case "q":
		return sweep.Axis{Name: name, From: 0.01, To: 1000, Count: 101}
	case "eps":
		return sweep.Axis{Name: name, From: 10, To: 1e-4, Count: 101}
	}
	a := sweep.Over(name, of...)
	if a.Count = 91; a.Constant != "" {
		a.Count = 96
	}
	return a
}

// ParseAxis reads an axis as [sweep.ParseAxis] does, and takes what is left out from [Over].
func ParseAxis(text string, of ...nlp.Constant) (sweep.Axis, error) {
	named, known := sweep.ParseName(text, of...)
	if !known {
		named = sweep.Axis{}
	}
	if err := Check(named); err != nil {
		return sweep.Axis{}, err
	}
	a, err := sweep.ParseAxis(text, of...)
	if err != nil {
		return a, cmp.Or(Check(sweep.Axis{Name: "q", Count: a.Count}), err)
	}
	switch strings.Count(text, ":") {
	case 0:
		a = Over(a.Name, of...)
	case 1:
		a.Count = Over(a.Name, of...).Count
	}
	return a, Check(a)
}

// Check says why there is no path over an axis.
func Check(a sweep.Axis) error {
	switch {
	case a.Whole:
		return fmt.Errorf("%s takes whole numbers only, so it has no path: a sweep can vary it", a.Constant)
	case a.Constant == "" && !slices.Contains(Names(), a.Name):
		return fmt.Errorf("a path varies one of %s, which shape φ, or a constant of the problem, as in q=0.01:1000:26", strings.Join(Names(), ", "))
	case a.Count > MostPoints:
		return errors.New("that is too many values: a path may have at most 10,000 points")
	}
	return nil
}

// apart measures between two values on an axis's scale.
func apart(axis sweep.Axis, a, b float64) float64 {
	if axis.Parameter().Log {
		return math.Abs(math.Log(a / b))
	}
	return math.Abs(a-b) / max(math.Abs(axis.From), math.Abs(axis.To))
}

// mix returns the value at a share of the way from a to b, on an axis's scale.
func mix(axis sweep.Axis, a, b, share float64) float64 {
	if axis.Parameter().Log {
		return math.Pow(a, 1-share) * math.Pow(b, share)
	}
	return a + share*(b-a)
}

// Move returns a round value on the axis, a share of its length above the given
// one. Moves of one size keep to one set of values, so they can be undone.
func Move(axis sweep.Axis, value, share float64) float64 {
	low, high := min(axis.From, axis.To), max(axis.From, axis.To)
	if low == high {
		return low
	}
	length, size := apart(axis, low, high), max(math.Abs(share), 1e-3)
	place := math.Round(apart(axis, low, min(max(value, low), high))/length/size)*size + share
	digits := int(math.Ceil(-math.Log10(length*size))) + 2
	return min(max(rounded(mix(axis, low, high, place), max(digits, 2)), low), high)
}

func rounded(a float64, digits int) float64 {
	a, _ = strconv.ParseFloat(strconv.FormatFloat(a, 'e', digits-1, 64), 64)
	return a
}
