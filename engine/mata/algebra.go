package mata

import (
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/missing"
)

var algebraFunctions = functionTable{
	"trace": of("Q", func(v Value) Value {
		return number(missing.Clean(floats.Sum(diagonal(v).mapped(missingAsNaN).Numbers)))
	}),
	"det":           of("Q", determinant),
	"makesymmetric": of("Q", mirrored),
	"cholesky": decomposition(func(v Value) (mat.Matrix, bool) {
		root, independent := matrix.Root(symmetric(v), 0)
		return root, len(independent) == v.Rows
	}),
	"invsym": decomposition(func(v Value) (mat.Matrix, bool) {
		inverse, _ := matrix.Invert(symmetric(v))
		return inverse, true
	}),
	"cholinv": decomposition(func(v Value) (mat.Matrix, bool) {
		inverse, rank := matrix.Invert(symmetric(v))
		return inverse, rank == v.Rows
	}),
	"luinv": decomposition(func(v Value) (mat.Matrix, bool) {
		var inverse mat.Dense
		err := inverse.Inverse(mat.NewDense(v.Rows, v.Cols, v.Numbers))
		return &inverse, err == nil
	}),
}

// decomposition makes a function of a square matrix whose result is all missing if f fails, or if
// the matrix has a missing value.
func decomposition(f func(v Value) (result mat.Matrix, ok bool)) function {
	return of("Q", func(v Value) Value {
		if v.Rows > 0 && !v.hasMissing() {
			if result, ok := f(v); ok {
				return reals(v.Rows, v.Cols, result.At).mapped(missing.Clean)
			}
		}
		return number(missing.Dot).tiled(v.Rows, v.Cols)
	})
}

// mirrored reflects the lower triangle of a square matrix into the upper.
func mirrored(v Value) Value {
	return v.gather(v.Rows, v.Cols, func(i, j int) (int, int) { return max(i, j), min(i, j) })
}

func symmetric(v Value) *mat.SymDense { return mat.NewSymDense(v.Rows, mirrored(v).Numbers) }

// determinant multiplies the pivots. (mat.Det adds their logarithms, which spoils whole numbers.)
func determinant(v Value) Value {
	if v.hasMissing() {
		return number(missing.Dot)
	}
	factors, swaps, product := v.mapped(missingAsNaN), make([]int, v.Rows), 1.0
	lapack64.Getrf(blas64.General{Rows: v.Rows, Cols: v.Cols, Stride: max(v.Cols, 1), Data: factors.Numbers}, swaps)
	for i, swap := range swaps {
		if product *= factors.at(i, i); swap != i {
			product = 0 - product
		}
	}
	return number(missing.Clean(product))
}
