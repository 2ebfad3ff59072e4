package kernel

import "math"

// Each function here is the twin of one in generate/main.go. It serves other processors and the last few
// rows of a block, and makes the same operations in the same order, so that the bits agree.

const lanes = 4

// dot takes a multiple of four rows.
func dot(a, b []float64) float64 {
	var s0, s1, s2, s3 float64
	for ; len(a) >= lanes && len(b) >= lanes; a, b = a[lanes:], b[lanes:] {
		s0, s1, s2, s3 = math.FMA(a[0], b[0], s0), math.FMA(a[1], b[1], s1), math.FMA(a[2], b[2], s2), math.FMA(a[3], b[3], s3)
	}
	return (s0 + s1) + (s2 + s3)
}

func addScaled(dst, x []float64, scale float64) {
	for i, value := range x[:len(dst)] {
		dst[i] = math.FMA(value, scale, dst[i])
	}
}

const (
	// rounder, once added, leaves the nearest integer in the low bits of a double.
	rounder = 0x1.8p52
	// ln2High has few enough bits for its product with an exponent to be exact.
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// The series of exp(r), and of ln((1 + s)/(1 - s))/s in s².
var (
	expSeries = series(13, func(power int) float64 { return 1 / math.Gamma(float64(power+1)) })
	logSeries = series(10, func(power int) float64 { return 2 / float64(2*power+1) })
)

func series(degree int, coefficient func(power int) float64) (descending []float64) {
	for power := degree; power >= 0; power-- {
		descending = append(descending, coefficient(power))
	}
	return descending
}

func horner(x float64, descending []float64) float64 {
	sum := descending[0]
	for _, coefficient := range descending[1:] {
		sum = math.FMA(sum, x, coefficient)
	}
	return sum
}

// exp writes x as k ln 2 + r, and applies 2^k in two halves, so that it overflows and underflows as it should.
func exp(x float64) float64 {
	x = min(max(x, -746), 710)
	k := math.FMA(x, math.Log2E, rounder) - rounder
	r := math.FMA(k, -ln2Low, math.FMA(k, -ln2High, x))
	first := math.FMA(k, .5, rounder+1023)
	second := (k - (first - (rounder + 1023))) + (rounder + 1023)
	power := func(biased float64) float64 { return math.Float64frombits(math.Float64bits(biased) << 52) }
	return float64(horner(r, expSeries)*power(first)) * power(second)
}

// log1p writes 1 + x as 2^k m, with m near 1, and adds back what rounding took from that sum.
func log1p(x float64) float64 {
	u := x + 1
	rest := (x - (u - 1)) / u
	exponent := (math.Float64bits(u) - math.Float64bits(math.Sqrt2/2)) >> 52
	m, k := math.Float64frombits(math.Float64bits(u)-exponent<<52), float64(exponent)
	s := (m - 1) / (m + 1)
	return math.FMA(k, ln2High, math.FMA(s, horner(s*s, logSeries), math.FMA(k, ln2Low, rest)))
}
