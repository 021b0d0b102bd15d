package lesson

import (
	"context"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/ui/internal/study/cmdline"
	"github.com/penaltylab/penaltylab/ui/internal/study/report"
)

// The built-in lessons take their results from the run by marks. What they claim in
// words stands beside it in a comment: <!-- true: CONDITION -->, written as a goal
// is, or <!-- finds: TEXT --> for the line that the Theory screen has chosen.
var (
	claimComment = regexp.MustCompile(`(?s)<!-- (true|finds): (.*?) -->`)
	claimToken   = regexp.MustCompile(`⟦(\d+)⟧`)
	// citation matches numbers that name something, and claim nothing.
	citation = regexp.MustCompile(`(Theorem|Corollary|Definition|Example|Algorithm|Step|Table|[Ll]esson) [\d.]*\d|\pL\d\b|⟦\d+⟧`)
	numeral  = regexp.MustCompile(`\d+(\.\d+)?(e-?\d+)?`)
)

func builtIn(t *testing.T, name string) string {
	t.Helper()
	data, err := examples.Lesson(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func eachLesson(t *testing.T, test func(t *testing.T, text string)) {
	for _, name := range examples.LessonNames() {
		t.Run(name, func(t *testing.T) { test(t, builtIn(t, name)) })
	}
}

// shaken returns a reader whose runs begin a little off, as if another machine rounded
// for them. BFGS in a kink magnifies that, and no claim may hang on it.
func shaken(t *testing.T, seed uint64) *reader {
	r, random := newReader(t.Context()), rand.New(rand.NewPCG(seed, 18))
	r.solve = func(ctx context.Context, problem *solver.Problem, params solver.Params) (*solver.Run, error) {
		if params.Start == nil {
			params.Start = problem.Start
		}
		params.Start = slices.Clone(params.Start)
		for j := range params.Start {
			params.Start[j] *= 1 + 1e-13*random.NormFloat64()
		}
		return solver.Solve(ctx, problem, params)
	}
	return r
}

func TestEveryClaimAndFigureIsTrue(t *testing.T) {
	eachLesson(t, func(t *testing.T, text string) {
		var claims [][]string
		l, err := Parse("lesson", []byte(claimComment.ReplaceAllStringFunc(text, func(found string) string {
			claims = append(claims, claimComment.FindStringSubmatch(found))
			return fmt.Sprintf("⟦%d⟧", len(claims)-1)
		})), "")
		if err != nil {
			t.Fatal(err)
		}
		readers, checked := []*reader{newReader(t.Context()), shaken(t, 1), shaken(t, 2)}, 0
		for _, page := range l.Pages {
			words := fmt.Sprint(page.Paragraphs)
			// A figure that is typed must be one of the set-up, the problem, the quiz or a claim.
			backing := page.State.CommandLine() + " " + page.State.File.Source
			if q := page.Quiz; q != nil {
				words, backing = words+fmt.Sprint(q.Hints), backing+" "+quizText(q)
			}
			for _, token := range claimToken.FindAllStringSubmatch(words, -1) {
				i, _ := strconv.Atoi(token[1])
				for _, r := range readers {
					checkClaim(t, r, page, claims[i][1], claims[i][2])
				}
				backing, checked = backing+" "+claims[i][2], checked+1
			}
			for _, typed := range numeral.FindAllString(citation.ReplaceAllString(words, ""), -1) {
				if typed != "0" && !slices.Contains(numeral.FindAllString(backing, -1), typed) {
					t.Errorf("%s: nothing backs the %s in %s", page.Title, typed, words)
				}
			}
		}
		if checked != len(claims) || checked < 5 {
			t.Errorf("%d of %d claims were checked", checked, len(claims))
		}
	})
}

func quizText(q *Quiz) (text string) {
	if !q.IsGoal() {
		return q.number.text
	}
	for _, c := range q.goal {
		if c.right != nil {
			text += " " + c.left.text + " " + c.right.text
		}
	}
	return text
}

func checkClaim(t *testing.T, r *reader, page Page, kind, claim string) {
	t.Helper()
	if kind == "finds" {
		r.read(func(at *reading) float64 {
			checked, err := report.Check(t.Context(), at.File, at.run, at.Iteration.K)
			if err != nil {
				t.Fatal(err)
			}
			if got := checked.Finding(checked.Checks()[page.State.View.Result]).String(); !strings.HasPrefix(got, claim) {
				t.Errorf("%s: the screen says %q, not %q", page.Title, got, claim)
			}
			return 0
		}, page.State)
		return
	}
	c, err := scopeOf(page.State, page.State.CommandLine(), "").condition(strings.Join(strings.Fields(claim), " "))
	if err != nil {
		t.Errorf("%s: %v", page.Title, err)
	} else if why := c.unmet(r, page.State); why != "" || r.err != nil {
		t.Errorf("%s: %q is false: %s (%v)", page.Title, claim, why, r.err)
	}
}

func TestEveryQuizCanBeMissedAndSolved(t *testing.T) {
	eachLesson(t, func(t *testing.T, text string) {
		l, quizzes := mustFill(t, text), 0
		for i, page := range l.Pages {
			q := page.Quiz
			if q == nil {
				continue
			}
			if quizzes++; len(q.Hints) == 0 {
				t.Errorf("%s has no hint", page.Title)
			}
			if !q.IsGoal() {
				if got, err := q.Judge(written(q.truth, 3), 0); err != nil || !got.Right && !strings.Contains(got.Text, "more digit") {
					t.Errorf("%s: %v is judged %+v, %v", page.Title, q.truth, got, err)
				}
				continue
			}
			// The answer's set-up is a way to the goal.
			for j, state := range []cmdline.State{page.State, l.Pages[i+1].State} {
				if got, err := q.Try(t.Context(), state); err != nil || got.Right != (j == 1) {
					t.Errorf("%s, at %s: %+v, %v", page.Title, state.CommandLine(), got, err)
				}
				if why := q.goal.unmet(shaken(t, 1), state); (why == "") != (j == 1) {
					t.Errorf("%s hangs on rounding, at %s: %s", page.Title, state.CommandLine(), why)
				}
			}
		}
		if quizzes < 3 || l.Steps() < 7 {
			t.Errorf("%d steps with %d questions are too few for ten minutes", l.Steps(), quizzes)
		}
	})
}

// A lesson sets a term in *italics* where it explains it.
func TestNoTermIsUsedBeforeItIsExplained(t *testing.T) {
	var course string
	for _, name := range examples.LessonNames() {
		_, steps, _ := strings.Cut(builtIn(t, name), "\n## ")
		unseen := regexp.MustCompile(`(?m)^(## |    ).*$|(?s:<!--.*?-->|\{\{.*?\}\})`)
		course += " " + strings.ToLower(strings.Join(strings.Fields(unseen.ReplaceAllString("## "+steps, "")), " "))
	}
	terms := regexp.MustCompile(`\s\*(\pL[\pL\d .-]*[\pL\d])\*`).FindAllStringSubmatchIndex(course, -1)
	if len(terms) < 25 {
		t.Fatalf("only %d terms are explained", len(terms))
	}
	for _, term := range terms {
		word := course[term[2]:term[3]]
		at := regexp.MustCompile(`\b` + regexp.QuoteMeta(word) + `s?\b`).FindStringIndex(course)[0]
		if !slices.ContainsFunc(terms, func(italic []int) bool { return italic[2] <= at && at < italic[3] }) {
			t.Errorf("%q is used before it is explained: …%s…", word, course[max(0, at-40):at+len(word)+1])
		}
	}
}
