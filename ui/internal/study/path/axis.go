package path

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/study/sweep"
)

// MostPoints is the length of the longest path.
const MostPoints = 10_000

// Names lists the parameters that shape φ, and so have a path.
func Names() []string { return []string{"q", "eps", "v"} }

// Over returns the axis that a parameter has unless another is given. It leads
// toward the exact problem, so that its last decade shows the rate.
func Over(name string) sweep.Axis {
	switch name {
	case "q":
		return sweep.Axis{Name: name, From: 0.01, To: 1000, Count: 101}
	case "eps":
		return sweep.Axis{Name: name, From: 10, To: 1e-4, Count: 101}
	}
	a := sweep.Over(name)
	a.Count = 91
	return a
}

// ParseAxis reads an axis as [sweep.ParseAxis] does, and takes what is left out from [Over].
func ParseAxis(text string) (sweep.Axis, error) {
	name, _, _ := strings.Cut(text, "=")
	if err := Check(sweep.Axis{Name: strings.ToLower(strings.TrimSpace(name))}); err != nil {
		return sweep.Axis{}, err
	}
	a, err := sweep.ParseAxis(text)
	if err != nil {
		return a, cmp.Or(Check(sweep.Axis{Name: "q", Count: a.Count}), err)
	}
	switch strings.Count(text, ":") {
	case 0:
		a = Over(a.Name)
	case 1:
		a.Count = Over(a.Name).Count
	}
	return a, Check(a)
}

// Check says why there is no path over an axis.
func Check(a sweep.Axis) error {
	switch {
	case !slices.Contains(Names(), a.Name):
		return fmt.Errorf("a path varies one of %s, which shape φ, as in q=0.01:1000:26", strings.Join(Names(), ", "))
	case a.Count > MostPoints:
		return errors.New("that is too many values: a path may have at most 10,000 points")
	}
	return nil
}
