package tty

import (
	"bytes"
	"regexp"
	"time"
	"unicode/utf8"
)

const (
	esc = 0x1b
	// burst is the longest gap between bytes that a terminal sent together.
	burst = 50 * time.Millisecond
	// dueWait is how long an Esc is held back while it may be the start of an answer.
	dueWait = 300 * time.Millisecond
	// The most bytes that are let through as one key, and kept of one answer.
	longestKey, longest = 64, 4096
)

// A sieve parts a terminal's input into answers and all else: keys, pastes and
// the mouse. Bubble Tea takes any sequence that it does not know, or that comes
// in two reads, for typing; so the sieve lets only whole ones through.
type sieve struct {
	held []byte // an unfinished sequence or character
	// lapsed is a start such as Esc that was let through as a key, when its time
	// ran out. If what follows completes an answer, it is no typing all the same.
	lapsed []byte
	spent  int // so many bytes of held have been let through already

	keys    []byte
	answers []answer
}

var (
	// stringStart tells a control string from alt and a key, with more typed after it.
	stringStart = regexp.MustCompile(`^\x1b(\]\d|_G|P[\d>!=+$|])`)
	// reportStart matches each beginning, of three bytes or more, of a mouse report or of an
	// answer that we ask for. No key begins so, and its rest may therefore take any time.
	reportStart = regexp.MustCompile(`^\x1b(` +
		`\[[?<][\d;]*[cSMm]?|\[\d[\d;]*[tR]?|` +
		`\](1|11|11;[rgba:/#[:xdigit:]]*(\a|\x1b\\?)?)|` +
		`_G(i|i=\d*|i=\d+;(O|OK|E[ -~]*)?(\x1b\\?)?)?)$`)
)

// feed takes bytes that were read together. They came after a pause, or hard on
// the heels of the last; due says whether the terminal owes an answer.
func (s *sieve) feed(input []byte, paused, due bool) {
	if len(input) == 0 {
		return
	}
	switch {
	case s.lapsed != nil:
		s.held, s.spent, s.lapsed = s.lapsed, len(s.lapsed), nil
	case paused && !due && len(s.held) > 2 && s.held[0] == esc && !reportStart.Match(append(s.held, input[0])):
		s.held, s.spent = nil, 0 // it was cut off, and this is the user
	}
	for _, b := range input {
		s.take(b, due)
	}
}

func (s *sieve) take(b byte, due bool) {
	s.held = append(s.held, b)
	held, n := s.held, len(s.held)
	switch {
	case held[0] != esc:
		if n > 1 && utf8.RuneStart(b) {
			s.restart(1, true, due)
		} else if utf8.FullRune(held) {
			s.pass()
		}
	case n == 1:
	case n == 2 && bytes.IndexByte([]byte("[O]P_^X"), b) >= 0:
	case n == 2 && (b == esc || b >= utf8.RuneSelf), s.spent > 0 && (n > longestKey || !reportStart.Match(held)):
		s.restart(1, true, due)
	case n == 2, held[1] == 'O':
		s.pass()
	case held[1] == '[':
		s.takeControl(b, due)
	case n == 3 && !due && !stringStart.Match(held):
		s.restart(1, true, due)
	default:
		s.takeString(b, due)
	}
}

// takeControl continues a sequence that began with ESC [.
func (s *sieve) takeControl(b byte, due bool) {
	n := len(s.held)
	switch kind := s.held[2]; {
	case kind == 'M' && n < 6: // the old form of a mouse report has three more bytes
	case kind == 'M':
		s.pass()
	case b < ' ' || b > '~' || n > longest:
		s.restart(1, n == 3, due)
	case b < '@' && (b != '$' || kind == '?'): // rxvt ends some keys with $
	case kind == '?' || kind == '>' || b == 't' || b == 'R':
		s.report()
	case n > longestKey, kind == '<' && s.spent > 0:
		s.held, s.spent = nil, 0
	default:
		s.pass()
	}
}

// takeString continues a control string, which ends with BEL or with ESC \.
func (s *sieve) takeString(b byte, due bool) {
	n := len(s.held)
	switch afterEsc := s.held[n-2] == esc; {
	case b == '\a', afterEsc && b == '\\':
		s.report()
	case afterEsc:
		s.restart(2, n == 4, due)
	case b < ' ' && b != esc: // ctrl+c gets through a string that never ends
		s.restart(1, n == 3, due)
	case n > longest:
		s.held = append(s.held[:n-2], b)
	}
}

// restart ends the held bytes before their last n, as keys or as litter, and takes those n anew.
func (s *sieve) restart(n int, keys, due bool) {
	again := bytes.Clone(s.held[len(s.held)-n:])
	if s.held = s.held[:len(s.held)-n]; keys {
		s.pass()
	}
	s.held, s.spent = nil, 0
	for _, b := range again {
		s.take(b, due)
	}
}

func (s *sieve) pass() {
	s.keys = append(s.keys, s.held[s.spent:]...)
	s.held, s.spent = s.held[:0], 0
}

func (s *sieve) report() {
	s.answers = append(s.answers, answer(s.held))
	s.held, s.spent = s.held[:0], 0
}

// unsure reports whether the held bytes are a key if nothing follows, and how long to wait for that.
// An Esc that came alone is a key at once, unless an answer is due.
func (s *sieve) unsure(alone, due bool) (wait time.Duration, unsure bool) {
	switch n := len(s.held); {
	case n == 0, s.held[0] != esc, n > 2 && s.spent == 0:
		return 0, false
	case due:
		return dueWait, true
	case n == 1 && alone:
		return 0, true
	}
	return burst, true
}

// lapse lets the held bytes through as keys.
func (s *sieve) lapse() {
	if len(s.held) <= 2 {
		s.lapsed = bytes.Clone(s.held)
	}
	s.pass()
}
