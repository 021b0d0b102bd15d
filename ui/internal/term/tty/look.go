package tty

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/muesli/termenv"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

// Wishes are the user's say in how the program looks. What they leave open, the terminal decides.
type Wishes struct {
	Theme    string // one of ThemeNames, or ""
	Pictures string // one of PictureNames, or ""
	ASCII    bool
	NoMouse  bool
}

// ThemeNames lists the values of [Wishes.Theme].
func ThemeNames() []string { return []string{"auto", "dark", "light"} }

// PictureNames lists the values of [Wishes.Pictures].
func PictureNames() []string { return []string{"auto", "kitty", "sixel", "blocks", "braille"} }

var picturesNamed = map[string]theme.Pictures{"kitty": theme.Kitty, "sixel": theme.Sixel, "blocks": theme.Blocks, "braille": theme.Braille}

// Check refuses a name that is not known.
func (w Wishes) Check() error {
	known := func(what, name string, names []string) error {
		if name == "" || slices.Contains(names, name) {
			return nil
		}
		return fmt.Errorf("%s = %q is not known: choose from %s", what, name, strings.Join(names, ", "))
	}
	return cmp.Or(known("theme", w.Theme, ThemeNames()), known("pictures", w.Pictures, PictureNames()))
}

// usualCell is taken where pixels are wished for and the terminal does not tell.
// It is the VT340's cell, which Windows Terminal keeps for sixels at any font size.
var usualCell = image.Pt(10, 20)

// look weighs the wishes, the environment and what the terminal has told so far.
func (w Wishes) look(env environment, told facts) theme.Options {
	look := theme.Options{Profile: env.colours(), ASCII: w.ASCII || told.wide, Light: env.light()}
	if told.paper != (color.RGBA{}) {
		look.Light = isLight(told.paper)
	}
	if w.Theme == "dark" || w.Theme == "light" {
		look.Light = w.Theme == "light"
	}
	if look.Light == isLight(told.paper) {
		look.Paper = told.paper // on the other kind of paper, a picture brings its own
	}

	way, wished := picturesNamed[w.Pictures]
	switch {
	case look.ASCII:
	case wished:
		look.Pictures = way
	case look.Profile == termenv.Ascii || env.multiplexed():
	case told.kitty:
		look.Pictures = theme.Kitty
	case told.sixel && !told.fewColours && told.cell() != image.Point{}: // sixels are not stretched to fit
		look.Pictures = theme.Sixel
	}
	if look.Pictures.Pixels() {
		look.Cell = cmp.Or(told.cell(), usualCell)
	}
	return look
}

func isLight(c color.RGBA) bool { return 299*int(c.R)+587*int(c.G)+114*int(c.B) > 1000*0x7f }

// An environment is [os.Getenv], or a test's stand-in.
type environment func(name string) string

// family reports whether TERM is one of names, alone or with a suffix as in screen.xterm or foot-extra.
func (env environment) family(names ...string) bool {
	term := env("TERM")
	if end := strings.IndexAny(term, "-.+"); end >= 0 {
		term = term[:end]
	}
	return slices.Contains(names, term)
}

// multiplexed reports whether tmux or screen stands between us and the terminal. They take
// kitty's question for a title, and tmux offers sixels whether or not the terminal has them.
func (env environment) multiplexed() bool { return env.family("tmux", "screen") || env("TMUX") != "" }

// colours returns the colour depth. A terminal that is not known gets the 16 that all have.
func (env environment) colours() termenv.Profile {
	term, claim := env("TERM"), strings.ToLower(env("COLORTERM"))
	forced := cmp.Or(env("CLICOLOR_FORCE"), "0") != "0"
	has := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(term, part) })
	}
	switch {
	case env("NO_COLOR") != "", env("CLICOLOR") == "0" && !forced:
		return termenv.Ascii
	case env.family("screen") && env("TMUX") == "": // it hands on COLORTERM, but not true colour
		return termenv.ANSI256
	case claim == "truecolor", claim == "24bit", has("direct", "truecolor", "kitty", "ghostty"),
		env.family("alacritty", "contour", "foot", "rio", "wezterm"),
		env("GOOGLE_CLOUD_SHELL") == "true", term == "" && runtime.GOOS == "windows":
		return termenv.TrueColor
	case has("256color"), claim == "yes", claim == "true", env.multiplexed():
		return termenv.ANSI256
	case !forced && (term == "" || term == "dumb" || has("mono") || strings.HasSuffix(term, "-m") || env.family("vt52", "vt100", "vt102", "vt220", "vt320")):
		return termenv.Ascii
	}
	return termenv.ANSI
}

// light reads the background from COLORFGBG, such as "0;15".
func (env environment) light() bool {
	colours := strings.Split(env("COLORFGBG"), ";")
	background, err := strconv.Atoi(colours[len(colours)-1])
	return err == nil && len(colours) > 1 && (background == 7 || background > 8 && background < 16)
}
