package model

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// family is the distribution of a generalized linear model. For the binomial, y and μ are shares of the trials.
type family struct {
	title, formula string
	link           link // the default
	hasScale       bool
	support        string
	allows         func(y float64) bool
	variance       func(m mean) (v, slope float64)
	// kernel is the part of the log likelihood, at scale 1, that depends on μ; and constant the rest.
	kernel   func(y float64, m mean) float64
	constant func(y, trials float64) float64
	trials   string // an expression; "" but for the binomial
}

// xLogY is x ln y, which is 0 if x is, unless y is negative.
func xLogY(x, y float64) float64 {
	if x == 0 && y >= 0 {
		return 0
	}
	return x * math.Log(y)
}

func logFactorial(x float64) float64 {
	logged, _ := math.Lgamma(x + 1)
	return logged
}

func isPositive(y float64) bool       { return y > 0 }
func isNonNegative(y float64) bool    { return y >= 0 }
func noConstant(_, _ float64) float64 { return 0 }

var (
	gaussianFamily = family{
		title: "Gaussian", formula: "1", link: identityLink, hasScale: true, allows: func(float64) bool { return true },
		variance: func(mean) (float64, float64) { return 1, 0 },
		kernel:   func(y float64, m mean) float64 { return -(y - m.mu) * (y - m.mu) / 2 }, constant: noConstant,
	}
	poissonFamily = family{
		title: "Poisson", formula: "u", link: logLink, support: "at least 0", allows: isNonNegative,
		variance: func(m mean) (float64, float64) { return m.mu, 1 },
		kernel:   func(y float64, m mean) float64 { return xLogY(y, m.mu) - m.mu },
		constant: func(y, _ float64) float64 { return -logFactorial(y) },
	}
	gammaFamily = family{
		title: "Gamma", formula: "u^2", link: powerLink(-1), hasScale: true, support: "at least 0", allows: isNonNegative,
		variance: func(m mean) (float64, float64) { return m.mu * m.mu, 2 * m.mu },
		kernel:   func(y float64, m mean) float64 { return -y/m.mu - math.Log(m.mu) }, constant: noConstant,
	}
	inverseGaussianFamily = family{
		title: "Inverse Gaussian", formula: "u^3", link: powerLink(-2), hasScale: true, support: "above 0", allows: isPositive,
		variance: func(m mean) (float64, float64) { return m.mu * m.mu * m.mu, 3 * m.mu * m.mu },
		kernel:   func(y float64, m mean) float64 { return -(y-m.mu)*(y-m.mu)/(2*y*m.mu*m.mu) + xLogY(0, m.mu) },
		constant: func(y, _ float64) float64 { return -math.Log(2*math.Pi*y*y*y) / 2 },
	}
)

func binomialFamily(trials string) family {
	f := family{
		title: "Binomial", formula: "u*(1-u/" + trials + ")", link: logitLink, trials: trials,
		support: "between 0 and " + trials, allows: func(y float64) bool { return y >= 0 && y <= 1 },
		variance: func(m mean) (float64, float64) { return m.mu * m.rest, m.rest - m.mu },
		kernel:   func(y float64, m mean) float64 { return xLogY(y, m.mu) + xLogY(1-y, m.rest) },
		constant: func(y, n float64) float64 { return logFactorial(n) - logFactorial(y*n) - logFactorial(n-y*n) },
	}
	if trials == "1" {
		f.title, f.formula = "Bernoulli", "u*(1-u)"
	}
	return f
}

func negativeBinomialFamily(k float64) family {
	return family{
		title: "Neg. Binomial", formula: fmt.Sprintf("u+(%g)u^2", k), link: logLink, support: "at least 0", allows: isNonNegative,
		variance: func(m mean) (float64, float64) { return m.mu * (1 + k*m.mu), 1 + 2*k*m.mu },
		kernel:   func(y float64, m mean) float64 { return xLogY(y, m.mu) - (y+1/k)*math.Log1p(k*m.mu) },
		constant: func(y, _ float64) float64 {
			ratio, _, _ := gammaRatio(1/k, y)
			return ratio - logFactorial(y)
		},
	}
}

func readFamily(text string) (family, error) {
	word, rest := lang.CutWord(text)
	word, rest = strings.ToLower(word), strings.TrimSpace(rest)
	k, isNumber := lang.ParseNumber(cmp.Or(rest, "1"))
	switch {
	case lang.Abbreviates(word, "Binomial") || lang.Abbreviates(word, "BERnoulli") && rest == "":
		return binomialFamily(cmp.Or(rest, "1")), nil
	case lang.Abbreviates(word, "NBinomial") && isNumber && k > 0 && !missing.Is(k):
		return negativeBinomialFamily(k), nil
	case rest != "":
	case word == "" || lang.Abbreviates(word, "GAUssian") || lang.Abbreviates(word, "NORmal"):
		return gaussianFamily, nil
	case lang.Abbreviates(word, "Poisson"):
		return poissonFamily, nil
	case lang.Abbreviates(word, "GAMma"):
		return gammaFamily, nil
	case lang.Abbreviates(word, "IGaussian"):
		return inverseGaussianFamily, nil
	}
	return family{}, rc.New(rc.Syntax, "family(%s) not allowed", text).
		Advise("In mish the families are gaussian, igaussian, binomial [TRIALS], poisson, nbinomial [#] and gamma. nbreg estimates the dispersion.")
}

// deviance is twice the log likelihood that a row loses to a perfect fit, for one trial.
func (f family) deviance(y float64, m mean) float64 {
	return max(2*(f.kernel(y, mean{mu: y, rest: 1 - y})-f.kernel(y, m)), 0)
}

// residual returns y - μ. For a share it keeps its digits where μ is nearly 1.
func (f family) residual(y float64, m mean) float64 {
	if f.trials != "" {
		return y*m.rest - (1-y)*m.mu
	}
	return y - m.mu
}
