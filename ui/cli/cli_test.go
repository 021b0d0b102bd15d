package cli

import (
	"context"
	"errors"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"
)

// TestScripts runs the program from the outside. In a script, "status N ARGS…" runs
// it and expects the exit status N.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		"status": func(ts *testscript.TestScript, _ bool, args []string) {
			status := 0
			if err, exit := ts.Exec("penaltylab", args[1:]...), new(exec.ExitError); errors.As(err, &exit) {
				status = exit.ExitCode()
			} else {
				ts.Check(err)
			}
			if strconv.Itoa(status) != args[0] {
				ts.Fatalf("exit status %d, want %s", status, args[0])
			}
		},
	}})
}

func TestAPanicBecomesAMessage(t *testing.T) {
	var stderr strings.Builder
	root := newRoot()
	root.SetErr(&stderr)
	root.AddCommand(&cobra.Command{Use: "break", Run: func(*cobra.Command, []string) { panic("a\x1bfault") }})
	if status := execute(root, []string{"break"}); status != exitUnsolved || !strings.Contains(stderr.String(), "internal error: a�fault") {
		t.Errorf("status %d: %s", status, &stderr)
	}
}

func TestCancellingASolve(t *testing.T) {
	var output strings.Builder
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	root := newRoot()
	root.SetContext(ctx)
	root.SetOut(&output)
	root.SetErr(&output)
	if status := execute(root, []string{"solve", "3.1"}); status != exitInterrupted || output.String() != "penaltylab: interrupted\n" {
		t.Errorf("status %d: %s", status, &output)
	}
}

// watcher is a terminal whose user presses ctrl+c on seeing anything.
type watcher struct {
	strings.Builder
	interrupt func()
}

func (w *watcher) Write(text []byte) (int, error) {
	w.interrupt()
	return w.Builder.Write(text)
}

func TestProgressIsShownAndErased(t *testing.T) {
	w := &work{erased: make(chan struct{})}
	w.ctx, w.cancel = context.WithCancel(t.Context())
	w.say("solving: k = 3")
	terminal := &watcher{interrupt: w.cancel}
	w.show(terminal, time.Millisecond)
	if got := terminal.String(); !strings.HasPrefix(got, "\rsolving: k = 3 (") || !strings.HasSuffix(got, "    \r") {
		t.Errorf("got %q", got)
	}
}
