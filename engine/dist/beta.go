package dist

import "math"

// Beta returns P(X <= x) for the beta distribution: the regularized incomplete beta function.
func Beta(a, b, x float64) float64 { return betaTails(a, b, x).lower }

// BetaTail returns 1 - Beta(a, b, x).
func BetaTail(a, b, x float64) float64 { return betaTails(a, b, x).upper }

// BetaDensity returns x^(a-1) (1-x)^(b-1) / B(a, b).
func BetaDensity(a, b, x float64) float64 {
	switch {
	case !areBetaShapes(a, b) || math.IsNaN(x):
		return math.NaN()
	case x < 0 || x > 1:
		return 0
	case x == 0:
		return densityAtZero(a, b)
	case x == 1:
		return densityAtZero(b, a)
	}
	return math.Exp(newBetaPoint(a, b, x, 1-x).logKernel() - logOf(x) - math.Log1p(-x))
}

// InvBeta returns the x with Beta(a, b, x) = p.
func InvBeta(a, b, p float64) float64 { return betaQuantile(a, b, p, 1-p) }

// InvBetaTail returns the x with BetaTail(a, b, x) = p.
func InvBetaTail(a, b, p float64) float64 { return betaQuantile(a, b, 1-p, p) }

func areBetaShapes(a, b float64) bool { return a > 0 && b > 0 && isShape(a+b) }

func betaQuantile(a, b, lower, upper float64) float64 {
	if !areBetaShapes(a, b) {
		return math.NaN()
	}
	odds := quantile(lower, upper, a/b, func(odds float64) tails {
		return newBetaPoint(a, b, odds/(1+odds), 1/(1+odds)).tails()
	})
	if odds > 1 {
		return 1 - 1/(1+odds)
	}
	return odds / (1 + odds)
}

func betaTails(a, b, x float64) tails {
	switch {
	case !areBetaShapes(a, b) || math.IsNaN(x):
		return undefined()
	case x <= 0:
		return allAbove()
	case x >= 1:
		return allBelow()
	}
	return newBetaPoint(a, b, x, 1-x).tails()
}

// betaPoint is a point x inside a beta distribution. It carries the quantities that could not be
// recovered from x once that has been rounded, or has underflowed.
type betaPoint struct {
	a, b       float64
	x, y       float64 // y = 1 - x
	gap        float64 // a - (a+b)x
	logX, logY float64 // the logs of x and y, each divided by its mean
}

// newBetaPoint takes the smaller of x and y to be exact.
func newBetaPoint(a, b, x, y float64) betaPoint {
	if x > y {
		return newBetaPoint(b, a, y, x).mirrored()
	}
	n := a + b
	lost := min(a, b) - (n - max(a, b))
	logX := logQuotient(n*x, a)
	if n*x < smallestNormal {
		logX = logOf(x) + logQuotient(n, a)
	}
	return betaPoint{
		a: a, b: b, x: x, y: y,
		gap:  math.FMA(-n, x, a) - lost*x,
		logX: logX, logY: math.Log1p(-x) + log1pQuotient(a, b),
	}
}

func (p betaPoint) mirrored() betaPoint {
	return betaPoint{a: p.b, b: p.a, x: p.y, y: p.x, gap: -p.gap, logX: p.logY, logY: p.logX}
}

// harmonic returns ab/(a+b) without overflow.
func harmonic(a, b float64) float64 { return min(a, b) * (max(a, b) / (a + b)) }

// logKernel returns ln(x^a y^b / B(a, b)).
func (p betaPoint) logKernel() float64 {
	return logOf(harmonic(p.a, p.b))/2 - logSqrt2Pi +
		stirlingError(p.a+p.b) - stirlingError(p.a) - stirlingError(p.b) -
		deviance(p.a, -p.gap, p.logX) - deviance(p.b, p.gap, p.logY)
}

func (p betaPoint) tails() tails {
	large := min(p.a, p.b) >= largeShape
	// Each method works below one point: the mode, or else (a+1)/(a+b+2).
	below := p.gap + (p.y - p.x)
	if large {
		below = p.gap - (p.y - p.x)
	}
	if below < 0 {
		return p.mirrored().fromBelow(large).mirrored()
	}
	return p.fromBelow(large)
}

func (p betaPoint) fromBelow(large bool) tails {
	a, b, x := p.a, p.b, p.x
	logKernel := p.logKernel()
	switch {
	case a < smallShape: // DLMF 8.17.7
		logBX := p.logX + logOf(harmonic(a, b))
		logLead := a*logBX + logGammaShift(b, a) - logGammaShift(1, a)
		return smallShapeTails(a, logLead, logKernel, func(n float64) float64 { return (n - b) * x / n })
	case math.Exp(logKernel) == 0:
		return fromLower(0, logKernel)
	case large:
		return fromLower(math.Exp(logKernel)*p.integral(), logKernel)
	}
	return fromLower(math.Exp(logKernel)/p.fraction(), logKernel)
}

// fraction returns the kernel divided by the lower tail. This form of the continued fraction
// (DiDonato and Morris 1992) stays accurate when one shape is huge.
func (p betaPoint) fraction() float64 {
	a, b, x := p.a, p.b, p.x
	return continuedFraction(a/(a+1)*(p.gap+1), func(n float64) (float64, float64) {
		span, rest := a+(2*n-1), n*((b-n)*x)
		return (a + (n - 1)) / span * ((a + b + (n - 1)) * x / span) * rest,
			n + rest/span + (a+n)/(span+2)*(p.gap+1+n*(1+p.y))
	})
}

// integral returns the lower tail divided by the kernel, from the density at the points x - hxy.
func (p betaPoint) integral() float64 {
	width := 1 / math.Hypot(math.Sqrt(p.a)*p.y, math.Sqrt(p.b)*p.x)
	return tailIntegral(p.gap-(p.y-p.x), width, func(h float64) float64 {
		return (p.a-1)*log1pMinus(-h*p.y) + (p.b-1)*log1pMinus(h*p.x)
	})
}
