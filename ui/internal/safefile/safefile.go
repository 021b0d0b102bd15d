// Package safefile sees that no work is lost on disk. It writes a file either whole or not at all,
// and keeps unsaved text as a [Draft] when the explorer is ended from outside.
package safefile

import (
	"bufio"
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write puts what write produces at path. If anything fails, a file that was there
// stays as it was and no new one is left behind. A replaced file keeps its
// permissions, its owner and its other names, and a symbolic link keeps pointing to it.
func Write(path string, write func(io.Writer) error) error {
	if path == "" {
		return errors.New("cannot write a file without a name")
	}
	if err := replace(path, write); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, cause(err))
	}
	return nil
}

// cause drops the name of the temporary file, which would mean nothing to the user.
func cause(err error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	switch {
	case errors.As(err, &pathError):
		return pathError.Err
	case errors.As(err, &linkError):
		return linkError.Err
	}
	return err
}

func replace(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return swap(followLinks(path), nil, write)
	case err != nil:
		return err
	case old.IsDir():
		return errors.New("it is a folder")
	}
	// A rename would get past a read-only file, so ask for the right to write first.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	if !old.Mode().IsRegular() { // a device or a pipe must not be replaced
		return fill(file, write)
	}
	if err := file.Close(); err != nil {
		return err
	}
	if err := swap(followLinks(path), old, write); !errors.Is(err, errNoStandIn) {
		return err
	}
	return overwrite(path, old.Size(), write)
}

// errNoStandIn says that a new file cannot be all that the old one was.
var errNoStandIn = errors.New("the file cannot be replaced")

// overwrite writes into the old file itself. That is not atomic, so it first has the
// whole content in hand and claims the room for it.
func overwrite(path string, oldSize int64, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	data := content.Bytes()
	shared := min(oldSize, int64(len(data)))
	if _, err := file.WriteAt(data[shared:], shared); err != nil {
		_ = file.Truncate(oldSize)
		return err
	}
	if _, err := file.WriteAt(data[:shared], 0); err != nil {
		return err
	}
	return cmp.Or(file.Truncate(int64(len(data))), file.Sync(), file.Close())
}

// followLinks returns the file that path names, which need not exist yet.
func followLinks(path string) string {
	for range 40 {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && !filepath.IsAbs(target) {
			target = filepath.Join(folder, target)
		}
		path = target
	}
	return path
}

// swap writes a temporary file beside path and renames it, which is atomic.
func swap(path string, old fs.FileInfo, write func(io.Writer) error) error {
	folder := filepath.Dir(path)
	temporary := filepath.Join(folder, ".penaltylab-"+rand.Text()+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("the folder %s does not exist", folder)
	case errors.Is(err, fs.ErrPermission) && old != nil:
		return errNoStandIn
	case err != nil:
		return err
	}
	defer os.Remove(temporary)
	defer file.Close()
	if old != nil {
		if !standIn(file, old) {
			return errNoStandIn
		}
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := fill(file, write); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriter(file)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}
