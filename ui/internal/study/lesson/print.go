package lesson

import (
	"fmt"
	"io"
	"slices"
	"strings"
)

// Worksheet returns the lesson without its answers and hints.
func (l *Lesson) Worksheet() *Lesson {
	sheet := *l
	sheet.Pages = slices.DeleteFunc(slices.Clone(l.Pages), func(p Page) bool { return p.Has(Answer) })
	for i := range sheet.Pages {
		sheet.Pages[i].Quiz = nil
	}
	return &sheet
}

// Labelled returns the paragraph with its label, and dots for numbers still to come.
func (p Paragraph) Labelled() string {
	return strings.TrimSpace(string(p.Kind) + " " + strings.ReplaceAll(p.Text, gap, "…"))
}

// Print writes the lesson as Markdown again, with its numbers, and each set-up in full.
func (l *Lesson) Print(w io.Writer) error {
	blocks := []string{"# " + l.Title}
	if l.Summary != "" {
		blocks = append(blocks, l.Summary)
	}
	for _, page := range l.Pages {
		if !page.Has(Answer) {
			blocks = append(blocks, "## "+page.Title)
		}
		for _, paragraph := range page.Paragraphs {
			blocks = append(blocks, paragraph.Labelled())
		}
		for i := 0; page.Quiz != nil && i < len(page.Quiz.Hints); i++ {
			blocks = append(blocks, Paragraph{hint, page.Quiz.Hints[i]}.Labelled())
		}
		blocks = append(blocks, "    "+page.State.CommandLine())
	}
	_, err := fmt.Fprintln(w, strings.Join(blocks, "\n\n"))
	return err
}
