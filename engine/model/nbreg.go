package model

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

func init() { register(NegativeBinomial) }

// NegativeBinomial is the regression of a count with mean μ = exp(xβ + offset), and variance
// μ(1 + αμ) under dispersion(mean) or μ(1 + δ) under dispersion(constant).
var NegativeBinomial = Estimator{
	Name: "nbreg", Title: "Negative binomial regression", Outcomes: 1,
	Weights: likelihoodWeights, Options: countSyntax + " Dispersion(string)" + maximizeSyntax, Ratio: "IRr",
	Statistics: countStatistics(negativeBinomialLaw, func(p *prediction) likelihood {
		if p.e.Text("dispers") == "constant" {
			return newCounts(p.outcome(0)).constantDispersion
		}
		return newCounts(p.outcome(0)).meanDispersion
	}),
	fit: fitNegativeBinomial,
}

func negativeBinomialLaw(p *prediction) func(mu, low, high float64) float64 {
	inverse, isConstant := math.Exp(-p.ancillary()), p.e.Text("dispers") == "constant"
	return func(mu, low, high float64) float64 {
		shape := inverse
		if isConstant {
			shape *= mu
		}
		at := func(f func(n, k, p float64) float64) func(float64) float64 {
			return func(k float64) float64 { return f(shape, k, shape/(shape+mu)) }
		}
		return countBetween(low, high, mu, at(dist.NegBinomialMass), at(dist.NegBinomial), at(dist.NegBinomialTail))
	}
}

// Dispersion reads the option dispersion(): "mean" or "constant".
func Dispersion(args *lang.Args) (string, error) {
	switch word := args.Option("dispersion").Text; {
	case word == "" || lang.Abbreviates(word, "Mean"):
		return "mean", nil
	case lang.Abbreviates(word, "Constant"):
		return "constant", nil
	default:
		return "", rc.New(rc.Syntax, "dispersion(%s) not allowed", word).Advise("Type dispersion(mean) or dispersion(constant).")
	}
}

// meanDispersion has m = 1/α and l = A(m, y) + yη - (m + y) ln(1 + αμ) - ln y!, with A of gammaRatio.
func (c counts) meanDispersion(r *rows) {
	y, logFactorials := r.Of(c.y), r.Of(c.logFactorials)
	alpha := math.Exp(r.index[1][0])
	m, index, means, logs := 1/alpha, r.index[0], kernel.Exp(r.spare(0), r.index[0]), r.spare(1)
	kernel.Log1p(logs, floats.ScaleTo(logs, alpha, means))
	if len(r.byCount) == 0 {
		r.byCount = append(r.byCount, make([]countTerms, tabled)...)
	}
	var untabled countTerms
	for i, mu := range means {
		terms := &untabled
		if place, found := placeInTable(y[i]); found {
			terms = &r.byCount[place]
		}
		if !terms.isKnown || terms == &untabled {
			terms.a, terms.slope, terms.curve = gammaRatio(m, y[i])
			terms.isKnown = true
		}
		x := alpha * mu
		p := 1 / (1 + x)
		cross := (y[i] - mu) * x * p * p
		r.logLik[i] = terms.a + y[i]*index[i] - (m+y[i])*logs[i] - logFactorials[i]
		r.score[0][i] = (y[i] - mu) * p
		r.score[1][i] = -terms.slope + logs[i]*m - (mu+y[i]*x)*p
		r.information[0][0][i] = mu * (1 + alpha*y[i]) * p * p
		r.information[0][1][i] = cross
		r.information[1][1][i] = -terms.curve + logs[i]*m - mu*p + cross
	}
}

// countTerms is the gammaRatio of one count.
type countTerms struct {
	a, slope, curve float64
	isKnown         bool
}

// constantDispersion has m = μ/δ and l = A(m, y) + yη - (m + y) ln(1 + δ) - ln y!.
func (c counts) constantDispersion(r *rows) {
	y, logFactorials := r.Of(c.y), r.Of(c.logFactorials)
	delta := math.Exp(r.index[1][0])
	p, logged := 1/(1+delta), math.Log1p(delta)
	for i, eta := range r.index[0] {
		mu := math.Exp(eta)
		m := mu / delta
		a, slope, curve := gammaRatio(m, y[i])
		r.logLik[i] = a + y[i]*eta - (m+y[i])*logged - logFactorials[i]
		r.score[0][i] = slope + y[i] - m*logged
		r.score[1][i] = -slope + m*logged - (mu+y[i]*delta)*p
		r.information[0][0][i] = m*logged - curve
		r.information[0][1][i] = curve - m*logged + mu*p
		r.information[1][1][i] = -curve + m*logged - mu*p + (y[i]-mu)*delta*p*p
	}
}

// gammaRatio returns A = ln Γ(m + y) - ln Γ(m) - y ln m and its first two derivatives in ln m. All three
// vanish as m grows, which is the Poisson limit, and are computed so as to keep their digits there.
func gammaRatio(m, y float64) (a, slope, curve float64) {
	const stirlingFrom = 20
	switch {
	case y == math.Trunc(y) && y <= 24 && m > 1e-10:
		product := 0.0 // of the 1 + j/m, less one
		for j := 1.0; j < y; j++ {
			share := j / (m + j)
			product += (1 + product) * j / m
			slope -= share
			curve += share * (1 - share)
		}
		return math.Log1p(product), slope, curve
	case y == 0:
		return 0, 0, 0
	case m < stirlingFrom:
		high, _ := math.Lgamma(m + y)
		low, _ := math.Lgamma(m)
		first := m * (dist.Digamma(m+y) - dist.Digamma(m))
		return high - low - y*math.Log(m), first - y, first + m*m*(dist.Trigamma(m+y)-dist.Trigamma(m))
	}
	// ln Γ(z) = (z - 1/2) ln z - z + ln(2π)/2 + s(z)
	logged, share := math.Log1p(y/m), y/(m+y)
	high, high1, high2 := stirling(m + y)
	low, low1, low2 := stirling(m)
	a = (m+y-.5)*logged - y + high - low
	slope = m*logged - y + share/2 + m*(high1-low1)
	curve = m*logged - m*share - share*(1-share)/2 + m*(high1-low1) + m*m*(high2-low2)
	return a, slope, curve
}

// stirling returns s(z) = 1/12z - 1/360z³ + 1/1260z⁵ - 1/1680z⁷ and its first two derivatives.
func stirling(z float64) (s, first, second float64) {
	w := 1 / (z * z)
	s = (1.0/12 - w*(1.0/360-w*(1.0/1260-w/1680))) / z
	first = -w * (1.0/12 - w*(1.0/120-w*(1.0/252-w/240)))
	second = w * (1.0/6 - w*(1.0/30-w*(1.0/42-w/30))) / z
	return s, first, second
}

// startingDispersion is the log of the moment estimate from the Poisson fit. If that is not positive,
// it is the log of the value that doubles the variance.
func (c counts) startingDispersion(poisson *climbed, isConstant bool) float64 {
	sums := poisson.maximizer.sum(poisson.theta, false, 3, func(r *rows, sums []float64) {
		var excess, first, second float64
		for i, mu := range r.information[0][0] {
			w, residual := c.design.Weight(r.First+i), r.score[0][i]
			excess += w * (residual*residual - mu)
			first += w * mu
			second += w * mu * mu
		}
		floats.Add(sums, []float64{excess, first, second})
	})
	excess, first, second := sums[0], sums[1], sums[2]
	if excess <= 0 {
		excess = first
	}
	if isConstant {
		return math.Log(excess / first)
	}
	return math.Log(excess / second)
}

func fitNegativeBinomial(p *Problem) (*Fit, error) {
	dispersion, err := Dispersion(p.Args)
	if err != nil {
		return nil, err
	}
	c, err := p.prepareCounts()
	if err != nil {
		return nil, err
	}
	first := c.poissonStage()
	first.title, first.preliminary = "Fitting Poisson model:", true
	poisson, err := p.run(first)
	if err != nil {
		return nil, err
	}
	full, parameter := stage{likelihood: c.meanDispersion, shape: single(p.Outcomes[0])}, "alpha"
	if dispersion == "constant" {
		full.likelihood, parameter = c.constantDispersion, "delta"
	}
	full.ancillary = []matrix.Name{{Equation: matrix.Ancillary, Name: "ln" + parameter}}
	null, err := p.nullLogLik(full, c.logRate(p.offset), 0)
	if err != nil {
		return nil, err
	}
	full.title = "Fitting full model:"
	full.findStart = func() []float64 {
		return append(slices.Clone(poisson.theta), c.startingDispersion(poisson, dispersion == "constant"))
	}
	reached, err := p.run(full)
	if err != nil {
		return nil, err
	}
	f, err := p.finish(reached, null)
	if err != nil {
		return nil, err
	}
	f.Runaway = cmp.Or(p.zeroLevel(c.y), p.runaway(poisson))
	f.Results.SetText("dispers", dispersion)
	f.Results.SetNumber(parameter, math.Exp(Ancillary(f.Theta)))
	gain := reached.logLik - poisson.logLik
	if !p.variance.isSandwich() && !p.skipsConstraints {
		f.Results.SetNumber("ll_c", poisson.logLik)
		f.Results.SetNumber("chi2_c", max(2*gain, 0))
		f.Results.SetText("chi2_ct", "LR")
	}
	// Where the dispersion runs to zero, the likelihood approaches Poisson's from below.
	if reached.converged && !p.skipsConstraints && gain < negligibleGain*reached.maximizer.unit && gain > -atBoundary {
		f.Limit, err = c.finishPoisson(poisson)
	}
	return f, err
}

// atBoundary is the most by which a likelihood that has converged to its edge falls short of it.
const atBoundary = 1
