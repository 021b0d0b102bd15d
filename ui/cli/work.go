package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"
)

// work is a computation that ctrl+c cancels. If it lasts, and standard error is a
// terminal, one line there shows how it is going.
type work struct {
	ctx     context.Context
	cancel  context.CancelFunc
	catcher *time.Timer
	status  atomic.Pointer[string]
	erased  chan struct{} // closed when the line is gone; nil if there is no terminal
}

// startWork begins to catch ctrl+c. The caller must call stop before it prints.
func startWork(cmd *cobra.Command, status string) *work {
	w := &work{}
	w.ctx, w.cancel = context.WithCancel(cmd.Context())
	// Catching a signal starts two threads, which takes longer than most solves.
	// Until then ctrl+c simply ends the program, and nothing is lost by that.
	w.catcher = time.AfterFunc(20*time.Millisecond, func() {
		interrupted, release := signal.NotifyContext(w.ctx, os.Interrupt)
		<-interrupted.Done()
		release() // a second ctrl+c ends the program at once
		w.cancel()
	})
	w.say(status)
	if isTerminal(cmd.ErrOrStderr()) {
		w.erased = make(chan struct{})
		go w.show(cmd.ErrOrStderr(), 400*time.Millisecond)
	}
	return w
}

// watched reports whether anyone can see the status.
func (w *work) watched() bool { return w.erased != nil }

// say replaces the status, which must be short and ASCII. Any goroutine may call it.
func (w *work) say(status string) { w.status.Store(&status) }

func (w *work) stop() {
	w.catcher.Stop()
	w.cancel()
	if w.watched() {
		<-w.erased
	}
}

// show redraws the line with spaces rather than escape codes, which old consoles lack.
func (w *work) show(terminal io.Writer, interval time.Duration) {
	defer close(w.erased)
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	began, width := time.Now(), 0
	for {
		select {
		case <-ticker.C:
			line := fmt.Sprintf("%s (%.0f s; ctrl+c cancels)", *w.status.Load(), time.Since(began).Seconds())
			width = max(width, len(line))
			fmt.Fprintf(terminal, "\r%-*s", width, line)
		case <-w.ctx.Done():
			if width > 0 {
				fmt.Fprintf(terminal, "\r%s\r", strings.Repeat(" ", width+len("^C")))
			}
			return
		}
	}
}
