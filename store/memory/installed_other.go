//go:build !linux && !darwin && !windows

package memory

func installed() float64 { return 0 }
