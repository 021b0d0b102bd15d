package session

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/safefile"
	"github.com/penaltylab/penaltylab/ui/internal/study/ampl"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
)

// A Document is the text of a problem, and where that came from.
type Document struct {
	// Origin is a built-in name, a path, "-" for standard input, or "" for a new problem.
	Origin string
	// Text is what the editor opens with, and Saved is what Origin holds.
	Text, Saved string
}

// DocumentOf returns the document of a file that was just read from origin.
func DocumentOf(origin string, file *nlp.File) Document {
	return Document{Origin: origin, Text: file.Source, Saved: file.Source}
}

// Unsaved reports whether the text has changes that no file holds.
func (d Document) Unsaved() bool { return d.Text != d.Saved }

// Path returns the document's own file, or "" if it has none.
func (d Document) Path() string {
	if d.Origin == cmdline.Stdin || cmdline.IsExample(d.Origin) {
		return ""
	}
	return d.Origin
}

// Clash says what saving at path would destroy, or "" if nothing.
func (d Document) Clash(path string) string {
	there, err := os.Stat(path)
	if err != nil || !there.Mode().IsRegular() {
		return "" // nothing is there, or the write will say what is wrong
	}
	if own, err := os.Stat(d.Path()); err != nil || !os.SameFile(own, there) {
		return path + " exists already."
	}
	saved, _ := nlp.Decode(path, []byte(d.Saved))
	if text, _ := ReadText(path); text != saved {
		return path + " was changed by another program since you opened it."
	}
	return ""
}

// Ordinary refuses a pipe or a device, on which a read might wait for ever.
func Ordinary(path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return &fs.PathError{Op: "read", Path: path, Err: errors.New("not an ordinary file")}
	}
	return nil
}

// IsModel reports whether path is for a .nl file. Its text here is a translation, which must not replace it.
func IsModel(path string) bool {
	var data []byte
	if Ordinary(path) == nil {
		data, _ = cmdline.ReadFile(path) // without it, the name decides
	}
	return ampl.Recognizes(path, data)
}

// ReadText reads a file as package nlp would.
func ReadText(path string) (string, error) {
	if err := Ordinary(path); err != nil {
		return "", err
	}
	data, err := cmdline.ReadFile(path)
	if err != nil {
		return "", err
	}
	return nlp.Decode(path, data)
}

// SaveAs writes the text to path, all or nothing, and returns the document of that file.
func (d Document) SaveAs(path string) (Document, error) {
	err := safefile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, d.Text)
		return err
	})
	return Document{Origin: path, Text: d.Text, Saved: d.Text}, err
}

// TypedPath reads a path as a shell would, with ~ for the home folder. A file
// that is named like a built-in problem gets a ./ to tell it apart.
func TypedPath(typed string) (string, error) {
	path := strings.TrimSpace(typed)
	switch {
	case path == "":
		return "", errors.New("the name is empty")
	case path == "~" || strings.HasPrefix(filepath.ToSlash(path), "~/"):
		home, err := os.UserHomeDir()
		return filepath.Join(home, path[1:]), err
	case Document{Origin: path}.Path() == "":
		return "." + string(filepath.Separator) + path, nil
	}
	return path, nil
}
