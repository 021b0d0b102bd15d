package ui

import (
	"fmt"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// pinned reports whether some pin is the run of params.
func (s state) pinned(params solver.Params) bool {
	return slices.ContainsFunc(s.pins, func(known solver.Params) bool { return compare.Same(known, params) })
}

// comparesPins reports whether the Compare screen shows the pins rather than the methods.
func (s state) comparesPins() bool { return len(s.pins) > 0 && !s.allMethods }

// rivals returns the runs that the Compare screen shows, unsolved. After the pins
// comes the run of the sliders, so that it can be tuned against them.
func (s state) rivals() []compare.Entry {
	switch {
	case !s.comparesPins():
		return compare.Entries(s.params, nil)
	case s.pinned(s.params) || len(s.pins) == compare.MostPins:
		return compare.Entries(s.params, s.pins)
	}
	return compare.Entries(s.params, append(slices.Clip(s.pins), s.params))
}

// pin keeps a run for the Compare screen.
func pin(params solver.Params) request {
	return func(m *model) tea.Cmd {
		s := &m.session
		s.allMethods = false
		switch {
		case s.pinned(params):
			return m.carryOut(say("This run is pinned already. Change a parameter, then press c again."))
		case len(s.pins) == compare.MostPins:
			return m.carryOut(complain(fmt.Errorf("%d runs are pinned, which is the most; u on the Compare screen unpins one", len(s.pins))))
		}
		s.pins = append(slices.Clip(s.pins), params)
		next := "Change a parameter and press c again"
		if i := slices.Index(cmdline.Screens(), "compare"); m.page != m.pages[i] {
			next += fmt.Sprintf(", or press %d to compare", i+1)
		}
		return m.carryOut(say(fmt.Sprintf("%s pinned. %s.", widget.Count(len(s.pins), "run"), next)))
	}
}

// unpin forgets the pins from first up to but not including end.
func unpin(first, end int) request {
	return change(func(m *model) { m.session.pins = slices.Delete(slices.Clone(m.session.pins), first, end) })
}

// keptPins returns the pins that go on to a file. They outlast an edit and a change
// of preset, but values that suit one problem say nothing about another.
func (s state) keptPins(file *nlp.File, doc document) []solver.Params {
	if s.file == nil || doc.origin != s.doc.origin && file.Source != s.file.Source {
		return nil
	}
	pins := slices.Clone(s.pins)
	if !slices.Equal(file.Problem.Variables, s.file.Problem.Variables) {
		for i := range pins {
			pins[i].Start = nil
		}
	}
	return pins
}
