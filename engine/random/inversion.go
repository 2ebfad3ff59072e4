package random

import "math"

const (
	// walkLimit is the largest mean at which a count is found by adding terms from 0. The
	// probability of 0 is then at least 2^-1000.
	walkLimit = 500

	// walkSteps is how far such a walk goes before a search takes over.
	walkSteps = 1000
)

// walkFromZero returns the smallest x with F(x) >= u, given p(0) and the recurrence
// p(x+1) = p(x) (base + slope x)/(x+1). It gives up far out, where rounding could decide the result.
func walkFromZero(u, p, base, slope float64) (x float64, found bool) {
	if u > 1-1e-7 {
		return 0, false
	}
	for ; x < walkSteps; x++ {
		if u -= p; u <= 0 {
			return x, true
		}
		p *= (base + slope*x) / (x + 1)
	}
	return 0, false
}

// invert returns the smallest x with F(x) >= u, given F(x) and 1 - F(x), by way of the smaller one.
func invert(u, guess float64, lower, upper func(x float64) float64) float64 {
	if u <= 0.5 {
		return firstCount(guess, func(x float64) bool { return lower(x) >= u })
	}
	return firstCount(guess, func(x float64) bool { return upper(x) <= 1-u })
}

// firstCount returns the smallest integer x >= 0 at which reached, which must be monotone, holds.
// It strides away from the guess in doubling steps and then bisects.
func firstCount(guess float64, reached func(x float64) bool) float64 {
	high := 0.0
	if guess > 0 && guess <= math.MaxFloat64 {
		high = math.Round(guess)
	}
	low, stride := high, max(1, math.Floor(high*0x1p-51))
	if reached(high) {
		for low -= stride; low >= 0 && reached(low); low -= stride {
			high, stride = low, 2*stride
		}
		low = max(low, -1)
	} else {
		for high += stride; !reached(high); high += stride {
			if math.IsInf(high, 1) {
				return math.NaN()
			}
			low, stride = high, 2*stride
		}
	}
	for {
		middle := math.Floor(low/2 + high/2)
		switch {
		case middle <= low || middle >= high:
			return high
		case reached(middle):
			high = middle
		default:
			low = middle
		}
	}
}

// cornishFisher approximates the quantile at normal deviate z of a distribution whose third central
// moment is lean times its variance.
func cornishFisher(mean, variance, lean, z float64) float64 {
	return mean + z*math.Sqrt(variance) + lean*(z*z-1)/6
}
