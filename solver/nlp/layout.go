package nlp

import (
	"slices"
	"strings"
)

// This file finds the shape of a text: the free words at the top, and the sections
// that keywords begin.

type sense uint8

const (
	senseNone sense = iota
	senseMinimize
	senseMaximize
)

func objectiveSense(word string) sense {
	switch strings.ToLower(word) {
	case "min", "minimize", "minimise", "minimum":
		return senseMinimize
	case "max", "maximize", "maximise", "maximum":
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
	{strings.Fields("subject to the constraint"), sectionConstraints, true},
	{strings.Fields("subject to the conditions"), sectionConstraints, true},
	{strings.Fields("subject to the condition"), sectionConstraints, true},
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
	{strings.Fields("initial guess"), sectionStart, false},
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
	if t := line[i]; !t.isName() || (len(t.text) == 1 || t.text[1] <= '9') && !t.isWord("s") { // x or x1, as most names are
		return 0, 0
	}
	begins := i == 0 || line[i-1].is(";", ".") || line[i-1].is(",") && i+1 < len(line) && !line[i+1].is("=")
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
		if tokens[0].leads = true; n < 0 {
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
		if a.isLongName() && !a.reserved && aggregateName(line[i-1:]) == "" && a.to < b.from && (b.kind == kindName || b.kind == kindNumber || b.opens()) {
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
		if line = keywordFirst(line); objectiveSense(line[0].text) == senseNone || found >= 0 && (isMinMaxCall(line) || isLabelled(line)) {
			continue
		}
		found = i
		words := slices.ContainsFunc(line[1:], token.isLongName) &&
			!slices.ContainsFunc(line, func(t token) bool { return t.is("+", "*", "/", "^", "=") })
		if !words && !isProse(line[1:]) {
			break
		}
	}
	return found
}

// findCaptioned serves where no line begins with the keyword. It finds one like
// "Problem 3. Minimize …", cuts its caption off and returns its index, or −1.
func findCaptioned(lines [][]token) int {
	const longest = 6
	for i, line := range lines {
		for n := 1; n < min(len(line), longest) && !line[n-1].isRelation(); n++ {
			if line[n-1].is(".", ")", ":") && line[n].isWord("min", "max", "minimize", "maximize", "minimise", "maximise") && !isMinMaxCall(line[n:]) {
				lines[i] = line[n:]
				return i
			}
		}
	}
	return -1
}

// isLongName reports whether the token looks more like a word than a symbol.
func (t token) isLongName() bool {
	return t.kind == kindName && len(t.text) > 2 && functionName(t.text) == "" && !strings.ContainsAny(t.text, digits)
}

// keywordFirst turns "(P) min f" and "f → min" into "min f", and leaves other lines alone.
func keywordFirst(line []token) []token {
	if len(line) > 3 && line[0].opens() && line[2].closes() && objectiveSense(line[3].text) != senseNone {
		return line[3:]
	}
	if bare := trimPunctuation(line); len(bare) > 2 && bare[len(bare)-2].is("→") && objectiveSense(bare[len(bare)-1].text) != senseNone {
		return slices.Concat(bare[len(bare)-1:], bare[:len(bare)-2])
	}
	return line
}

func isMinMaxCall(line []token) bool {
	return len(line) > 1 && line[0].isWord("min", "max") && line[1].opens() &&
		(aggregateName(line) != "" || slices.ContainsFunc(line, func(t token) bool { return t.is(",") }))
}

// isLabelled reports whether a line is like "maximum: x <= 4" or "max-outer = 9".
func isLabelled(line []token) bool {
	colon := slices.IndexFunc(line, func(t token) bool { return t.is(":") })
	for i := range line {
		if _, n := keywordAt(line, i); n > 0 { // min: x s.t. x >= 1
			return false
		}
	}
	return colon > 0 && hasRelation(line[colon:]) || len(line) > 2 && line[2].isWord("outer")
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
		} else if objectiveSense(line[0].text) != senseNone && !isMinMaxCall(line) && !isLabelled(line) {
			p.fail(line[0], "this is a second objective", "A problem has one objective. Remove this one, or put # before it.")
		}
		if _, n := keywordAt(line, 0); n == 0 && sections[len(sections)-1].endsBefore(line) {
			sections = append(sections, section{kind: sectionConstraints, keyword: line[0]})
		}
		for i := from; i < len(line); i++ {
			kind, n := keywordAt(line, i)
			if n == 0 {
				kind, n = sectionConstraints, whereWordAt(line, i)
			}
			if n > 0 && (kind != sectionStart || !sections[len(sections)-1].awaitsSetting(i)) {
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

// awaitsSetting reports whether place i of the next line is inside a preset's
// list, where "start" is a setting and no keyword.
func (s section) awaitsSetting(i int) bool {
	if s.kind != sectionPreset || len(s.lines) == 0 {
		return false
	}
	above := s.lines[len(s.lines)-1]
	return i > 0 || above[len(above)-1].is(",", ":")
}

// endsBefore reports whether line is a constraint that was added below a start,
// an optimum or a preset, rather than a further line of theirs.
func (s section) endsBefore(line []token) bool {
	if s.kind <= sectionConstraints || len(s.lines) == 0 {
		return false
	}
	above := s.lines[len(s.lines)-1]
	relation := slices.IndexFunc(line, token.isRelation)
	assigns := relation >= 0 && line[relation].is("=") &&
		(relation == 1 || isDefinition(line) || line[0].isWord("at", "and", "max") || above[len(above)-1].is(",", ":"))
	return hasRelation(line) && !assigns
}

func hasRelation(tokens []token) bool {
	return slices.ContainsFunc(tokens, func(t token) bool { return t.isRelation() || t.isIn() && !t.reserved || t.is("⊥") })
}
