package examples

import (
	"embed"
	"fmt"
	"slices"
	"strings"
)

//go:embed lessons/*.md
var lessons embed.FS

// LessonNames lists the built-in lessons in the order in which to take them.
func LessonNames() []string {
	return []string{
		"quadratic", "exactness", "smoothing", "bound", "dip", "traps", "stall",
		"forces", "prices", "auglag", "barrier", "inside", "cusp", "tuning",
	}
}

// Lesson returns the Markdown text of a built-in lesson.
func Lesson(name string) ([]byte, error) {
	if !slices.Contains(LessonNames(), name) {
		return nil, fmt.Errorf("there is no lesson %q: choose from %s", name, strings.Join(LessonNames(), ", "))
	}
	return lessons.ReadFile("lessons/" + name + ".md")
}
