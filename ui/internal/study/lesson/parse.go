package lesson

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
)

// maxPages bounds the work of reading, since each page may open a problem.
const maxPages = 200

// A draft is a page before its set-up has been read.
type draft struct {
	Page
	line      int // where it begins
	setUp     string
	setUpLine int // 0 if it has none
	// starts holds the line on which each paragraph begins.
	starts []int
}

func (d *draft) add(kind Kind, text string, line int) {
	d.Paragraphs, d.starts = append(d.Paragraphs, Paragraph{kind, text}), append(d.starts, line)
}

// source is a lesson's file, for messages.
type source struct {
	name  string
	lines []string
}

type parser struct {
	source
	title string
	// quizzes is set if the lesson has questions that check themselves.
	quizzes bool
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
	text = withoutComments(text)
	p := &parser{source: source{name, strings.Split(text, "\n")}, quizzes: strings.Contains(text, "{{?"), drafts: []*draft{{}}}
	if len(markOpener.FindAllString(text, maxMarks+1)) > maxMarks {
		return nil, p.fault(1, fmt.Sprintf("the lesson has more than the limit of %d numbers and questions", maxMarks), "Split it into several lessons.")
	}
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
			p.page().add(Prose, line, number)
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
	kind, line := p.labelled(line)
	page := p.page()
	asked := slices.ContainsFunc(page.Paragraphs, func(q Paragraph) bool { return quizLabel.MatchString(q.Text) || strings.Contains(q.Text, "{{?") })
	switch {
	case kind == Answer && !page.Asks() && !asked:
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
	page.add(kind, line, number)
	p.open = true
	return nil
}

// labelled splits the label off a line.
func (p *parser) labelled(line string) (Kind, string) {
	bare := item.ReplaceAllString(line, "")
	match := label.FindStringSubmatch(bare)
	if match == nil && p.quizzes {
		match = quizLabel.FindStringSubmatch(bare)
	}
	if match == nil {
		return Prose, line
	}
	for _, kind := range []Kind{Answer, Question, Goal, hint} {
		if strings.EqualFold(match[1]+":", string(kind)) {
			return kind, bare[len(match[0]):]
		}
	}
	return Prediction, bare[len(match[0]):]
}
