package nlp

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var (
	// An index as in x_1, x_{1}, x[1] or x(1).
	indexPattern = regexp.MustCompile(`^(?:_(\d+)|_\{ *(\d+) *\}|\[ *(\d+) *\]|\((\d+)\))`)
	// A word as a subscript, which is part of the name: x_{max} is x_max.
	wordPattern = regexp.MustCompile(`^_\{(?:\\?(min|max)|\\(?:text|mathrm)\{(\pL{3,})\})\}`)
	// A sum sign that is spelled with letters: Σ, the Π of Π_{i=1}, or the sum of "sum_i x_i".
	signPattern = regexp.MustCompile(`^(?:(Σ)(?:[_ ({ᵢⱼₖ]|$)|(Π)(?:_\{\pL|[ᵢⱼₖ]₌)|(sum|prod)_[ijk] +[\pL(|\\])`)
	// The first factor of c_ix_i.
	gluedPattern = regexp.MustCompile(`^(\pL_[ijk])\pL_`)
	// A comment in the style of another language, after a formula.
	remarkPattern = regexp.MustCompile(`^ (?://|%) *\pL\pL\pL`)
)

type scanner struct {
	source string
	at     int
	tokens []token
	// unclosed is set once a /* was found to have no end.
	unclosed bool
	// inMatrix is set where & parts the entries of a row.
	inMatrix bool
}

// scan splits source into tokens. It never fails, since the text above the
// objective is free: the parser objects to a strange symbol when it meets one.
func scan(source string) []token {
	s := scanner{source: source, tokens: make([]token, 0, len(source)-strings.Count(source, " "))}
	for s.at < len(source) {
		s.next()
	}
	reserveConditionals(s.tokens)
	reserveIndexings(s.tokens)
	return s.tokens
}

func (s *scanner) emit(k kind, text string, size int) {
	if text != "" {
		s.tokens = append(s.tokens, token{text: text, extent: extent{int32(s.at), int32(s.at + size)}, kind: k})
	}
	s.at += size
}

func (s *scanner) next() {
	rest := s.source[s.at:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case r == '\n':
		s.emit(kindNewline, "\n", 1)
	case s.atComment(rest):
		comment, _, _ := strings.Cut(rest, "\n")
		s.at += len(comment)
	case r == ' ':
		s.at++
	case r == '+', r == '(', r == ')', r == ',', isPlainOperator(rest): // these have one spelling, and begin no other
		s.emit(kindSymbol, rest[:1], 1)
	case r == '&' && s.inMatrix:
		s.emit(kindSymbol, ",", 1)
	case r == '/' && s.blockComment(rest):
	case (r == 'Σ' || r == 'Π' || r == 's' || r == 'p') && s.sumSign(rest):
	case r >= utf8.RuneSelf && strings.ContainsRune(subscripts+lowLetters+lowSigns, r):
		s.lowered()
	case isDigit(r), r == '.' && numberLength(rest) > 0:
		n := numberLength(rest)
		s.emit(kindNumber, plainNumber(strings.TrimSuffix(rest[:n], ".")), n)
	case r >= utf8.RuneSelf && symbolNames[r] != "":
		s.emit(kindName, symbolNames[r], size)
	case r >= utf8.RuneSelf && (strings.ContainsRune("⁻⁺"+superscripts, r) || isRaisedLetter(r)):
		s.superscript()
	case isLetter(r):
		s.name(moduleLength(rest))
	case r == '\\':
		s.command(rest)
	case unicode.Is(unicode.No, r) && strings.Contains(norm.NFKC.String(string(r)), "⁄"): // ½
		s.emit(kindNumber, string(r), size)
	default:
		s.symbol(rest)
	}
}

// isPlainOperator reports whether text begins with a - or * that is not the start of the likes of -> and **.
func isPlainOperator(text string) bool {
	return len(text) > 1 && (text[0] == '-' || text[0] == '*') && text[1] != text[0] && text[1] != '>'
}

func (s *scanner) atComment(rest string) bool {
	lineStart := len(s.tokens) == 0 || s.tokens[len(s.tokens)-1].kind == kindNewline
	switch rest[0] {
	case '#':
		return true
	case '%', '/':
		return lineStart && (rest[0] == '%' || strings.HasPrefix(rest, "//"))
	case ' ':
		return len(rest) > 1 && (rest[1] == '%' || rest[1] == '/') && remarkPattern.MatchString(rest)
	}
	return false
}

// blockComment skips a comment as in C, if one begins here and ends somewhere.
func (s *scanner) blockComment(rest string) bool {
	if !strings.HasPrefix(rest, "/*") || s.unclosed {
		return false
	}
	comment, _, closed := strings.Cut(rest[2:], "*/")
	if s.unclosed = !closed; closed && strings.Contains(comment, "\n") {
		s.emit(kindNewline, "\n", len(comment)+4)
	} else if closed {
		s.at += len(comment) + 4
	}
	return closed
}

func (s *scanner) sumSign(rest string) bool {
	if rest[0] < utf8.RuneSelf && !strings.HasPrefix(rest, "sum_") && !strings.HasPrefix(rest, "prod_") {
		return false
	}
	m := signPattern.FindStringSubmatch(rest[:min(len(rest), 40)])
	if m == nil {
		return false
	}
	word, sign := m[1]+m[2]+m[3], "∑"
	if word == "Π" || word == "prod" {
		sign = "∏"
	}
	s.emit(kindSymbol, sign, len(word))
	return true
}

// lowered reads ᵢ₊₁ as _ { i + 1 }.
func (s *scanner) lowered() {
	s.emit(kindSymbol, "_", 0)
	s.emit(kindSymbol, "{", 0)
	for end := s.at + span(s.source[s.at:], subscripts+lowLetters+lowSigns); s.at < end; {
		r, n := utf8.DecodeRuneInString(s.source[s.at:])
		k := kindName
		if strings.ContainsRune(subscripts, r) {
			k, n = kindNumber, span(s.source[s.at:], subscripts)
		} else if strings.ContainsRune(lowSigns, r) {
			k = kindSymbol
		}
		s.emit(k, plainNumber(norm.NFKC.String(s.source[s.at:s.at+n])), n)
	}
	s.emit(kindSymbol, "}", 0)
}

func isLetter(r rune) bool {
	return unicode.IsLetter(r) && (r < utf8.RuneSelf || r != 'ˆ' && symbolNames[r] == "" && !isRaisedLetter(r))
}

// isRaisedLetter reports whether r is like the ˣ of eˣ: a modifier letter that has
// a plain Latin or Greek form, and is no subscript.
func isRaisedLetter(r rune) bool {
	if r < utf8.RuneSelf || !unicode.Is(unicode.Lm, r) || strings.ContainsRune(lowLetters, r) {
		return false
	}
	plain, _ := utf8.DecodeRuneInString(norm.NFKC.String(string(r)))
	return plain != r && unicode.In(plain, unicode.Latin, unicode.Greek)
}

// span returns the length of the longest prefix of text made of the characters in set.
func span(text, set string) int { return len(text) - len(strings.TrimLeft(text, set)) }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// digitSpan is span(text, digits), at a fraction of the cost.
func digitSpan(text string) (n int) {
	for n < len(text) && isDigit(rune(text[n])) {
		n++
	}
	return n
}

// numberLength returns the length of the number with which text begins, or 0.
// The full stop in "x <= 4." is not part of the number.
func numberLength(text string) int {
	n := digitSpan(text)
	if rest, ok := strings.CutPrefix(text[n:], "."); ok {
		if decimals := digitSpan(rest); decimals > 0 || n > 0 && rest != "" && strings.ContainsRune("eE*/^+-),", rune(rest[0])) {
			n += 1 + decimals
		}
	}
	if n == 0 || n == len(text) || text[n] != 'e' && text[n] != 'E' {
		return n
	}
	for _, sign := range []string{"", "+", "-", "−", "–"} {
		if rest, ok := strings.CutPrefix(text[n+1:], sign); ok && digitSpan(rest) > 0 {
			return n + 1 + len(sign) + digitSpan(rest)
		}
	}
	return n
}

func plainNumber(text string) string {
	if isASCII(text) {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "−", "-"), "–", "-")
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// compatible returns text in Unicode's form NFKC.
func compatible(text string) string {
	if isASCII(text) {
		return text
	}
	return norm.NFKC.String(text)
}

// superscript reads x⁻² as x ^ - 2, and eˣ as e ^ x.
func (s *scanner) superscript() {
	first, from := len(s.tokens), s.at
	s.emit(kindSymbol, "^", 0)
	if strings.HasPrefix(s.source[s.at:], "⁻") {
		s.emit(kindSymbol, "-", len("⁻"))
	} else if strings.HasPrefix(s.source[s.at:], "⁺") {
		s.at += len("⁺")
	}
	k, n := kindNumber, span(s.source[s.at:], superscripts)
	if r, size := utf8.DecodeRuneInString(s.source[s.at:]); isRaisedLetter(r) {
		k, n = kindName, size
	}
	if n == 0 { // a raised sign alone is no exponent
		sign := s.source[from:s.at]
		s.tokens, s.at = s.tokens[:first], from
		s.emit(kindSymbol, sign, len(sign))
		return
	}
	s.emit(k, norm.NFKC.String(s.source[s.at:s.at+n]), n)
	for i := first; i < len(s.tokens); i++ {
		s.tokens[i].raised = true
	}
}

// moduleLength returns the length of the np. in np.sin, or 0. It is skipped.
func moduleLength(text string) int {
	for _, module := range []string{"np.", "numpy.", "math."} {
		if n := len(module); len(text) > n && strings.EqualFold(text[:n], module) && text[n] < utf8.RuneSelf && isLetter(rune(text[n])) {
			return n
		}
	}
	return 0
}

// name reads a name after skipping some bytes. An index ends it, so x₁x₂ is two names.
func (s *scanner) name(skip int) {
	rest := s.source[s.at:]
	if _, size := utf8.DecodeRuneInString(rest); strings.HasPrefix(rest[size:], "_") {
		if m := gluedPattern.FindStringSubmatch(rest[:min(len(rest), 16)]); m != nil {
			rest = m[1]
		}
	}
	n := skip
	for n < len(rest) {
		r, size := utf8.DecodeRuneInString(rest[n:])
		if r >= utf8.RuneSelf && n > skip && strings.ContainsRune(lowLetters, r) {
			if low := rest[n : n+span(rest[n:], subscripts+lowLetters+lowSigns)]; !strings.ContainsAny(low, lowSigns) {
				n += span(low, lowLetters)
			}
			break
		}
		following, _ := utf8.DecodeRuneInString(rest[n+size:])
		joins := r == '_' && isLetter(following) && objectiveSense(rest[skip:n]) == senseNone // not min_x
		if !isDigit(r) && !isLetter(r) && !joins && (r < utf8.RuneSelf || !unicode.IsMark(r)) {
			break
		}
		n += size
	}
	text := compatible(rest[skip:n]) // also turns an equation editor's 𝑥 into x
	switch next, _ := utf8.DecodeRuneInString(rest[n:]); {
	case '₀' <= next && next <= '₉' && !strings.ContainsAny(rest[n:n+span(rest[n:], subscripts+lowLetters+lowSigns)], lowSigns):
		low := span(rest[n:], subscripts)
		text, n = text+norm.NFKC.String(rest[n:n+low]), n+low
	case next == '_', next == '[', next == '(':
		// Only a single letter takes an index in round brackets: sqrt(2) is a call.
		if m := indexPattern.FindStringSubmatch(rest[n:]); m != nil && (rest[n] == '_' || len(text) == 1) {
			text, n = text+strings.Join(m[1:], ""), n+len(m[0])
		} else if m := wordPattern.FindStringSubmatch(rest[n:]); m != nil {
			text, n = text+"_"+m[1]+m[2], n+len(m[0])
		}
	}
	s.emit(kindName, text, n)
}

func (s *scanner) symbol(rest string) {
	for n := min(3, len(rest)); n > 0; n-- {
		if plain, ok := spellings[rest[:n]]; ok {
			s.emit(kindSymbol, plain, n)
			return
		}
	}
	r, size := utf8.DecodeRuneInString(rest)
	if r >= '！' && r <= '～' { // the full-width punctuation of East Asian keyboards
		r += '!' - '！'
	}
	s.emit(kindSymbol, string(r), size)
}
