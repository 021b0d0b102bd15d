// Package theme holds the colours and text styles of the explorer and its
// figures, for dark and light terminals with many colours, 16 or none.
package theme

import (
	"image"
	imagecolor "image/color"
	"io"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// Options describe a terminal. The zero value is a dark one with true colour.
type Options struct {
	Light bool
	// Profile is the colour depth; termenv.Ascii means no colour at all.
	Profile termenv.Profile
	// ASCII asks for nothing but ASCII on screen.
	ASCII bool
	// Pictures is how figures are shown.
	Pictures Pictures
	// Cell is the size of a cell in pixels, if figures are shown in pixels.
	Cell image.Point
	// Paper is the terminal's background colour. It is zero if that is not known.
	Paper imagecolor.RGBA
}

// Theme gives styles by role. It never changes, so goroutines may share it.
type Theme struct {
	Options

	Text, Title, Muted, Faint, Accent lipgloss.Style
	Good, Warning, Bad                lipgloss.Style
	// Key is a key's name in a hint.
	Key lipgloss.Style
	// Selected marks the chosen row, and Tab the present screen.
	Selected, Tab lipgloss.Style
	// Border and FocusedBorder colour the lines around a panel.
	Border, FocusedBorder lipgloss.Style

	renderer               *lipgloss.Renderer
	palette                *palette
	foreground, background [inkCount]string
}

// New returns the theme for a terminal.
func New(options Options) *Theme {
	t := &Theme{Options: options, renderer: lipgloss.NewRenderer(io.Discard), palette: &dark}
	if options.Light {
		t.palette = &light
	}
	t.renderer.SetHasDarkBackground(!options.Light)
	// NO_COLOR still allows bold and reverse, which the Ascii profile would drop.
	t.renderer.SetColorProfile(min(options.Profile, termenv.ANSI))
	for ink := range inkCount {
		if c := options.Profile.Color(t.code(ink)); c != nil {
			t.foreground[ink], t.background[ink] = c.Sequence(false), c.Sequence(true)
		}
	}

	t.Text = t.Style(Plain)
	t.Title = t.Text.Bold(true)
	t.Muted = t.Style(Muted)
	t.Faint = t.Style(Faint).Faint(!t.Colored())
	t.Accent = t.Style(Accent)
	t.Good = t.Style(Good)
	t.Warning = t.Style(Warning)
	t.Bad = t.Style(Bad)
	t.Key = t.Accent.Bold(true)
	t.Selected = t.Title.Foreground(t.Color(t.Over(Highlight, Plain))).Background(t.Color(Highlight)).Reverse(!t.Rich())
	t.Tab = t.Key.Reverse(true)
	t.Border = t.Faint
	t.FocusedBorder = t.Key
	return t
}

// Colored reports whether the terminal shows any colour.
func (t *Theme) Colored() bool { return t.Profile != termenv.Ascii }

// Rich reports whether the terminal has enough colours for quiet backgrounds and ramps.
func (t *Theme) Rich() bool { return t.Profile == termenv.TrueColor || t.Profile == termenv.ANSI256 }

// Over returns the ink to write with on a ground. A terminal that keeps its background
// to itself may have a foreground of either kind, so there [Plain] gives way to a known one.
func (t *Theme) Over(ground, ink Ink) Ink {
	switch {
	case ink != Plain, ground == Plain, t.Paper.A != 0, !t.Rich():
		return ink
	case t.Light:
		return Black
	}
	return White
}

// Color returns an ink as a lipgloss colour.
func (t *Theme) Color(ink Ink) lipgloss.TerminalColor {
	if t.code(ink) == "" {
		return lipgloss.NoColor{}
	}
	return t.palette[ink]
}

// Style returns the style that writes in an ink.
func (t *Theme) Style(ink Ink) lipgloss.Style { return t.renderer.NewStyle().Foreground(t.Color(ink)) }

// Foreground returns the parameters of the SGR escape sequence that writes in
// an ink, such as "38;5;74", or "" if the terminal has no colour for it.
func (t *Theme) Foreground(ink Ink) string { return t.foreground[ink] }

// Background is like [Theme.Foreground], for the ground behind the text.
func (t *Theme) Background(ink Ink) string { return t.background[ink] }

func (t *Theme) code(ink Ink) string {
	switch c := t.palette[ink]; t.Profile {
	case termenv.TrueColor:
		return c.TrueColor
	case termenv.ANSI256:
		return c.ANSI256
	case termenv.ANSI:
		return c.ANSI
	default:
		return ""
	}
}
