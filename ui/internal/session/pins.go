package session

import (
	"fmt"
	"slices"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
)

// pinned reports whether some pin is that run.
func (s State) pinned(run compare.Setup) bool {
	return slices.ContainsFunc(s.Pins, func(known compare.Setup) bool { return compare.Same(known, run) })
}

// ComparesPins reports whether the Compare screen shows the pins rather than the methods.
func (s State) ComparesPins() bool { return len(s.Pins) > 0 && !s.AllMethods }

// course lists the paper's method and those that a course teaches.
var course = []solver.Method{solver.Smoothed, solver.L1, solver.Quadratic, solver.AugLag, solver.Barrier}

// Compared lists the methods to compare: those of the course, the chosen one, and if asked for
// the rest. The rest come last, so that a method keeps its colour and its shape.
func (s State) Compared() []solver.Method {
	methods := append(slices.Clip(course), s.Params.Method)
	if s.AllMethods {
		return append(methods, solver.Methods()...)
	}
	return methods
}

// Rivals returns the runs that the Compare screen shows, unsolved. After the pins
// comes the run of the sliders, so that it can be tuned against them.
func (s State) Rivals() []compare.Entry {
	switch {
	case !s.ComparesPins():
		compared := s.Compared()
		place := func(e compare.Entry) int { return slices.Index(compared, e.Params.Method) }
		entries := slices.DeleteFunc(compare.Entries(s.Setup(), nil), func(e compare.Entry) bool { return place(e) < 0 })
		slices.SortFunc(entries, func(a, b compare.Entry) int { return place(a) - place(b) })
		return entries
	case s.pinned(s.Setup()) || len(s.Pins) == compare.MostPins:
		return compare.Entries(s.Setup(), s.Pins)
	}
	return compare.Entries(s.Setup(), append(slices.Clip(s.Pins), s.Setup()))
}

// Pin keeps a run for the Compare screen, and reports whether it is a new one.
func (s *Session) Pin(run compare.Setup) (added bool, err error) {
	switch s.now.AllMethods = false; {
	case s.now.pinned(run):
		return false, nil
	case len(s.now.Pins) == compare.MostPins:
		return false, fmt.Errorf("%d runs are pinned, which is the most; C on the Compare screen unpins one", compare.MostPins)
	}
	s.now.Pins = append(slices.Clip(s.now.Pins), run)
	return true, nil
}

// SetPins replaces the pins.
func (s *Session) SetPins(pins []compare.Setup, allMethods bool) {
	s.now.Pins, s.now.AllMethods = pins, allMethods
}

// keptPins returns the pins that go on to a file. They outlast an edit and a change
// of preset, but values that suit one problem say nothing about another.
func (s State) keptPins(file *nlp.File, doc Document) []compare.Setup {
	if s.File == nil || doc.Origin != s.Doc.Origin && file.Source != s.File.Source {
		return nil
	}
	pins := slices.Clone(s.Pins)
	for i, pin := range pins {
		pins[i].File = constants.Carry(pin.File, file.AsWritten())
		if !slices.Equal(pins[i].File.Problem.Variables, pin.File.Problem.Variables) {
			pins[i].Params.Start = nil
		}
	}
	return pins
}
