package model

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
)

// binaryModel completes an estimator of Pr(y ≠ 0) = F(xβ + offset), given its likelihood, F and F⁻¹.
func binaryModel(e Estimator, of func(y []float64) likelihood, probability, link func(float64) float64) Estimator {
	e.Outcomes, e.Weights, e.Options = 1, likelihoodWeights, offsetSyntax+" asis"+maximizeSyntax
	e.Statistics = append(Statistics{
		{option: "Pr", label: "Probability of a positive outcome", of: func(p *prediction) func(int) float64 { return p.ofIndex(probability) }},
		linearPrediction, predictionError,
		scores(func(p *prediction) likelihood { return of(binary(p.outcome(0))) }),
	}, e.Statistics...)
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
	if p.Remedy == Augment {
		p.augment([]float64{0, 1})
		y = binary(p.outcome(0))
	}
	full := stage{likelihood: of(y), shape: single(p.Outcomes[0]), start: make([]float64, len(p.design.X))}
	null := math.NaN()
	if p.design.Constant {
		constant := link(stat.Mean(y, p.design.Weights))
		if p.offset == nil && !p.ParametersOnly {
			null = p.logLikOfConstant(full.likelihood, constant)
		}
		full.start[len(full.start)-1] = constant - p.meanOffset()
	}
	f, err := p.maximum(full, null)
	if err != nil {
		return nil, err
	}
	if f.Runaway == "" {
		f.Perfect = strings.Join(p.perfectRules, "; ")
	}
	if f.Runaway != "" || !f.Converged {
		return f, p.checkOverlap(f, y)
	}
	return f, nil
}

// checkOverlap fails if xβ puts every row on the side of its outcome, which proves that the likelihood has
// no maximum (Albert and Anderson 1984).
func (p *Problem) checkOverlap(f *Fit, y []float64) error {
	if p.Args.Has("asis") || p.Remedy != NoRemedy || p.Constraints != nil {
		return nil
	}
	d := p.design
	failures, successes := spans(d.Index(p.data(), d.Rows, f.Theta), y)
	if failures.high >= 0 || successes.low <= 0 {
		return nil
	}
	return Separation{
		fmt.Sprintf("the predictors together determine %s in all %.0f observations", p.Outcomes[0], d.Count()),
		rc.New(rc.NoObservations, "the predictors together predict data perfectly").Advise("Their coefficients would be infinite. Leave some of them out of the model."),
	}
}

// binary recodes an outcome as 0 and 1.
func binary(y []float64) []float64 {
	for i, x := range y {
		if x*(x-1) != 0 { // false for 0 and 1 alike, so that the branch can be predicted
			y[i] = 1
		}
	}
	return y
}

func (p *Problem) successes() ([]float64, error) {
	y := binary(p.outcome(0))
	if !slices.Contains(y, 1-y[0]) {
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
	for j := 0; j < len(d.Columns) && err == nil && !p.Args.Has("asis") && p.Remedy == NoRemedy; j++ {
		column := &d.Columns[j]
		if column.Status != design.Kept && (column.Status != design.Base || !d.Constant) {
			continue
		}
		if p.isSoonCleared(*column, y, func(zero, other span) bool { return zero.high > other.low && other.high > zero.low }) {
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
			rule := fmt.Sprintf("%s %s %g", column.Label(), map[string]string{">": ">", "<": "<="}[relation], at)
			return nil, Separation{fmt.Sprintf("%s is 1 just where %s, in all %.0f observations", p.Outcomes[0], rule, d.Count()),
				rc.New(rc.NoObservations, "outcome = %s predicts data perfectly", rule).Advise("Its coefficient would be infinite. Leave %s out of the model.", column.Label())}
		}
		before, i := d.Count(), -1
		d.Sample = d.Where(func(int) bool { i++; return x[i] == at })
		rule := fmt.Sprintf("%s determines %s in the %.0f observations with %s", column.Label(), p.Outcomes[0], before-d.Count(), column.Differs(at))
		if succeeds := (below.low == at) == (relation == ">"); below.low == at || above.high == at {
			rule = fmt.Sprintf("%s is %s in all %.0f observations with %s", p.Outcomes[0], choose.If(succeeds, "1", "0"), before-d.Count(), column.Differs(at))
			p.note("%s != %g predicts %s perfectly;\n%s omitted and %.0f obs not used.", column.Label(), at, choose.If(succeeds, "success", "failure"), column.Label(), before-d.Count())
		} else {
			p.note("outcome = %s %s %g predicts data perfectly except for %s == %g subsample;\n%s omitted and %.0f obs not used.", column.Label(), relation, at, column.Label(), at, column.Label(), before-d.Count())
		}
		p.perfectRules = append(p.perfectRules, rule)
		if p.perfect, p.perfectAt = append(p.perfect, column.Label()), append(p.perfectAt, at); column.Status == design.Kept {
			column.Status = design.Omitted
		}
		if y, err = p.successes(); err != nil {
			err = Separation{strings.Join(p.perfectRules, "; "), rc.From(err)}
		}
		j = -1
	}
	return y, err
}
