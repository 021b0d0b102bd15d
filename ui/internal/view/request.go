package view

import (
	"io"

	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
)

// A Request is what a panel asks of the root, as data; nil asks nothing. It is
// carried out before the next key is read, so keys never overtake each other.
// A command may also return one as its message.
type Request interface{ request() }

// Requests to the session.
type (
	// SetParams solves again with other parameters, up to the same k.
	SetParams solver.Params
	// SetUp does so with other constants too.
	SetUp compare.Setup
	// SetPreset does so with the values of one of the file's presets.
	SetPreset string
	// SelectRow selects an iteration that the table shows, and keeps the later rows.
	SelectRow int
	// Seek goes to an iteration, and solves as far as that.
	Seek int
	// SetPins replaces the pinned runs, and says whether Compare shows the methods all the same.
	SetPins struct {
		Pins       []compare.Setup
		AllMethods bool
	}
	// Open goes to a state of the explorer and closes all dialogs. A nil File keeps
	// the problem, an empty Screen the screen, and a nil View the pins and the look of the
	// screens. On the same text, an empty Preset keeps the preset. It asks before it drops an edit that is not saved.
	Open cmdline.State
	// Apply is like Open for an edited text, and asks nothing.
	Apply struct {
		To  cmdline.State
		Doc session.Document
	}
	// Saved tells that the open problem's text is now in a file.
	Saved session.Document
	// Turn opens a page of a lesson. Without a lesson it leaves the present one.
	Turn struct {
		Lesson *lesson.Lesson
		Page   int
	}
)

// Requests to the window.
type (
	// InOrder carries out several requests.
	InOrder []Request
	// Say shows a line in place of the key hints until the next key.
	Say string
	// Warn is like Say, for what went wrong.
	Warn string
	// Focus moves the focus. Without a panel it shrinks, and goes to the first.
	Focus struct{ On Panel }
	// Copy puts a command line on the clipboard.
	Copy string
	// Write fills a file in the background, all or nothing.
	Write struct {
		Path string
		Fill func(w io.Writer) error
	}
	// Quit ends the program, but asks first if work would be lost.
	Quit struct{}
)

// Requests for a dialog.
type (
	// Ask has one line typed. An empty field stands for Present. Accept returns what
	// to do with the text, or the reason to ask again.
	Ask struct {
		Title, Text, Present string
		Accept               func(text string) (Request, error)
	}
	// Question is answered by one key.
	Question struct {
		Title, Text string
		Answers     []Action
	}
	// Menu has one of its choices taken, and begins on Chosen.
	Menu struct {
		Title   string
		Choices []Choice
		Chosen  int
	}
	// Edit opens the editor. Present says that Doc is the problem on screen.
	Edit struct {
		Doc     session.Document
		Present bool
	}
	// Lessons offers the lessons.
	Lessons struct{}
	// Help lists the keys.
	Help struct{}
	// Close takes away the dialog on top.
	Close struct{}
)

// A Choice is an entry of a [Menu]. ← and → choose among its variants, if it has any.
type Choice struct {
	Label, About string
	Variants     []string
	Then         func(variant string) Request
}

// Simply returns a choice that has no variants.
func Simply(label, about string, then Request) Choice {
	return Choice{Label: label, About: about, Then: func(string) Request { return then }}
}

// Complain warns of an error, unless it is nil.
func Complain(err error) Request {
	if err == nil {
		return nil
	}
	return Warn(err.Error())
}

// UnsavedTitle heads a question on whether an edit may be lost.
const UnsavedTitle = "Unsaved work"

// Confirm asks before it does something. Enter is no answer, since it may have
// been meant for the dialog before.
func Confirm(title, text string, yes func() Request) Request {
	return Question{title, text, []Action{Press("y Y", "y", "yes", "", yes), Press("n N esc", "n", "no", "", Always(nil))}}
}

// OpenRun goes to the end of a run of the present problem.
func OpenRun(run compare.Setup) Request {
	return Open{File: run.File, Params: run.Params, Screen: "run", K: session.ToEnd}
}

// Visit gives the focus to p, or back to the first panel if p has it.
func Visit(s State, p Panel) Request {
	if s.Focus == p {
		return Focus{}
	}
	return Focus{p}
}

func (SetParams) request() {}
func (SetUp) request()     {}
func (SetPreset) request() {}
func (SelectRow) request() {}
func (Seek) request()      {}
func (SetPins) request()   {}
func (Open) request()      {}
func (Apply) request()     {}
func (Saved) request()     {}
func (Turn) request()      {}
func (InOrder) request()   {}
func (Say) request()       {}
func (Warn) request()      {}
func (Focus) request()     {}
func (Copy) request()      {}
func (Write) request()     {}
func (Quit) request()      {}
func (Ask) request()       {}
func (Question) request()  {}
func (Menu) request()      {}
func (Edit) request()      {}
func (Lessons) request()   {}
func (Help) request()      {}
func (Close) request()     {}
