package dist

import "math"

const (
	smallestNormal = 0x1p-1022

	// negligible is the relative size of a term that ends a series.
	negligible = 0x1p-54

	// asymptoticFrom is where the eight terms of Stirling's series reach full precision.
	asymptoticFrom = 10
)

// bernoulli holds the Bernoulli numbers B(2), B(4), ..., B(16).
var bernoulli = [...]float64{1. / 6, -1. / 30, 1. / 42, -1. / 30, 5. / 66, -691. / 2730, 7. / 6, -3617. / 510}

// stirling holds B(2k) / (2k(2k-1)), the coefficients of Stirling's series.
var stirling = [...]float64{1. / 12, -1. / 360, 1. / 1260, -1. / 1680, 1. / 1188, -691. / 360360, 1. / 156, -3617. / 122400}

// Digamma returns the derivative of ln Gamma(x), or NaN at the poles 0, -1, -2, ...
func Digamma(x float64) float64 {
	if x <= 0 {
		offset := x - math.Round(x)
		if offset == 0 {
			return math.NaN()
		}
		return Digamma(1-x) - math.Pi/math.Tan(math.Pi*offset)
	}
	shift := 0.0
	for ; x < asymptoticFrom; x++ {
		shift += 1 / x
	}
	series, inverseSquare := 0.0, 1/(x*x)
	for k := len(stirling) - 1; k >= 0; k-- {
		series = (series + stirling[k]*float64(2*k+1)) * inverseSquare
	}
	return math.Log(x) - 0.5/x - series - shift
}

// Trigamma returns the second derivative of ln Gamma(x), or NaN at the poles 0, -1, -2, ...
func Trigamma(x float64) float64 {
	if x <= 0 {
		offset := x - math.Round(x)
		if offset == 0 {
			return math.NaN()
		}
		cosecant := math.Pi / math.Sin(math.Pi*offset)
		return cosecant*cosecant - Trigamma(1-x)
	}
	shift := 0.0
	for ; x < asymptoticFrom; x++ {
		shift += 1 / (x * x)
	}
	return shift + (1+0.5/x+polynomial(bernoulli[:], 1/(x*x))/(x*x))/x
}

// polynomial returns c[0] + c[1] x + c[2] x² + ...
func polynomial(c []float64, x float64) float64 {
	sum := 0.0
	for k := len(c) - 1; k >= 0; k-- {
		sum = sum*x + c[k]
	}
	return sum
}

// stirlingError returns ln(a!) - ln(sqrt(2 pi a) (a/e)^a).
func stirlingError(a float64) float64 {
	if a >= asymptoticFrom {
		return polynomial(stirling[:], 1/(a*a)) / a
	}
	return math.Log(math.Gamma(a+1)*math.Exp(a)/(math.Pow(a, a)*sqrt2Pi)) - logOf(a)/2
}

// logGammaShift returns ln(Gamma(b+a) / (Gamma(b) b^a)), with an error proportional to a < 1.
func logGammaShift(b, a float64) float64 {
	sum, start := 0.0, b
	for ; b < asymptoticFrom; b++ {
		sum -= log1pQuotient(a, b)
	}
	growth := math.Log1p(a / b)
	sum += a*logQuotient(b, start) + b*log1pMinus(a/b) + (a-0.5)*growth
	power := 1 / b
	for k, coefficient := range stirling {
		sum += coefficient * power * math.Expm1(-float64(2*k+1)*growth)
		power /= b * b
	}
	return sum
}

// log1pMinus returns ln(1+x) - x without cancellation.
func log1pMinus(x float64) float64 {
	if !(math.Abs(x) < 0.5) {
		return math.Log1p(x) - x
	}
	// ln(1+x) = 2(r + r³/3 + ...) with r = x/(2+x), and 2r - x = -rx.
	r := x / (2 + x)
	sum, power := 0.0, r*r
	for k := 3.0; power > negligible*math.Abs(x); k += 2 {
		sum += power / k
		power *= r * r
	}
	return r * (2*sum - x)
}

// deviance returns x - a - a ln(x/a), given excess = x - a and logRatio = ln(x/a). Densities written
// with it do not cancel at large parameters (Loader 2000).
func deviance(a, excess, logRatio float64) float64 {
	if math.Abs(excess) < a/2 {
		return -a * log1pMinus(excess/a)
	}
	return excess - a*logRatio
}

// logOf is math.Log, also for subnormal x, which the amd64 assembly gets wrong.
func logOf(x float64) float64 {
	if x < smallestNormal {
		return math.Log(x*0x1p54) - 54*math.Ln2
	}
	return math.Log(x)
}

// logQuotient returns ln(x/y) even if x/y is out of range.
func logQuotient(x, y float64) float64 {
	if q := x / y; q >= smallestNormal && q <= math.MaxFloat64 {
		return math.Log(q)
	}
	return logOf(x) - logOf(y)
}

// log1pQuotient returns ln(1 + x/y) even if x/y overflows.
func log1pQuotient(x, y float64) float64 {
	if q := x / y; q <= math.MaxFloat64 {
		return math.Log1p(q)
	}
	return logQuotient(x, y)
}

func isProbability(p float64) bool { return p >= 0 && p <= 1 }

// isShape reports whether a is positive and finite.
func isShape(a float64) bool { return a > 0 && a <= math.MaxFloat64 }
