package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func installed() float64 {
	var status struct { // MEMORYSTATUSEX
		length, load uint32
		physical     uint64
		_            [6]uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	// A failure leaves the zero that stands for an unknown size.
	_, _, _ = windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx").Call(uintptr(unsafe.Pointer(&status)))
	return float64(status.physical)
}
