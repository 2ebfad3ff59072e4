package dist

import "math"

// Gamma returns P(X <= x) for the gamma distribution of shape a and scale 1.
func Gamma(a, x float64) float64 { return gammaTails(a, x).lower }

// GammaTail returns 1 - Gamma(a, x).
func GammaTail(a, x float64) float64 { return gammaTails(a, x).upper }

// GammaDensity returns x^(a-1) exp(-x) / Gamma(a).
func GammaDensity(a, x float64) float64 {
	switch {
	case !(a > 0) || math.IsNaN(x):
		return math.NaN()
	case x == 0:
		return densityAtZero(a, 1)
	case !isShape(a) || !isShape(x):
		return 0
	}
	return math.Exp(logPoissonTerm(a, x) + logQuotient(a, x))
}

// InvGamma returns the x with Gamma(a, x) = p.
func InvGamma(a, p float64) float64 { return gammaQuantile(a, p, 1-p) }

// InvGammaTail returns the x with GammaTail(a, x) = p.
func InvGammaTail(a, p float64) float64 { return gammaQuantile(a, 1-p, p) }

// Chi2 returns P(X <= x) for the chi-squared distribution.
func Chi2(df, x float64) float64 { return Gamma(df/2, x/2) }

// Chi2Tail returns 1 - Chi2(df, x).
func Chi2Tail(df, x float64) float64 { return GammaTail(df/2, x/2) }

// Chi2Density returns the density of the chi-squared distribution.
func Chi2Density(df, x float64) float64 { return GammaDensity(df/2, x/2) / 2 }

// InvChi2 returns the x with Chi2(df, x) = p.
func InvChi2(df, p float64) float64 { return 2 * InvGamma(df/2, p) }

// InvChi2Tail returns the x with Chi2Tail(df, x) = p.
func InvChi2Tail(df, p float64) float64 { return 2 * InvGammaTail(df/2, p) }

func gammaQuantile(a, lower, upper float64) float64 {
	if !(a > 0) {
		return math.NaN()
	}
	// Wilson and Hilferty's cube, where it is of any use.
	z := math.Copysign(InvNormal(min(lower, upper)), lower-upper)
	root := max(1-1/(9*a)+z/(3*math.Sqrt(a)), 0.1)
	return quantile(lower, upper, a*root*root*root, func(x float64) tails { return gammaTails(a, x) })
}

// logPoissonTerm returns ln(x^a exp(-x) / a!) for positive a and x.
func logPoissonTerm(a, x float64) float64 {
	if a < asymptoticFrom {
		return a*logOf(x) - x - math.Log(math.Gamma(a+1))
	}
	peak := -stirlingError(a) - math.Log(a)/2 - logSqrt2Pi
	if math.Abs(x-a) < a/2 { // saves the logarithm that deviance would not use
		return peak + a*log1pMinus((x-a)/a)
	}
	return peak - deviance(a, x-a, logQuotient(x, a))
}

// gammaTails returns the regularized incomplete gamma functions.
func gammaTails(a, x float64) tails {
	switch {
	case !(a > 0) || math.IsNaN(x):
		return undefined()
	case math.IsInf(x, 1):
		return allBelow()
	case x <= 0 || math.IsInf(a, 1):
		return allAbove()
	}
	logTerm := logPoissonTerm(a, x)
	logSlope := logTerm + logOf(a)
	switch {
	case a >= largeShape:
		return gammaByQuadrature(a, x, logSlope)
	case x >= a+1: // Legendre's fraction, DLMF 8.9.2 contracted
		fraction := continuedFraction(x-a+1, func(n float64) (float64, float64) {
			return n * (a - n), x - a + 1 + 2*n
		})
		return fromUpper(math.Exp(logSlope)/fraction, logSlope)
	case a < smallShape: // DLMF 8.7.3
		logLead := a*logOf(x) - logGammaShift(1, a)
		return smallShapeTails(a, logLead, logSlope, func(n float64) float64 { return -x / n })
	}
	sum := 1.0 // DLMF 8.7.1
	for n, term := 1.0, 1.0; term > negligible*sum; n++ {
		term *= x / (a + n)
		sum += term
	}
	return fromLower(math.Exp(logTerm)*sum, logSlope)
}

// smallShapeTails returns the tails when the lower one is exp(logLead) (1 + a sum of t(n)/(a+n)) over
// n >= 1, with t(0) = 1 and t(n) = ratio(n) t(n-1). The upper one is found without subtracting from 1.
func smallShapeTails(a, logLead, logSlope float64, ratio func(n float64) float64) tails {
	sum := 0.0
	for n, term := 1.0, 1.0; math.Abs(term) > negligible*math.Abs(sum) && n <= maxTerms; n++ {
		term *= ratio(n)
		sum += term / (a + n)
	}
	logLower := min(logLead+math.Log1p(a*sum), 0)
	return tails{math.Exp(logLower), math.Abs(math.Expm1(logLower)), logSlope}
}

// gammaByQuadrature integrates the density from x away from the mode, at the points x(1 ± h).
func gammaByQuadrature(a, x, logSlope float64) tails {
	rise := a - x - 1
	direction := -math.Copysign(1, rise)
	tail := math.Exp(logSlope)
	if tail > 0 {
		tail *= tailIntegral(math.Abs(rise), 1/math.Sqrt(a), func(h float64) float64 {
			return (a - 1) * log1pMinus(direction*h)
		})
	}
	if direction < 0 {
		return fromLower(tail, logSlope)
	}
	return fromUpper(tail, logSlope)
}
