package ui

import "github.com/penaltylab/penaltylab/ui/internal/term/widget"

// scroller is the part of a panel that scrolls its lines by key and by wheel.
type scroller struct {
	passive
	scroll widget.Scroll
}

// window returns the content with the part of lines that is in view.
func (p *scroller) window(s scene, title string, lines []string) widget.Content {
	shown := p.scroll.Window(lines, s.H)
	return widget.Content{Title: title, Lines: shown, Scroll: p.scroll}
}

func (p *scroller) actions(state) []action {
	if p.scroll.Hidden() == 0 {
		return nil
	}
	move := func(lines int) func(int) request {
		return func(by int) request {
			p.scroll.Move(by * lines)
			return nil
		}
	}
	first, end := p.scroll.Range()
	return []action{
		pressPair(upDown, "↑↓", "scroll", "", move(1)),
		pressPair("pgup pgdown", "pgup pgdn", "", "", move(max(1, end-first-1))),
		pressPair("home end", "home end", "", "", move(p.scroll.Hidden())),
	}
}

func (p *scroller) mouse(_ scene, at pointer) request {
	if at.gesture == wheel {
		p.scroll.Move(at.turn)
	}
	return nil
}

// A textPanel shows lines that are computed from the state.
type textPanel struct {
	scroller
	title string
	lines func(s state, w int) []string
}

func (p *textPanel) view(s scene) widget.Content {
	return p.window(s, p.title, p.lines(s.state, s.W))
}
