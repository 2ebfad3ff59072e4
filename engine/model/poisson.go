package model

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/lang/rc"
)

// Poisson is Poisson regression: l = yη - exp(η) - ln y!, where η = xβ + offset.
var Poisson = Estimator{
	Name: "poisson", Title: "Poisson regression", Outcomes: 1,
	Weights: likelihoodWeights, Options: countSyntax + maximizeSyntax, Ratio: "IRr",
	Statistics: countStatistics(poissonLaw, func(p *prediction) likelihood { return newCounts(p.outcome(0)).poisson }),
	fit: func(p *Problem) (*Fit, error) {
		counts, err := p.prepareCounts()
		if err != nil {
			return nil, err
		}
		c, err := p.run(counts.poissonStage())
		if err != nil {
			return nil, err
		}
		return counts.finishPoisson(c)
	},
}

func poissonLaw(*prediction) func(mu, low, high float64) float64 {
	return func(mu, low, high float64) float64 {
		at := func(f func(mu, k float64) float64) func(float64) float64 {
			return func(k float64) float64 { return f(mu, k) }
		}
		return countBetween(low, high, mu, at(dist.PoissonMass), at(dist.Poisson), at(dist.PoissonTail))
	}
}

// counts is the outcome of a count model.
type counts struct {
	*Problem
	y, logFactorials []float64
}

func newCounts(y []float64) counts {
	c := counts{y: y, logFactorials: make([]float64, len(y))}
	for i := range y {
		c.logFactorials[i] = logFactorial(y[i])
	}
	return c
}

func (p *Problem) prepareCounts() (counts, error) {
	if err := p.prepare(p.Outcomes...); err != nil {
		return counts{}, err
	}
	c, name := newCounts(p.outcome(0)), p.Outcomes[0]
	c.Problem = p
	if i := floats.MinIdx(c.y); c.y[i] < 0 {
		return c, rc.New(rc.BadData, "%s must be greater than or equal to zero", name).
			Advise("It is %g in observation %d. If that is a code for missing, type: replace %s = . if %s < 0", c.y[i], p.design.Rows[i]+1, name, name)
	}
	if slices.Max(c.y) == 0 {
		return c, rc.New(rc.Failed, "%s is zero in all %d observations of the model", name, len(c.y)).Advise("A rate of zero has no finite logarithm, so a count model cannot be fitted.")
	}
	if slices.ContainsFunc(c.y, func(y float64) bool { return y != math.Trunc(y) }) {
		p.note("noncount dependent variable encountered; results correspond to an exponential-mean model rather than a count model.")
	}
	return c, nil
}

func (c counts) poisson(r *rows) {
	y, logFactorials := r.Of(c.y), r.Of(c.logFactorials)
	for i, eta := range r.index[0] {
		mu := math.Exp(eta)
		r.logLik[i] = y[i]*eta - mu - logFactorials[i]
		r.score[0][i] = y[i] - mu
		r.information[0][0][i] = mu
	}
}

// poissonStage starts from least squares on ln(y + 1/2), with the constant that fits the total count.
func (c counts) poissonStage() stage {
	logs := make([]float64, len(c.y))
	for i, y := range c.y {
		logs[i] = math.Log(y + .5)
	}
	response := slices.Clone(logs)
	if c.offset != nil {
		floats.Sub(response, c.offset)
	}
	start, residuals := c.leastSquares(response)
	if c.design.Constant {
		start[len(start)-1] += c.logRate(floats.SubTo(logs, logs, residuals))
	}
	return stage{likelihood: c.poisson, shape: single(c.Outcomes[0]), start: start}
}

// logRate returns the constant that makes the expected total the observed one, given an offset or nil.
func (c counts) logRate(offset []float64) float64 {
	observed, exposed, shift := 0.0, c.design.Total(), 0.0
	for i, y := range c.y {
		observed += c.design.Weight(i) * y
	}
	if offset != nil {
		exposed, shift = 0, slices.Max(offset)
		for i, x := range offset {
			exposed += c.design.Weight(i) * math.Exp(x-shift)
		}
	}
	return math.Log(observed/exposed) - shift
}

func (c counts) finishPoisson(reached *climbed) (*Fit, error) {
	null := math.NaN()
	if c.wantsNull() {
		null = c.logLikOfConstant(c.poisson, c.logRate(c.offset))
	}
	f, err := c.finish(reached, null)
	if err != nil {
		return nil, err
	}
	f.Runaway = cmp.Or(c.zeroLevel(c.y), c.runaway(reached))
	return f, nil
}
