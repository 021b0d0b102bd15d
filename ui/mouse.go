package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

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
		m.notice, m.dragged = notice{}, nil
		if m.dialog() == nil && m.regions().tabs.Contains(msg.X, msg.Y) {
			return m.clickTabs(msg.X)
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

func (m *model) clickTabs(x int) view.Request {
	_, edges := m.tabBar()
	for i, p := range m.pages {
		if x >= edges[i] && x < edges[i+1] {
			m.page = p
			return nil
		}
	}
	if x >= m.window.W-len(helpLabel)-1 {
		return view.Help{}
	}
	return nil
}
