package prompt

import (
	"fmt"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A Menu is a dialog from which one choice is taken: by enter, by its number or by a click.
type Menu struct {
	view.Passive
	view.Menu
	variants []int // the one that each choice is on
	typed    int   // the first digits of a choice's number
	scroll   widget.Scroll
}

// NewMenu returns the dialog for a request.
func NewMenu(menu view.Menu) *Menu {
	return &Menu{Menu: menu, variants: make([]int, len(menu.Choices))}
}

// about returns the description of a choice, in at most four lines.
func (d *Menu) about(th *theme.Theme, i int) []string {
	const most = 4
	lines := widget.Wrap(th, th.Muted, widget.Printable(d.Choices[i].About), dialogWidth)
	if len(lines) > most {
		return append(lines[:most-1], th.Muted.Render("…"))
	}
	return lines
}

// aboutRows returns the room for the longest description, with a blank line above it.
func (d *Menu) aboutRows(th *theme.Theme) (rows int) {
	for i := range d.Choices {
		rows = max(rows, 1+len(d.about(th, i)))
	}
	return rows
}

func (d *Menu) Place(s view.State, area widget.Rect) (widget.Rect, widget.Frame) {
	return placeSmall(area, len(d.Choices)+d.aboutRows(s.Theme))
}

func (d *Menu) View(s view.Scene) widget.Content {
	th := s.Theme
	d.scroll.Fit(len(d.Choices), max(s.H-d.aboutRows(th), 1))
	d.scroll.Reveal(d.Chosen)
	var lines []string
	for i, end := d.scroll.Range(); i < end; i++ {
		c, style, variant := d.Choices[i], th.Text, ""
		if len(c.Variants) > 0 {
			variant = c.Variants[d.variants[i]] + "   "
		}
		if i == d.Chosen {
			if style = th.Selected; len(c.Variants) > 1 {
				variant = "‹ " + c.Variants[d.variants[i]] + " › "
			}
		}
		label := fmt.Sprintf("%s%*d  %s", widget.Pointer(i == d.Chosen), len(fmt.Sprint(len(d.Choices))), i+1, widget.Spell(th, c.Label))
		lines = append(lines, style.Render(widget.Spread(label, variant, dialogWidth)))
	}
	return widget.Content{Title: d.Title, Lines: widget.Padded(widget.Paragraphs(lines, d.about(th, d.Chosen))), Scroll: d.scroll}
}

func (d *Menu) take(i int) view.Request {
	c, variant := d.Choices[i], ""
	if len(c.Variants) > 0 {
		variant = c.Variants[d.variants[i]]
	}
	return view.InOrder{view.Close{}, c.Then(variant)}
}

func (d *Menu) Actions(view.State) []view.Action {
	actions := []view.Action{view.PressPair(view.UpDown, "↑↓", "choose", "", view.DoWith(func(by int) { d.typed, d.Chosen = 0, (d.Chosen+by+len(d.Choices))%len(d.Choices) }))}
	if n := len(d.Choices[d.Chosen].Variants); n > 1 {
		actions = append(actions, view.PressPair(view.LeftRight, "←→", "format", "", view.DoWith(func(by int) { d.variants[d.Chosen] = (d.variants[d.Chosen] + by + n) % n })))
	}
	return append(actions,
		view.Press("enter ctrl+j", "enter", "go", "", func() view.Request { return d.take(d.Chosen) }),
		view.Press("esc q", "esc", "close", "", view.Always(view.Close{})))
}

// Typed takes a choice by its number. A number that begins a longer one, as 1 does 12, only selects.
func (d *Menu) Typed(_ view.State, msg tea.KeyMsg) view.Request {
	digit, err := strconv.Atoi(msg.String())
	n := 10*d.typed + digit
	if n > len(d.Choices) {
		n = digit
	}
	switch d.typed = 0; {
	case err != nil || msg.Paste || n < 1 || n > len(d.Choices):
	case 10*n <= len(d.Choices):
		d.typed, d.Chosen = n, n-1
	default:
		return d.take(n - 1)
	}
	return nil
}

func (d *Menu) Mouse(_ view.Scene, at view.Pointer) view.Request {
	switch first, end := d.scroll.Range(); {
	case at.Gesture == view.Wheel:
		d.Chosen = widget.Clamp(d.Chosen+at.Turn, 0, len(d.Choices)-1)
	case at.Gesture == view.Click && at.Y >= 0 && first+at.Y < end:
		return d.take(first + at.Y)
	}
	return nil
}
