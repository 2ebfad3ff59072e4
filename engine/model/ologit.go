package model

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
)

func init() { register(OrderedLogit) }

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
	const far = 1e300 // the cutpoint beyond an extreme category
	last, of := len(c.values)-1, c.of[r.First:r.End]
	steps, unused := make([]orderedStep, last+1), r.spare(4)
	for k := range steps {
		s := &steps[k]
		s.low, s.high = between(k, len(steps), func(cut int) float64 { return r.index[cut][0] })
		s.gap, s.logShare = 1/math.Expm1(s.high-s.low), math.Log(-math.Expm1(s.low-s.high))
		s.low, s.high, s.cells = max(s.low, -far), min(s.high, far), [7][]float64{unused, unused, unused, unused, unused, unused, unused}
		if k > 0 {
			s.cells[0], s.cells[1], s.cells[2] = r.score[k], r.information[0][k], r.information[k][k]
		}
		if k < last {
			s.cells[3], s.cells[4], s.cells[5] = r.score[k+1], r.information[0][k+1], r.information[k+1][k+1]
		}
		if k > 0 && k < last {
			s.cells[6] = r.information[k][k+1]
		}
	}
	a, b := r.spare(0), r.spare(1)
	for i, eta := range r.index[0] {
		a[i], b[i] = steps[of[i]].low-eta, steps[of[i]].high-eta
	}
	oddsA, oddsB := lesserOdds(r.spare(2), a), lesserOdds(r.spare(3), b)
	r.clearDerivatives()
	for i, k := range of {
		s, likelierA, likelierB := &steps[k], 1/(1+oddsA[i]), 1/(1+oddsB[i])
		smallA, smallB := isNegative(a[i]), isNegative(-b[i])
		below, above := (1-smallA+smallA*oddsA[i])*likelierA, (1-smallB+smallB*oddsB[i])*likelierB // F(a) and F(-b)
		if r.score[0][i], s.cells[0][i], s.cells[3][i] = below-above, -below-s.gap, above+s.gap; r.scoreOnly {
			continue
		}
		densityA, densityB, curve := oddsA[i]*likelierA*likelierA, oddsB[i]*likelierB*likelierB, s.gap*(1+s.gap)
		r.information[0][0][i], s.cells[6][i] = densityA+densityB, -curve
		s.cells[1][i], s.cells[2][i], s.cells[4][i], s.cells[5][i] = -densityA, densityA+curve, -densityB, densityB+curve
		r.logLik[i] = s.logShare - positivePart(a[i]) - positivePart(-b[i])
		oddsA[i] += oddsB[i] + oddsA[i]*oddsB[i]
	}
	if !r.scoreOnly {
		floats.Sub(r.logLik, kernel.Log1p(oddsA, oddsA))
	}
}

// orderedStep is what the rows of one category share.
type orderedStep struct {
	low, high     float64 // its cutpoints
	gap, logShare float64 // 1/(exp(high - low) - 1) and ln(1 - exp(low - high))
	// cells has, for the low and then the high cutpoint, its score and its information with η and with itself;
	// and last their information with each other.
	cells [7][]float64
}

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
