package lesson

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"

	"github.com/penaltylab/penaltylab/solver/nlp"
)

const tidy = `# Café

A summary.

## First

    penaltylab 3.1 --v 1/2

Some text that
goes on.

Predict: where?

Answer: there.

    penaltylab --k 2

## Second

More.
`

const tidyOutline = `Café | A summary.
1 First v=0.5 k=-1 [{ Some text that goes on.} {Predict: where?}]
1 First v=0.5 k=2 [{Answer: there.}]
2 Second v=0.5 k=2 [{ More.}]`

func outline(l *Lesson) string {
	lines := []string{l.Title + " | " + l.Summary}
	for _, p := range l.Pages {
		lines = append(lines, fmt.Sprintf("%d %s v=%g k=%d %v", p.Step, p.Title, p.State.Params.V, p.State.K, p.Paragraphs))
	}
	return strings.Join(lines, "\n")
}

func TestEveryDressReadsAlike(t *testing.T) {
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(tidy) }
	const setUp = "    penaltylab 3.1 --v 1/2"
	wide, _ := utf16.UTF16(utf16.LittleEndian, utf16.UseBOM).NewEncoder().String(tidy)
	legacy, _ := charmap.Windows1252.NewEncoder().String(tidy)
	for name, text := range map[string]string{
		"tidy":            tidy,
		"CRLF and BOM":    "\ufeff" + swap("\n", "\r\n"),
		"UTF-16":          wide,
		"Windows-1252":    legacy,
		"odd spaces":      swap("    ", "\t", " --", "\u00a0--", "\n", " \n"),
		"no blank lines":  swap("\n\n", "\n"),
		"tight headings":  swap("## ", "##"),
		"underlined":      swap("# Café", "Café\n====", "## First", "First\n-----"),
		"plain title":     swap("# Café", "Café"),
		"all top level":   swap("## ", "# "),
		"fenced":          swap(setUp, "```sh\n$ penaltylab 3.1 \\\n  --v 1/2\n```"),
		"backticks":       swap(setUp, "`penaltylab 3.1 --v 1/2`."),
		"labelled":        swap(setUp, "- **Set-up:** `3.1 --v 1/2`", "    penaltylab --k", "SETUP: --k"),
		"on Windows":      swap("penaltylab", `.\penaltylab.exe`),
		"from a checkout": swap("penaltylab", "go run ."),
		"with a remark":   swap(setUp, setUp+"  # Lian's middle value"),
		"front matter":    "---\nauthor: A. Teacher\ntags:\n  - week 3\n---\n" + tidy,
		"bare":            swap(setUp, "Penaltylab 3.1 –v 1/2"),
		"marked up":       swap("Predict:", "> **Prediction**:", "Answer:", "*answer:*", "Some text", "**Some** [text](http://example.org) <!-- a note -->"),
	} {
		l, err := Parse("test.md", []byte(text), "")
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := outline(l); got != tidyOutline {
			t.Errorf("%s:\n%s", name, got)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	for _, text := range []string{"2*3*4 is f* and x*", "q_k times ε_k", "penaltylab is a program", "p[i](x) stays", "rm -rf $(pwd)"} {
		l, err := Parse("test.md", []byte("## Step\n`penaltylab 3.1`\n"+text), "")
		if err != nil || l.Pages[0].Paragraphs[0].Text != text {
			t.Errorf("%q: %+v, %v", text, l, err)
		}
	}
}

func TestMistakesGiveTheLine(t *testing.T) {
	for _, c := range []struct {
		text string
		line int
		says string
	}{
		{"", 1, "needs steps"},
		{"# T\n\n## A\ntext", 3, "no set-up"},
		{"## A\n    penaltylab 3.1 --v 2", 2, "0 < v < 1"},
		{"## A\n    penaltylab --k 2", 2, "names one problem"},
		{"## A\n    penaltylab 3.9", 2, "3.1, 3.2"},
		{"## A\n    penaltylab solve 3.1", 2, "names one problem"},
		{"## A\n    penaltylab 3.1; touch x", 2, "names one problem"},
		{"## A\n    penaltylab 3.1 -o out.svg", 2, "the flags here are"},
		{"## A\n    penaltylab 3.1\n\n    penaltylab 3.2", 4, "already, on line 2"},
		{"## A\n    penaltylab 3.1\nAnswer: yes", 3, "no question"},
		{"## A\n```\npenaltylab 3.1\n## B", 2, "never closed"},
		{"    penaltylab 3.1\n" + strings.Repeat("## A\n", 300), 202, "limit of 200"},
	} {
		_, err := Parse("test.md", []byte(c.text), "")
		if fault := new(nlp.Error); !errors.As(err, &fault) || fault.Line != c.line || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%.40q: %v\nwant line %d and %q", c.text, err, c.line, c.says)
		}
	}
}

func TestProblemFilesLieBesideTheLesson(t *testing.T) {
	folder := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	write("my task.nlp", "# Homework\nmin x^2")
	write("bad.nlp", "min x^")
	l, err := Open(write("good.md", "## A\n    penaltylab 'my task.nlp'\n## B\n    penaltylab --k 0"))
	if err != nil || l.Pages[1].State.File.Title != "Homework" || l.Pages[0].State.File != l.Pages[1].State.File {
		t.Errorf("%+v, %v", l, err)
	}
	_, err = Open(write("bad.md", "## A\n    penaltylab bad.nlp"))
	if err == nil || !strings.Contains(err.Error(), "bad.md:2") || !strings.Contains(err.Error(), "bad.nlp:1") {
		t.Errorf("error %v, want the lines of both files", err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(tidy))
	f.Add([]byte("T\n===\n```\n$ penaltylab line \\\n--k 1\n```\n## \x1b[2J\n- *a* `b`\n1. Predict:\nanswer:"))
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, data []byte) {
		if strings.Contains(string(data), "/") { // it would name files outside the folder
			data = []byte(strings.ReplaceAll(string(data), "/", ""))
		}
		l, err := Parse("fuzz.md", data, folder)
		text := fmt.Sprint(err)
		if err == nil {
			text = outline(l)
		}
		if strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
			t.Errorf("a control character in %q", text)
		}
	})
}

func TestPathsAsPeopleWriteThem(t *testing.T) {
	folder := t.TempDir()
	if err := os.Mkdir(filepath.Join(folder, "week3"), 0o700); err != nil {
		t.Fatal(err)
	}
	for written, name := range map[string]string{
		`.\week3\fence.nlp`:      "fence.nlp",
		`"week3\fence #2.nlp"`:   "fence #2.nlp",
		`week3/old\ fence.nlp`:   "old fence.nlp",
		`“week3/fence #3.nlp” #`: "fence #3.nlp",
	} {
		path := filepath.Join(folder, "week3", name)
		if err := os.WriteFile(path, []byte("min x^2"), 0o600); err != nil {
			t.Fatal(err)
		}
		if l, err := Parse("test.md", []byte("## A\n    penaltylab "+written), folder); err != nil || l.Pages[0].State.Origin != path {
			t.Errorf("%s: %+v, %v", written, l, err)
		}
	}
}

func TestASliderMustBeOneThatTheStepHas(t *testing.T) {
	if _, err := Parse("test", []byte("## One\n    penaltylab line --slider budget\nText."), ""); err == nil || !strings.Contains(err.Error(), "choose from") {
		t.Errorf("the error is %v", err)
	}
}
