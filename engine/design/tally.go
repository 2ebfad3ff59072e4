package design

import (
	"context"
	"math"
	"slices"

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
	focus    []int // the rows whose values the columns have at hand
	changed  []int
	spare    []float64 // the cells of the last Design that was built
}

// heldVariables are as the products have them.
type heldVariables map[string]*store.Variable

func (h heldVariables) Variable(name string) *store.Variable { return h[name] }

// tallied is a column less its centre, with zero where it is missing.
type tallied struct {
	Column
	id, version, updates int
	centre               float64
	peak                 float64   // the greatest sum of squares since the last refresh, which bounds the rounding
	values               []float64 // in the focus, if it has that length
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
					t.held[p.variable] = data.Variable(p.variable).Clone()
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
		c.centre, c.version, c.updates, c.peak, c.values = t.centre(c), c.version+1, 0, 0, c.values[:0]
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

// focusOn chooses the rows that inFocus has.
func (t *Tally) focusOn(rows []int) {
	if !sameRows(rows, t.focus) {
		t.focus = rows
		for _, c := range t.columns {
			c.values = c.values[:0]
		}
	}
}

func (t *Tally) inFocus(columns []*tallied) [][]float64 {
	x := make([][]float64, len(columns))
	for j, c := range columns {
		if n := len(t.focus); len(c.values) != n {
			c.values = slices.Grow(c.values, n)[:n]
			for block := range kernel.Blocks(n) {
				t.read(block.Of(c.values), c, t.focus[block.First:block.End])
			}
		}
		x[j] = c.values
	}
	return x
}

// cross returns the products in the focus of some columns with others, row by row.
func (t *Tally) cross(some, others []*tallied) []float64 {
	products, left, right := make([]float64, len(some)*len(others)), t.inFocus(some), t.inFocus(others)
	for block := range kernel.Blocks(len(t.focus)) {
		block.AddCrossProduct(kernel.Corner{Cells: products, Stride: len(others)}, left, right, nil)
	}
	return products
}

// follow brings the products up to date with a variable.
func (t *Tally) follow(v *store.Variable) {
	if v == nil || t.held[v.Name()] == nil || v.SharesCells(t.held[v.Name()]) {
		return
	}
	t.changed = v.Differences(t.changed[:0], t.held[v.Name()], t.rows)
	if len(t.changed) == 0 {
		t.held[v.Name()] = v.Clone()
		return
	}
	if !isAmong(t.changed, t.focus) {
		t.focusOn(slices.Clone(t.changed))
	}
	affected := slices.DeleteFunc(slices.Clone(t.columns), func(c *tallied) bool {
		return !slices.ContainsFunc(c.parts, func(p part) bool { return p.variable == v.Name() })
	})
	before := t.cross(affected, t.columns)
	t.held[v.Name()] = v.Clone()
	for _, c := range affected {
		c.version, c.updates, c.values = c.version+1, c.updates+1, c.values[:0]
	}
	after, k := t.cross(affected, t.columns), len(t.columns)
	t.set(affected, func(i, j int) float64 { return t.products[affected[i].id][j] + (after[i*k+j] - before[i*k+j]) })
}

func sameRows(a, b []int) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.Equal(a, b))
}

// isAmong takes ascending rows.
func isAmong(some, all []int) bool {
	for _, row := range all {
		if len(some) > 0 && some[0] == row {
			some = some[1:]
		}
	}
	return len(some) == 0
}
