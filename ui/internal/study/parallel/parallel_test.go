package parallel

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"
)

func TestAFailureStopsTheRest(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	failure := errors.New("no luck")
	for _, fail := range []func() error{func() error { return failure }, func() error { panic(failure) }} {
		err := Each(t.Context(), 100, func(ctx context.Context, i int) error {
			if i == 0 {
				return fail()
			}
			<-ctx.Done()
			return ctx.Err()
		})
		if err == nil || !strings.Contains(err.Error(), "no luck") {
			t.Errorf("got %v", err)
		}
	}
}
