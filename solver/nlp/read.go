package nlp

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// This file takes a text through the stages, and compiles what they find.

// text is what is needed to read a problem again.
type text struct {
	name, source string
	// guess is a note on the encoding, or empty.
	guess string
	where whereRule
}

// read parses a text, with the settings in place of the values of its constants.
//
// A name may be used before the text shows that it is a vector, so the text is read again
// while more is learned. It is also read again if a where list fits only the other rule.
func read(t text, settings map[string]float64) (*File, error) {
	const mostReadings = 5
	learned := map[string]*shape{}
	var first *Error
	for reading := 1; ; reading++ {
		p := newParser(t.name, t.source)
		p.settings, p.where, p.learned, p.shapes = settings, t.where, learned, maps.Clone(learned)
		f := &File{Name: t.name, Source: t.source, text: t, settings: settings}
		if t.guess != "" {
			p.note(t.guess)
		}
		if t.where == whereConstrains {
			p.note(`The equations after "where" are read as constraints, since as definitions they would not fit the rest.`)
		}
		switch settled := p.parse(f, reading >= mostReadings); {
		case !settled:
		case p.otherRule != whereByPlace && settings == nil:
			first, t.where, learned = p.err, p.otherRule, map[string]*shape{}
		case p.err != nil:
			if first != nil && t.where == whereConstrains {
				p.err = first
			}
			p.err.Mend = strings.TrimSpace(p.err.Mend + " " + t.guess)
			return nil, p.err
		default:
			f.Notes = p.notes
			return f, nil
		}
	}
}

// file = { words | declaration } objective { constraints | declaration | start | optimum | preset }
//
// It returns false if the text must be read again, which the last reading never does.
func (p *parser) parse(f *File, last bool) (settled bool) {
	lines, declarations := p.takeDeclarations(withoutGlosses(splitAtObjective(splitLines(scan(p.source)))), declarationAt)
	first := findObjective(lines)
	if first < 0 {
		first = findCaptioned(lines)
	}
	if first < 0 {
		p.missingObjective(lines)
		return true
	}
	lines[first] = keywordFirst(lines[first])
	keyword := lines[first][0]
	header, above := p.takeDeclarations(lines[:first], declarationAbove)
	declarations = append(declarations, above...)
	slices.SortFunc(declarations, func(a, b declared) int { return cmp.Compare(a.keyword.from, b.keyword.from) })
	f.Title, f.Description = titleAndDescription(p.headerText(keyword, declarations))
	f.Title = cmp.Or(f.Title, filepath.Base(f.Name))
	p.declareAll(declarations)
	p.checkHeader(header)
	sections := p.splitSections(lines[first:])

	problem, start := p.formulas(sections, declarations)
	if p.err == nil && p.learnShapes() && !last {
		return false
	}
	p.err = cmp.Or(p.err, p.doubt)
	variables := p.orderVariables()
	p.checkSentences(header, lines[first:])
	if len(variables) == 0 {
		p.reconsider(whereConstrains)
		p.fail(keyword, "the problem has no variables", "Write a formula in some unknown, as in: minimize (x - 1)^2")
	}
	x0 := p.startPoint(start, variables)
	if s, ok := p.only(sections, sectionOptimum, "optimum"); ok {
		f.Optimum = p.optimum(s, variables)
	}
	p.listConstants(f)
	p.presets(f, sections, variables)
	if p.err == nil {
		p.compile(f, problem, variables)
		f.Problem.Start, f.Problem.Maximize = x0, objectiveSense(keyword.text) == senseMaximize
		f.Problem.Convex = p.convex(problem, f.Problem.Maximize)
	}
	return true
}

func (p *parser) missingObjective(lines [][]token) {
	at, message := token{}, "the problem has no objective"
	if len(lines) > 0 {
		at = lines[max(0, slices.IndexFunc(lines, func(line []token) bool { return !isProse(line) }))][0]
	} else if strings.TrimSpace(p.source) == "" {
		message = "the file is empty"
	}
	p.fail(at, message, `Begin a line with "minimize" or "maximize", as in: minimize x^2 + y^2`)
}

// only returns the section of a kind of which there may be one at most.
func (p *parser) only(sections []section, kind sectionKind, name string) (found section, ok bool) {
	for _, s := range sections {
		if s.kind != kind {
			continue
		}
		if ok {
			p.fail(s.keyword, "this is a second "+name, "Keep one, or put # before the other.")
		}
		found, ok = s, true
	}
	return found, ok
}

// formulas reads the definitions, the start, the objective and the constraints, in that
// order: the names in the first two settle how the others are read.
func (p *parser) formulas(sections []section, declarations []declared) (problem *draft, start *point) {
	phrases := p.phrases(sections)
	startSection, started := p.only(sections, sectionStart, "start")
	startTokens := withoutAnd(p.asList(startSection))
	p.takeWhere(phrases, startNames(startTokens))
	for _, parse := range p.postponed {
		parse()
	}
	if started {
		p.read(startSection.keyword, startTokens)
		pt := p.point()
		p.declareStart(pt)
		start = &pt
	}
	for _, d := range p.defined { // in order, so that a long chain of them nests no deeper than one
		if d.formula.tokens != nil && d.parameters == nil {
			p.evaluate(d, d.name)
		}
	}

	problem = &draft{}
	p.read(phrases[0].keyword, phrases[0].tokens)
	p.objective(problem)
	for _, d := range declarations {
		if d.kind == declaresRows {
			p.read(d.keyword, d.tokens)
			p.constraints(problem)
		}
	}
	for _, each := range phrases[1:] {
		p.read(each.keyword, each.tokens)
		p.constraints(problem)
	}
	if p.addBounds(problem); started {
		p.measure(*start)
	}
	if name := problem.objectiveName; p.variables.has(name.text) {
		p.fail(name, clip(name.text)+" names the objective, but is also used as a variable",
			fmt.Sprintf("Put %s alone in the objective, and its equation among the constraints.", clip(name.text)))
	}
	return problem, start
}

func (p *parser) presets(f *File, sections []section, variables []string) {
	named := map[string]bool{}
	for _, s := range sections {
		if s.kind != sectionPreset || p.err != nil {
			continue
		}
		preset := p.preset(f, s, variables)
		key := strings.ToLower(preset.Name)
		if named[key] {
			p.fail(s.keyword, "this is a second preset called "+clip(preset.Name), "Give it another name.")
		}
		named[key], f.Presets = true, append(f.Presets, preset)
	}
}

func (p *parser) compile(f *File, s *draft, variables []string) {
	index := make([]int, len(p.variables.list))
	for id, v := range p.variables.list {
		index[id] = slices.Index(variables, v.first.text)
	}
	f.Objective = s.objective.text
	f.Problem = &solver.Problem{Objective: p.graph.Compile(s.objective.expr, index).Function(), Variables: variables}
	roots := []formula.Expr{s.objective.expr}
	names := s.names()
	for _, w := range s.written {
		if w.row >= 0 {
			w.label = cmp.Or(names[w.row], fmt.Sprintf("g%d", w.row+1))
		}
		f.Written = append(f.Written, Statement{w.label, w.text})
	}
	for i, name := range names {
		r := s.rows[i]
		constraint := solver.Constraint{Function: p.graph.Compile(r.expr, index).Function(), Name: name, Equality: r.equality}
		f.Problem.Constraints = append(f.Problem.Constraints, constraint)
		f.Constraints, roots = append(f.Constraints, r.text), append(roots, r.expr)
	}
	f.Problem.Domain = p.graph.Domain(roots, index)
}

// convex reports whether the problem is plainly so. An equality is two inequalities.
func (p *parser) convex(s *draft, maximize bool) bool {
	objective := s.objective.expr
	if maximize {
		objective = p.graph.Neg(objective)
	}
	var rows []formula.Expr
	for _, r := range s.rows {
		if rows = append(rows, r.expr); r.equality {
			rows = append(rows, p.graph.Neg(r.expr))
		}
	}
	return p.graph.Convex(objective, rows)
}
