package ui

import (
	"context"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// penaltyScreen shows four views of the penalty beside the sliders: all at once
// if they fit, and else one at a time with a menu.
type penaltyScreen struct {
	params           *paramsPanel
	views            [4]*penaltyPanel
	caption, formula *textPanel
	menu             *penaltyMenu
	tiled            bool // all four views have room
	shown            int  // the view that has the room, if only one has
}

func newPenaltyScreen(params *paramsPanel) screen {
	p := &penaltyScreen{params: params, caption: &textPanel{title: "What to see", lines: captionLines}}
	p.formula = &textPanel{title: "Formula", lines: penaltyFormula}
	p.menu = &penaltyMenu{screen: p}
	for i := range p.views {
		p.views[i] = &penaltyPanel{screen: p, index: i}
	}
	return p
}

func captionLines(s state, w int) []string {
	return widget.Wrap(s.theme, s.theme.Text, plots.PenaltyCaption(s.plotted()), w)
}

// penaltyFormula states the function that the selected step minimizes.
func penaltyFormula(s state, w int) []string {
	th, method := s.theme, s.run.Params.Method
	formula := method.Formula()
	if s.run.Problem.Maximize {
		formula = strings.Replace(formula, "f", "(−f)", 1)
	}
	lines := slices.Concat(
		widget.Wrap(th, th.Muted, fmt.Sprintf("Step %d minimizes", max(s.k, 0)), w-2),
		widget.Wrap(th, th.Title, tied(formula), w-2),
		widget.Wrap(th, th.Muted, "at "+weights(s)+".", w-2))
	if method == solver.Smoothed {
		lines = append(lines, th.Muted.Render("By (1.4), p(u) is, for"))
		for _, piece := range [][2]string{
			{"u≤0: ", "0"},
			{"u<ε: ", "(2v−1)/(v+2)·u^(v+2)/ε²"},
			{"u≥ε: ", "u^v + ε·u^(v−1) − 5/(v+2)·ε^v"},
		} {
			lines = append(lines, widget.Hang(th, th.Muted.Render(widget.Spell(th, piece[0])), th.Text, tied(piece[1]), w-2)...)
		}
	}
	return padded(slices.Concat(lines, []string{""}, widget.Wrap(th, th.Text, method.Summary(), w-2)))
}

func (p *penaltyScreen) panels() []panel {
	return []panel{p.params, p.views[0], p.views[1], p.views[2], p.views[3], p.formula, p.caption}
}

func (p *penaltyScreen) arrange(s state, area widget.Rect, focus panel) []placed {
	if view, ok := focus.(*penaltyPanel); ok {
		p.shown = view.index
	}
	caption, top := area.CutBottom(widget.Clamp(len(captionLines(s, area.W-2)), 3, 4))
	left, right := top.CutLeft(paramsWidth(area.W))
	all := []placed{{p.caption, caption, widget.Plain}}
	p.tiled = right.W >= 76 && right.H >= 24
	var menu, formula widget.Rect
	if !p.tiled && left.H >= p.params.height()+len(p.views)-1 {
		menu, left = left.CutBottom(len(p.views))
		all = append(all, placed{p.menu, menu, widget.Plain})
	}
	if spare := left.H - p.params.height(); spare >= 8 {
		formula, left = left.CutBottom(widget.Clamp(len(penaltyFormula(s, left.W-2))+2, spare-5, spare))
		all = append(all, placed{p.formula, formula, widget.Box})
	} else if focus == panel(p.formula) {
		return append(all, placed{p.params, left, widget.Box}, placed{p.formula, right, widget.Box})
	}
	if !p.tiled {
		return append(all, placed{p.params, left, widget.Box}, placed{p.views[p.shown], right, widget.Box})
	}
	upper, lower := right.CutTop((right.H + 1) / 2)
	for i, row := range []widget.Rect{upper, lower} {
		first, second := row.CutLeft(row.W / 2)
		all = append(all, placed{p.views[2*i], first, widget.Box}, placed{p.views[2*i+1], second, widget.Box})
	}
	return append(all, placed{p.params, left, widget.Box})
}

// show gives view i the room, and gives the focus to it or else to the sliders.
func (p *penaltyScreen) show(i int, focus bool) request {
	return change(func(m *model) {
		if p.shown, m.page.focus = i, p.params; focus {
			m.page.focus = p.views[i]
		}
	})
}

// viewNames returns what the four views are called.
func viewNames(s state) []string {
	third := "its growth over k"
	if s.run.Params.Method == solver.Smoothed {
		third = "gap and bound"
	}
	return []string{"the penalty", "its slope", third, "φ along a line"}
}

// penaltyPanel is one of the four views.
type penaltyPanel struct {
	passive
	screen *penaltyScreen
	index  int
	plot   plot[plots.Scene]
}

func (*penaltyPanel) helpTitle() string { return "Views of the penalty" }

func (p *penaltyPanel) refresh(s scene) tea.Cmd {
	return p.plot.draw(s.theme, s.Size, s.plotted(), func(_ context.Context, of plots.Scene, _ figure.Room) (*figure.Figure, error) {
		return plots.Penalty(of)[p.index], nil
	})
}

func (p *penaltyPanel) view(s scene) widget.Content {
	content := p.plot.content(s, viewNames(s.state)[p.index])
	if p.index == p.screen.shown && !p.screen.tiled {
		content.Footer = keyHint(s.theme, "g", "next view")
	}
	return content
}

func (p *penaltyPanel) actions(state) []action {
	return []action{press("g", "g", "next view", "the next of the four views", always(func(m *model) tea.Cmd {
		next := (p.screen.shown + 1) % len(p.screen.views)
		return m.carryOut(p.screen.show(next, p.screen.tiled || m.page.focus != panel(m.params)))
	}))}
}

// penaltyMenu lists the views while only one is on show.
type penaltyMenu struct {
	passive
	screen *penaltyScreen
}

func (p *penaltyMenu) view(s scene) widget.Content {
	lines := viewNames(s.state)
	for i, name := range lines {
		name = widget.Spell(s.theme, name)
		if lines[i] = s.theme.Muted.Render(" ○ " + name); i == p.screen.shown {
			lines[i] = s.theme.Key.Render(" ● " + name)
		}
	}
	return widget.Content{Lines: lines}
}

func (p *penaltyMenu) mouse(_ scene, at pointer) request {
	if at.gesture != click {
		return nil
	}
	return p.screen.show(widget.Clamp(at.y, 0, len(p.screen.views)-1), false)
}
