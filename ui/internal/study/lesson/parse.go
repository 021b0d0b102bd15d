package lesson

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
)

// maxPages bounds the work of reading, since each page may open a problem.
const maxPages = 200

// A draft is a page before its set-up has been read.
type draft struct {
	Page
	line      int // where it begins
	setUp     string
	setUpLine int // 0 if it has none
}

type parser struct {
	name  string
	lines []string
	title string
	// drafts[0] is whatever stands above the first step.
	drafts []*draft
	// open is set while further lines continue the last paragraph.
	open bool
}

// Parse reads a lesson whose problem files lie in folder. The error is an [*nlp.Error].
func Parse(name string, data []byte, folder string) (*Lesson, error) {
	text, err := nlp.Decode(name, data)
	if err != nil {
		return nil, err
	}
	p := &parser{name: name, lines: strings.Split(withoutComments(text), "\n"), drafts: []*draft{{}}}
	if err := p.read(); err != nil {
		return nil, err
	}
	return p.finish(folder)
}

func (p *parser) read() error {
	fenced := 0 // the line that opened a block of code
	for i := 0; i < len(p.lines); i++ {
		number, line := i+1, strings.TrimLeft(strings.TrimSpace(p.lines[i]), "> ")
		// Indenting means code, unless a paragraph is merely being continued.
		inCode := fenced > 0 || !p.open && strings.HasPrefix(p.lines[i], "    ")
		flags, isSetUp := setUpIn(line, inCode)
		var err error
		switch {
		case fence.MatchString(line):
			if p.open = false; fenced == 0 {
				fenced = number
			} else {
				fenced = 0
			}
		case isSetUp:
			for strings.HasSuffix(flags, `\`) && i+1 < len(p.lines) {
				i++
				flags = flags[:len(flags)-1] + " " + strings.TrimSpace(p.lines[i])
			}
			err = p.setUp(flags, number)
		case line == "" || rule.MatchString(line):
			p.open = false
		case fenced > 0:
			p.page().Paragraphs = append(p.page().Paragraphs, Paragraph{Text: line})
		case heading.MatchString(line):
			match := heading.FindStringSubmatch(line)
			p.heading(len(match[1]) == 1, match[2], number)
		case !p.open && i+1 < len(p.lines) && underline.MatchString(strings.TrimSpace(p.lines[i+1])):
			i++
			p.heading(strings.Contains(p.lines[i], "="), line, number)
		default:
			err = p.prose(line, number)
		}
		if err != nil {
			return err
		}
		if len(p.drafts) > maxPages+1 {
			return p.fault(number, fmt.Sprintf("the lesson has more than the limit of %d steps and answers", maxPages), "Split it into several lessons.")
		}
	}
	if fenced > 0 {
		return p.fault(fenced, "this block of code is never closed", "End it with a line like this one.")
	}
	return nil
}

func (p *parser) page() *draft { return p.drafts[len(p.drafts)-1] }

// heading begins a step, unless it is the lesson's title.
func (p *parser) heading(topLevel bool, text string, number int) {
	if p.open = false; topLevel && p.title == "" && len(p.drafts) == 1 {
		p.title = plain(text)
		return
	}
	p.drafts = append(p.drafts, &draft{Page: Page{Step: p.page().Step + 1, Title: plain(text)}, line: number})
}

func (p *parser) setUp(flags string, number int) error {
	page := p.page()
	if page.setUpLine > 0 {
		return p.fault(number, fmt.Sprintf("this step has a set-up already, on line %d", page.setUpLine),
			"Begin a new step with a heading such as ## Next, or an answer with Answer:")
	}
	page.setUp, page.setUpLine, p.open = withoutRemark(flags), number, false
	return nil
}

func (p *parser) prose(line string, number int) error {
	kind := Prose
	if match := label.FindStringSubmatch(item.ReplaceAllString(line, "")); match != nil {
		line, kind = line[strings.Index(line, match[0])+len(match[0]):], Prediction
		if strings.EqualFold(match[1], "answer") {
			kind = Answer
		}
	}
	page := p.page()
	switch {
	case kind == Answer && !page.Has(Prediction):
		return p.fault(number, "this answer follows no question", "Ask one above it, in a paragraph that begins with Predict:")
	case kind == Answer:
		page = &draft{Page: Page{Step: page.Step, Title: page.Title}, line: number}
		p.drafts = append(p.drafts, page)
	case kind == Prose && item.MatchString(line):
		if !strings.ContainsAny(line[:1], "0123456789") {
			line = item.ReplaceAllString(line, "• ")
		}
	case kind == Prose && p.open:
		page.Paragraphs[len(page.Paragraphs)-1].Text += " " + line
		return nil
	}
	page.Paragraphs, p.open = append(page.Paragraphs, Paragraph{Kind: kind, Text: line}), true
	return nil
}

// finish opens each page's problem. A set-up that names none adds its flags to the one before.
func (p *parser) finish(folder string) (*Lesson, error) {
	if len(p.drafts) == 1 || p.drafts[1].Step == 0 {
		return nil, p.fault(1, "the lesson needs steps", "Begin each step with a heading, such as: ## The first step")
	}
	var above []string
	for _, paragraph := range p.drafts[0].Paragraphs {
		above = append(above, plain(paragraph.Text))
	}
	if p.title == "" && len(above) > 0 {
		p.title, above = above[0], above[1:]
	}
	lesson := &Lesson{Title: cmp.Or(p.title, filepath.Base(p.name)), Summary: strings.Join(above, " ")}

	var line string
	var state cmdline.State
	files := map[string]*nlp.File{}
	for i, d := range p.drafts {
		if d.setUpLine > 0 {
			if line += " " + d.setUp; !startsWithFlag(d.setUp) {
				line = d.setUp
			}
			var err error
			if state, err = cmdline.ParseLine(line, folder); err != nil {
				return nil, p.setUpFault(d.setUpLine, err)
			}
			// Pages on one problem share it, so that turning a page keeps the map's view.
			state.File = cmp.Or(files[state.Origin], state.File)
			files[state.Origin] = state.File
		}
		if i == 0 {
			continue
		}
		if state.File == nil {
			return nil, p.fault(d.line, "the first step has no set-up", "Add a line such as: penaltylab 3.1 --k 0")
		}
		for j := range d.Paragraphs {
			d.Paragraphs[j].Text = plain(d.Paragraphs[j].Text)
		}
		d.State = state
		lesson.Pages = append(lesson.Pages, d.Page)
	}
	return lesson, nil
}

func (p *parser) setUpFault(number int, err error) error {
	if inProblem := new(nlp.Error); errors.As(err, &inProblem) {
		return p.fault(number, "the problem in this set-up has a mistake", err.Error())
	}
	message, mend, _ := strings.Cut(err.Error(), "\n")
	return p.fault(number, message, cmp.Or(mend, "Write the set-up as you would start the explorer: penaltylab 3.1 --v 1/2 --k 2"))
}

func (p *parser) fault(number int, message, mend string) error {
	text := p.lines[number-1]
	indent := len(text) - len(strings.TrimLeft(text, " "))
	return &nlp.Error{File: p.name, Line: number, Column: indent + 1, Text: text, Message: message, Mend: mend}
}
