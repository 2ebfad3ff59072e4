package design

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

const (
	// collinearity is the 1 - R² on the columns before it below which a column is omitted. It is wide
	// enough for sums that were rounded to float, and narrow enough for a year and its square.
	collinearity = 1e-9
	// maxCells bounds a model matrix at 16 GB.
	maxCells = 1 << 31
)

// Design is the model matrix of a sample.
type Design struct {
	Sample
	Columns  []Column // every coefficient of e(b) but the constant
	Constant bool
	// KeepCollinear is for a model that constraints identify.
	KeepCollinear bool
	// X has the columns that are kept, then ones for the constant. With a constant the others are
	// centred, which keeps a predictor whose mean dwarfs its spread from costing digits.
	X     [][]float64
	Means []float64     // what was subtracted from each column of X
	Gram  *mat.SymDense // X'WX

	variables []string
	factors   map[string]factor
	counted   int // the rows in which the factors were found
	memo      *Memo
	tallied   []*tallied // the columns of X, if the Tally stands in for it
}

// New returns the columns that the terms have in a sample, which must not be empty and in which no
// variable may be missing. Build completes the design.
func New(data *store.Dataset, terms []lang.Term, sample Sample, constant bool) (*Design, error) {
	return (*Memo)(nil).New(data, terms, sample, constant)
}

// New is the function of that name, with the help of a memo, which may be nil.
func (m *Memo) New(data *store.Dataset, terms []lang.Term, sample Sample, constant bool) (*Design, error) {
	d := &Design{Sample: sample, Constant: constant, variables: lang.VariablesOf(terms), counted: len(sample.Rows), memo: m}
	var err error
	if d.factors, err = d.findFactors(data, terms); err != nil {
		return nil, err
	}
	if d.Columns, err = expand(terms, d.factors); err != nil {
		return nil, err
	}
	if len(d.Columns)*len(sample.Rows) > maxCells {
		return nil, rc.New(rc.MatrixLimit, "the model is too large").
			Advise("%d coefficients on %d observations exceed %d cells. Is a continuous variable typed as a factor?", len(d.Columns), len(sample.Rows), maxCells)
	}
	return d, nil
}

// candidates marks the columns that are empty, and returns those that may yet be kept.
func (d *Design) candidates(data *store.Dataset) (candidates []*Column) {
	const manyCells = 100 // of a term, beyond which one pass is sooner than a search for each
	var occurs map[string]bool
	for j := range d.Columns {
		column := &d.Columns[j]
		if j == 0 || column.Term != d.Columns[j-1].Term {
			if occurs = nil; len(column.parts) > 1 && j+manyCells < len(d.Columns) && d.Columns[j+manyCells].Term == column.Term {
				occurs = column.cellsIn(data, d.Rows)
			}
		}
		if occurs != nil && !occurs[column.cell()] || occurs == nil && !d.hasLevel(*column) && column.isEmptyCell(data, d.Rows) {
			column.Status = Empty
		}
		if column.Status == Kept {
			candidates = append(candidates, column)
		}
	}
	return candidates
}

// hasLevel reports whether a column is one level of a factor, and known to occur.
func (d *Design) hasLevel(c Column) bool {
	p := c.parts[0]
	at, found := slices.BinarySearch(d.factors[p.variable].levels, p.level)
	return len(c.parts) == 1 && p.categorical && found && d.factors[p.variable].totals[at] > 0 && len(d.Rows) == d.counted
}

// Build makes the matrix, leaving out the columns that are empty or collinear.
func (d *Design) Build(ctx context.Context, data *store.Dataset) error {
	candidates := d.candidates(data)
	if err := cmp.Or(d.checkIdentifier(len(candidates)+1), d.CheckRoom(len(candidates)+1, len(candidates)+1)); err != nil {
		return err
	}
	d.gather(ctx, data, candidates)
	var independent []int
	if k := len(d.X); k > 0 {
		d.Gram = mat.NewSymDense(k, kernel.Sum(ctx, len(d.Rows), k*k, func(s kernel.Span, gram []float64) {
			for block := range s.Blocks() {
				if ctx.Err() != nil {
					return
				}
				for j := range candidates {
					floats.AddConst(-d.Means[j], block.Of(d.X[j]))
				}
				block.AddGram(kernel.Corner{Cells: gram, Stride: k}, d.X, block.Of(d.Weights))
			}
		}))
		if err := ctx.Err(); err != nil {
			return err
		}
		if !(mat.Trace(d.Gram) < math.MaxFloat64) {
			return rc.New(rc.BadData, "numerical overflow").Advise("The square of a predictor or weight is too large for a double. Rescale it.")
		}
		_, independent = matrix.Root(d.Gram, collinearity)
	}
	if len(independent) == 0 {
		return rc.New(rc.TooFewVariables, "too few variables specified").Advise("Without a constant, the model needs a predictor that is not always zero.")
	}
	if !d.KeepCollinear {
		d.keep(candidates, independent)
	}
	return nil
}

// gather fills X, not yet centred, and finds the Means.
func (d *Design) gather(ctx context.Context, data *store.Dataset, candidates []*Column) {
	n, k := len(d.Rows), len(candidates)
	if d.Constant {
		k++
	}
	cells := d.cells(n * k)
	for j := range k {
		d.X = append(d.X, cells[j*n:(j+1)*n:(j+1)*n])
	}
	d.Means = kernel.Sum(ctx, n, k, func(s kernel.Span, sums []float64) {
		for block := range s.Blocks() {
			if ctx.Err() != nil {
				return
			}
			for j, column := range candidates {
				column.fill(block.Of(d.X[j]), data, d.Rows[block.First:block.End])
			}
			if !d.Constant {
				continue
			}
			weights := block.Of(d.X[k-1])
			for i := range weights {
				weights[i] = 1
			}
			if d.Weights != nil {
				weights = block.Of(d.Weights)
			}
			block.AddProjection(sums, d.X[:k-1], weights)
		}
	})
	total := d.Total()
	for j := 0; j < len(candidates) && d.Constant; j++ {
		// A column without spread must become exact zeros, which a rounded mean would not give.
		if d.Means[j] /= total; !slices.ContainsFunc(d.X[j], func(x float64) bool { return x != d.X[j][0] }) {
			d.Means[j] = d.X[j][0]
		}
	}
}

// cells returns room for X, which need not be clear.
func (d *Design) cells(count int) []float64 {
	if d.memo == nil {
		return store.Allocate[float64](count)
	}
	if t := d.memo.Tally; len(t.spare) < count {
		t.spare = store.Allocate[float64](count + count/8)
	}
	return d.memo.Tally.spare[:count]
}

// keep drops the candidates that are not independent.
func (d *Design) keep(candidates []*Column, independent []int) {
	if len(independent) == len(d.Means) {
		return
	}
	for j, column := range candidates {
		if _, found := slices.BinarySearch(independent, j); !found {
			column.Status = Collinear
		}
	}
	x, means, gram := d.X, d.Means, d.Gram
	d.X, d.Means, d.Gram = nil, nil, &mat.SymDense{}
	for _, j := range independent {
		if d.Means = append(d.Means, means[j]); x != nil {
			d.X = append(d.X, x[j])
		}
	}
	d.Gram.SubsetSym(gram, independent)
}
