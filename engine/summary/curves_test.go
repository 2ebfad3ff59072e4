package summary

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"github.com/mish-stats/mish/lang"
)

var (
	curveX = []float64{2.1, 3.4, 1.9, 5.6, 4.4, 3.3, 8.9, 2.8, 3.9, 4.1, 6.2, .7}
	curveY = []float64{5, 7, 4, 11, 8, 8, 13, 5, 9, 7, 12, 1}
	curveW = []float64{1, 2, 1, 3, 1, 1, 2, 1, 1, 4, 1, 2}
)

func agree(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !scalar.EqualWithinRel(got, want, tolerance) {
		t.Errorf("%s is %.15g, want %.15g", what, got, want)
	}
}

func smootherOf(t *testing.T, s Series) Smoother {
	t.Helper()
	smoother, err := s.Smoother(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return smoother
}

// R: .9*min(sd(x), IQR(x, type=2)/1.349)*length(x)^-.2, also of rep(x, w).
func TestBandwidth(t *testing.T) {
	agree(t, "unweighted", smootherOf(t, Series{values: curveX}).Bandwidth(), 1.034986037542555, 1e-13)
	agree(t, "with fweights", smootherOf(t, Series{curveX, curveW, lang.FrequencyWeight}).Bandwidth(), .934468660818213, 1e-13)
	agree(t, "with equal quartiles", smootherOf(t, Series{values: []float64{0, 0, 0, 0, 0, 0, 0, 0, 3}}).Bandwidth(), .9*math.Pow(9, -.2), 1e-13)
	agree(t, "of a constant", smootherOf(t, Series{values: []float64{.1, .1, .1}}).Bandwidth(), 0, 0)
}

// R: density(x, bw = 1.5 times the kernel's sd, weights = w/sum(w), n = 2^17+1) at 4, which is binned and so good to 1e-4.
// Every kernel must also have an area of 1, and the variance that integration gives.
func TestDensity(t *testing.T) {
	fromR := map[string]float64{"EPanechnikov": .156346044, "GAUssian": .165878669, "BIweight": .249098946, "TRIangle": .244444614}
	variances := []float64{1, 1. / 5, 1. / 7, 1./12 - 1/(2*math.Pi*math.Pi), 1, 1. / 12, 1. / 3, 1. / 6}
	for i, k := range Kernels() {
		if want, found := fromR[k.Name]; found {
			got, _ := smootherOf(t, Series{curveX, curveW, lang.AnalyticWeight}).Density(t.Context(), k, 1.5, []float64{4})
			agree(t, k.Name, got[0], want, 1e-4)
		}
		grid := Grid(-10+5e-5, 10-5e-5, 200_000)
		heights, _ := smootherOf(t, Series{values: []float64{0}}).Density(t.Context(), k, 1, grid)
		agree(t, "the area of "+k.Name, floats.Sum(heights)*1e-4, 1, 1e-6)
		floats.Mul(heights, grid)
		agree(t, "the variance of "+k.Name, floats.Dot(heights, grid)*1e-4, variances[i], 1e-6)
	}
}

func TestBins(t *testing.T) {
	free := math.NaN()
	tenths := []float64{float64(float32(.1)), float64(float32(.7)), float64(float32(.7)), float64(float32(.9))}
	for _, test := range []struct {
		series Series
		rule   BinRule
		want   []float64
	}{
		// R: hist(rep(x, w), breaks = seq(.7, 8.9, length = 5), right = FALSE); the rest by hand.
		{Series{curveX, curveW, lang.FrequencyWeight}, BinRule{Bins: Bins{Start: free}}, []float64{4, 10, 4, 2}},
		{Series{values: []float64{0, 1, 2, 4}}, BinRule{Bins: Bins{Start: -2, Width: 2}}, []float64{0, 2, 2}},
		{Series{values: tenths}, BinRule{Bins: Bins{Start: .1, Width: .2}}, []float64{1, 0, 0, 3}},
		{Series{values: []float64{1, 3, 3, 9}}, BinRule{Bins{Start: free}, true}, []float64{1, 2, 0, 0, 1}},
		{Series{values: []float64{5, 5}}, BinRule{Bins: Bins{Start: free}}, []float64{2}},
	} {
		bins, err := test.series.Bins(t.Context(), test.rule)
		if got := test.series.Tally(bins); err != nil || !slices.Equal(got, test.want) {
			t.Errorf("%v has %v, %v; want %v", test.series.values, got, err, test.want)
		}
	}
	if bins, _ := (Series{values: Grid(0, 1, 1000)}).Bins(t.Context(), BinRule{Bins: Bins{Start: free}}); bins.Count != 30 {
		t.Errorf("1,000 values have %d bins, want 30", bins.Count)
	}
}

// R: predict(lm(y ~ x + I(x^2), weights = w), se.fit = TRUE) at 7, and lm(rep(y, w) ~ rep(x, w)).
func TestTrend(t *testing.T) {
	for _, test := range []struct {
		kind   lang.WeightKind
		degree int
		want   Student
	}{
		{lang.AnalyticWeight, 2, Student{11.9191595976047, .423944166072814, 9}},
		{lang.FrequencyWeight, 1, Student{11.8913903847402, .428821938710152, 18}},
	} {
		got := Series{curveY, curveW, test.kind}.Trend(Series{curveX, curveW, test.kind}, test.degree).At(7)
		agree(t, "the fit", got.Value, test.want.Value, 1e-12)
		agree(t, "its error", got.Error, test.want.Error, 1e-12)
		agree(t, "its degrees of freedom", got.DF, test.want.DF, 0)
	}
}

// R: with p the six pieces of iterations 5 to 10, W = mean(apply(p, 2, var)); sqrt((2/3*W + var(colMeans(p)))/W).
func TestRhat(t *testing.T) {
	chains := make([][]float64, 3)
	for m := range chains {
		for i := range 11 {
			chains[m] = append(chains[m], math.Sin(float64((m+1)*i*i))+float64(m+1)/4)
		}
	}
	agree(t, "R-hat", Mix(chains, .01).Rhat, 1.12824200322799, 1e-13)
	agree(t, "qf(.999, 9, 20)", upperF(.001, 9, 20), 5.23922799995688, 1e-9)
	constant := func(x float64) []float64 { return slices.Repeat([]float64{x}, 11) }
	if m := Mix([][]float64{constant(.1), constant(.1), constant(.1)}, .01); m.IsPoor() || !math.IsNaN(m.Rhat) {
		t.Errorf("a constant gives %+v", m)
	}
	if m := Mix([][]float64{constant(1), constant(2)}, .01); !m.IsPoor() {
		t.Errorf("stuck chains give %+v", m)
	}
}

// The chains are AR(1) with a variance of 1. Each trial judges six statistics, as of three variables.
func TestMixSeldomCriesWolfAndFindsSlowChains(t *testing.T) {
	const trials, statistics = 1000, 6
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range []struct {
		chains, burnin int
		rho, offset    float64
		least, most    float64
	}{
		{5, 10, 0, 0, 0, .02}, {20, 10, 0, 0, 0, .02}, {5, 10, .4, 3, 0, .03}, {20, 10, .4, 3, 0, .03}, {5, 100, .9, 3, 0, .03}, {100, 10, .4, 3, 0, .03},
		{5, 10, .95, 0, .9, 1}, {20, 10, .8, 0, .9, 1}, {5, 10, .85, 10, .75, 1}, {20, 10, .8, 10, .9, 1},
	} {
		alarms := 0.0
		for range trials {
			isPoor := false
			for range statistics {
				chains := make([][]float64, test.chains)
				for m := range chains {
					for x := test.offset + random.NormFloat64(); len(chains[m]) <= test.burnin; {
						chains[m], x = append(chains[m], x), test.rho*x+math.Sqrt(1-test.rho*test.rho)*random.NormFloat64()
					}
				}
				isPoor = Mix(chains, .01/statistics).IsPoor() || isPoor
			}
			if isPoor {
				alarms++
			}
		}
		if t.Logf("%+v: %g", test, alarms/trials); alarms/trials < test.least || alarms/trials > test.most {
			t.Fail()
		}
	}
}
