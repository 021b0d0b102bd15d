// Package penalty shows four views of the penalty beside the sliders: all at once
// if they fit, and else one at a time.
package penalty

import (
	"context"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/panels"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/study/slides"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func init() {
	view.Register(view.Tab{Key: 2, Name: "penalty", Title: "Penalty", New: newScreen,
		About:  "the penalty, its smoothing and the bound between them",
		Panels: []string{"parameters", "penalty", "slope", "gap", "line", "formula", "text"}})
}

type screen struct {
	view.Basic
	sliders          view.Sliders
	views            [4]*penaltyPanel
	caption, formula *panels.Text
	tiled            bool // all four views have room
	shown            int  // the view that has the room, if only one has
}

func newScreen(sliders view.Sliders) view.Screen {
	p := &screen{sliders: sliders, caption: &panels.Text{Title: "What to see", Lines: captionLines}}
	p.formula = &panels.Text{Title: "Step 2 minimizes", Lines: penaltyFormula}
	for i := range p.views {
		p.views[i] = &penaltyPanel{screen: p, index: i}
	}
	return p
}

func captionLines(s view.State, w int) []string {
	return widget.Wrap(s.Theme, s.Theme.Text, plots.PenaltyCaption(s.Plotted()), w)
}

// penaltyFormula states the function that the selected step minimizes.
func penaltyFormula(s view.State, w int) []string {
	th, method := s.Theme, s.Run.Params.Method
	formula, typed, own := strings.Cut(panels.Formula(s), ", p(u)")
	lines := slices.Concat(
		widget.Wrap(th, th.Title, widget.Tied(formula), w-2),
		widget.Wrap(th, th.Muted, strings.Replace(panels.Weights(s), " and", ",", 1), w-1))
	if own {
		lines = append(lines, widget.Wrap(th, th.Text, "p(u)"+typed, w-2)...)
	}
	if method == solver.Smoothed {
		lines = append(lines, th.Muted.Render("By (1.4), p(u) is, for"))
		for _, piece := range [][2]string{
			{"u≤0: ", "0"},
			{"u<ε: ", "(2v−1)/(v+2) ·u^(v+2)/ε²"},
			{"u≥ε: ", "u^v + ε·u^(v−1) − 5/(v+2)·ε^v"},
		} {
			lines = append(lines, widget.Hang(th, th.Muted.Render(widget.Spell(th, piece[0])), th.Text, widget.Tied(piece[1]), w-2)...)
		}
	}
	return widget.Padded(slices.Concat(lines, []string{""}, widget.Wrap(th, th.Text, method.Summary(), w-2)))
}

func (p *screen) Panels() []view.Panel {
	return []view.Panel{p.sliders, p.views[0], p.views[1], p.views[2], p.views[3], p.formula, p.caption}
}

func (p *screen) Arrange(s view.State, area widget.Rect) []view.Placed {
	if focused, ok := s.Focus.(*penaltyPanel); ok {
		p.shown = focused.index
	}
	var all []view.Placed
	caption, top := panels.CutCaption(s, area, widget.Clamp(len(captionLines(s, area.W-2)), 3, 5))
	if caption.H > 0 {
		all = append(all, view.Plain(p.caption, caption))
	}
	left, right := top.CutLeft(panels.SlidersWidth(area.W))
	p.tiled = right.W >= 2*panels.PictureWidth && right.H >= 2*panels.PictureHeight
	lines := len(penaltyFormula(s, left.W-2))
	sliders, formula := panels.CutSliders(s, p.sliders, left, lines+1)
	main := view.Panel(p.views[p.shown])
	if all = append(all, sliders); s.Focus == p.formula && formula.H <= lines && !p.tiled {
		main = p.formula
	} else {
		all = append(all, view.Rule(p.formula, formula))
	}
	if !p.tiled {
		return append(all, view.Rule(main, right))
	}
	upper, lower := right.CutTop((right.H + 1) / 2)
	for i, row := range []widget.Rect{upper, lower} {
		first, second := row.CutLeft(row.W / 2)
		all = append(all, view.Rule(p.views[2*i], first), view.Rule(p.views[2*i+1], second))
	}
	return all
}

// show gives view i the room, and gives the focus to it or else to the sliders.
func (p *screen) show(i int, focus bool) view.Request {
	if p.shown = i; focus {
		return view.Focus{On: p.views[i]}
	}
	return view.Focus{On: p.sliders}
}

// Save names the view in front, since the focus is what brings one there.
func (p *screen) Save(v *cmdline.View, inView bool) {
	if inView && v.Panel == "" && !v.Enlarged && !p.tiled && p.shown > 0 {
		v.Panel = cmdline.Panels("penalty")[1+p.shown]
	}
}

// viewNames returns what the four views are called.
func viewNames(s view.State) []string {
	third := "its growth over k"
	switch s.Run.Params.Method {
	case solver.Smoothed:
		third = "gap and bound"
	case solver.Own:
		third = "its gap, or its growth"
	}
	return []string{"the penalty", "its slope", third, "φ along a line"}
}

// penaltyPanel is one of the four views.
type penaltyPanel struct {
	view.Passive
	screen *screen
	index  int
	plot   panels.Plot[plots.Scene]
}

func (p *penaltyPanel) Refresh(s view.Scene) tea.Cmd {
	return p.plot.Draw(s.Theme, s.Size, s.Plotted(), func(_ context.Context, of plots.Scene, _ figure.Room) (*figure.Figure, error) {
		return plots.Penalty(of)[p.index], nil
	})
}

func (p *penaltyPanel) View(s view.Scene) widget.Content {
	names := viewNames(s.State)
	content := p.plot.Content(s, names[p.index])
	if !p.screen.tiled {
		content.Footer = view.KeyHint(s.Theme, "g", widget.Spell(s.Theme, names[(p.index+1)%len(names)]))
	}
	return content
}

func (p *penaltyPanel) Actions(s view.State) []view.Action {
	typed := view.Press("u", "u", "own p(u)", "type your own penalty p(u)", func() view.Request { return panels.AskPenalty(s) })
	typed.Prominent = true
	return []view.Action{typed, view.NextView("", func(by int) view.Request {
		return p.screen.show((p.screen.shown+by+len(p.screen.views))%len(p.screen.views), p.screen.tiled || s.Focus != p.screen.sliders)
	})}
}

func (p *screen) Restore(cmdline.View) { p.shown = 0 }

func (p *screen) Handouts(s view.State) []view.Handout {
	slide := func(panel string) func(context.Context) (paint.Page, error) {
		return func(context.Context) (paint.Page, error) { return slides.Penalty(s.File, s.Plotted(), panel), nil }
	}
	front := slides.Panels("penalty")[p.shown]
	return []view.Handout{
		view.FigureHandout("The four views of the penalty", "penalty", slide("")),
		view.FigureHandout("One view alone: "+viewNames(s)[p.shown], "penalty-"+front, slide(front)),
	}
}
