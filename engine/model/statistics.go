package model

import (
	"math"
	"strings"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// countLaw is the probability that a count of mean mu lies from low to high.
type countLaw func(p *prediction) func(mu, low, high float64) float64

// countStatistics are those of a model whose mean is exp(xb + offset).
func countStatistics(law countLaw, build func(p *prediction) likelihood) Statistics {
	return Statistics{
		{option: "n", label: "Predicted number of events", of: func(p *prediction) func(int) float64 { return p.ofIndex(math.Exp) }},
		{option: "ir", label: "Predicted incidence rate", of: func(p *prediction) func(int) float64 {
			index := p.bare(0)
			return func(i int) float64 { return math.Exp(index[i]) }
		}},
		{option: "Pr(string)", label: "Predicted probability of the count", of: func(p *prediction) func(int) float64 {
			if _, _, isRange := lang.Cut(p.argument, ','); !isRange {
				p.argument += ", " + p.argument
			}
			low, high := p.limits()
			index, between := p.index(0), law(p)
			return func(i int) float64 {
				if math.IsInf(low[i], 0) {
					return math.NaN()
				}
				return between(math.Exp(index[i]), math.Ceil(low[i]), math.Floor(high[i]))
			}
		}},
		linearPrediction, predictionError, scores(build),
	}
}

// countBetween takes the difference in whichever tail keeps its digits.
func countBetween(low, high, mean float64, mass, atMost, atLeast func(k float64) float64) float64 {
	switch {
	case low > high:
		return 0
	case low == high:
		return mass(low)
	case math.IsInf(high, 1):
		return atLeast(low)
	case low > mean:
		return atLeast(low) - atLeast(high+1)
	case low <= 0:
		return atMost(high)
	}
	return atMost(high) - atMost(low-1)
}

// normalStatistics are those of an outcome that is normal about xb, with a standard deviation.
func normalStatistics(sigma func(p *prediction) float64) Statistics {
	within := func(value func(mean, s, a, b float64) float64) func(p *prediction) func(int) float64 {
		return func(p *prediction) func(int) float64 {
			low, high := p.limits()
			index, s := p.index(0), sigma(p)
			return func(i int) float64 { return value(index[i], s, (low[i]-index[i])/s, (high[i]-index[i])/s) }
		}
	}
	return Statistics{
		predictionError,
		{option: "stdf", label: "S.E. of the forecast", of: func(p *prediction) func(int) float64 {
			variance, s := p.classicalVariance(), sigma(p)
			return func(i int) float64 { return math.Sqrt(variance[i] + s*s) }
		}},
		{option: "Pr(string)", label: "Probability within the limits", of: within(func(_, _, a, b float64) float64 {
			return math.Exp(dist.LogNormalBetween(a, b))
		})},
		{option: "E(string)", label: "Mean within the limits", of: within(func(mean, s, a, b float64) float64 {
			logP := dist.LogNormalBetween(a, b)
			return mean + s*(math.Exp(dist.LogNormalDensity(a)-logP)-math.Exp(dist.LogNormalDensity(b)-logP))
		})},
		{option: "YStar(string)", label: "Mean, censored at the limits", of: within(func(mean, s, a, b float64) float64 {
			return mean + s*(excess(-a)-excess(b))
		})},
	}
}

// excess returns E max(Z - z, 0) for a standard normal Z.
func excess(z float64) float64 {
	if math.IsInf(z, 1) {
		return 0
	}
	return dist.NormalDensity(z) - z*dist.Normal(-z)
}

// classicalVariance is variance for a statistic that has no meaning beside a robust e(V).
func (p *prediction) classicalVariance() []float64 {
	if kind := p.e.Text("vcetype"); kind != "" && kind != "OPG" && kind != "OIM" {
		p.fail(rc.New(rc.Syntax, "this statistic is not available after %s estimation", strings.ToLower(kind)).Advise("Fit the model again without vce() and pweights."))
	}
	return p.variance()
}
