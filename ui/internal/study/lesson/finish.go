package lesson

import (
	"cmp"
	"errors"
	"path/filepath"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/constants"
)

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
	lesson := &Lesson{Title: cmp.Or(p.title, filepath.Base(p.name)), Summary: strings.Join(above, " "), source: p.source}

	var line string
	var state cmdline.State
	files := map[string]*nlp.File{}
	for i, d := range p.drafts {
		if d.setUpLine > 0 {
			if line = cmdline.Amend(line, d.setUp); !startsWithFlag(d.setUp) {
				line = d.setUp
			}
			var err error
			if state, err = cmdline.ParseLine(line, folder); err != nil {
				return nil, p.setUpFault(d.setUpLine, err)
			}
			// Pages on one problem share it, so that turning a page keeps the map's view.
			files[state.Origin] = cmp.Or(files[state.Origin], state.File.AsWritten())
			share(&state, files[state.Origin])
		}
		if i == 0 {
			continue
		}
		if state.File == nil {
			return nil, p.fault(d.line, "the first step has no set-up", "Add a line such as: penaltylab 3.1 --k 0")
		}
		d.State = state
		if err := p.polish(d, scopeOf(state, line, folder)); err != nil {
			return nil, err
		}
		lesson.Pages = append(lesson.Pages, d.Page)
		if answered := i+1 < len(p.drafts) && p.drafts[i+1].Has(Answer); d.Quiz != nil && !d.Quiz.IsGoal() && !answered {
			lesson.Pages = append(lesson.Pages, Page{
				Step: d.Step, Title: d.Title, State: state,
				Paragraphs: []Paragraph{{Answer, gap + "."}}, blanks: []blank{{d.Quiz.number, 0, d.quizLine}},
			})
		}
	}
	return lesson, nil
}

// share moves a state onto an earlier reading of its text, and keeps its constants.
func share(state *cmdline.State, file *nlp.File) {
	state.File = constants.Carry(state.File, file)
	for i, pin := range state.View.Pins {
		state.View.Pins[i].File = constants.Carry(pin.File, file)
	}
}

// scopeOf returns the scope of a state that was read from the set-up line.
func scopeOf(state cmdline.State, line, folder string) scope {
	return scope{state, func(flags string) (cmdline.State, error) {
		return cmdline.ParseLine(cmdline.Amend(line, flags), folder)
	}}
}

// polish turns a page's paragraphs into plain text with gaps, and its hints over to its quiz.
func (p *parser) polish(d *draft, s scope) error {
	raw := d.Paragraphs
	d.Paragraphs = nil
	for _, hints := range []bool{false, true} {
		for j, paragraph := range raw {
			if (paragraph.Kind == hint) != hints {
				continue
			}
			text, err := d.readMarks(s, paragraph.Kind, paragraph.Text, d.starts[j])
			switch {
			case err != nil:
				return p.explain(d.starts[j], err)
			case hints && d.Quiz != nil:
				d.Quiz.Hints = append(d.Quiz.Hints, text)
			case hints: // there is no wrong answer to wait for
				d.Paragraphs = append(d.Paragraphs, Paragraph{Prose, string(hint) + " " + text})
			case paragraph.Kind == Prose && d.quizLine == d.starts[j]:
				d.Paragraphs = append(d.Paragraphs, Paragraph{Question, text})
			default:
				d.Paragraphs = append(d.Paragraphs, Paragraph{paragraph.Kind, text})
			}
		}
	}
	return nil
}

// withMend returns an error with a second line that says what to do.
func withMend(message, mend string) error { return errors.New(message + "\n" + mend) }

// explain places an error whose second line, if it has one, is the mend.
func (p source) explain(number int, err error) error {
	message, mend, _ := strings.Cut(err.Error(), "\n")
	return p.fault(number, message, cmp.Or(mend, "Write it as in {{= x1}}, {{= f[--q 10] - f}} or {{? lambda_g1}}."))
}

func (p *parser) setUpFault(number int, err error) error {
	if inProblem := new(nlp.Error); errors.As(err, &inProblem) {
		return p.fault(number, "the problem in this set-up has a mistake", err.Error())
	}
	message, mend, _ := strings.Cut(err.Error(), "\n")
	return p.fault(number, message, cmp.Or(mend, "Write the set-up as you would start the explorer: penaltylab 3.1 --v 1/2 --k 2"))
}

func (p source) fault(number int, message, mend string) error {
	text := p.lines[number-1]
	indent := len(text) - len(strings.TrimLeft(text, " "))
	return &nlp.Error{File: p.name, Line: number, Column: indent + 1, Text: text, Message: message, Mend: mend}
}
