package ui

import (
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/safefile"
)

// A document is the text of a problem, and where that came from.
type document struct {
	// origin is a built-in name, a path, "-" for standard input, or "" for a new problem.
	origin string
	// text is what the editor opens with, and saved is what origin holds.
	text, saved string
}

// documentOf returns the document of a file that was just read from origin.
func documentOf(origin string, file *nlp.File) document {
	return document{origin: origin, text: file.Source, saved: file.Source}
}

func (d document) unsaved() bool { return d.text != d.saved }

// path returns the document's own file, or "" if it has none.
func (d document) path() string {
	if d.origin == cmdline.Stdin || cmdline.IsExample(d.origin) {
		return ""
	}
	return d.origin
}

// clash says what saving at path would destroy, or "" if nothing.
func (d document) clash(path string) string {
	there, err := os.Stat(path)
	if err != nil || !there.Mode().IsRegular() {
		return "" // nothing is there, or the write will say what is wrong
	}
	if own, err := os.Stat(d.path()); err != nil || !os.SameFile(own, there) {
		return path + " exists already."
	}
	saved, _ := nlp.Decode(path, []byte(d.saved))
	if text, _ := readText(path); text != saved {
		return path + " was changed by another program since you opened it."
	}
	return ""
}

// readText reads a file as package nlp would.
func readText(path string) (string, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", &fs.PathError{Op: "read", Path: path, Err: errors.New("not an ordinary file")}
	}
	data, err := cmdline.ReadFile(path)
	if err != nil {
		return "", err
	}
	return nlp.Decode(path, data)
}

// saveAs writes the text to path, all or nothing, and returns the document of that file.
func (d document) saveAs(path string) (document, error) {
	err := safefile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, d.text)
		return err
	})
	return document{origin: path, text: d.text, saved: d.text}, err
}
