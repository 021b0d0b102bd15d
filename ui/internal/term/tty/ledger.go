package tty

import (
	"sync"
	"time"
)

// patience is how long an answer is expected. One that comes later still counts.
const patience = time.Second

// A ledger counts the times that [askKind] was sent and not yet answered. It
// tells whether more answers may come, and whether the terminal lags behind.
type ledger struct {
	mutex    sync.Mutex
	open     int
	deadline time.Time // after which the open questions are written off
	answers  bool      // this terminal has answered before
}

// ask returns the questions with their end mark.
func (l *ledger) ask(questions string) string {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if time.Now().After(l.deadline) {
		l.open = 0
	}
	l.open, l.deadline = l.open+1, time.Now().Add(patience)
	return questions + askKind
}

// note enters the answers that have come. While one is coming, there is hope for the rest.
func (l *ledger) note(answers []answer, coming bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if coming || len(answers) > 0 {
		l.deadline = time.Now().Add(patience)
	}
	for _, a := range answers {
		if kindAnswer.MatchString(string(a)) {
			l.open, l.answers = max(l.open-1, 0), true
		}
	}
}

// state reports whether an answer is due, and whether the terminal has ever given one.
func (l *ledger) state() (due, answers bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.open > 0 && time.Now().Before(l.deadline), l.answers
}

// Behind implements [graphics.Pacer].
func (l *ledger) Behind() bool {
	due, answers := l.state()
	return due && answers
}

// Receipt implements [graphics.Pacer].
func (l *ledger) Receipt() string {
	if _, answers := l.state(); !answers {
		return ""
	}
	return l.ask("")
}
