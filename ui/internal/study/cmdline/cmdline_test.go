package cmdline

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver"
)

func state(t *testing.T, line, folder string) State {
	t.Helper()
	s, err := ParseLine(line, folder)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestFlagOverridesPresetOverridesDefaults(t *testing.T) {
	s := state(t, "penaltylab 3.2 --v=1/2 --preset TABLE6 –n 3 --start x2=-1 --screen Theory --k 2", "")
	want := solver.Defaults()
	want.V, want.Q, want.N, want.Tol, want.Start = 0.5, 5, 3, 1e-15, []float64{2, -1, 2, 2}
	if !reflect.DeepEqual(s.Params, want) || s.Preset != "table6" || s.Screen != "theory" || s.K != 2 {
		t.Errorf("got %+v", s)
	}
	if got := s.CommandLine("--ascii"); got != "penaltylab 3.2 --preset table6 --v 1/2 --N 3 --start 2,-1,2,2 --screen theory --k 2 --ascii" {
		t.Errorf("got %s", got)
	}
	if s := state(t, "line --k end --max-outer 9", ""); s.K != 8 || s.Preset != "" {
		t.Errorf("got %+v", s)
	}
}

func TestBadLines(t *testing.T) {
	for line, want := range map[string]string{
		"": "names one problem", "3.1 ; ls": "names one problem", "3.9": "3.1, 3.2", "-": "standard input", "'3.1": "never closed", ".": "a folder",
		"3.1 --speed 2": "--max-outer", "3.1 --v 2": "0 < v < 1", "3.1 --v": "needs an argument", "3.1 --preset x": "table3, table1",
		"3.1 --start 1": "2, not 1", "3.1 --start z=1": "(x1, x2)", "3.1 --start x1=": "needs a number",
		"3.1 --screen map": "run, penalty", "3.1 --k -2": "from 0 up", "3.1 --k 1.5": "whole number",
	} {
		if _, err := ParseLine(line, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", line, err, want)
		}
	}
}

func TestCommandLineReopensTheState(t *testing.T) {
	t.Chdir(t.TempDir())
	origins := []string{"3.1", "3.2", "3.3"}
	for _, name := range []string{"it's $HOME; x.nlp", "-v.nlp", "solve", "größe – 1.nlp"} {
		if err := os.WriteFile(name, []byte("min x^2\npreset a b: q = 3"), 0o600); err != nil {
			t.Fatal(err)
		}
		origins = append(origins, name)
	}
	random := rand.New(rand.NewPCG(7, 7))
	for i := range 100 {
		origin := origins[i%len(origins)]
		file, err := Open(origin, nil)
		if err != nil {
			t.Fatal(err)
		}
		want := State{File: file, Origin: origin, Preset: file.Presets[i%len(file.Presets)].Name, Params: solver.Defaults(), Screen: Screens()[i%6], K: i%5 - 1, View: &View{}}
		want.Params.V, want.Params.Q, want.Params.Method = random.Float64(), random.ExpFloat64(), solver.Methods()[i%8]
		for range len(file.Problem.Start) * (i % 2) {
			want.Params.Start = append(want.Params.Start, random.NormFloat64())
		}
		got := state(t, want.CommandLine(), "")
		if filepath.Clean(got.Origin) == origin && got.File.Source == file.Source {
			got.File, got.Origin = file, origin
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("%s\ngives %+v\nwant  %+v", want.CommandLine(), got, want)
		}
	}
}

func TestAShellReadsTheWordsBack(t *testing.T) {
	bash, err := exec.LookPath("bash")
	if err != nil {
		t.Skip("there is no bash")
	}
	const source = "# It's 100% \"$(echo no)\" `echo no` \\n !\nmin x^2\n"
	file, err := Open(Stdin, strings.NewReader(source))
	if err != nil {
		t.Fatal(err)
	}
	s := State{File: file, Origin: Stdin, Params: solver.Defaults(), K: BeforeFirstStep}
	line := s.CommandLine("a\x1b\n'b", "", "~", "*")
	out, err := exec.Command(bash, "-c", `penaltylab() { cat; printf '<%s>' "$@"; }; `+line).Output()
	if want := source + "<-><a\x1b\n'b><><~><*>"; err != nil || string(out) != want || strings.ContainsAny(line, "\x1b\n") {
		t.Errorf("%s\ngave %q, %v", line, out, err)
	}
}

func TestALessonFindsFilesBesideIt(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "my can.nlp"), []byte("Mine\nmin x^2"), 0o600); err != nil {
		t.Fatal(err)
	}
	if s := state(t, "“my can.nlp” --k 0", folder); s.File.Title != "Mine" {
		t.Errorf("got %+v", s.File)
	}
	if _, err := ParseLine("'my can'", folder); err == nil || !strings.Contains(err.Error(), "my can.nlp?") {
		t.Errorf("got %v", err)
	}
}
