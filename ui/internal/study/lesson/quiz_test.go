package lesson

import (
	"errors"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
)

func filled(t *testing.T, text string) (*Lesson, error) {
	t.Helper()
	l, err := Parse("test.md", []byte(text), "")
	if err == nil {
		return l.Fill(t.Context())
	}
	return l, err
}

func mustFill(t *testing.T, text string) *Lesson {
	t.Helper()
	l, err := filled(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// On this page x_k = q/(1+q) with q = 2·10^k, and the estimate of the multiplier is 2q·(1 − x).
const onTheLine = "## A\n    penaltylab line --method quadratic --q 2 --N 10 --k 0\n"

func TestNumbersComeFromTheRun(t *testing.T) {
	for text, want := range map[string]string{
		"{{= x}}, *and* {{=x : 5}}":                 "2/3, and 0.66667",
		"{{= q[--k 2]}} {{= q0}} {{= N}}":           "200 2 10",
		"{{= 2*x*3}} {{= sqrt(f) +\ng1}}":           "4 1",
		"{{= lambda_g1}} {{= violation}}":           "1.33 1/3",
		"{{= x[--q 9] - x[--k -1]}}":                "1.9",
		"{{= threshold[--method l1]}} {{= rate:2}}": "2 -1",
		"{{= converged}} {{= 1e-3*pi}}":             "1 0.00314",
	} {
		if got := mustFill(t, onTheLine+text).Pages[0].Paragraphs[0].Text; got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestALaterWeightReplacesASchedule(t *testing.T) {
	l := mustFill(t, "## A\n    penaltylab line --method quadratic --schedule 1,3 --k 0\n\n{{= q}} {{= q[--q 9]}} {{= q[--k 1]}}\n"+
		"## B\n    penaltylab --q=4\n\n{{= q}}\n## C\n    penaltylab --schedule 7\n\n{{= q}}")
	for i, want := range []string{"1 9 3", "4", "7"} {
		if got := l.Pages[i].Paragraphs[0].Text; got != want {
			t.Errorf("page %d shows %q, want %q", i, got, want)
		}
	}
}

func TestAnswersAreJudgedToTheDigitsGiven(t *testing.T) {
	for formula, replies := range map[string]map[string]string{
		"x": {
			"2/3": "Right:", "0.67": "Right:", ".667": "Right:", "x = 0,6667": "Right:", "6.7e-1": "Right:", "4/6": "Right:", "1 - 1/3": "Right:",
			"0.7": "one more digit", "1": "Think", "0.66": "last digit", "0.670": "Think", "-2/3": "sign", "−0.67": "sign", "3/4": "Think", "0": "Think",
		},
		"x[--q 999]":            {"1": "one more digit", "1.0": "Right:", "0.999": "Right:", "1.000": "last digit"},
		"q[--q 1612]":           {"1600": "Right:", "1.6e3": "Right:", "1610": "Right:", "2000": "Think", "1611": "last digit"},
		"k[--k 3]":              {"3": "Right:", "3.0": "Right:", "4": "Think"},
		"g1[--method l1 --q 3]": {"0": "Right:", "0.0": "Right:", "0.5": "Think"},
	} {
		quiz := mustFill(t, onTheLine+"Question: what? {{? "+formula+"}}\nHint: Think.").Pages[0].Quiz
		for typed, want := range replies {
			got, err := quiz.Judge(typed, 0)
			if err != nil || !strings.Contains(got.Text, want) || got.Right != (want == "Right:") {
				t.Errorf("%s for %s: %+v, %v; want %q", typed, formula, got, err, want)
			}
		}
		for _, typed := range []string{"", "x", "1, 2", "1/0", "many"} {
			if got, err := quiz.Judge(typed, 0); err == nil {
				t.Errorf("%q is judged: %+v", typed, got)
			}
		}
	}
}

func TestHintsComeInTurnAndTheAnswerFollows(t *testing.T) {
	l := mustFill(t, onTheLine+"Hint: Below {{= q}}.\n\nWhere is x, at N = {{= N}}? {{? x}}\nHint: Second.\n## B\nMore.")
	const want = "test.md | \n1 A v=0.6666666666666666 k=0 [{Question: Where is x, at N = 10?}]\n1 A v=0.6666666666666666 k=0 [{Answer: 2/3.}]\n2 B"
	if quiz := l.Pages[0].Quiz; !strings.HasPrefix(outline(l), want) || quiz.Hint(0) != "Below 2." || quiz.Hint(5) != "Second." {
		t.Errorf("%s\n%q", outline(l), quiz.Hints)
	}
	var whole, sheet strings.Builder
	if err := errors.Join(l.Print(&whole), l.Worksheet().Print(&sheet)); err != nil {
		t.Fatal(err)
	}
	if again := mustFill(t, whole.String()); len(again.Pages) != 3 || strings.Contains(sheet.String(), "2/3") || strings.Contains(sheet.String(), "Second") {
		t.Errorf("%s\n%s", &whole, &sheet)
	}
}

func TestGoalsAreJudgedOnTheStudentsRun(t *testing.T) {
	quiz := mustFill(t, "## A\n    penaltylab line --method l1 --N 1.1\nGoal: be quick. {{? converged and iterations ≤ 2 by q, N}}").Pages[0].Quiz
	for line, want := range map[string]string{
		"line --method l1 --N 1.1":                 "Not yet: iterations = 9.",
		"line --method l1 --N 3":                   "Goal reached.",
		"line --method l1 --N 1.1 --q 5 --eps 0.3": "Goal reached.",
		"line --method l1 --N 1.1 --tol 0.9":       "Put tol back: only q, N may change.",
		"circle --method l1 --q 100":               "This goal is about the lesson's own problem.",
	} {
		state, err := cmdline.ParseLine(line, "")
		if err != nil {
			t.Fatal(err)
		}
		if got, err := quiz.Try(t.Context(), state); err != nil || got.Text != want || got.Right != (want == "Goal reached.") {
			t.Errorf("%s: %+v, %v", line, got, err)
		}
	}
}

func TestALessonWithoutMarksKeepsItsWords(t *testing.T) {
	const text = `Goal: learn. Question: is x^{{2}} or \underbrace{g}_{= 0} safe? Hint: {{x}}.`
	l := mustFill(t, onTheLine+strings.ReplaceAll(text, ". Q", ".\nQ"))
	if got := l.Pages[0].Paragraphs; len(got) != 1 || got[0] != (Paragraph{Prose, text}) || l.Pages[0].Quiz != nil {
		t.Errorf("%v", got)
	}
}

func TestMistakesInMarksGiveTheLine(t *testing.T) {
	for text, says := range map[string]string{
		"{{= y}}":                   `nothing called "y"`,
		"{{= x +}}":                 "not a formula",
		"{{= x":                     "never closed",
		"{{= x[--v 7]}}":            "0 < v < 1",
		"{{= bound}}":               "bound has no value",
		"{{? x}} {{? f}}":           "asks a question already",
		"Question: {{? x < 1}}":     "Goal:",
		"Goal: {{? x < 1 by luck}}": "nothing that a student can change",
	} {
		_, err := filled(t, onTheLine+text)
		if fault := new(nlp.Error); !errors.As(err, &fault) || fault.Line != 3 || !strings.Contains(err.Error(), says) {
			t.Errorf("%q: %v\nwant %q", text, err, says)
		}
	}
}
