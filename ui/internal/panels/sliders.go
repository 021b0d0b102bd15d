package panels

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Sliders holds the sliders and the choices below them. Any screen may show it.
type Sliders struct {
	view.Passive
	selected string // the name of a row, since rows come and go
	scroll   widget.Scroll
	sliding  bool // a drag that began on the selected slider is under way
	price    view.Memo[priceOf, priced]
}

// The columns of a slider's row, and of a choice's.
const (
	symbolWidth = 5
	valueWidth  = 7
	labelWidth  = 11
)

// NewSliders returns the panel, with its first slider selected.
func NewSliders() *Sliders { return &Sliders{} }

// Select chooses a row by its name. Where there is no such row, the first slider is chosen.
func (p *Sliders) Select(name string) { p.selected = name }

// Height returns the rows, with a rule above, that the main settings need, and all of them.
func (*Sliders) Height(s view.State) (least, full int) {
	main, rare := settings(s)
	if least = 1 + len(main); remark(s, math.MaxInt) != "" || len(s.File.Constants) > 0 {
		least++
	}
	return least, least + len(rare)
}

// rows returns the settings, and the index of the selected one.
func (p *Sliders) rows(s view.State) (rows []setting, selected int) {
	rows = slices.Concat(settings(s))
	indent := symbolWidth
	for _, set := range rows {
		indent = widget.Clamp(widget.Width(set.constant)+2, indent, labelWidth)
	}
	for i := range rows {
		rows[i].indent = indent
	}
	if selected = slices.IndexFunc(rows, func(set setting) bool { return set.name == p.selected }); selected < 0 {
		selected = 1 // the first after the method
	}
	return rows, selected
}

func (p *Sliders) View(s view.Scene) widget.Content {
	rows, selected := p.rows(s.State)
	var below []string
	if text := cmp.Or(p.priceLine(s.State, s.W-2), remark(s.State, s.W-1)); text != "" {
		below = []string{" " + text}
	}
	room := max(s.H-len(below), 1)
	if main, _ := settings(s.State); selected < len(main) && room < len(rows) {
		room = min(room, len(main)) // the rare rows come when the keys reach them
	}
	p.scroll.Fit(len(rows), room)
	p.scroll.Reveal(0) // the sliders leave the view only when they must
	p.scroll.Reveal(selected)
	var lines []string
	for i, end := p.scroll.Range(); i < end; i++ {
		if i == 0 && p.folded(rows, selected) {
			choices := fmt.Sprintf("%s, %s, %s", s.Params.Method, s.Params.Inner, s.Params.Search)
			lines = append(lines, " "+widget.FirstFit(s.W-1, choices, fmt.Sprintf("%s, %s", s.Params.Method, s.Params.Inner)))
		} else {
			lines = append(lines, rows[i].line(s, i == selected))
		}
	}
	lines = append(lines, below...)
	lines = append(lines, p.spareLines(s, rows, selected, s.H-len(lines))...)
	content := widget.Content{Title: "Parameters", Lines: lines, Scroll: p.scroll}
	if s.Preset != "" && p.scroll.Hidden() > 0 {
		content.Note = s.Theme.Muted.Render(presetSetting(s.State).text)
	}
	return content
}

// spareLines fills up to h lines: with the meaning of the selected row, and at the foot with the names of those out of view.
func (p *Sliders) spareLines(s view.Scene, rows []setting, selected, h int) []string {
	th, lines := s.Theme, make([]string, max(h, 0))
	if _, end := p.scroll.Range(); end < len(rows) && h > 0 {
		var names []string
		for _, set := range rows[end:] {
			names = append(names, set.shown(th))
		}
		for len(names) > 1 && widget.Width(strings.Join(names, ", ")) > s.W-4 {
			names = names[:len(names)-1]
		}
		h--
		lines[h] = widget.AlignRight(th.Muted.Render(strings.Join(names, ", ")+widget.Spell(th, "…")), s.W)
	}
	text := rows[selected].label + ": " + rows[selected].about
	for _, text := range []string{text, firstClause.FindString(text) + "."} {
		if about := widget.Padded(widget.Wrap(th, th.Muted, text, s.W-1)); len(about) <= h {
			copy(lines[min(1, h-len(about)):], about)
			break
		}
	}
	return lines
}

// firstClause passes over the colon after a label, and over the point in a number.
var firstClause = regexp.MustCompile(`^([^.;]|\.\d)*`)

// folded reports whether the method's row speaks for the other choices, which are out of view.
func (p *Sliders) folded(rows []setting, selected int) bool {
	_, end := p.scroll.Range()
	return selected > 0 && !slices.ContainsFunc(rows[:min(end, len(rows))], func(set setting) bool { return set.name == "inner" })
}

// track returns where the slider begins in a row of w cells, and its length.
func (set setting) track(w int) (left, length int) {
	return set.indent, max(w-set.indent-valueWidth-1, 2)
}

func (set setting) line(s view.Scene, chosen bool) string {
	th := s.Theme
	label, value := th.Text, th.Text
	if chosen {
		label, value = th.Key, th.Title
	}
	name, text := label.Render(widget.Pointer(chosen)+set.shown(th)), value.Render(set.text)
	switch {
	case set.slider != nil:
		left, length := set.track(s.W)
		return widget.Fit(name, left-1) + " " + set.slider.Draw(th, set.value, length) + " " + text
	case chosen && set.step != nil:
		return widget.Fit(name, labelWidth-2) + th.Key.Render("‹ ") + widget.Shorten(text, s.W-labelWidth-2) + th.Key.Render(" ›")
	}
	return widget.Fit(name, labelWidth) + text
}

// remark says in w cells what N does, if that is worth a line. A schedule has no N, and
// its line states φ, so that a reader can match a book's weights to q.
func remark(s view.State, w int) string {
	switch p := s.Params; {
	case len(p.Schedule) > 0 && len(s.Methods) == 1:
		formula, _, _ := strings.Cut(widget.Spell(s.Theme, Formula(s)), ", p(u)")
		return s.Theme.Muted.Render(widget.FirstFit(w, widget.Spell(s.Theme, "φ = ")+formula, strings.ReplaceAll(formula, " ", "")))
	case !p.Uses("N") || slices.Contains(s.Ignored, "N"):
	case p.N == 1 && p.Method == solver.AugLag: // that one learns λ at a fixed q, so this is no warning
		return s.Theme.Muted.Render(widget.FirstFit(w, "q stays; the paper wants N > 1", "the paper wants N > 1"))
	case p.N == 1:
		return s.Theme.Warning.Render(widget.FirstFit(w, "q stays: the paper wants N > 1", "the paper wants N > 1"))
	case p.Method == solver.Smoothed:
		return boundTrend(s, w)
	}
	return ""
}

// boundTrend says in w cells what each step does to the bound of Theorem 1.1.
func boundTrend(s view.State, w int) string {
	factor := s.Params.BoundFactor()
	digits := 2
	if factor >= 1 {
		digits = 3
	}
	for number.Short(factor, digits) == "1" && digits < 9 {
		digits++
	}
	style := s.Theme.Good
	if factor > 1-1e-8 {
		style = s.Theme.Warning
	}
	text := widget.Spell(s.Theme, "bound ×") + number.Short(factor, digits)
	return style.Render(widget.FirstFit(w, text+widget.Spell(s.Theme, " each step (N·η^v)"), text+" each step", text+" a step"))
}

// Summary gives the sliders' values in a line of w cells, from which the selected one is never cut.
func (p *Sliders) Summary(s view.State, w int) string {
	rows, selected := p.rows(s)
	var before, after []string
	for i, set := range rows {
		switch text := set.shown(s.Theme) + " " + set.text; {
		case i == selected:
			before = append(before, s.Theme.Key.Render(widget.Pointer(true)+text))
		case set.slider == nil:
		case i < selected:
			before = append(before, text)
		default:
			after = append(after, text)
		}
	}
	return widget.ShortenLeft(strings.Join(before, "  "), w) + "  " + strings.Join(after, "  ")
}

func (p *Sliders) Actions(s view.State) []view.Action {
	rows, selected := p.rows(s)
	set := rows[selected]
	adjust := func(fine bool) func(int) view.Request {
		return func(by int) view.Request {
			if set.step == nil {
				return view.Say("Press enter to type a value for " + set.label + ".")
			}
			return set.step(by, fine)
		}
	}
	adjustHint, enterHint := "adjust", "type"
	switch {
	case set.step == nil:
		adjustHint = ""
	case set.name == "preset":
		enterHint = "restore"
	case set.slider == nil:
		enterHint = ""
	}
	coarse := view.PressPair(view.LeftRight, "←→", adjustHint, "adjust it; shift: finely", adjust(false))
	coarse.Prominent = s.Focus != p
	return []view.Action{
		view.PressPair(view.UpDown, "↑↓", "choose", "choose; more lie below",
			view.DoWith(func(by int) { p.selected = rows[(selected+by+len(rows))%len(rows)].name })),
		coarse,
		view.PressPair("shift+left shift+right", "", "", "", adjust(true)),
		view.Press("enter ctrl+j", "enter", enterHint, "type a value, such as 2/3", set.enter),
	}
}

func (p *Sliders) Mouse(s view.Scene, at view.Pointer) view.Request {
	rows, selected := p.rows(s.State)
	first, end := p.scroll.Range()
	switch row := first + at.Y; {
	case at.Gesture == view.Wheel:
		p.selected = rows[widget.Clamp(selected+at.Turn, 0, len(rows)-1)].name
	case at.Gesture == view.Drag && p.sliding && rows[selected].slider != nil:
		return rows[selected].slideTo(at.X, s.W)
	case at.Gesture == view.Click:
		switch p.sliding = false; {
		case at.Y == s.H-1 && end < len(rows) && (at.X >= s.W || row > end): // on ▼, or on the names beside it
			p.selected = rows[end].name
		case at.X >= s.W && at.Y == 0 && first > 0:
			p.selected = rows[first-1].name
		case row >= first && row < min(end, len(rows)):
			if p.selected = rows[row].name; row > 0 || !p.folded(rows, selected) {
				return p.pressAt(rows[row], at.X, s.W)
			}
		}
	}
	return nil
}

func (set setting) slideTo(x, w int) view.Request {
	left, length := set.track(w)
	return set.set(set.slider.At(x-left, length))
}

func (p *Sliders) pressAt(set setting, x, w int) view.Request {
	switch left, length := set.track(w); {
	case set.slider != nil && x >= left && x < left+length:
		p.sliding = true
		return set.slideTo(x, w)
	case set.slider == nil && set.step != nil && x >= labelWidth:
		return set.step(1, false)
	case set.slider == nil && set.step != nil && x >= labelWidth-2:
		return set.step(-1, false)
	case x >= labelWidth:
		return set.enter()
	}
	return nil
}
