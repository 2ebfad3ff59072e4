package model

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/missing"
)

// The rows of r(table).
const (
	RowEstimate = iota
	RowError
	RowStatistic
	RowP
	RowLower
	RowUpper
	RowDF
	RowCritical
	RowIsRatio
)

// Inference is what tests and confidence intervals are computed from.
type Inference struct {
	B, V *matrix.Matrix
	// DF has the degrees of freedom of each coefficient, missing for the normal. It is nil for z statistics.
	DF     []float64
	Level  float64 // per cent
	Ratios bool    // show exp(b) but for ancillary parameters
}

// Table returns r(table). The standard error of a ratio is by the delta method, exp(b) se; its test and
// interval are those of b.
func (in Inference) Table() *matrix.Matrix {
	statistic := "z"
	if in.DF != nil {
		statistic = "t"
	}
	names := in.B.ColNames
	table := matrix.Named(matrix.Names("b", "se", statistic, "pvalue", "ll", "ul", "df", "crit", "eform"), names)
	for j, b := range in.B.Cells {
		se, df := math.Sqrt(in.V.At(j, j)), math.Inf(1)
		if se == 0 || missing.Is(in.V.At(j, j)) {
			se = math.NaN()
		}
		if in.DF != nil && !missing.Is(in.DF[j]) {
			df = in.DF[j]
		}
		critical := dist.InvTTail(df, (100-in.Level)/200)
		column := []float64{b, se, b / se, 2 * dist.TTail(df, math.Abs(b/se)), b - critical*se, b + critical*se, df, critical, 0}
		if in.Ratios && !matrix.IsAncillary(names, j) {
			column[RowError], column[RowIsRatio] = math.Exp(b)*se, 1
			for _, row := range []int{RowEstimate, RowLower, RowUpper} {
				column[row] = math.Exp(column[row])
			}
		}
		for i, x := range column {
			table.Set(i, j, missing.Clean(x))
		}
	}
	return table
}
