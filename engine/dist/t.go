package dist

import "math"

const (
	// normalDF is where Student's t equals the normal to the last digit, even 38 standard deviations out.
	normalDF = 1e25

	// Beyond hugeT, t² may overflow, and a tail equals the first term of its expansion.
	hugeT = 1e150
)

// T returns P(X <= t) for Student's t distribution.
func T(df, t float64) float64 { return TTail(df, -t) }

// TTail returns 1 - T(df, t).
func TTail(df, t float64) float64 {
	if df >= normalDF {
		return Normal(-t)
	}
	beyond := absoluteTTails(df, math.Abs(t)).upper / 2
	if t < 0 {
		return 1 - beyond
	}
	return beyond
}

// TDensity returns the density of Student's t distribution.
func TDensity(df, t float64) float64 {
	switch {
	case !(df > 0):
		return math.NaN()
	case df >= normalDF:
		return NormalDensity(t)
	}
	return math.Exp(logTDensity(df, math.Abs(t)))
}

// InvT returns the t with T(df, t) = p.
func InvT(df, p float64) float64 {
	switch {
	case !(df > 0):
		return math.NaN()
	case df >= normalDF:
		return InvNormal(p)
	}
	beyond := 2 * min(p, 1-p)
	z := -InvNormal(beyond / 2)
	start := z + z*(z*z+1)/(4*df) // Fisher's expansion
	t := quantile(1-beyond, beyond, start, func(t float64) tails { return absoluteTTails(df, t) })
	return math.Copysign(t, p-0.5)
}

// InvTTail returns the t with TTail(df, t) = p.
func InvTTail(df, p float64) float64 {
	return 0 - InvT(df, p) // unlike negation, this keeps the median at +0
}

// absoluteTTails returns the tails of |T|, whose square is F with 1 and df degrees of freedom.
func absoluteTTails(df, t float64) tails {
	if t > hugeT && t <= math.MaxFloat64 && df > 0 {
		logSlope := math.Ln2 + logTDensity(df, t) + math.Log(t)
		return fromUpper(math.Exp(logSlope-logOf(df)), logSlope)
	}
	cut := fTails(1, df, t*t)
	cut.logSlope += math.Ln2
	return cut
}

// logTDensity returns the log density at t >= 0.
func logTDensity(df, t float64) float64 {
	spread := log1pQuotient(t*t, df)
	if t > hugeT {
		spread = 2*math.Log(t) - logOf(df)
	}
	return logGammaShift(df/2, 0.5) - logSqrt2Pi - (df+1)/2*spread
}
