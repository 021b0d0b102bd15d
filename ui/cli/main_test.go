package cli

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/kballard/go-shellquote"
	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts the test binary on the PATH as penaltylab.
func TestMain(m *testing.M) {
	testscript.Main(suite{m}, map[string]func(){"penaltylab": func() { os.Exit(Main(os.Args[1:])) }})
}

type suite struct{ *testing.M }

func (s suite) Run() int {
	if program := exec.Command("penaltylab", "--version"); errors.Is(program.Run(), syscall.ENOEXEC) {
		if err := throughQEMU(program.Path); err != nil {
			fmt.Fprintln(os.Stderr, "cannot start a program for", runtime.GOARCH+":", err)
			return 1
		}
	}
	return s.M.Run()
}

// throughQEMU replaces a program for another processor by a script that emulates it.
// "go test -exec" does so for the test itself, but not for what the test starts.
func throughQEMU(path string) error {
	qemu, err := exec.LookPath("qemu-" + strings.NewReplacer("arm64", "aarch64", "amd64", "x86_64").Replace(runtime.GOARCH))
	if err != nil {
		return err
	}
	if err := os.Rename(path, path+".foreign"); err != nil {
		return err
	}
	script := "#!/bin/sh\nexec " + shellquote.Join(qemu, "-0", path, path+".foreign") + ` "$@"` + "\n"
	return os.WriteFile(path, []byte(script), 0o755)
}
