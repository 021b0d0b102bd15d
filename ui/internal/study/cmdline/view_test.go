package cmdline

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/ui/internal/study/compare"
)

func TestPinsAreNamedByWhatDiffers(t *testing.T) {
	for line, want := range map[string][]string{
		"--pin v=1/3 --pin ''":                      {"v = 1/3", "v = 2/3"},
		"--pin table1 --pin preset=table2,q=5":      {"v = 1/3, q = 0.01", "v = 1/2, q = 5"},
		"--pin l1,v=1/2 --pin 'quadratic N = 3'":    {"l1, N = 20", "quadratic, N = 3"},
		"--pin 'start=0,-1, inner=bfgs' --pin n=20": {"start = (0, -1), bfgs", "usual start, newton"},
		"--method luo --pin eps=1":                  {"luo"},
	} {
		var got []string
		for _, e := range compare.Entries(compare.Setup{}, state(t, "3.1 "+line, "").View.Pins) {
			got = append(got, e.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}

func TestAViewSurvivesItsCommandLine(t *testing.T) {
	want := state(t, "3.2 --screen compare --panel paths --enlarge --layer f --slice x3,x1 --follow --surface --turn -2,1 --all-methods "+
		"--pin table4 --pin '' --pin l1,start=1,2,3,4,max-outer=7 --x v=1/3:2/3:3 --y eps --colour Bound", "")
	got := state(t, want.CommandLine(), "")
	for i := range got.View.Pins {
		got.View.Pins[i].File = want.File // each line reads the text anew
	}
	if !reflect.DeepEqual(got.View, want.View) || len(got.View.Pins) != 3 {
		t.Errorf("%s\ngives %+v\nwant  %+v", want.CommandLine(), got.View, want.View)
	}
}

func TestBadViews(t *testing.T) {
	for line, want := range map[string]string{
		"--pin v=2": "0 < v < 1", "--pin fast": "list of changes", "--pin speed=2": "not a setting", "--pin start=1": "2, not 1",
		strings.Repeat("--pin l1 ", 9): "at most 8", "--panel slope": "run screen", "--turn left": "whole numbers", "--layer g": "phi, unsmoothed, f",
		"--slice x1,x1": "two different", "--slice x1": "x1, x2", "--color red": "iterations, evaluations", "--x q --y q": "both axes",
		"--x q=1:2:20000": "250,000",
	} {
		if _, err := ParseLine("3.1 "+line, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", line, err, want)
		}
	}
}
