//go:build !linux

package memory

import "math"

// systemBound allows as much swap as there is memory: macOS and Windows grow theirs on demand, so there is no size to read.
func systemBound() bound {
	if ram := installed(); ram > 0 {
		return bound{2 * ram, "the machine"}
	}
	return bound{1 << 40, "the machine"}
}

func spareAddresses() float64 { return math.Inf(1) }

func countGaps(float64) float64 { return 0 }
