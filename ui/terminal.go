package ui

import (
	"os"
	"regexp"
	"runtime"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/term/hush"
)

func init() { hush.Restore() }

// askBackground asks the terminal for its background colour without waiting.
// The answer, if one comes, arrives as keys, and [keyFilter] picks it out.
func askBackground() {
	if name := os.Getenv("TERM"); runtime.GOOS != "windows" && name != "linux" && name != "dumb" {
		os.Stdout.WriteString(ansi.RequestBackgroundColor)
	}
}

var (
	mouseReport   = regexp.MustCompile(`\[?<\d+;\d+;\d+[Mm]`)
	mouseSoFar    = regexp.MustCompile(`^\[(<[\d;]*[Mm]?)?$`)
	colourSoFar   = regexp.MustCompile(`^\](1|11|11;[rgba:/#[:xdigit:]]*)?$`)
	endsOfAnswers = map[string]bool{"ctrl+g": true, `alt+\`: true}
)

// keyFilter turns what Bubble Tea takes for keys into the keys that were
// pressed. Fast typing arrives as one message, and so do the pieces of an escape
// sequence that was cut in two or that Bubble Tea does not know.
type keyFilter struct {
	sequence string // the unfinished escape sequence, without its escape
}

// filter returns single keys and pastes, and the terminal's background if msg
// completes the answer to [askBackground].
func (f *keyFilter) filter(msg tea.KeyMsg) (keys []tea.KeyMsg, background string) {
	switch name := msg.String(); {
	case name == "alt+[" || name == "alt+]":
		f.sequence = string(msg.Runes)
		return nil, ""
	case endsOfAnswers[name] && strings.HasPrefix(f.sequence, "]11;"):
		background, f.sequence = strings.TrimPrefix(f.sequence, "]11;"), ""
		return nil, background
	case msg.Type != tea.KeyRunes || msg.Paste || msg.Alt:
		f.sequence = ""
		return []tea.KeyMsg{msg}, ""
	}
	text := string(msg.Runes)
	if f.sequence == "" {
		text = mouseReport.ReplaceAllString(text, "")
	}
	for _, r := range text {
		if longer := f.sequence + string(r); f.sequence != "" && (mouseSoFar.MatchString(longer) || colourSoFar.MatchString(longer)) {
			f.sequence = longer
			continue
		}
		f.sequence = ""
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys, ""
}

// isLight reports whether a colour such as rgb:ffff/ffff/ffff is nearer to white than to black.
func isLight(colour string) (light, ok bool) {
	c := ansi.XParseColor(colour)
	if c == nil {
		return false, false
	}
	r, g, b, _ := c.RGBA()
	return 299*r+587*g+114*b > 1000*0x7fff, true
}
