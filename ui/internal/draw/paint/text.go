package paint

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/penaltylab/penaltylab/ui/internal/draw/figure"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

var (
	script  = regexp.MustCompile(`\^\(v−1\)|\^v\b|_k\b`)
	scripts = strings.NewReplacer("^(v−1)", "ᵛ⁻¹", "^v", "ᵛ", "_k", "ₖ")
)

// scripted sets the exponent v and the index k, which a terminal writes with ^ and _.
func scripted(text string) string {
	if !strings.ContainsAny(text, "^_") {
		return text
	}
	return script.ReplaceAllStringFunc(text, scripts.Replace)
}

var superscripts = strings.NewReplacer(
	"-", "⁻", "0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// typeset writes a number as print does: -2e-8 becomes −2·10⁻⁸. It leaves other text alone.
func typeset(number string) string {
	if _, err := strconv.ParseFloat(number, 64); err != nil {
		return number
	}
	mantissa, exponent, scientific := strings.Cut(number, "e")
	mantissa = strings.Replace(mantissa, "-", "−", 1)
	switch {
	case !scientific:
		return mantissa
	case mantissa == "1" || mantissa == "−1":
		return strings.TrimSuffix(mantissa, "1") + "10" + superscripts.Replace(exponent)
	default:
		return mantissa + "·10" + superscripts.Replace(exponent)
	}
}

// sized returns the painter with text of another size.
func (p painter) sized(em float64) painter {
	p.em = em
	return p
}

func (p painter) width(text string) float64 { return p.em * advance(scripted(text)) }

// write centres text on at.Y. With align 0 it begins at at.X, and with 1 it ends there.
func (p painter) write(text string, ink theme.Ink, at figure.Point, align float64) {
	origin := at.Sub(figure.Point{X: align * p.width(text), Y: 0.36 * p.em})
	p.canvas.write(p.color(ink), lettering{text: scripted(text), size: p.em, origin: origin, align: align})
}

// writeUpward centres text on a point, turned by a quarter.
func (p painter) writeUpward(text string, at figure.Point) {
	origin := at.Add(figure.Point{X: 0.36 * p.em, Y: -p.width(text) / 2})
	p.canvas.write(p.color(theme.Plain), lettering{scripted(text), p.em, origin, true, 0.5})
}

// fitting returns how many bytes of text fit in a width.
func (p painter) fitting(text string, width float64) int {
	for i, r := range text {
		if width -= p.em * glyphOf(r).advance; width < -1e-9 {
			return i
		}
	}
	return len(text)
}

func (p painter) shorten(text string, width float64) string {
	if text = scripted(text); p.fitting(text, width) == len(text) {
		return text
	}
	return text[:p.fitting(text, width-p.width("…"))] + "…"
}

// tied keeps a relation on one line with its two sides, and untied restores the spaces.
var (
	tied   = strings.NewReplacer(" = ", "\u00a0=\u00a0", " ≤ ", "\u00a0≤\u00a0", " ≥ ", "\u00a0≥\u00a0", " < ", "\u00a0<\u00a0", " > ", "\u00a0>\u00a0")
	untied = strings.NewReplacer("\u00a0", " ")
)

// wrap breaks text into lines where Unicode allows, which in Chinese is not at
// spaces. The last of mostLines takes what is left, shortened.
func (p painter) wrap(text string, width float64, mostLines int) (lines []string) {
	for text = tied.Replace(text); text != ""; {
		if len(lines) == mostLines-1 {
			return append(lines, p.shorten(untied.Replace(text), width))
		}
		room, end := p.fitting(text, width), 0
		for rest, state, forced := text, -1, false; rest != "" && !forced; {
			var word string
			word, rest, forced, state = uniseg.FirstLineSegmentInString(rest, state)
			if end+len(strings.TrimRight(word, " \n")) > room {
				break
			}
			end += len(word)
		}
		if end == 0 { // a word that is longer than a line
			first, _, _, _ := uniseg.FirstGraphemeClusterInString(text, -1)
			end = max(room, len(first))
		}
		lines, text = append(lines, untied.Replace(strings.TrimRight(text[:end], " \n"))), text[end:]
	}
	return lines
}
