package run

import (
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A chartPanel is a picture other than the map. It charts the run over k, or
// Step 2 over its inner steps, or whichever of the two is on show.
type chartPanel struct {
	view.Passive
	screen *screen
	name   string
	outer  func(plots.Scene) *figure.Figure
	inner  func(plots.Inside) *figure.Figure
	plot   panels.Plot[chartSubject]
}

type chartSubject struct {
	of    plots.Scene
	reach int
	halt  halt
}

// charts lists the pictures other than the map, the most needed first.
func (r *screen) charts(s view.State) []view.Panel {
	charts := []view.Panel{r.errors, r.multipliers}
	if r.debugger.active(s) {
		charts = []view.Panel{r.line, r.errors}
	} else if r.chart.forces {
		slices.Reverse(charts)
	}
	if chart, ok := s.Focus.(*chartPanel); ok && !slices.Contains(charts, s.Focus) {
		charts = append(charts, chart)
	}
	return charts
}

// nextChart returns the chart that g goes to, or G if by is −1. It is nil for the map.
func (r *screen) nextChart(s view.State, by int) *chartPanel {
	chart, _ := widget.Cycle(append([]view.Panel{r.chart}, r.charts(s)...), s.Focus, by).(*chartPanel)
	return chart
}

// nextHint names the picture that g goes to.
func (r *screen) nextHint(s view.State) string {
	switch next := r.nextChart(s, 1); {
	case next == nil:
		return "map"
	case next == r.errors && r.debugger.active(s):
		return "progress"
	default:
		return next.name
	}
}

func (p *chartPanel) Absent(s view.State) bool { return p.outer == nil && !p.screen.debugger.active(s) }

func (p *chartPanel) Refresh(s view.Scene) tea.Cmd {
	subject := chartSubject{of: s.Plotted(), reach: s.Reach}
	if halt := p.screen.debugger.halt(s.State); halt.trace != nil && p.inner != nil {
		subject = chartSubject{halt: halt}
	} else if p.outer == nil {
		p.plot.Clear()
		return nil
	}
	return p.plot.Draw(s.Theme, s.Size, subject, func(_ context.Context, subject chartSubject, room figure.Room) (*figure.Figure, error) {
		if subject.halt.trace != nil {
			return plots.Abridge(p.inner(subject.halt.inside()), room), nil
		}
		return p.outer(subject.of.UpTo(subject.reach)), nil
	})
}

func (p *chartPanel) View(s view.Scene) widget.Content {
	content := p.plot.Content(s, p.name)
	if p.outer == nil && !p.screen.debugger.active(s.State) {
		content.Lines = widget.Padded(widget.Wrap(s.Theme, s.Theme.Muted, "Press s to step into Step 2. This then shows φ along each inner step.", s.W-2))
	}
	return content
}

func (p *chartPanel) Actions(s view.State) []view.Action {
	r := p.screen
	next := view.NextView(r.nextHint(s), func(by int) view.Request {
		switch next := r.nextChart(s, by); {
		case next != nil:
			return view.Focus{On: next}
		case r.debugger.active(s):
			return view.Focus{On: r.chart}
		}
		return view.Focus{}
	})
	if s.Focus == p && r.debugger.active(s) {
		return append(r.stepActions(s), next)
	}
	return []view.Action{next}
}
