package session

import (
	"fmt"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
)

// pinned reports whether some pin is the run of params.
func (s State) pinned(params solver.Params) bool {
	return slices.ContainsFunc(s.Pins, func(known solver.Params) bool { return compare.Same(known, params) })
}

// ComparesPins reports whether the Compare screen shows the pins rather than the methods.
func (s State) ComparesPins() bool { return len(s.Pins) > 0 && !s.AllMethods }

// Compared lists the methods to compare: the paper's and those that a course
// teaches, or all of them, and in any case the chosen one.
func (s State) Compared() []solver.Method {
	if s.AllMethods {
		return append(solver.Methods(), s.Params.Method)
	}
	return []solver.Method{solver.Smoothed, solver.Quadratic, solver.L1, solver.AugLag, solver.Barrier, s.Params.Method}
}

// Rivals returns the runs that the Compare screen shows, unsolved. After the pins
// comes the run of the sliders, so that it can be tuned against them.
func (s State) Rivals() []compare.Entry {
	switch {
	case !s.ComparesPins():
		compared := s.Compared()
		return slices.DeleteFunc(compare.Entries(s.Params, nil), func(e compare.Entry) bool { return !slices.Contains(compared, e.Params.Method) })
	case s.pinned(s.Params) || len(s.Pins) == compare.MostPins:
		return compare.Entries(s.Params, s.Pins)
	}
	return compare.Entries(s.Params, append(slices.Clip(s.Pins), s.Params))
}

// Pin keeps a run for the Compare screen, and reports whether it is a new one.
func (s *Session) Pin(params solver.Params) (added bool, err error) {
	switch s.now.AllMethods = false; {
	case s.now.pinned(params):
		return false, nil
	case len(s.now.Pins) == compare.MostPins:
		return false, fmt.Errorf("%d runs are pinned, which is the most; u on the Compare screen unpins one", compare.MostPins)
	}
	s.now.Pins = append(slices.Clip(s.now.Pins), params)
	return true, nil
}

// SetPins replaces the pins.
func (s *Session) SetPins(pins []solver.Params, allMethods bool) {
	s.now.Pins, s.now.AllMethods = pins, allMethods
}

// keptPins returns the pins that go on to a file. They outlast an edit and a change
// of preset, but values that suit one problem say nothing about another.
func (s State) keptPins(file *nlp.File, doc Document) []solver.Params {
	if s.File == nil || doc.Origin != s.Doc.Origin && file.Source != s.File.Source {
		return nil
	}
	pins := slices.Clone(s.Pins)
	if !slices.Equal(file.Problem.Variables, s.File.Problem.Variables) {
		for i := range pins {
			pins[i].Start = nil
		}
	}
	return pins
}
