package nlp

import (
	"cmp"
	"strings"
)

// displayed returns a token's text in the symbols of print.
func displayed(text string) string {
	switch text {
	case "<=":
		return "≤"
	case ">=":
		return "≥"
	case "!=":
		return "≠"
	case "-":
		return "−"
	case "pi":
		return "π"
	case ",":
		return ", "
	case "{":
		return "("
	case "}":
		return ")"
	}
	return text
}

var tight = strings.NewReplacer(" + ", "+", " − ", "−", ", ", ",").Replace

var raise = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹").Replace

// display writes a formula as it was typed, but evenly spaced and in the symbols
// of print: (x1-3)**2+2*x2 becomes (x1 − 3)² + 2x2. The result can be parsed again.
func (p *parser) display(tokens []token) string {
	d := displayer{tokens: tokens, pieces: p.pieces}
	for i := 0; i < len(tokens); i++ {
		i += d.write(i)
	}
	return d.out.String()
}

// piece is how the parser, which knows their meaning, wants some tokens shown.
type piece struct {
	text   string
	length int
	// A piece is an operand, unless it opens one, as "sum" does, or closes one.
	opens, closes bool
}

func (p *parser) show(from, to int, shown piece) {
	if shown.length = to - from; p.err == nil {
		p.pieces[p.tokens[from].from] = shown
	}
}

func (p *parser) isShown(at int) bool { return p.err != nil || p.pieces[p.tokens[at].from].length > 0 }

// showFunction takes the name of a function that is none of [functions].
func (p *parser) showFunction(name string) {
	p.show(p.at, p.at+1, piece{text: name, opens: true})
	p.take()
}

// showReference shows every spelling of a computed subscript as x[i−1].
func (p *parser) showReference(from int, r reference) {
	if p.isShown(from) {
		return
	}
	tokens := p.tokens[from+1 : p.at]
	_, inside := cutSubscript(p.tokens[from].text)
	switch {
	case len(tokens) == 0 && strings.TrimRight(p.tokens[from].text, digits) == r.stem:
		p.show(from, p.at, piece{text: r.text})
		return
	case len(tokens) > 0 && tokens[0].is("_"):
		tokens = tokens[1:]
		fallthrough
	case len(tokens) > 0:
		inside = tight(p.display(tokens[1 : len(tokens)-1]))
	}
	if r.n == 2 && !strings.Contains(inside, ",") {
		inside = strings.Join(strings.Split(inside, ""), ",")
	}
	p.show(from, p.at, piece{text: r.stem + "[" + inside + "]"})
}

// showHead shows every spelling of a sum's head as ∑(i = 1..n). It leaves the bracket open if the term is inside.
func (p *parser) showHead(name string, from, to int, indexing, upper []token, open bool) {
	if p.isShown(from) {
		return
	}
	if n := len(upper); n > 2 && upper[0].opens() {
		upper = upper[1 : n-1]
	}
	lower := itemLength(indexing)
	text := p.display(indexing)
	if len(upper) > 0 {
		text = p.display(indexing[:lower]) + ".." + p.display(upper) + p.display(indexing[lower:])
	}
	switch {
	case open:
		text = "(" + text + ", "
	case len(indexing) == 1:
		text = "_" + text + " "
	case binderNames(indexing) == nil && !isChain(indexing):
		text = "_{" + text + "} "
	default:
		text = "(" + text + ") "
	}
	p.show(from, to, piece{text: cmp.Or(map[string]string{"sum": "∑", "prod": "∏"}[name], name) + text, opens: true})
}

type displayer struct {
	tokens []token
	pieces map[int32]piece
	out    strings.Builder
	// afterOperand is set where a sign would be a binary one, and a bar a closing one.
	afterOperand bool
	// afterFunction is set between a function and its argument.
	afterFunction bool
	// open holds the open brackets and bars, and what to write when each closes.
	open []string
}

func (d *displayer) at(i int) token {
	if i < 0 || i >= len(d.tokens) {
		return token{}
	}
	return d.tokens[i]
}

// write shows tokens[i] and returns how many more tokens it has shown with it.
func (d *displayer) write(i int) (extra int) {
	t := d.tokens[i]
	text := displayed(t.text)
	operand := false
	switch shown, ok := d.pieces[t.from]; {
	case ok && t.from < t.to:
		if d.afterFunction {
			d.out.WriteString(" ")
		} else if d.afterOperand && !shown.closes {
			d.out.WriteString(d.timesSign(i-1, i))
		}
		d.out.WriteString(shown.text)
		d.afterOperand, d.afterFunction = !shown.opens, false
		return shown.length - 1
	case t.kind == kindNumber && !t.reserved:
		return d.writeOperand(i, text)
	case t.and:
		text = " and "
	case t.is(":", ";"):
		text += " "
	case t.reserved, t.isRelation(), t.is("⊥"), t.isIn(), t.isWord("for", "default", "integer") && d.afterOperand && i+1 < len(d.tokens):
		if text = strings.ToLower(text) + " "; d.afterOperand {
			text = " " + text
		}
	case t.is("^"):
		if exponent, n := d.wholeExponent(i + 1); n > 0 {
			d.out.WriteString(exponent)
			return n
		}
	case t.is("+") && d.afterOperand:
		text = " + "
	case t.is("-") && d.afterOperand:
		text = " − "
	case t.is("*"):
		text = d.timesSign(i-1, i+1)
	case t.closes(), t.is("|") && d.afterOperand && len(d.open) > 0 && d.open[len(d.open)-1] == "|":
		operand = true
		if n := len(d.open) - 1; n >= 0 {
			if d.open[n] == `\frac` { // the bar of the fraction, and the start of its denominator
				d.out.WriteString(")/(")
				d.open[n], d.afterOperand = "/", false
				return 1
			}
			if d.open[n] == "/" {
				text = "))"
			}
			d.open = d.open[:n]
		}
	case t.kind != kindSymbol, t.opens(), t.is("|", `\frac`):
		return d.writeOperand(i, text)
	}
	d.out.WriteString(text)
	d.afterOperand = operand
	return 0
}

// writeOperand shows a token that begins an operand.
func (d *displayer) writeOperand(i int, text string) (extra int) {
	t := d.tokens[i]
	switch {
	case d.afterFunction && !t.opens():
		d.out.WriteString(" ")
	case d.afterOperand:
		d.out.WriteString(d.timesSign(i-1, i))
	}
	if t.kind == kindSymbol {
		d.open = append(d.open, t.text)
	}
	if t.is(`\frac`) {
		text, extra = "((", 1
	}
	d.out.WriteString(text)
	d.afterFunction = t.kind == kindName && functionName(t.text) != ""
	d.afterOperand = t.kind != kindSymbol && !d.afterFunction
	return extra
}

// timesSign returns what stands between two factors: nothing after a plain
// coefficient, as in 2x and 3(x + 1), and otherwise a dot.
func (d *displayer) timesSign(left, right int) string {
	a, b := d.at(left), d.at(right)
	lead := d.at(left - 1)
	if lead.is("+", "-") && d.at(left-2).is("^", "/") {
		lead = d.at(left - 2)
	}
	coefficient := a.kind == kindNumber && !strings.ContainsFunc(a.text, isE) && !lead.is("/", "^") && lead.kind != kindName
	if coefficient && (b.opens() || b.kind == kindName && !isE(rune(b.text[0]))) {
		return ""
	}
	return "·"
}

func isE(r rune) bool { return r == 'e' || r == 'E' }

// wholeExponent returns as a superscript the integer at tokens[i:], which may
// have a minus sign and brackets, and the number of its tokens. Else it returns 0.
func (d *displayer) wholeExponent(i int) (string, int) {
	n, sign := 0, ""
	bracket := d.at(i).opens()
	if bracket {
		n++
	}
	if d.at(i + n).is("-") {
		n, sign = n+1, "⁻"
	}
	number := d.at(i + n)
	if n++; bracket {
		if !d.at(i + n).closes() {
			return "", 0
		}
		n++
	}
	if !number.isInteger() || d.at(i+n).is("^") {
		return "", 0
	}
	return sign + raise(number.text), n
}
