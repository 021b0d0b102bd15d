package nlp

import (
	"slices"
	"strings"
)

// This file finds the shape of a file: the free text at the top, the sections
// that keywords begin, and the lines that continue a formula.

type sense uint8

const (
	senseNone sense = iota
	senseMinimize
	senseMaximize
)

func objectiveSense(word string) sense {
	switch strings.ToLower(word) {
	case "min", "minimize", "minimise":
		return senseMinimize
	case "max", "maximize", "maximise":
		return senseMaximize
	}
	return senseNone
}

type sectionKind uint8

const (
	sectionObjective sectionKind = iota
	sectionConstraints
	sectionStart
	sectionOptimum
	sectionPreset
)

// keywords are the phrases that begin a section, a longer one before its prefix.
// Those marked inline may also follow a formula on its line.
var keywords = []struct {
	words  []string
	kind   sectionKind
	inline bool
}{
	{strings.Fields("subject to the constraints"), sectionConstraints, true},
	{strings.Fields("subject to"), sectionConstraints, true},
	{strings.Fields("subj . to"), sectionConstraints, true},
	{strings.Fields("such that"), sectionConstraints, true},
	{strings.Fields("s . t ."), sectionConstraints, true},
	{strings.Fields("s . t"), sectionConstraints, true},
	{strings.Fields("st ."), sectionConstraints, false},
	{strings.Fields("st"), sectionConstraints, false},
	{strings.Fields("constraints"), sectionConstraints, false},
	{strings.Fields("bounds"), sectionConstraints, false},
	{strings.Fields("where"), sectionConstraints, true},
	{strings.Fields("end"), sectionConstraints, false},
	{strings.Fields("starting point"), sectionStart, false},
	{strings.Fields("start point"), sectionStart, false},
	{strings.Fields("initial point"), sectionStart, false},
	{strings.Fields("starting"), sectionStart, false},
	{strings.Fields("start"), sectionStart, false},
	{strings.Fields("optimum"), sectionOptimum, false},
	{strings.Fields("preset"), sectionPreset, false},
}

// section is a keyword and the lines up to the next one.
type section struct {
	kind    sectionKind
	keyword token
	lines   [][]token
}

// keywordAt returns the kind and the length of the keyword with which line[i:] begins.
func keywordAt(line []token, i int) (sectionKind, int) {
	if line[i].kind != kindName {
		return 0, 0
	}
	begins := i == 0 || line[i-1].is(";", ".")
	for _, k := range keywords {
		n := len(k.words)
		if i+n > len(line) || !begins && !k.inline ||
			!slices.EqualFunc(line[i:i+n], k.words, func(t token, word string) bool { return strings.EqualFold(t.text, word) }) {
			continue
		}
		switch rest := line[i+n:]; {
		case len(rest) == 0:
		case rest[0].is(":"):
			n++
		case n == 1 && (rest[0].is("*", "/", "^", "+", ",", "<=", ">=", "<", ">") || k.words[0] == "end"):
			continue // a variable of that name
		}
		return k.kind, n
	}
	return 0, 0
}

func splitLines(tokens []token) [][]token {
	var lines [][]token
	for len(tokens) > 0 {
		n := slices.IndexFunc(tokens, func(t token) bool { return t.kind == kindNewline })
		if n < 0 {
			return append(lines, tokens)
		}
		if n > 0 {
			lines = append(lines, tokens[:n:n])
		}
		tokens = tokens[n+1:]
	}
	return lines
}

// isProse reports whether a line reads like words: it has a longer name beside
// another name or a number, with only a space between.
func isProse(line []token) bool {
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		if _, n := keywordAt(line, i-1); n > 0 {
			i += n - 1
			continue
		}
		word := a.kind == kindName && len(a.text) > 2 && functionName(a.text) == "" && !strings.ContainsAny(a.text, digits)
		if word && a.to < b.from && (b.kind == kindName || b.kind == kindNumber || b.opens()) {
			return true
		}
	}
	return false
}

// findObjective returns the index of the objective's line, or −1. A title may
// begin with "Minimize" too, so a line of words yields to a later candidate.
func findObjective(lines [][]token) int {
	found := -1
	for i, line := range lines {
		if kind, n := keywordAt(line, 0); found >= 0 && n > 0 && kind == sectionConstraints {
			break
		}
		if objectiveSense(line[0].text) == senseNone || found >= 0 && isMinMaxCall(line) {
			continue
		}
		found = i
		oneWord := len(line) == 2 && line[1].kind == kindName && len(line[1].text) > 2
		if !oneWord && !isProse(line[1:]) {
			break
		}
	}
	return found
}

func isMinMaxCall(line []token) bool {
	return len(line) > 1 && line[0].isWord("min", "max") && line[1].opens() && slices.ContainsFunc(line, func(t token) bool { return t.is(",") })
}

// checkHeader objects to a part of the problem above the objective, which would
// otherwise pass for description and be lost.
func (p *parser) checkHeader(lines [][]token) {
	for _, line := range lines {
		kind, n := keywordAt(line, 0)
		relates := slices.ContainsFunc(line, func(t token) bool { return t.isRelation() && t.text != "<" && t.text != ">" })
		formula := relates && slices.ContainsFunc(line, func(t token) bool { return t.kind == kindName }) && !line[0].isRelation()
		point := n > 0 && n < len(line) && (line[n].opens() || line[n].kind == kindNumber)
		if (formula || point) && !isProse(line) || formula && n > 0 && kind == sectionPreset {
			p.fail(line[0], "this line stands above the objective, where it would be read as description",
				"Move it below the objective. If it is description, begin it with #.")
		}
	}
}

// titleAndDescription reads the text above the objective. Lines of the
// description run together, and an empty line ends a paragraph.
func titleAndDescription(header string) (title, description string) {
	var paragraphs []string
	var words []string
	for line := range strings.SplitSeq(header+"\n", "\n") {
		line = strings.TrimLeft(strings.TrimSpace(line), "#%/")
		fields := strings.Fields(line)
		switch {
		case strings.Trim(line, "-=*_`$ ") == "" || len(scan(line)) == 0:
			if len(words) > 0 {
				paragraphs, words = append(paragraphs, strings.Join(words, " ")), nil
			}
		case title == "":
			title = strings.Join(fields, " ")
		default:
			words = append(words, fields...)
		}
	}
	return title, strings.Join(paragraphs, "\n\n")
}

// splitSections cuts the lines, the first of which is the objective's, at the keywords.
func (p *parser) splitSections(lines [][]token) []section {
	sections := []section{{kind: sectionObjective, keyword: lines[0][0]}}
	add := func(tokens []token) {
		if last := &sections[len(sections)-1]; len(tokens) > 0 {
			last.lines = append(last.lines, slices.Clip(tokens))
		}
	}
	for number, line := range lines {
		from := 0
		if number == 0 {
			from = 1
		} else if objectiveSense(line[0].text) != senseNone && !isMinMaxCall(line) && (len(line) == 1 || !line[1].is("-", "=", ":") || len(line[0].text) > 3) {
			p.fail(line[0], "this is a second objective", "A problem has one objective. Remove this one, or put # before it.")
		}
		for i := from; i < len(line); i++ {
			if kind, n := keywordAt(line, i); n > 0 {
				add(line[from:i])
				keyword := line[i]
				keyword.to = line[i+n-1].to
				sections = append(sections, section{kind: kind, keyword: keyword})
				from, i = i+n, i+n-1
				if kind == sectionPreset {
					break // its name is free text
				}
			}
		}
		add(line[from:])
	}
	return sections
}

func hasRelation(tokens []token) bool {
	return slices.ContainsFunc(tokens, func(t token) bool { return t.isRelation() || t.isWord("in") })
}

// statements joins the lines of a section that continue one another.
func (p *parser) statements(s section) [][]token {
	var done [][]token
	var current []token
	depth, related := 0, false
	var doubt token // the start of a signed line that was joined to a whole constraint
	for _, line := range s.lines {
		if len(current) > 0 {
			last, first := current[len(current)-1], line[0]
			objective := s.kind == sectionObjective && len(done) == 0
			dangling := last.is("+", "-", "*", "/", "^", ":", "…") || last.isRelation() || last.is(",") && !related && !objective
			signed := first.is("+", "-") && !last.is(",", ";", ".")
			whole := related || objective
			if (signed || first.isRelation()) && hasRelation(line) && doubt.kind != kindEnd && depth <= 0 && !dangling {
				p.fail(doubt, "it is not clear whether this line ends the constraint above or begins the one below",
					"Put the sign at the end of the line that it continues, or end the constraint above with a semicolon.")
			}
			switch {
			case depth > 0, dangling, first.is("*", "/", "^"), first.isRelation(), signed && !whole:
				if last.is("…") {
					current = current[:len(current)-1]
				}
			case signed && !hasRelation(line):
				if doubt.kind == kindEnd && !objective {
					doubt = first
				}
			default:
				done, current, depth, related, doubt = append(done, current), nil, 0, false, token{}
			}
		}
		if current == nil {
			current = line // full to its capacity, so appending makes a copy
		} else {
			current = append(current, line...)
		}
		related = related || hasRelation(line)
		for _, t := range line {
			depth += t.nesting()
		}
	}
	if len(current) > 0 {
		done = append(done, current)
	}
	return done
}

// nesting is 1 for an opening bracket, −1 for a closing one, and otherwise 0.
func (t token) nesting() int {
	switch {
	case t.opens():
		return 1
	case t.closes():
		return -1
	}
	return 0
}

// trimPunctuation drops the commas, semicolons and full stops that end tokens.
func trimPunctuation(tokens []token) []token {
	for len(tokens) > 0 && tokens[len(tokens)-1].is(",", ";", ".") {
		tokens = tokens[:len(tokens)-1]
	}
	return tokens
}

// asList joins the lines of a section into one list, with semicolons for the line breaks.
func (p *parser) asList(s section) []token {
	var list []token
	for _, statement := range p.statements(s) {
		if n := len(list); n > 0 {
			list = append(list, token{kind: kindSymbol, text: ";", from: list[n-1].to, to: list[n-1].to})
		}
		list = append(list, trimPunctuation(statement)...)
	}
	return list
}
