package store

import (
	"slices"

	"github.com/mish-stats/mish/lang/missing"
)

// scanSize is how many cells a pass over a column converts at a time.
const scanSize = 512

// span returns the values of a numeric variable in as many rows from first as the buffer has room for. They may be
// the variable's own cells, and must not be changed.
func (v *Variable) span(buffer []float64, first int) []float64 { return v.numbers.span(buffer, first) }

// AnyMissing reports whether the variable is missing in one of some rows. For cells that are shared, and so
// cannot change, it is remembered whether any at all is.
func (v *Variable) AnyMissing(rows []int) bool {
	if v.IsString() {
		return slices.ContainsFunc(rows, v.IsMissing)
	}
	if v.origin.isComplete.Load() {
		return false
	}
	buffer := make([]float64, min(scanSize, max(v.Len(), len(rows))))
	if v.shared.Load() && 2*len(rows) > v.Len() {
		v.origin.scanned.Do(func() {
			for first := 0; first < v.Len(); first += scanSize {
				if anyMissing(v.span(buffer[:min(scanSize, v.Len()-first)], first)) {
					return
				}
			}
			v.origin.isComplete.Store(true)
		})
	}
	for ; len(rows) > 0 && !v.origin.isComplete.Load(); rows = rows[min(scanSize, len(rows)):] {
		values := buffer[:min(scanSize, len(rows))]
		if v.Gather(values, rows[:len(values)]); anyMissing(values) {
			return true
		}
	}
	return false
}

func anyMissing(values []float64) bool {
	for _, x := range values {
		if missing.Is(x) {
			return true
		}
	}
	return false
}

// Between returns those of some rows in which a numeric variable is from low to high: the same slice, if that is all.
// It has no branch on the values, since which of them are missing cannot be predicted.
func (v *Variable) Between(rows []int, low, high float64) []int {
	buffer, isInside, count := make([]float64, min(scanSize, len(rows))), make([]uint8, len(rows)), 0
	for first := 0; first < len(rows); first += scanSize {
		values := buffer[:min(scanSize, len(rows)-first)]
		v.Gather(values, rows[first:][:len(values)])
		for i, x := range values {
			isInside[first+i] = one(x >= low) & one(x <= high)
			count += int(isInside[first+i])
		}
	}
	if count == len(rows) {
		return rows
	}
	inside, next := Allocate[int](count+1), 0
	for i, row := range rows {
		inside[next] = row
		next += int(isInside[i])
	}
	return inside[:count:count]
}

func one(truth bool) (n uint8) {
	if truth {
		n = 1
	}
	return n
}

// Overwritten returns a numeric variable as a double with other values in some rows.
func (v *Variable) Overwritten(rows []int, values []float64) *Variable {
	changed := v.Clone()
	changed.Widen(Double)
	changed.unshare()
	cells := changed.cells.(doubles)
	for i, row := range rows {
		cells[row] = missing.Clean(values[i])
	}
	// Sharing freezes the cells, so that what is known of them stays true.
	changed.shared.Store(true)
	changed.origin.isComplete.Store(v.origin.isComplete.Load() && !slices.ContainsFunc(rows, func(row int) bool { return missing.Is(cells[row]) }))
	return changed
}

// Differences appends to found those of some ascending rows in which two numeric variables differ.
func (v *Variable) Differences(found []int, other *Variable, rows []int) []int {
	var ours, theirs [scanSize]float64
	var differing [scanSize]int
	for ; len(rows) > 0; rows = rows[min(scanSize, len(rows)):] {
		some, count := rows[:min(scanSize, len(rows))], 0
		a, b := v.Read(ours[:], some), other.Read(theirs[:], some)
		for i, row := range some {
			if differing[count%scanSize] = row; a[i] != b[i] {
				count++
			}
		}
		found = append(found, differing[:count]...)
	}
	return found
}

// Read is span or Gather, whichever suits some ascending rows, of which there must be one.
func (v *Variable) Read(buffer []float64, rows []int) []float64 {
	if buffer = buffer[:len(rows)]; rows[len(rows)-1]-rows[0] == len(rows)-1 {
		return v.span(buffer, rows[0])
	}
	v.Gather(buffer, rows)
	return buffer
}
