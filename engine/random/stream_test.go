package random

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mathext/prng"

	"github.com/mish-stats/mish/lang/rc"
)

func TestMersenneTwister(t *testing.T) {
	s, other := New(5489), prng.NewMT19937_64()
	other.Seed(5489)
	var last uint64
	for i := range 10000 {
		if last = s.next(); last != other.Uint64() {
			t.Fatalf("output %d differs from gonum's", i)
		}
	}
	if last != 9981545732273789042 { // the check value of C++11's mt19937_64
		t.Errorf("output 10000 is %d", last)
	}
}

// The values, keyed by their place in the sequence, are published Stata output.
func TestPublishedDraws(t *testing.T) {
	for _, c := range []struct {
		name      string
		seed      uint64
		draw      func(*Stream) float64
		tolerance float64
		want      map[int]float64
	}{
		{"runiform()", 123, (*Stream).Uniform, 1e-16, map[int]float64{1: .31320017867847072, 8: .29044540319218581}},
		{"runiform()", 0, (*Stream).Uniform, 1e-16, map[int]float64{1: .15979336337046079}},
		{"rnormal()", 123, (*Stream).Normal, 1e-13, map[int]float64{1: .49076766015195739, 4: 2.10972644990723301, 8: -1.25719036539982087}},
		{"rchi2(2)", 123, func(s *Stream) float64 { return s.Chi2(2) }, 1e-13, map[int]float64{8: 2.47267932234379462}},
		{"rpoisson(3)", 123, func(s *Stream) float64 { return s.Poisson(3) }, 0, map[int]float64{1: 4, 2: 2, 3: 0, 4: 1, 5: 3, 8: 4}},
	} {
		s := New(c.seed)
		for place := 1; place <= 8; place++ {
			got := c.draw(s)
			if want, known := c.want[place]; known && !(math.Abs(got-want) <= c.tolerance) {
				t.Errorf("%s, seed %d, draw %d: got %.17g, want %.17g", c.name, c.seed, place, got, want)
			}
		}
	}
}

func TestStateRoundTrips(t *testing.T) {
	word := regexp.MustCompile(`^X[a-z0-9]+$`)
	s := New(7)
	for i := range 2*stateWords + 2 {
		var restored Stream
		if err := restored.SetState(s.State()); err != nil || restored != *s {
			t.Fatalf("after %d draws: the state did not come back: %v", i, err)
		}
		if restored.Uniform() != s.Uniform() {
			t.Fatalf("after %d draws: the streams part", i)
		}
	}
	if !word.MatchString(s.State()) {
		t.Error("the state is not one word")
	}
	if s.Seed(7); *s != *New(7) {
		t.Error("Seed leaves a trace of the old state")
	}
}

func TestZeroStreamHasTheStartSeed(t *testing.T) {
	var zero Stream
	if s := New(StartSeed); zero.State() != s.State() || zero.Uniform() != s.Uniform() || zero != *s {
		t.Error("the zero Stream differs from New(StartSeed)")
	}
}

func TestForeignStatesAreRefused(t *testing.T) {
	good := New(1).State()
	overrun := New(1)
	overrun.left = stateWords + 1
	for i, state := range []string{
		"", "X", "123", "XAA" + strings.Repeat("0123456789abcdef", 313), good[len(stateMark):],
		good[:len(good)-2], good + "00", good[:20] + "f" + good[21:], overrun.State(),
	} {
		s := New(2)
		err := s.SetState(state)
		if rc.Of(err) != rc.Syntax || !strings.Contains(err.Error(), "seed") || *s != *New(2) {
			t.Errorf("case %d: error %v", i, err)
		}
	}
}

func TestOutOfRangeTakesNoUniform(t *testing.T) {
	s, nan, inf := New(1), math.NaN(), math.Inf(1)
	for i, got := range []float64{
		s.UniformInt(2, 1), s.UniformInt(nan, 1), s.UniformInt(0, 0x1p52), s.UniformInt(1e17, 1e17),
		s.Gamma(0), s.Gamma(nan), s.Gamma(inf), s.Chi2(-1), s.Beta(1, 0), s.Beta(1, nan), s.T(0), s.T(nan),
		s.Poisson(-1), s.Poisson(nan), s.Poisson(2e15),
		s.Binomial(-1, 0.5), s.Binomial(2.5, 0.5), s.Binomial(2, 1.5), s.Binomial(2e15, 0.5), s.Binomial(2, nan),
		s.NegBinomial(0, 0.5), s.NegBinomial(1, 0), s.NegBinomial(1, 1e-20), s.NegBinomial(inf, 1),
		s.NegBinomialMean(0, 1), s.NegBinomialMean(1, -1), s.NegBinomialMean(1, inf), s.NegBinomialMean(nan, 1),
	} {
		if !math.IsNaN(got) {
			t.Errorf("case %d: got %g", i, got)
		}
	}
	if *s != *New(1) {
		t.Error("the stream moved")
	}
}

func TestDegenerateDrawsTakeOneUniform(t *testing.T) {
	s, twin := New(1), New(1)
	for i, c := range [][2]float64{
		{s.Poisson(0), 0}, {s.Binomial(0, 0.5), 0}, {s.Binomial(9, 0), 0}, {s.Binomial(9, 1), 9},
		{s.NegBinomial(3, 1), 0}, {s.NegBinomialMean(3, 0), 0}, {s.NegBinomialMean(1e-320, 1e15), 0}, {s.UniformInt(4, 4), 4},
	} {
		if twin.Uniform(); c[0] != c[1] {
			t.Errorf("case %d: got %g, want %g", i, c[0], c[1])
		}
	}
	if *s != *twin {
		t.Error("the draws did not take one uniform each")
	}
}

func BenchmarkDraws(b *testing.B) {
	s := New(1)
	for name, draw := range map[string]func(x float64) float64{
		"Uniform":          func(float64) float64 { return s.Uniform() },
		"Normal":           func(float64) float64 { return s.Normal() },
		"Gamma":            func(x float64) float64 { return s.Gamma(50 * x) },
		"PoissonSmall":     func(x float64) float64 { return s.Poisson(15 * x) },
		"PoissonMedium":    func(x float64) float64 { return s.Poisson(15 + 85*x) },
		"PoissonHuge":      func(x float64) float64 { return s.Poisson(1e15 * x) },
		"BinomialHuge":     func(x float64) float64 { return s.Binomial(1e15, x) },
		"NegBinomialSmall": func(x float64) float64 { return s.NegBinomialMean(2, 10*x) },
		"NegBinomialHuge":  func(x float64) float64 { return s.NegBinomialMean(0.5, 1e15*x) },
		"State":            func(float64) float64 { return float64(len(s.State())) },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				draw(float64(i%997+1) / 998)
			}
		})
	}
}
