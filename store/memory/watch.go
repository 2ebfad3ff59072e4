package memory

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"github.com/mish-stats/mish/lang/rc"
)

// LimitCollector makes the collector of the process free its garbage before that reaches the bound.
func LimitCollector() {
	follow := func() { debug.SetMemoryLimit(int64(min(collectedShare*measure().bytes, 1<<62))) }
	if follow(); !math.IsInf(spareAddresses(), 1) { // new threads take addresses, and so lower the bound
		afterCollections(context.Background(), follow)
	}
}

// Watch runs work under a context that is cancelled, as by Ctrl-C, once a collection leaves more than may be held. The
// error then says so. Work that starts with memory full may take a little more, so that the data can still be saved.
func Watch(ctx context.Context, work func(ctx context.Context) error) error {
	const grace = 1.0 / 32
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	atStart := read("/memory/classes/heap/objects:bytes")
	afterCollections(ctx, func() {
		if u, live := measure(), read("/gc/heap/live:bytes"); live > max(u.usable(), atStart+grace*u.bytes) {
			u.held = live
			stop(outgrown(u))
		}
	})
	err := work(ctx)
	if cause := context.Cause(ctx); rc.Of(err) == rc.Break && IsExhausted(cause) {
		return cause
	}
	return err
}

// afterCollections calls look after each collection, until the context ends.
func afterCollections(ctx context.Context, look func()) {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		if ctx.Err() == nil {
			afterCollections(ctx, look)
			look()
		}
	}, struct{}{})
}

func read(metric string) float64 {
	sample := [...]metrics.Sample{{Name: metric}}
	metrics.Read(sample[:])
	return float64(sample[0].Value.Uint64())
}
