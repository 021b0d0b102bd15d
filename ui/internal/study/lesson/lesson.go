// Package lesson reads guided tours of the explorer from Markdown. A lesson can
// only show text and put the explorer in a state; it runs nothing.
package lesson

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
)

// Lesson is a title and the pages to turn.
type Lesson struct {
	Title, Summary string
	Pages          []Page

	source source
}

// Page is what is on show at one time: a step, or the answer to what it asks.
type Page struct {
	// Step counts from 1. An answer has the number and the title of its step.
	Step       int
	Title      string
	Paragraphs []Paragraph
	State      cmdline.State
	// Quiz is nil unless the page asks something that the run can judge.
	Quiz *Quiz

	blanks   []blank
	quizLine int
}

// Paragraph is plain text, without markup.
type Paragraph struct {
	Kind Kind
	Text string
}

// Kind is the part that a paragraph plays. Its value is the label shown before it.
type Kind string

// The kinds of paragraph.
const (
	Prose      Kind = ""
	Prediction Kind = "Predict:"
	Question   Kind = "Question:"
	Goal       Kind = "Goal:"
	Answer     Kind = "Answer:"
	// hint is kept in [Quiz.Hints], and never among a page's paragraphs.
	hint Kind = "Hint:"
)

// Steps returns the number of steps.
func (l *Lesson) Steps() int { return l.Pages[len(l.Pages)-1].Step }

// Has reports whether the page holds a paragraph of this kind.
func (p Page) Has(kind Kind) bool {
	return slices.ContainsFunc(p.Paragraphs, func(q Paragraph) bool { return q.Kind == kind })
}

// Asks reports whether the page holds a prediction, a question or a goal.
func (p Page) Asks() bool { return p.Has(Prediction) || p.Has(Question) || p.Has(Goal) }

// Open reads a built-in lesson, by name or by number, or else a file. It solves
// nothing: [Lesson.Fill] does.
func Open(nameOrPath string) (*Lesson, error) {
	names := examples.LessonNames()
	if number, err := strconv.Atoi(nameOrPath); err == nil && number >= 1 && number <= len(names) {
		nameOrPath = names[number-1]
	}
	if data, err := examples.Lesson(nameOrPath); err == nil {
		return Parse(nameOrPath, data, "")
	}
	data, err := cmdline.ReadFile(nameOrPath)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no lesson or file called %q\nThe lessons are %s", nameOrPath, strings.Join(names, ", "))
	} else if err != nil {
		return nil, err
	}
	return Parse(nameOrPath, data, filepath.Dir(nameOrPath))
}
