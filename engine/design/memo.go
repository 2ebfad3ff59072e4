package design

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/store"
)

// maxLoss is the most by which cancellation and conditioning together may magnify the rounding of a tally.
const maxLoss = 1e5

// Memo is what a model that is fitted again and again keeps between fits. It checks for itself what has changed, so it
// only ever saves time. The X of a Design that was built with one lasts until its Tally serves the next.
type Memo struct {
	Tally *Tally

	rows     []int
	excluded []int // the rest of the Tally's rows; nil if rows are not among those
	levels   map[string]counted
	complete map[string]*store.Variable
	columns  []*tallied
	versions []int     // of the columns
	products []float64 // of the columns, in the excluded rows
}

// counted is the levels of a factor.
type counted struct {
	of             *store.Variable
	levels, totals []float64
}

// use forgets whatever was kept for other rows.
func (m *Memo) use(rows []int) {
	if m.levels != nil && sameRows(rows, m.rows) {
		return
	}
	*m = Memo{Tally: m.Tally, rows: rows, levels: map[string]counted{}, complete: map[string]*store.Variable{}}
	excluded := make([]int, 0, max(len(m.Tally.rows)-len(rows), 0))
	for _, row := range m.Tally.rows {
		if len(rows) > 0 && rows[0] == row {
			rows = rows[1:]
		} else {
			excluded = append(excluded, row)
		}
	}
	if len(rows) == 0 {
		m.excluded = excluded
	}
}

// Complete is that of a Sample. It remembers which variables lack nothing in the rows of the last fit.
func (m *Memo) Complete(sample Sample, data *store.Dataset, names ...string) Sample {
	if m == nil || m.levels == nil || !sameRows(sample.Rows, m.rows) {
		return sample.Complete(data, names...)
	}
	for _, name := range names {
		v := data.Variable(name)
		if known := m.complete[name]; known != nil && v.SharesCells(known) {
			continue
		}
		if v.AnyMissing(sample.Rows) {
			return sample.Complete(data, names...)
		}
		m.complete[name] = v.Clone()
	}
	return sample
}

// excludedProducts computes anew only those of the columns that changed.
func (m *Memo) excludedProducts(columns []*tallied) []float64 {
	k := len(columns)
	if !slices.Equal(columns, m.columns) {
		m.columns, m.versions, m.products = columns, make([]int, k), make([]float64, k*k)
	}
	var changed []*tallied
	var places []int
	for j, c := range columns {
		if c.version != m.versions[j] {
			changed, places, m.versions[j] = append(changed, c), append(places, j), c.version
		}
	}
	products := m.Tally.focus.cross(m.Tally.inFocus(changed), m.Tally.inFocus(columns))
	for i, place := range places {
		for j, x := range products[i*k:][:k] {
			m.products[place*k+j], m.products[j*k+place] = x, x
		}
	}
	return m.products
}

// LeastSquares is the regression of an outcome on a Design, from cross products alone.
type LeastSquares struct {
	Beta      []float64 // for the centred columns
	RSS       float64
	Precision *matrix.Precision // of the Gram
}

// Regress completes the design as Build does but for X, by taking the excluded rows out of the memo's Tally. It returns
// nil and leaves the design alone where that does not apply, or would cost more than five digits.
func (d *Design) Regress(ctx context.Context, data *store.Dataset, outcome string) *LeastSquares {
	m := d.memo
	if m == nil || d.Weights != nil || !d.Constant || d.KeepCollinear {
		return nil
	}
	if m.use(d.Rows); m.excluded == nil || len(m.excluded) > 2*len(d.Rows) {
		return nil
	}
	t, candidates := m.Tally, d.candidates(data)
	if k := len(candidates) + 1; k > manyLevels && cmp.Or(d.checkIdentifier(k), d.CheckRoom(0, k)) != nil {
		return nil // Build tells why
	}
	for _, name := range slices.Sorted(maps.Keys(t.held)) {
		if name != outcome {
			t.follow(data.Variable(name))
		}
	}
	t.focusOn(m.excluded)
	m.excluded = t.focus.rows // equal slices, which from now on compare by their addresses
	t.followOutside(data.Variable(outcome))
	wanted := make([]Column, 0, len(candidates)+1)
	for _, column := range candidates {
		wanted = append(wanted, *column)
	}
	columns := t.track(ctx, data, append(wanted, plainColumn(outcome)))
	if t.focusOn(m.excluded); ctx.Err() != nil {
		return nil
	}
	gram, means, loss := t.centred(columns, m.excludedProducts(columns), float64(len(d.Rows)))
	root, independent := matrix.Root(gram, collinearity)
	y := len(candidates)
	if !slices.Contains(independent, y) {
		return nil
	}
	for _, j := range independent {
		if !(loss*gram.At(j, j) < maxLoss*root.At(j, j)*root.At(j, j)) {
			return nil
		}
	}
	// The last row of the factor of [X y] is L⁻¹X'y, then the root of the residual sum of squares.
	solution := slices.Clone(root.RawRowView(y))
	fit := &LeastSquares{RSS: solution[y] * solution[y]}
	for _, j := range slices.Backward(independent[:len(independent)-1]) {
		solution[j] /= root.At(j, j)
		for i, x := range root.RawRowView(j)[:j] {
			solution[i] -= x * solution[j]
		}
	}
	solution[y], means[y] = means[y], 0 // the constant takes the outcome's place
	for j := range y {
		gram.SetSym(j, y, 0)
	}
	gram.SetSym(y, y, float64(len(d.Rows)))
	var kept mat.SymDense
	kept.SubsetSym(gram, independent)
	if fit.Precision = matrix.NewPrecision(&kept); fit.Precision == nil {
		return nil
	}
	d.Means, d.Gram = means, gram
	d.keep(candidates, independent)
	for _, j := range independent {
		fit.Beta, d.tallied = append(fit.Beta, solution[j]), append(d.tallied, columns[(j+1)%(y+1)])
	}
	return fit
}

// centred returns the sums of products about the means in the n rows that are not excluded, for all columns but the
// constant, and the greatest factor by which a sum of squares has shrunk on the way.
func (t *Tally) centred(columns []*tallied, excluded []float64, n float64) (gram *mat.SymDense, means []float64, loss float64) {
	k := len(columns)
	sum := func(i, j int) float64 { return t.products[columns[i].id][columns[j].id] - excluded[i*k+j] }
	gram = mat.NewSymDense(k-1, nil)
	for i := 1; i < k; i++ {
		shift, row := sum(0, i)/n, gram.RawSymmetric().Data[(i-1)*(k-1):]
		for j := i; j < k; j++ {
			row[j-1] = sum(i, j) - shift*sum(0, j)
		}
		if means = append(means, columns[i].centre+shift); columns[i].peak != 0 {
			loss = max(loss, columns[i].peak/max(row[i-1], 0))
		}
	}
	return gram, means, loss
}

// focusedIndex is Index from the values that the Tally has at hand, or nil if they do not serve.
func (d *Design) focusedIndex(data *store.Dataset, rows []int, beta []float64) []float64 {
	if d.tallied == nil || !sameRows(rows, d.memo.Tally.focus.rows) {
		return nil
	}
	t := d.memo.Tally
	for _, name := range d.variables {
		if v := data.Variable(name); t.held[name] == nil || !v.SharesCells(t.held[name].now) || v.AnyMissing(rows) {
			return nil
		}
	}
	index, x, centred := make([]float64, len(rows)), t.inFocus(d.tallied), slices.Clone(beta[:len(d.tallied)])
	for j, c := range d.tallied {
		centred[len(centred)-1] += c.centre * beta[j]
	}
	for block := range kernel.Blocks(len(rows)) {
		block.AddProduct(block.Of(index), x, centred)
	}
	return index
}
