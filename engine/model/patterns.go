package model

import (
	"math"
	"strings"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// pattern is the observations of a binary model that agree in every predictor.
type pattern struct {
	number                        int
	trials, successes             float64
	probability, varianceOfLinear float64
}

func (g pattern) spread() float64 { return g.trials * g.probability * (1 - g.probability) }

func (g pattern) pearson() float64 {
	return (g.successes - g.trials*g.probability) / math.Sqrt(g.spread())
}

func (g pattern) deviance() float64 {
	term := func(observed, expected float64) float64 {
		if observed == 0 {
			return 0
		}
		return 2 * observed * math.Log(observed/expected)
	}
	expected := g.trials * g.probability
	return math.Copysign(math.Sqrt(max(term(g.successes, expected)+term(g.trials-g.successes, g.trials-expected), 0)), g.successes-expected)
}

func (g pattern) leverage() float64 { return g.spread() * g.varianceOfLinear }

// logitDiagnostics are those of Pregibon (1981) and of Hosmer and Lemeshow, Applied Logistic Regression, chapter 5.
var logitDiagnostics = Statistics{
	byPattern("Residuals", "Pearson residual", dist.InvLogit, pattern.pearson),
	byPattern("DEviance", "Deviance residual", dist.InvLogit, pattern.deviance),
	byPattern("Number", "Covariate pattern", dist.InvLogit, func(g pattern) float64 { return float64(g.number) }),
	byLeverage("Hat", "Leverage", func(_ pattern, h float64) float64 { return h }),
	byLeverage("RStandard", "Standardized Pearson residual", func(g pattern, h float64) float64 { return g.pearson() / math.Sqrt(1-h) }),
	byLeverage("DBeta", "Pregibon's dbeta", func(g pattern, h float64) float64 { return h * math.Pow(g.pearson()/(1-h), 2) }),
	byLeverage("DX2", "H-L dX^2", func(g pattern, h float64) float64 { return g.pearson() * g.pearson() / (1 - h) }),
	byLeverage("DDeviance", "H-L dD", func(g pattern, h float64) float64 { return g.deviance() * g.deviance() / (1 - h) }),
}

// byPattern makes a statistic that all observations of a pattern share. Outside e(sample) it is missing.
func byPattern(option, label string, probability func(float64) float64, value func(pattern) float64) statistic {
	return statistic{option: option, label: label, of: func(p *prediction) func(int) float64 {
		return p.ofPatterns(probability, false, value)
	}}
}

func byLeverage(option, label string, value func(g pattern, h float64) float64) statistic {
	return statistic{option: option, label: label, of: func(p *prediction) func(int) float64 {
		return p.ofPatterns(dist.InvLogit, true, func(g pattern) float64 { return value(g, g.leverage()) })
	}}
}

func (p *prediction) ofPatterns(probability func(float64) float64, withVariance bool, value func(pattern) float64) func(int) float64 {
	asked := p.rows
	defer func() { p.rows = asked }()
	p.rows = p.sampleRows()
	weights, variance := p.frequencies(), make([]float64, len(p.rows))
	if withVariance {
		variance = p.classicalVariance()
	}
	index, y := p.index(0), p.outcome(0)
	of, count, err := Patterns(p.scope.Data, p.rows, p.e.Matrix("b"), index)
	p.fail(err)
	patterns, byRow := make([]pattern, count), make([]*pattern, p.scope.Data.Len())
	for i, number := range of {
		if math.IsNaN(y[i] + weights[i]) {
			p.fail(rc.New(rc.BadData, "data have changed since estimation").Advise("Fit the model again."))
		}
		g := &patterns[number]
		g.number, g.trials, g.probability, g.varianceOfLinear = number+1, g.trials+weights[i], probability(index[i]), variance[i]
		if byRow[p.rows[i]] = g; y[i] != 0 {
			g.successes += weights[i]
		}
	}
	return func(i int) float64 {
		if g := byRow[asked[i]]; g != nil {
			return value(*g)
		}
		return math.NaN()
	}
}

func (p *prediction) sampleRows() []int {
	rows, err := p.scope.Select(p.ctx, "e(sample)", "")
	if p.fail(err); len(rows) == 0 {
		p.fail(rc.New(rc.NoObservations, "no observations").Advise("This statistic needs e(sample). Fit the model again."))
	}
	return rows
}

func (p *prediction) frequencies() []float64 {
	switch kind := p.e.Text("wtype"); kind {
	case string(lang.FrequencyWeight):
		return p.evaluate(strings.TrimPrefix(p.e.Text("wexp"), "="))
	case "":
	default:
		p.fail(rc.New(rc.Syntax, "this statistic is not available after estimation with %ss", kind))
	}
	return p.evaluate("1")
}
