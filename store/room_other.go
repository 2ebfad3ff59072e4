//go:build !linux

package store

// systemMemory returns a bound that only a mistake exceeds: macOS and Windows grow their swap on demand,
// so there is no limit to read.
func systemMemory() float64 { return 1 << 40 }
