package mi

import (
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/memory"
)

// placeBytes is what a row of a long style takes beside its cells, in the lists that locate it.
const placeBytes = 24

// CheckRoom returns an error if count more imputations would be too many.
func (s *Set) CheckRoom(count int) error {
	if s.M+count > MaxImputations {
		return rc.New(rc.Syntax, "too many imputations").Advise("M may be at most %d; there are %d, and %d more were asked for.", MaxImputations, s.M, count)
	}
	return nil
}

// CheckFill returns an error unless there is memory to add some imputations, and to draw and store values in the last
// so many. In each, count values are drawn, for variables that will have a RowSize of width.
func (s *Set) CheckFill(added, filled, count, width int) error {
	bytes, block := 8*float64(filled)*float64(count), 8*float64(s.Len())
	if s.Style == Wide {
		bytes += float64(filled) * float64(s.Len()) * float64(width)
	} else {
		rows := float64(s.data.Len()) + float64(added)*float64(len(s.stored()))
		if block = 8 * rows; added > 0 {
			width = s.longRowSize()
		}
		bytes += rows * float64(width)
	}
	return s.checkMemory(s.M+added, bytes, block)
}

// checkMemory is memory.Check for work that leaves m imputations, with advice on what would take less.
func (s *Set) checkMemory(m int, bytes, block float64) error {
	err := memory.Check(bytes, block)
	if err == nil {
		return nil
	}
	sizes := s.sizes(m)
	failure := rc.From(err).Advise("With M = %d the data take %s in the wide style, %s in mlong, and %s in flong or flongsep.",
		m, memory.Size(sizes[Wide]), memory.Size(sizes[MLong]), memory.Size(sizes[FLong]))
	for _, pair := range [][2]Style{{Wide, MLong}, {MLong, Wide}} {
		if style, other := pair[0], pair[1]; sizes[style] <= sizes[other] && sizes[style] < sizes[s.Style] {
			return failure.Advise("Choose a smaller M, drop the variables that you do not need, or use the %s style.", style)
		}
	}
	return failure.Advise("Choose a smaller M, or drop the variables that you do not need.")
}

// sizes returns the bytes that the data would take in each style, with m imputations that are filled in.
func (s *Set) sizes(m int) map[Style]float64 {
	n, imputations, long := float64(s.Len()), float64(m), float64(s.longRowSize())
	full := n * (imputations + 1) * long
	return map[Style]float64{
		Wide:  n * (long - placeBytes + imputations*float64(s.rowSizeOf(s.varying()))),
		MLong: (n + imputations*float64(len(s.Incomplete()))) * long,
		FLong: full, FLongSep: full,
	}
}

func (s *Set) longRowSize() int {
	size, isCopy := placeBytes, s.copies()
	for _, v := range s.data.Variables() {
		if !isCopy[v.Name()] {
			size += store.RowSize(v)
		}
	}
	return size
}

func (s *Set) rowSizeOf(names []string) (size int) {
	for _, name := range names {
		if v := s.data.Variable(name); v != nil {
			size += store.RowSize(v)
		}
	}
	return size
}
