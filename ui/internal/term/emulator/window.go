//go:build unix

package emulator

import (
	"errors"
	"image"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// A Window is a terminal with a program running in it. It answers nothing unless the test types it.
type Window struct {
	*Terminal
	t       *testing.T
	keys    *os.File
	command *exec.Cmd
	drained chan struct{}
}

// Cell is the size of a window's cells, in pixels.
var Cell = image.Pt(8, 18)

// Open starts a command in a window of 80×24, as the leader of its session.
func Open(t *testing.T, command *exec.Cmd) *Window {
	t.Helper()
	keys, err := pty.StartWithSize(command, &pty.Winsize{Cols: 80, Rows: 24, X: uint16(80 * Cell.X), Y: uint16(24 * Cell.Y)})
	if err != nil {
		t.Fatal(err)
	}
	// Only a file that does not block can be closed during a read.
	fd, err := syscall.Dup(int(keys.Fd()))
	if err = errors.Join(err, syscall.SetNonblock(fd, true), keys.Close()); err != nil {
		t.Fatal(err)
	}
	syscall.CloseOnExec(fd)
	w := &Window{New(image.Pt(80, 24), Cell), t, os.NewFile(uintptr(fd), "window"), command, make(chan struct{})}
	go func() {
		defer close(w.drained)
		_, _ = io.Copy(w.Terminal, w.keys)
	}()
	t.Cleanup(func() {
		w.Close()
		_ = command.Process.Kill()
	})
	return w
}

// Type sends keys, or answers, to the program.
func (w *Window) Type(text string) *Window {
	w.t.Helper()
	if _, err := w.keys.WriteString(text); err != nil {
		w.t.Fatal(err)
	}
	return w
}

// Await returns the first snapshot for which done holds.
func (w *Window) Await(done func(Snapshot) bool) Snapshot {
	w.t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
		if s := w.Snapshot(); done(s) {
			return s
		} else if time.Now().After(deadline) {
			w.t.Fatalf("the window stays at\n%s", s.Text)
		}
	}
}

// Shows waits for a text.
func (w *Window) Shows(text string) *Window {
	w.t.Helper()
	w.Await(func(s Snapshot) bool { return strings.Contains(s.Text, text) })
	return w
}

// Signal sends the program a signal.
func (w *Window) Signal(s os.Signal) { _ = w.command.Process.Signal(s) }

// Close closes the window on the program.
func (w *Window) Close() { _ = w.keys.Close() }

// Wait returns the program's exit status.
func (w *Window) Wait() int {
	hung := time.AfterFunc(time.Minute, func() { _ = w.command.Process.Kill() })
	defer hung.Stop()
	_ = w.command.Wait()
	<-w.drained
	return w.command.ProcessState.ExitCode()
}
