// Package resample has the arithmetic of the bootstrap and the jackknife (Efron and Tibshirani 1993).
package resample

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/engine/summary"
)

// Draw returns size numbers from 0 to n - 1, drawn with replacement by one uniform each, in ascending order.
func Draw(stream *random.Stream, n, size int) []int {
	counts := make([]int, n)
	for range size {
		counts[min(int(stream.Uniform()*float64(n)), n-1)]++
	}
	drawn := make([]int, 0, size)
	for i, count := range counts {
		for range count {
			drawn = append(drawn, i)
		}
	}
	return drawn
}

// Replicates is some statistics in a sample, and in at least two resamples of it.
type Replicates struct {
	Observed []float64
	Values   [][]float64 // by resample
	Copies   []float64   // how many resamples each of Values stands for
}

// Count returns the number of resamples.
func (r Replicates) Count() float64 { return floats.Sum(r.Copies) }

// Mean returns the means over the resamples. It sums deviations from the observed values, so that a
// statistic that never varies has a variance of exactly zero.
func (r Replicates) Mean() []float64 {
	sum, deviation := make([]float64, len(r.Observed)), make([]float64, len(r.Observed))
	for i, values := range r.Values {
		floats.AddScaled(sum, r.Copies[i], floats.SubTo(deviation, values, r.Observed))
	}
	return floats.AddScaledTo(sum, r.Observed, 1/r.Count(), sum)
}

// scatter returns scale Σ (θ - c)(θ - c)', where c is the mean or, for a mean squared error, the observed value.
func (r Replicates) scatter(scale float64, mse bool) *mat.SymDense {
	centre, k := r.Observed, len(r.Observed)
	if !mse {
		centre = r.Mean()
	}
	sum, deviation := mat.NewSymDense(k, nil), make([]float64, k)
	for i, values := range r.Values {
		sum.SymRankOne(sum, scale*r.Copies[i], mat.NewVecDense(k, floats.SubTo(deviation, values, centre)))
	}
	return sum
}

// BootstrapVariance divides the sum of squares by n - 1, or for a mean squared error by n.
func (r Replicates) BootstrapVariance(mse bool) *mat.SymDense {
	if mse {
		return r.scatter(1/r.Count(), true)
	}
	return r.scatter(1/(r.Count()-1), false)
}

// JackknifeVariance multiplies the sum of squares by (n - 1)/n.
func (r Replicates) JackknifeVariance(mse bool) *mat.SymDense {
	return r.scatter(1-1/r.Count(), mse)
}

// Pseudovalues returns n θ - (n - 1) θ(i), given the values θ(i) without one of n units.
func Pseudovalues(observed, without []float64, n float64) []float64 {
	change := floats.SubTo(make([]float64, len(observed)), observed, without)
	return floats.AddScaledTo(change, without, n, change)
}

// Intervals is the bootstrap confidence limits of one statistic.
type Intervals struct {
	Percentile, BiasCorrected [2]float64
	MedianBias                float64 // z0
}

// Intervals returns the limits of statistic j at a level in per cent. The bias-corrected ones are the
// quantiles Φ(2 z0 ∓ z), where Φ(z0) is the share of resamples at or below the observed value; they are
// NaN if that is none or all.
func (r Replicates) Intervals(j int, level float64) Intervals {
	column, below := make([]float64, len(r.Values)), 0.0
	for i, values := range r.Values {
		if column[i] = values[j]; values[j] <= r.Observed[j] {
			below++
		}
	}
	nan, n, tail := math.NaN(), float64(len(column)), (100-level)/200
	ordered := summary.Unweighted(column).Ordered()
	quantile := func(p float64) float64 { return ordered.Percentile(100 * p) }
	in := Intervals{[2]float64{quantile(tail), quantile(1 - tail)}, [2]float64{nan, nan}, nan}
	if below > 0 && below < n {
		z0, z := dist.InvNormal(below/n), -dist.InvNormal(tail)
		in.MedianBias = z0
		in.BiasCorrected = [2]float64{quantile(dist.Normal(2*z0 - z)), quantile(dist.Normal(2*z0 + z))}
	}
	return in
}
