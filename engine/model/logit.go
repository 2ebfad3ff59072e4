package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/lang/rc"
)

// Logit is logistic regression: Pr(y ≠ 0) = 1/(1 + exp(-η)), where η = xβ + offset.
var Logit = Estimator{
	Name: "logit", Title: "Logistic regression", Outcomes: 1,
	Weights: "fweight iweight pweight", Options: offsetSyntax + maximizeSyntax, Ratio: "or",
	Statistics: Statistics{
		{option: "Pr", label: "Probability of a positive outcome", of: func(p *prediction) func(int) float64 { return p.ofIndex(dist.InvLogit) }},
		linearPrediction, predictionError,
		scores(func(p *prediction) likelihood { return logistic(binary(p.outcome(0))) }),
	},
	fit: fitLogit,
}

// logistic works with the odds of the less likely outcome, which cannot overflow.
func logistic(y []float64) likelihood {
	return func(r *rows) {
		for i, eta := range r.index[0] {
			sign := 2*y[r.First+i] - 1
			odds := math.Exp(-math.Abs(eta))
			miss := odds / (1 + odds) // the probability of the other outcome
			r.information[0][0][i] = miss / (1 + odds)
			r.logLik[i] = -math.Log1p(odds)
			if sign*eta < 0 {
				miss = 1 - miss
				r.logLik[i] += sign * eta
			}
			r.score[0][i] = sign * miss
		}
	}
}

// binary recodes an outcome as 0 and 1.
func binary(y []float64) []float64 {
	for i := range y {
		if y[i] != 0 {
			y[i] = 1
		}
	}
	return y
}

func (p *Problem) successes() ([]float64, error) {
	y := binary(p.outcome(0))
	if slices.Min(y) == slices.Max(y) {
		return nil, rc.New(rc.NoObservations, "outcome does not vary").
			Advise("In %s, 0 is a failure and every other nonmissing value a success. Code it as 0 and 1.", p.Outcomes[0])
	}
	return y, nil
}

// dropPerfectPredictors removes each predictor that alone determines the outcome wherever it differs
// from some value, together with those rows, until none is left. It returns the outcome of the rest.
func (p *Problem) dropPerfectPredictors() ([]float64, error) {
	d := p.design
	y, err := p.successes()
	for j := 0; j < len(d.Columns) && err == nil; j++ {
		column := &d.Columns[j]
		if column.Status != design.Kept && (column.Status != design.Base || !d.Constant) {
			continue
		}
		x := column.Values(p.data(), d.Rows)
		below, above := spans(x, y)
		relation := ">"
		if below.high > above.low {
			below, above, relation = above, below, "<"
		}
		at := below.high
		if at > above.low || below.low == above.high || !d.Constant && (at > 0 || above.low < 0) {
			continue
		}
		if at < above.low {
			return nil, rc.New(rc.NoObservations, "outcome = %s %s %g predicts data perfectly", column.Label(), map[string]string{">": ">", "<": "<="}[relation], at).
				Advise("Its coefficient would be infinite. Leave %s out of the model.", column.Label())
		}
		before, i := d.Count(), -1
		d.Sample = d.Where(func(int) bool { i++; return x[i] == at })
		if outcome := map[bool]string{true: "success", false: "failure"}; below.low == at || above.high == at {
			p.note("%s != %g predicts %s perfectly;\n%s omitted and %.0f obs not used.", column.Label(), at, outcome[(below.low == at) == (relation == ">")], column.Label(), before-d.Count())
		} else {
			p.note("outcome = %s %s %g predicts data perfectly except for %s == %g subsample;\n%s omitted and %.0f obs not used.", column.Label(), relation, at, column.Label(), at, column.Label(), before-d.Count())
		}
		if p.perfect, p.perfectAt = append(p.perfect, column.Label()), append(p.perfectAt, at); column.Status == design.Kept {
			column.Status = design.Omitted
		}
		y, err = p.successes()
		j = -1
	}
	return y, err
}

func fitLogit(p *Problem) (*Fit, error) {
	if err := p.chooseColumns(p.Outcomes...); err != nil {
		return nil, err
	}
	y, err := p.dropPerfectPredictors()
	if err != nil {
		return nil, err
	}
	if err := p.build(); err != nil {
		return nil, err
	}
	full := stage{likelihood: logistic(y), equation: p.Outcomes[0], start: make([]float64, len(p.design.X))}
	null := math.NaN()
	if p.design.Constant {
		share := stat.Mean(y, p.design.Weights)
		constant := math.Log(share / (1 - share))
		if p.offset == nil {
			null = p.logLikOfConstant(full.likelihood, constant)
		} else {
			constant -= stat.Mean(p.offset, p.design.Weights)
		}
		full.start[len(full.start)-1] = constant
	}
	reached, err := p.run(full)
	if err != nil {
		return nil, err
	}
	f, err := p.finish(reached, null)
	if err != nil {
		return nil, err
	}
	f.Runaway = p.runaway(reached, 1)
	return f, nil
}
