package nlp

import (
	"fmt"
	"slices"
	"strings"
)

// This file reads the free words above the objective. Mathematics among them would
// pass for description and be lost, so it is refused or pointed out.

func (p *parser) failAbove(at token) {
	p.fail(at, "this line stands above the objective, where it would be read as description",
		"Move it below the objective. If it is description, begin it with #.")
}

// withoutGlosses leaves to the description the lines above the objective that only say what
// names mean, as in "Let x = number of chairs". No formula computes with their words.
func withoutGlosses(lines [][]token) [][]token {
	above := max(findObjective(lines), 0)
	if !slices.ContainsFunc(lines[:above], hasRelation) {
		return lines
	}
	computes := func(t token) bool { return t.is("+", "*", "/", "^") }
	inFormula := map[string]bool{}
	for n, line := range lines {
		for i, t := range line {
			var before, after token
			if i > 0 {
				before = line[i-1]
			}
			if i+1 < len(line) {
				after = line[i+1]
			}
			if t.isLongName() && (n >= above && !after.is(":") || computes(before) || computes(after) || after.isRelation() || before.isWord("var", "param")) {
				inFormula[t.text] = true
			}
		}
	}
	isGloss := func(line []token) bool {
		for i, t := range line {
			if computes(t) || t.isRelation() && (!t.is("=") || i+1 == len(line) || !line[i+1].isLongName() || inFormula[line[i+1].text] || isCall(line[i+1:])) {
				return false
			}
		}
		return slices.ContainsFunc(line, token.isRelation) && !slices.ContainsFunc(line, func(t token) bool { return t.is(";") })
	}
	return slices.Concat(slices.DeleteFunc(slices.Clone(lines[:above]), isGloss), lines[above:])
}

// isCall reports whether tokens begin like "norm(", "sum_" or "sum {".
func isCall(tokens []token) bool {
	return aggregateName(tokens) != "" || len(tokens) > 1 && tokens[1].opens() && tokens[0].to == tokens[1].from
}

// checkHeader objects to a line that is plainly a part of a problem.
func (p *parser) checkHeader(lines [][]token) {
	for _, line := range lines {
		kind, n := keywordAt(line, 0)
		relates := slices.ContainsFunc(line, func(t token) bool { return t.isRelation() && t.text != "<" && t.text != ">" })
		formula := relates && slices.ContainsFunc(line, token.isName) && !line[0].isRelation()
		point := n > 0 && n < len(line) && (line[n].opens() || line[n].kind == kindNumber)
		if (formula || point) && !isProse(line) || formula && n > 0 && kind == sectionPreset {
			p.failAbove(line[0])
		}
	}
}

var (
	// A sentence that begins with a demand or a premise may state a condition.
	demands  = strings.Fields("let given suppose assume assuming require consider find choose take fix provided")
	premises = strings.Fields("for with where when if over under subject such we")
)

// statesCondition reports whether the relation line[from:to] is what its sentence is there to
// say, as in "Assume x > 0 throughout". "Take x = y to see why" only speaks of one.
func statesCondition(line []token, from, to int) bool {
	after := trimPunctuation(line[to:])
	switch {
	case line[0].isWord("let") && line[1].isWord("us"):
		return false
	case from == 0, line[0].isWord(demands...):
		return len(after) <= 1 || line[to-1].is(",", ".") || !after[1].isName() || hasRelation(after) || after[0].isWord("be", "must", "holds")
	}
	return line[0].isWord(premises...) && !slices.ContainsFunc(after, token.isLongName)
}

// checkSentences looks in the words above the objective for a relation on the problem's
// variables that the problem does not repeat.
func (p *parser) checkSentences(header, body [][]token) {
	isVariable := func(t token) bool {
		stem, _ := cutSubscript(t.text)
		return t.isName() && (p.variables.has(t.text) || p.shapes[t.text] != nil || p.shapes[stem] != nil && strings.Contains(t.text, "_"))
	}
	isWord := func(t token) bool {
		return t.isName() && !isVariable(t) && !p.isDefined(t.text) && functionName(t.text) == "" && !p.indices[t.text] && !t.isWord("pi", "in")
	}
	problem := ""
	for _, line := range header {
		words := 0
		for _, t := range line {
			if isWord(t) {
				words++
			}
		}
		for from, to := 0, 0; from < len(line) && p.err == nil; from = to + 1 {
			for to = from; to < len(line) && !isWord(line[to]) && !line[to].is(":", ";"); {
				to++
			}
			run := trimPunctuation(line[from:to])
			if n := len(run) - 1; n > 0 && run[n].isIn() { // "x >= 0 in both parts"
				run = run[:n]
			}
			for len(run) > 0 && run[0].is(",", ".") {
				run = run[1:]
			}
			related := slices.IndexFunc(run, func(t token) bool { return t.isRelation() || t.isIn() })
			if related < 0 || run[related].isIn() && (related+1 == len(run) || !run[related+1].is("[", "{")) || !slices.ContainsFunc(run, isVariable) {
				continue
			}
			if problem == "" {
				problem = joinTokens(slices.Concat(body...))
			}
			switch {
			case related > 0 && strings.Contains(problem, joinTokens(run)), related == 0 && words > 0:
			case words <= 1, statesCondition(line, from, to):
				p.failAbove(line[0])
			default:
				p.note(fmt.Sprintf("%s, on line %d above the objective, is read as description and not as a constraint.",
					p.written(run[0], run[len(run)-1]), 1+strings.Count(p.source[:run[0].from], "\n")))
			}
			if len(p.notes) == maxNotes {
				return
			}
		}
	}
}

// joinTokens spells tokens so that equal formulas are equal strings.
func joinTokens(tokens []token) string {
	var b strings.Builder
	for _, t := range tokens {
		if !t.is("*") {
			b.WriteString(" " + t.text)
		}
	}
	return b.String() + " "
}

// headerText returns the source before the line of end, without the lines that hold declarations.
func (p *parser) headerText(end token, declarations []declared) string {
	lineStart := func(at int32) int { return 1 + strings.LastIndexByte(p.source[:at], '\n') }
	var text strings.Builder
	at, stop := 0, lineStart(end.from)
	for _, d := range declarations {
		last := d.keyword
		if n := len(d.tokens); n > 0 {
			last = d.tokens[n-1]
		}
		if int(last.to) <= at || at >= stop {
			continue
		}
		text.WriteString(p.source[at:min(stop, max(at, lineStart(d.keyword.from)))] + "\n")
		line, _, _ := strings.Cut(p.source[last.to:], "\n")
		at = int(last.to) + len(line)
	}
	return text.String() + p.source[min(at, stop):stop]
}

// titleAndDescription reads the text above the objective. Lines of the
// description run together, and an empty line ends a paragraph.
func titleAndDescription(header string) (title, description string) {
	var paragraphs []string
	var words []string
	for line := range strings.SplitSeq(header+"\n", "\n") {
		line = strings.TrimLeft(strings.TrimSpace(line), "#%/")
		line = strings.TrimSuffix(strings.TrimPrefix(line, "* "), "*/") // of a comment as in C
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
