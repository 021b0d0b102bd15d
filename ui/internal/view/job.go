package view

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

// A Job does one piece of work at a time in the background. Starting another
// cancels the one before, whose results are then dropped. The zero job is idle.
type Job[R any] struct {
	task  *task[R]
	Beats int // since the task began
}

// work computes a result. It may report partial ones, which must not change afterwards.
type work[R any] func(ctx context.Context, report func(R)) (R, error)

type task[R any] struct {
	cancel  context.CancelFunc
	done    chan struct{}
	latest  atomic.Pointer[R]
	err     error // may be read once done is closed
	receive func(result R)
	fail    func(err error) Request
}

// Start returns the command that does the work. Within Update, receive then gets
// the latest partial result at each beat, and the final one when the job is no
// longer running; or fail gets the error, which may stem from a panic.
func (j *Job[R]) Start(do work[R], receive func(R), fail func(error) Request) tea.Cmd {
	j.Stop()
	ctx, cancel := context.WithCancel(context.Background())
	t := &task[R]{cancel: cancel, done: make(chan struct{}), receive: receive, fail: fail}
	j.task = t
	return func() tea.Msg {
		go t.run(ctx, do)
		return news[R]{j, t}.await()
	}
}

// Stop cancels the work, if there is any.
func (j *Job[R]) Stop() {
	if j.task != nil {
		j.task.cancel()
	}
	j.task, j.Beats = nil, 0
}

// Running reports whether there is work under way.
func (j *Job[R]) Running() bool { return j.task != nil }

// Slow reports whether the work has taken long enough for a person to notice.
func (j *Job[R]) Slow() bool { return j.Beats >= 3 }

// Progress returns a spinner and the time taken.
func (j *Job[R]) Progress(ascii bool) string {
	frames := spinner.MiniDot.Frames
	if ascii {
		frames = spinner.Line.Frames
	}
	return fmt.Sprintf("%s %.1f s", frames[j.Beats%len(frames)], (time.Duration(j.Beats) * beat).Seconds())
}

func (t *task[R]) run(ctx context.Context, do work[R]) {
	defer close(t.done)
	defer func() {
		if cause := recover(); cause != nil {
			t.err = InternalError(cause)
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

// News is the message by which a job's result, or a beat without one, reaches Update.
type News interface {
	// Deliver hands it to the job's owner, and returns the command that awaits the next.
	Deliver() (Request, tea.Cmd)
}

type news[R any] struct {
	job  *Job[R]
	task *task[R]
}

// await blocks until the task is done or a beat has passed.
func (n news[R]) await() tea.Msg {
	select {
	case <-n.task.done:
	case <-time.After(beat):
	}
	return n
}

func (n news[R]) Deliver() (Request, tea.Cmd) {
	j, t := n.job, n.task
	if j.task != t {
		return nil, nil
	}
	// The work may end at any moment, so take the partial result before looking.
	partial := t.latest.Load()
	select {
	case <-t.done:
		if j.Stop(); t.err != nil {
			return t.fail(t.err), nil
		}
		t.receive(*t.latest.Load())
		return nil, nil
	default:
	}
	if j.Beats++; partial != nil {
		t.receive(*partial)
	}
	return nil, n.await
}

// InternalError turns a panic into a message.
func InternalError(cause any) error {
	return fmt.Errorf("internal error, which is no fault of yours: %v", cause)
}

// A Memo keeps a value that is computed in the background from a key. The old
// value stays until the new one is there, so nothing flickers.
type Memo[K comparable, V any] struct {
	Job[V]
	key   K
	asked bool
	Value V
	Err   error
}

// Want starts the work, unless the value for key is there or on its way.
func (c *Memo[K, V]) Want(key K, do work[V]) tea.Cmd {
	if c.asked && key == c.key {
		return nil
	}
	c.key, c.asked = key, true
	return c.Start(do, func(value V) { c.Value, c.Err = value, nil }, func(err error) Request {
		var none V
		c.Value, c.Err = none, err
		return nil
	})
}

// Expire makes the next Want compute anew, whatever its key.
func (c *Memo[K, V]) Expire() { c.asked = false }
