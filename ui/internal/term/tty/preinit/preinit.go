// Package preinit shields two environment variables from the init functions of
// libraries, until [Restore] is called.
//
//   - Bubble Tea asks for the background colour in its init function, which
//     swallows keys typed ahead and waits 5 s on a terminal that does not answer,
//     in every command. It does not ask a dumb terminal.
//   - RUNEWIDTH_EASTASIAN, or an East Asian locale, makes lines and Greek letters
//     count as two cells, which few terminals give them. Package tty measures
//     what the terminal does instead.
//
// Go initializes the first package, in order of import path, whose imports are
// ready. This one needs only syscall, and so precedes os and all that reads the
// environment through it. It must import nothing else.
package preinit

import "syscall"

var restore = []func(){replace("TERM", "dumb"), replace("RUNEWIDTH_EASTASIAN", "0")}

func replace(name, value string) (undo func()) {
	old, wasSet := syscall.Getenv(name)
	_ = syscall.Setenv(name, value)
	if wasSet {
		return func() { _ = syscall.Setenv(name, old) }
	}
	return func() { _ = syscall.Unsetenv(name) }
}

// Restore gives the variables their values back. Call it from the init function
// of a package that imports those libraries.
func Restore() {
	for _, undo := range restore {
		undo()
	}
}
