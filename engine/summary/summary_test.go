package summary

import (
	"math"
	"slices"
	"testing"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// tolerance is relative; the references have 16 digits.
const tolerance = 1e-14

func near(got, want float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func sampleOf(values, weights []float64, kind lang.WeightKind) (*store.Variable, design.Sample) {
	return store.FromDoubles("x", values), design.Sample{Rows: store.New(len(values)).Rows(), Weights: weights, Kind: kind}
}

func seriesOf(values ...float64) Series { return Observed(sampleOf(values, nil, "")) }

func percentiles(s Series) []float64 {
	var values []float64
	for _, p := range []int{1, 5, 10, 25, 50, 75, 90, 95, 99} {
		values = append(values, s.Ordered().Percentile(float64(p)))
	}
	return values
}

// The references are from R, without the last two values: mean, var and quantile(type = 2) of x and
// of rep(x, w); for a = w/7 + .05, weighted.mean, cov.wt(method = "ML") times n/(n-1) or
// sum(a)/(sum(a)-1), and the quantiles of rep(x, 20*w + 7). Shapes are ratios of weighted.mean((x-m)^r).
func TestAgainstR(t *testing.T) {
	x := []float64{2.5, 7, 1, 9.25, 4, 4, 12, -3, 6.5, 30, missing.Dot, missing.Value(1)}
	w := []float64{1, 3, 2, 1, 4, 2, 1, 2, 3, 1, 5, 5}
	var a []float64
	for _, weight := range w {
		a = append(a, weight/7+.05)
	}
	for _, test := range []struct {
		kind                          lang.WeightKind
		weights, moments, percentiles []float64
	}{
		{"", nil, []float64{10, 7.325, 81.38958333333333, 1.631386604085942, 5.192275319345078}, []float64{-3, -3, -1, 2.5, 5.25, 9.25, 21, 30, 30}},
		{lang.FrequencyWeight, w, []float64{20, 5.7125, 45.94259868421052, 2.259844668076685, 9.511094076621037}, []float64{-3, -3, -1, 3.25, 4, 7, 10.625, 21, 30}},
		{lang.AnalyticWeight, a, []float64{10, 5.952659574468085, 53.76036448116291, 2.155403194267377, 8.547036308220029}, []float64{-3, -3, -1, 2.5, 4, 7, 12, 30, 30}},
		{lang.ImportanceWeight, a, []float64{10, 5.952659574468085, 68.911012653127, 2.155403194267377, 8.547036308220029}, []float64{-3, -3, -1, 2.5, 4, 7, 12, 30, 30}},
	} {
		s := Observed(sampleOf(x, test.weights, test.kind))
		totals := s.Totals()
		skewness, kurtosis := s.Shape(totals)
		if got := []float64{totals.N, totals.Mean, s.Variance(totals), skewness, kurtosis}; !slices.EqualFunc(got, test.moments, near) {
			t.Errorf("%q: n and moments %v, want %v", test.kind, got, test.moments)
		}
		if got := percentiles(s); !slices.Equal(got, test.percentiles) {
			t.Errorf("%q: percentiles %v, want %v", test.kind, got, test.percentiles)
		}
	}
}

func TestEqualWeightsGiveUnweightedPercentiles(t *testing.T) {
	var x []float64
	for n := 1; n <= 200; n++ {
		x = append(x, float64(n))
		for _, weight := range []float64{.1, 1.0 / 3, 7e9} {
			weighted := Observed(sampleOf(x, slices.Repeat([]float64{weight}, n), lang.AnalyticWeight))
			if got, want := percentiles(weighted), percentiles(seriesOf(x...)); !slices.Equal(got, want) {
				t.Fatalf("%d weights of %g: %v, want %v", n, weight, got, want)
			}
		}
	}
}

// The values 0, 0, 1 have variance 1/3, skewness 1/√2 and kurtosis 3/2, wherever they are shifted.
func TestFarFromZero(t *testing.T) {
	s := seriesOf(1e15, 1e15, 1e15+1)
	skewness, kurtosis := s.Shape(s.Totals())
	if variance := s.Variance(s.Totals()); !near(variance, 1.0/3) || !near(skewness, 1/math.Sqrt2) || !near(kurtosis, 1.5) {
		t.Errorf("variance %v, skewness %v, kurtosis %v", variance, skewness, kurtosis)
	}
	if sum := seriesOf(1e17, 1, -1e17).Totals().Sum; sum != 1 {
		t.Errorf("sum %v, want 1", sum)
	}
}

func TestUndefinedStatistics(t *testing.T) {
	constant, single, empty := seriesOf(.1, .1, .1), seriesOf(3), seriesOf(missing.Dot)
	if totals := constant.Totals(); totals.Mean != .1 || constant.Variance(totals) != 0 {
		t.Errorf("a constant has mean %v and variance %v", totals.Mean, constant.Variance(totals))
	}
	skewness, _ := constant.Shape(constant.Totals())
	for i, x := range []float64{skewness, single.Variance(single.Totals()), single.Ordered().Largest(1), empty.Totals().Mean, empty.Ordered().Percentile(50)} {
		if !math.IsNaN(x) {
			t.Errorf("statistic %d is %v, want NaN", i, x)
		}
	}
}

func TestFrequencies(t *testing.T) {
	x, w := []float64{missing.Dot, 2, -1, 2}, []float64{1, 2, 4, 1}
	for kind, want := range map[lang.WeightKind][]Level{
		lang.FrequencyWeight: {{2, 4}, {1, 3}, {0, 1}},
		lang.AnalyticWeight:  {{2, 2}, {1, 1.5}, {0, .5}},
	} {
		got, total, err := Frequencies(sampleOf(x, w, kind))
		if err != nil || !slices.Equal(got, want) || total != 2*want[0].Frequency {
			t.Errorf("%s: %v in all %v (%v), want %v", kind, got, total, err, want)
		}
	}
}

func TestManyDistinctValues(t *testing.T) {
	x := []float64{missing.Dot, missing.Value(26)}
	for i := range maxLevels {
		x = append(x, float64(i))
	}
	v, sample := sampleOf(x, nil, "")
	if _, _, err := Frequencies(v, sample); rc.Of(err) != rc.TooManyValues {
		t.Errorf("error %v, want too many values", err)
	}
	if got, want := CountMissing(v, sample.Rows), (Missingness{1, 1, maxLevels, MaxDistinct + 1, 0, maxLevels - 1}); got != want {
		t.Errorf("%+v, want %+v", got, want)
	}
}
