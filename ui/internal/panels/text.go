package panels

import (
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Scroller is the part of a panel that scrolls its lines by key and by wheel.
type Scroller struct {
	view.Passive
	Scroll widget.Scroll
}

// Window returns the content with the part of lines that is in view.
func (p *Scroller) Window(s view.Scene, title string, lines []string) widget.Content {
	shown := p.Scroll.Window(lines, s.H)
	return widget.Content{Title: title, Lines: shown, Scroll: p.Scroll}
}

func (p *Scroller) Actions(view.State) []view.Action {
	if p.Scroll.Hidden() == 0 {
		return nil
	}
	move := func(lines int) func(int) view.Request { return view.DoWith(func(by int) { p.Scroll.Move(by * lines) }) }
	first, end := p.Scroll.Range()
	return []view.Action{
		view.PressPair(view.UpDown, "↑↓", "scroll", "", move(1)),
		view.PressPair("pgup pgdown", "pgup pgdn", "", "", move(max(1, end-first-1))),
		view.PressPair("home end", "home end", "", "", move(p.Scroll.Hidden())),
	}
}

func (p *Scroller) Mouse(_ view.Scene, at view.Pointer) view.Request {
	if at.Gesture == view.Wheel {
		p.Scroll.Move(at.Turn)
	}
	return nil
}

// A Text shows lines that are computed from the state.
type Text struct {
	Scroller
	Title string
	Lines func(s view.State, w int) []string
}

func (p *Text) View(s view.Scene) widget.Content {
	return p.Window(s, p.Title, p.Lines(s.State, s.W))
}
