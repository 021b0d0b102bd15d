package safefile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A Draft is edited text that no file of the user's holds. It is kept until the user takes it
// back or discards it, as an ordinary problem file. A note beside it, with .json added to its
// name, tells where the text belongs.
type Draft struct {
	// Origin is the built-in name or the absolute path that the text came from, if any.
	Origin string `json:"origin"`
	// Saved is what Origin held, by which a later save can tell that it has changed.
	Saved string `json:"saved"`
	Text  string `json:"-"`

	// Path and Time tell where and when the draft was kept.
	Path string    `json:"-"`
	Time time.Time `json:"-"`
}

const prefix, ending, noteEnding = "recovered-", ".nlp", ".json"

// folder returns the user's place for such files.
func folder() (string, error) {
	if state := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(state) {
		return filepath.Join(state, "penaltylab"), nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		data, err := os.UserConfigDir()
		return filepath.Join(data, "penaltylab"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state", "penaltylab"), err
}

// Keep writes a draft to a new file that only the user can read, and returns its path. If
// the user's folder cannot take it, it goes to that for temporary files, where [Drafts] does not look.
func Keep(d Draft) (string, error) {
	own, err := folder()
	if err == nil {
		err = os.MkdirAll(own, 0o700)
	}
	if err == nil {
		if d.Path, err = create(own, d.Text); err == nil {
			note, _ := json.Marshal(d)
			_ = os.WriteFile(d.Path+noteEnding, note, 0o600) // the text is of use without it
			return d.Path, nil
		}
	}
	if path, err := create(os.TempDir(), d.Text); err == nil {
		return path, nil
	}
	return "", fmt.Errorf("cannot keep the unsaved text: %w", err)
}

func create(folder, text string) (string, error) {
	file, err := os.CreateTemp(folder, prefix+time.Now().Format("20060102-150405-")+"*"+ending)
	if err != nil {
		return "", err
	}
	_, err = file.WriteString(text)
	if err = cmp.Or(err, file.Sync(), file.Close()); err != nil {
		_ = os.Remove(file.Name())
		return "", err
	}
	return file.Name(), nil
}

// Drafts returns those that can be read, the newest first.
func Drafts() []Draft {
	own, err := folder()
	if err != nil {
		return nil
	}
	entries, _ := os.ReadDir(own)
	var drafts []Draft
	for _, entry := range entries {
		info, err := entry.Info()
		if name := entry.Name(); err != nil || !info.Mode().IsRegular() || !strings.HasPrefix(name, prefix) || !strings.HasSuffix(name, ending) {
			continue
		}
		d := Draft{Path: filepath.Join(own, entry.Name()), Time: info.ModTime()}
		text, err := os.ReadFile(d.Path)
		if err != nil {
			continue
		}
		if note, err := os.ReadFile(d.Path + noteEnding); err == nil {
			_ = json.Unmarshal(note, &d) // without its note, a draft is a new problem
		}
		d.Text = string(text)
		drafts = append(drafts, d)
	}
	slices.SortStableFunc(drafts, func(a, b Draft) int { return b.Time.Compare(a.Time) })
	return drafts
}

// Discard deletes a draft that [Drafts] returned.
func (d Draft) Discard() error {
	if err := os.Remove(d.Path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	_ = os.Remove(d.Path + noteEnding)
	return nil
}
