//go:build unix

package safefile

import (
	"io/fs"
	"os"
	"syscall"
)

// standIn gives file the owner and the group of old, and reports whether it can then take its place.
func standIn(file *os.File, old fs.FileInfo) bool {
	was, known := old.Sys().(*syscall.Stat_t)
	return !known || was.Nlink <= 1 && file.Chown(int(was.Uid), int(was.Gid)) == nil
}
