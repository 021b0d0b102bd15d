package prompt

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A Menu is a dialog from which one choice is taken: by enter, by its number or by a click.
type Menu struct {
	view.Passive
	view.Menu
	variants []int // the one that each choice is on
}

// NewMenu returns the dialog for a request.
func NewMenu(menu view.Menu) *Menu {
	return &Menu{Menu: menu, variants: make([]int, len(menu.Choices))}
}

// aboutRows is the room for the description of the chosen entry.
const aboutRows = 4

func (d *Menu) Place(_ view.State, area widget.Rect) (widget.Rect, widget.Frame) {
	return placeSmall(area, len(d.Choices)+1+aboutRows)
}

func (d *Menu) View(s view.Scene) widget.Content {
	th := s.Theme
	var lines []string
	for i, c := range d.Choices {
		style, variant := th.Text, ""
		if len(c.Variants) > 0 {
			variant = c.Variants[d.variants[i]] + "   "
		}
		if i == d.Chosen {
			if style = th.Selected; len(c.Variants) > 1 {
				variant = "‹ " + c.Variants[d.variants[i]] + " › "
			}
		}
		label := fmt.Sprintf("%s%d  %s", widget.Pointer(i == d.Chosen), i+1, widget.Spell(th, c.Label))
		lines = append(lines, style.Render(widget.Spread(label, variant, dialogWidth)))
	}
	about := widget.Wrap(th, th.Muted, widget.Printable(d.Choices[d.Chosen].About), dialogWidth)
	if room := max(1, s.H-len(lines)-1); len(about) > room {
		about = append(about[:room-1], th.Muted.Render("…"))
	}
	return widget.Content{Title: d.Title, Lines: widget.Padded(append(append(lines, ""), about...))}
}

func (d *Menu) take(i int) view.Request {
	c, variant := d.Choices[i], ""
	if len(c.Variants) > 0 {
		variant = c.Variants[d.variants[i]]
	}
	return view.InOrder{view.Close{}, c.Then(variant)}
}

func (d *Menu) Actions(view.State) []view.Action {
	actions := []view.Action{view.PressPair(view.UpDown, "↑↓", "choose", "", view.DoWith(func(by int) { d.Chosen = (d.Chosen + by + len(d.Choices)) % len(d.Choices) }))}
	if n := len(d.Choices[d.Chosen].Variants); n > 1 {
		actions = append(actions, view.PressPair(view.LeftRight, "←→", "format", "", view.DoWith(func(by int) { d.variants[d.Chosen] = (d.variants[d.Chosen] + by + n) % n })))
	}
	return append(actions,
		view.Press("enter ctrl+j", "enter", "take it", "", func() view.Request { return d.take(d.Chosen) }),
		view.Press("esc q", "esc", "close", "", view.Always(view.Close{})))
}

func (d *Menu) Typed(_ view.State, msg tea.KeyMsg) view.Request {
	for i := range d.Choices {
		if !msg.Paste && msg.String() == fmt.Sprint(i+1) {
			return d.take(i)
		}
	}
	return nil
}

func (d *Menu) Mouse(_ view.Scene, at view.Pointer) view.Request {
	if at.Gesture == view.Click && at.Y >= 0 && at.Y < len(d.Choices) {
		return d.take(at.Y)
	}
	return nil
}
