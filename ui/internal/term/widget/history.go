package widget

import "slices"

// mostKept is the number of bytes of earlier texts beyond which the oldest are forgotten.
const mostKept = 32 << 20

// A version is a text, with the cursor's place in it.
type version struct {
	text   string
	cursor Place
}

// history holds the versions that undo and redo lead to, the nearest last.
type history struct {
	undo, redo []version
	// A word that is being typed, or rubbed out, ends at this place.
	wordEnd Place
	growing bool
}

func (e *Editor) version() version { return version{e.Text(), e.Cursor()} }

// record notes the version before a change. Letters typed or rubbed out in a row are one change.
func (e *Editor) record(before version, letter bool) {
	now, h := e.version(), &e.past
	if now.text == before.text {
		return
	}
	growing := len(now.text) > len(before.text)
	if !letter || before.cursor != h.wordEnd || growing != h.growing {
		h.undo = append(h.undo, before)
	}
	if h.redo, h.wordEnd, h.growing = nil, (Place{}), growing; letter {
		h.wordEnd = now.cursor
	}
	for i, kept := len(h.undo)-1, 0; i > 0; i-- {
		if kept += len(h.undo[i].text); kept > mostKept {
			h.undo = slices.Delete(h.undo, 0, i)
			break
		}
	}
}

// Undo takes back the last change, and reports whether there was one.
func (e *Editor) Undo() bool { return e.travel(&e.past.undo, &e.past.redo) }

// Redo makes the change again that was last taken back.
func (e *Editor) Redo() bool { return e.travel(&e.past.redo, &e.past.undo) }

func (e *Editor) travel(from, to *[]version) bool {
	last := len(*from) - 1
	if last < 0 {
		return false
	}
	next := (*from)[last]
	*from, *to, e.past.wordEnd = (*from)[:last], append(*to, e.version()), Place{}
	e.area.SetValue(next.text)
	e.MoveTo(next.cursor)
	return true
}
