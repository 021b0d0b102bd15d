package ui

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver/nlp"
)

// An entry is a row of the picker: a problem to load, or else something to do.
type entry struct {
	label string
	// An example has a name to type, and a few words on what it teaches.
	name, gist string
	origin     string // a built-in name or a path
	load       func() (*nlp.File, error)
	about      string
	act        func(p *picker, s state) request
}

// FilterValue implements list.Item.
func (e entry) FilterValue() string { return e.label }

const newProblem = `# My problem
minimize (x - 2)^2 + (y - 1)^2
subject to
  x + y <= 2
  x, y >= 0
start x = 0, y = 0
`

func exampleEntries() []entry {
	var entries []entry
	for _, name := range examples.Names() {
		file, err := examples.Load(name)
		e := entry{label: name, origin: name, load: func() (*nlp.File, error) { return file, err }}
		if err == nil {
			e.label, e.name, e.gist = file.Title, name, firstClause(file.Description)
		}
		entries = append(entries, e)
	}
	return append(entries, entry{
		label: "Take a lesson…", about: "New to penalty methods? Seven short guided tours start from the beginning.",
		act: func(*picker, state) request { return chooseLesson },
	}, entry{
		label: "Browse files…", about: "Look through the folders for a problem of your own.",
		act: (*picker).browse,
	}, entry{
		label: "Write a new problem…", about: "Open the editor on a small problem to build on:\n\n" + newProblem,
		act: func(*picker, state) request { return edit(document{text: newProblem, saved: newProblem}, false) },
	})
}

// clauseEnd passes over the comma within a point such as (3, 2).
var clauseEnd = regexp.MustCompile(`[.:;?]\s|,\s\pL|\.?$`)

func firstClause(text string) string { return text[:clauseEnd.FindStringIndex(text)[0]] }

func fileEntry(path string) entry {
	return entry{label: filepath.Base(path), origin: path, load: func() (*nlp.File, error) {
		text, err := readText(path)
		if err != nil {
			return nil, err
		}
		return nlp.Parse(path, []byte(text))
	}}
}

func folderEntry(label, path string) entry {
	return entry{label: label + string(filepath.Separator), origin: path, about: "A folder. Enter looks inside.",
		act: func(p *picker, _ state) request { return p.enter(path, p.folder) }}
}

// folderEntries lists the way up, the .nlp files, the folders and the other
// files, in that order. It leaves out hidden ones.
func folderEntries(folder string) ([]entry, error) {
	listing, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var problems, folders, others []entry
	for _, item := range listing {
		path := filepath.Join(folder, item.Name())
		switch info, err := os.Stat(path); {
		case err != nil || strings.HasPrefix(item.Name(), "."):
		case info.IsDir():
			folders = append(folders, folderEntry(item.Name(), path))
		case strings.EqualFold(filepath.Ext(path), ".nlp"):
			problems = append(problems, fileEntry(path))
		default:
			others = append(others, fileEntry(path))
		}
	}
	up := folderEntry("..", filepath.Dir(folder))
	up.about = "The folder above this one."
	return slices.Concat([]entry{up}, problems, folders, others), nil
}

// browse lists the folder of the present file, or else the working folder.
func (p *picker) browse(s state) request {
	path, err := filepath.Abs(cmp.Or(s.doc.path(), "none"))
	if err != nil {
		return complain(err)
	}
	return p.enter(filepath.Dir(path), path)
}

// enter lists a folder, and selects the entry at path if it has one.
func (p *picker) enter(folder, path string) request {
	entries, err := folderEntries(folder)
	if err == nil {
		p.fill(folder, entries, path)
	}
	return complain(err)
}

// placeActions are the keys that lead to other folders, and out of the picker.
func (p *picker) placeActions(s state) []action {
	actions := []action{press("f", "f", "files", "", func() request { return p.browse(s) })}
	leave := press("esc", "esc", "back", "", always(closeDialog(p)))
	if p.folder != "" {
		actions = []action{press("backspace", "backspace", "up", "", func() request { return p.enter(filepath.Dir(p.folder), p.folder) })}
		leave = press("esc", "esc", "examples", "", always(change(func(*model) { p.fill("", exampleEntries(), "") })))
	} else if s.file == nil {
		leave = press("esc", "esc", "", "", always(nil)) // there is nothing to go back to
	}
	return append(actions,
		press("L", "L", "lessons", "", always(chooseLesson)),
		press("/", "/", "path", "", func() request { return p.askPath(s) }),
		press("?", "?", "", "", always((*model).openHelp)),
		leave, press("q", "q", "quit", "", quit))
}

func (p *picker) askPath(s state) request {
	return ask("Open", "Type the path of a file or a folder.", "", func(typed string) (request, error) {
		path, err := typedPath(typed)
		if err != nil {
			return nil, err
		}
		if !filepath.IsAbs(path) {
			if path, err = filepath.Abs(filepath.Join(p.folder, path)); err != nil {
				return nil, err
			}
		}
		switch info, err := os.Stat(path); {
		case err != nil:
			return nil, err
		case info.IsDir():
			return p.enter(path, ""), nil
		}
		return p.openEntry(fileEntry(path), s), nil
	})
}

// typedPath reads a path as a shell would, with ~ for the home folder. A file
// that is named like a built-in problem gets a ./ to tell it apart.
func typedPath(typed string) (string, error) {
	path := strings.TrimSpace(typed)
	switch {
	case path == "":
		return "", errors.New("the name is empty")
	case path == "~" || strings.HasPrefix(filepath.ToSlash(path), "~/"):
		home, err := os.UserHomeDir()
		return filepath.Join(home, path[1:]), err
	case document{origin: path}.path() == "":
		return "." + string(filepath.Separator) + path, nil
	}
	return path, nil
}
