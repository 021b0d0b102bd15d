package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/penaltylab/penaltylab/solver/nlp"
)

// constantValues is the JSON object "constants". It is never nil.
func constantValues(file *nlp.File) map[string]Float {
	values := make(map[string]Float, len(file.Constants))
	for _, c := range file.Constants {
		values[c.Name] = Float(c.Value)
	}
	return values
}

// firstOf joins the first few items, and counts the rest.
func firstOf(items []string, separator string) string {
	const most = 24
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("and %d more", len(items)-most))
	}
	return strings.Join(items, separator)
}

// Constants states the values of a problem's constants, but for those named.
func Constants(file *nlp.File, except ...string) string {
	var parts []string
	for _, c := range file.Constants {
		if !slices.Contains(except, c.Name) {
			parts = append(parts, c.Name+" = "+c.Text())
		}
	}
	return firstOf(parts, ", ")
}

// withConstants adds the constants to a line of settings.
func withConstants(settings string, file *nlp.File, except ...string) string {
	if constants := Constants(file, except...); constants != "" {
		return strings.TrimPrefix(settings+"; constants: "+constants, "; ")
	}
	return settings
}

// definitionNotes says which names were taken for something other than variables.
func definitionNotes(file *nlp.File) (notes []string) {
	if len(file.Constants) > 0 {
		notes = append(notes, "Taken as constants, which --set changes: "+Constants(file)+".")
	}
	if len(file.Definitions) > 0 {
		definitions := make([]string, len(file.Definitions))
		for i, definition := range file.Definitions {
			definitions[i] = abridge(definition)
		}
		notes = append(notes, "Taken as definitions: "+firstOf(definitions, "; ")+".")
	}
	return notes
}
