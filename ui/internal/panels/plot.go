package panels

import (
	"context"
	"math"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/draw/cells"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/study/plots"
	"github.com/penaltylab/penaltylab/ui/internal/term/graphics"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// A Plot builds and draws a figure in the background, whenever its subject, its
// size or the theme has changed. The subject must hold all that the figure depends on.
type Plot[S comparable] struct {
	drawn view.Memo[plotKey[S], drawing]
}

type plotKey[S comparable] struct {
	subject S
	size    widget.Size
	theme   *theme.Theme
}

type drawing struct {
	figure  *figure.Figure
	picture *Picture
}

// A Picture is a figure drawn over a block of cells, in pixels or in characters.
type Picture struct {
	figure.Frame
	drawn interface{ Lines() []string }
}

// draw makes a figure and draws it as well as the terminal can show it.
func draw(th *theme.Theme, size widget.Size, build func(figure.Room) (*figure.Figure, error)) (drawing, error) {
	pixels := th.Pictures.Pixels() && size.W > 0 && size.H > 0
	terminal, room := paint.Terminal{Cell: th.Cell, Light: th.Light, Ground: th.Paper}, cells.Room(size.W, size.H)
	if pixels {
		room = terminal.Room(size.W, size.H)
	}
	f, err := build(room)
	switch {
	case err != nil:
		return drawing{}, err
	case pixels:
		painted := terminal.Draw(f, size.W, size.H)
		return drawing{f, &Picture{painted.Frame, graphics.Encode(painted.Image, th.Options)}}, nil
	}
	drawn := cells.Draw(f, size.W, size.H, th)
	return drawing{f, &Picture{drawn.Frame, drawn}}, nil
}

// A builder makes the figure of a subject. It runs outside Update, so it may
// read nothing that changes.
type builder[S comparable] func(ctx context.Context, subject S, room figure.Room) (*figure.Figure, error)

// Draw returns the command that makes the picture, or nil if it is there or on its way.
// A picture that has just been begun is finished first, and the newest subject then has
// its turn. Otherwise a held key would cancel each before it could be seen.
func (p *Plot[S]) Draw(th *theme.Theme, size widget.Size, subject S, build builder[S]) tea.Cmd {
	if p.drawn.Running() && p.drawn.Beats == 0 {
		return nil
	}
	return p.drawn.Want(plotKey[S]{subject, size, th}, func(ctx context.Context, _ func(drawing)) (drawing, error) {
		return draw(th, size, func(room figure.Room) (*figure.Figure, error) { return build(ctx, subject, room) })
	})
}

// Figure returns the figure on show, or nil.
func (p *Plot[S]) Figure() *figure.Figure { return p.drawn.Value.figure }

// Picture returns the picture on show, or nil.
func (p *Plot[S]) Picture() *Picture { return p.drawn.Value.picture }

// Clear forgets the picture, for when it would mislead until the next is drawn.
func (p *Plot[S]) Clear() {
	p.drawn.Stop()
	p.drawn = view.Memo[plotKey[S], drawing]{}
}

// Lines returns the latest picture, or the reason why there is none.
func (p *Plot[S]) Lines(th *theme.Theme, w int) []string {
	if err := p.drawn.Err; err != nil {
		return widget.Wrap(th, th.Muted, widget.Printable(err.Error()), w)
	}
	if picture := p.Picture(); picture != nil {
		return picture.drawn.Lines()
	}
	return nil
}

// Content returns the picture under the figure's own title, or under name if that is too long.
func (p *Plot[S]) Content(s view.Scene, name string) widget.Content {
	name = widget.Spell(s.Theme, name)
	content := widget.Content{Title: name, Lines: p.Lines(s.Theme, s.W)}
	if f := p.Figure(); f != nil && f.Title != "" {
		content.Title = widget.FirstFit(s.W-2, widget.Spell(s.Theme, f.Title), name)
	}
	if p.drawn.Slow() {
		content.Note = s.Theme.Accent.Render(p.drawn.Progress(s.Theme.ASCII))
	}
	return content
}

// ZoomFactor is what one key magnifies a map by.
const ZoomFactor = 2

// NextSlice puts the next variable on one axis, and passes over that of the other.
func NextSlice(look plots.View, problem *solver.Problem, moveAcross bool) plots.View {
	n := len(problem.Start)
	across, up := look.Axes(problem)
	moved, other := &up, across
	if moveAcross {
		moved, other = &across, up
	}
	if *moved = (*moved + 1) % n; *moved == other {
		*moved = (*moved + 1) % n
	}
	return look.Slice(across, up)
}

// PointAt returns the point of the figure under the mouse, if that is inside the axes.
func (p *Plot[S]) PointAt(at view.Pointer) (figure.Point, bool) {
	if p.Picture() == nil {
		return figure.Point{}, false
	}
	return p.Picture().Point(at.X, at.Y)
}

// WheelZoom magnifies a map around the pointer, if the wheel was turned over it.
func (p *Plot[S]) WheelZoom(look plots.View, at view.Pointer) plots.View {
	if point, inside := p.PointAt(at); inside && at.Gesture == view.Wheel {
		return look.ZoomAt(p.Figure(), math.Pow(ZoomFactor, -0.5*float64(at.Turn)), point)
	}
	return look
}
