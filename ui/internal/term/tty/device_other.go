//go:build !unix

package tty

import (
	"image"
	"os"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
)

// Windows reports a closed window, logging off and shutting down as SIGTERM.
var endings = []os.Signal{syscall.SIGINT, syscall.SIGTERM}

// A device is the console of Windows. Bubble Tea reads it as events rather than
// bytes, beneath which no sieve fits, so it is asked nothing.
type device struct{}

func openDevice(*ledger, func([]answer)) (*device, error) { return &device{}, nil }

func (*device) options() []tea.ProgramOption { return nil }
func (*device) ask(string)                   {}
func (*device) cell() image.Point            { return image.Point{} }
func (*device) suspend(func(bool)) tea.Msg   { return noSuspend }
func (*device) close() error                 { return nil }
