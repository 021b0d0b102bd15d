package nlp

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// LaTeX that only frames a problem or sets a word upright.
	framePattern = regexp.MustCompile(`^(?:\\(?:begin|end)\{\w+\*?\}(?:\{[lcr]+\}|\{\d\})?|\\(?:label|tag)\{[^{}\n]*\}|\\nonumber|\\notag|` +
		`\\(?:text|textrm|textbf|mathrm|mathbf|boldsymbol|mbox|operatorname\*?)\{([^{}\\\n]{0,40})\})`)
	matrixPattern = regexp.MustCompile(`^\\(begin|end)\{[pb]matrix\}`)
	// The keyword of the objective with its variables beneath, but no constraint on them.
	undersetPattern = regexp.MustCompile(`^\\underset\{[\w, ]*(?:\\in *\\mathbb\{R\}(?:\^\w|\^\{\w+\})? *)?\}\{(?:\\\w+\*?\{(\w+)\}|\\(min|max))\}`)
)

// command reads what follows a backslash: LaTeX, or the mark of a continued line.
func (s *scanner) command(rest string) {
	if m := matrixPattern.FindStringSubmatch(rest); m != nil {
		s.inMatrix = m[1] == "begin"
		s.emit(kindSymbol, map[bool]string{true: "[", false: "]"}[s.inMatrix], len(m[0]))
		return
	}
	if m := framePattern.FindStringSubmatchIndex(rest); m != nil {
		if m[2] >= 0 {
			inner := scanner{source: s.source[:s.at+m[3]], at: s.at + m[2], tokens: s.tokens}
			for inner.at < len(inner.source) {
				inner.next()
			}
			s.tokens = inner.tokens
		}
		s.at += m[1]
		return
	}
	if m := undersetPattern.FindStringSubmatch(rest[:min(len(rest), 120)]); m != nil {
		s.emit(kindName, m[1]+m[2], len(m[0]))
		return
	}
	if blank := 1 + span(rest[1:], " "); strings.HasPrefix(rest[blank:], "\n") {
		s.at += blank + 1
		return
	} else if blank > 1 { // a space in LaTeX
		s.at += blank
		return
	}
	n := 1 + span(rest[1:], "abcdefghijklmnopqrstuvwxyzBV")
	word := rest[1:n]
	plain, known := spellings[rest[:n]]
	switch {
	case known:
		s.emit(kindSymbol, plain, n)
	case word == "frac", word == "dfrac", word == "tfrac":
		s.emit(kindSymbol, `\frac`, n)
	case word == "infty":
		s.emit(kindName, "inf", n)
	case word == "pi", functionName(word) != "":
		s.emit(kindName, word, n)
	case slices.Contains(greekLetters, word):
		s.name(1)
	case word != "":
		s.emit(kindSymbol, rest[:n], n)
	default:
		s.symbol(rest)
	}
}

// greekLetters are the LaTeX commands that name a variable.
var greekLetters = strings.Fields("alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega")
