//go:build unix

package tty

import (
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/term"
	"golang.org/x/sys/unix"
)

var endings = []os.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM}

// A device is the terminal's keyboard, with a sieve before it.
type device struct {
	*os.File
	ledger *ledger
	tell   func([]answer)
	cooked *term.State // as we found it

	reading  sync.Mutex
	sieve    sieve
	lastRead time.Time
}

// openDevice makes the terminal raw before Bubble Tea does, so that it still is
// when Bubble Tea has let go of it, and late answers are not echoed.
func openDevice(l *ledger, tell func([]answer)) (*device, error) {
	d := &device{File: os.Stdin, ledger: l, tell: tell}
	var err error
	if !term.IsTerminal(d.Fd()) { // the problem came that way
		d.File, err = os.Open("/dev/tty")
	}
	if err == nil {
		d.cooked, err = term.MakeRaw(d.Fd())
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the keyboard: %w", err)
	}
	return d, nil
}

func (d *device) options() []tea.ProgramOption { return []tea.ProgramOption{tea.WithInput(d)} }

func (d *device) ask(questions string) { _, _ = os.Stdout.WriteString(d.ledger.ask(questions)) }

// cell returns the size of a cell by the size of the window, or zero.
func (d *device) cell() image.Point {
	size, err := unix.IoctlGetWinsize(int(d.Fd()), unix.TIOCGWINSZ)
	if err != nil || size.Col == 0 || size.Row == 0 {
		return image.Point{}
	}
	return image.Pt(int(size.Xpixel/size.Col), int(size.Ypixel/size.Row))
}

// Read gives Bubble Tea the keys. It is called when there is input, and only then,
// so it may leave nothing behind that is ready.
func (d *device) Read(p []byte) (int, error) {
	keys, answers, err := d.sift(p)
	if len(answers) > 0 {
		d.tell(answers)
	}
	return copy(p, keys), err
}

func (d *device) sift(p []byte) (keys []byte, answers []answer, err error) {
	d.reading.Lock()
	defer d.reading.Unlock()
	s := &d.sieve
	// After a full buffer Bubble Tea would wait for more.
	n, err := d.File.Read(p[:len(p)-1-min(len(s.held), longestKey)])
	if err != nil {
		return nil, nil, Ended{syscall.SIGHUP}
	}
	due, _ := d.ledger.state()
	s.feed(p[:n], time.Since(d.lastRead) > burst, due)
	d.lastRead = time.Now()
	d.ledger.note(s.answers, len(s.held) > 2)
	due, _ = d.ledger.state()
	if wait, unsure := s.unsure(n == 1, due); unsure && !d.ready(wait) {
		s.lapse()
	}
	keys, answers, s.keys, s.answers = s.keys, s.answers, nil, nil
	return keys, answers, nil
}

// ready waits for input. It uses select, since poll does not work on the terminals of macOS.
func (d *device) ready(wait time.Duration) bool {
	for deadline := time.Now().Add(wait); ; {
		var files unix.FdSet
		files.Set(int(d.Fd()))
		left := unix.NsecToTimeval(int64(max(time.Until(deadline), 0)))
		if n, err := unix.Select(int(d.Fd())+1, &files, nil, nil, &left); !errors.Is(err, unix.EINTR) {
			return n > 0
		}
	}
}

// restore takes the answers that are still on their way, which the shell would
// show as typing, and puts the terminal back as it was.
func (d *device) restore() error {
	buffer := make([]byte, 256)
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); {
		due, answers := d.ledger.state()
		wait := dueWait
		if answers {
			wait = time.Until(deadline)
		}
		if !due || !d.ready(wait) {
			break
		}
		if _, _, err := d.sift(buffer); err != nil {
			break
		}
	}
	return term.Restore(d.Fd(), d.cooked)
}

// close restores the terminal. That fails only if its window is gone.
func (d *device) close() error {
	if d.File != os.Stdin {
		defer d.Close()
	}
	if d.restore() != nil {
		return Ended{syscall.SIGHUP}
	}
	return nil
}

// suspend returns the message that stops the program, if a shell can continue it.
// A shell that does job control gives each job a process group apart from its own.
func (d *device) suspend(away func(bool)) tea.Msg {
	session, _ := unix.Getsid(0)
	if group, _ := unix.Getpgid(0); group == session || signal.Ignored(syscall.SIGTSTP) {
		return noSuspend
	}
	return tea.Exec(pause{d, away}, func(error) tea.Msg { return tea.ResumeMsg{} })()
}

// A pause is what Bubble Tea runs in place of another program, having left the screen.
type pause struct {
	*device
	away func(bool)
}

func (pause) SetStdin(io.Reader)  {}
func (pause) SetStdout(io.Writer) {}
func (pause) SetStderr(io.Writer) {}

func (p pause) Run() error {
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	if err := p.restore(); err != nil {
		return err
	}
	p.away(true)
	defer p.away(false)
	for {
		_ = syscall.Kill(0, syscall.SIGTSTP)
		select {
		case <-continued:
		case <-time.After(dueWait): // the system has dropped the signal
		}
		front, err := unix.IoctlGetInt(int(p.Fd()), unix.TIOCGPGRP)
		if group, _ := unix.Getpgid(0); err == nil && front == group {
			_, err = term.MakeRaw(p.Fd())
			return err
		}
		// We run in the background, most likely to receive a signal. Leave time to act on it.
		time.Sleep(patience)
	}
}
