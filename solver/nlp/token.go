package nlp

import "strings"

type kind uint8

const (
	kindEnd kind = iota // past the last token
	kindNewline
	kindNumber
	kindName
	kindSymbol // an operator, a bracket, punctuation, or a character that has no meaning
)

// token is a word of the source in its plain spelling: ≤ has the text "<=", and
// x₁ has the text "x1".
//
// No struct in it has more than four fields, so that the compiler keeps it in registers.
type token struct {
	text string
	extent
	kind kind
	marks
}

// extent holds byte offsets in the source.
type extent struct{ from, to int32 }

type marks struct {
	raised bool // written as a superscript
	// reserved marks the words and comparisons of a conditional or an indexing, which are no names and no constraints.
	reserved bool
	// and marks a semicolon that was written "and".
	and bool
	// leads marks the first token of a line.
	leads bool
}

// is reports whether the token is one of the symbols.
func (t token) is(symbols ...string) bool {
	if t.kind == kindSymbol {
		for _, symbol := range symbols {
			// A long text spends most of its time here, and the first byte nearly always decides.
			if len(t.text) == len(symbol) && t.text[0] == symbol[0] && (len(symbol) == 1 || t.text == symbol) {
				return true
			}
		}
	}
	return false
}

// isWord reports whether the token is one of the lower-case words, in any case.
// No word ends in a digit, as the names in a long text do.
func (t token) isWord(words ...string) bool {
	return t.kind == kindName && t.text != "" && t.text[len(t.text)-1] > '9' && isAmong(t.text, words)
}

func isAmong(text string, words []string) bool {
	for _, word := range words {
		if len(text) == len(word) && text[0]|0x20 == word[0] && strings.EqualFold(text, word) {
			return true
		}
	}
	return false
}

func (t token) isComparison() bool {
	return t.text == "<=" || t.text == ">=" || t.text == "=" || t.text == "<" || t.text == ">" || t.text == "!="
}
func (t token) isRelation() bool {
	return t.kind == kindSymbol && !t.reserved && (t.isComparison() || t.text == "∈")
}
func (t token) opens() bool  { return t.nesting() > 0 }
func (t token) closes() bool { return t.nesting() < 0 }

func (t token) isName() bool      { return t.kind == kindName }
func (t token) isAnd() bool       { return t.and || t.isWord("and") }
func (t token) isIn() bool        { return t.text == "∈" || len(t.text) == 2 && t.isWord("in") }
func (t token) isRangeSign() bool { return t.is("..", "…") || t.isWord("to") }

// bracketLength counts the tokens from an opening bracket through its closer, or to the end.
func bracketLength(tokens []token) int {
	depth := 0
	for i, t := range tokens {
		if depth += t.nesting(); depth <= 0 {
			return i + 1
		}
	}
	return len(tokens)
}

// isInteger reports whether the token is a run of digits.
func (t token) isInteger() bool {
	return t.kind == kindNumber && strings.Trim(t.text, digits) == ""
}

// spellings gives the plain form of a symbol. An empty one is layout, to be skipped.
var spellings = map[string]string{
	"<=": "<=", "=<": "<=", "≤": "<=", "⩽": "<=", "≦": "<=", `\le`: "<=", `\leq`: "<=", `\leqslant`: "<=",
	">=": ">=", "=>": ">=", "≥": ">=", "⩾": ">=", "≧": ">=", `\ge`: ">=", `\geq`: ">=", `\geqslant`: ">=",
	"==": "=", ":=": "=", "≔": "=", "!=": "!=", "<>": "!=", "~=": "!=", "≠": "!=", `\ne`: "!=", `\neq`: "!=",
	"−": "-", "–": "-", "—": "-", "‐": "-", "‑": "-", "‒": "-",
	"×": "*", "·": "*", "⋅": "*", "∙": "*", "∗": "*", "•": "*", ".*": "*", `\cdot`: "*", `\times`: "*",
	"÷": "/", "∕": "/", "⁄": "/", "./": "/", "**": "^", ".^": "^", "ˆ": "^", "∣": "|", `\lvert`: "|", `\rvert`: "|",
	"...": "…", "⋯": "…", `\dots`: "…", `\ldots`: "…", `\cdots`: "…", `\in`: "∈", `\{`: "{", `\}`: "}", "&&": ";", `\\`: ";", "。": ".",
	"..": "..", `\sum`: "∑", `\prod`: "∏", `\forall`: "∀", `\perp`: "⊥", "⟂": "⊥", "_|_": "⊥", `\mid`: "|", `\lt`: "<", `\gt`: ">", `\colon`: ":",
	"∥": "‖", `\|`: "‖", `\Vert`: "‖", `\lVert`: "‖", `\rVert`: "‖", `\vert`: "|",
	"->": "→", "-->": "→", "⟶": "→", `\to`: "→", `\rightarrow`: "→",
	"$": "", "&": "", "`": "", `\,`: "", `\;`: "", `\!`: "", `\[`: "", `\]`: "", `\(`: "", `\)`: "",
	`\left`: "", `\right`: "", `\quad`: "", `\qquad`: "", `\displaystyle`: "", `\limits`: "", `\nolimits`: "",
	`\big`: "", `\Big`: "", `\bigl`: "", `\bigr`: "", `\Bigl`: "", `\Bigr`: "", `\substack`: "",
}

// symbolNames are symbols that stand for a function or a constant.
var symbolNames = map[rune]string{'π': "pi", '𝜋': "pi", '√': "sqrt", '∛': "cbrt", '∞': "inf"}

const (
	digits       = "0123456789"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	lowLetters   = "ᵢᵣᵤᵥᵦᵧᵨᵩᵪₐₑₒₓₔₕₖₗₘₙₚₛₜⱼ"
	lowSigns     = "₊₋₌"
)

// nesting is 1 for an opening bracket, −1 for a closing one, and otherwise 0.
func (t token) nesting() int {
	switch t.text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}
