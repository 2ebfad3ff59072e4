package dist

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

const (
	// Below smallShape, one minus the lower tail of a gamma or beta would lose digits.
	smallShape = 0.1

	// From largeShape on, quadrature replaces series and fractions, whose length grows as sqrt(shape).
	largeShape = 1000

	// maxTerms bounds continued fractions, which need a few hundred terms at most.
	maxTerms = 2000
)

// tails is a distribution cut at one point.
type tails struct {
	lower, upper float64
	// logSlope is the log of the derivative of lower with respect to ln x (for a beta, the log odds).
	logSlope float64
}

func undefined() tails { return tails{math.NaN(), math.NaN(), math.NaN()} }
func allAbove() tails  { return tails{0, 1, math.Inf(-1)} }
func allBelow() tails  { return tails{1, 0, math.Inf(-1)} }

func fromLower(lower, logSlope float64) tails {
	lower = min(max(lower, 0), 1)
	return tails{lower, 1 - lower, logSlope}
}

func fromUpper(upper, logSlope float64) tails { return fromLower(upper, logSlope).mirrored() }

func (t tails) mirrored() tails { return tails{t.upper, t.lower, t.logSlope} }

// densityAtZero returns the limit at 0 of a density that behaves as scale x^(shape-1).
func densityAtZero(shape, scale float64) float64 {
	switch {
	case shape < 1:
		return math.Inf(1)
	case shape == 1:
		return scale
	}
	return 0
}

// continuedFraction returns first + a(1)/(b(1) + a(2)/(b(2) + ...)) by Lentz's method.
func continuedFraction(first float64, term func(n float64) (a, b float64)) float64 {
	if first == 0 {
		first = 1e-100 // the method divides by it
	}
	value, c, d := first, first, 0.0
	for n := 1.0; n <= maxTerms; n++ {
		a, b := term(n)
		c, d = b+a/c, 1/(b+a*d)
		value *= c * d
		if !(math.Abs(c*d-1) > 0x1p-52) {
			break
		}
	}
	return value
}

// legendreNodes and legendreWeights are the Gauss-Legendre rule on [0, 1].
var legendreNodes, legendreWeights = func() (nodes, weights [32]float64) {
	quad.Legendre{}.FixedLocations(nodes[:], weights[:], 0, 1)
	return nodes, weights
}()

// tailIntegral integrates exp(bend(h) - decay h) over h > 0, where decay >= 0 and bend(h) is close to
// -(h/width)²/2. It stops where that parabola has taken the exponent to -50.
func tailIntegral(decay, width float64, bend func(h float64) float64) float64 {
	z := decay * width
	reach := width * 100 / (z + math.Hypot(z, 10))
	sum := 0.0
	for i, node := range legendreNodes {
		h := node * reach
		sum += legendreWeights[i] * math.Exp(bend(h)-decay*h)
	}
	return sum * reach
}

// quantile returns the x in [0, +Inf] at which the tails are lower and upper, searching from start.
// It applies Newton's method to the log of the smaller tail as a function of ln x, which is concave
// for every distribution here, and bisects whenever a step leaves the bracket.
func quantile(lower, upper, start float64, at func(x float64) tails) float64 {
	const newtonSteps = 50
	switch {
	case !isProbability(lower) || !isProbability(upper):
		return math.NaN()
	case lower == 0:
		return 0
	case upper == 0:
		return math.Inf(1)
	}
	low, high := 0.0, math.Inf(1)
	x := min(max(start, smallestNormal), math.MaxFloat64)
	for step := 0; ; step++ {
		cut := at(x)
		tail, shortfall := cut.lower, logQuotient(lower, cut.lower)
		if upper < lower {
			tail, shortfall = cut.upper, logQuotient(cut.upper, upper)
		}
		switch {
		case math.IsNaN(shortfall):
			return math.NaN()
		case shortfall > 0:
			low = x
		default:
			high = x
		}
		move := shortfall * math.Exp(logOf(tail)-cut.logSlope)
		next := x * math.Exp(move)
		if math.Abs(move) < 0.5 {
			next = x + x*math.Expm1(move)
		}
		if next == x || math.Abs(shortfall) < 1e-9 && math.Abs(move) < 1e-9 {
			return next
		}
		if !(low < next && next < high) || step >= newtonSteps {
			// Positive floats are ordered as their bits are, so 64 halvings suffice.
			next = math.Float64frombits((math.Float64bits(low) + math.Float64bits(high)) / 2)
		}
		if next == low {
			if low == 0 {
				return 0
			}
			return high
		}
		x = next
	}
}
