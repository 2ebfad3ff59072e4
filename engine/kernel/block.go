package kernel

import (
	"context"
	"iter"

	"github.com/mish-stats/mish/store/parallel"
)

// BlockSize is the most rows in a block.
const BlockSize = 512

// Block is the rows from First up to but not including End.
type Block struct{ First, End int }

// Blocks splits n rows into blocks.
func Blocks(n int) iter.Seq[Block] { return Span{0, n}.Blocks() }

// Len returns the number of rows.
func (b Block) Len() int { return b.End - b.First }

// Of returns the block's part of a column, or nil for nil.
func (b Block) Of(column []float64) []float64 {
	if column == nil {
		return nil
	}
	return column[b.First:b.End]
}

// Span is consecutive blocks, which one core takes.
type Span struct{ First, End int }

// Blocks returns them in order.
func (s Span) Blocks() iter.Seq[Block] {
	return func(yield func(Block) bool) {
		for first := s.First; first < s.End && yield(Block{first, min(first+BlockSize, s.End)}); first += BlockSize {
			continue
		}
	}
}

// Sum adds up size numbers over n rows: add gets a span, and zeros to add that span's share to. The spans, and
// the order in which their sums are added, do not depend on the number of cores. After a cancellation the
// result means nothing.
func Sum(ctx context.Context, n, size int, add func(s Span, sums []float64)) []float64 {
	const leastRows, mostSpans, mostCells = 8 * BlockSize, 32, 1 << 21
	count := max(min(n/leastRows, mostSpans, mostCells/max(size, 1)), 1)
	blocks, sums := (n+BlockSize-1)/BlockSize, make([][]float64, count)
	parallel.Each(ctx, count, func(i int) {
		sums[i] = make([]float64, size)
		add(Span{i * blocks / count * BlockSize, min((i+1)*blocks/count*BlockSize, n)}, sums[i])
	})
	for _, part := range sums[1:] {
		for j, x := range part {
			sums[0][j] += x
		}
	}
	return sums[0]
}

// Each visits the blocks of n rows, on several cores. It stops early if the context is cancelled.
func Each(ctx context.Context, n int, visit func(b Block)) {
	Sum(ctx, n, 0, func(s Span, _ []float64) {
		for block := range s.Blocks() {
			if ctx.Err() == nil {
				visit(block)
			}
		}
	})
}
