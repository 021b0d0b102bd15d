package ui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// Play glides to each iterate in some frames, and then rests there.
const (
	glideFrames = 15
	frameTime   = 33 * time.Millisecond
	restFrames  = 15
)

// player times the frames of play.
type player struct {
	frameTime time.Duration
	latest    tick
	// to is the iteration of the latest step, and left counts the frames until it is reached.
	to, left int
}

// A tick asks for the next frame. It counts the plays, so that one from an earlier play is told apart.
type tick int

// lag returns the share of the way to x_k that is yet to go. It eases in and out.
func (p player) lag(k int) float64 {
	if k != p.to {
		return 0
	}
	t := float64(p.left) / glideFrames
	return t * t * (3 - 2*t)
}

func (m *model) togglePlay() {
	if m.session.State().Playing {
		m.session.Pause()
		return
	}
	m.session.Play()
	m.player.latest++
	m.player.left = 0
	m.playOn(m.player.latest)
}

// playOn moves on by a frame and sets the timer for the next. A glide that has
// begun is finished, also after a pause or at the end of the run.
func (m *model) playOn(play tick) {
	p, s, wait := &m.player, m.session.State(), m.player.frameTime
	switch {
	case play != p.latest || !s.Playing && p.left == 0:
		return
	case s.Playing && !m.session.Settled():
		// The glide waits for the solver.
	case p.left > 0:
		if p.left--; p.left == 0 {
			wait *= restFrames
		}
	default:
		m.session.Forward()
		p.to, p.left = s.K+1, glideFrames
	}
	m.start(tea.Tick(wait, func(time.Time) tea.Msg { return play }))
}
