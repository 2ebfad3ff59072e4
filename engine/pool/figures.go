package pool

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/missing"
)

// The rows of Figures that follow those of r(table).
const (
	RowWithin = model.RowIsRatio + 1 + iota
	RowBetween
	RowTotal
	RowRVI
	RowFMI
	RowEfficiency
	RowIncrease
)

var diagnosticNames = matrix.Names("within", "between", "total", "rvi", "fmi", "re", "pise")

// Figures is every number that is printed about a Part, which must be one that Read accepts.
type Figures struct {
	Part
	E      stored.Results
	Level  float64
	Ratios bool
	// Exponentiated asks for exp() of every parameter, the ancillary ones too.
	Exponentiated bool
}

// Table returns r(table), and the diagnostics below it.
func (f Figures) Table() *matrix.Matrix { return f.without(-1) }

// without pools each parameter over every imputation but one.
func (f Figures) without(left int) *matrix.Matrix {
	each, variances := f.E.Matrix(f.Of("b_each")), f.E.Matrix(f.Of("var_each"))
	var table *matrix.Matrix
	for j := range each.ColNames {
		var s Scalar
		for i := range each.Rows() {
			if i != left {
				s.Add(each.At(i, j), variances.At(i, j))
			}
		}
		c := s.Coefficient(completeDF(f.E))
		one := matrix.Names("q")
		column := model.Inference{
			B: matrix.Row("y1", one, []float64{s.Mean}), V: matrix.Row("q", one, []float64{s.Total()}), DF: []float64{missing.Clean(c.DF)},
			Level: f.Level, Ratios: f.Exponentiated || f.Ratios && !matrix.IsAncillary(each.ColNames, j),
		}.Table()
		if j == 0 {
			table = matrix.Named(append(column.RowNames, diagnosticNames...), each.ColNames)
		}
		for i, x := range append(column.Cells, s.Within, s.Between(), s.Total(), c.RVI, c.FMI, c.Efficiency, c.Increase) {
			table.Set(i, j, missing.Clean(x))
		}
	}
	return table
}

// MonteCarloErrors returns the jackknife standard error over imputations of each cell of Table
// (White, Royston and Wood, 2011). It needs three imputations.
func (f Figures) MonteCarloErrors() *matrix.Matrix {
	tables := make([]*matrix.Matrix, f.E.Matrix(f.Of("b_each")).Rows())
	for i := range tables {
		tables[i] = f.without(i)
	}
	errors, values, m := tables[0].Clone(), make([]float64, len(tables)), float64(len(tables))
	for cell := range errors.Cells {
		for i, table := range tables {
			if values[i] = table.Cells[cell] - tables[0].Cells[cell]; missing.Is(table.Cells[cell]) {
				values[i] = math.NaN()
			}
		}
		errors.Cells[cell] = missing.Clean((m - 1) / math.Sqrt(m) * stat.StdDev(values, nil))
	}
	return errors
}
