package panels

import (
	"fmt"
	"math"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Sliders holds the sliders and the choices below them. Any screen may show it.
type Sliders struct {
	view.Passive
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

// NewSliders returns the panel, with v selected.
func NewSliders() *Sliders { return &Sliders{settings: settings()} }

// SlidersWidth returns the width, with its frame, that suits the panel on a screen w cells wide.
func SlidersWidth(w int) int { return widget.Clamp(w*27/100, 29, 46) }

// Height returns the rows, with its frame, in which the panel need not scroll.
func (p *Sliders) Height(view.State) int { return len(p.settings) + 2 }

func (*Sliders) HelpTitle() string { return "Parameters" }

func (p *Sliders) View(s view.Scene) widget.Content {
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
	return widget.Content{Title: "Parameters", Lines: lines, Scroll: p.scroll, Footer: boundTrend(s.State, s.W-2)}
}

func trackWidth(w int) int { return w - symbolWidth - valueWidth - 1 }

func (p *Sliders) row(s view.Scene, i int) string {
	th, set, chosen := s.Theme, p.settings[i], i == p.selected
	label, value, ignored := th.Text, th.Text, set.ignored(s.State)
	switch {
	case chosen:
		label, value = th.Key, th.Title
	case ignored:
		label, value = th.Faint, th.Faint
	}
	name := label.Render(widget.Pointer(chosen) + set.name(th))
	text := value.Render(set.text(s.State))
	if set.slider != nil {
		track := set.slider.Draw(th, set.parameter.Get(s.Params), trackWidth(s.W), ignored)
		return widget.Fit(name, symbolWidth) + track + " " + text
	}
	if chosen && set.step != nil {
		return widget.Fit(name, labelWidth-2) + th.Key.Render("‹ ") + widget.Shorten(text, s.W-labelWidth-2) + th.Key.Render(" ›")
	}
	return widget.Fit(name, labelWidth) + text
}

// about explains the selected setting, for a panel with rows to spare.
func (p *Sliders) about(s view.Scene) []string {
	set := p.settings[p.selected]
	text := set.label + ": " + set.about(s.State)
	if set.ignored(s.State) {
		text += " " + ignoredBy(s.Params.Method)
	}
	return append([]string{""}, widget.Padded(widget.Wrap(s.Theme, s.Theme.Muted, text, s.W-2))...)
}

func ignoredBy(method solver.Method) string {
	return fmt.Sprintf("The %s method does not use it.", method)
}

// boundTrend says in w cells what each step does to the bound of Theorem 1.1.
func boundTrend(s view.State, w int) string {
	if s.Params.Method != solver.Smoothed {
		return ""
	}
	factor := s.Params.BoundFactor()
	digits := 2
	if factor >= 1 {
		digits = 3
	}
	for number.Short(factor, digits) == "1" && digits < 9 {
		digits++
	}
	style, trend := s.Theme.Good, "shrinks"
	switch {
	case math.Abs(factor-1) < 1e-8:
		style, trend = s.Theme.Warning, "stays"
	case factor > 1:
		style, trend = s.Theme.Warning, "grows"
	}
	name, value := widget.Spell(s.Theme, "N·η^v"), number.Short(factor, digits)
	return style.Render(widget.FirstFit(w,
		fmt.Sprintf("%s = %s: the bound %s", name, value, trend),
		fmt.Sprintf("%s = %s: bound %s", name, value, trend),
		fmt.Sprintf("%s=%s: bound %s", name, value, trend),
		fmt.Sprintf("%s=%s: %s", name, value, trend)))
}

// Summary gives the sliders' values in a line of w cells, from which the selected one is never cut.
func (p *Sliders) Summary(s view.State, w int) string {
	var before, after []string
	for i, set := range p.settings {
		switch text := set.name(s.Theme) + " " + set.text(s); {
		case i == p.selected && set.ignored(s):
			after = append(after, s.Theme.Muted.Render(fmt.Sprintf("%s%s unused by %s", widget.Pointer(true), set.name(s.Theme), s.Params.Method)))
		case i == p.selected:
			after = append(after, s.Theme.Key.Render(widget.Pointer(true)+text))
		case set.slider == nil || set.ignored(s):
		case i < p.selected:
			before = append(before, text)
		default:
			after = append(after, text)
		}
	}
	return widget.ShortenLeft(strings.Join(append(before, after[0]), "  "), w) + "  " + strings.Join(after[1:], "  ")
}

func (p *Sliders) Actions(s view.State) []view.Action {
	set := p.settings[p.selected]
	adjust := func(fine bool) func(int) view.Request {
		return func(by int) view.Request {
			if set.step == nil {
				return view.Say("Press enter to type a value for " + set.label + ".")
			}
			return p.noting(s, set.step(s, by, fine))
		}
	}
	return []view.Action{
		view.PressPair(view.UpDown, "↑↓", "choose", "choose a parameter (also k, j)", view.DoWith(func(by int) { p.selected = (p.selected + by + len(p.settings)) % len(p.settings) })),
		view.PressPair(view.LeftRight, "←→", "adjust", "adjust it, and solve again up to the same k (also h, l)", adjust(false)),
		view.PressPair("shift+left shift+right", "shift+←→", "", "adjust it finely", adjust(true)),
		view.Press("enter ctrl+j", "enter", "type", "type a value, such as 2/3 or 1e-6; on the preset, restore its values",
			func() view.Request { return set.enter(s) }),
	}
}

// noting adds a word to a change that will have no effect.
func (p *Sliders) noting(s view.State, r view.Request) view.Request {
	if set := p.settings[p.selected]; set.ignored(s) {
		return view.InOrder{r, view.Say(set.label + ": " + ignoredBy(s.Params.Method))}
	}
	return r
}

func (p *Sliders) Mouse(s view.Scene, at view.Pointer) view.Request {
	first, end := p.scroll.Range()
	row := first + at.Y
	switch {
	case at.Gesture == view.Wheel:
		p.selected = widget.Clamp(p.selected+at.Turn, 0, len(p.settings)-1)
	case at.Gesture == view.Drag && p.sliding:
		return p.slide(s, at.X)
	case at.Gesture == view.Click:
		if p.sliding = false; row >= first && row < end {
			p.selected = row
			return p.pressAt(s, at.X)
		}
	}
	return nil
}

func (p *Sliders) pressAt(s view.Scene, x int) view.Request {
	switch set := p.settings[p.selected]; {
	case set.slider != nil && x >= symbolWidth && x < symbolWidth+trackWidth(s.W):
		p.sliding = true
		return p.slide(s, x)
	case set.slider == nil && set.step != nil && x >= labelWidth:
		return set.step(s.State, 1, false)
	case set.slider == nil && set.step != nil && x >= labelWidth-2:
		return set.step(s.State, -1, false)
	case x >= labelWidth:
		return set.enter(s.State)
	}
	return nil
}

func (p *Sliders) slide(s view.Scene, x int) view.Request {
	set := p.settings[p.selected]
	if set.slider == nil {
		return nil
	}
	return p.noting(s.State, setNumber(s.State, set.parameter, set.slider.At(x-symbolWidth, trackWidth(s.W))))
}
