//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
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
			w := window(t, home, folder, "mine.nlp").Shows("min x²").Type("i").Shows("Edit mine.nlp").Type("# draft\r").Shows("line 2, column 1")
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

// quiet waits for a second in which nothing is sent. That comes only if the explorer
// falls silent, however slow the machine is.
func quiet(w *emulator.Window) emulator.Snapshot {
	return w.Await(func(before emulator.Snapshot) bool {
		time.Sleep(time.Second)
		return w.Snapshot().Received == before.Received
	})
}

// plotted reports whether there is a plot in cells, whose lines are braille.
func plotted(s emulator.Snapshot) bool {
	return strings.ContainsFunc(s.Text, func(r rune) bool { return r >= '⠁' && r <= '⣿' })
}

func TestEachKindOfTerminalGetsItsPictureAndThenSilence(t *testing.T) {
	for name, c := range map[string]struct {
		answers string
		pixels  bool
	}{
		"kitty":   {"\x1b]11;rgb:0000/0000/0000\x1b\\\x1b_Gi=31;OK\x1b\\\x1b[?62;c", true},
		"sixel":   {"\x1b]11;rgb:ff/ff/ff\a\x1b[?1;0;256S\x1b[?63;1;4c", true},
		"strange": {"\x1b]11;rgb:e\a\x1b_Gi=31;ENOTSUPPORTED:quit\x1b\\\x1b[6;0;0t\x1b[?4c", false},
		"silent":  {"", false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := window(t, t.TempDir(), "", "3.1", "--k", "1").Shows("k = 1")
			for i := range len(c.answers) {
				w.Type(c.answers[i : i+1])
			}
			w.Await(func(s emulator.Snapshot) bool { return s.Painted().Empty() != c.pixels && plotted(s) != c.pixels })
			// Any letter of an answer that passed for a key would have moved k, or opened a dialog.
			s := quiet(w)
			if top := strings.Split(s.Text, "\n"); !strings.HasSuffix(strings.TrimSpace(top[1]), "k = 1") || !strings.Contains(s.Text, "n step") || s.Painted().Empty() == c.pixels {
				t.Errorf("pixels in %v, and\n%s", s.Painted(), s.Text)
			}
			status := w.Type("q").Wait()
			if s := w.Snapshot(); status != 0 || !s.Painted().Empty() || len(s.Faults) > 0 {
				t.Errorf("status %d, pixels left in %v, faults %q, after\n%s", status, s.Painted(), s.Faults, s.Text)
			}
		})
	}
}

func TestAnEastAsianSettingCutsNoPanelShort(t *testing.T) {
	t.Parallel()
	var frames [2]string
	for i := range frames {
		command := exec.Command("penaltylab", "3.1", "--k", "1")
		command.Env = []string{"XDG_STATE_HOME=" + t.TempDir(), "TERM=xterm-256color", "RUNEWIDTH_EASTASIAN=" + strconv.Itoa(i)}
		w := emulator.Open(t, command).Shows("k = 1")
		w.Await(plotted)
		frames[i] = quiet(w).Text
	}
	if frames[0] != frames[1] {
		t.Errorf("got\n%s\nwant\n%s", frames[1], frames[0])
	}
}
