package ampl

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/penaltylab/penaltylab/solver/nlp"
)

const writeAgain = "Have the modelling system write the file again."

// reader takes a .nl file line by line. After the first mistake every line is
// empty and every number 0, so loops end and callers need not check.
type reader struct {
	problem
	name string
	err  *nlp.Error

	rest   string
	line   int
	text   string   // the present line, without its comment
	fields []string // what is left of it
}

func newReader(name string, data []byte) *reader {
	r := &reader{name: printable(name)}
	if len(data) > MaxSize {
		r.refuse("the file is larger than the limit of 8 MB", "Use a smaller model.")
		return r
	}
	r.rest = strings.TrimPrefix(string(data), "\ufeff")
	return r
}

// refuse objects to the file as a whole.
func (r *reader) refuse(message, mend string) {
	if r.err == nil {
		r.err = &nlp.Error{File: r.name, Message: message, Mend: mend}
	}
}

// fail objects to the present line.
func (r *reader) fail(message, mend string) {
	if r.err == nil {
		r.err = &nlp.Error{File: r.name, Line: r.line, Column: 1, Text: clip(r.text), Message: message, Mend: mend}
	}
}

func (r *reader) truncated(lack string) { r.refuse("the file is truncated: "+lack, writeAgain) }

func (r *reader) more() bool {
	return r.err == nil && strings.IndexFunc(r.rest, func(c rune) bool { return !unicode.IsSpace(c) }) >= 0
}

// next moves to the next line that is not blank.
func (r *reader) next() {
	for r.fields = nil; r.err == nil && len(r.fields) == 0; {
		var whole bool
		// Without its line end, the last number may have lost digits.
		if r.text, r.rest, whole = strings.Cut(r.rest, "\n"); !whole {
			r.truncated(fmt.Sprintf("it breaks off in line %d", r.line+1))
			return
		}
		r.line++
		r.text, _, _ = strings.Cut(r.text, "#")
		r.fields = strings.Fields(r.text)
	}
}

// nextKey moves to the next line and takes the letter that begins it.
func (r *reader) nextKey() byte {
	if r.next(); r.err != nil {
		return 0
	}
	key := r.fields[0][0]
	if r.fields[0] = r.fields[0][1:]; r.fields[0] == "" {
		r.fields = r.fields[1:]
	}
	return key
}

func (r *reader) word() string {
	if len(r.fields) == 0 {
		r.fail("a number is missing", writeAgain)
	}
	if r.err != nil {
		return ""
	}
	word := r.fields[0]
	r.fields = r.fields[1:]
	return word
}

// index takes a whole number below limit.
func (r *reader) index(what string, limit int) int {
	word := r.word()
	i, err := strconv.Atoi(word)
	if err != nil || i < 0 || i >= limit {
		r.fail(fmt.Sprintf("%s cannot be %q", what, clip(word)), writeAgain)
		return 0
	}
	return i
}

func (r *reader) count() int { return r.index("a count", math.MaxInt) }

// bound takes a number that may be infinite.
func (r *reader) bound() float64 {
	word := r.word()
	value, err := strconv.ParseFloat(word, 64)
	if err != nil || math.IsNaN(value) {
		r.fail(fmt.Sprintf("%q is not a number", clip(word)), writeAgain)
		return 0
	}
	return value
}

func (r *reader) number() float64 {
	value := r.bound()
	if math.IsInf(value, 0) {
		r.fail("this number is not finite", "Only a bound can be infinite.")
		return 0
	}
	return value
}

// each reads count lines.
func (r *reader) each(count int, read func(i int)) {
	for i := 0; i < count && r.err == nil; i++ {
		if r.next(); r.err == nil {
			read(i)
		}
	}
}

func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if !unicode.IsPrint(c) {
			return unicode.ReplacementChar
		}
		return c
	}, text)
}

// clip makes a piece of the file fit for a message.
func clip(text string) string {
	const most = 60
	runes := []rune(strings.Join(strings.Fields(text[:min(len(text), 8*most)]), " "))
	if len(runes) > most {
		runes = append(runes[:most], '…')
	}
	return printable(string(runes))
}
