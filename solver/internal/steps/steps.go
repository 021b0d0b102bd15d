// Package steps lets the inner solvers write down what they try. The log travels
// in the context, as net/http's traces do, so a solve without one pays nothing.
package steps

import (
	"context"
	"slices"
)

// Attempt is all that a solver did from one point.
type Attempt struct {
	From  []float64
	Tried [][]float64
	// To is the point that it accepted, or nil if it went no further.
	To []float64
	// Stop may say why it went no further.
	Stop string
}

// Log holds the attempts of any number of descents, one after the other. A nil
// Log notes nothing.
type Log struct{ Attempts []Attempt }

type key struct{}

// With returns a context in which the inner solvers write to log.
func With(ctx context.Context, log *Log) context.Context { return context.WithValue(ctx, key{}, log) }

// From returns the context's log, or nil.
func From(ctx context.Context) *Log {
	log, _ := ctx.Value(key{}).(*Log)
	return log
}

// Begin notes that a descent starts at x.
func (l *Log) Begin(x []float64) {
	if l != nil {
		l.Attempts = append(l.Attempts, Attempt{From: slices.Clone(x)})
	}
}

// Try notes a trial point.
func (l *Log) Try(x []float64) {
	if l != nil {
		l.open().Tried = append(l.open().Tried, slices.Clone(x))
	}
}

// Reach notes that the descent is now at x.
func (l *Log) Reach(x []float64) {
	if l != nil {
		l.open().To = slices.Clone(x)
		l.Begin(x)
	}
}

// Stop notes why the descent ends.
func (l *Log) Stop(reason string) {
	if l != nil {
		l.open().Stop = reason
	}
}

func (l *Log) open() *Attempt { return &l.Attempts[len(l.Attempts)-1] }
