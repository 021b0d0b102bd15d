package ui

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/recovery"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// unsaved returns the edited texts that no file holds.
func (m *model) unsaved() []session.Document {
	docs := []session.Document{m.session.State().Doc}
	for _, d := range m.dialogs {
		if e, ok := d.(view.Editor); ok {
			docs = append(docs, e.Draft())
		}
	}
	return slices.DeleteFunc(slices.Compact(docs), func(doc session.Document) bool { return !doc.Unsaved() })
}

// rescue keeps the unsaved texts if the explorer has ended with an error rather
// than at the user's word, and adds to that error where they are.
func (m *model) rescue(ending error) error {
	if ending != nil {
		ending = fmt.Errorf("the explorer stopped: %w", ending)
		for _, doc := range m.unsaved() {
			if abs, err := filepath.Abs(doc.Path()); err == nil && doc.Path() != "" {
				doc.Origin = abs // the next start may be in another folder
			}
			path, err := recovery.Keep(recovery.Draft{Origin: doc.Origin, Saved: doc.Saved, Text: doc.Text})
			if err != nil {
				m.parting = doc.Text // the terminal is the last place left
				return errors.Join(ending, err)
			}
			ending = fmt.Errorf("%w\nThe text that was not saved is in %s", ending, path)
		}
	}
	for _, d := range m.recovered {
		_ = d.Discard() // at worst it is offered again
	}
	return ending
}

// offer asks what to do with the first of the drafts that earlier runs have left.
func (m *model) offer(drafts []recovery.Draft) {
	if len(drafts) == 0 {
		return
	}
	d, doc := drafts[0], session.Document{Origin: drafts[0].Origin, Text: drafts[0].Text, Saved: drafts[0].Saved}
	name := "a new problem"
	if doc.Origin != "" {
		name = "an edit of " + filepath.Base(doc.Origin)
	}
	text := fmt.Sprintf("The explorer was ended on %s with %s that was not saved. Recover it?", d.Time.Format("2 Jan at 15:04"), name)
	if len(drafts) > 1 {
		text += fmt.Sprintf(" %s will be offered later.", widget.Count(len(drafts)-1, "older text"))
	}
	m.carryOut(view.Question{Title: "Recover unsaved work", Text: text, Answers: []view.Action{
		view.Press("y Y enter", "y", "open it in the editor", "", func() view.Request {
			m.recovered = append(m.recovered, d)
			return view.Edit{Doc: doc}
		}),
		view.Press("d D", "d", "discard it", "", func() view.Request {
			return view.Confirm("Discard", "Delete "+d.Path+" for good?", func() view.Request {
				m.offer(drafts[1:])
				return view.Complain(d.Discard())
			})
		}),
		view.Press("n N esc q", "n", "not now", "", view.Always(view.Say("It stays in "+d.Path))),
	}})
}
