package model

import (
	"math"
	"strconv"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
)

// OrderedLogit is the proportional-odds model: Pr(y ≤ category k) = F(cut_k - η), where F is the logistic
// distribution and η = xβ + offset.
var OrderedLogit = Estimator{
	Name: "OLOGit", Title: "Ordered logistic regression", Outcomes: 1,
	Weights: likelihoodWeights, Options: "OFFset(varname numeric ts)" + maximizeSyntax, Ratio: "or",
	Statistics: Statistics{
		categoryProbabilities("cat", orderedProbabilities), linearPrediction, predictionError,
		scores(func(p *prediction) likelihood { return classify(p.outcome(0), p.categories("cat")).ordered }),
	},
	fit: fitOrdered,
}

// orderedProbabilities takes η and the cutpoints.
func orderedProbabilities(indexes, into []float64) {
	for k := range into {
		a, b := between(k, len(into), func(cut int) float64 { return indexes[cut] - indexes[0] })
		into[k] = dist.InvLogit(b) * dist.InvLogit(-a) * -math.Expm1(a-b)
	}
}

// between returns the limits of category k of some, given cut - η for the cutpoints, counted from 1.
func between(k, count int, limit func(cut int) float64) (a, b float64) {
	a, b = math.Inf(-1), math.Inf(1)
	if k > 0 {
		a = limit(k)
	}
	if k < count-1 {
		b = limit(k + 1)
	}
	return a, b
}

// ordered has F(b) - F(a) = F(b) F(-a) (1 - exp(a - b)), which keeps its digits in both tails.
func (c categories) ordered(r *rows) {
	r.clearDerivatives()
	for i, eta := range r.index[0] {
		k := c.of[r.First+i]
		a, b := between(k, len(c.values), func(cut int) float64 { return r.index[cut][i] - eta })
		below, above, gap := dist.InvLogit(a), dist.InvLogit(-b), 1/math.Expm1(b-a)
		densityA, densityB, curve := below*dist.InvLogit(-a), above*dist.InvLogit(b), gap*(1+gap)
		r.logLik[i] = -softplus(-b) - softplus(a) + math.Log(-math.Expm1(a-b))
		r.score[0][i], r.information[0][0][i] = below-above, densityA+densityB
		if k > 0 {
			r.score[k][i], r.information[0][k][i], r.information[k][k][i] = -below-gap, -densityA, densityA+curve
		}
		if k < len(c.values)-1 {
			r.score[k+1][i], r.information[0][k+1][i], r.information[k+1][k+1][i] = above+gap, -densityB, densityB+curve
		}
		if k > 0 && k < len(c.values)-1 {
			r.information[k][k+1][i] = -curve
		}
	}
}

// softplus is ln(1 + exp(x)).
func softplus(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }

func fitOrdered(p *Problem) (*Fit, error) {
	c, err := p.prepareCategories()
	if err != nil {
		return nil, err
	}
	full := stage{likelihood: c.ordered, shape: single(p.Outcomes[0]), start: make([]float64, len(p.design.X)-1)}
	full.cuts = true
	total, below := p.design.Total(), 0.0
	for k, weight := range c.totals[:len(c.totals)-1] {
		below += weight
		full.start = append(full.start, logOdds(below/total)+p.meanOffset())
		full.ancillary = append(full.ancillary, matrix.Name{Equation: matrix.Ancillary, Name: "cut" + strconv.Itoa(k+1)})
	}
	null := c.nullLogLik(total)
	if p.offset != nil {
		null = math.NaN()
	}
	f, err := p.maximum(full, null)
	if err != nil {
		return nil, err
	}
	p.nameEmptyCell(f, c, true)
	f.Categories, f.probabilities = c.values, orderedProbabilities
	f.Results.SetInt("k_cat", len(c.values))
	f.Results.SetMatrix("cat", matrix.Row("r1", matrix.New(1, len(c.values)).ColNames, c.values))
	return f, nil
}
