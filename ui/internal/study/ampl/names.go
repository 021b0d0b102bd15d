package ampl

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/penaltylab/penaltylab/solver/nlp"
)

// namer hands out names that the problem language takes, each of them once.
type namer map[string]bool

// name returns count names. They come from the lines of list if it has count of
// them, with or without further ones, and are otherwise stem1, stem2, and so on.
func (n namer) name(list string, count, further int, stem string, notes *[]string) []string {
	var lines []string
	if list = strings.TrimSpace(strings.TrimPrefix(list, "\ufeff")); list != "" {
		lines = strings.Split(list, "\n")
	}
	if lines != nil && len(lines) != count && len(lines) != count+further {
		*notes = append(*notes, fmt.Sprintf("A .col or .row file has %d names where the model needs %d, and is left aside.", len(lines), count+further))
		lines = nil
	}
	names := make([]string, count)
	for i := range names {
		wish := stem + strconv.Itoa(i+1)
		if lines != nil {
			// x[1,'a'] becomes x_1_a.
			words := strings.FieldsFunc(lines[i], func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
			if joined := strings.Join(words, "_"); joined != "" && len(joined) < 100 {
				wish = joined
			}
		}
		names[i] = n.fresh(wish)
	}
	return names
}

// fresh returns wish, or a name like it if it is taken or means something else.
func (n namer) fresh(wish string) string {
	for _, try := range []string{wish, "the_" + wish} {
		if name, ok := spelling(try); ok && !n[name] {
			n[name] = true
			return name
		}
	}
	for i := len(n); ; i++ {
		if name := "name" + strconv.Itoa(i); !n[name] {
			n[name] = true
			return name
		}
	}
}

// spelling asks the language what it makes of a word, as x1 of x_1, and whether that
// serves as a variable and as a label. This spares a second list of its keywords.
func spelling(word string) (string, bool) {
	file, err := nlp.Parse("", []byte(strings.ReplaceAll("minimize @^2 + 2^@\nsubject to\n @ <= 2\n @: @ >= 1\nstart @ = 0", "@", word)))
	if err != nil || len(file.Problem.Variables) != 1 || len(file.Constraints) != 2 {
		return "", false
	}
	name := file.Problem.Variables[0]
	if len(name) < len(word) {
		return spelling(name)
	}
	return name, file.Problem.ConstraintName(1) == name
}
