package summary

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
)

// Group is what a t test needs to know of one sample.
type Group struct{ N, Mean, SD float64 }

// Group returns the size, mean and standard deviation of the series.
func (s Series) Group() Group {
	t := s.Totals()
	return Group{t.N, t.Mean, math.Sqrt(s.Variance(t))}
}

// Minus returns the differences from another series of the same rows.
func (s Series) Minus(other Series) Series {
	differences := make([]float64, len(s.values))
	for i, x := range s.values {
		differences[i] = x - other.values[i]
	}
	s.values = differences
	return s
}

// squares returns Σ(x-mean)², which is 0 for one observation.
func (g Group) squares() float64 {
	if g.N == 1 {
		return 0
	}
	return (g.N - 1) * g.SD * g.SD
}

// With returns two groups taken as one.
func (g Group) With(other Group) Group {
	n, gap := g.N+other.N, other.Mean-g.Mean
	return Group{n, g.Mean + gap*other.N/n, math.Sqrt((g.squares() + other.squares() + gap*gap*g.N*other.N/n) / (n - 1))}
}

// Student is an estimate whose error, over its standard error, has a t distribution.
type Student struct{ Value, Error, DF float64 }

// Estimate returns the group's mean.
func (g Group) Estimate() Student { return Student{g.Mean, g.SD / math.Sqrt(g.N), g.N - 1} }

// Variances says what a comparison of two groups assumes of their variances.
type Variances int

// With unequal variances, the degrees of freedom are those of Satterthwaite (1946) or of Welch (1947).
const (
	EqualVariances Variances = iota
	Satterthwaite
	Welch
)

// Difference returns the mean of g less that of an independent group.
func (g Group) Difference(other Group, variances Variances) Student {
	a, b := g.SD*g.SD/g.N, other.SD*other.SD/other.N
	s := Student{Value: g.Mean - other.Mean, Error: math.Sqrt(a + b)}
	switch variances {
	case Satterthwaite:
		s.DF = (a + b) * (a + b) / (a*a/(g.N-1) + b*b/(other.N-1))
	case Welch:
		s.DF = (a+b)*(a+b)/(a*a/(g.N+1)+b*b/(other.N+1)) - 2
	default:
		s.DF = g.N + other.N - 2
		s.Error = math.Sqrt((g.squares() + other.squares()) / s.DF * (1/g.N + 1/other.N))
	}
	return s
}

// Interval returns the confidence interval at a level in percent.
func (s Student) Interval(level float64) (lower, upper float64) {
	margin := s.Error * dist.InvTTail(s.DF, (100-level)/200)
	return s.Value - margin, s.Value + margin
}

// Test returns the t statistic against a value, and the probabilities below and above it.
func (s Student) Test(null float64) (t, below, above float64) {
	if t = (s.Value - null) / s.Error; math.IsInf(t, 0) {
		t = math.NaN()
	}
	return t, dist.T(s.DF, t), dist.TTail(s.DF, t)
}
