package theme

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
)

func TestToASCIIKeepsTheWidth(t *testing.T) {
	for text, want := range map[string]string{
		"ε₀ ≤ 10⁻⁸":          "e0 < 10-8",
		"╭─ x² ─╮":           "+- x2 -+",
		"\x1b[1mη\x1b[0m\né": "\x1b[1mn\x1b[0m\ne",
		"e\u0301 漢 ☃":        "e ?? ?",
	} {
		got := ToASCII(text)
		if got != want || ansi.StringWidth(got) != ansi.StringWidth(text) {
			t.Errorf("ToASCII(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestEachGlyphHasOneLookalike(t *testing.T) {
	for plain, glyphs := range lookalikes {
		if got := ToASCII(glyphs); strings.Trim(got, string(plain)) != "" {
			t.Errorf("%s became %s", glyphs, got)
		}
	}
}

func TestWithoutColourSelectionIsStillVisible(t *testing.T) {
	th := New(Options{Profile: termenv.Ascii})
	if got := th.Bad.Render("x"); got != "x" {
		t.Errorf("Bad renders %q", got)
	}
	if got := th.Selected.Render("x"); got != "\x1b[1;7mx\x1b[0m" {
		t.Errorf("Selected renders %q", got)
	}
}

func TestSelectionCanBeReadOnABackgroundThatIsNotKnown(t *testing.T) {
	if got := New(Options{Profile: termenv.ANSI256}).Selected.Render("x"); !strings.Contains(got, "38;5;231;48;5;") {
		t.Errorf("Selected renders %q, and leaves its ink to the terminal", got)
	}
	if got := New(Options{Profile: termenv.ANSI256, Paper: Paper(false)}).Selected.Render("x"); strings.Contains(got, "38;5;") {
		t.Errorf("Selected renders %q, where the terminal's own ink would do", got)
	}
}

func TestSeriesDifferAtEveryDepth(t *testing.T) {
	for _, profile := range []termenv.Profile{termenv.TrueColor, termenv.ANSI256, termenv.ANSI} {
		for _, light := range []bool{false, true} {
			th := New(Options{Light: light, Profile: profile})
			seen := map[string]bool{"": true}
			for i := range SeriesCount {
				code := th.Foreground(Series(i))
				if seen[code] {
					t.Errorf("%+v: series %d has the colour %q", th.Options, i, code)
				}
				seen[code] = true
			}
		}
	}
}
