package store

import (
	"sync"

	"github.com/mish-stats/mish/lang/rc"
)

// workingBytes is what most commands need for each row beside its cells: its number, and one result.
const workingBytes = 16

var memoryLimit = sync.OnceValue(systemMemory)

// CheckRows returns an error if no dataset can have n rows.
func CheckRows(n float64) error {
	if n > MaxRows {
		return rc.New(rc.ObservationLimit, "no room to add more observations").
			Advise("A dataset holds at most %d; this one would need %.0f.", MaxRows, n)
	}
	return nil
}

// CheckRoom is CheckRows for rows of a RowSize, which must also fit in memory. It is asked beforehand
// because a Go program that is refused memory ends at once, and unsaved data with it.
func CheckRoom(n float64, rowSize int) error {
	if err := CheckRows(n); err != nil {
		return err
	}
	if needed := n * float64(rowSize+workingBytes); needed > memoryLimit() {
		return rc.New(rc.MemoryLimit, "op. sys. refuses to provide memory").
			Advise("%.0f observations would need %.1f GB, and mish can have %.1f GB. The data are as they were.", n, needed/1e9, memoryLimit()/1e9)
	}
	return nil
}

// RowSize returns the bytes that a row of the variables takes in memory, without the texts of strings,
// which copies of a row share.
func RowSize(variables ...*Variable) int {
	size := 0
	for _, v := range variables {
		size += v.Type().CellSize()
	}
	return size
}

// CellSize returns the RowSize of one variable of the type.
func (t Type) CellSize() int {
	const stringHeader = 16
	if t.IsString() {
		return stringHeader
	}
	return t.Width()
}
