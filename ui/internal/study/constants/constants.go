// Package constants relates problems that differ in the values of their constants, and
// finds what a change of one is worth.
package constants

import (
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

// Name names a constant among the settings: set.q where q is the weight.
func Name(c nlp.Constant) string {
	if slices.Contains(nlp.Settings(), c.Name) {
		return "set." + c.Name
	}
	return c.Name
}

// Named finds the constant that has a [Name]. Any may be written with "set.".
func Named(name string, among []nlp.Constant) (nlp.Constant, bool) {
	for _, c := range among {
		if name == Name(c) || name == "set."+c.Name {
			return c, true
		}
	}
	return nlp.Constant{}, false
}

// Differing lists the constants of file that have another value in one of the others,
// which are all read from the same text.
func Differing(file *nlp.File, others ...*nlp.File) (differing []nlp.Constant) {
	for i, c := range file.Constants {
		if slices.ContainsFunc(others, func(other *nlp.File) bool { return i >= len(other.Constants) || other.Constants[i].Value != c.Value }) {
			differing = append(differing, c)
		}
	}
	return differing
}

// SameText reports whether two problems come from one reading of a text. Either may be nil.
func SameText(a, b *nlp.File) bool {
	return a == b || a != nil && b != nil && a.AsWritten() == b.AsWritten()
}

// Same reports whether two problems are one, but for the constants named.
func Same(a, b *nlp.File, except ...string) bool {
	return a == b || SameText(a, b) && !slices.ContainsFunc(Differing(a, b), func(c nlp.Constant) bool { return !slices.Contains(except, c.Name) })
}

// SameShape reports whether two problems have the same variables and as many constraints.
func SameShape(a, b *nlp.File) bool {
	return slices.Equal(a.Problem.Variables, b.Problem.Variables) && len(a.Constraints) == len(b.Constraints)
}

// Carry gives an edited problem the values that were chosen before the edit. It leaves
// a constant alone that the edit has changed, and all of them if the values do not fit.
func Carry(before, edited *nlp.File) *nlp.File {
	values := map[string]float64{}
	for _, c := range Differing(before, before.AsWritten()) {
		if now, err := edited.Constant(c.Name); err == nil && now.Written == c.Written {
			values[c.Name] = c.Value
		}
	}
	if carried, err := edited.With(values); err == nil {
		return carried
	}
	return edited
}

// Fit drops a start that does not fit a problem, as after a change of its size.
func Fit(params solver.Params, file *nlp.File) solver.Params {
	if len(params.Start) != len(file.Problem.Start) {
		params.Start = nil
	}
	return params
}
