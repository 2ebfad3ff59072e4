package random

import (
	"math"
	"testing"

	"github.com/mish-stats/mish/engine/dist"
)

// extremeUniforms are the two ends of what Uniform returns, and values that leave the walks.
var extremeUniforms = []float64{0x1p-53, 1e-9, 0.3, 0.5, 0.8, 1 - 1e-9, 1 - 0x1p-53}

// A fine even grid of uniforms must give each value its probability, to within the grid's spacing.
func TestPoissonLayoutHasExactLengths(t *testing.T) {
	const grid = 100000
	for _, mu := range []float64{0.3, 1, 2.9999999, 9.5, 14.99, 15, 15.49, 15.5, 40} {
		draw := poissonByWalk
		if mu < smallMean {
			draw = smallPoisson
		}
		var counts [200]float64
		for i := range grid {
			counts[int(draw(mu, (float64(i)+0.5)/grid))]++
		}
		for x, count := range counts {
			if want := grid * dist.PoissonMass(mu, float64(x)); math.Abs(count-want) > 2 {
				t.Errorf("mean %g: %d came %g times, want %g", mu, x, count, want)
			}
		}
		for _, u := range append(extremeUniforms, dist.Poisson(mu, math.Round(mu))) {
			if x := draw(mu, u); dist.PoissonMass(mu, x) < 1e-21 {
				t.Errorf("mean %g, u %g: got %g", mu, u, x)
			}
		}
	}
}

func TestPoissonSearchEqualsWalk(t *testing.T) {
	s := New(4)
	for range 3000 {
		mu, u := smallMean*math.Pow(1e6, s.Uniform()), s.Uniform()
		if walk, search := poissonByWalk(mu, u), poissonBySearch(mu, u); walk != search {
			t.Errorf("mean %g, u %g: walk %g, search %g", mu, u, walk, search)
		}
	}
}

// isQuantile reports whether x is the first count at which the distribution function reaches u.
func isQuantile(x, u float64, lower, upper func(x float64) float64) bool {
	const slack = 1 + 1e-12
	before := min(x-1, math.Nextafter(x, -1))
	return lower(x)*slack >= u && upper(x) <= (1-u)*slack &&
		(x == 0 || lower(before) < u*slack && upper(before)*slack > 1-u)
}

func TestInversionsAreQuantiles(t *testing.T) {
	for _, u := range extremeUniforms {
		for _, n := range []float64{1, 30, 1000, 1e6, 1e15} {
			for _, p := range []float64{0, 1e-300, 1e-13, 0.01, 0.5} {
				x := binomialQuantile(n, p, u)
				if !isQuantile(x, u, func(x float64) float64 { return dist.Binomial(n, x, p) },
					func(x float64) float64 { return dist.BinomialTail(n, x+1, p) }) {
					t.Errorf("binomial(%g, %g) at %g: got %g", n, p, u, x)
				}
			}
		}
		for _, n := range []float64{1e-100, 1e-12, 1e-3, 1, 40, 1e6, 1e15, 1e50} {
			for _, mean := range []float64{0, 1e-300, 0.1, 499, 501, 1e7, 1e15} {
				d := negBinomial{n: n, p: n / (n + mean), q: mean / (n + mean), mean: mean}
				if x := d.quantile(u); !isQuantile(x, u, d.lower, d.upper) {
					t.Errorf("negative binomial(%g, mean %g) at %g: got %g", n, mean, u, x)
				}
			}
		}
	}
}

func TestNegBinomialMeanAgreesWithItsLimits(t *testing.T) {
	s := New(5)
	for range 1000 {
		mean := math.Pow(10, 9*s.Uniform()-1)
		byMean, byP, limit := *s, *s, *s
		u := s.Uniform()
		if got, want := byMean.NegBinomialMean(2.5, mean), byP.NegBinomial(2.5, 2.5/(2.5+mean)); got != want {
			t.Errorf("mean %g: got %g, but %g by p", mean, got, want)
		}
		x := limit.NegBinomialMean(math.Inf(1), mean)
		if dist.Poisson(mean, x) < u || dist.Poisson(mean, x-1) >= u {
			t.Errorf("mean %g, u %g: %g is not the Poisson quantile", mean, u, x)
		}
		if byMean != *s || byP != *s || limit != *s {
			t.Fatalf("mean %g: a draw did not take one uniform", mean)
		}
	}
}
