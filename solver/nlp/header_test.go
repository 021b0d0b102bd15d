package nlp_test

import (
	"strings"
	"testing"

	"github.com/penaltylab/penaltylab/solver/nlp"
)

func TestASentenceThatOnlySpeaksOfARelationIsDescription(t *testing.T) {
	for sentence, noted := range map[string]string{
		"Take x = y to see why.":              "x = y",
		"Let us see what happens at x = 1.":   "x = 1",
		"Assume x > 0 for now, then drop it.": "x > 0",
		"x = 1.5 is the answer.":              "x = 1.5",
		"Let q = 10 and watch.":               "",
	} {
		f, err := nlp.Parse("t.nlp", []byte("Title\n"+sentence+"\nminimize (x - 1)^2 + y^2\nsubject to x + y >= 2"))
		if err != nil {
			t.Errorf("%s: %v", sentence, err)
			continue
		}
		if notes := strings.Join(f.Notes, " "); f.Description != sentence || !strings.Contains(notes, noted) {
			t.Errorf("%s: description %q, notes %q", sentence, f.Description, notes)
		}
	}
}

func TestASentenceThatStatesAConditionIsRefused(t *testing.T) {
	for _, sentence := range []string{
		"Assume x >= 1 throughout.",
		"Let x >= 1 be the number of chairs.",
		"Given that x + y = 4, solve the following.",
		"Let x >= 1 and y >= 2",
		"x + y = 4 must hold here",
	} {
		_, err := nlp.Parse("t.nlp", []byte("Title\n"+sentence+"\nminimize (x - 1)^2 + y^2"))
		if err == nil || !strings.Contains(err.Error(), "above the objective") {
			t.Errorf("%s: %v", sentence, err)
		}
	}
}
