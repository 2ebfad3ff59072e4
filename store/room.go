package store

import (
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/memory"
)

// What commands need for each row beside its cells.
const (
	workingBytes = 16 // always: its number, and one result
	SortBytes    = 24 // more, to sort it
	GroupBytes   = 80 // more, to sort it and keep something of a group that it may have to itself
)

// CheckRows returns an error if no dataset can have n rows.
func CheckRows(n float64) error {
	if n > MaxRows {
		return rc.New(rc.ObservationLimit, "no room to add more observations").
			Advise("A dataset holds at most %d; this one would need %.0f.", MaxRows, n)
	}
	return nil
}

// CheckRoom is CheckRows for n new rows of a RowSize, which must also fit in memory beside all that is held.
func CheckRoom(n float64, rowSize int) error {
	if err := CheckRows(n); err != nil {
		return err
	}
	if err := memory.Check(n*float64(rowSize+workingBytes), 8*n); err != nil {
		return rc.From(err).Advise("That is for %s observations. To need less, drop rows or variables, or type compress.", format.Count(n))
	}
	return nil
}

// CheckCopy is CheckRoom for a copy of the dataset that has n rows.
func (d *Dataset) CheckCopy(n int) error { return CheckRoom(float64(n), RowSize(d.variables...)) }

// CheckResize is CheckRoom for rebuilding the dataset in place with n rows. Each variable frees its old cells in turn,
// unless another has them too, here or in a dataset that is kept.
func (d *Dataset) CheckResize(n float64, kept ...*Dataset) error {
	isHeld := map[*origin]bool{}
	for _, other := range kept {
		for _, v := range other.variables {
			isHeld[v.origin] = true
		}
	}
	bytes := 0.0
	for _, v := range d.variables {
		bytes += n * float64(v.typ.CellSize())
		if !isHeld[v.origin] {
			bytes -= min(n, float64(d.rows)) * float64(v.typ.CellSize())
		}
		if v.shared.Load() {
			isHeld[v.origin] = true
		}
	}
	return CheckRoom(n, int(bytes/max(n, 1)))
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
