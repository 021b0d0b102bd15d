package ui

import (
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// The smallest window in which the screens can be read.
const (
	minWidth  = 72
	minHeight = 18
)

// neededHeight is minHeight with room for a lesson.
func (m *model) neededHeight() int {
	if m.tour != nil {
		return minHeight + fewestLessonRows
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
		r.lesson, r.body = r.body.CutBottom(min(m.tour.rows(m.state(), window.W), max(m.window.H-minHeight, fewestLessonRows)))
	}
	return r
}

// layout returns the panels and dialogs in view, from the bottom up.
func (m *model) layout() []placed {
	r, s := m.regions(), m.state()
	var all []placed
	if s.file != nil {
		all = m.page.arrange(s, r.body)
	}
	if m.tour != nil {
		all = append(all, placed{m.tour, r.lesson, widget.Rule})
	}
	for _, d := range m.dialogs {
		rect, frame := d.place(s, r.dialogs)
		if rect == r.dialogs {
			all = nil
		}
		all = append(all, placed{d, rect, frame})
	}
	return all
}

func (p *page) arrange(s state, area widget.Rect) []placed {
	all := p.screen.arrange(s, area, p.focus)
	if p.enlarged || !slices.ContainsFunc(all, func(q placed) bool { return q.panel == p.focus }) {
		return []placed{{p.focus, area, widget.Box}}
	}
	slices.SortStableFunc(all, func(a, b placed) int { return a.rect.X - b.rect.X })
	return all
}

// moveFocus goes on to the next panel, or to the one before if by is −1.
func (p *page) moveFocus(by int) {
	panels := p.screen.panels()
	p.focus = panels[(slices.Index(panels, p.focus)+by+len(panels))%len(panels)]
}

// dialog returns the dialog on top, or nil.
func (m *model) dialog() dialog {
	if len(m.dialogs) == 0 {
		return nil
	}
	return m.dialogs[len(m.dialogs)-1]
}

// focus returns the panel that is offered a key first.
func (m *model) focus() panel {
	if d := m.dialog(); d != nil {
		return d
	}
	return m.page.focus
}

func (m *model) scene(p placed) scene {
	return scene{state: m.state(), Size: p.inside().Size, focused: p.panel == m.focus()}
}

// visit gives the focus to p, or back to the sliders if p has it.
func visit(p panel) request {
	return change(func(m *model) {
		if m.page.focus == p {
			m.page.focus, m.page.enlarged = m.params, false
		} else {
			m.page.focus = p
		}
	})
}
