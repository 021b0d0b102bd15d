//go:build !unix

package safefile

import (
	"io/fs"
	"os"
)

// standIn reports whether a new file can take the place of old. Here neither its
// owner nor its links can be seen, so only writing into it is sure to keep them.
func standIn(*os.File, fs.FileInfo) bool { return false }
