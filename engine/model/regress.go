package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

func init() { register(Regress) }

// Regress is linear regression by least squares.
var Regress = Estimator{
	Name: "REGress", Title: "Linear regression", Outcomes: 1,
	Weights: "aweight fweight iweight pweight", Options: "noCONStant",
	Statistics: regressionStatistics,
	fit:        fitRegress,
}

// leastSquares returns the coefficients of y on the design's X, and the residuals.
func (p *Problem) leastSquares(y []float64) (beta, residuals []float64) {
	return p.leastSquaresIn(space{}, y)
}

// leastSquaresIn makes a second pass on the residuals, which wins back the digits that the normal equations lose.
func (p *Problem) leastSquaresIn(s space, y []float64) (beta, residuals []float64) {
	d := p.design
	inverse, _ := s.invert(d.Gram)
	beta, residuals = make([]float64, len(d.X)), slices.Clone(y)
	subtract := func(coefficients []float64) {
		negated := floats.ScaleTo(make([]float64, len(beta)), -1, coefficients)
		kernel.Each(p.Context, len(y), func(block kernel.Block) { block.AddProduct(block.Of(residuals), d.X, negated) })
	}
	if d.Constant {
		beta[len(beta)-1] = stat.Mean(y, d.Weights)
	}
	s.enter(beta)
	subtract(beta)
	for range 2 {
		correction := multiply(inverse, p.project(residuals))
		floats.Add(beta, correction)
		subtract(correction)
	}
	return beta, residuals
}

// project returns X'Wy.
func (p *Problem) project(y []float64) []float64 {
	d := p.design
	return kernel.Sum(p.Context, len(y), len(d.X), func(s kernel.Span, sums []float64) {
		var buffer [kernel.BlockSize]float64
		for block := range s.Blocks() {
			block.AddProjection(sums, d.X, weigh(buffer[:copy(buffer[:], block.Of(y))], block.Of(d.Weights)))
		}
	})
}

// sumOfSquares returns the weighted sum of (x - centre)².
func (p *Problem) sumOfSquares(x []float64, centre float64) (sum float64) {
	for i, value := range x {
		sum += p.design.Weight(i) * (value - centre) * (value - centre)
	}
	return sum
}

// prepareRegression returns the number of observations. iweights count as such, as fweights do, unless the
// variance is robust.
func (p *Problem) prepareRegression() (n float64, err error) {
	if err := p.chooseColumns(p.Outcomes...); err != nil {
		return 0, err
	}
	d := p.design
	n = math.Floor(d.Total() + 1e-9)
	if d.Kind != lang.FrequencyWeight && (d.Kind != lang.ImportanceWeight || p.variance.isSandwich()) {
		d.Sample, n = d.Normalized(), float64(len(d.Rows))
	}
	return n, nil
}

// regressFromTally returns a fit for ParametersOnly without a pass over the rows, or nil if that cannot be had.
func (p *Problem) regressFromTally(n float64) *Fit {
	if p.variance.isSandwich() || p.Constraints != nil {
		return nil
	}
	solved := p.design.Regress(p.Context, p.data(), p.Outcomes[0])
	if solved == nil {
		return nil
	}
	p.noteOmissions()
	return p.drawableRegression(regression{n: n, k: float64(len(solved.Beta)), beta: solved.Beta, rss: solved.RSS}, solved.Precision)
}

func (p *Problem) drawableRegression(r regression, precision *matrix.Precision) *Fit {
	variance := r.rss / max(r.n-r.k, 1)
	f := p.drawableFit(newLayout(p.design, single("")), r.beta, precision, variance)
	f.Results.SetNumber("N", r.n)
	f.Results.SetNumber("df_r", r.n-r.k)
	f.Results.SetNumber("rmse", math.Sqrt(variance))
	return f
}

// regression is a fit by least squares.
type regression struct {
	n, k            float64
	beta, residuals []float64
	rss, tss        float64
	centred         float64       // the sum of squares about the mean
	bread           *mat.SymDense // (X'WX)⁻¹
}

func (p *Problem) regress(s space, n float64) (r regression, err error) {
	d, y := p.design, p.outcome(0)
	var unidentified int
	r.bread, unidentified = s.invert(d.Gram)
	if r.n, r.k = n, float64(len(d.X)-len(s.pivots)-unidentified); n < max(r.k, 2) {
		return r, rc.New(rc.FewObservations, "insufficient observations").Advise("There are %g for %g coefficients.", n, r.k)
	}
	r.beta, r.residuals = p.leastSquaresIn(s, y)
	r.rss, r.centred = p.sumOfSquares(r.residuals, 0), p.sumOfSquares(y, stat.Mean(y, d.Weights))
	if r.tss = r.centred; !d.Constant {
		r.tss = p.sumOfSquares(y, 0)
	}
	if math.IsInf(r.tss, 0) {
		return r, rc.New(rc.BadData, "numerical overflow").Advise("The square of %s is too large for a double. Rescale it.", p.Outcomes[0])
	}
	// What is left of a perfect fit is rounding, which must not pass for a standard error.
	if r.rss <= 1e-28*r.tss || n == r.k {
		r.rss = 0
		clear(r.residuals)
	}
	return r, nil
}

func (p *Problem) residualScores(residuals []float64) *objective {
	return p.objective(func(r *rows) { copy(r.score[0], r.Of(residuals)) }, [][][]float64{p.design.X})
}

// regressionVariance divides a squared residual by 1 - h for hc2, and by its square for hc3 (MacKinnon and White 1985).
func (p *Problem) regressionVariance(r regression) (v *mat.SymDense, clusters float64, err error) {
	if !p.variance.isSandwich() {
		v = &mat.SymDense{}
		v.ScaleSym(r.rss/max(r.n-r.k, 1), r.bread)
		return v, 0, nil
	}
	residuals, factor := r.residuals, (r.n-1)/max(r.n-r.k, 1)
	if power := map[string]float64{"hc2": .5, "hc3": 1}[p.variance.kind]; power > 0 {
		residuals, factor = slices.Clone(residuals), (r.n-1)/r.n
		x := mat.NewVecDense(len(r.beta), nil)
		for i := range residuals {
			for j, column := range p.design.X {
				x.SetVec(j, column[i])
			}
			h := mat.Inner(x, r.bread, x)
			if p.design.Kind != lang.FrequencyWeight {
				h *= p.design.Weight(i)
			}
			residuals[i] /= math.Pow(max(1-h, 1e-8), power)
		}
	}
	if v, clusters, err = p.sandwich(p.residualScores(residuals), r.beta, r.bread); err == nil {
		v.ScaleSym(factor, v)
	}
	return v, clusters, err
}

func fitRegress(p *Problem) (*Fit, error) {
	n, err := p.prepareRegression()
	if err != nil {
		return nil, err
	}
	if f := p.regressFromTally(n); f != nil {
		return f, nil
	}
	if err := p.build(); err != nil {
		return nil, err
	}
	l := newLayout(p.design, single(""))
	s, err := p.constrain(l, false)
	if err != nil {
		return nil, err
	}
	r, err := p.regress(s, n)
	if err != nil {
		return nil, err
	}
	if p.ParametersOnly && !p.variance.isSandwich() && p.Constraints == nil {
		if precision := matrix.NewPrecision(p.design.Gram); precision != nil {
			return p.drawableRegression(r, precision), nil
		}
	}
	v, clusters, err := p.regressionVariance(r)
	if err != nil {
		return nil, err
	}
	f := p.newFit(l, s, r.beta, v)
	f.Influence = influenceOf(p.residualScores(r.residuals), l, r.beta, r.bread)
	e := &f.Results
	p.variance.store(e, clusters)
	wald, df := modelTest(e, l, r.beta, v, r.bread)
	e.SetNumber("N", n)
	if e.SetNumber("df_r", n-r.k); p.variance.cluster != "" {
		e.SetNumber("df_r", clusters-1)
	}
	e.SetNumber("F", wald/max(df, 1))
	r.store(e, p, l)
	e.SetText("model", "ols")
	return f, nil
}

// store has no R² for a constrained fit, whose sums of squares do not add up.
func (r regression) store(e *stored.Results, p *Problem, l layout) {
	logLik := func(squares float64) float64 { return -r.n / 2 * (math.Log(2*math.Pi*squares/r.n) + 1) }
	e.SetNumber("rmse", math.Sqrt(r.rss/max(r.n-r.k, 1)))
	e.SetNumber("rss", r.rss)
	e.SetNumber("ll", logLik(r.rss))
	if p.Constraints != nil {
		return
	}
	mss, totalDF := max(r.tss-r.rss, 0), r.n
	if len(l.slopes) == 0 {
		mss = 0
	}
	if p.design.Constant {
		totalDF--
		e.SetNumber("ll_0", logLik(r.centred))
		standardized := make([]float64, len(r.beta))
		for _, j := range l.slopes {
			standardized[j] = r.beta[j] * math.Sqrt(p.design.Gram.At(j, j)/r.centred)
		}
		e.SetMatrix("beta", l.row("y1", standardized))
	}
	e.SetNumber("mss", mss)
	e.SetNumber("r2", mss/r.tss)
	e.SetNumber("r2_a", 1-(1-mss/r.tss)*totalDF/(r.n-r.k))
}
