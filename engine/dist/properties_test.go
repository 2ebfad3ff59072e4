package dist

import (
	"math"
	"testing"
)

// family is a distribution with up to two parameters, a and b.
type family struct {
	name                       string
	lower, upper, density      func(a, b, x float64) float64
	inverseLower, inverseUpper func(a, b, p float64) float64
}

func ignoreB(f func(a, x float64) float64) func(a, b, x float64) float64 {
	return func(a, _, x float64) float64 { return f(a, x) }
}

var continuous = []family{
	{"t", ignoreB(T), ignoreB(TTail), ignoreB(TDensity), ignoreB(InvT), ignoreB(InvTTail)},
	{"gamma", ignoreB(Gamma), ignoreB(GammaTail), ignoreB(GammaDensity), ignoreB(InvGamma), ignoreB(InvGammaTail)},
	{"F", F, FTail, FDensity, InvF, InvFTail},
	{"beta", Beta, BetaTail, BetaDensity, InvBeta, InvBetaTail},
}

var shapes = []float64{1e-300, 1e-9, 0.09, 0.5, 1, 3, 999, 2001, 1e7, 1e16, 1e40, 1e300, 8e307}

func TestTailsAreMonotoneAndSumToOne(t *testing.T) {
	points := []float64{
		-inf, -8e307, -1, 0, 5e-324, 1e-300, 1e-40, 1e-9, 0.1, 0.5, 1 - 0x1p-53, 1, 1 + 0x1p-52,
		3, 999, 2001, 1e7, 1e16, 1e40, 1e149, 1e160, 1e300, 8e307, inf,
	}
	for _, f := range continuous {
		for _, a := range shapes {
			for _, b := range shapes {
				previous := 0.0
				for _, x := range points {
					lower, upper, density := f.lower(a, b, x), f.upper(a, b, x), f.density(a, b, x)
					if !isProbability(lower) || !isProbability(upper) || !near(lower+upper, 1, 1e-15) ||
						lower < previous*(1-1e-12) || !(density >= 0) {
						t.Errorf("%s(%g, %g) at %g: tails %g and %g after %g, density %g",
							f.name, a, b, x, lower, upper, previous, density)
					}
					previous = lower
				}
			}
		}
	}
}

// The probability must be passed within a relative 1e-11 of the quantile, or be met to that precision.
func TestQuantilesInvertTails(t *testing.T) {
	const tolerance = 1e-11
	check := func(name string, tail, inverse func(a, b, x float64) float64, a, b, p float64) {
		x := inverse(a, b, p)
		finite := min(max(x, -math.MaxFloat64), math.MaxFloat64)
		margin := tolerance*math.Abs(finite) + smallestNormal
		left, right := tail(a, b, finite-margin), tail(a, b, finite+margin)
		if !(min(left, right) <= p*(1+tolerance) && max(left, right) >= p*(1-tolerance)) {
			t.Errorf("%s(%g, %g): quantile %g of %g has tails %g to %g", name, a, b, x, p, left, right)
		}
	}
	for _, f := range continuous {
		for _, a := range shapes {
			for _, b := range shapes {
				for _, p := range []float64{1e-250, 1e-12, 0.025, 0.5, 0.9} {
					check(f.name, f.lower, f.inverseLower, a, b, p)
					check(f.name+" tail", f.upper, f.inverseUpper, a, b, p)
				}
			}
		}
	}
}

// The distance from the limit is of order 1/df, so it must shrink smoothly all the way.
func TestHugeDegreesOfFreedomLeaveNoSeam(t *testing.T) {
	for df := 1e6; df < 1e307; df *= 7 {
		for _, c := range [][2]float64{
			{TTail(df, 3), Normal(-3)},
			{TDensity(df, 3), NormalDensity(3)},
			{InvTTail(df, 0.025), -InvNormal(0.025)},
			{FTail(4, df, 3), Chi2Tail(4, 12)},
			{F(df, 4, 0.5), Chi2Tail(4, 8)},
			{InvFTail(4, df, 0.05), InvChi2Tail(4, 0.05) / 4},
		} {
			if !near(c[0], c[1], 40/df+2e-14) {
				t.Errorf("df %g: got %.16g, limit %.16g", df, c[0], c[1])
			}
		}
	}
}

// Whole-numbered arguments land exactly where one method hands over to another.
func TestFMeetsChi2AtEveryHandover(t *testing.T) {
	for df := 1.0; df <= 2100; df++ {
		for _, x := range []float64{df - 2, df, df + 2, math.Nextafter(df+2, 0), math.Nextafter(df+2, inf)} {
			if got, want := FTail(df, inf, x/df), Chi2Tail(df, x); !near(got, want, 1e-13) {
				t.Errorf("df %g at %.17g: got %.16g, want %.16g", df, x, got, want)
			}
		}
	}
}

func TestMassesSumToTails(t *testing.T) {
	for _, f := range []family{
		{name: "binomial", lower: Binomial, upper: BinomialTail, density: BinomialMass},
		{name: "negative binomial", lower: NegBinomial, upper: NegBinomialTail, density: NegBinomialMass},
		{name: "Poisson", lower: ignoreP(Poisson), upper: ignoreP(PoissonTail), density: ignoreP(PoissonMass)},
	} {
		for _, n := range []float64{1, 17, 2500} {
			sum := 0.0
			for k := -1.0; k < 3000; k++ {
				sum += f.density(n, k, 0.45)
				lower, upper := f.lower(n, k+0.5, 0.45), f.upper(n, k+1, 0.45)
				if sum > 1e-280 && !near(lower, sum, 1e-12) || !near(lower+upper, 1, 1e-15) {
					t.Fatalf("%s(%g) at %g: tails %g and %g, sum %g", f.name, n, k, lower, upper, sum)
				}
			}
		}
	}
}

func ignoreP(f func(mu, k float64) float64) func(mu, k, p float64) float64 {
	return func(mu, k, _ float64) float64 { return f(mu, k) }
}

func TestTruncatedNormalStaysOrderedAndInside(t *testing.T) {
	limits := []float64{-inf, -8e307, -1e12, -1e9, -500, -30.001, -30, -29.9, -2, -1e-20, 0, 1e-12, 1, 8, 38, 1e5, 8e307, inf}
	for i, a := range limits {
		for _, b := range limits[i:] {
			if mass := LogNormalBetween(a, b); !(mass <= 0) {
				t.Errorf("LogNormalBetween(%g, %g) = %g", a, b, mass)
			}
			previous := a
			for _, u := range []float64{0, 1e-300, 0x1p-53, 1e-5, 0.3, 0.5, 0.7, 1 - 1e-9, 1 - 0x1p-53, 1} {
				z := InvNormalBetween(a, b, u)
				if !(z >= previous && z <= b) {
					t.Errorf("InvNormalBetween(%g, %g, %g) = %.17g after %.17g", a, b, u, z, previous)
				}
				previous = z
			}
		}
	}
}

func TestEdges(t *testing.T) {
	for i, c := range [][2]float64{
		{Chi2(3, -1), 0}, {Chi2Tail(3, -1), 1}, {Chi2Density(3, -1), 0}, {Chi2Density(2, 0), 0.5},
		{Chi2(inf, 5), 0}, {InvChi2(3, 0), 0}, {InvChi2Tail(3, 0), inf}, {InvChi2(inf, 0.5), inf},
		{FTail(2, 3, -1), 1}, {FDensity(2, 3, 0), 1}, {F(inf, inf, 1.01), 1}, {F(inf, inf, 0.99), 0},
		{Beta(2, 3, 1.5), 1}, {BetaDensity(1, 3, 0), 3}, {InvBeta(2, 3, 1), 1}, {InvBetaTail(2, 3, 1), 0},
		{T(4, 0), 0.5}, {InvT(4, 0.5), 0}, {InvT(4, 0), -inf}, {InvNormal(1), inf},
		{Normal(-inf), 0}, {NormalDensity(8e307), 0}, {LogNormal(-inf), -inf}, {LogNormal(inf), 0},
		{LogNormalBetween(-inf, inf), 0}, {LogNormalBetween(1, 1), -inf}, {InvLogit(-inf), 0}, {InvLogit(inf), 1},
		{Binomial(5, 7, 0.5), 1}, {Binomial(5, 0, 0), 1}, {Binomial(5, 4, 1), 0}, {BinomialTail(5, 6, 0.5), 0},
		{BinomialMass(5, 5, 1), 1}, {BinomialMass(5, 0, 1), 0}, {BinomialMass(0, 0, 1), 1},
		{Poisson(0, 0), 1}, {Poisson(3, inf), 1}, {PoissonTail(3, 0), 1}, {PoissonMass(0, 1), 0}, {PoissonMass(8e307, 3), 0},
		{NegBinomial(2, 0, 1), 1}, {NegBinomialTail(2, 0, 0.5), 1}, {NegBinomialMass(2, 1, 1), 0},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: got %g, want %g", i, c[0], c[1])
		}
	}
}

func TestOutOfRangeIsNaN(t *testing.T) {
	nan := math.NaN()
	results := []float64{
		Normal(nan), NormalDensity(nan), LogNormal(nan), InvNormal(nan), InvNormal(1.1), InvLogit(nan),
		LogNormalBetween(2, 1), LogNormalBetween(nan, 1), InvNormalBetween(2, 1, 0.5), InvNormalBetween(1, 2, -1),
		Digamma(0), Digamma(-8e307), Digamma(-inf), Digamma(nan), Trigamma(-3), Trigamma(nan),
		Binomial(-1, 0, 0.5), BinomialTail(3, 1, 2), BinomialMass(3, nan, 0.5), Poisson(-1, 0), Poisson(1, nan),
		PoissonMass(nan, 0), NegBinomial(0, 1, 0.5), NegBinomial(1, nan, 0.5), NegBinomialMass(1, 1, 0),
		F(1, 0, 1), InvF(1, nan, 0.5), Beta(1, -1, 0.5), InvBeta(1, 0, 0.5),
	}
	for _, f := range continuous {
		for _, g := range []func(a, b, x float64) float64{f.lower, f.upper, f.density, f.inverseLower, f.inverseUpper} {
			results = append(results, g(0, 1, 0.5), g(-1, 1, 0), g(nan, 1, 0.5), g(1, 1, nan))
		}
		results = append(results, f.inverseLower(1, 1, -1e-30), f.inverseUpper(1, 1, 1.5))
	}
	for i, got := range results {
		if !math.IsNaN(got) {
			t.Errorf("case %d: got %g", i, got)
		}
	}
}

func BenchmarkFunctions(b *testing.B) {
	for name, f := range map[string]func(x float64) float64{
		"LogNormalBetween": func(x float64) float64 { return LogNormalBetween(x-1, x+0.5) },
		"InvNormalBetween": func(x float64) float64 { return InvNormalBetween(-1, 2, x) },
		"Digamma":          Digamma,
		"TTail":            func(x float64) float64 { return TTail(25, 3*x) },
		"InvTTail":         func(x float64) float64 { return InvTTail(25, x) },
		"LargeGamma":       func(x float64) float64 { return Gamma(1e6, 1e6+1e3*x) },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				f(float64(i%99+1) / 100)
			}
		})
	}
}
