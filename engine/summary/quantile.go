package summary

import (
	"math"
	"slices"
	"sort"

	"github.com/mish-stats/mish/lang/missing"
)

// Unweighted returns the series of those values that are not missing. It takes over the slice.
func Unweighted(values []float64) Series {
	return Series{values: slices.DeleteFunc(values, missing.Is)}
}

// Distances returns the series of |x - centre|.
func (s Series) Distances(centre float64) Series {
	distances := make([]float64, len(s.values))
	for i, x := range s.values {
		distances[i] = math.Abs(x - centre)
	}
	s.values = distances
	return s
}

// Quantile is Percentile for any share between 0 and 1.
func (o Ordered) Quantile(share float64) float64 {
	if len(o.values) == 0 {
		return math.NaN()
	}
	last := len(o.values) - 1
	target := o.weightThrough(last) * share
	slack := target * tieTolerance
	i := sort.Search(last, func(i int) bool { return o.weightThrough(i) > target+slack })
	if i > 0 && o.weightThrough(i-1) >= target-slack {
		return (o.values[i-1] + o.values[i]) / 2
	}
	return o.values[i]
}

// Interpolated returns the value of rank (n+1)·share, interpolating between neighbours: definition 6 of
// Hyndman and Fan (1996). It takes no account of weights.
func (o Ordered) Interpolated(share float64) float64 {
	n := float64(len(o.values))
	if n == 0 {
		return math.NaN()
	}
	rank := min(max((n+1)*share, 1), n)
	if whole := math.Round(rank); math.Abs(rank-whole) <= rank*tieTolerance {
		return o.values[int(whole)-1]
	}
	i := int(rank)
	return o.values[i-1] + (rank-float64(i))*(o.values[i]-o.values[i-1])
}
