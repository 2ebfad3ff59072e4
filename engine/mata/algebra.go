package mata

import (
	"errors"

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
	"cholsolve": solver(func(x *mat.Dense, a Value, b mat.Matrix) bool {
		var factors mat.Cholesky
		_, independent := matrix.Root(symmetric(a), matrix.RankTolerance)
		return len(independent) == a.Rows && factors.Factorize(symmetric(a)) && isSolved(factors.SolveTo(x, b))
	}),
	"lusolve": solver(func(x *mat.Dense, a Value, b mat.Matrix) bool {
		var factors mat.LU
		factors.Factorize(mat.NewDense(a.Rows, a.Cols, a.Numbers))
		return factors.SolveTo(x, false, b) == nil
	}),
}

// isSolved passes over a warning of a great condition number, which mere differences of scale can cause.
func isSolved(err error) bool {
	var condition mat.Condition
	return err == nil || errors.As(err, &condition)
}

// solver makes a function of A and B that gives the X of AX = B. That is all missing if solve fails,
// or if either matrix has a missing value.
func solver(solve func(x *mat.Dense, a Value, b mat.Matrix) (ok bool)) function {
	return function{"QN", func(_ *machine, args []Value) (Value, error) {
		a, b := args[0], args[1]
		if a.Rows != b.Rows {
			return Value{}, mismatched("It", a, b)
		}
		var x mat.Dense
		if b.size() == 0 || a.hasMissing() || b.hasMissing() || !solve(&x, a, mat.NewDense(b.Rows, b.Cols, b.Numbers)) {
			return number(missing.Dot).tiled(b.Rows, b.Cols), nil
		}
		return reals(b.Rows, b.Cols, x.At).mapped(missing.Clean), nil
	}}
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
