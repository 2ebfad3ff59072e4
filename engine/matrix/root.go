package matrix

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// RankTolerance is the share of its diagonal below which the remainder of a column is rounding.
const RankTolerance = 1e-13

// Root returns the lower Cholesky factor of a positive semidefinite matrix, and the columns that are
// independent of those before them. A column of which the earlier ones explain all but a share
// tolerance gets zeros in the factor. (gonum's Cholesky cannot tell such columns.)
func Root(a mat.Symmetric, tolerance float64) (root *mat.Dense, independent []int) {
	n := a.SymmetricDim()
	root = mat.NewDense(n, n, nil)
	for i := range n {
		row := root.RawRowView(i)
		for _, j := range independent {
			earlier := root.RawRowView(j)
			row[j] = (a.At(i, j) - floats.Dot(row[:j], earlier[:j])) / earlier[j]
		}
		if rest := a.At(i, i) - floats.Dot(row[:i], row[:i]); rest > tolerance*math.Abs(a.At(i, i)) {
			row[i] = math.Sqrt(rest)
			independent = append(independent, i)
		}
	}
	return root, independent
}

// Invert returns the inverse of a positive semidefinite matrix, and its rank. The rows and columns
// that depend on earlier ones are zero, as in Stata's invsym(). The result does not depend on the
// scales of the columns.
func Invert(a mat.Symmetric) (inverse *mat.SymDense, rank int) {
	root, independent := Root(a, RankTolerance)
	inverse = mat.NewSymDense(a.SymmetricDim(), nil)
	if rank = len(independent); rank == 0 {
		return inverse, 0
	}
	upper := mat.NewTriDense(rank, mat.Upper, nil)
	for i, row := range independent {
		for j, col := range independent[:i+1] {
			upper.SetTri(j, i, root.At(row, col))
		}
	}
	var factor mat.Cholesky
	var part mat.SymDense
	factor.SetFromU(upper)
	_ = factor.InverseTo(&part) // its only complaint is the condition number, which scales alone can raise
	for i, row := range independent {
		for j, col := range independent[:i+1] {
			inverse.SetSym(row, col, part.At(i, j))
		}
	}
	return inverse, rank
}

// Sandwich returns A B A'.
func Sandwich(a mat.Matrix, b mat.Symmetric) *mat.SymDense {
	var product mat.Dense
	product.Product(a, b, a.T())
	n, _ := product.Dims()
	return mat.NewSymDense(n, product.RawMatrix().Data)
}

// Wald returns b'V⁻b and the rank of V, for the given elements of b.
func Wald(b []float64, v mat.Symmetric, tested []int) (statistic float64, rank int) {
	if len(tested) == 0 {
		return 0, 0
	}
	var part mat.SymDense
	part.SubsetSym(v, tested)
	inverse, rank := Invert(&part)
	x := mat.NewVecDense(len(tested), nil)
	for i, j := range tested {
		x.SetVec(i, b[j])
	}
	return mat.Inner(x, inverse, x), rank
}
