package theme

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"
)

// lookalikes lists, for each ASCII character, the glyphs that it stands in for.
// Subscripts, superscripts and accented letters are found by decomposition.
var lookalikes = map[byte]string{
	'-': "−–—‐‑⁻₋─╌┄╴╶¯", '=': "━═≡╍", '|': "│┃║╎┆┊▏▕▌▐‖╵╷╻╹",
	'+': "┌┐└┘├┤┬┴┼╭╮╰╯┏┓┗┛┣┫┳┻╋╔╗╚╝±✚⊕⌖", '/': "╱÷⁄", '\\': "╲",
	'<': "≤⩽≦←◂◀◁‹«≪⟨⇐", '>': "≥⩾≧⟶→▸▶▷►›»≫⟩⇒↦❯", '^': "↑▲△▴⇧", 'v': "↓▼▽▾✓✔√ν",
	'*': "★☆✱∗•·⋅", 'x': "×✗✘✕╳ξχ", '~': "≈∼≃…⋯", '#': "█▉▊▋■▓▀▄▇▆≠", ':': "▒⋮", '.': "░∙▁",
	'o': "○◦°◯□◇ο", 'O': "●◉◎∅Ω", '@': "◆", '\'': "‘’′", '"': "“”″", '!': "⚠", '8': "∞",
	'a': "α", 'b': "β", 'g': "γ", 'd': "δ∂", 'e': "εϵ∈", 'z': "ζ", 'n': "η", 't': "θτ", 'i': "ι",
	'k': "κ", 'l': "λ", 'u': "μµυ", 'p': "πψ", 'r': "ρ", 's': "σς", 'F': "φϕΦ", 'w': "ω",
	'D': "Δ∇", 'S': "Σ∑", 'P': "Π∏Ψ", 'L': "Λ", 'G': "Γ", 'T': "Θ", 'X': "Ξ", 'J': "↵⏎",
	'[': "▍▎", '%': "½⅓⅔",
}

var asciiFor = func() map[rune]byte {
	table := make(map[rune]byte)
	for plain, glyphs := range lookalikes {
		for _, glyph := range glyphs {
			table[glyph] = plain
		}
	}
	return table
}()

// ToASCII replaces every other character by an ASCII lookalike, or by "?". It
// keeps the display width and the escape sequences, so a finished frame may
// pass through it.
func ToASCII(s string) string {
	var b strings.Builder
	b.Grow(len(s))
	for len(s) > 0 {
		if s[0] < utf8.RuneSelf && (len(s) == 1 || s[1] < utf8.RuneSelf || s[0] < ' ') {
			b.WriteByte(s[0])
			s = s[1:]
			continue
		}
		cluster, width := ansi.FirstGraphemeCluster(s, ansi.GraphemeWidth)
		s = s[len(cluster):]
		first, _ := utf8.DecodeRuneInString(cluster)
		for range width {
			b.WriteByte(lookalike(first))
		}
	}
	return b.String()
}

func lookalike(r rune) byte {
	if plain, ok := asciiFor[r]; ok {
		return plain
	}
	switch base, _ := utf8.DecodeRuneInString(norm.NFKD.String(string(r))); {
	case base < utf8.RuneSelf:
		return byte(base)
	case base != r:
		return lookalike(base)
	case r == '\u2800':
		return ' '
	case r > '\u2800' && r <= '\u28ff': // braille
		return ':'
	default:
		return '?'
	}
}
