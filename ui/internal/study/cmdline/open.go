// Package cmdline turns words into a state of the explorer, and back. One set of
// flags serves the command line, the steps of a lesson, and the command that
// reopens the present state.
package cmdline

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/ampl"
)

// Stdin is the name of the problem on standard input.
const Stdin = "-"

// ErrNotFound is in the error for a name that is neither an example nor a file.
var ErrNotFound = errors.New("there is no example or file")

// IsExample reports whether name is that of a built-in problem.
func IsExample(name string) bool { return slices.Contains(examples.Names(), name) }

// Open reads a built-in problem, a file, or stdin for [Stdin]. A file with the
// name of an example is reached as ./NAME.
func Open(nameOrPath string, stdin io.Reader) (*nlp.File, error) {
	switch {
	case IsExample(nameOrPath):
		return examples.Load(nameOrPath)
	case nameOrPath == Stdin && stdin == nil:
		return nil, errors.New("standard input cannot be read here: name an example or a file")
	case nameOrPath == Stdin:
		data, err := readLimited(stdin)
		if err != nil {
			return nil, fmt.Errorf("cannot read standard input: %w", err)
		}
		return parse("stdin", data)
	}
	data, err := ReadFile(nameOrPath)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, notFound(nameOrPath)
	} else if err != nil {
		return nil, err
	}
	return parse(nameOrPath, data)
}

func parse(name string, data []byte) (*nlp.File, error) {
	if !ampl.Recognizes(name, data) {
		return nlp.Parse(name, data)
	}
	model, err := ReadModel(name, data)
	if err != nil {
		return nil, err
	}
	return model.File, nil
}

// ReadModel reads the data of the .nl file at path, with the names that lie beside it.
func ReadModel(path string, data []byte) (*ampl.Model, error) {
	beside := func(extension string) string {
		list := ampl.Stub(path) + extension
		if info, err := os.Stat(list); err != nil || !info.Mode().IsRegular() || !ampl.HasExtension(path) {
			return ""
		}
		text, _ := ReadFile(list) // the model is whole without them
		return string(text)
	}
	return ampl.Parse(path, data, ampl.Names{Columns: beside(".col"), Rows: beside(".row")})
}

// ReadFile reads a text file for [nlp.Decode] or [ReadModel], and stops just past their size limits.
func ReadFile(path string) ([]byte, error) {
	var data []byte
	file, err := os.Open(path)
	if err == nil {
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.IsDir() {
			return nil, fmt.Errorf("cannot read %s: it is a folder", path)
		}
		data, err = readLimited(file)
	}
	if pathError := new(fs.PathError); errors.As(err, &pathError) {
		return nil, fmt.Errorf("cannot read %s: %w", path, pathError.Err)
	}
	return data, err
}

func readLimited(r io.Reader) ([]byte, error) {
	return io.ReadAll(io.LimitReader(r, ampl.MaxSize+1))
}

func notFound(name string) error {
	if strings.ContainsAny(name, "<>=^≤≥") {
		return fmt.Errorf("%w called %q\nA problem's own text goes in a file, or to standard input: echo %s | %s solve -", ErrNotFound, name, Quote(name), Program)
	}
	hint := "The examples are " + strings.Join(examples.Names(), ", ") + "."
	for _, extension := range []string{".nlp", ".nl", ".txt"} { // Notepad adds .txt unseen
		if _, err := os.Stat(name + extension); err == nil {
			hint = fmt.Sprintf("Did you mean %s%s? %s", name, extension, hint)
		}
	}
	return fmt.Errorf("%w called %q\n%s", ErrNotFound, name, hint)
}
