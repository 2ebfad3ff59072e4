// Package kernel has the hot loops of model fitting. Each works on one block of rows of a matrix that
// is stored by columns, so that the block stays in cache and sums are always taken in the same order.
//
// On amd64 with AVX2 and FMA they run as assembly. Elsewhere Go twins give the same bits.
package kernel

import (
	"math"
)

// AddProduct adds Xβ to dst, which has the block's length.
func (b Block) AddProduct(dst []float64, x [][]float64, beta []float64) {
	dst = dst[:b.Len()]
	n := vectored(len(dst))
	for first := 0; first < len(x) && n > 0; first += 4 {
		var scales [4]float64 // with zeros for the repeats
		copy(scales[:], beta[first:len(x)])
		starts := b.four(x[first:])
		addScaled4AVX(&dst[0], &starts, &scales, n)
	}
	for j := 0; j < len(x) && n < len(dst); j++ {
		addScaled(dst[n:], b.Of(x[j])[n:], beta[j])
	}
}

// four points to the block's part of the first four columns, repeating the last if there are fewer.
func (b Block) four(x [][]float64) (starts [4]*float64) {
	for j := range starts {
		starts[j] = &x[min(j, len(x)-1)][:b.End][b.First]
	}
	return starts
}

// AddProjection adds X'r to dst; r has the block's length.
func (b Block) AddProjection(dst []float64, x [][]float64, r []float64) {
	b.addDots(dst, 0, [][]float64{r[:b.Len()]}, x)
}

// addDots adds to dst[i*stride + j] the product of left[i], which has the block's length, with x[j].
// There are at most three of the former.
func (b Block) addDots(dst []float64, stride int, left, x [][]float64) {
	whole := b.Len() &^ (lanes - 1)
	for first := 0; first < len(x); first += 4 {
		var sums [12]float64
		group := x[first:min(first+4, len(x))]
		starts := b.four(group)
		switch {
		case vectored(whole) == 0:
			for i, a := range left {
				for j, column := range group {
					sums[4*i+j] = dot(a[:whole], b.Of(column))
				}
			}
		case len(left) == 1:
			dots1x4AVX((*[4]float64)(sums[:]), &[1]*float64{&left[0][0]}, &starts, whole)
		default:
			dots3x4AVX(&sums, &[3]*float64{&left[0][0], &left[1][0], &left[len(left)-1][0]}, &starts, whole)
		}
		for i, a := range left {
			for j, column := range group {
				sum := sums[4*i+j]
				for row := whole; row < len(a); row++ {
					sum = math.FMA(a[row], column[b.First+row], sum)
				}
				dst[i*stride+first+j] += sum
			}
		}
	}
}

// Corner is the part of a matrix that begins at some cell.
type Corner struct {
	Cells  []float64
	Stride int
}

// AddCrossProduct adds X'WY to dst. The weights have the block's length; nil means ones.
func (b Block) AddCrossProduct(dst Corner, x, y [][]float64, weights []float64) {
	b.cross(dst, x, y, weights, false)
}

// AddGram adds X'WX to the upper triangle of dst. What it leaves below the diagonal means nothing.
func (b Block) AddGram(dst Corner, x [][]float64, weights []float64) {
	b.cross(dst, x, x, weights, true)
}

func (b Block) cross(dst Corner, x, y [][]float64, weights []float64, isUpper bool) {
	var buffers [3][BlockSize]float64
	var left [3][]float64
	rare := sparse{Block: b, y: y, weights: weights}
	skipped := func(i int) int {
		if isUpper {
			return i
		}
		return 0
	}
	for next := 0; next < len(x); {
		first, count := next, 0
		for count < len(left) && next < len(x) {
			column := b.Of(x[next])
			isDone := rare.add(dst.Cells[next*dst.Stride:], column, skipped(next))
			if next++; isDone {
				break
			}
			if left[count] = column; weights != nil {
				left[count] = Multiply(buffers[count][:b.Len()], column, weights)
			}
			count++
		}
		if count > 0 {
			b.addDots(dst.Cells[first*dst.Stride+skipped(first):], dst.Stride, left[:count], y[skipped(first):])
		}
	}
}
