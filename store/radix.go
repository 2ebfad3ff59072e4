package store

import (
	"math"
	"math/bits"
	"slices"
)

const (
	digitBits    = 11 // so that the counts of a pass stay in the fastest cache
	fewEntries   = 24 // are sorted sooner by insertion
	bytesPerKey  = 7  // of a text; the eighth byte of a key is a length
	deepestRadix = 20 * bytesPerKey
)

// entry is a row, and a key that ascends as some part of its values does. The key is in halves so that
// an entry takes 12 bytes and not 16: a large sort is as fast as memory is.
type entry struct {
	low, high uint32
	row       int32
}

func (e entry) key() uint64        { return uint64(e.high)<<32 | uint64(e.low) }
func (e *entry) setKey(key uint64) { e.low, e.high = uint32(key), uint32(key>>32) }

// sorter is a stable radix sort from the most significant digit: it sorts by the first variable, and
// then each run of ties by the next.
type sorter struct {
	entries, scratch []entry
	endsGroup        []bool
}

// sorted returns n rows in order, and for each position whether the next differs from it.
func (d *Dataset) sorted(n int, rowAt func(i int) int, names []string) (entries []entry, endsGroup []bool) {
	by := make([]*Variable, len(names))
	for i, name := range names {
		by[i] = d.byName[name]
	}
	s := sorter{entries: make([]entry, n), endsGroup: make([]bool, n)}
	for i := range s.entries {
		s.entries[i].row = int32(rowAt(i))
	}
	if n > 0 {
		s.refine(0, n, by, 0)
	}
	return s.entries, s.endsGroup
}

func rowsOf(entries []entry) []int {
	rows := make([]int, len(entries))
	for i, e := range entries {
		rows[i] = int(e.row)
	}
	return rows
}

// refine sorts a run of entries that are tied so far. Texts of by[0] agree in their first offset bytes.
func (s *sorter) refine(start, end int, by []*Variable, offset int) {
	if len(by) == 0 || end-start == 1 {
		s.endsGroup[end-1] = true
		return
	}
	run, v := s.entries[start:end], by[0]
	switch {
	case !v.IsString():
		for i := range run {
			run[i].setKey(numberKey(v.At(int(run[i].row))))
		}
	case offset < deepestRadix:
		cells := v.cells.(textColumn)
		offset += sharedBytes(run, cells, offset)
		for i := range run {
			run[i].setKey(textKey(cells.text(int(run[i].row))[offset:]))
		}
	default:
		rankByComparing(run, v)
	}
	s.sortByKey(run)
	for start < end {
		key, next := s.entries[start].key(), start+1
		for next < end && s.entries[next].key() == key {
			next++
		}
		if v.IsString() && key&0xff > bytesPerKey {
			s.refine(start, next, by, offset+bytesPerKey)
		} else {
			s.refine(start, next, by[1:], 0)
		}
		start = next
	}
}

// numberKey ascends as x does, and is the same for 0 and -0.
func numberKey(x float64) uint64 {
	if x < 0 {
		return ^math.Float64bits(x)
	}
	return math.Float64bits(x) | 1<<63
}

// sharedBytes returns how many bytes after offset are the same in all the texts of a run.
func sharedBytes(run []entry, cells textColumn, offset int) int {
	shared := cells.text(int(run[0].row))[offset:]
	for i := 1; i < len(run) && shared != ""; i++ {
		text, n := cells.text(int(run[i].row))[offset:], 0
		for n < len(shared) && n < len(text) && shared[n] == text[n] {
			n++
		}
		shared = shared[:n]
	}
	return len(shared)
}

// textKey is the first bytes of text and then their count, which is one more if the text goes on.
func textKey(text string) uint64 {
	key := uint64(min(len(text), bytesPerKey+1))
	for i := range min(len(text), bytesPerKey) {
		key |= uint64(text[i]) << (56 - 8*i)
	}
	return key
}

// rankByComparing sorts texts that share a long start, and gives them keys of texts that end.
func rankByComparing(run []entry, v *Variable) {
	slices.SortStableFunc(run, func(a, b entry) int { return v.Compare(int(a.row), int(b.row)) })
	var rank uint64
	for i := range run {
		if i > 0 && v.Compare(int(run[i-1].row), int(run[i].row)) != 0 {
			rank++
		}
		run[i].setKey(rank << 8)
	}
}

// sortByKey deals the entries into buckets that divide the range of their keys, and sorts each bucket.
func (s *sorter) sortByKey(run []entry) {
	if len(run) <= fewEntries {
		sortByInsertion(run)
		return
	}
	low, high, ascends := run[0].key(), run[0].key(), true
	for _, e := range run {
		ascends = ascends && e.key() >= high
		low, high = min(low, e.key()), max(high, e.key())
	}
	if ascends {
		return
	}
	shift := max(bits.Len64(high-low)-min(bits.Len(uint(len(run))), digitBits), 0)
	var counts [1 << digitBits]int
	places := counts[:(high-low)>>shift+1]
	for _, e := range run {
		places[(e.key()-low)>>shift]++
	}
	total := 0
	for bucket, count := range places {
		places[bucket], total = total, total+count
	}
	if len(s.scratch) < len(run) {
		s.scratch = make([]entry, len(run))
	}
	copy(s.scratch, run)
	for _, e := range s.scratch[:len(run)] {
		place := &places[(e.key()-low)>>shift]
		run[*place] = e
		*place++
	}
	start := 0
	for _, end := range places {
		if end-start > 1 {
			s.sortByKey(run[start:end])
		}
		start = end
	}
}

func sortByInsertion(run []entry) {
	for i := 1; i < len(run); i++ {
		e, j := run[i], i
		for ; j > 0 && run[j-1].key() > e.key(); j-- {
			run[j] = run[j-1]
		}
		run[j] = e
	}
}
