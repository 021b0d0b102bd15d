package cmdline

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/kballard/go-shellquote"
	"github.com/penaltylab/penaltylab/solver"
	"github.com/penaltylab/penaltylab/solver/nlp"
	"github.com/spf13/pflag"
)

// Program is the name of the command.
const Program = "penaltylab"

// typographic undoes what a word processor does to a command line.
var typographic = strings.NewReplacer(" –", " --", " —", " --", "“", `"`, "”", `"`)

// windowsSeparator matches the backslash in week3\fence.nlp, which a shell would drop.
var windowsSeparator = regexp.MustCompile(`\\([\pL\d._])`)

// ParseLine reads a state written as on the command line, such as
// "3.1 --v 1/2 --k 2", with or without the program's name. It only splits the line
// into words: nothing is expanded or run. A relative path is taken from folder.
func ParseLine(line, folder string) (State, error) {
	if !strings.Contains(line, "'") {
		line = windowsSeparator.ReplaceAllString(typographic.Replace(line), "/$1")
	}
	words, err := shellquote.Split(line)
	if err != nil {
		return State{}, errors.New("a quotation mark is never closed, or the line ends in a backslash")
	}
	if len(words) > 0 && words[0] == Program {
		words = words[1:]
	}
	flags := stateFlags()
	if err := flags.Parse(words); err != nil {
		return State{}, fmt.Errorf("%w: the flags here are --%s", err, strings.Join(Flags(), ", --"))
	}
	if flags.NArg() != 1 {
		return State{}, fmt.Errorf("a set-up names one problem and then its flags, as in: 3.1 --v 1/2 --k 2; this one names %d", flags.NArg())
	}
	origin := flags.Arg(0)
	if !IsExample(origin) && origin != Stdin && !filepath.IsAbs(origin) {
		origin = asPath(filepath.Join(folder, origin))
	}
	file, err := Open(origin, nil)
	if err != nil {
		return State{}, err
	}
	return Resolve(flags, origin, file)
}

// weightFlag matches the flags whose place a schedule takes.
var weightFlag = regexp.MustCompile(`(?:^|\s)(?:--|[–—])[qNn][\s=]`)

// Amend adds flags to a line for [ParseLine], so that they override it. As with a
// preset's schedule, giving q or N drops the line's.
func Amend(line, flags string) string {
	if weightFlag.MatchString(flags) {
		line += " --schedule none"
	}
	return line + " " + flags
}

func stateFlags() *pflag.FlagSet {
	flags := pflag.NewFlagSet(Program, pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	AddRunFlags(flags)
	AddViewFlags(flags)
	return flags
}

// Flags names the flags that describe a [State].
func Flags() (names []string) {
	stateFlags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	return names
}

// asPath keeps a file's name from being taken for a flag, a command or an example.
func asPath(path string) string {
	if strings.HasPrefix(path, "-") || IsExample(path) || !strings.ContainsAny(path, `./\`) {
		return "./" + path
	}
	return path
}

// Args returns the arguments that reopen s exactly: the problem, and the flags for
// whatever differs from its preset.
func (s State) Args() []string {
	args := []string{s.Origin}
	switch {
	case s.Origin == "" || s.Origin == Stdin:
		args[0] = Stdin
	case !IsExample(s.Origin):
		args[0] = asPath(s.Origin)
	}
	base, err := s.File.Params(s.Preset)
	if err != nil { // the preset has been edited away
		base, _ = s.File.Params("")
	} else if s.Preset != "" {
		args = append(args, "--preset", s.Preset)
	}
	for _, c := range s.File.Constants {
		if c.Value != s.File.PresetValue(s.Preset, c) {
			args = append(args, "--set", c.Name+"="+c.Text())
		}
	}
	for name, text := range changes(base, s.Params) {
		args = append(args, "--"+name, text)
	}
	if s.Screen != "" {
		args = append(args, "--screen", s.Screen)
	}
	if s.K > 0 && s.K == s.Params.MaxOuter-1 {
		args = append(args, "--k", "end")
	} else if s.K > BeforeFirstStep {
		args = append(args, "--k", strconv.Itoa(s.K))
	}
	return append(args, s.viewArgs()...)
}

// changes yields the settings that turn from into to. One may change another, as q drops a schedule.
func changes(from, to solver.Params) iter.Seq2[string, string] {
	return func(yield func(name, text string) bool) {
		for _, name := range nlp.Settings() {
			if text := nlp.Get(to, name); text != nlp.Get(from, name) {
				_ = nlp.Set(&from, name, text) // it reads all that Get writes
				if !yield(name, text) {
					return
				}
			}
		}
	}
}

// CommandLine returns the one-line shell command that reopens s, with any further
// arguments at its end. A problem that is in no file is piped in as text.
func (s State) CommandLine(further ...string) string {
	args := append(s.Args(), further...)
	command := Program + " " + quoteAll(args)
	if args[0] == Stdin {
		lines := strings.Split(strings.TrimRight(s.File.Source, "\n"), "\n")
		return `printf '%s\n' ` + quoteAll(lines) + " | " + command
	}
	return command
}

func quoteAll(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = Quote(word)
	}
	return strings.Join(quoted, " ")
}

// Quote makes one shell word that is also safe to show on a terminal.
func Quote(word string) string {
	special := func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_./,+", r)
	}
	switch {
	case word != "" && !strings.ContainsFunc(word, special):
		return word
	case !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsGraphic(r) || r == unicode.ReplacementChar }):
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	var escaped strings.Builder
	for _, b := range []byte(word) {
		if special(rune(b)) {
			fmt.Fprintf(&escaped, `\%03o`, b)
		} else {
			escaped.WriteByte(b)
		}
	}
	return "$'" + escaped.String() + "'"
}
