package editor

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/penaltylab/penaltylab/ui/internal/safefile"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/term/widget"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Recovery carries unsaved text from an explorer that was ended from outside to the next one.
type Recovery struct {
	taken []safefile.Draft // are back in the editor, and are deleted at the end
}

// Rescue keeps the unsaved texts if the explorer has ended with an error rather
// than at the user's word, and adds to that error where they are. What no
// file could take is returned, to be printed.
func (r *Recovery) Rescue(unsaved []session.Document, ending error) (unkept string, _ error) {
	if ending != nil {
		ending = fmt.Errorf("the explorer stopped: %w", ending)
		for _, doc := range unsaved {
			if abs, err := filepath.Abs(doc.Path()); err == nil && doc.Path() != "" {
				doc.Origin = abs // the next start may be in another folder
			}
			path, err := safefile.Keep(safefile.Draft{Origin: doc.Origin, Saved: doc.Saved, Text: doc.Text})
			if err != nil {
				return doc.Text, errors.Join(ending, err)
			}
			ending = fmt.Errorf("%w\nThe text that was not saved is in %s", ending, path)
		}
	}
	for _, d := range r.taken {
		_ = d.Discard() // at worst it is offered again
	}
	return "", ending
}

// Offer asks what to do with the first of the drafts that earlier runs have left.
func (r *Recovery) Offer(drafts []safefile.Draft) view.Request {
	if len(drafts) == 0 {
		return nil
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
	return view.Question{Title: "Recover unsaved work", Text: text, Answers: []view.Action{
		view.Press("y Y enter", "y", "open it in the editor", "", func() view.Request {
			r.taken = append(r.taken, d)
			return view.Edit{Doc: doc}
		}),
		view.Press("d D", "d", "discard it", "", func() view.Request {
			return view.Confirm("Discard", "Delete "+d.Path+" for good?", func() view.Request {
				return view.InOrder{r.Offer(drafts[1:]), view.Complain(d.Discard())}
			})
		}),
		view.Press("n N esc q", "n", "not now", "", view.Always(view.Say("It stays in "+d.Path))),
	}}
}
