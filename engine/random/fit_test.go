package random

import (
	"fmt"
	"math"
	"testing"

	"github.com/mish-stats/mish/engine/dist"
)

// checkFit applies Pearson's test to values that should be uniform. The seeds are fixed, so the
// threshold only has to be passed once.
func checkFit(t *testing.T, name string, draws int, uniform func() float64) {
	t.Helper()
	const bins, threshold = 50, 1e-4
	var counts [bins]float64
	for range draws {
		u := uniform()
		if !(u >= 0 && u <= 1) {
			t.Fatalf("%s: probability %g", name, u)
		}
		counts[min(int(u*bins), bins-1)]++
	}
	statistic, expected := 0.0, float64(draws)/bins
	for _, count := range counts {
		statistic += (count - expected) * (count - expected) / expected
	}
	if p := dist.Chi2Tail(bins-1, statistic); p < threshold {
		t.Errorf("%s does not fit: p = %g", name, p)
	}
}

// checkCountFit spreads each count evenly over its step of the distribution function.
func checkCountFit(t *testing.T, name string, draws int, draw func() float64, cdf func(x float64) float64) {
	t.Helper()
	jitter := New(99)
	checkFit(t, name, draws, func() float64 {
		x := draw()
		below := cdf(x - 1)
		return below + jitter.Uniform()*(cdf(x)-below)
	})
}

func TestNormalFits(t *testing.T) {
	s := New(1)
	checkFit(t, "normal", 1e6, func() float64 { return dist.Normal(s.Normal()) })
	checkFit(t, "tail", 2e4, func() float64 { return dist.Normal(-s.normalTail()) / dist.Normal(-tailStart) })
	for k := range strips {
		a := float64(k) * stripWidth
		area := func(x float64) float64 {
			return dist.Normal(x) - dist.Normal(a) - (x-a)*dist.NormalDensity(a+stripWidth)
		}
		checkFit(t, fmt.Sprint("wedge ", k), 1e4, func() float64 { return area(s.normalWedge(a)) / area(a+stripWidth) })
	}
}

func TestNormalCellsAreFilledExactly(t *testing.T) {
	for cell, share := range normalShares() {
		if share < 0 || share > 1 && cell != fullCell || cell == fullCell && math.Abs(share-1) > 1e-12 {
			t.Errorf("cell %d keeps %g", cell, share)
		}
	}
}

func TestContinuousFits(t *testing.T) {
	s := New(2)
	checkFit(t, "uniform", 5e4, s.Uniform)
	checkFit(t, "logistic", 5e4, func() float64 { return dist.InvLogit(s.Logistic()) })
	for _, a := range []float64{0.02, 0.5, 0.999, 1, 1 + 1e-15, 1.4, 2, 2 + 1e-15, 2.5, 6, 80} {
		checkFit(t, fmt.Sprint("gamma ", a), 1e5, func() float64 { return dist.Gamma(a, s.Gamma(a)) })
	}
	for _, df := range []float64{0.05, 1, 7, 1e5, 2e15} {
		checkFit(t, fmt.Sprint("chi2 ", df), 2e4, func() float64 { return dist.Chi2(df, s.Chi2(df)) })
	}
	for _, df := range []float64{0.1, 1, 1.01, 4, 1e18, math.Inf(1)} {
		checkFit(t, fmt.Sprint("t ", df), 3e4, func() float64 { return dist.T(df, s.T(df)) })
	}
	for _, c := range [][2]float64{{0.02, 0.5}, {0.5, 3}, {2, 5}, {4, 1e12}} {
		checkFit(t, fmt.Sprint("beta ", c), 3e4, func() float64 { return dist.Beta(c[0], c[1], s.Beta(c[0], c[1])) })
	}
	checkCountFit(t, "beta of tiny shapes", 2e4, func() float64 { return s.Beta(1e-200, 3e-200) },
		func(x float64) float64 { return []float64{0, 0.75, 1}[int(x+1)] })
}

func TestCountsFit(t *testing.T) {
	s := New(3)
	for _, n := range []float64{2, 5, 8, 1e15} {
		checkCountFit(t, fmt.Sprint("integers ", n), 2e4, func() float64 { return s.UniformInt(-3, n-4) },
			func(x float64) float64 { return (x + 4) / n })
	}
	for _, mu := range []float64{0.01, 1, 3.7, 14.99, 15, 15.5, 200, 1e5, 2e7, 1e15} {
		checkCountFit(t, fmt.Sprint("Poisson ", mu), 5e3, func() float64 { return s.Poisson(mu) },
			func(x float64) float64 { return dist.Poisson(mu, x) })
	}
	for _, c := range [][2]float64{{1, 0.5}, {20, 0.9}, {1000, 0.5}, {5000, 0.7}, {1e15, 1e-14}, {1e15, 0.3}} {
		checkCountFit(t, fmt.Sprint("binomial ", c), 5e3, func() float64 { return s.Binomial(c[0], c[1]) },
			func(x float64) float64 { return dist.Binomial(c[0], x, c[1]) })
	}
	for _, c := range [][2]float64{{2, 0.4}, {0.01, 1e-4}, {0.5, 1e-14}, {3000, 0.6}, {1e14, 0.2}} {
		checkCountFit(t, fmt.Sprint("negative binomial ", c), 5e3, func() float64 { return s.NegBinomial(c[0], c[1]) },
			func(x float64) float64 { return dist.NegBinomial(c[0], x, c[1]) })
	}
}
