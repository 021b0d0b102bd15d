package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

// MostCells is the size of the largest sweep.
const MostCells = 250_000

// defaultCount gives a grid that fills in at once, and has about a terminal's resolution.
const defaultCount = 24

// Names lists the parameters that can be swept.
func Names() []string { return []string{"v", "q", "eps", "eta", "N"} }

// Axis is Count values of a parameter, with From and To at the ends. They are in
// even ratios if the parameter has a log scale, and else in even steps.
type Axis struct {
	Name     string
	From, To float64
	Count    int
}

// Over returns the axis that spans the values of a parameter worth exploring.
func Over(name string) Axis {
	p := Axis{Name: name}.Parameter()
	return Axis{name, p.Low, p.High, defaultCount}
}

// Parameter describes what the axis varies.
func (a Axis) Parameter() solver.Parameter {
	for _, p := range solver.Parameters() {
		if p.Name == a.Name {
			return p
		}
	}
	return solver.Parameter{}
}

// ParseAxis reads NAME=FROM:TO:COUNT. The count, or all after the name, may be left out.
func ParseAxis(text string) (Axis, error) {
	name, span, ranged := strings.Cut(text, "=")
	i := slices.IndexFunc(Names(), func(known string) bool { return strings.EqualFold(known, strings.TrimSpace(name)) })
	if i < 0 {
		return Axis{}, fmt.Errorf("an axis begins with one of %s, as in q=0.01:100:20", strings.Join(Names(), ", "))
	}
	a := Over(Names()[i])
	if !ranged {
		return a, nil
	}
	parts := strings.Split(span, ":")
	if len(parts) != 2 && len(parts) != 3 {
		return Axis{}, fmt.Errorf("an axis is written NAME=FROM:TO:COUNT, as in %s", a)
	}
	for i, end := range []*float64{&a.From, &a.To} {
		var params solver.Params
		if err := nlp.Set(&params, a.Name, parts[i]); err != nil {
			return Axis{}, err
		}
		*end = a.Parameter().Get(params)
	}
	if len(parts) == 3 {
		// Past the range of an int, Atoi returns the nearest one.
		count, err := strconv.Atoi(strings.TrimSpace(parts[2]))
		if err != nil && !errors.Is(err, strconv.ErrRange) || count < 1 {
			return Axis{}, errors.New("the count, after the second colon, needs a whole number from 1 up")
		}
		a.Count = count
	}
	return a, a.check()
}

func (a Axis) check() error {
	switch {
	case a.Count > MostCells:
		return errors.New("that is too many values: a sweep may have at most 250,000 cells")
	case a.From == a.To && a.Count > 1:
		return errors.New("the two ends are equal: give a range, or a count of 1")
	}
	return nil
}

// String returns the text that [ParseAxis] reads back exactly.
func (a Axis) String() string {
	if a.Name == "" {
		return ""
	}
	text := func(value float64) string {
		var params solver.Params
		_ = a.Parameter().Set(&params, value) // the ends are in range
		return nlp.Get(params, a.Name)
	}
	return fmt.Sprintf("%s=%s:%s:%d", a.Name, text(a.From), text(a.To), a.Count)
}

// Values lists the values from first to last.
func (a Axis) Values() []float64 {
	values, log := make([]float64, a.Count), a.Parameter().Log
	for i := 1; i < a.Count; i++ {
		t := float64(i) / float64(a.Count-1)
		value := a.From + t*(a.To-a.From)
		if log {
			value = math.Pow(a.From, 1-t) * math.Pow(a.To, t)
		}
		// Without rounding v would miss 1/2, where the penalty changes its shape.
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 13, 64), 64)
		values[i] = min(max(value, min(a.From, a.To)), max(a.From, a.To))
	}
	values[a.Count-1] = a.To
	values[0] = a.From
	return values
}

// Plan is the two axes of a sweep. A zero axis is yet to be chosen by [Plan.For].
type Plan struct{ X, Y Axis }

// For fills in the missing axes with parameters that the method uses. For the
// smoothed method these are η and N, whose plane the curve N·η^v = 1 divides.
func (p Plan) For(method solver.Method) Plan {
	first := "q"
	if method.Uses("eta") {
		first = "eta"
	}
	choose := func(name, otherwise, taken string) Axis {
		if name == taken {
			return Over(otherwise)
		}
		return Over(name)
	}
	p.X = cmp.Or(p.X, choose(first, "N", p.Y.Name))
	p.Y = cmp.Or(p.Y, choose("N", first, p.X.Name))
	return p
}

// Check says why a plan with both its axes cannot be carried out.
func (p Plan) Check() error {
	switch {
	case p.X.Name == p.Y.Name:
		return fmt.Errorf("both axes are %s: choose two different parameters from %s", p.X.Name, strings.Join(Names(), ", "))
	case p.X.Count > MostCells/p.Y.Count:
		return fmt.Errorf("%d × %d cells are too many: a sweep may have at most 250,000", p.X.Count, p.Y.Count)
	}
	return cmp.Or(p.X.check(), p.Y.check())
}

// With returns params with a value from each axis.
func (p Plan) With(params solver.Params, x, y float64) solver.Params {
	// An axis holds no value that is out of range.
	_ = p.X.Parameter().Set(&params, x)
	_ = p.Y.Parameter().Set(&params, y)
	return params
}
