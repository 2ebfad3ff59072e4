package dist

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

const (
	logSqrt2Pi = 0.918938533204672741780329736405617639861
	sqrt2Pi    = math.Sqrt2 * math.SqrtPi

	// 1/sqrt(2) as the nearest float64, and what that leaves out.
	sqrtHalf      = 0x1.6a09e667f3bcdp-1
	sqrtHalfError = 1/math.Sqrt2 - sqrtHalf

	// farTail is the distance from 0 beyond which normal probabilities are handled as logarithms.
	farTail = 30
)

// Normal returns Phi(z), the standard normal distribution function.
func Normal(z float64) float64 {
	x := float64(-z * sqrtHalf)
	p := 0.5 * math.Erfc(x)
	if z < -3 && p > 0 {
		// Rounding x would cost z² ulps; the slope of ln erfc is about -2x.
		p -= p * 2 * x * (math.FMA(-z, sqrtHalf, -x) - z*sqrtHalfError)
	}
	return p
}

// NormalDensity returns phi(z) = exp(-z²/2) / sqrt(2 pi).
func NormalDensity(z float64) float64 {
	square := float64(z * z)
	density := math.Exp(-square/2) / sqrt2Pi
	if square > 9 && density > 0 {
		density -= density * math.FMA(z, z, -square) / 2 // the rounding of z²
	}
	return density
}

// LogNormalDensity returns ln phi(z).
func LogNormalDensity(z float64) float64 {
	return -0.5*z*z - logSqrt2Pi
}

// LogNormal returns ln Phi(z).
func LogNormal(z float64) float64 {
	switch {
	case z > 0:
		return math.Log1p(-Normal(-z))
	case z > -farTail:
		return math.Log(Normal(z))
	}
	return LogNormalDensity(z) - math.Log(farHazard(-z))
}

// farHazard returns phi(z)/Phi(-z) for z >= farTail, by Laplace's continued fraction.
func farHazard(z float64) float64 {
	hazard := z
	for k := 8.0; k > 0; k-- {
		hazard = z + k/hazard
	}
	return hazard
}

// InvNormal returns the z with Phi(z) = p.
func InvNormal(p float64) float64 {
	switch {
	case !isProbability(p):
		return math.NaN()
	case p > 0 && p < smallestNormal:
		return invLogNormalFar(logOf(p))
	}
	return mathext.NormalQuantile(p)
}

// invLogNormalFar solves ln Phi(z) = logP for z <= -farTail by Newton's method.
func invLogNormalFar(logP float64) float64 {
	z := -math.Sqrt(-2 * logP)
	for range 4 {
		z -= (LogNormal(z) - logP) / farHazard(-z)
	}
	return z
}

// LogNormalBetween returns ln(Phi(b) - Phi(a)) for a <= b. Either limit may be infinite.
func LogNormalBetween(a, b float64) float64 {
	switch {
	case !(a <= b):
		return math.NaN()
	case a == b:
		return math.Inf(-1)
	case b > -a:
		a, b = -b, -a
	}
	width, middle := b-a, a/2+b/2
	switch {
	case math.IsInf(a, -1):
		return LogNormal(b)
	case width < 0.1 && -middle*width < 0.1:
		return LogNormalDensity(middle) + logOf(width) + math.Log1p(narrowCorrection(middle, width/2))
	case b > 0:
		return math.Log1p(-Normal(a) - Normal(-b))
	case b > -farTail:
		return math.Log(Normal(b) - Normal(a))
	}
	return LogNormal(b) + math.Log1p(-farRatio(a, b))
}

// narrowCorrection returns the mean of phi over m ± h, relative to phi(m), less 1. That is the sum of
// He(n, m) h^n / (n+1)! over even n > 0, He being the Hermite polynomials.
func narrowCorrection(m, h float64) float64 {
	even, odd, factorial, sum := 1.0, m*h, 1.0, 0.0
	for n := 2.0; n <= 8; n += 2 {
		even = m*h*odd - (n-1)*h*h*even
		odd = m*h*even - n*h*h*odd
		factorial *= n * (n + 1)
		sum += even / factorial
	}
	return sum
}

// farRatio returns Phi(a)/Phi(b) for a < b <= -farTail.
func farRatio(a, b float64) float64 {
	return math.Exp((b-a)*(a/2+b/2)) * farHazard(-b) / farHazard(-a)
}

// InvNormalBetween returns the u quantile of the standard normal truncated to [a, b]: the z with
// Phi(z) = Phi(a) + u(Phi(b) - Phi(a)). The result always lies in [a, b].
func InvNormalBetween(a, b, u float64) float64 {
	var z float64
	switch {
	case !(a <= b) || !isProbability(u):
		return math.NaN()
	case u == 0 || a == b:
		return a
	case u == 1:
		return b
	case (b-a)*max(1, -a, b) < 1e-8: // the density is flat
		z = a + u*(b-a)
	case a > 0:
		z = -invNormalFromBelow(-b, -a, 1-u, u)
	default:
		z = invNormalFromBelow(a, b, u, 1-u)
	}
	return min(max(z, a), b)
}

// invNormalFromBelow is InvNormalBetween for a <= 0, given both u and v = 1 - u.
func invNormalFromBelow(a, b, u, v float64) float64 {
	if b < -1e11 { // all the mass is within an ulp of b
		return b
	}
	if b <= -farTail {
		ratio := farRatio(a, b)
		return invLogNormalFar(LogNormal(b) + logOf(ratio+u*(1-ratio)))
	}
	below := Normal(a)
	mass := Normal(b) - below
	switch p := below + u*mass; {
	case p > 0.5:
		return -InvNormal(Normal(-b) + v*mass)
	case p >= smallestNormal:
		return InvNormal(p)
	}
	logBelow, logPart := LogNormal(a), logOf(u)+logOf(mass)
	return invLogNormalFar(max(logBelow, logPart) + math.Log1p(math.Exp(-math.Abs(logBelow-logPart))))
}

// InvLogit returns 1/(1 + exp(-x)).
func InvLogit(x float64) float64 {
	if x >= 0 {
		return 1 / (1 + math.Exp(-x))
	}
	odds := math.Exp(x)
	return odds / (1 + odds)
}
