package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

func init() { register(Interval) }

// Interval is the normal regression of a value known to lie between two limits, a missing limit being
// no limit. An aweight w, scaled to mean 1, gives its row the standard deviation σ/√w.
var Interval = Estimator{
	Name: "intreg", Title: "Interval regression", Outcomes: 2,
	Weights: "aweight fweight iweight pweight", Options: offsetSyntax + maximizeSyntax,
	Statistics: slices.Concat(Statistics{linearPrediction, scores(predictedIntervals)}, normalStatistics(func(p *prediction) float64 {
		return math.Exp(p.ancillary())
	})),
	fit: fitInterval,
}

func predictedIntervals(p *prediction) likelihood {
	v := intervals{low: p.outcome(0), high: p.outcome(1)}
	for i := range v.low {
		v.low[i], v.high[i] = Limits(missing.Clean(v.low[i]), missing.Clean(v.high[i]))
	}
	return v.likelihood
}

// Censoring is what a pair of limits says of a value.
type Censoring int

// The kinds of censoring.
const (
	Uncensored Censoring = iota
	LeftCensored
	RightCensored
	IntervalCensored
	Unobserved
)

// Censor classifies a pair of limits.
func Censor(low, high float64) Censoring {
	switch {
	case missing.Is(low) && missing.Is(high):
		return Unobserved
	case missing.Is(low):
		return LeftCensored
	case missing.Is(high):
		return RightCensored
	case low == high:
		return Uncensored
	}
	return IntervalCensored
}

// Limits returns a pair of limits with infinities for the missing ones.
func Limits(low, high float64) (float64, float64) {
	if missing.Is(low) {
		low = math.Inf(-1)
	}
	if missing.Is(high) {
		high = math.Inf(1)
	}
	return low, high
}

type intervals struct {
	low, high []float64
	precision []float64 // the aweights, or nil
}

// terms is a row's log likelihood with its derivatives in μ and ln σ. The information is for μμ, μσ and σσ.
type terms struct {
	logLik      float64
	score       [2]float64
	information [3]float64
}

// normalTerms is ln(Φ(b) - Φ(a)) for the standardized limits a and b; or the density, where they are too
// close for the difference to keep its digits.
func normalTerms(low, high, mu, s float64) terms {
	const narrow = 1e-5
	a, b := (low-mu)/s, (high-mu)/s
	if b-a < narrow {
		z := (a + b) / 2
		t := terms{dist.LogNormalDensity(z) - math.Log(s), [2]float64{z / s, z*z - 1}, [3]float64{1 / (s * s), 2 * z / s, 2 * z * z}}
		if high > low {
			t.logLik += math.Log(high - low)
		}
		return t
	}
	logP := dist.LogNormalBetween(a, b)
	var m [4]float64 // m[k] = (aᵏφ(a) - bᵏφ(b))/P
	for _, end := range [2]struct{ z, sign float64 }{{a, 1}, {b, -1}} {
		term := end.sign * math.Exp(dist.LogNormalDensity(end.z)-logP)
		for k := 0; k < len(m) && term != 0; k++ {
			m[k] += term
			term *= end.z
		}
	}
	return terms{logP, [2]float64{m[0] / s, m[1]}, [3]float64{(m[0]*m[0] - m[1]) / (s * s), (m[0]*m[1] + m[0] - m[2]) / s, m[1]*m[1] + m[1] - m[3]}}
}

func (v intervals) likelihood(r *rows) {
	sigma := math.Exp(r.index[1][0])
	for i, mu := range r.index[0] {
		s := sigma
		if v.precision != nil {
			s /= math.Sqrt(v.precision[r.First+i])
		}
		t := normalTerms(v.low[r.First+i], v.high[r.First+i], mu, s)
		r.logLik[i], r.score[0][i], r.score[1][i] = t.logLik, t.score[0], t.score[1]
		r.information[0][0][i], r.information[0][1][i], r.information[1][1][i] = t.information[0], t.information[1], t.information[2]
	}
}

// readIntervals returns the limits, a value within each pair to start from, and the counts by censoring.
func (p *Problem) readIntervals() (v intervals, middles []float64, counts [Unobserved]float64, err error) {
	v = intervals{low: p.outcome(0), high: p.outcome(1)}
	if p.design.Kind == lang.AnalyticWeight {
		v.precision = p.design.Weights
	}
	middles = make([]float64, len(v.low))
	for i := range middles {
		kind := Censor(v.low[i], v.high[i])
		if middles[i] = min(v.low[i], v.high[i]); kind == IntervalCensored {
			middles[i] = (v.low[i] + v.high[i]) / 2
		}
		if v.low[i], v.high[i] = Limits(v.low[i], v.high[i]); v.low[i] > v.high[i] {
			return v, nil, counts, rc.New(rc.Failed, "observations with %s > %s not allowed", p.Outcomes[0], p.Outcomes[1]).
				Advise("The first is observation %d. The lower limit comes first.", p.design.Rows[i]+1)
		}
		if p.design.Kind == lang.FrequencyWeight {
			counts[kind] += p.design.Weight(i)
		} else {
			counts[kind]++
		}
	}
	if p.offset != nil {
		floats.Sub(middles, p.offset)
	}
	return v, middles, counts, nil
}

// logSpread is the log of the root mean square of x about a centre; 0 if there is no spread.
func (p *Problem) logSpread(x []float64, centre float64) float64 {
	if squares := p.sumOfSquares(x, centre); squares > 0 {
		return math.Log(squares/p.design.Total()) / 2
	}
	return 0
}

func fitInterval(p *Problem) (*Fit, error) {
	low, high := p.data().Variable(p.Outcomes[0]), p.data().Variable(p.Outcomes[1])
	p.Sample = p.Sample.Where(func(row int) bool { return Censor(low.At(row), high.At(row)) != Unobserved })
	if err := p.prepare(); err != nil {
		return nil, err
	}
	v, middles, counts, err := p.readIntervals()
	if err != nil {
		return nil, err
	}
	full := stage{
		likelihood: v.likelihood, unweighted: v.precision != nil,
		shape: single("model", matrix.Name{Equation: "lnsigma", Name: matrix.Constant}),
	}
	mean := stat.Mean(middles, p.design.Weights)
	spread := p.logSpread(middles, mean)
	null, err := p.nullLogLik(full, mean, spread)
	if err != nil {
		return nil, err
	}
	beta, residuals := p.leastSquares(middles)
	full.title, full.start = "Fitting full model:", append(slices.Clone(beta), max(p.logSpread(residuals, 0), spread-10))
	full.indexUnit = math.Exp(spread)
	reached, err := p.run(full)
	if err != nil {
		return nil, err
	}
	f, err := p.finish(reached, null)
	if err != nil {
		return nil, err
	}
	sigma := math.Exp(Ancillary(f.Theta))
	// A likelihood of 1 means that the line passes through every interval, so that σ runs to zero.
	reached.stage.indexUnit = sigma
	if f.Runaway = p.runaway(reached); counts[Uncensored] == 0 && reached.logLik > -1e-3*reached.maximizer.unit {
		f.Runaway = "the model fits within the limits of every row, so that sigma runs to zero"
	}
	e := &f.Results
	e.Set("r2_p", stored.Value{})
	e.SetNumber("sigma", sigma)
	e.SetNumber("se_sigma", sigma*f.AncillaryError())
	for kind, name := range []string{"N_unc", "N_lc", "N_rc", "N_int"} {
		e.SetNumber(name, counts[kind])
	}
	return f, nil
}
