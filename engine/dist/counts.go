package dist

import "math"

// Binomial returns the probability of floor(k) or fewer successes in floor(n) trials.
func Binomial(n, k, p float64) float64 { return binomialTails(n, math.Floor(k), p).lower }

// BinomialTail returns the probability of floor(k) or more successes in floor(n) trials.
func BinomialTail(n, k, p float64) float64 { return binomialTails(n, math.Floor(k)-1, p).upper }

// BinomialMass returns the probability of floor(k) successes in floor(n) trials.
func BinomialMass(n, k, p float64) float64 {
	n, k = math.Floor(n), math.Floor(k)
	switch {
	case !isCount(n) || math.IsNaN(k) || !isProbability(p):
		return math.NaN()
	case k < 0 || k > n:
		return 0
	case n == 0:
		return 1
	case k == 0:
		return math.Exp(n * math.Log1p(-p))
	case k == n:
		return math.Exp(n * logOf(p))
	case p == 0 || p == 1:
		return 0
	}
	return math.Exp(newBetaPoint(k, n-k, p, 1-p).logKernel() - math.Log(harmonic(k, n-k)))
}

// binomialTails returns P(X <= k) and P(X > k).
func binomialTails(n, k, p float64) tails {
	n = math.Floor(n)
	switch {
	case !isCount(n) || math.IsNaN(k) || !isProbability(p):
		return undefined()
	case k < 0:
		return allAbove()
	case k >= n:
		return allBelow()
	}
	return betaTails(k+1, n-k, p).mirrored()
}

// Poisson returns the probability of floor(k) or fewer events when the mean is mu.
func Poisson(mu, k float64) float64 { return poissonTails(mu, math.Floor(k)).lower }

// PoissonTail returns the probability of floor(k) or more events when the mean is mu.
func PoissonTail(mu, k float64) float64 { return poissonTails(mu, math.Floor(k)-1).upper }

// PoissonMass returns the probability of floor(k) events when the mean is mu.
func PoissonMass(mu, k float64) float64 {
	k = math.Floor(k)
	switch {
	case !isCount(mu) || math.IsNaN(k):
		return math.NaN()
	case k == 0:
		return math.Exp(-mu)
	case !isCount(k) || mu == 0:
		return 0
	}
	return math.Exp(logPoissonTerm(k, mu))
}

// poissonTails returns P(X <= k) and P(X > k).
func poissonTails(mu, k float64) tails {
	switch {
	case !isCount(mu):
		return undefined()
	case k < 0:
		return allAbove()
	}
	return gammaTails(k+1, mu).mirrored()
}

// NegBinomial returns the probability of floor(k) or fewer failures before the nth success, when a
// success has probability p > 0. n need not be an integer.
func NegBinomial(n, k, p float64) float64 { return negBinomialTails(n, math.Floor(k), p).lower }

// NegBinomialTail returns the probability of floor(k) or more failures before the nth success.
func NegBinomialTail(n, k, p float64) float64 { return negBinomialTails(n, math.Floor(k)-1, p).upper }

// NegBinomialMass returns the probability of floor(k) failures before the nth success.
func NegBinomialMass(n, k, p float64) float64 {
	k = math.Floor(k)
	switch {
	case !isShape(n) || math.IsNaN(k) || !(p > 0 && p <= 1):
		return math.NaN()
	case k == 0:
		return math.Exp(n * logOf(p))
	case !isCount(k) || p == 1:
		return 0
	}
	return math.Exp(newBetaPoint(n, k, p, 1-p).logKernel() - math.Log(k))
}

// negBinomialTails returns P(X <= k) and P(X > k).
func negBinomialTails(n, k, p float64) tails {
	switch {
	case !isShape(n) || !(p > 0 && p <= 1):
		return undefined()
	case k < 0:
		return allAbove()
	case math.IsInf(k, 1):
		return allBelow()
	}
	return betaTails(n, k+1, p)
}

// isCount reports whether x is finite and not negative.
func isCount(x float64) bool { return x >= 0 && x <= math.MaxFloat64 }
