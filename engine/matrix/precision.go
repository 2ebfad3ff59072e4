package matrix

import (
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"
)

// Precision is the inverse of a variance, factored as UU' for an upper triangular U. The inverse of U' is then
// the lower Cholesky factor of the variance, so draws and solutions need no inversion.
type Precision struct{ reversed blas64.Triangular } // U, with its rows and columns in reverse order

// NewPrecision returns nil unless the matrix is positive definite.
func NewPrecision(a *mat.SymDense) *Precision {
	n := a.SymmetricDim()
	root, independent := Root(reversed{a}, RankTolerance)
	if len(independent) < n {
		return nil
	}
	return &Precision{blas64.Triangular{Uplo: blas.Lower, Diag: blas.NonUnit, N: n, Stride: n, Data: root.RawMatrix().Data}}
}

type reversed struct{ *mat.SymDense }

func (r reversed) At(i, j int) float64 {
	raw := r.RawSymmetric()
	return raw.Data[(raw.N-1-max(i, j))*raw.Stride+raw.N-1-min(i, j)]
}

// Solve returns the variance times b.
func (p *Precision) Solve(b []float64) []float64 { return p.divide(b, blas.NoTrans, blas.Trans) }

// Spread returns Lz, where L is the lower Cholesky factor of the variance.
func (p *Precision) Spread(z []float64) []float64 { return p.divide(z, blas.Trans) }

func (p *Precision) divide(b []float64, steps ...blas.Transpose) []float64 {
	x := slices.Clone(b)
	slices.Reverse(x)
	for _, transpose := range steps {
		blas64.Trsv(transpose, p.reversed, blas64.Vector{N: len(x), Inc: 1, Data: x})
	}
	slices.Reverse(x)
	return x
}
