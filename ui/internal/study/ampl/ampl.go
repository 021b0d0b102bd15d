// Package ampl speaks the solver interface of AMPL, Pyomo and JuMP, as Gay
// describes it in "Writing .nl Files" and "Hooking Your Solver to AMPL".
//
// A .nl file is translated into the problem language, so that it can be shown,
// edited and saved like any other problem. The answer goes back as a .sol file.
package ampl

import (
	"errors"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
)

// MaxSize is the largest .nl file, in bytes. The form is wordier than the text
// that it becomes, which must keep to [nlp.MaxSize].
const MaxSize = 8 * nlp.MaxSize

// Model is a .nl file as a problem, with what it takes to answer it.
type Model struct {
	File *nlp.File

	header header
	// rows holds the first of File's constraints: all but the variables' bounds.
	rows []row
}

// Names holds the texts of the .col and .row files. Either may be empty.
type Names struct{ Columns, Rows string }

var firstLine = regexp.MustCompile(`^[gb]\d+( +\S+)*\s*(#.*)?\n +\d+ \d+ \d+`)

// Recognizes reports whether a file is for [Parse], by its name or its first lines.
func Recognizes(name string, data []byte) bool {
	return HasExtension(name) || firstLine.Match(data[:min(len(data), 1024)])
}

// HasExtension reports whether path ends in .nl.
func HasExtension(path string) bool { return strings.EqualFold(filepath.Ext(path), ".nl") }

// Stub returns path without .nl. The other files of a model add their extensions to it.
func Stub(path string) string {
	if HasExtension(path) {
		return path[:len(path)-len(".nl")]
	}
	return path
}

// Parse reads a .nl file in the text form. The name is for messages. The error
// is an [*nlp.Error].
func Parse(name string, data []byte, names Names) (*Model, error) {
	r := newReader(name, data)
	if r.readHeader(); r.err == nil {
		r.readSegments()
	}
	if r.err != nil {
		return nil, r.err
	}
	t := translate(&r.problem, names)
	if t.Len() > nlp.MaxSize {
		return nil, &nlp.Error{File: r.name, Message: "the model's formulas, written out, pass the limit of 1 MB", Mend: "Use a smaller model."}
	}
	file, err := nlp.Parse(name, []byte(t.String()))
	if inText := new(nlp.Error); errors.As(err, &inText) {
		// A line of the translation is no place that the user could look up.
		return nil, &nlp.Error{File: inText.File, Message: inText.Message + ", in: " + clip(inText.Text), Mend: inText.Mend}
	} else if err != nil {
		return nil, err
	}
	file.Notes = append(t.notes, file.Notes...)
	return &Model{File: file, header: r.header, rows: t.rows}, nil
}
