package tty

import (
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

func environ(settings string) environment {
	return func(name string) string {
		for setting := range strings.FieldsSeq(settings) {
			if value, ok := strings.CutPrefix(setting, name+"="); ok {
				return value
			}
		}
		return ""
	}
}

func TestColours(t *testing.T) {
	for want, cases := range map[termenv.Profile][]string{
		termenv.TrueColor: {"TERM=foot", "TERM=foot-extra", "TERM=xterm-direct", "TERM=xterm-kitty", "TERM=xterm COLORTERM=truecolor CI=true", "TERM=screen TMUX=1 COLORTERM=24bit"},
		termenv.ANSI256:   {"TERM=xterm-256color CI=1", "TERM=tmux", "TERM=screen", "TERM=screen.xterm-256color COLORTERM=truecolor", "TERM=rxvt-unicode-256color"},
		termenv.ANSI:      {"TERM=rxvt-unicode", "TERM=xterm", "TERM=linux", "TERM=unheard-of", "TERM=vt100 CLICOLOR_FORCE=1"},
		termenv.Ascii:     {"TERM=foot NO_COLOR=please", "TERM=xterm CLICOLOR=0", "TERM=vt100", "TERM=xterm-mono", "TERM=linux-m"},
	} {
		for _, settings := range cases {
			if got := environ(settings).colours(); got != want {
				t.Errorf("%s: got %s, want %s", settings, got.Name(), want.Name())
			}
		}
	}
}

func TestHowPicturesAreShown(t *testing.T) {
	cell := image.Pt(12, 24)
	both, sixel := facts{kitty: true, sixel: true, windowCell: cell}, facts{sixel: true, windowCell: cell}
	for name, c := range map[string]struct {
		wishes   Wishes
		settings string
		told     facts
		want     theme.Pictures
		cell     image.Point
	}{
		"no answer":        {want: theme.Blocks},
		"both":             {told: both, want: theme.Kitty, cell: cell},
		"sixel":            {told: sixel, want: theme.Sixel, cell: cell},
		"answer first":     {told: facts{sixel: true, toldCell: cell, windowCell: image.Pt(13, 24)}, want: theme.Sixel, cell: cell},
		"no size":          {told: facts{sixel: true}, want: theme.Blocks},
		"16 registers":     {told: facts{sixel: true, fewColours: true, windowCell: cell}, want: theme.Blocks},
		"tmux":             {settings: "TMUX=1", told: sixel, want: theme.Blocks},
		"no colour":        {settings: "NO_COLOR=1", told: both, want: theme.Blocks},
		"ascii":            {wishes: Wishes{ASCII: true}, told: both, want: theme.Blocks},
		"braille wished":   {wishes: Wishes{Pictures: "braille"}, told: both, want: theme.Braille},
		"sixel wished":     {wishes: Wishes{Pictures: "sixel"}, want: theme.Sixel, cell: usualCell},
		"wished over tmux": {wishes: Wishes{Pictures: "sixel"}, settings: "TMUX=1", told: sixel, want: theme.Sixel, cell: cell},
	} {
		if got := c.wishes.look(environ(c.settings+" TERM=xterm"), c.told); got.Pictures != c.want || got.Cell != c.cell {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestLightAndDark(t *testing.T) {
	white := facts{paper: color.RGBA{0xff, 0xff, 0xff, 0xff}}
	if got := (Wishes{}).look(environ("COLORFGBG=15;0"), white); !got.Light || got.Paper != white.paper {
		t.Errorf("the answer should come first: %+v", got)
	}
	if got := (Wishes{}).look(environ("COLORFGBG=0;default;15"), facts{}); !got.Light || got.Paper.A != 0 {
		t.Errorf("COLORFGBG should stand in: %+v", got)
	}
	if got := (Wishes{Theme: "dark"}).look(environ(""), white); got.Light || got.Paper.A != 0 {
		t.Errorf("dark inks would vanish on that paper: %+v", got)
	}
}
