package repl

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// leastHeadroom keeps collections rare while little is held.
const leastHeadroom = 24 << 20

// paceCollector lets the heap grow between collections by a quarter, or by as much as a collection has to scan.
// Go's default would double it, though columns of numbers have no pointers and cost a collection nothing.
func paceCollector() {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(samples)
	const leastLive = 4 << 20 // the runtime's own floor, which it scales by the percentage too
	live, scanned := max(samples[0].Value.Uint64(), leastLive), samples[1].Value.Uint64()
	debug.SetGCPercent(int(100 * max(leastHeadroom, live/4, min(scanned, live)) / live))
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector() }, struct{}{})
}
