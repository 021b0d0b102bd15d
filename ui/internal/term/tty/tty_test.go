//go:build unix

package tty

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/penaltylab/penaltylab/ui/internal/term/emulator"
)

// probe is a model that shows what it was told.
type probe struct {
	look LookMsg
	log  []string
}

func (*probe) Init() tea.Cmd { return nil }

func (p *probe) View() string {
	return fmt.Sprintf("light %v, way %d, cell %v, width %d\n%v", p.look.Light, p.look.Pictures, p.look.Cell, ansi.StringWidth("ε─"), p.log)
}

func (p *probe) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case LookMsg:
		p.look = msg
	case NoticeMsg:
		p.log = append(p.log, string(msg[:20]))
	case tea.ResumeMsg:
		p.log = append(p.log, "back")
	case tea.KeyMsg:
		p.log = append(p.log, msg.String())
		return p, map[string]tea.Cmd{"q": tea.Quit, "ctrl+z": tea.Suspend}[msg.String()]
	}
	return p, nil
}

func TestMain(m *testing.M) {
	if os.Getenv("PROBE") == "" {
		os.Exit(m.Run())
	}
	// More hang-ups come while the work is being rescued.
	rescue := func(cause error) error {
		if cause != nil {
			_ = syscall.Kill(os.Getpid(), syscall.SIGHUP)
			time.Sleep(20 * time.Millisecond)
		}
		return cause
	}
	var ended Ended
	if err := Run(&probe{}, Wishes{Pictures: os.Getenv("PICTURES")}, rescue); errors.As(err, &ended) {
		os.Exit(ended.Status())
	} else if err != nil {
		panic(err)
	}
}

func open(t *testing.T, program string, args ...string) *emulator.Window {
	t.Helper()
	t.Parallel()
	if err := exec.Command(os.Args[0], "-test.run=^$").Run(); errors.Is(err, syscall.ENOEXEC) {
		t.Skip("this machine cannot run the program by itself")
	}
	command := exec.Command(program, args...)
	command.Env = []string{"PROBE=" + os.Args[0], "TERM=xterm-256color", "RUNEWIDTH_EASTASIAN=1", "PATH=" + os.Getenv("PATH")}
	return emulator.Open(t, command).Shows("[]")
}

func restored(t *testing.T, w *emulator.Window, want int) {
	t.Helper()
	if status, modes := w.Wait(), w.Snapshot().Modes; status != want || !slices.Equal(modes, []string{"?25"}) {
		t.Errorf("status %d, want %d; modes %q, want only the cursor", status, want, modes)
	}
}

func TestAnswersByteByByteAmongKeys(t *testing.T) {
	w := open(t, os.Args[0]).Shows("light false, way 0, cell (0,0), width 2")
	for _, b := range []byte("a" + join(kittySays)) {
		w.Type(string([]byte{b}))
		time.Sleep(time.Millisecond)
	}
	w.Shows("light true, way 2, cell (11,23)").Type("bc").Shows("[a bc]").Type("\x1b").Shows("[a bc esc]").Type("q")
	restored(t, w, 0)
}

func TestSixelsTakeTheirCellFromTheWindow(t *testing.T) {
	open(t, os.Args[0]).Type(join(xtermSays)).Shows(fmt.Sprint("way 3, cell ", emulator.Cell))
}

func TestAResizeAsksForTheBackgroundAgain(t *testing.T) {
	w := open(t, os.Args[0]).Type(join(kittySays) + "a").Shows("light true").Shows("[a]")
	w.Signal(syscall.SIGWINCH)
	w.Await(func(s emulator.Snapshot) bool { return s.Asked > 1 })
	w.Type("\x1b]11;rgb:00/00/00\a\x1b[?62;c").Shows("light false")
}

func TestAWishOverridesTheTerminalAndIsToldSo(t *testing.T) {
	w := open(t, "sh", "-c", `PICTURES=sixel exec "$PROBE"`).Type(join(kittySays) + "\x1b[?62;ca")
	w.Shows("way 3").Shows("[This terminal does n a]")
}

func TestABurstOfMouseReportsTypesNothing(t *testing.T) {
	open(t, os.Args[0]).Type(strings.Repeat("\x1b[<32;10;15M", 300) + "a").Shows("[a]")
}

func TestSignalsEndItAsShellsExpect(t *testing.T) {
	for _, signal := range endings {
		t.Run(signal.String(), func(t *testing.T) {
			w := open(t, os.Args[0])
			w.Signal(signal)
			restored(t, w, 128+int(signal.(syscall.Signal)))
		})
	}
}

func TestAClosedWindowEndsIt(t *testing.T) {
	for name, script := range map[string]string{"by signal": `exec "$PROBE"`, "under nohup": `trap '' HUP; exec "$PROBE"`} {
		t.Run(name, func(t *testing.T) {
			w := open(t, "sh", "-c", script)
			if w.Close(); w.Wait() != 129 {
				t.Error("want status 129")
			}
		})
	}
}

func TestSuspendWithoutJobControl(t *testing.T) {
	w := open(t, os.Args[0]).Type("\x1a").Shows("[ctrl+z There is no shell").Type("q")
	restored(t, w, 0)
}

func TestSuspendAndResume(t *testing.T) {
	w := open(t, "sh", "-mc", `"$PROBE"; echo stopped; read line; fg`).Type("\x1a").Shows("stopped")
	if modes := w.Snapshot().Modes; !slices.Equal(modes, []string{"?25"}) {
		t.Errorf("the shell got the modes %q", modes)
	}
	w.Type("\r").Shows("[ctrl+z back]").Await(func(s emulator.Snapshot) bool { return slices.Contains(s.Modes, "?1002") })
	restored(t, w.Type("q"), 0)
}

func TestASignalEndsAProgramThatWasStartedInTheBackground(t *testing.T) {
	script := `"$PROBE" & until jobs >"$0"; grep -q Stopped "$0"; do sleep 0.05; done; kill -TERM %1; bg; wait %1; echo "[] status $?"`
	open(t, "sh", "-mc", script, filepath.Join(t.TempDir(), "jobs")).Shows("status 143")
}

func TestASignalEndsASuspendedProgram(t *testing.T) {
	open(t, "sh", "-mc", `"$PROBE"; kill -TERM %1; bg; wait %1; echo status $?`).Type("\x1a").Shows("status 143")
}
