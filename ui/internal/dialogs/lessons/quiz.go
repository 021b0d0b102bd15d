package lessons

import (
	"context"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// attempts is what the student has tried on one page. Its methods take the
// page's quiz, which may be nil.
type attempts struct {
	// misses counts the wrong numbers, or the hints asked for.
	misses int
	last   lesson.Verdict
	goal   view.Memo[moment, lesson.Verdict]
}

// moment is a state to judge. Every change of the problem or the settings makes a new run.
type moment struct {
	run *solver.Run
	k   int
}

func (a *attempts) watch(quiz *lesson.Quiz, s view.State) tea.Cmd {
	if quiz == nil || !quiz.IsGoal() {
		return nil
	}
	state := cmdline.State{File: s.File, Params: s.Run.Params, K: s.K}
	return a.goal.Want(moment{s.Run, s.K}, func(ctx context.Context, _ func(lesson.Verdict)) (lesson.Verdict, error) {
		return quiz.Try(ctx, state)
	})
}

func (a *attempts) actions(quiz *lesson.Quiz, page lesson.Page) []view.Action {
	switch {
	case quiz == nil && page.Has(lesson.Answer):
		return []view.Action{view.Press("A", "", "", "", view.Always(view.Say("The answer is on show. < goes back to the question.")))}
	case quiz == nil:
		return nil
	case quiz.IsGoal():
		return []view.Action{view.Press("A", "A", "hint", "a hint for the lesson's goal", view.Do(func() { a.misses++ }))}
	}
	// The dialog may cover the lesson, so it repeats the question.
	asking := page.Paragraphs[slices.IndexFunc(page.Paragraphs, func(p lesson.Paragraph) bool { return p.Kind == lesson.Question || p.Kind == lesson.Prediction })]
	ask := view.Ask{Title: "Your answer", Text: asking.Labelled(), Accept: func(typed string) (view.Request, error) {
		verdict, err := quiz.Judge(typed, a.misses)
		if err == nil {
			a.last = verdict
			a.misses++
		}
		return nil, err
	}}
	return []view.Action{view.Press("A", "A", "answer", "answer the lesson's question", view.Always(ask))}
}

// reply returns the lines below the text: how to answer, or how the last attempt went.
func (a *attempts) reply(quiz *lesson.Quiz, th *theme.Theme, w int) []string {
	if quiz == nil {
		return nil
	}
	verdict, more := a.last, "Press A to answer."
	if quiz.IsGoal() {
		if verdict, more = a.goal.Value, "Press A for a hint."; a.misses > 0 {
			more = quiz.Hint(a.misses - 1)
		}
	}
	switch {
	case a.goal.Err != nil:
		return widget.Wrap(th, th.Bad, "! "+a.goal.Err.Error(), w)
	case verdict.Right:
		return widget.Wrap(th, th.Good.Bold(true), "✓ "+verdict.Text, w)
	case verdict.Text == "":
		return widget.Wrap(th, th.Muted, more, w)
	case quiz.IsGoal():
		verdict.Text += " " + more
	}
	return widget.Wrap(th, th.Warning, verdict.Text, w)
}
