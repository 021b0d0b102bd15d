package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/examples"
	"github.com/penaltylab/penaltylab/ui/internal/draw/paint"
	"github.com/penaltylab/penaltylab/ui/internal/study/lesson"
)

func TestEveryLessonCanBeHandedOut(t *testing.T) {
	for _, name := range examples.LessonNames() {
		var stderr strings.Builder
		root, path := newRoot(), filepath.Join(t.TempDir(), name+".pdf")
		root.SetErr(&stderr)
		status := execute(root, []string{"lesson", name, "-o", path})
		if data, _ := os.ReadFile(path); status != exitDone || !strings.HasPrefix(string(data), "%PDF") {
			t.Errorf("%s: status %d: %s", name, status, &stderr)
		}
	}
}

func TestAWorksheetHasTheStepsOwnFigureAndNoAnswer(t *testing.T) {
	const text = "## One\n    penaltylab line --method l1 --screen path --panel violation\nQuestion: from which q? {{? threshold}}\nHint: Look.\nAnswer: from there."
	root := newRoot()
	root.SetContext(t.Context())
	tour, err := lesson.Parse("test", []byte(text), "")
	if err != nil {
		t.Fatal(err)
	}
	blocks, err := lessonBlocks(root, tour.Worksheet(), true)
	if err != nil {
		t.Fatal(err)
	}
	picture := blocks[slices.IndexFunc(blocks, func(b paint.Block) bool { return b.Figures != nil })]
	if len(picture.Figures) != 1 || picture.Figures[0].Title != "Violation" || picture.Text != "" {
		t.Errorf("%d figures, with the caption %q", len(picture.Figures), picture.Text)
	}
	if last := blocks[len(blocks)-1]; last.Kind != paint.Blank {
		t.Errorf("the sheet ends in %+v, and not in lines to write on", last)
	}
}
