package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang/rc"
)

// binaryModel completes an estimator of Pr(y ≠ 0) = F(xβ + offset), given its likelihood, F and F⁻¹.
func binaryModel(e Estimator, of func(y []float64) likelihood, probability, link func(float64) float64) Estimator {
	e.Outcomes, e.Weights, e.Options = 1, likelihoodWeights, offsetSyntax+" asis"+maximizeSyntax
	e.Statistics = Statistics{
		{option: "Pr", label: "Probability of a positive outcome", of: func(p *prediction) func(int) float64 { return p.ofIndex(probability) }},
		linearPrediction, predictionError,
		scores(func(p *prediction) likelihood { return of(binary(p.outcome(0))) }),
	}
	e.fit = func(p *Problem) (*Fit, error) { return p.fitBinary(of, link) }
	return e
}

func (p *Problem) fitBinary(of func(y []float64) likelihood, link func(float64) float64) (*Fit, error) {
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
	full := stage{likelihood: of(y), shape: single(p.Outcomes[0]), start: make([]float64, len(p.design.X))}
	null := math.NaN()
	if p.design.Constant {
		constant := link(stat.Mean(y, p.design.Weights))
		if p.offset == nil {
			null = p.logLikOfConstant(full.likelihood, constant)
		}
		full.start[len(full.start)-1] = constant - p.meanOffset()
	}
	return p.maximum(full, null)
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
	for j := 0; j < len(d.Columns) && err == nil && !p.Args.Has("asis"); j++ {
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
