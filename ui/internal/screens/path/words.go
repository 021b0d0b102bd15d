package path

import (
	"math"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// storyLines says what the path shows, or what the forces at the point do.
func (p *screen) storyLines(s view.State, w int) []string {
	th, a := s.Theme, p.along()
	switch {
	case p.cancelled:
		return widget.Wrap(th, th.Warning, "Cancelled, so the path may be that of earlier settings. Press r to follow it again.", w)
	case p.path.Err != nil:
		text := widget.Printable(p.path.Err.Error())
		return widget.Wrap(th, th.Warning, strings.ToUpper(text[:1])+text[1:], w)
	case a == nil:
		return nil
	case p.forces && p.shown == 0:
		return widget.Wrap(th, th.Text, plots.ForcesCaption(a.Scene()), w)
	}
	return widget.Wrap(th, th.Text, strings.TrimSpace(a.Path.Pricing(a.Here)+" "+strings.Join(a.Path.Sentences(), " ")), w)
}

// numberLines lists the values at the point, the most telling first.
func (p *screen) numberLines(s view.State, w int) []string {
	a := p.along()
	if a == nil {
		return nil
	}
	th, here, problem := s.Theme, a.Here, a.Here.Run.Problem
	if here.RanAway {
		return widget.Wrap(th, th.Warning, "φ has no minimizer.", w)
	}
	var lines []string
	add := func(name, value string) {
		lines = append(lines, " "+th.Muted.Render(widget.Fit(widget.Spell(th, widget.Printable(name)), 11))+th.Text.Render(value))
	}
	violation := "none"
	if !here.Feasible {
		violation = number.Short(here.Violation(), 3)
	}
	x := a.Path.Swept(here.X)
	variables := func(from, to int) {
		for j := from; j < min(to, len(here.X)); j++ {
			add(problem.VariableName(j), number.Short(x[j], 6))
		}
	}
	variables(0, 2)
	add("violation", violation)
	add("f", number.Short(here.F, 7))
	for i, lambda := range problem.FoldMultipliers(here.Multipliers) {
		if lambda != 0 {
			add("λ "+problem.ConstraintName(i), number.Short(lambda, 4))
		}
	}
	add("φ", number.Short(here.Merit, 7))
	if !math.IsNaN(here.Condition) {
		add("condition", number.Short(here.Condition, 3))
	}
	variables(2, len(here.X))
	return lines
}
