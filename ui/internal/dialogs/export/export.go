// Package export offers what a screen shows as files, and writes them.
package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/safefile"
	"github.com/penaltylab/penaltylab/ui/internal/session"
	"github.com/penaltylab/penaltylab/ui/internal/view"
)

// Menu offers a screen's handouts, and the command line that reopens it.
func Menu(handouts []view.Handout, command string) view.Menu {
	menu := view.Menu{Title: "Export"}
	offer := func(h view.Handout, about string) {
		menu.Choices = append(menu.Choices, view.Choice{Label: h.Label, About: about, Variants: h.Endings,
			Then: func(ending string) view.Request { return askPath(h, h.Stem+ending) }})
	}
	if len(handouts) == 0 {
		menu.Title = "Export: this screen has no results yet"
	}
	for _, h := range handouts {
		offer(h, "Writes a file, as "+strings.Join(h.Endings, ", ")+". The next step asks for its name.")
	}
	menu.Choices = append(menu.Choices, view.Simply("Copy the command line that reopens this state", command, view.Copy(command)))
	offer(view.Handout{Label: "Save that command line", Stem: "reopen", Endings: []string{".sh"}, Write: func(_ context.Context, w io.Writer, _ string) error {
		_, err := fmt.Fprintln(w, command)
		return err
	}}, command)
	return menu
}

// askPath asks where to write. The name's ending chooses the format.
func askPath(h view.Handout, suggested string) view.Request {
	endings := strings.Join(h.Endings, ", ")
	return view.Ask{Title: "Export", Text: "Type the name of the file. It may end in " + endings + ".", Present: suggested, Accept: func(typed string) (view.Request, error) {
		path, err := session.TypedPath(typed)
		if err != nil {
			return nil, err
		}
		if filepath.Ext(path) == "" {
			path += filepath.Ext(suggested)
		}
		ending := strings.ToLower(filepath.Ext(path))
		if !slices.Contains(h.Endings, ending) {
			return nil, fmt.Errorf("this cannot be written as %s: choose from %s", ending, endings)
		}
		if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
			return nil, fmt.Errorf("there is no folder %s", filepath.Dir(path))
		}
		write := view.Write{Path: path, Fill: func(w io.Writer) error { return h.Write(context.Background(), w, ending) }}
		there, _ := os.Stat(path) // if that fails, so does the write, and it says why
		switch {
		case there == nil:
			return write, nil
		case !there.Mode().IsRegular():
			return nil, fmt.Errorf("%s is not an ordinary file", path)
		}
		return view.Confirm("Export", path+" exists already. Replace it?", view.Always(write)), nil
	}}
}

// Writes are the files under way. They are no jobs, since nothing may cancel them:
// the program waits for them before it ends.
type Writes struct{ sync.WaitGroup }

// Start writes in the background, and returns the command that tells how it went.
func (all *Writes) Start(w view.Write) tea.Cmd {
	outcome := make(chan view.Request, 1)
	all.Add(1)
	go func() {
		defer all.Done()
		defer func() {
			if cause := recover(); cause != nil {
				outcome <- view.Complain(view.InternalError(cause))
			}
		}()
		said := "Wrote " + w.Path
		err := safefile.Write(w.Path, func(file io.Writer) error {
			err := w.Fill(file)
			if caveat := view.Caveat(""); errors.As(err, &caveat) {
				said, err = said+". "+string(caveat), nil
			}
			return err
		})
		outcome <- cmp.Or[view.Request](view.Complain(err), view.Say(said))
	}()
	return func() tea.Msg { return <-outcome }
}
