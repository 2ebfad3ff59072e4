package mvn

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
)

const (
	// singularity is the 1 - R² on the columns before it below which a column counts as determined by them.
	singularity = 1e-10
	// negligible is the standardized coefficient below which a column plays no part in determining another.
	negligible = 1e-4
)

// regression is least squares of Y on X, as the Cholesky factor [L 0; C R] of [X Y]'[X Y]. The coefficients are
// L⁻ᵀC', and the residuals have the cross-products RR'.
type regression struct {
	cross     *mat.SymDense
	root      *mat.Dense
	q, p      int
	dependent int // the first column that those before it determine, or -1
}

func regress(cross *mat.SymDense, q int) regression {
	r := regression{cross: cross, q: q, p: cross.SymmetricDim() - q, dependent: -1}
	r.root, _ = matrix.Root(cross, singularity)
	for j := q + r.p - 1; j >= 0; j-- {
		if r.root.At(j, j) == 0 {
			r.dependent = j
		}
	}
	return r
}

// coefficients returns L⁻ᵀ(C' + noise); the noise may be nil.
func (r regression) coefficients(noise *mat.Dense) *mat.Dense {
	beta := mat.DenseCopyOf(r.root.Slice(r.q, r.q+r.p, 0, r.q).T())
	if noise != nil {
		beta.Add(beta, noise)
	}
	blas64.Trsm(blas.Left, blas.Trans, 1, lower(r.root, r.q), beta.RawMatrix())
	return beta
}

// residualRoot returns a copy of R.
func (r regression) residualRoot() *mat.Dense {
	return mat.DenseCopyOf(r.root.Slice(r.q, r.q+r.p, r.q, r.q+r.p))
}

// estimates returns the coefficients, and RR' over a divisor.
func (r regression) estimates(divisor float64) parameters {
	var sigma mat.SymDense
	sigma.SymOuterK(1/divisor, r.residualRoot())
	return parameters{r.coefficients(nil), &sigma}
}

// relation returns the columns that determine the dependent one, and then that one.
func (r regression) relation() (columns []int) {
	d := r.dependent
	weights := mat.Row(nil, d, r.root)[:d]
	if d > 0 {
		blas64.Trsv(blas.Trans, lower(r.root, d), vector(weights))
	}
	for j, w := range weights {
		if math.Abs(w)*math.Sqrt(r.cross.At(j, j)) > negligible*math.Sqrt(r.cross.At(d, d)) {
			columns = append(columns, j)
		}
	}
	return append(columns, d)
}

// lower returns the lower triangle of the first n rows of a matrix.
func lower(a *mat.Dense, n int) blas64.Triangular {
	raw := a.RawMatrix()
	return blas64.Triangular{Uplo: blas.Lower, Diag: blas.NonUnit, N: n, Stride: raw.Stride, Data: raw.Data}
}
