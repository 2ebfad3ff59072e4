package design

import (
	"context"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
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
}

// New returns the columns that the terms have in a sample, which must not be empty and in which no
// variable may be missing. Build completes the design.
func New(data *store.Dataset, terms []lang.Term, sample Sample, constant bool) (*Design, error) {
	d := &Design{Sample: sample, Constant: constant, variables: lang.VariablesOf(terms)}
	var err error
	if d.factors, err = findFactors(data, terms, sample); err != nil {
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

// Build makes the matrix, leaving out the columns that are empty or collinear.
func (d *Design) Build(ctx context.Context, data *store.Dataset) error {
	var candidates []*Column
	for j := range d.Columns {
		column := &d.Columns[j]
		if column.isEmptyCell(data, d.Rows) {
			column.Status = Empty
		}
		if column.Status == Kept {
			candidates = append(candidates, column)
			d.add(column.Values(data, d.Rows))
		}
	}
	if d.Constant {
		d.X, d.Means = append(d.X, slices.Repeat([]float64{1}, len(d.Rows))), append(d.Means, 0)
	}
	var independent []int
	if len(d.X) > 0 {
		gram := mat.NewSymDense(len(d.X), nil)
		for block := range kernel.Blocks(len(d.Rows)) {
			if err := ctx.Err(); err != nil {
				return err
			}
			block.AddCrossProduct(gram, 0, 0, d.X, d.X, block.Of(d.Weights))
		}
		if !(mat.Trace(gram) < math.MaxFloat64) {
			return rc.New(rc.BadData, "numerical overflow").Advise("The square of a predictor or weight is too large for a double. Rescale it.")
		}
		_, independent = matrix.Root(gram, collinearity)
		d.Gram = gram
	}
	if d.KeepCollinear && len(independent) > 0 {
		return nil
	}
	if len(independent) == 0 {
		return rc.New(rc.TooFewVariables, "too few variables specified").Advise("Without a constant, the model needs a predictor that is not always zero.")
	}
	for j, column := range candidates {
		if _, found := slices.BinarySearch(independent, j); !found {
			column.Status = Collinear
		}
	}
	for i, j := range independent {
		d.X[i], d.Means[i] = d.X[j], d.Means[j]
	}
	gram := d.Gram
	d.X, d.Means, d.Gram = d.X[:len(independent)], d.Means[:len(independent)], &mat.SymDense{}
	d.Gram.SubsetSym(gram, independent)
	return nil
}

func (d *Design) add(values []float64) {
	mean := 0.0
	if d.Constant {
		// A column without spread must become exact zeros, which a rounded mean would not give.
		if mean = values[0]; slices.ContainsFunc(values, func(x float64) bool { return x != mean }) {
			mean = stat.Mean(values, d.Weights)
		}
		floats.AddConst(-mean, values)
	}
	d.X, d.Means = append(d.X, values), append(d.Means, mean)
}

// Index returns xβ in any rows of any data that have the model's variables, with NaN where one of
// them is missing. Beta has a coefficient for each column of X, on the uncentred scale.
func (d *Design) Index(data *store.Dataset, rows []int, beta []float64) []float64 {
	index := make([]float64, len(rows))
	if d.Constant {
		floats.AddConst(beta[len(d.X)-1], index)
	}
	var buffer [kernel.BlockSize]float64
	for block := range kernel.Blocks(len(rows)) {
		values, j := buffer[:block.Len()], 0
		for _, column := range d.Columns {
			column.fill(values, data, rows[block.First:block.End])
			coefficient := 0.0
			if column.Status == Kept {
				coefficient = beta[j]
				j++
			}
			floats.AddScaled(block.Of(index), coefficient, values) // 0 times NaN marks the row too
		}
	}
	return index
}

// Absence is a level that some rows have and the design's sample has not.
type Absence struct {
	Variable string
	Level    float64
	Rows     int
}

// Absences returns the levels in the given rows that have no column, and so count as the base.
func (d *Design) Absences(data *store.Dataset, rows []int) []Absence {
	var absences []Absence
	for _, name := range d.variables {
		f, isFactor := d.factors[name]
		if !isFactor {
			continue
		}
		counts := map[float64]int{}
		for _, x := range data.Variable(name).Values(rows) {
			if _, known := slices.BinarySearch(f.levels, x); !known && !missing.Is(x) {
				counts[x]++
			}
		}
		for _, level := range slices.Sorted(maps.Keys(counts)) {
			absences = append(absences, Absence{name, level, counts[level]})
		}
	}
	return absences
}
