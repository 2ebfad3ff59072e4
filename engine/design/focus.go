package design

import (
	"slices"

	"github.com/mish-stats/mish/engine/kernel"
)

// keptShare bounds the rows of all the focuses that a Tally keeps, as a multiple of its own.
const keptShare = 2

// focus is some rows of a Tally, such as those that one variable is imputed in, with the values of its columns
// there side by side. Picking them from whole columns would read most of the data at every step.
type focus struct {
	rows     []int
	values   [][]float64 // by column id
	versions []int       // of the column that each had; 0 for none
	overlaps map[*focus]overlap
}

// overlap is the places of the rows that two focuses share.
type overlap struct{ here, there []int32 }

// focusOn chooses the rows that inFocus has.
func (t *Tally) focusOn(rows []int) {
	if t.focus != nil && sameRows(rows, t.focus.rows) {
		return
	}
	total := len(rows)
	for _, f := range t.kept {
		if total += len(f.rows); sameRows(rows, f.rows) {
			t.focus = f
			return
		}
	}
	if total > keptShare*len(t.rows) {
		t.glanceAt(rows)
		return
	}
	t.focus = &focus{rows: rows, overlaps: map[*focus]overlap{}}
	t.kept = append(t.kept, t.focus)
}

// glanceAt is focusOn for rows that are not kept.
func (t *Tally) glanceAt(rows []int) {
	t.focus, t.passing.rows = &t.passing, rows
	clear(t.passing.versions)
}

func (t *Tally) inFocus(columns []*tallied) [][]float64 {
	f, x := t.focus, make([][]float64, len(columns))
	for len(f.values) < len(t.columns) {
		f.values, f.versions = append(f.values, nil), append(f.versions, 0)
	}
	for j, c := range columns {
		if n := len(f.rows); f.versions[c.id] != c.version && !f.patch(c) {
			f.values[c.id] = slices.Grow(f.values[c.id][:0], n)[:n]
			for block := range kernel.Blocks(n) {
				t.read(block.Of(f.values[c.id]), c, f.rows[block.First:block.End])
			}
		}
		x[j], f.versions[c.id] = f.values[c.id], c.version
	}
	return x
}

// patch brings a column up to date from the focus of its last change, if that is the only one it lacks.
func (f *focus) patch(c *tallied) bool {
	source := c.changedIn
	if source == nil || source == f || source.overlaps == nil || f.overlaps == nil || f.versions[c.id] != c.version-1 || source.versions[c.id] != c.version {
		return false
	}
	shared, isKnown := f.overlaps[source]
	if !isKnown {
		shared = findOverlap(f.rows, source.rows)
		f.overlaps[source], source.overlaps[f] = shared, overlap{shared.there, shared.here}
	}
	ours, theirs := f.values[c.id], source.values[c.id]
	for i, place := range shared.here {
		ours[place] = theirs[shared.there[i]]
	}
	return true
}

func findOverlap(here, there []int) (o overlap) {
	for i, j := 0, 0; i < len(here) && j < len(there); {
		a, b := here[i], there[j]
		if a == b {
			o.here, o.there = append(o.here, int32(i)), append(o.there, int32(j))
		}
		if a <= b {
			i++
		}
		if b <= a {
			j++
		}
	}
	return o
}

// cross returns the products in the focus of some vectors with others, row by row.
func (f *focus) cross(left, right [][]float64) []float64 {
	products := make([]float64, len(left)*len(right))
	for block := range kernel.Blocks(len(f.rows)) {
		block.AddCrossProduct(kernel.Corner{Cells: products, Stride: len(right)}, left, right, nil)
	}
	return products
}

func sameRows(a, b []int) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.Equal(a, b))
}

// isAmong takes ascending rows.
func isAmong(some, all []int) bool {
	if sameRows(some, all) {
		return true
	}
	for _, row := range all {
		if len(some) > 0 && some[0] == row {
			some = some[1:]
		}
	}
	return len(some) == 0
}
