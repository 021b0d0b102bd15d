package lesson

import (
	"regexp"
	"strings"
)

// A lesson needs little of Markdown, and must forgive more than a Markdown parser
// would: a heading without its space, a set-up in any dress, 2*x*y left alone.

var (
	heading   = regexp.MustCompile(`^(#{1,6})\s*(.*?)[\s#]*$`)
	underline = regexp.MustCompile(`^(={3,}|-{3,})$`)
	rule      = regexp.MustCompile(`^([-*_]\s*){3,}$`)
	fence     = regexp.MustCompile("^(`{3,}|~{3,})[^`]*$")
	item      = regexp.MustCompile(`^([-*+•]|\d+[.)])\s+`)
	// comment matches an HTML comment, and the YAML that some editors put at the top.
	comment = regexp.MustCompile(`(?s:<!--.*?-->)|\A---\n[a-z][\w-]*:.*\n(?:[\w -].*\n)*?---\n`)

	label = regexp.MustCompile(`(?i)^[*_]*(predict(?:ion)?|answer|set[- ]?up)[*_]*\s*:[*_]*\s*`)
	// quizLabel counts only in a lesson that has a {{? }}; in others it is prose.
	quizLabel = regexp.MustCompile(`(?i)^[*_]*(question|goal|hint)[*_]*\s*:[*_]*\s*`)
	command   = regexp.MustCompile(`(?i)^(?:\$\s*)?(?:(?:\.[/\\])?penaltylab(?:\.exe)?|go run \.)(?:\s+|$)`)

	code     = regexp.MustCompile("`+([^`]+)`+")
	link     = regexp.MustCompile(`!?\[([^\]]+)\]\([^)\s]*[/.#][^)\s]*\)`)
	emphasis = regexp.MustCompile(`(^|[\s(])(?:\*{1,3}([^\s*](?:[^*]*[^\s*])?)\*{1,3}|_{1,3}([^\s_](?:[^_]*[^\s_])?)_{1,3})($|[\s).,;:!?])`)
	escape   = regexp.MustCompile(`\\([*_#\[\]<>\\])`)
)

// withoutComments blanks out comments, and keeps the lines' numbers.
func withoutComments(text string) string {
	return comment.ReplaceAllStringFunc(text, func(c string) string { return strings.Repeat("\n", strings.Count(c, "\n")) })
}

// plain removes the inline markup from a paragraph.
func plain(text string) string {
	text = link.ReplaceAllString(text, "$1")
	for range 2 { // neighbours share the space between them
		text = emphasis.ReplaceAllString(text, "$1$2$3$4")
	}
	text = escape.ReplaceAllString(code.ReplaceAllString(text, "$1"), "$1")
	return strings.Join(strings.Fields(text), " ")
}

// setUpIn returns the flags of a line that states a set-up. Outside code, a line
// that merely begins with the program's name may be a sentence.
func setUpIn(line string, inCode bool) (flags string, ok bool) {
	line = item.ReplaceAllString(line, "")
	if match := label.FindStringSubmatch(line); match != nil && strings.HasPrefix(strings.ToLower(match[1]), "set") {
		line = strings.Trim(line[len(match[0]):], "` ")
		return command.ReplaceAllString(line, ""), true
	}
	if bare := strings.TrimRight(line, ".,;"); len(bare) > 2 && bare[0] == '`' && strings.HasSuffix(bare, "`") {
		if inside := strings.Trim(bare, "` "); !strings.Contains(inside, "`") {
			line, inCode = inside, true
		}
	}
	flags = command.ReplaceAllString(line, "")
	if flags == line {
		return flags, inCode && startsWithFlag(flags)
	}
	words := strings.Fields(flags)
	return flags, inCode || len(words) == 1 || startsWithFlag(flags) || len(words) > 1 && startsWithFlag(words[1]) && strings.Trim(words[1], "-–—") != ""
}

// withoutRemark drops the comment that may end a command, as a shell does.
func withoutRemark(flags string) string {
	var quote rune
	for i, r := range flags {
		switch {
		case r == quote, r == '”' && quote == '“':
			quote = 0
		case quote != 0:
		case strings.ContainsRune(`'"“`, r):
			quote = r
		case r == '#' && i > 0 && flags[i-1] == ' ':
			return flags[:i]
		}
	}
	return flags
}

// startsWithFlag allows for the dashes that a word processor puts in.
func startsWithFlag(text string) bool {
	return strings.HasPrefix(text, "--") || strings.HasPrefix(text, "–") || strings.HasPrefix(text, "—")
}
