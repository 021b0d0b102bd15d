// Package hush keeps Bubble Tea from questioning the terminal while the program
// starts. Bubble Tea asks for the background colour in an init function, which
// swallows keys typed ahead and waits 5 s on a terminal that does not answer,
// in every command. It does not ask a dumb terminal, so TERM says "dumb" until
// [Restore] is called.
//
// Go initializes the first package, in order of import path, whose imports are
// ready. This one needs only os, and so precedes os/signal, which Bubble Tea
// needs. It must import nothing else.
package hush

import "os"

var terminal, wasSet = os.LookupEnv("TERM")

func init() { os.Setenv("TERM", "dumb") }

// Restore gives TERM its value back. Call it from the init function of a
// package that imports Bubble Tea.
func Restore() {
	if wasSet {
		os.Setenv("TERM", terminal)
	} else {
		os.Unsetenv("TERM")
	}
}
