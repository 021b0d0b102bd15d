package report

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/penaltylab/penaltylab/ui/internal/term/number"
	"golang.org/x/text/unicode/norm"
)

// latexPreamble asks only for what every LaTeX installation has.
const latexPreamble = `\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}
`

// TeX can neither break a tabular across pages nor measure a line of any length.
const (
	latexRows      = 40
	latexCellBytes = 240
	latexNoteBytes = 5000
)

// writeLaTeX sets a table as the paper does: the title above, centred columns and
// three rules. A table that is wider than the page is scaled down.
func writeLaTeX(out *bytes.Buffer, t Table) {
	g := t.spell(style{
		format: LaTeX, number: latexNumber,
		text:   func(text string) string { return latexText(text, latexCellBytes) },
		vector: func(parts []string) string { return "(" + strings.Join(parts, ", ") + ")" },
	})
	if t.Title != "" || t.Subtitle != "" {
		fmt.Fprintf(out, "\\begin{center}\n\\textbf{%s}\n\n%s\n\\end{center}\n\\nopagebreak\n",
			latexText(t.Title, latexNoteBytes), latexText(t.Subtitle, latexNoteBytes))
	}
	for rows := range slices.Chunk(g.rows[1:], latexRows) {
		out.WriteString("\\begin{center}\n\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n")
		fmt.Fprintf(out, "\\begin{tabular}{%s}\n\\hline\n", strings.Repeat("c", len(g.numeric)))
		fmt.Fprintf(out, "%s \\\\\n\\hline\n", strings.Join(g.rows[0], " & "))
		for _, row := range rows {
			fmt.Fprintf(out, "%s \\\\\n", strings.Join(row, " & "))
		}
		out.WriteString("\\hline\n\\end{tabular}}\n\\end{center}\n")
	}
	for _, note := range t.Notes {
		fmt.Fprintf(out, "\n%s\n", latexText(note, latexNoteBytes))
	}
}

func latexNumber(text string) string {
	mantissa, exponent, scientific := strings.Cut(strings.Replace(text, "inf", `\infty`, 1), "e")
	switch {
	case text == number.Missing:
		return "--"
	case !scientific:
		return "$" + mantissa + "$"
	case mantissa == "1":
		return "$10^{" + exponent + "}$"
	}
	return "$" + mantissa + `\times10^{` + exponent + "}$"
}

// pairs reads a list of characters, each followed by its LaTeX.
func pairs(list string) map[rune]string {
	table := map[rune]string{}
	for _, entry := range strings.Fields(list) {
		r := []rune(entry)[0]
		table[r] = entry[len(string(r)):]
	}
	return table
}

var (
	latexLetters = pairs(`#\# %\% &\& _\_ {\{ }\} $\char36{} ^\^{} ~\~{} [{[} ]{]} "{\ttfamily\char34} ` + "`\\`{}" + `
		ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} –-- —--- …\ldots{} ’' ”'' ‘{` + "`} “{``}")
	latexMath = pairs(`\\backslash << >> || *\ast −- ≤\le ≥\ge ≠\ne ≈\approx ×\times ·\cdot ±\pm ÷\div ∞\infty √\surd
		→\to ←\gets ∇\nabla ∂\partial ∑\sum ∈\in ‖\| °^\circ ′' ✓\surd •\bullet ℓ\ell µ\mu ⁻^- ⁺^+ ᵀ^T
		α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo
		π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
		Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
		ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX
		⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9`)
	latexAccents = pairs("\u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\\" \u030a\\r \u030b\\H \u030c\\v \u0327\\c")
)

// latexText writes text in ASCII that sets it with the standard fonts. A character
// that they lack appears as its code, such as [U+4E2D].
func latexText(text string, longest int) string {
	runes := []rune(norm.NFC.String(oneLine(text)))
	var out strings.Builder
	for i, r := range runes {
		if out.Len() > longest {
			return out.String() + latexRune('…')
		}
		if r == '-' && i > 0 && runes[i-1] == '-' {
			out.WriteString("{}") // two hyphens would become a dash
		}
		switch {
		case takesAccent(runes, i):
			out.WriteString(latexAccents[runes[i+1]] + "{" + string(r) + "}")
		case !takesAccent(runes, i-1):
			out.WriteString(latexRune(r))
		}
	}
	return out.String()
}

// takesAccent reports whether runes[i] is a letter with an accent after it, as in x̄,
// for which Unicode has no single character.
func takesAccent(runes []rune, i int) bool {
	return i >= 0 && i+1 < len(runes) && runes[i] < unicode.MaxASCII && unicode.IsLetter(runes[i]) && latexAccents[runes[i+1]] != ""
}

func latexRune(r rune) string {
	switch {
	case latexLetters[r] != "":
		return latexLetters[r]
	case latexMath[r] != "":
		return "$" + latexMath[r] + "$"
	case r < unicode.MaxASCII:
		return string(r)
	}
	parts := []rune(norm.NFD.String(string(r)))
	switch base := parts[0]; {
	case base != r && unicode.Is(unicode.Greek, base): // the letters of mathematics take no accents
		return latexRune(base)
	case len(parts) == 2 && latexAccents[parts[1]] != "" && base < unicode.MaxASCII && unicode.IsLetter(base):
		return latexAccents[parts[1]] + "{" + string(base) + "}"
	}
	return fmt.Sprintf("{[}U+%04X{]}", r)
}
