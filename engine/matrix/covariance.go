package matrix

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// cancellation is the share of its terms below which too few digits of gVg' are more than rounding.
const cancellation = 1e-13

// Covariance is the variance matrix of some estimates. Root, if not nil, is R with V = RR'. Where the
// terms of gVg' cancel, as for a predictor whose mean dwarfs its spread, |gR|² loses half as many digits.
type Covariance struct{ V, Root *Matrix }

// NewCovariance keeps a root only if it is that of v, which may have been replaced since the fit.
func NewCovariance(v, root *Matrix) Covariance {
	const agreement = 1e-8
	if v == nil || root == nil || root.Rows() != v.Rows() || v.Cols() != v.Rows() {
		return Covariance{V: v}
	}
	k := root.Cols()
	for i := range v.Rows() {
		for j := range i + 1 {
			product := floats.Dot(root.Cells[i*k:(i+1)*k], root.Cells[j*k:(j+1)*k])
			if !(math.Abs(product-v.At(i, j)) <= agreement*math.Sqrt(v.At(i, i)*v.At(j, j))) {
				return Covariance{V: v}
			}
		}
	}
	return Covariance{v, root}
}

// Split returns two vectors for a combination g, such that gVh' is the product of the left one of g with
// the right one of h. It reports whether gVg' is more than the rounding of its terms. The left one reuses room,
// which may be nil.
func (c Covariance) Split(room, g []float64) (left, right []float64, varies bool) {
	factor, least := c.V, cancellation
	if c.Root != nil {
		factor, least = c.Root, cancellation*cancellation
	}
	k, size := factor.Cols(), 0.0
	left, right = slices.Grow(room[:0], k)[:k], g
	clear(left)
	for j, w := range g {
		if w != 0 {
			floats.AddScaled(left, w, factor.Cells[j*k:(j+1)*k])
			size += w * w * c.V.At(j, j)
		}
	}
	if c.Root != nil {
		right = left
	}
	return left, right, !(floats.Dot(left, right) <= least*size) || math.IsInf(size, 0)
}
