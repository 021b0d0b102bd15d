package ui

import (
	"fmt"
	"math"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// paramsPanel holds the sliders and the choices below them. Any screen may show it.
type paramsPanel struct {
	passive
	settings []setting
	selected int
	scroll   widget.Scroll
	sliding  bool // a drag that began on the selected slider is under way
}

// The columns of a slider's row, and of a choice's.
const (
	symbolWidth = 5
	valueWidth  = 7
	labelWidth  = 11
)

func newParamsPanel() *paramsPanel { return &paramsPanel{settings: settings()} }

// paramsWidth returns the width, with its frame, that suits the panel on a screen w cells wide.
func paramsWidth(w int) int { return widget.Clamp(w*27/100, 29, 46) }

// height returns the rows, with its frame, in which the panel need not scroll.
func (p *paramsPanel) height() int { return len(p.settings) + 2 }

func (*paramsPanel) helpTitle() string { return "Parameters" }

func (p *paramsPanel) view(s scene) widget.Content {
	p.scroll.Fit(len(p.settings), s.H)
	p.scroll.Reveal(0) // the sliders leave the view only when they must
	p.scroll.Reveal(p.selected)
	var lines []string
	for i, end := p.scroll.Range(); i < end; i++ {
		lines = append(lines, p.row(s, i))
	}
	if about := p.about(s); len(lines)+len(about) <= s.H {
		lines = append(lines, about...)
	}
	return widget.Content{Title: "Parameters", Lines: lines, Scroll: p.scroll, Footer: boundTrend(s.state, s.W-2)}
}

func trackWidth(w int) int { return w - symbolWidth - valueWidth - 1 }

func (p *paramsPanel) row(s scene, i int) string {
	th, set, chosen := s.theme, p.settings[i], i == p.selected
	label, value, ignored := th.Text, th.Text, set.ignored(s.state)
	switch {
	case chosen:
		label, value = th.Key, th.Title
	case ignored:
		label, value = th.Faint, th.Faint
	}
	name := label.Render(widget.Pointer(chosen) + set.name(th))
	text := value.Render(set.text(s.state))
	if set.slider != nil {
		track := set.slider.Draw(th, set.parameter.Get(s.params), trackWidth(s.W), ignored)
		return widget.Fit(name, symbolWidth) + track + " " + text
	}
	if chosen && set.step != nil {
		return widget.Fit(name, labelWidth-2) + th.Key.Render("‹ ") + widget.Shorten(text, s.W-labelWidth-2) + th.Key.Render(" ›")
	}
	return widget.Fit(name, labelWidth) + text
}

// about explains the selected setting, for a panel with rows to spare.
func (p *paramsPanel) about(s scene) []string {
	set := p.settings[p.selected]
	text := set.label + ": " + set.about(s.state)
	if set.ignored(s.state) {
		text += " " + ignoredBy(s.params.Method)
	}
	return append([]string{""}, padded(widget.Wrap(s.theme, s.theme.Muted, text, s.W-2))...)
}

func ignoredBy(method solver.Method) string {
	return fmt.Sprintf("The %s method does not use it.", method)
}

// boundTrend says in w cells what each step does to the bound of Theorem 1.1.
func boundTrend(s state, w int) string {
	if s.params.Method != solver.Smoothed {
		return ""
	}
	factor := s.params.BoundFactor()
	digits := 2
	if factor >= 1 {
		digits = 3
	}
	for number.Short(factor, digits) == "1" && digits < 9 {
		digits++
	}
	style, trend := s.theme.Good, "shrinks"
	switch {
	case math.Abs(factor-1) < 1e-8:
		style, trend = s.theme.Warning, "stays"
	case factor > 1:
		style, trend = s.theme.Warning, "grows"
	}
	name, value := widget.Spell(s.theme, "N·η^v"), number.Short(factor, digits)
	return style.Render(widget.FirstFit(w,
		fmt.Sprintf("%s = %s: the bound %s", name, value, trend),
		fmt.Sprintf("%s = %s: bound %s", name, value, trend),
		fmt.Sprintf("%s=%s: bound %s", name, value, trend),
		fmt.Sprintf("%s=%s: %s", name, value, trend)))
}

// summary gives the sliders' values in a line of w cells, from which the selected one is never cut.
func (p *paramsPanel) summary(s state, w int) string {
	var before, after []string
	for i, set := range p.settings {
		switch text := set.name(s.theme) + " " + set.text(s); {
		case i == p.selected && set.ignored(s):
			after = append(after, s.theme.Muted.Render(fmt.Sprintf("%s%s unused by %s", widget.Pointer(true), set.name(s.theme), s.params.Method)))
		case i == p.selected:
			after = append(after, s.theme.Key.Render(widget.Pointer(true)+text))
		case set.slider == nil || set.ignored(s):
		case i < p.selected:
			before = append(before, text)
		default:
			after = append(after, text)
		}
	}
	return widget.ShortenLeft(strings.Join(append(before, after[0]), "  "), w) + "  " + strings.Join(after[1:], "  ")
}

func (p *paramsPanel) actions(s state) []action {
	set := p.settings[p.selected]
	adjust := func(fine bool) func(int) request {
		return func(by int) request {
			if set.step == nil {
				return say("Press enter to type a value for " + set.label + ".")
			}
			return p.noting(s, set.step(s, by, fine))
		}
	}
	return []action{
		pressPair(upDown, "↑↓", "choose", "choose a parameter (also k, j)", func(by int) request {
			p.selected = (p.selected + by + len(p.settings)) % len(p.settings)
			return nil
		}),
		pressPair(leftRight, "←→", "adjust", "adjust it, and solve again up to the same k (also h, l)", adjust(false)),
		pressPair("shift+left shift+right", "shift+←→", "", "adjust it finely", adjust(true)),
		press("enter ctrl+j", "enter", "type", "type a value, such as 2/3 or 1e-6; on the preset, restore its values",
			func() request { return set.enter(s) }),
	}
}

// noting adds a word to a change that will have no effect.
func (p *paramsPanel) noting(s state, r request) request {
	if set := p.settings[p.selected]; set.ignored(s) {
		return inOrder(r, say(set.label+": "+ignoredBy(s.params.Method)))
	}
	return r
}

func (p *paramsPanel) mouse(s scene, at pointer) request {
	first, end := p.scroll.Range()
	row := first + at.y
	switch {
	case at.gesture == wheel:
		p.selected = widget.Clamp(p.selected+at.turn, 0, len(p.settings)-1)
	case at.gesture == drag && p.sliding:
		return p.slide(s, at.x)
	case at.gesture == click:
		if p.sliding = false; row >= first && row < end {
			p.selected = row
			return p.click(s, at.x)
		}
	}
	return nil
}

func (p *paramsPanel) click(s scene, x int) request {
	switch set := p.settings[p.selected]; {
	case set.slider != nil && x >= symbolWidth && x < symbolWidth+trackWidth(s.W):
		p.sliding = true
		return p.slide(s, x)
	case set.slider == nil && set.step != nil && x >= labelWidth:
		return set.step(s.state, 1, false)
	case set.slider == nil && set.step != nil && x >= labelWidth-2:
		return set.step(s.state, -1, false)
	case x >= labelWidth:
		return set.enter(s.state)
	}
	return nil
}

func (p *paramsPanel) slide(s scene, x int) request {
	set := p.settings[p.selected]
	if set.slider == nil {
		return nil
	}
	return p.noting(s.state, setNumber(s.state, set.parameter, set.slider.At(x-symbolWidth, trackWidth(s.W))))
}
