package ui

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
)

// lessonMenu offers the built-in lessons and a file.
func lessonMenu() *menu {
	d := &menu{title: "Lessons"}
	for _, name := range examples.LessonNames() {
		if l, err := lesson.Open(name); err != nil {
			d.choices = append(d.choices, choice{label: name, then: simply(complain(err))})
		} else {
			d.choices = append(d.choices, choice{label: l.Title, about: l.Summary, then: simply(startLesson(l))})
		}
	}
	d.choices = append(d.choices, choice{label: "A lesson file…", about: "Open a lesson that you or your teacher wrote.", then: simply(askLessonFile())})
	return d
}

// chooseLesson opens the menu. During a lesson it offers to leave first.
func chooseLesson(m *model) tea.Cmd {
	d := lessonMenu()
	if m.tour != nil {
		d.chosen = len(d.choices)
		d.choices = append(d.choices, choice{label: "Leave this lesson", about: "The explorer stays as it is.", then: simply(change(func(m *model) { m.tour = nil }))})
	}
	return m.carryOut(openDialog(d))
}

// finishLesson ends the tour, and offers the lesson that follows it.
func finishLesson(m *model) tea.Cmd {
	d := lessonMenu()
	d.title = "That was the last step. Another lesson?"
	for i, c := range d.choices[:len(d.choices)-2] {
		if c.label == m.tour.lesson.Title {
			d.chosen = i + 1
		}
	}
	m.tour = nil
	return m.carryOut(openDialog(d))
}

func askLessonFile() request {
	return ask("Lesson", "Type the path of a lesson file.", "", func(typed string) (request, error) {
		path, err := typedPath(typed)
		if err == nil {
			_, err = readText(path) // it refuses what could block, such as a pipe
		}
		if err != nil {
			return nil, err
		}
		l, err := lesson.Open(path)
		if err != nil {
			return nil, err
		}
		return startLesson(l), nil
	})
}
