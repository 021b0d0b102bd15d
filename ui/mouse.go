package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// readMouse hands a mouse event to the panel beneath it. A drag stays with the
// panel in which it began.
func (m *model) readMouse(msg tea.MouseMsg) view.Request {
	p, ok := pointerOf(msg)
	if !m.mouse || m.tooSmall() || !ok {
		m.dragged = nil
		return nil
	}
	if p.Gesture == view.Click {
		line := m.hintsOn(msg.X, msg.Y)
		m.notice, m.dragged = notice{}, nil
		if r, found := view.ClickHint(m.theme, line, msg.X, m.actions()); found {
			return r
		}
		if m.dialog() == nil && m.regions().tabs.Contains(msg.X, msg.Y) {
			m.clickTabs(msg.X)
		}
	}
	for _, target := range slices.Backward(m.layout()) {
		hit := target.Rect.Contains(msg.X, msg.Y)
		if p.Gesture == view.Drag {
			hit = target.Panel == m.dragged
		}
		if !hit || m.dialog() != nil && target.Panel != m.focus() {
			continue
		}
		if p.Gesture == view.Click {
			m.dragged = target.Panel
			if slices.Contains(m.page.screen.Panels(), target.Panel) {
				m.page.focus = target.Panel
			}
		}
		p.X, p.Y = msg.X-target.Inside().X, msg.Y-target.Inside().Y
		return target.Panel.Mouse(m.scene(target), p)
	}
	return nil
}

func pointerOf(msg tea.MouseMsg) (p view.Pointer, ok bool) {
	turning := view.Wheel
	if msg.Shift {
		turning = view.SideWheel
	}
	switch msg.Button {
	case tea.MouseButtonLeft:
		if msg.Action == tea.MouseActionMotion {
			return view.Pointer{Gesture: view.Drag}, true
		}
		return view.Pointer{Gesture: view.Click}, msg.Action == tea.MouseActionPress
	case tea.MouseButtonWheelUp:
		return view.Pointer{Gesture: turning, Turn: -1}, true
	case tea.MouseButtonWheelDown:
		return view.Pointer{Gesture: turning, Turn: 1}, true
	case tea.MouseButtonWheelLeft:
		return view.Pointer{Gesture: view.SideWheel, Turn: -1}, true
	case tea.MouseButtonWheelRight:
		return view.Pointer{Gesture: view.SideWheel, Turn: 1}, true
	default:
		return view.Pointer{}, false
	}
}

// hintsOn returns row y of the window if it may name keys at column x: the top line, the bottom line or a panel's title.
func (m *model) hintsOn(x, y int) string {
	r := m.regions()
	switch foot := m.foot(r.hints.W - 1); y {
	case r.tabs.Y:
		bar, _ := m.tabBar()
		return bar
	case r.hints.Y:
		return " " + foot[len(foot)-1]
	}
	for _, p := range slices.Backward(m.layout()) {
		if p.Rect.Contains(x, y) {
			if lines := m.draw(p, r); y < p.Inside().Y && lines != nil {
				return widget.Spaces(p.Rect.X) + lines[0]
			}
			break
		}
	}
	return ""
}

func (m *model) clickTabs(x int) {
	_, edges := m.tabBar()
	for i, p := range m.pages {
		if x >= edges[i] && x < edges[i+1] {
			m.page = p
		}
	}
}
