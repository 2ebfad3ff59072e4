package model

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/rc"
)

var regressionStatistics = slices.Concat(Statistics{
	{option: "xb", label: "Fitted values", of: linearPrediction.of},
	{option: "Residuals", label: "Residuals", of: residual},
	{option: "SCore", label: "Residuals", of: residual},
	{option: "Hat", label: "Leverage", of: leverage},
	{option: "Leverage", label: "Leverage", of: leverage},
	{option: "stdr", label: "S.E. of the residual", of: influence(func(_, h, s, _, _ float64) float64 { return s * math.Sqrt(1-h) })},
	{option: "RSTAndard", label: "Standardized residuals", of: influence(func(r, _, _, _, _ float64) float64 { return r })},
	{option: "RSTUdent", label: "Studentized residuals", of: influence(func(r, _, _, df, _ float64) float64 { return r * math.Sqrt((df-1)/(df-r*r)) })},
	{option: "Cooksd", label: "Cook's D", of: influence(func(r, h, _, _, k float64) float64 { return r * r * h / (1 - h) / k })},
}, normalStatistics(func(p *prediction) float64 { return p.e.Number("rmse") }))

func residual(p *prediction) func(int) float64 {
	y, index := p.outcome(0), p.index(0)
	return func(i int) float64 { return y[i] - index[i] }
}

// leverage is h = x (X'X)⁻¹ x'.
func leverage(p *prediction) func(int) float64 {
	if kind := p.e.Text("wtype"); kind != "" && kind != "fweight" {
		p.fail(rc.New(rc.Syntax, "this statistic is not available after estimation with %ss", kind))
	}
	variance, s := p.classicalVariance(), p.e.Number("rmse")
	return func(i int) float64 { return variance[i] / (s * s) }
}

// influence makes a statistic of the standardized residual r, the leverage h, the root mean square s with
// its degrees of freedom, and the number k of coefficients.
func influence(value func(r, h, s, df, k float64) float64) func(p *prediction) func(int) float64 {
	return func(p *prediction) func(int) float64 {
		e, h, s, df, k := residual(p), leverage(p), p.e.Number("rmse"), p.e.Number("df_r"), p.e.Number("rank")
		return func(i int) float64 { return value(e(i)/s/math.Sqrt(1-h(i)), h(i), s, df, k) }
	}
}
