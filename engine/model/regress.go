package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// Regress is linear regression by least squares.
var Regress = Estimator{
	Name: "REGress", Title: "Linear regression", Outcomes: 1,
	Weights: "aweight fweight iweight pweight", Options: "noCONStant",
	Statistics: slices.Concat(Statistics{
		{option: "xb", label: "Fitted values", of: linearPrediction.of},
		{option: "Residuals", label: "Residuals", of: residual},
		{option: "SCore", label: "Residuals", of: residual},
		{option: "Hat", label: "Leverage", of: leverage},
		{option: "Leverage", label: "Leverage", of: leverage},
		{option: "stdr", label: "S.E. of the residual", of: influence(func(_, h, s, _, _ float64) float64 { return s * math.Sqrt(1-h) })},
		{option: "RSTAndard", label: "Standardized residuals", of: influence(func(r, _, _, _, _ float64) float64 { return r })},
		{option: "RSTUdent", label: "Studentized residuals", of: influence(func(r, _, _, df, _ float64) float64 { return r * math.Sqrt((df-1)/(df-r*r)) })},
		{option: "Cooksd", label: "Cook's D", of: influence(func(r, h, _, _, k float64) float64 { return r * r * h / (1 - h) / k })},
	}, normalStatistics("rmse")),
	fit: fitRegress,
}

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

// leastSquares returns the coefficients of y on the design's X, and the residuals. The second pass
// refits the residuals, which wins back the digits that the normal equations lose.
func (p *Problem) leastSquares(y []float64) (beta, residuals []float64) {
	d := p.design
	inverse, _ := matrix.Invert(d.Gram)
	beta, residuals = make([]float64, len(d.X)), slices.Clone(y)
	if d.Constant {
		mean := stat.Mean(y, d.Weights)
		beta[len(beta)-1] = mean
		floats.AddConst(-mean, residuals)
	}
	var buffer [kernel.BlockSize]float64
	for range 2 {
		projection := make([]float64, len(d.X))
		for block := range kernel.Blocks(len(y)) {
			weighted := block.Of(residuals)
			if d.Weights != nil {
				weighted = floats.MulTo(buffer[:block.Len()], weighted, block.Of(d.Weights))
			}
			block.AddProjection(projection, d.X, weighted)
		}
		correction := multiply(inverse, projection)
		floats.Add(beta, correction)
		floats.Scale(-1, correction)
		for block := range kernel.Blocks(len(y)) {
			block.AddProduct(block.Of(residuals), d.X, correction)
		}
	}
	return beta, residuals
}

// sumOfSquares returns the weighted sum of (x - centre)².
func (p *Problem) sumOfSquares(x []float64, centre float64) (sum float64) {
	for i, value := range x {
		sum += p.design.Weight(i) * (value - centre) * (value - centre)
	}
	return sum
}

func fitRegress(p *Problem) (*Fit, error) {
	if err := p.chooseColumns(p.Outcomes...); err != nil {
		return nil, err
	}
	// iweights count as observations, as fweights do, unless the variance is robust.
	d := p.design
	n := math.Floor(d.Total() + 1e-9)
	if d.Kind != lang.FrequencyWeight && (d.Kind != lang.ImportanceWeight || p.variance.isSandwich()) {
		d.Sample, n = d.Normalized(), float64(len(d.Rows))
	}
	if err := p.build(); err != nil {
		return nil, err
	}
	k := float64(len(d.X))
	if n < max(k, 2) {
		return nil, rc.New(rc.FewObservations, "insufficient observations").Advise("There are %g for %g coefficients.", n, k)
	}
	y := p.outcome(0)
	beta, residuals := p.leastSquares(y)
	rss, centred := p.sumOfSquares(residuals, 0), p.sumOfSquares(y, stat.Mean(y, d.Weights))
	tss, totalDF := centred, n-1
	if !d.Constant {
		tss, totalDF = p.sumOfSquares(y, 0), n
	}
	if math.IsInf(tss, 0) {
		return nil, rc.New(rc.BadData, "numerical overflow").Advise("The square of %s is too large for a double. Rescale it.", p.Outcomes[0])
	}
	// What is left of a perfect fit is rounding, which must not pass for a standard error.
	if rss <= 1e-28*tss || n == k {
		rss = 0
		clear(residuals)
	}

	v, _ := matrix.Invert(d.Gram)
	residualDF, clusters := n-k, 0.0
	scores := &objective{p.Context, func(r *rows) { copy(r.score[0], r.Of(residuals)) }, [][][]float64{d.X}, nil, d.Weights}
	bread, _ := matrix.Invert(d.Gram)
	if p.variance.isSandwich() {
		var err error
		if v, clusters, err = p.sandwich(scores, beta, v); err != nil {
			return nil, err
		}
		v.ScaleSym((n-1)/max(n-k, 1), v)
	} else {
		v.ScaleSym(rss/max(n-k, 1), v)
	}
	if p.variance.cluster != "" {
		residualDF = clusters - 1
	}

	f := p.newFit(newLayout(d, ""), beta, v)
	f.Influence = influenceOf(scores, newLayout(d, ""), beta, bread)
	slopes := f.slopes()
	wald, rank := matrix.Wald(beta, v, slopes)
	if rank < len(slopes) {
		wald = math.NaN()
	}
	logLik := func(squares float64) float64 { return -n / 2 * (math.Log(2*math.Pi*squares/n) + 1) }
	mss := max(tss-rss, 0)
	if len(slopes) == 0 {
		mss = 0
	}
	e := &f.Results
	e.SetNumber("N", n)
	e.SetNumber("df_r", residualDF)
	e.SetNumber("F", wald/float64(max(len(slopes), 1)))
	e.SetNumber("r2", mss/tss)
	e.SetNumber("rmse", math.Sqrt(rss/max(n-k, 1)))
	e.SetNumber("mss", mss)
	e.SetNumber("rss", rss)
	e.SetNumber("r2_a", 1-(1-mss/tss)*totalDF/(n-k))
	e.SetNumber("ll", logLik(rss))
	if d.Constant {
		e.SetNumber("ll_0", logLik(centred))
	}
	e.SetText("model", "ols")
	p.variance.store(e, clusters)
	return f, nil
}
