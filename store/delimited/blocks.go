package delimited

import (
	"bytes"
	"context"
	"runtime/debug"
	"sync/atomic"

	"github.com/mish-stats/mish/store/parallel"
)

const (
	// blockSize is about how many bytes are parsed at a time.
	blockSize = 256 << 10
	// bytesPerColumn keeps the blocks of a wide table large beside what each spends on a column.
	bytesPerColumn = 4 << 10
	// checkEvery is how many rows may pass between two looks at the context.
	checkEvery = 1 << 12
)

// block is a run of whole rows. Its cells go to the columns from position first on, where there is
// room for one on each of its lines.
type block struct {
	start, end  int
	first, room int
	rows        int // known once it is parsed
}

// split cuts the rows into blocks. Only quotes have to be followed in order; the rest is counting.
func (r *reader) split() error {
	size := max(r.blockSize, bytesPerColumn*len(r.columns)*r.blockSize/blockSize)
	for start := r.top.offset; start < len(r.text) && r.ctx.Err() == nil; {
		end := r.dialect.rowEdge(r.text, start, start+size)
		r.blocks, start = append(r.blocks, block{start: start, end: end}), end
	}
	err := inParallel(r.ctx, len(r.blocks), func(i int) error {
		b := &r.blocks[i]
		if b.room = countLineEnds(r.text[b.start:b.end]); !isLineEnd(r.text[b.end-1]) {
			b.room++
		}
		return nil
	})
	for i := 1; i < len(r.blocks); i++ {
		r.blocks[i].first = r.blocks[i-1].first + r.blocks[i-1].room
	}
	return err
}

// rowEdge returns the start of a row at or after target, given that one starts at start.
func (d *dialect) rowEdge(text []byte, start, target int) int {
	end := endOfLine(text, target)
	if d.binding != Strict {
		return end
	}
	for i := start; ; {
		found := bytes.IndexByte(text[i:end], '"')
		switch {
		case found < 0:
			return end
		case d.single < 0:
			for start < end {
				start = d.skipRow(text, start)
			}
			return start
		}
		quote := i + found
		if i = quote + 1; !d.startsCell(text[start:quote]) {
			continue
		}
		if i = d.closingQuote(text, quote) + 1; i == 0 {
			return len(text)
		}
		if i >= end {
			end = endOfLine(text, i)
		}
	}
}

// startsCell reports whether a cell starts after this text, which does not end within quotes.
func (d *dialect) startsCell(before []byte) bool {
	i := len(before) - 1
	for i >= 0 && d.isBlank(before[i]) {
		i--
	}
	return i < 0 || d.stops[before[i]]
}

// endOfLine returns the position after the first line end from i on.
func endOfLine(text []byte, i int) int {
	for i < len(text) && !isLineEnd(text[i]) {
		i++
	}
	return afterLineEnd(text, min(i, len(text)))
}

// inParallel does n jobs, and returns the error of the first, in their order, that fails.
func inParallel(ctx context.Context, n int, job func(i int) error) error {
	var firstFailed atomic.Int64
	firstFailed.Store(int64(n))
	errs := make([]error, n)
	parallel.Each(ctx, n, func(i int) {
		defer debug.SetPanicOnFault(debug.SetPanicOnFault(true)) // the text may be a mapped file
		if int64(i) > firstFailed.Load() || ctx.Err() != nil {
			return
		}
		if errs[i] = job(i); errs[i] != nil {
			firstFailed.CompareAndSwap(int64(n), int64(i))
		}
	})
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}
