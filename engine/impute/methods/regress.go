package methods

import (
	"math"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang/rc"
)

func init() { register(regress) }

// regress draws σ* = √(RSS/χ²(n - k)), then β* = β + (σ*/s)Lz with L from e(V), then xβ* + σ*z for each
// row (Rubin 1987, example 5.1).
var regress = impute.Univariate{
	Name: "REGress", Title: model.Regress.Title, Weights: model.Regress.Weights, Options: model.Regress.Options,
	Continuous: true,
	Fit: func(f *impute.Fitting) (impute.Drawer, error) {
		fit, err := estimateLinear(f)
		return func(d *impute.Draw) error {
			beta, sigma := drawLinear(d, fit)
			return d.Each(fit, beta, func(i int, mean float64) float64 { return mean + sigma*d.Spread(i)*d.Random.Normal() })
		}, err
	},
	Guess: func(_ *impute.Spec, fitted, coefficients, drawn int) random.Script {
		return linearScript(fitted, coefficients).Normals(drawn)
	},
}

func estimateLinear(f *impute.Fitting) (*model.Fit, error) {
	fit, err := f.Estimate(model.Regress)
	switch {
	case err != nil:
		return nil, err
	case fit.Results.Number("df_r") < 1:
		return nil, rc.New(rc.FewObservations, "insufficient observations").
			Advise("%s has %g observed values for as many coefficients, which leaves its variance unknown. Use fewer predictors.", f.Variable, fit.Results.Number("N"))
	case fit.Results.Number("rmse") == 0:
		f.Note("the predictors determine %s exactly, so its imputations do not vary.", f.Variable)
	}
	return fit, nil
}

func drawLinear(d *impute.Draw, fit *model.Fit) (beta []float64, sigma float64) {
	scale := 1.0
	if df := fit.Results.Number("df_r"); !d.Bootstrap {
		scale = math.Sqrt(df / d.Random.Chi2(df))
	}
	return d.Parameters(fit, scale), scale * fit.Results.Number("rmse")
}

// linearScript is the draws of drawLinear.
func linearScript(fitted, coefficients int) random.Script {
	return random.Script{}.Chi2(float64(fitted - coefficients)).Normals(coefficients)
}
