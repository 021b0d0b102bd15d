package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
)

// readMouse hands a mouse event to the panel beneath it. A drag stays with the
// panel in which it began.
func (m *model) readMouse(msg tea.MouseMsg) request {
	p, ok := pointerOf(msg)
	if !m.mouse || m.tooSmall() || !ok {
		m.dragged = nil
		return nil
	}
	if p.gesture == click {
		m.notice, m.dragged = notice{}, nil
		if m.dialog() == nil && m.regions().tabs.Contains(msg.X, msg.Y) {
			return m.clickTabs(msg.X)
		}
	}
	for _, target := range slices.Backward(m.layout()) {
		hit := target.rect.Contains(msg.X, msg.Y)
		if p.gesture == drag {
			hit = target.panel == m.dragged
		}
		if !hit || m.dialog() != nil && target.panel != m.focus() {
			continue
		}
		if p.gesture == click {
			m.dragged = target.panel
			if m.dialog() == nil && target.rect != m.regions().lesson {
				m.page.focus = target.panel
			}
		}
		p.x, p.y = msg.X-target.inside().X, msg.Y-target.inside().Y
		return target.panel.mouse(m.scene(target), p)
	}
	return nil
}

func pointerOf(msg tea.MouseMsg) (p pointer, ok bool) {
	turning := wheel
	if msg.Shift {
		turning = sideWheel
	}
	switch msg.Button {
	case tea.MouseButtonLeft:
		if msg.Action == tea.MouseActionMotion {
			return pointer{gesture: drag}, true
		}
		return pointer{gesture: click}, msg.Action == tea.MouseActionPress
	case tea.MouseButtonWheelUp:
		return pointer{gesture: turning, turn: -1}, true
	case tea.MouseButtonWheelDown:
		return pointer{gesture: turning, turn: 1}, true
	case tea.MouseButtonWheelLeft:
		return pointer{gesture: sideWheel, turn: -1}, true
	case tea.MouseButtonWheelRight:
		return pointer{gesture: sideWheel, turn: 1}, true
	default:
		return pointer{}, false
	}
}

func (m *model) clickTabs(x int) request {
	_, edges := m.tabBar()
	for i, p := range m.pages {
		if x >= edges[i] && x < edges[i+1] {
			m.page = p
			return nil
		}
	}
	if x >= m.window.W-len(helpLabel)-1 {
		return (*model).openHelp
	}
	return nil
}
