// Package memory keeps mish within the memory that it can have. A Go program that is refused memory ends at once, and
// unsaved data with it. So work whose size is known asks Check beforehand, and Watch stops the rest as it grows.
package memory

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"

	"github.com/mish-stats/mish/lang/rc"
)

const (
	// collectedShare of a bound is where the collector starts to work hard, and usableShare what live data may fill.
	collectedShare, usableShare = 15.0 / 16, 7.0 / 8
	// negligible is a number of bytes that is not worth asking for.
	negligible = 64 << 10
)

// bound is a limit on the bytes of the process.
type bound struct {
	bytes  float64
	source string
}

func (b bound) least(other bound) bound {
	if other.bytes < b.bytes {
		return other
	}
	return b
}

var fixedBound = sync.OnceValue(func() bound {
	if os.Getenv("GOMEMLIMIT") == "" {
		return systemBound()
	}
	return systemBound().least(bound{float64(debug.SetMemoryLimit(-1)), "GOMEMLIMIT"})
})

// usage is the state of the process, in bytes.
type usage struct {
	bound
	held     float64 // garbage included, until it is collected
	freed    float64 // in gaps of the heap, whose addresses Go never gives back
	unmapped float64 // the addresses that the heap may still take
}

func measure() usage {
	samples := [...]metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples[:])
	const leastHeap = 64 << 20 // Go has reserved about as much before it uses any
	mapped, freed := float64(samples[0].Value.Uint64()), float64(samples[1].Value.Uint64()+samples[2].Value.Uint64())
	unmapped := max(spareAddresses(), leastHeap-mapped)
	return usage{fixedBound().least(bound{mapped + unmapped, "ulimit -v"}), mapped - freed, freed, unmapped}
}

func (u usage) usable() float64 { return usableShare * u.bytes }

// Check returns an error unless so many more bytes fit beside what is held. The largest array among them has block bytes.
func Check(bytes, block float64) error {
	if bytes < negligible {
		return nil
	}
	if u := measure(); u.held+bytes <= u.usable() && u.surelyPlaces(bytes, block) {
		return nil
	}
	runtime.GC()
	switch u := measure(); {
	case u.held+bytes > u.usable():
		return exhausted().Advise("This needs about %s more. %s", Size(bytes), u)
	case !u.surelyPlaces(bytes, block) && math.Floor(u.unmapped/block)+countGaps(block) < math.Floor(bytes/block):
		return exhausted().Advise("This needs %s in one piece, which ulimit -v no longer leaves. Start mish anew, if you can with a higher limit.", Size(block))
	}
	return nil
}

// surelyPlaces reports whether arrays will find addresses: new ones, or in gaps that are many times their size.
func (u usage) surelyPlaces(bytes, block float64) bool {
	return bytes <= u.unmapped || block <= u.freed/32
}

// IsExhausted recognizes a lack of memory. Work that passes over failed fits must stop at this, or its results would
// depend on the machine.
func IsExhausted(err error) bool { return rc.Of(err) == rc.MemoryLimit }

func exhausted() *rc.Error { return rc.New(rc.MemoryLimit, "op. sys. refuses to provide memory") }

func (u usage) String() string {
	return fmt.Sprintf("mish holds %s, and %s lets it hold %s.", Size(u.held), u.source, Size(u.usable()))
}

// Size writes a number of bytes for a message.
func Size(bytes float64) string {
	switch {
	case bytes < 1e9:
		return fmt.Sprintf("%.0f MB", math.Ceil(bytes/1e6))
	case bytes < 1e12:
		return fmt.Sprintf("%.1f GB", bytes/1e9)
	}
	return fmt.Sprintf("%.1f TB", bytes/1e12)
}

// Meter is Check for what is made in many small parts, such as the texts of a variable. The zero Meter is ready.
type Meter struct{ unchecked int }

// Add counts a part, and returns an error if there is no room for more.
func (m *Meter) Add(bytes int) error {
	const stride = 4 << 20
	if m.unchecked += bytes; m.unchecked < stride {
		return nil
	}
	m.unchecked = 0
	if Check(float64(max(stride, bytes)), float64(bytes)) != nil {
		return outgrown(measure())
	}
	return nil
}

func outgrown(u usage) *rc.Error {
	return exhausted().Advise("The command was stopped as it outgrew the memory. %s", u)
}
