package ui

import (
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/dialogs/lessons"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// The smallest window in which the screens can be read.
const (
	minWidth  = 72
	minHeight = 18
)

// neededHeight is minHeight with room for a lesson.
func (m *model) neededHeight() int {
	if m.tour != nil {
		return minHeight + lessons.FewestRows
	}
	return minHeight
}

func (m *model) tooSmall() bool { return m.window.W < minWidth || m.window.H < m.neededHeight() }

// regions divides the window.
type regions struct {
	tabs, headline, body, lesson, hints widget.Rect
	// dialogs may cover the headline and the body.
	dialogs widget.Rect
}

func (m *model) regions() regions {
	var r regions
	window := widget.Rect{Size: widget.Size{W: max(m.window.W, minWidth), H: max(m.window.H, m.neededHeight())}}
	r.tabs, window = window.CutTop(1)
	r.hints, r.dialogs = window.CutBottom(1)
	r.headline, r.body = r.dialogs.CutTop(1)
	if m.tour != nil {
		r.lesson, r.body = r.body.CutBottom(min(m.tour.Rows(m.State(), window.W), max(r.body.H-panels.PictureHeight, lessons.FewestRows)))
	}
	return r
}

// layout returns the panels and dialogs in view, from the bottom up.
func (m *model) layout() []view.Placed {
	r, s := m.regions(), m.State()
	var all []view.Placed
	if s.File != nil {
		all = m.page.arrange(s, r.body)
	}
	if m.tour != nil {
		all = append(all, view.Rule(m.tour, r.lesson))
	}
	for _, d := range m.dialogs {
		rect, frame := d.Place(s, r.dialogs)
		if rect == r.dialogs {
			all = nil
		}
		all = append(all, view.Placed{Panel: d, Rect: rect, Frame: frame})
	}
	return all
}

func (p *page) arrange(s view.State, area widget.Rect) []view.Placed {
	all := p.screen.Arrange(s, area)
	if p.enlarged || !slices.ContainsFunc(all, func(q view.Placed) bool { return q.Panel == p.focus }) {
		return []view.Placed{view.Rule(p.focus, area)}
	}
	slices.SortStableFunc(all, func(a, b view.Placed) int { return a.Rect.X - b.Rect.X })
	return all
}

// dialog returns the dialog on top, or nil.
func (m *model) dialog() view.Dialog {
	if len(m.dialogs) == 0 {
		return nil
	}
	return m.dialogs[len(m.dialogs)-1]
}

// focus returns the panel that is offered a key first.
func (m *model) focus() view.Panel {
	if d := m.dialog(); d != nil {
		return d
	}
	return m.page.focus
}

func (m *model) scene(p view.Placed) view.Scene {
	return view.Scene{State: m.State(), Size: p.Inside().Size, Focused: p.Panel == m.focus()}
}
