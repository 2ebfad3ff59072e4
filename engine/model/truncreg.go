package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

func init() { register(Truncated) }

// Truncated is the normal regression of an outcome that is seen only between two limits.
var Truncated = Estimator{
	Name: "truncreg", Title: "Truncated regression", Outcomes: 1,
	Weights: "aweight " + likelihoodWeights, Options: offsetSyntax + " ll(string) ul(string)" + maximizeSyntax,
	Statistics: slices.Concat(Statistics{linearPrediction, scores(func(p *prediction) likelihood {
		p.argument = p.e.Text("llopt") + "," + p.e.Text("ulopt")
		low, high := p.limits()
		return truncation{p.outcome(0), low, high}.likelihood
	})}, normalStatistics((*prediction).ancillary)),
	fit: fitTruncated,
}

type truncation struct{ y, low, high []float64 }

// likelihood is the density over the probability of the range. Its parameter is σ itself.
func (t truncation) likelihood(r *rows) {
	sigma := r.index[1][0]
	for i, mu := range r.index[0] {
		j := r.First + i
		d, p := normalTerms(t.y[j], t.y[j], mu, sigma), normalTerms(t.low[j], t.high[j], mu, sigma)
		inLog := d.score[1] - p.score[1]
		r.logLik[i], r.score[0][i], r.score[1][i] = d.logLik-p.logLik, d.score[0]-p.score[0], inLog/sigma
		r.information[0][0][i] = d.information[0] - p.information[0]
		r.information[0][1][i] = (d.information[1] - p.information[1]) / sigma
		r.information[1][1][i] = (d.information[2] - p.information[2] + inLog) / (sigma * sigma)
	}
}

// TruncationLimits reads the options ll() and ul(), each a number or a variable. It returns them as e() has
// them, and a function of the row that gives an infinity for no limit.
func TruncationLimits(args *lang.Args, data *store.Dataset) (texts [2]string, limits func(row int) (low, high float64), err error) {
	var at [2]func(row int) float64
	for i, option := range []string{"ll", "ul"} {
		text := args.Option(option).Text
		x, isNumber := lang.ParseNumber(text)
		if text == "" {
			x, isNumber = missing.Dot, true
		}
		if texts[i], at[i] = format.Macro(x), func(int) float64 { return x }; isNumber {
			continue
		}
		if texts[i], err = lang.FindVariable(text, data); err == nil {
			err = lang.CheckNumeric(texts[i:i+1], data)
		}
		if err != nil {
			return texts, nil, rc.From(err).Advise("Option %s() takes a number or a variable.", option)
		}
		at[i] = data.Variable(texts[i]).At
	}
	return texts, func(row int) (float64, float64) { return Limits(at[0](row), at[1](row)) }, nil
}

func fitTruncated(p *Problem) (*Fit, error) {
	texts, limits, err := TruncationLimits(p.Args, p.data())
	if err != nil {
		return nil, err
	}
	complete, err := p.Complete(p.Outcomes...)
	if err != nil {
		return nil, err
	}
	y := p.data().Variable(p.Outcomes[0])
	p.Sample = complete.Where(func(row int) bool { low, high := limits(row); return low < y.At(row) && y.At(row) < high })
	if len(p.Sample.Rows) == 0 {
		return nil, rc.New(rc.NoObservations, "no observations").Advise("No value of %s lies strictly between ll() and ul().", y.Name())
	}
	if p.Observer != nil {
		p.Observer.Note(fmt.Sprintf("(%s obs truncated)", format.Count(complete.Count()-p.Sample.Count())))
	}
	if err := p.prepare(p.Outcomes...); err != nil {
		return nil, err
	}
	t := truncation{p.outcome(0), make([]float64, len(p.design.Rows)), make([]float64, len(p.design.Rows))}
	for i, row := range p.design.Rows {
		t.low[i], t.high[i] = limits(row)
	}
	response := slices.Clone(t.y)
	if p.offset != nil {
		floats.Sub(response, p.offset)
	}
	beta, residuals := p.leastSquares(response)
	spread := math.Exp(p.logSpread(residuals, 0))
	f, err := p.maximum(stage{
		title: "Fitting full model:", likelihood: t.likelihood, start: append(beta, spread), indexUnit: spread,
		shape: single("eq1", matrix.Name{Equation: matrix.Ancillary, Name: "sigma"}),
	}, math.NaN())
	if err != nil {
		return nil, err
	}
	f.Results.SetNumber("sigma", Ancillary(f.Theta))
	f.Results.SetNumber("N_bf", complete.Count())
	f.Results.SetText("llopt", texts[0])
	f.Results.SetText("ulopt", texts[1])
	return f, nil
}
