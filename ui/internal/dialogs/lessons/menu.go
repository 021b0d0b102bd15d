package lessons

import (
	"slices"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Menu offers the built-in lessons and a file. During a lesson it offers to leave first.
func Menu(guided bool) view.Menu {
	menu := view.Menu{Title: "Lessons"}
	add := func(label, about string, then view.Request) {
		menu.Choices = append(menu.Choices, view.Simply(label, about, then))
	}
	for _, name := range examples.LessonNames() {
		if l, err := lesson.Open(name); err != nil {
			add(name, "", view.Complain(err))
		} else {
			add(l.Title, l.Summary, view.Turn{Lesson: l})
		}
	}
	add("A lesson file…", "Open a lesson that you or your teacher wrote.", view.Ask{Title: "Lesson", Text: "Type the path of a lesson file.", Accept: openFile})
	if guided {
		menu.Chosen = len(menu.Choices)
		add("Leave this lesson", "The explorer stays as it is.", view.Turn{})
	}
	return menu
}

// finish ends a lesson, and offers the one that follows it.
func finish(l *lesson.Lesson) view.Request {
	menu := Menu(false)
	menu.Title = "That was the last step. Another lesson?"
	menu.Chosen = 1 + slices.IndexFunc(menu.Choices[:len(menu.Choices)-2], func(c view.Choice) bool { return c.Label == l.Title })
	return view.InOrder{view.Turn{}, menu}
}

func openFile(typed string) (view.Request, error) {
	path, err := session.TypedPath(typed)
	if err == nil {
		_, err = session.ReadText(path) // it refuses what could block, such as a pipe
	}
	if err != nil {
		return nil, err
	}
	l, err := lesson.Open(path)
	return view.Turn{Lesson: l}, err
}
