// Package kernel has the hot loops of model fitting. Each works on one block of rows of a matrix that
// is stored by columns, so that the block stays in cache and sums are always taken in the same order.
package kernel

import (
	"iter"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// BlockSize is the most rows in a block.
const BlockSize = 512

// Block is the rows from First up to but not including End.
type Block struct{ First, End int }

// Blocks splits n rows into blocks.
func Blocks(n int) iter.Seq[Block] {
	return func(yield func(Block) bool) {
		for first := 0; first < n && yield(Block{first, min(first+BlockSize, n)}); first += BlockSize {
			continue
		}
	}
}

// Len returns the number of rows.
func (b Block) Len() int { return b.End - b.First }

// Of returns the block's part of a column, or nil for nil.
func (b Block) Of(column []float64) []float64 {
	if column == nil {
		return nil
	}
	return column[b.First:b.End]
}

// AddProduct adds Xβ to dst, which has the block's length.
func (b Block) AddProduct(dst []float64, x [][]float64, beta []float64) {
	for j, column := range x {
		floats.AddScaled(dst, beta[j], b.Of(column))
	}
}

// AddProjection adds X'r to dst; r has the block's length.
func (b Block) AddProjection(dst []float64, x [][]float64, r []float64) {
	for j, column := range x {
		dst[j] += floats.Dot(b.Of(column), r)
	}
}

// AddCrossProduct adds X'WY to the part of dst whose corner is at (top, left), as far as that lies in
// the upper triangle. The weights have the block's length; nil means ones.
func (b Block) AddCrossProduct(dst *mat.SymDense, top, left int, x, y [][]float64, weights []float64) {
	var buffer [BlockSize]float64
	raw := dst.RawSymmetric()
	for i, column := range x {
		weighted := b.Of(column)
		if weights != nil {
			weighted = floats.MulTo(buffer[:b.Len()], weighted, weights)
		}
		skipped := max(top+i-left, 0)
		b.AddProjection(raw.Data[(top+i)*raw.Stride+left+skipped:], y[skipped:], weighted)
	}
}
