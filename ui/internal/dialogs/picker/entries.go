package picker

import (
	"fmt"
	"strings"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// An entry is a row of the picker: a problem to load, or else something to do.
type entry struct {
	label   string
	heading string // stands above the first entry of a group
	name    string // opens it from the command line
	origin  string // a built-in name or a path
	load    func() (*nlp.File, error)
	about   string
	act     func(p *Picker, s view.State) view.Request
}

const newProblem = `# My problem
minimize (x - 2)^2 + (y - 1)^2
subject to
  x + y <= 2
  x, y >= 0
start x = 0, y = 0
`

// openingEntries lists the lessons, the paper's examples, the ways to one's own problem, and the other examples.
func openingEntries() (entries []entry) {
	var papers, others []entry
	for _, name := range examples.Names() {
		file, err := examples.Load(name)
		e := entry{label: name, name: name, origin: name, load: func() (*nlp.File, error) { return file, err }}
		if err == nil {
			e.label = file.Title
		}
		if e.label == "Example "+name {
			papers = append(papers, e)
		} else {
			others = append(others, e)
		}
	}
	add := func(heading string, group []entry) {
		group[0].heading = heading
		entries = append(entries, group...)
	}
	add("Lessons", lessonEntries())
	add("The paper's examples", papers)
	add("Your own problem", []entry{
		{label: "Write a new problem…", about: "Open the editor on a small problem to build on:\n\n" + newProblem,
			act: asks(view.Edit{Doc: session.Document{Text: newProblem, Saved: newProblem}})},
		{label: "Browse files…", about: "Look through the folders for a problem of your own.", act: (*Picker).browse},
	})
	add("More examples", others)
	return entries
}

// lessonEntries lists the first lessons of the course, and the way to the rest.
func lessonEntries() (entries []entry) {
	const first = 3
	names := examples.LessonNames()
	for i, name := range names[:min(first, len(names))] {
		if l, err := lesson.Open(name); err == nil {
			entries = append(entries, entry{label: l.Title, name: fmt.Sprint("lesson ", i+1), about: outline(l), act: asks(view.Turn{Lesson: l})})
		}
	}
	return append(entries, entry{
		label: fmt.Sprintf("All %d lessons…", len(names)), act: asks(view.Lessons{}),
		about: "A course on penalty methods, from the beginning. Each lesson takes about ten minutes, and moves the sliders for you.",
	})
}

// outline gives a lesson's summary and the titles of its steps.
func outline(l *lesson.Lesson) string {
	lines := []string{l.Summary, ""}
	for i, page := range l.Pages {
		if i == 0 || page.Step != l.Pages[i-1].Step {
			lines = append(lines, fmt.Sprintf("%d. %s", page.Step, page.Title))
		}
	}
	return strings.Join(lines, "\n")
}

func asks(r view.Request) func(*Picker, view.State) view.Request {
	return func(*Picker, view.State) view.Request { return r }
}
