package ui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/draw/cells"
	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
)

// A plot builds and draws a figure in the background, whenever its subject, its
// size or the theme has changed. The subject must hold all that the figure depends on.
type plot[S comparable] struct {
	drawn memo[plotKey[S], drawing]
}

type plotKey[S comparable] struct {
	subject S
	size    widget.Size
	theme   *theme.Theme
}

type drawing struct {
	figure  *figure.Figure
	picture *cells.Picture
}

// A builder makes the figure of a subject. It runs outside Update, so it may
// read nothing that changes.
type builder[S comparable] func(ctx context.Context, subject S, room figure.Room) (*figure.Figure, error)

func (p *plot[S]) draw(th *theme.Theme, size widget.Size, subject S, build builder[S]) tea.Cmd {
	return p.drawn.want(plotKey[S]{subject, size, th}, func(ctx context.Context, _ func(drawing)) (drawing, error) {
		f, err := build(ctx, subject, cells.Room(size.W, size.H))
		if err != nil {
			return drawing{}, err
		}
		return drawing{f, cells.Draw(f, size.W, size.H, th)}, nil
	})
}

// figure returns the figure on show, or nil.
func (p *plot[S]) figure() *figure.Figure { return p.drawn.value.figure }

// picture returns the picture on show, or nil.
func (p *plot[S]) picture() *cells.Picture { return p.drawn.value.picture }

// clear forgets the picture, for when it would mislead until the next is drawn.
func (p *plot[S]) clear() { p.drawn.value, p.drawn.asked = drawing{}, false }

// lines returns the latest picture, or the reason why there is none.
func (p *plot[S]) lines(th *theme.Theme, w int) []string {
	if err := p.drawn.err; err != nil {
		return widget.Wrap(th, th.Muted, widget.Printable(err.Error()), w)
	}
	if picture := p.picture(); picture != nil {
		return picture.Lines()
	}
	return nil
}

// content returns the picture under the figure's own title, or under name if that is too long.
func (p *plot[S]) content(s scene, name string) widget.Content {
	name = widget.Spell(s.theme, name)
	content := widget.Content{Title: name, Lines: p.lines(s.theme, s.W)}
	if f := p.figure(); f != nil && f.Title != "" {
		content.Title = widget.FirstFit(s.W-2, widget.Spell(s.theme, f.Title), name)
	}
	if p.drawn.slow() {
		content.Note = s.theme.Accent.Render(p.drawn.progress(s.theme.ASCII))
	}
	return content
}
