package widget

import (
	"regexp"
	"strings"

	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
)

var (
	superscript = regexp.MustCompile(`⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	symbols     = strings.NewReplacer(
		"≤", "<=", "≥", ">=", "≠", "!=", "→", "->", "√", "sqrt", "∞", "inf", "…", "...", "⁺", "^+", "Σ", "sum",
		"ᵀ", "^T*", "∇²", "hess ", "∇", "grad ", "λ∇", "lambda grad ", "u_i∇", "u_i grad ", "⁻", "^-", "‖", "||", "Δx", "dx",
		"δ", "delta", "ε", "eps", "η", "eta", "φ", "phi", "λ", "lambda", "π", "pi",
	)
)

// Spell writes out mathematics for a terminal that shows ASCII only. It must
// come before the layout: [theme.ToASCII] keeps widths, and would turn x² into x2.
func Spell(th *theme.Theme, text string) string {
	if !th.ASCII {
		return text
	}
	return symbols.Replace(superscript.ReplaceAllStringFunc(text, func(power string) string { return "^" + theme.ToASCII(power) }))
}
