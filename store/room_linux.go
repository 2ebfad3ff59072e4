package store

import (
	"math"
	"os"
	"strconv"
	"strings"
	"syscall"
)

// systemMemory returns the least of the machine's memory and swap, a container's share of it, and what
// ulimit -v leaves for data.
func systemMemory() float64 {
	const runtimeShare = 0.25 // of the address space, which Go reserves ahead of use
	limit := math.Inf(1)
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) == nil {
		limit = float64(machine.Totalram) * float64(machine.Unit)
	}
	if text, err := os.ReadFile("/sys/fs/cgroup/memory.max"); err == nil {
		if share, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64); err == nil {
			limit = min(limit, share)
		}
	}
	limit += float64(machine.Totalswap) * float64(machine.Unit)
	var space syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &space) == nil {
		limit = min(limit, float64(space.Cur)*(1-runtimeShare))
	}
	return limit
}
