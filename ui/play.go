package ui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// pace is the time between two steps of play.
const pace = 800 * time.Millisecond

// player times the steps of play.
type player struct {
	pace   time.Duration
	latest tick
}

// A tick asks for the next step. It counts the plays, so that one from an earlier play is told apart.
type tick int

func (m *model) togglePlay() {
	if m.session.State().Playing {
		m.session.Pause()
		return
	}
	m.session.Play()
	m.player.latest++
	m.playOn(m.player.latest)
}

// playOn takes a step and sets the timer for the next, while this play lasts.
func (m *model) playOn(play tick) {
	if !m.session.State().Playing || play != m.player.latest {
		return
	}
	if m.session.Settled() {
		m.session.Forward()
	}
	m.start(tea.Tick(m.player.pace, func(time.Time) tea.Msg { return play }))
}
