package memory

import (
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"unsafe"
)

// spareAddresses returns by how much ulimit -v lets the heap grow.
func spareAddresses() float64 {
	const arena, threads = 64 << 20, 24 << 20 // the step by which the heap grows; room for stacks and tables
	var space syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &space) != nil || space.Cur >= math.MaxInt64 {
		return math.Inf(1)
	}
	sizes, _ := os.ReadFile("/proc/self/statm")
	first, _, _ := strings.Cut(string(sizes), " ")
	pages, _ := strconv.ParseFloat(first, 64)
	return max(math.Floor((float64(space.Cur)-pages*float64(os.Getpagesize())-threads)/arena)*arena, 0)
}

// countGaps returns how many arrays of a size fit in the gaps of the heap. Go does not tell where those are, but once it
// has released them they are the pages that are not resident.
func countGaps(size float64) (count float64) {
	debug.FreeOSMemory()
	first, end := heapAddresses()
	page := uintptr(os.Getpagesize())
	resident := make([]byte, (end-first)/page+1)
	if _, _, failure := syscall.Syscall(syscall.SYS_MINCORE, first, end-first, uintptr(unsafe.Pointer(&resident[0]))); failure != 0 {
		return 0
	}
	resident[len(resident)-1] = 1
	gap := 0.0
	for _, state := range resident {
		if state&1 == 0 {
			gap += float64(page)
		} else {
			count, gap = count+math.Floor(gap/size), 0
		}
	}
	return count
}

// heapAddresses returns the unbroken run of writable memory in which the heap lies.
func heapAddresses() (first, end uintptr) {
	maps, _ := os.ReadFile("/proc/self/maps")
	inside := uintptr(unsafe.Pointer(unsafe.SliceData(maps)))
	for line := range strings.Lines(string(maps)) {
		var from, to uintptr
		if _, err := fmt.Sscanf(line, "%x-%x rw", &from, &to); err != nil {
			continue
		}
		if from != end && end > inside {
			break
		} else if from != end {
			first = from
		}
		end = to
	}
	return first, end
}
