// Package summary computes descriptive statistics (moments, percentiles, frequencies, correlations and
// patterns of missing values) and their classical tests. A statistic that is undefined is NaN.
package summary

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// Series is some nonmissing numbers with their weights.
type Series struct {
	values  []float64
	weights []float64 // nil without weights
	kind    lang.WeightKind
}

// Observed returns the nonmissing values that a variable has in a sample. A string variable has none.
func Observed(v *store.Variable, sample design.Sample) Series {
	s := Series{kind: sample.Kind}
	if v.IsString() {
		return s
	}
	values := v.Values(sample.Rows)
	s.values = values[:0]
	for i, x := range values {
		if missing.Is(x) {
			continue
		}
		s.values = append(s.values, x)
		if sample.Weights != nil {
			s.weights = append(s.weights, sample.Weights[i])
		}
	}
	return s
}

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

// Indicator returns the series that is 1 where s equals level, and 0 elsewhere.
func (s Series) Indicator(level float64) Series {
	indicator := make([]float64, len(s.values))
	for i, x := range s.values {
		if x == level {
			indicator[i] = 1
		}
	}
	s.values = indicator
	return s
}

func (s Series) weight(i int) float64 {
	if s.weights == nil {
		return 1
	}
	return s.weights[i]
}

// accumulator is a sum that carries its own rounding error along (Knuth's TwoSum).
type accumulator struct{ rounded, lost float64 }

func (a *accumulator) add(x float64) {
	sum := a.rounded + x
	taken := sum - a.rounded
	a.lost += (a.rounded - (sum - taken)) + (x - taken)
	a.rounded = sum
}

func (a *accumulator) total() float64 { return a.rounded + a.lost }

// Totals is what one pass over a series gives.
type Totals struct {
	N              float64 // the observations; with fweights, their sum
	Weight         float64 // Σw
	Sum            float64 // Σwx
	Mean, Min, Max float64
}

// Totals returns the count, sum, mean and range.
func (s Series) Totals() Totals {
	if len(s.values) == 0 {
		return Totals{Mean: math.NaN(), Min: math.NaN(), Max: math.NaN()}
	}
	t := Totals{N: float64(len(s.values)), Weight: float64(len(s.values)), Min: s.values[0], Max: s.values[0]}
	var sum, weight accumulator
	for i, x := range s.values {
		sum.add(s.weight(i) * x)
		if x < t.Min {
			t.Min = x
		} else if x > t.Max {
			t.Max = x
		}
	}
	if s.weights != nil {
		for _, w := range s.weights {
			weight.add(w)
		}
		t.Weight = weight.total()
	}
	if s.kind == lang.FrequencyWeight {
		t.N = t.Weight
	}
	t.Sum = sum.total()
	t.Mean = min(max(t.Sum/t.Weight, t.Min), t.Max) // so that the mean of a constant is that constant
	return t
}

// spread returns Σw(x-mean)²/Σw, and the drift Σw(x-mean)/Σw that the rounding of the mean leaves.
// It is the corrected two-pass algorithm of Chan, Golub and LeVeque (1983).
func (s Series) spread(t Totals) (meanSquare, drift float64) {
	var deviations, squares accumulator
	for i, x := range s.values {
		weighted := s.weight(i) * (x - t.Mean)
		deviations.add(weighted)
		squares.add(weighted * (x - t.Mean))
	}
	drift = deviations.total() / t.Weight
	return max(squares.total()/t.Weight-drift*drift, 0), drift
}

// Variance returns Σw(x-mean)²/(Σw-1), given the series' Totals. Aweights are first scaled to sum to
// the number of observations.
func (s Series) Variance(t Totals) float64 {
	n := t.Weight
	if s.kind == lang.AnalyticWeight {
		n = t.N
	}
	if n <= 1 {
		return math.NaN()
	}
	meanSquare, _ := s.spread(t)
	return meanSquare * n / (n - 1)
}

// Shape returns the skewness m₃/m₂^1.5 and the kurtosis m₄/m₂², where mᵣ = Σw(x-mean)ʳ/Σw, given the
// series' Totals.
func (s Series) Shape(t Totals) (skewness, kurtosis float64) {
	meanSquare, drift := s.spread(t)
	scale := math.Sqrt(meanSquare)
	var cubes, fourths accumulator
	for i, x := range s.values {
		z := (x - t.Mean - drift) / scale
		cube := s.weight(i) * z * z * z
		cubes.add(cube)
		fourths.add(cube * z)
	}
	return cubes.total() / t.Weight, fourths.total() / t.Weight
}
