//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/penaltylab/penaltylab/ui/internal/term/emulator"
)

// window starts the program in folder, with home as the user's folder.
func window(t *testing.T, home, folder string, args ...string) *emulator.Window {
	t.Helper()
	command := exec.Command("penaltylab", args...)
	command.Dir, command.Env = folder, []string{"XDG_STATE_HOME=" + home, "TERM=xterm-256color"}
	return emulator.Open(t, command)
}

func TestUnsavedTextOutlivesTheWindow(t *testing.T) {
	for name, c := range map[string]struct {
		end    func(*emulator.Window)
		status int
	}{
		"terminated": {func(w *emulator.Window) { w.Signal(syscall.SIGTERM) }, 143},
		"closed":     {(*emulator.Window).Close, 129},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			home, folder := t.TempDir(), t.TempDir()
			path := filepath.Join(folder, "mine.nlp")
			if err := os.WriteFile(path, []byte("min x^2\n"), 0o644); err != nil {
				t.Fatal(err)
			}
			w := window(t, home, folder, "mine.nlp").Shows("min x²").Type("i").Shows("Edit mine.nlp").Type("# draft\r").Shows("not saved")
			if c.end(w); w.Wait() != c.status {
				t.Errorf("want the status %d", c.status)
			}

			// Neither "not now" nor a second ending loses it, from whichever folder.
			window(t, home, home, "3.1").Shows("Recover").Type("n").Shows("It stays in").Type("q").Wait()
			w = window(t, home, home, "3.1").Shows("Recover").Type("y").Shows("# draft").Type("\x1b").Shows("neither applied nor saved")
			c.end(w)
			w.Wait()
			window(t, home, home, "3.1").Shows("Recover").Type("y").Shows("# draft").Type("\x13").Shows("Saved").Type("\x03").Wait()

			text, _ := os.ReadFile(path)
			if left, _ := os.ReadDir(filepath.Join(home, "penaltylab")); string(text) != "# draft\nmin x^2\n" || len(left) > 0 {
				t.Errorf("the file holds %q, and %v are left", text, left)
			}
		})
	}
}

func TestNothingIsSentWhileNothingChanges(t *testing.T) {
	t.Parallel()
	w := window(t, t.TempDir(), "", "3.1", "--k", "1").Shows("k = 1").Type("\x1b_Gi=31;OK\x1b\\\x1b[?62;c")
	before := w.Await(func(s emulator.Snapshot) bool { return s.Pictures > 0 })
	// A quiet second comes only if the explorer falls silent, however slow the machine is.
	w.Await(func(emulator.Snapshot) bool {
		time.Sleep(time.Second)
		now := w.Snapshot()
		quiet := now.Received == before.Received
		before = now
		return quiet
	})
	status := w.Type("q").Wait()
	if s := w.Snapshot(); status != 0 || !s.Painted().Empty() || len(s.Faults) > 0 || strings.Contains(s.Text, "OK") {
		t.Errorf("status %d, pixels left in %v, faults %q, after\n%s", status, s.Painted(), s.Faults, s.Text)
	}
}
