package pool

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// The limits are R's plogis(qlogis(fmi) ± qnorm(.5 + level/200)*sqrt(2/M)), and the need is ceiling(1 + (upper/cv)^2/2).
func TestHowManyAgreesWithR(t *testing.T) {
	for _, c := range []struct {
		fmi                           float64
		pilot                         int
		cv, level, lower, upper, need float64
	}{
		{0.3, 5, 0.05, 95, 0.110377792788, 0.596834378801, 73},
		{0.3, 20, 0.05, 95, 0.187384882149, 0.443368342127, 41},
		{0.5, 10, 0.01, 90, 0.323966852843, 0.676033147157, 2287},
		{0.9, 5, 0.1, 99, 0.638330897506, 0.978675053163, 49},
		{0, 5, .05, 95, 0, 0, 2},
		{1, 5, .05, 95, 1, 1, 201},
	} {
		got := HowMany(c.fmi, c.pilot, c.cv, c.level)
		if !(math.Abs(got.Lower-c.lower) < 1e-10 && math.Abs(got.Upper-c.upper) < 1e-10) || got.M != c.need {
			t.Errorf("got %+v, want %+v", got, c)
		}
	}
}

// With a true fraction γ, estimates vary between imputations by γ/(1 - γ) times their variance within one.
func TestHowManyMakesStandardErrorsRepeatable(t *testing.T) {
	const cv, runs = .05, 2000
	random := rand.New(rand.NewPCG(1, 2))
	for _, fmi := range []float64{.2, .5, .8} {
		pooled := func(m int) (s Scalar) {
			for range m {
				s.Add(random.NormFloat64()*math.Sqrt(fmi/(1-fmi)), 1)
			}
			return s
		}
		variation := func(m func() int) float64 {
			errors := make([]float64, runs)
			for i := range errors {
				errors[i] = math.Sqrt(pooled(m()).Total())
			}
			mean, sd := stat.MeanStdDev(errors, nil)
			return sd / mean
		}
		known := variation(func() int { return int(HowMany(fmi, math.MaxInt32, cv, 95).M) })
		twoStage := variation(func() int { return int(HowMany(pooled(20).Coefficient(math.Inf(1)).FMI, 20, cv, 95).M) })
		if t.Logf("fraction %g: %.4f if it is known, %.4f after a pilot of 20", fmi, known, twoStage); math.Abs(known/cv-1) > .15 || twoStage > cv || twoStage < cv/2 {
			t.Errorf("want about %g, and a little less after a pilot", cv)
		}
	}
}
