// Package tty runs a Bubble Tea model on whatever terminal there is. It finds out
// what the terminal can show without waiting for it, keeps its answers apart from
// the keys, gets pictures past the renderer, suspends, and turns the signals that
// end a program into an error, with the terminal put back as it was.
package tty

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/penaltylab/penaltylab/ui/internal/term/graphics"
	"github.com/penaltylab/penaltylab/ui/internal/term/theme"
	"github.com/penaltylab/penaltylab/ui/internal/term/tty/preinit"
)

func init() { preinit.Restore() }

// LookMsg tells the model how to look from now on.
type LookMsg theme.Options

// NoticeMsg tells the user why a wish is not met.
type NoticeMsg string

// noSuspend answers [tea.Suspend] where stopping would be for ever.
const noSuspend NoticeMsg = "There is no shell here that could bring the explorer back, so it stays."

// Look returns how to look until the first [LookMsg].
func (w Wishes) Look() theme.Options { return w.look(os.Getenv, facts{}) }

// Ended is the error of a program that a signal has ended. A closed window counts as SIGHUP.
type Ended struct{ Signal syscall.Signal }

func (e Ended) Error() string { return fmt.Sprintf("signal %d (%s)", int(e.Signal), e.Signal) }

// Status returns the exit status by which shells report the signal.
func (e Ended) Status() int { return 128 + int(e.Signal) }

// Run shows the model on standard output until it quits or is ended. It then hands the
// cause, if any, to rescue, and returns that one's error. During rescue the model is out
// of use, and signals are still caught: a closed window brings up to three hang-ups,
// from the terminal, from the shell and from the system.
func Run(model tea.Model, wishes Wishes, rescue func(cause error) error) error {
	h := &host{model: model, wishes: wishes, look: wishes.Look(), ledger: &ledger{}}
	var program *tea.Program
	var err error
	h.device, err = openDevice(h.ledger, func(told []answer) { program.Send(told) })
	if err != nil {
		return err
	}
	// Not before: a program started in the background is stopped above, and a signal must end it there.
	signals := make(chan os.Signal, 1)
	for _, s := range endings {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	defer signal.Stop(signals)

	h.screen = graphics.NewScreen(os.Stdout, h.ledger)
	options := append(h.device.options(), tea.WithOutput(output{os.Stdout, h.screen}),
		tea.WithAltScreen(), tea.WithoutSignalHandler(), tea.WithFilter(h.suspending))
	if !wishes.NoMouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	program = tea.NewProgram(h, options...)

	var cause error
	done := make(chan struct{})
	go func() {
		defer close(done)
		_, err := program.Run()
		cause = errors.Join(err, h.device.close())
	}()
	select {
	case <-done:
		if ended := (Ended{}); errors.As(cause, &ended) {
			return rescue(ended)
		}
		return rescue(cause)
	case ending := <-signals:
		h.release()
		err = rescue(Ended{ending.(syscall.Signal)}) // first, since SIGKILL may follow
		if program.Kill(); !h.away.Load() {
			select {
			case <-done:
			case <-time.After(2 * patience): // the terminal takes no more output
			}
		}
		return err
	}
}

// output is the terminal as Bubble Tea sees it: a file that has a size, behind a screen.
type output struct {
	file   *os.File
	screen *graphics.Screen
}

func (o output) Write(p []byte) (int, error) { return o.screen.Write(p) }
func (o output) Read(p []byte) (int, error)  { return o.file.Read(p) }
func (o output) Close() error                { return nil }
func (o output) Fd() uintptr                 { return o.file.Fd() }

// A host stands between Bubble Tea and the model.
type host struct {
	wishes Wishes
	device *device
	ledger *ledger
	screen *graphics.Screen
	told   facts
	look   theme.Options
	away   atomic.Bool // suspended, with the terminal in the shell's hands

	mutex sync.Mutex
	model tea.Model // nil once released
}

// release gives the model back, even if Bubble Tea is stuck in a write.
func (h *host) release() {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.model = nil
}

// Init implements [tea.Model]. It asks before the first frame, which will then cover
// whatever a terminal prints of a question that it does not know.
func (h *host) Init() tea.Cmd {
	switch env := environment(os.Getenv); {
	case env.family("linux", "dumb"): // the console of Linux hangs on askPaper
	case env.multiplexed():
		h.device.ask(askPaper + askWidth + askCell)
	default:
		h.device.ask(askPaper + askKitty + askColours + askCell + askWidth)
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.model == nil {
		return nil
	}
	return h.model.Init()
}

// Update implements [tea.Model].
func (h *host) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case []answer:
		before := h.told
		for _, a := range msg {
			h.told.learn(a)
		}
		cmd := h.lookAgain()
		if h.told.complete && !before.complete && !h.told.shows(h.look.Pictures) {
			cmd = tea.Batch(cmd, h.tell(NoticeMsg("This terminal does not offer "+h.wishes.Pictures+" pictures; try without --pictures.")))
		}
		return h, cmd
	case tea.WindowSizeMsg: // the font or the colours may have changed with it, as for a projector
		if h.told.windowCell = h.device.cell(); h.told.complete {
			h.device.ask(askPaper + askCell)
		}
		return h, tea.Batch(h.lookAgain(), h.tell(msg))
	case tea.ResumeMsg:
		if !h.wishes.NoMouse { // Bubble Tea restores the screen but not the mouse
			return h, tea.Batch(tea.EnableMouseCellMotion, h.tell(msg))
		}
	}
	return h, h.tell(msg)
}

func (h *host) tell(msg tea.Msg) (cmd tea.Cmd) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.model != nil {
		h.model, cmd = h.model.Update(msg)
	}
	return cmd
}

// lookAgain tells the model if its look should change.
func (h *host) lookAgain() tea.Cmd {
	old := h.look
	if h.look = h.wishes.look(os.Getenv, h.told); h.look == old {
		return nil
	}
	cmd := h.tell(LookMsg(h.look))
	// Sixels for larger cells have spilled over the text, or wide characters over the edge.
	if old.Pictures == theme.Sixel && old.Cell != h.look.Cell || old.ASCII != h.look.ASCII {
		return tea.Batch(cmd, tea.ClearScreen)
	}
	return cmd
}

// View implements [tea.Model].
func (h *host) View() string {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	if h.model == nil {
		return ""
	}
	return h.screen.Compose(h.model.View(), h.look.Cell)
}

// suspending takes over from Bubble Tea, which would wait for ever if the program did not stop.
func (h *host) suspending(_ tea.Model, msg tea.Msg) tea.Msg {
	if _, asked := msg.(tea.SuspendMsg); asked {
		return h.device.suspend(h.away.Store)
	}
	return msg
}
