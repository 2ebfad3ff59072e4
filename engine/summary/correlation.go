package summary

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/lang"
)

// Centred is a series as deviations from its mean, ready to be paired with others of the same rows.
type Centred struct {
	Totals
	Variance float64

	series  Series
	squares float64 // Σw(x-mean)²
}

// Centred returns the series less its mean.
func (s Series) Centred() Centred {
	c := Centred{Totals: s.Totals(), series: s}
	_, drift := s.spread(c.Totals)
	c.series.values = make([]float64, len(s.values))
	for i, x := range s.values {
		c.series.values[i] = x - c.Mean - drift
	}
	c.squares, c.Variance = c.products(c), s.Variance(c.Totals)
	return c
}

func (c Centred) products(other Centred) float64 {
	var sum accumulator
	for i, x := range c.series.values {
		sum.add(c.series.weight(i) * x * other.series.values[i])
	}
	return sum.total()
}

// Covariance returns Σw(x-x̄)(y-ȳ)/(Σw-1), with aweights scaled to sum to the number of observations.
func (c Centred) Covariance(other Centred) float64 {
	if c.series.kind == lang.AnalyticWeight {
		return c.products(other) / c.Weight * c.N / (c.N - 1)
	}
	return c.products(other) / (c.Weight - 1)
}

// Correlation returns Pearson's coefficient.
func (c Centred) Correlation(other Centred) float64 {
	products := c.products(other)
	if c.squares == other.squares { // so that a variable's own is exactly 1
		return min(max(products/c.squares, -1), 1)
	}
	return min(max(products/math.Sqrt(c.squares)/math.Sqrt(other.squares), -1), 1)
}

// CorrelationP returns the two-sided p-value of a correlation in n observations, from
// t = r sqrt((n-2)/(1-r²)) on n-2 degrees of freedom.
func CorrelationP(r, n float64) float64 {
	if n <= 2 {
		return math.NaN()
	}
	return 2 * dist.TTail(n-2, math.Abs(r)*math.Sqrt((n-2)/((1-r)*(1+r))))
}
