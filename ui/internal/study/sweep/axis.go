package sweep

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
)

// defaultCount gives a grid that fills in at once, and has about a terminal's resolution.
const defaultCount = 24

// Names lists what can be swept: five parameters, and the given constants of a problem.
func Names(of ...nlp.Constant) []string {
	names := []string{"v", "q", "eps", "eta", "N"}
	for _, c := range of {
		names = append(names, constants.Name(c))
	}
	return names
}

// Axis is Count values of a parameter or a constant, with From and To at the ends.
// They are in even ratios if the parameter has a log scale, and else in even steps.
type Axis struct {
	Name     string
	From, To float64
	Count    int
	// Constant is empty for a parameter. Whole is set if it takes whole numbers only.
	Constant string
	Whole    bool
}

// Over returns the axis that spans the values worth exploring of one of [Names].
func Over(name string, of ...nlp.Constant) Axis {
	if c, ok := constants.Named(name, of); ok {
		low, high := c.Span()
		return Axis{constants.Name(c), low, high, 0, c.Name, c.Whole}.Counting(20) // in tenths of the written value
	}
	p := Axis{Name: name}.Parameter()
	return Axis{Name: name, From: p.Low, To: p.High, Count: defaultCount}
}

// Counting returns the axis with so many values, or with all the whole ones if those are fewer.
func (a Axis) Counting(count int) Axis {
	if a.Count = count; a.Whole {
		a.Count = int(min(float64(count), math.Abs(a.To-a.From)+1))
	}
	return a
}

// Parameter describes what the axis varies. For a constant it has only the names.
func (a Axis) Parameter() solver.Parameter {
	for _, p := range solver.Parameters() {
		if p.Name == a.Name {
			return p
		}
	}
	return solver.Parameter{Name: a.Name, Symbol: a.Constant}
}

// Get returns the present value of what the axis varies.
func (a Axis) Get(file *nlp.File, params solver.Params) float64 {
	if a.Constant == "" {
		return a.Parameter().Get(params)
	}
	c, _ := file.Constant(a.Constant)
	return c.Value
}

// Set changes it, in the problem or in the parameters.
func (a Axis) Set(file *nlp.File, params solver.Params, value float64) (*nlp.File, solver.Params, error) {
	if a.Constant == "" {
		err := a.Parameter().Set(&params, value)
		return file, params, err
	}
	file, err := file.With(map[string]float64{a.Constant: value})
	if err == nil {
		params = constants.Fit(params, file)
	}
	return file, params, err
}

// Fits reports whether a problem has what the axis varies.
func (a Axis) Fits(file *nlp.File) bool {
	c, err := file.Constant(a.Constant)
	return a.Constant == "" || err == nil && c.Whole == a.Whole
}

// ParseName reads the name with which an axis begins, and returns its [Over]. A constant n is not the parameter N.
func ParseName(text string, of ...nlp.Constant) (Axis, bool) {
	name, _, _ := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	if a := Over(name, of...); a.Constant != "" {
		return a, true
	}
	i := slices.IndexFunc(Names(), func(known string) bool { return strings.EqualFold(known, name) })
	return Over(Names()[max(i, 0)]), i >= 0
}

// ParseAxis reads NAME=FROM:TO:COUNT. The count, or all after the name, may be left out.
func ParseAxis(text string, of ...nlp.Constant) (Axis, error) {
	a, ok := ParseName(text, of...)
	if !ok {
		return Axis{}, fmt.Errorf("an axis begins with one of %s, as in q=0.01:100:20", strings.Join(Names(of[:min(len(of), 12)]...), ", "))
	}
	_, span, ranged := strings.Cut(text, "=")
	if !ranged {
		return a, nil
	}
	parts := strings.Split(span, ":")
	if len(parts) != 2 && len(parts) != 3 {
		return Axis{}, fmt.Errorf("an axis is written NAME=FROM:TO:COUNT, as in %s", a)
	}
	for i, end := range []*float64{&a.From, &a.To} {
		var err error
		if *end, err = a.parseEnd(parts[i]); err != nil {
			return Axis{}, err
		}
	}
	if a.Whole {
		a = a.Counting(defaultCount)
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

func (a Axis) parseEnd(text string) (float64, error) {
	if a.Constant != "" {
		c := nlp.Constant{Name: a.Constant, Whole: a.Whole}
		err := c.SetText(text)
		return c.Value, err
	}
	var params solver.Params
	err := nlp.Set(&params, a.Name, text)
	return a.Parameter().Get(params), err
}

func (a Axis) check() error {
	switch {
	case a.Count > a.Counting(a.Count).Count && a.From != a.To:
		return fmt.Errorf("%s takes whole numbers, of which this range has only %d", a.Constant, a.Counting(a.Count).Count)
	case math.IsInf(a.To-a.From, 0):
		return errors.New("the two ends are too far apart")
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
		if a.Constant != "" {
			return nlp.Constant{Value: value}.Text()
		}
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
		switch {
		case log:
			value = math.Pow(a.From, 1-t) * math.Pow(a.To, t)
		case a.Whole:
			value = math.Round(value)
		case math.Abs(value) < 1e-14*math.Abs(a.To-a.From):
			value = 0
		}
		// Without rounding v would miss 1/2, where the penalty changes its shape.
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 13, 64), 64)
		values[i] = min(max(value, min(a.From, a.To)), max(a.From, a.To))
	}
	values[a.Count-1] = a.To
	values[0] = a.From
	return values
}
