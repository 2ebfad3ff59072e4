package summary

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// tieTolerance is the relative gap within which a running sum of fractional weights counts as
// equal to a share of their total, so that equal weights of .1 give the unweighted percentiles.
const tieTolerance = 1e-14

// Ordered is a series in ascending order.
type Ordered struct {
	values     []float64
	cumulative []float64 // the running sums of the weights; nil without weights
}

// Ordered returns a sorted copy of the series.
func (s Series) Ordered() Ordered {
	o := Ordered{values: slices.Clone(s.values)}
	if s.weights == nil {
		slices.Sort(o.values)
		return o
	}
	type pair struct{ value, weight float64 }
	pairs := make([]pair, len(s.values))
	for i, x := range s.values {
		pairs[i] = pair{x, s.weights[i]}
	}
	slices.SortFunc(pairs, func(a, b pair) int { return cmp.Compare(a.value, b.value) })
	o.cumulative = make([]float64, len(pairs))
	var running accumulator
	for i, p := range pairs {
		running.add(p.weight)
		o.values[i], o.cumulative[i] = p.value, running.total()
	}
	return o
}

// Smallest returns the value with i others below it.
func (o Ordered) Smallest(i int) float64 {
	if i < 0 || i >= len(o.values) {
		return math.NaN()
	}
	return o.values[i]
}

// Largest returns the value with i others above it.
func (o Ordered) Largest(i int) float64 { return o.Smallest(len(o.values) - 1 - i) }

func (o Ordered) weightThrough(i int) float64 {
	if o.cumulative == nil {
		return float64(i + 1)
	}
	return o.cumulative[i]
}

// Percentile returns the first value at which the running weight exceeds p percent of the total, for
// 0 < p < 100. If the value before it reaches that share exactly, it returns the mean of the two.
// Without weights this is definition 2 of Hyndman and Fan (1996).
func (o Ordered) Percentile(p float64) float64 {
	if len(o.values) == 0 {
		return math.NaN()
	}
	last := len(o.values) - 1
	target := o.weightThrough(last) * p / 100
	slack := target * tieTolerance
	i := sort.Search(last, func(i int) bool { return o.weightThrough(i) > target+slack })
	if i > 0 && o.weightThrough(i-1) >= target-slack {
		return (o.values[i-1] + o.values[i]) / 2
	}
	return o.values[i]
}

// Interpolated returns the value of rank (n+1)p/100, interpolating between neighbours: definition 6 of
// Hyndman and Fan (1996). It takes no account of weights.
func (o Ordered) Interpolated(p float64) float64 {
	n := float64(len(o.values))
	if n == 0 {
		return math.NaN()
	}
	rank := min(max((n+1)*p/100, 1), n)
	if whole := math.Round(rank); math.Abs(rank-whole) <= rank*tieTolerance {
		return o.values[int(whole)-1]
	}
	i := int(rank)
	return o.values[i-1] + (rank-float64(i))*(o.values[i]-o.values[i-1])
}
