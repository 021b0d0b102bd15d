package sweep

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

// MostCells is the size of the largest sweep.
const MostCells = 250_000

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

// Alone makes a plan whose only axis is a constant's vary nothing else: the other
// axis holds one parameter at its value. Any other plan stays as it is.
func (p Plan) Alone(params solver.Params) Plan {
	held := Axis{Name: "N", From: params.N, To: params.N, Count: 1}
	if !params.Uses("N") { // setting it would drop the schedule
		held = Axis{Name: "eta", From: params.Eta, To: params.Eta, Count: 1}
	}
	if p.X.Constant != "" || p.Y.Constant != "" {
		p.X, p.Y = cmp.Or(p.X, held), cmp.Or(p.Y, held)
	}
	return p
}

// Check says why a plan with both its axes cannot be carried out.
func (p Plan) Check() error {
	switch {
	case p.X.Name == p.Y.Name:
		return fmt.Errorf("both axes are %s: choose two different ones from %s and the problem's constants", p.X.Name, strings.Join(Names(), ", "))
	case p.X.Count > MostCells/p.Y.Count:
		return fmt.Errorf("%d × %d cells are too many: a sweep may have at most 250,000", p.X.Count, p.Y.Count)
	}
	return cmp.Or(p.X.check(), p.Y.check())
}

// With returns params with a value from each axis that is a parameter's.
func (p Plan) With(params solver.Params, x, y float64) solver.Params {
	for i, a := range []Axis{p.X, p.Y} {
		if a.Constant == "" {
			_ = a.Parameter().Set(&params, []float64{x, y}[i]) // an axis holds no value that is out of range
		}
	}
	return params
}

// Constants returns the value from each axis that is a constant's.
func (p Plan) Constants(x, y float64) map[string]float64 {
	values := map[string]float64{p.X.Constant: x, p.Y.Constant: y}
	delete(values, "")
	return values
}

// Fitting drops the axes of constants that a problem does not have.
func (p Plan) Fitting(file *nlp.File) Plan {
	for _, a := range []*Axis{&p.X, &p.Y} {
		if !a.Fits(file) {
			*a = Axis{}
		}
	}
	return p
}
