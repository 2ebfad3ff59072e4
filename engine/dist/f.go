package dist

import "math"

// F returns P(X <= f) for the F distribution with d1 and d2 degrees of freedom.
func F(d1, d2, f float64) float64 { return fTails(d1, d2, f).lower }

// FTail returns 1 - F(d1, d2, f).
func FTail(d1, d2, f float64) float64 { return fTails(d1, d2, f).upper }

// FDensity returns the density of the F distribution.
func FDensity(d1, d2, f float64) float64 {
	switch {
	case !(d1 > 0 && d2 > 0) || math.IsNaN(f):
		return math.NaN()
	case f == 0:
		return densityAtZero(d1/2, 1)
	case !isShape(f):
		return 0
	}
	return math.Exp(fPoint(d1, d2, f).logKernel() - logOf(f))
}

// InvF returns the f with F(d1, d2, f) = p.
func InvF(d1, d2, p float64) float64 { return fQuantile(d1, d2, p, 1-p) }

// InvFTail returns the f with FTail(d1, d2, f) = p.
func InvFTail(d1, d2, p float64) float64 { return fQuantile(d1, d2, 1-p, p) }

func fQuantile(d1, d2, lower, upper float64) float64 {
	if !(d1 > 0 && d2 > 0) {
		return math.NaN()
	}
	return quantile(lower, upper, 1, func(f float64) tails { return fTails(d1, d2, f) })
}

func fTails(d1, d2, f float64) tails {
	switch {
	case !(d1 > 0 && d2 > 0) || math.IsNaN(f):
		return undefined()
	case f <= 0:
		return allAbove()
	case math.IsInf(f, 1):
		return allBelow()
	}
	return fPoint(d1, d2, f).tails()
}

// fPoint returns the point d1 f/(d1 f + d2) of the beta distribution with shapes d1/2 and d2/2.
func fPoint(d1, d2, f float64) betaPoint {
	a, b := fShape(d1, d2), fShape(d2, d1)
	meanX, meanY := a/(a+b), b/(a+b)
	total := meanX*f + meanY
	x, y := meanX*f/total, meanY/total
	gap := a * y * (1 - f)
	if f > 1 { // the same quantity, without y, which may have underflowed
		gap = b * x * ((1 - f) / f)
	}
	return betaPoint{a: a, b: b, x: x, y: y, gap: gap, logX: logQuotient(f, total), logY: -logOf(total)}
}

// fShape returns df/2, capped where the distribution equals its chi-squared limit to the last digit.
func fShape(df, otherDF float64) float64 {
	return max(min(df, 1e30*max(1, otherDF), math.MaxFloat64/2)/2, math.SmallestNonzeroFloat64)
}
