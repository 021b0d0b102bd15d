package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func text(content string, err error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, writeErr := io.WriteString(w, content)
		return errors.Join(writeErr, err)
	}
}

func expect(t *testing.T, path, want string, files int) {
	t.Helper()
	got, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(filepath.Dir(path)); string(got) != want || len(entries) != files {
		t.Errorf("%s holds %.20q among %v, want %q among %d files", path, got, entries, want, files)
	}
}

func TestAFailedWriteLosesNothing(t *testing.T) {
	path, full := filepath.Join(t.TempDir(), "a.nlp"), errors.New("the disk is full")
	failing := text(strings.Repeat("half", 9999), full)
	if err := Write(path, failing); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
	expect(t, path, "", 0)
	if err := Write(path, text("whole", nil)); err != nil {
		t.Fatal(err)
	}
	if err := Write(path, failing); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
	expect(t, path, "whole", 1)
}

func TestErrorsNameTheCause(t *testing.T) {
	folder := t.TempDir()
	for path, want := range map[string]string{folder: "it is a folder", filepath.Join(folder, "no", "a.csv"): "does not exist", "": "without a name"} {
		if err := Write(path, text("x", nil)); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("%q: got %v", path, err)
		}
	}
}

func TestLinksAndPermissionsStay(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links need a privilege here, and permissions differ")
	}
	folder := t.TempDir()
	path, link := filepath.Join(folder, "private"), filepath.Join(folder, "link")
	if err := errors.Join(os.WriteFile(path, []byte("old"), 0o600), os.Symlink("private", link), Write(link, text("new", nil))); err != nil {
		t.Fatal(err)
	}
	expect(t, path, "new", 2)
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("got %v, %v", info, err)
	}
}
