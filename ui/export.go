package ui

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
	"github.com/penaltylab/penaltylab/ui/internal/study/safefile"
)

// A handout is something on a screen that can be taken away as a file.
type handout struct {
	label string
	stem  string // the suggested name of the file, without its ending
	// endings lists the formats, as ".csv".
	endings []string
	// write runs in the background, so it may use only what never changes.
	write func(ctx context.Context, w io.Writer, ending string) error
}

func tableHandout(label, stem string, write func(context.Context, io.Writer, report.Format) error) handout {
	return handout{label, stem, []string{".csv", ".md", ".json", ".tex", ".txt"}, func(ctx context.Context, w io.Writer, ending string) error {
		format, err := report.ParseFormat(ending[1:])
		if err != nil {
			return err
		}
		return write(ctx, w, format)
	}}
}

func figureHandout(label, stem string, compose func(context.Context) (paint.Page, error)) handout {
	return handout{label, stem, []string{".svg", ".png", ".pdf"}, func(ctx context.Context, w io.Writer, ending string) error {
		page, err := compose(ctx)
		if err != nil {
			return err
		}
		return paint.Write(w, paint.Format(ending[1:]), page)
	}}
}

// chooseExport offers the handouts of the screen on show, and the command line that reopens it.
func chooseExport(m *model) tea.Cmd {
	command := m.snapshot().CommandLine()
	d := &menu{title: "Export"}
	offer := func(h handout, about string) {
		d.choices = append(d.choices, choice{label: h.label, about: about, variants: h.endings, then: func(ending string) request {
			return h.askPath(h.stem + ending)
		}})
	}
	handouts := m.page.screen.handouts(m.state())
	if len(handouts) == 0 {
		d.title = "Export: this screen has no results yet"
	}
	for _, h := range handouts {
		offer(h, "Writes a file, as "+strings.Join(h.endings, ", ")+". The next step asks for its name.")
	}
	d.choices = append(d.choices, choice{label: "Copy the command line that reopens this state", about: command, then: simply(copyCommand(command))})
	offer(handout{"Save that command line", "reopen", []string{".sh"}, func(_ context.Context, w io.Writer, _ string) error {
		_, err := fmt.Fprintln(w, command)
		return err
	}}, command)
	return m.carryOut(openDialog(d))
}

// copyCommand asks the terminal to put the command on the clipboard. Not every
// terminal does, so it is also printed when the explorer ends.
func copyCommand(command string) request {
	return func(m *model) tea.Cmd {
		m.parting = command
		fmt.Fprint(m.terminal, ansi.SetSystemClipboard(command))
		return m.carryOut(say("Copied, if this terminal allows that. It is also printed when you quit."))
	}
}

// askPath asks where to write. The name's ending chooses the format.
func (h handout) askPath(suggested string) request {
	return ask("Export", "Type the name of the file. It may end in "+strings.Join(h.endings, ", ")+".", suggested, func(typed string) (request, error) {
		path, err := typedPath(typed)
		if err != nil {
			return nil, err
		}
		if filepath.Ext(path) == "" {
			path += filepath.Ext(suggested)
		}
		ending := strings.ToLower(filepath.Ext(path))
		if !slices.Contains(h.endings, ending) {
			return nil, fmt.Errorf("this cannot be written as %s: choose from %s", ending, strings.Join(h.endings, ", "))
		}
		if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
			return nil, fmt.Errorf("there is no folder %s", filepath.Dir(path))
		}
		there, _ := os.Stat(path) // if that fails, so does the write, and it says why
		switch {
		case there == nil:
			return h.writeTo(path, ending), nil
		case !there.Mode().IsRegular():
			return nil, fmt.Errorf("%s is not an ordinary file", path)
		}
		return confirm("Export", path+" exists already. Replace it?", h.writeTo(path, ending)), nil
	})
}

// writeTo writes in the background. It is no [job], since nothing may cancel it:
// the program waits for it before it ends.
func (h handout) writeTo(path, ending string) request {
	return func(m *model) tea.Cmd {
		outcome := make(chan request, 1)
		m.writes.Add(1)
		go func() {
			defer m.writes.Done()
			defer func() {
				if cause := recover(); cause != nil {
					outcome <- complain(internalError(cause))
				}
			}()
			if err := safefile.Write(path, func(w io.Writer) error { return h.write(context.Background(), w, ending) }); err != nil {
				outcome <- complain(err)
			} else {
				outcome <- say("Wrote " + path)
			}
		}()
		m.notice = notice{text: "Writing " + path + "…"}
		return func() tea.Msg { return <-outcome }
	}
}
