package ui

import (
	"os"
	"runtime"
	"runtime/debug"
)

// paceCollector has garbage collected after about 12 MB and a fifth of the live heap,
// until undo is called. Go's own rule, to let the heap double, suits neither end: in
// a small window it collects in every frame, and in a large one it doubles all pictures.
func paceCollector() (undo func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	// This counts as live, but is never touched and so takes no memory.
	ballast := make([]byte, 60<<20)
	before := debug.SetGCPercent(20)
	return func() {
		debug.SetGCPercent(before)
		runtime.KeepAlive(ballast)
	}
}
