package summary

import (
	"context"
	"math"

	"github.com/mish-stats/mish/lang/rc"
)

const (
	maxBins = 100_000
	// edgeTolerance is the share of a bin within which a value counts as on its lower edge, as a float's .7 is meant to be.
	edgeTolerance = 1e-6
)

// Bins are Count intervals of equal Width from Start. Each holds its lower edge, and the last also its upper.
type Bins struct {
	Start, Width float64
	Count        int
}

// BinRule is what is asked of bins. A Count or Width of 0, and a Start that is NaN, are left to the data.
type BinRule struct {
	Bins
	// IsDiscrete centres bins on Start and its multiples of Width, which by default is the least gap between values.
	IsDiscrete bool
}

// Bins lays bins over a series that is not empty: by default min(√N, 10 log₁₀N) of them, rounded down.
func (s Series) Bins(ctx context.Context, rule BinRule) (Bins, error) {
	t, b := s.Totals(), rule.Bins
	if math.IsNaN(b.Start) {
		b.Start = t.Min
	} else if b.Start > t.Min && float32(b.Start) != float32(t.Min) {
		return b, rc.New(rc.Syntax, "option start() may not be larger than the least value, %.7g", t.Min)
	}
	span, count := t.Max-b.Start, float64(b.Count)
	switch {
	case rule.IsDiscrete:
		if b.Width == 0 {
			smoother, err := s.Smoother(ctx)
			if err != nil {
				return b, err
			}
			b.Width = leastGap(smoother.sorted.values)
		}
		count, b.Start = math.Floor(span/b.Width+.5+edgeTolerance)+1, b.Start-b.Width/2
	case b.Width > 0:
		count = max(math.Ceil(span/b.Width-edgeTolerance), 1)
	case span <= 0:
		count, b.Width, b.Start = 1, 1, b.Start-.5
	default:
		if count == 0 {
			count = max(math.Floor(min(math.Sqrt(t.N), 10*math.Log10(t.N))+1e-9), 1)
		}
		b.Width = span / count
	}
	if !(count <= maxBins) || b.Width == 0 {
		return b, rc.New(rc.TooManyValues, "too many bins").Advise("There may be 100,000. Give a larger width().")
	}
	b.Count = int(count)
	return b, nil
}

func leastGap(ascending []float64) float64 {
	least := math.Inf(1)
	for i := 1; i < len(ascending); i++ {
		if gap := ascending[i] - ascending[i-1]; gap > 0 {
			least = min(least, gap)
		}
	}
	if math.IsInf(least, 1) {
		return 1
	}
	return least
}

// Centre returns the middle of a bin, counted from 0.
func (b Bins) Centre(i int) float64 { return b.Start + (float64(i)+.5)*b.Width }

// Tally returns the weight in each of the bins, which must cover the series.
func (s Series) Tally(b Bins) []float64 {
	weights := make([]float64, b.Count)
	for i, x := range s.values {
		weights[min(max(int((x-b.Start)/b.Width+edgeTolerance), 0), b.Count-1)] += s.weight(i)
	}
	return weights
}
