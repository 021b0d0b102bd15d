package picker

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/study/ampl"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

func fileEntry(path string) entry {
	return entry{label: filepath.Base(path), origin: path, load: func() (*nlp.File, error) {
		if err := session.Ordinary(path); err != nil {
			return nil, err
		}
		return cmdline.Open(path, nil)
	}}
}

func folderEntry(label, path string) entry {
	return entry{label: label + string(filepath.Separator), origin: path, about: "A folder. Enter looks inside.",
		act: func(p *Picker, _ view.State) view.Request { return p.Enter(path, p.folder) }}
}

// folderEntries lists the way up, the .nlp and .nl files, the folders and the other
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
		case strings.EqualFold(filepath.Ext(path), ".nlp") || ampl.HasExtension(path):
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
func (p *Picker) browse(s view.State) view.Request {
	path, err := filepath.Abs(cmp.Or(s.Doc.Path(), "none"))
	if err != nil {
		return view.Complain(err)
	}
	return p.Enter(filepath.Dir(path), path)
}

// Enter lists a folder, and selects the entry at path if it has one.
func (p *Picker) Enter(folder, path string) view.Request {
	entries, err := folderEntries(folder)
	if err == nil {
		p.fill(folder, entries, path)
	}
	return view.Complain(err)
}

// placeActions are the keys that lead to other folders, and out of the picker.
func (p *Picker) placeActions(s view.State) []view.Action {
	actions := []view.Action{view.Press("f", "f", "files", "", func() view.Request { return p.browse(s) })}
	leave := view.Press("esc", "esc", "back", "", view.Always(view.Close{}))
	if p.folder != "" {
		actions = []view.Action{view.Press("backspace", "backspace", "up", "", func() view.Request { return p.Enter(filepath.Dir(p.folder), p.folder) })}
		leave = view.Press("esc", "esc", "examples", "", view.Do(func() { p.fill("", openingEntries(), examples.Names()[0]) }))
	} else if s.File == nil {
		leave = view.Press("esc", "esc", "", "", view.Always(nil)) // there is nothing to go back to
	}
	return append(actions,
		view.Press("L", "L", "lessons", "", view.Always(view.Lessons{})),
		view.Press("/", "/", "path", "", func() view.Request { return p.askPath(s) }),
		view.Press("?", "?", "", "", view.Always(view.Help{})),
		leave, view.Press("q", "q", "quit", "", view.Always(view.Quit{})))
}

func (p *Picker) askPath(s view.State) view.Request {
	return view.Ask{Title: "Open", Text: "Type the path of a file or a folder.", Accept: func(typed string) (view.Request, error) {
		path, err := session.TypedPath(typed)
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
			return p.Enter(path, ""), nil
		}
		return p.openEntry(fileEntry(path), s), nil
	}}
}

// Folder returns the folder on show, or "" for the examples.
func (p *Picker) Folder() string { return p.folder }
