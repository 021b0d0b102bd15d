// Package nlp reads optimization problems written as on a blackboard:
//
//	minimize (x1 - 3)^2 + (x2 - 2)^2
//	subject to
//	  x1^2 + x2^2 <= 5
//	  x1, x2 >= 0
//	start x1 = 1, x2 = 1
//
// [Parse] turns such text into a [solver.Problem] with exact derivatives. It takes
// many spellings, but where a text has two readings it asks rather than guesses.
// docs/language.md describes the language.
//
// The stages are decode, scan, layout, and then the grammar, whose rules stand
// above the functions that parse them.
package nlp

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/internal/formula"
)

// File is a problem and all else that its text says.
type File struct {
	// Name is the name given to [Parse].
	Name string
	// Title is the first line of text above the objective, or else the last part of
	// Name. Description is the rest, with "\n\n" between paragraphs.
	Title, Description string
	// Source is the text as [Decode] returns it.
	Source  string
	Problem *solver.Problem
	// Objective and Constraints are the formulas as written, made tidy for display.
	// There is one for each of Problem.Constraints.
	Objective   string
	Constraints []string
	// Optimum is nil unless the text states one. It is for display only.
	Optimum *Optimum
	Presets []Preset
	// Notes tell the user of readings that may surprise, such as < read as <=.
	Notes []string
}

// Optimum is a known solution.
type Optimum struct {
	F float64
	// X is nil if only the value is known.
	X []float64
}

// Parse reads a problem. The name is for messages. The error is an [*Error].
func Parse(name string, data []byte) (*File, error) {
	source, err := Decode(name, data)
	if err != nil {
		return nil, err
	}
	f := &File{Name: printable(name), Source: source}
	p := &parser{file: f.Name, source: source}
	if p.parse(f); p.err != nil {
		return nil, p.err
	}
	f.Notes = p.notes
	return f, nil
}

// file = text objective { constraints | start | optimum | preset }
func (p *parser) parse(f *File) {
	lines := splitLines(scan(p.source))
	first := findObjective(lines)
	if first < 0 {
		first = findCaptioned(lines)
	}
	if first < 0 {
		p.missingObjective(lines)
		return
	}
	lines[first] = keywordFirst(lines[first])
	keyword := lines[first][0]
	p.checkHeader(lines[:first])
	f.Title, f.Description = titleAndDescription(p.source[:1+strings.LastIndexByte(p.source[:keyword.from], '\n')])
	f.Title = cmp.Or(f.Title, filepath.Base(f.Name))
	sections := p.splitSections(lines[first:])

	// The start comes first, since the names in it settle how formulas are read.
	var start *point
	if s, ok := p.only(sections, sectionStart, "start"); ok {
		p.read(s.keyword, withoutAnd(p.asList(s)))
		pt := p.point()
		p.declare(pt)
		start = &pt
	}
	problem := p.formulas(sections)
	variables := p.orderVariables()
	if len(variables) == 0 {
		p.fail(keyword, "the problem has no variables", "Write a formula in some unknown, as in: minimize (x - 1)^2")
	}
	x0 := make([]float64, len(variables))
	if start != nil {
		x0 = p.arrange(*start, variables)
	}
	if s, ok := p.only(sections, sectionOptimum, "optimum"); ok {
		f.Optimum = p.optimum(s, variables)
	}
	p.presets(f, sections, variables)
	if p.err == nil {
		p.compile(f, problem, variables)
		f.Problem.Start, f.Problem.Maximize = x0, objectiveSense(keyword.text) == senseMaximize
	}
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

// formulas reads the objective and the constraints. The words "subject to" may be left out.
func (p *parser) formulas(sections []section) *draft {
	problem := &draft{}
	for _, s := range sections {
		if s.kind > sectionConstraints {
			continue
		}
		p.noteDashes(s)
		statements := p.statements(s)
		if s.kind == sectionObjective {
			var tokens []token
			if len(statements) > 0 {
				tokens, statements = statements[0], statements[1:]
			}
			p.read(s.keyword, p.dropEquationNumber(tokens))
			p.objective(problem)
		}
		for _, tokens := range statements {
			p.read(s.keyword, p.dropEquationNumber(withoutAnd(tokens)))
			p.constraints(problem)
		}
	}
	if name := problem.objectiveName; p.variables.has(name.text) {
		p.fail(name, clip(name.text)+" names the objective, but is also used as a variable",
			fmt.Sprintf("Put %s alone in the objective, and its equation among the constraints.", clip(name.text)))
	}
	return problem
}

func (p *parser) presets(f *File, sections []section, variables []string) {
	named := map[string]bool{}
	for _, s := range sections {
		if s.kind != sectionPreset || p.err != nil {
			continue
		}
		preset := p.preset(s, variables)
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
	for i, name := range s.names() {
		r := s.rows[i]
		constraint := solver.Constraint{Function: p.graph.Compile(r.expr, index).Function(), Name: name, Equality: r.equality}
		f.Problem.Constraints = append(f.Problem.Constraints, constraint)
		f.Constraints, roots = append(f.Constraints, r.text), append(roots, r.expr)
	}
	f.Problem.Domain = p.graph.Domain(roots, index)
}
