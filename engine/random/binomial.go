package random

import (
	"math"

	"github.com/mish-stats/mish/engine/dist"
)

// Binomial returns the number of successes in n trials, n being an integer from 0 to 1e15. It inverts
// one uniform; for p > 0.5 it returns n less a draw at 1 - p.
func (s *Stream) Binomial(n, p float64) float64 {
	switch {
	case !(n >= 0 && n <= maxParameter && n == math.Floor(n) && p >= 0 && p <= 1):
		return math.NaN()
	case p > 0.5:
		return n - binomialQuantile(n, 1-p, s.Uniform())
	}
	return binomialQuantile(n, p, s.Uniform())
}

// binomialQuantile needs p <= 0.5.
func binomialQuantile(n, p, u float64) float64 {
	if n*p <= walkLimit {
		odds := p / (1 - p)
		if x, found := walkFromZero(u, math.Exp(n*math.Log1p(-p)), n*odds, -odds); found {
			return x
		}
	}
	return invert(u, cornishFisher(n*p, n*p*(1-p), 1-2*p, dist.InvNormal(u)),
		func(x float64) float64 { return dist.Binomial(n, x, p) },
		func(x float64) float64 { return dist.BinomialTail(n, x+1, p) })
}

// NegBinomial returns the number of failures before the nth success, by inverting one uniform.
// n > 0 need not be an integer; the mean n(1 - p)/p may be up to 1e15.
func (s *Stream) NegBinomial(n, p float64) float64 {
	mean := n * (1 - p) / p
	if !(n > 0 && p > 0 && p <= 1 && mean <= maxParameter) {
		return math.NaN()
	}
	return negBinomial{n: n, p: p, q: 1 - p, mean: mean}.quantile(s.Uniform())
}

// NegBinomialMean is NegBinomial with p = n/(n + mean), without the loss of rounding that p.
// At n = +Inf it is a Poisson variate by plain inversion.
func (s *Stream) NegBinomialMean(n, mean float64) float64 {
	if !(n > 0 && mean >= 0 && mean <= maxParameter) {
		return math.NaN()
	}
	// Outside these limits the distribution is, to the last digit, all at 0 or Poisson.
	n = min(max(n, 1e-100), 1e50)
	return negBinomial{n: n, p: n / (n + mean), q: mean / (n + mean), mean: mean}.quantile(s.Uniform())
}

// negBinomial holds both p and q = 1 - p, of which the smaller is the accurate one.
type negBinomial struct{ n, p, q, mean float64 }

func (d negBinomial) quantile(u float64) float64 {
	logP := math.Log1p(-d.q)
	if d.p < d.q {
		logP = math.Log(d.p)
	}
	if atZero := math.Exp(d.n * logP); d.mean <= walkLimit || u <= atZero {
		if x, found := walkFromZero(u, atZero, d.n*d.q, d.q); found {
			return x
		}
	}
	// The guess is from the shifted gamma distribution with the same three moments.
	shape, scale := 4*d.n*d.q/((1+d.q)*(1+d.q)), (1+d.q)/(2*d.p)
	return invert(u, d.mean+scale*(dist.InvGamma(shape, u)-shape), d.lower, d.upper)
}

// lower returns P(X <= x).
func (d negBinomial) lower(x float64) float64 {
	if d.p < d.q {
		return dist.Beta(d.n, x+1, d.p)
	}
	return dist.BetaTail(x+1, d.n, d.q)
}

// upper returns P(X > x).
func (d negBinomial) upper(x float64) float64 {
	if d.p < d.q {
		return dist.BetaTail(d.n, x+1, d.p)
	}
	return dist.Beta(x+1, d.n, d.q)
}
