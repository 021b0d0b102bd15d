package ui

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"
)

// beat is how often a job that is still at work gives news.
const beat = 100 * time.Millisecond

// A job does one piece of work at a time in the background. Starting another
// cancels the one before, whose results are then dropped. The zero job is idle.
type job[R any] struct {
	task  *task[R]
	beats int // since the task began
}

// work computes a result. It may report partial ones, which must not change afterwards.
type work[R any] func(ctx context.Context, report func(R)) (R, error)

type task[R any] struct {
	cancel  context.CancelFunc
	done    chan struct{}
	latest  atomic.Pointer[R]
	err     error // may be read once done is closed
	receive func(result R) request
	fail    func(err error) request
}

// start returns the command that does the work. Within Update, receive then gets
// the latest partial result at each beat, and the final one when the job is no
// longer running; or fail gets the error, which may stem from a panic.
func (j *job[R]) start(do work[R], receive func(R) request, fail func(error) request) tea.Cmd {
	j.stop()
	ctx, cancel := context.WithCancel(context.Background())
	t := &task[R]{cancel: cancel, done: make(chan struct{}), receive: receive, fail: fail}
	j.task = t
	return func() tea.Msg {
		go t.run(ctx, do)
		return j.await(t)
	}
}

// stop cancels the work, if there is any.
func (j *job[R]) stop() {
	if j.task != nil {
		j.task.cancel()
	}
	j.task, j.beats = nil, 0
}

func (j *job[R]) running() bool { return j.task != nil }

// slow reports whether the work has taken long enough for a person to notice.
func (j *job[R]) slow() bool { return j.beats >= 3 }

// progress returns a spinner and the time taken.
func (j *job[R]) progress(ascii bool) string {
	frames := spinner.MiniDot.Frames
	if ascii {
		frames = spinner.Line.Frames
	}
	return fmt.Sprintf("%s %.1f s", frames[j.beats%len(frames)], (time.Duration(j.beats) * beat).Seconds())
}

func (t *task[R]) run(ctx context.Context, do work[R]) {
	defer close(t.done)
	defer func() {
		if cause := recover(); cause != nil {
			t.err = internalError(cause)
		}
	}()
	if t.err = ctx.Err(); t.err != nil {
		return
	}
	report := func(result R) { t.latest.Store(&result) }
	result, err := do(ctx, report)
	report(result)
	t.err = err
}

// await blocks until t is done or a beat has passed.
func (j *job[R]) await(t *task[R]) request {
	select {
	case <-t.done:
	case <-time.After(beat):
	}
	return func(m *model) tea.Cmd {
		if j.task != t {
			return nil
		}
		return m.carryOut(j.news(t))
	}
}

func (j *job[R]) news(t *task[R]) request {
	// The work may end at any moment, so take the partial result before looking.
	partial := t.latest.Load()
	select {
	case <-t.done:
		j.stop()
		if t.err != nil {
			return t.fail(t.err)
		}
		return t.receive(*t.latest.Load())
	default:
	}
	j.beats++
	again := func(*model) tea.Cmd { return func() tea.Msg { return j.await(t) } }
	if partial == nil {
		return again
	}
	return inOrder(t.receive(*partial), again)
}

// internalError turns a panic into a message.
func internalError(cause any) error {
	return fmt.Errorf("internal error, which is no fault of yours: %v", cause)
}

// A memo keeps a value that is computed in the background from a key. The old
// value stays until the new one is there, so nothing flickers.
type memo[K comparable, V any] struct {
	job[V]
	key   K
	asked bool
	value V
	err   error
}

// want starts the work, unless the value for key is there or on its way.
func (c *memo[K, V]) want(key K, do work[V]) tea.Cmd {
	if c.asked && key == c.key {
		return nil
	}
	c.key, c.asked = key, true
	return c.start(do, func(value V) request {
		c.value, c.err = value, nil
		return nil
	}, func(err error) request {
		var none V
		c.value, c.err = none, err
		return nil
	})
}
