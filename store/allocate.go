package store

import "unsafe"

// hugePage is the size of a huge page, and the least that is worth asking for one.
const hugePage = 2 << 20

// Allocate is make for a large slice of numbers that is about to be filled. Where the system can, it maps the
// memory in huge pages, since the faults of small ones would cost more than the filling.
func Allocate[T int8 | int16 | int32 | int | float32 | float64](n int) []T {
	cells := make([]T, n)
	if size := n * int(unsafe.Sizeof(T(0))); size >= hugePage {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&cells[0])), size))
	}
	return cells
}
