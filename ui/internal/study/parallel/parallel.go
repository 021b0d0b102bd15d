// Package parallel spreads independent pieces of work over all cores.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// Each calls do for 0 ≤ i < n, beginning the calls in that order, and waits for
// them. The first error or panic cancels the rest and is returned.
func Each(ctx context.Context, n int, do func(ctx context.Context, i int) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Add(1)
		go func() {
			defer workers.Done()
			defer func() {
				if cause := recover(); cause != nil {
					cancel(fmt.Errorf("internal error, which is no fault of yours: %v", cause))
				}
			}()
			for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				if err := do(ctx, i); err != nil {
					cancel(err)
				}
				runtime.Gosched() // every core is busy, and a key may be waiting
			}
		}()
	}
	workers.Wait()
	return context.Cause(ctx)
}
