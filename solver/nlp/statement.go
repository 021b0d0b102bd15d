package nlp

import (
	"slices"
	"strings"
)

// statement holds the tokens that are being read, and which names they use as subscripts.
type statement struct {
	tokens []token
	uses   map[string][]subscriptUse // found when first needed
}

// subscriptUse says that a name is the first or second subscript of a stem.
type subscriptUse struct {
	stem string
	axis int
}

func (s *statement) subscripts(name token) bool {
	return name.isName() && len(s.subscriptsOf(name.text)) > 0
}

// subscriptsOf goes by the look of the tokens alone, since it serves to find the indices.
func (s *statement) subscriptsOf(name string) []subscriptUse {
	if s.uses == nil {
		s.uses = map[string][]subscriptUse{}
		for i := range s.tokens {
			stem, indices := subscriptNames(s.tokens[i:])
			for axis, index := range indices {
				if use := (subscriptUse{stem, axis}); len(s.uses[index]) < MaxVariables && !slices.Contains(s.uses[index], use) {
					s.uses[index] = append(s.uses[index], use)
				}
			}
		}
	}
	return s.uses[name]
}

// subscriptNames returns the subscripts of the name with which tokens begin, as far
// as they are plain names.
func subscriptNames(tokens []token) (stem string, indices []string) {
	t := tokens[0]
	if !t.isName() || t.isWord("pi", "in", "if", "or", "to", "by") || functionName(t.text) != "" {
		return "", nil
	}
	stem, letters := cutSubscript(t.text)
	if rest := tokens[1:]; len(rest) > 2 && (rest[0].is("_") || rest[0].is("[", "(") && t.to == rest[0].from) {
		if rest[0].is("_") {
			rest = rest[1:]
		}
		switch {
		case len(rest) > 4 && rest[2].is(",") && rest[4].closes():
			return t.text, []string{rest[1].text, rest[3].text}
		case len(rest) > 2 && rest[2].closes() && tokens[1].is("_"):
			stem, letters = t.text, rest[1].text
		case len(rest) > 2 && rest[2].closes():
			return t.text, []string{rest[1].text}
		}
	}
	if indices = strings.Split(letters, ""); len(indices) > 2 {
		return stem, []string{letters}
	}
	return stem, indices
}
