// Package nlp reads optimization problems written as on a blackboard:
//
//	minimize (x1 - 3)^2 + (x2 - 2)^2
//	subject to
//	  x1^2 + x2^2 <= 5
//	  x1, x2 >= 0
//	start x1 = 1, x2 = 1
//
// [Parse] turns such text into a [solver.Problem] with exact derivatives. It takes
// many spellings, but where a text has two readings it asks rather than guesses.
// docs/language.md describes the language.
//
// The stages are decode, scan, layout, declarations, and then the grammar, whose rules stand
// above the functions that parse them.
package nlp

import (
	"github.com/penaltylab/penaltylab/solver"
)

// File is a problem and all else that its text says.
type File struct {
	// Name is the name given to [Parse].
	Name string
	// Title is the first line of text above the objective, or else the last part of
	// Name. Description is the rest, with "\n\n" between paragraphs.
	Title, Description string
	// Source is the text as [Decode] returns it.
	Source  string
	Problem *solver.Problem
	// Objective and Constraints are the formulas as written, made tidy for display.
	// There is one for each of Problem.Constraints.
	Objective   string
	Constraints []string
	// Written holds the constraints without expanding a family, a vector or a ⊥.
	Written []Statement
	// Constants are the numbers that [File.With] can change, in the order written.
	// Definitions shows the other names: formulas, lists and sets.
	Constants   []Constant
	Definitions []string
	// Optimum is nil unless the text states one. It is for display only.
	Optimum *Optimum
	Presets []Preset
	// Notes tell the user of readings that may surprise, such as < read as <=.
	Notes []string

	text      text
	asWritten *File // nil if this is it
	settings  map[string]float64
	computed  map[string]bool // the defined names that are no Constants
}

// Optimum is a known solution.
type Optimum struct {
	F float64
	// X is nil if only the value is known.
	X []float64
}

// Statement is a constraint as written. It may stand for several of the problem's.
type Statement struct {
	// Name is empty for several constraints without a label.
	Name, Text string
}

// Parse reads a problem. The name is for messages. The error is an [*Error].
func Parse(name string, data []byte) (*File, error) {
	source, guess, err := decode(name, data)
	if err != nil {
		return nil, err
	}
	return read(text{name: printable(name), source: source, guess: guess}, nil)
}
