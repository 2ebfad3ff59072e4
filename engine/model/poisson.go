package model

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

func init() { register(Poisson) }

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

// tabled is the count below which functions of a count are looked up.
const tabled = 256

// placeInTable returns y as an index, if it is a count below tabled.
func placeInTable(y float64) (place int, found bool) {
	return int(y), uint(int(y)) < tabled && float64(int(y)) == y
}

// mapCounts returns f of each of y.
func mapCounts(y []float64, f func(float64) float64) []float64 {
	var table [tabled]float64
	var isKnown [tabled]bool
	mapped := store.Allocate[float64](len(y))
	for i, count := range y {
		place, found := placeInTable(count)
		if found && isKnown[place] {
			mapped[i] = table[place]
		} else if mapped[i] = f(count); found {
			table[place], isKnown[place] = mapped[i], true
		}
	}
	return mapped
}

func newCounts(y []float64) counts { return counts{y: y, logFactorials: mapCounts(y, logFactorial)} }

func (p *Problem) prepareCounts() (counts, error) {
	if err := p.prepare(p.Outcomes...); err != nil {
		return counts{}, err
	}
	c, name := newCounts(p.outcome(0)), p.Outcomes[0]
	c.Problem = p
	if i := slices.IndexFunc(c.y, func(y float64) bool { return y < 0 }); i >= 0 {
		return c, rc.New(rc.BadData, "%s must be greater than or equal to zero", name).
			Advise("It is %g in observation %d. If that is a code for missing, type: replace %s = . if %s < 0", c.y[i], p.design.Rows[i]+1, name, name)
	}
	if !slices.ContainsFunc(c.y, isPositive) {
		return c, rc.New(rc.Failed, "%s is zero in all %d observations of the model", name, len(c.y)).Advise("A rate of zero has no finite logarithm, so a count model cannot be fitted.")
	}
	if slices.ContainsFunc(c.y, func(y float64) bool { return y != math.Trunc(y) }) {
		p.note("noncount dependent variable encountered; results correspond to an exponential-mean model rather than a count model.")
	}
	return c, nil
}

func (c counts) poisson(r *rows) {
	y, logFactorials := r.Of(c.y), r.Of(c.logFactorials)
	index, score := r.index[0], r.score[0]
	for i, mu := range kernel.Exp(r.information[0][0], index) {
		r.logLik[i], score[i] = y[i]*index[i]-mu-logFactorials[i], y[i]-mu
	}
}

func (c counts) poissonStage() stage {
	return stage{likelihood: c.poisson, shape: single(c.Outcomes[0]), findStart: c.poissonStart}
}

// poissonStart is least squares on ln(y + 1/2), with the constant that fits the total count.
func (c counts) poissonStart() []float64 {
	d, response := c.design, mapCounts(c.y, func(y float64) float64 { return math.Log(y + .5) })
	if c.offset != nil {
		floats.Sub(response, c.offset)
	}
	inverse, _ := matrix.Invert(d.Gram)
	start := multiply(inverse, c.project(response))
	if !d.Constant {
		return start
	}
	kernel.Each(c.Context, len(response), func(b kernel.Block) {
		if clear(b.Of(response)); c.offset != nil {
			copy(b.Of(response), b.Of(c.offset))
		}
		b.AddProduct(b.Of(response), d.X, start)
	})
	start[len(start)-1] += c.logRate(response)
	return start
}

// logRate returns the constant that makes the expected total the observed one, given an offset or nil.
func (c counts) logRate(offset []float64) float64 {
	shift := 0.0
	if offset != nil {
		shift = floats.Max(offset)
	}
	totals := kernel.Sum(c.Context, len(c.y), 2, func(s kernel.Span, sums []float64) {
		var buffer [kernel.BlockSize]float64
		for b := range s.Blocks() {
			values, weights := buffer[:copy(buffer[:], b.Of(c.y))], b.Of(c.design.Weights)
			sums[0] += floats.Sum(weigh(values, weights))
			clear(values)
			copy(values, b.Of(offset))
			floats.AddConst(-shift, values)
			sums[1] += floats.Sum(weigh(kernel.Exp(values, values), weights))
		}
	})
	return math.Log(totals[0]/totals[1]) - shift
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
