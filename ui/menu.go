package ui

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// A menu is a dialog from which one choice is taken: by enter, by its number or by a click.
type menu struct {
	passive
	title   string
	choices []choice
	chosen  int
}

type choice struct {
	label, about string
	// variants, if there are any, are chosen among by ← and →.
	variants []string
	variant  int
	then     func(variant string) request
}

// simply returns the effect of a choice that has no variants.
func simply(r request) func(string) request { return func(string) request { return r } }

// aboutRows is the room for the description of the chosen entry.
const aboutRows = 4

func (d *menu) place(_ state, area widget.Rect) (widget.Rect, widget.Frame) {
	return placeSmall(area, len(d.choices)+1+aboutRows)
}

func (d *menu) view(s scene) widget.Content {
	th := s.theme
	var lines []string
	for i, c := range d.choices {
		style, variant := th.Text, ""
		if len(c.variants) > 0 {
			variant = c.variants[c.variant] + "   "
		}
		if i == d.chosen {
			if style = th.Selected; len(c.variants) > 1 {
				variant = "‹ " + c.variants[c.variant] + " › "
			}
		}
		label := fmt.Sprintf("%s%d  %s", widget.Pointer(i == d.chosen), i+1, widget.Spell(th, c.label))
		lines = append(lines, style.Render(widget.Spread(label, variant, dialogWidth)))
	}
	about := widget.Wrap(th, th.Muted, widget.Printable(d.choices[d.chosen].about), dialogWidth)
	if room := max(1, s.H-len(lines)-1); len(about) > room {
		about = append(about[:room-1], th.Muted.Render("…"))
	}
	return widget.Content{Title: d.title, Lines: padded(append(append(lines, ""), about...))}
}

func (d *menu) take(i int) request {
	c, variant := d.choices[i], ""
	if len(c.variants) > 0 {
		variant = c.variants[c.variant]
	}
	return inOrder(closeDialog(d), c.then(variant))
}

func (d *menu) actions(state) []action {
	actions := []action{pressPair(upDown, "↑↓", "choose", "", func(by int) request {
		d.chosen = (d.chosen + by + len(d.choices)) % len(d.choices)
		return nil
	})}
	if c := &d.choices[d.chosen]; len(c.variants) > 1 {
		actions = append(actions, pressPair(leftRight, "←→", "format", "", func(by int) request {
			c.variant = (c.variant + by + len(c.variants)) % len(c.variants)
			return nil
		}))
	}
	return append(actions,
		press("enter ctrl+j", "enter", "take it", "", func() request { return d.take(d.chosen) }),
		press("esc q", "esc", "close", "", always(closeDialog(d))))
}

func (d *menu) typed(_ state, msg tea.KeyMsg) request {
	for i := range d.choices {
		if !msg.Paste && msg.String() == fmt.Sprint(i+1) {
			return d.take(i)
		}
	}
	return nil
}

func (d *menu) mouse(_ scene, at pointer) request {
	if at.gesture == click && at.y >= 0 && at.y < len(d.choices) {
		return d.take(at.y)
	}
	return nil
}
