package solver

import (
	"fmt"
	"slices"
)

// Note tells of something that the numbers of an iteration or a run do not show.
type Note struct {
	Kind NoteKind
	// Text says it in a sentence or two.
	Text string
}

// NoteKind names what a [Note] is about.
type NoteKind string

// The kinds of note on an iteration. A run that has ended repeats each kind once.
const (
	// NoteStartReplaced: φ has no value at x⁰, so Step 2 began elsewhere.
	NoteStartReplaced NoteKind = "start-replaced"
	// NoteBoundaryFar: the paper's Step 3 would stop, but x has not reached a boundary.
	NoteBoundaryFar NoteKind = "boundary-far"
	// NoteBetterPoint: the paper's Step 3 would stop, but a better feasible point is known.
	NoteBetterPoint NoteKind = "better-point"
)

// The kinds of note on a verdict.
const (
	// NoteRounding: the violation is above tol, but it is rounding error.
	NoteRounding NoteKind = "rounding"
	// NoteDegenerate: second derivatives cannot show that x is a minimum.
	NoteDegenerate NoteKind = "degenerate"
	// NoteEdge: x lies on the edge of the region where the formulas have values.
	NoteEdge NoteKind = "edge"
	// NoteNoMultipliers: the solution has no KKT multipliers.
	NoteNoMultipliers NoteKind = "no-multipliers"
	// NoteManyMultipliers: [Run.Multipliers] is one of many sets that serve.
	NoteManyMultipliers NoteKind = "multipliers-not-unique"
	// NoteKinks: the problem is not smooth, as the theorems assume.
	NoteKinks NoteKind = "kinks"
)

// Notes is a list of notes, at most one of each kind.
type Notes []Note

// Find returns the text of the note of this kind, if there is one.
func (notes Notes) Find(kind NoteKind) (text string, ok bool) {
	if i := slices.IndexFunc(notes, func(n Note) bool { return n.Kind == kind }); i >= 0 {
		return notes[i].Text, true
	}
	return "", false
}

func (notes *Notes) add(kind NoteKind, format string, values ...any) {
	*notes = append(slices.Clip(*notes), Note{kind, fmt.Sprintf(format, values...)})
}

// recall repeats the iterations' notes for the verdict, in brief.
func (r *Run) recall() {
	for _, it := range r.Iterations {
		for _, note := range it.Notes {
			if _, known := r.Notes.Find(note.Kind); known {
				continue
			}
			switch note.Kind {
			case NoteBoundaryFar:
				note.Text = fmt.Sprintf("The run went on past k = %d, which met tol while a boundary was still far.", it.K)
			case NoteBetterPoint:
				note.Text = fmt.Sprintf("The run went on past k = %d, since a better feasible point was found.", it.K)
			}
			r.Notes = append(slices.Clip(r.Notes), note)
		}
	}
}
