//go:build unix

package safefile

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestHardLinksStay(t *testing.T) {
	folder := t.TempDir()
	path, twin := filepath.Join(folder, "a"), filepath.Join(folder, "b")
	if err := errors.Join(os.WriteFile(path, []byte("old"), 0o644), os.Link(path, twin)); err != nil {
		t.Fatal(err)
	}
	if Write(path, text("half", errors.New("stopped"))) == nil {
		t.Error("the failure was not reported")
	}
	expect(t, twin, "old", 2)
	for _, content := range []string{"a longer text", "short", ""} {
		if err := Write(path, text(content, nil)); err != nil {
			t.Fatal(err)
		}
		expect(t, twin, content, 2)
	}
}

func TestTheOwnerStays(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	if err := errors.Join(os.WriteFile(path, []byte("old"), 0o644), os.Chown(path, 1234, 5678)); err != nil {
		t.Skip("only root can give a file away:", err)
	}
	if err := Write(path, text("new", nil)); err != nil {
		t.Fatal(err)
	}
	expect(t, path, "new", 1)
	var now syscall.Stat_t
	if err := syscall.Stat(path, &now); err != nil || now.Uid != 1234 || now.Gid != 5678 {
		t.Errorf("it belongs to %d:%d, %v", now.Uid, now.Gid, err)
	}
}
