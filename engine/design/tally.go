package design

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// refreshAfter is how many updates a column's products may have before they are summed afresh, so that rounding
// cannot build up.
const refreshAfter = 100

// Tally keeps the cross products of columns over some rows while their variables change, as they do in a chain.
// It finds the changes itself, and pays only for the rows that changed. It is not safe for concurrent use.
type Tally struct {
	rows     []int    // ascending
	expected []string // variables that will be wanted, and so join the first pass
	held     heldVariables
	columns  []*tallied // the first is the constant
	byLabel  map[string]*tallied
	products [][]float64
	focus    *focus
	kept     []*focus
	passing  focus
	changed  []int
	shifts   []float64 // room for change
	spare    []float64 // the cells of the last Design that was built
}

// held is a variable as the products have it, and an earlier state from which it differs only within some rows.
type held struct {
	now, base *store.Variable
	within    []int
}

type heldVariables map[string]*held

func (h heldVariables) Variable(name string) *store.Variable { return h[name].now }

// tallied is a column less its centre, with zero where it is missing.
type tallied struct {
	Column
	id, version, updates int
	centre               float64
	peak                 float64 // the greatest sum of squares since the last refresh, which bounds the rounding
	changedIn            *focus  // that made the last version, or nil
}

// NewTally returns a tally of ascending rows.
func NewTally(rows []int, expected []string) *Tally {
	return &Tally{rows: rows, expected: expected, held: heldVariables{}, byLabel: map[string]*tallied{}}
}

// read returns a column's values in ascending rows, for which the buffer must have room.
func (t *Tally) read(buffer []float64, c *tallied, rows []int) []float64 {
	buffer = buffer[:len(rows)]
	if c.id == 0 {
		for i := range buffer {
			buffer[i] = 1
		}
		return buffer
	}
	for i, x := range c.read(buffer, t.held, rows) {
		if buffer[i] = x - c.centre; !(x < missing.Dot) {
			buffer[i] = 0
		}
	}
	return buffer
}

// track returns the tallied form of some columns, after the constant. The variables held must be up to date.
func (t *Tally) track(ctx context.Context, data *store.Dataset, columns []Column) []*tallied {
	var stale []*tallied
	find := func(column Column) *tallied {
		label := column.Label()
		if t.byLabel[label] == nil {
			c := &tallied{Column: column, id: len(t.columns)}
			t.byLabel[label], t.columns, stale = c, append(t.columns, c), append(stale, c)
			for _, p := range column.parts {
				if t.held[p.variable] == nil {
					v := data.Variable(p.variable).Clone()
					t.held[p.variable] = &held{now: v, base: v}
				}
			}
		}
		return t.byLabel[label]
	}
	found := []*tallied{find(Column{})}
	for _, column := range columns {
		found = append(found, find(column))
	}
	for _, name := range t.expected {
		find(plainColumn(name))
	}
	for _, c := range t.columns {
		if c.updates > refreshAfter {
			stale = append(stale, c)
		}
	}
	if t.expected = nil; stale != nil {
		t.refresh(ctx, stale)
	}
	return found
}

// refresh centres some columns, and sums their products with all.
func (t *Tally) refresh(ctx context.Context, stale []*tallied) {
	k := len(t.columns)
	for i := range k {
		if i == len(t.products) {
			t.products = append(t.products, nil)
		}
		t.products[i] = append(t.products[i], make([]float64, k-len(t.products[i]))...)
	}
	for _, c := range stale {
		c.centre, c.version, c.updates, c.peak, c.changedIn = t.centre(c), c.version+1, 0, 0, nil
	}
	sums := kernel.Sum(ctx, len(t.rows), len(stale)*k, func(s kernel.Span, sums []float64) {
		cells, x, left := make([]float64, k*min(kernel.BlockSize, len(t.rows))), make([][]float64, k), make([][]float64, len(stale))
		for block := range s.Blocks() {
			for j := 0; j < k && ctx.Err() == nil; j++ {
				x[j] = t.read(cells[j*block.Len():], t.columns[j], t.rows[block.First:block.End])
			}
			if ctx.Err() != nil {
				return
			}
			for i, c := range stale {
				left[i] = x[c.id]
			}
			kernel.Block{End: block.Len()}.AddCrossProduct(kernel.Corner{Cells: sums, Stride: k}, left, x, nil)
		}
	})
	t.set(stale, func(i, j int) float64 { return sums[i*k+j] })
}

// centre returns the mean of up to a block of evenly spaced rows, which is near enough.
func (t *Tally) centre(c *tallied) float64 {
	if c.id == 0 {
		return 0
	}
	var rows []int
	for i := 0; i < len(t.rows); i += len(t.rows)/kernel.BlockSize + 1 {
		rows = append(rows, t.rows[i])
	}
	mean, count := 0.0, 0.0
	for _, x := range c.read(make([]float64, len(rows)), t.held, rows) {
		if x < missing.Dot {
			count++
			mean += (x - mean) / count
		}
	}
	return mean
}

// set stores the products of each of some columns with every column j.
func (t *Tally) set(some []*tallied, product func(i, j int) float64) {
	rows := make([][]float64, len(some))
	for i := range some {
		for j := range t.columns {
			rows[i] = append(rows[i], product(i, j))
		}
	}
	for i, c := range some {
		for j, x := range rows[i] {
			t.products[c.id][j], t.products[j][c.id] = x, x
		}
		c.peak = math.Max(c.peak, rows[i][c.id])
	}
}

// Wrote spares the tally the search for a change: a variable differs from what it was only in some ascending rows.
func (t *Tally) Wrote(before, after *store.Variable, rows []int) {
	h := t.held[after.Name()]
	if h == nil || !before.SharesCells(h.now) {
		return
	}
	if t.focus == nil || !isAmong(rows, t.focus.rows) {
		t.focusOn(rows)
	}
	t.change(h, after)
}

// follow brings the products up to date with a variable.
func (t *Tally) follow(v *store.Variable) {
	if v == nil || t.held[v.Name()] == nil || v.SharesCells(t.held[v.Name()].now) {
		return
	}
	h := t.held[v.Name()]
	if t.changed = v.Differences(t.changed[:0], h.now, t.rows); len(t.changed) == 0 {
		h.now = v.Clone()
		return
	}
	if t.focus == nil || !isAmong(t.changed, t.focus.rows) {
		t.glanceAt(slices.Clone(t.changed))
	}
	t.change(h, v)
}

// followOutside is follow for the rows that are not in focus; those in it may keep any values.
func (t *Tally) followOutside(v *store.Variable) {
	h := t.held[v.Name()]
	if h != nil && (!v.SharesCells(h.base) || !isAmong(h.within, t.focus.rows)) {
		t.follow(v)
		h.base, h.within = h.now, nil
	}
}

// change takes in a variable that differs from the one held only in the focus. If columns x move by d, then
// their products rise by d·x for every new x, and among themselves by d·x + x·d - d·d.
func (t *Tally) change(h *held, v *store.Variable) {
	f := t.focus
	affected := slices.DeleteFunc(slices.Clone(t.columns), func(c *tallied) bool {
		return !slices.ContainsFunc(c.parts, func(p part) bool { return p.variable == v.Name() })
	})
	n, k := len(f.rows), len(t.columns)
	t.shifts = slices.Grow(t.shifts[:0], len(affected)*n)
	shifts := t.inFocus(affected)
	for i, c := range affected {
		shifts[i] = append(t.shifts[i*n:i*n], shifts[i]...)
		c.version, c.updates, c.changedIn = c.version+1, c.updates+1, f
	}
	if h.now = v.Clone(); h.within == nil || sameRows(h.within, f.rows) {
		h.within = f.rows
	} else {
		h.base, h.within = h.now, nil
	}
	x := t.inFocus(t.columns)
	for i, c := range affected {
		floats.SubTo(shifts[i], x[c.id], shifts[i])
	}
	rises, own := f.cross(shifts, x), f.cross(shifts, shifts)
	for i, a := range affected {
		for j, b := range affected[:i+1] {
			rise := rises[i*k+b.id] + rises[j*k+a.id] - own[i*len(affected)+j]
			rises[i*k+b.id], rises[j*k+a.id] = rise, rise
		}
	}
	t.set(affected, func(i, j int) float64 { return t.products[affected[i].id][j] + rises[i*k+j] })
}
