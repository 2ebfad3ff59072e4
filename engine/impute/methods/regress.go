package methods

import (
	"math"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang/rc"
)

// regress draws σ* = √(RSS/χ²(n - k)), then β* = β + (σ*/s)Lz with L from e(V), then xβ* + σ*z for each
// row (Rubin 1987, example 5.1).
var regress = impute.Univariate{
	Name: "REGress", Title: model.Regress.Title, Weights: model.Regress.Weights, Options: model.Regress.Options,
	Continuous: true,
	Fit: func(f *impute.Fitting) (impute.Drawer, error) {
		fit, err := f.Estimate(model.Regress)
		if err != nil {
			return nil, err
		}
		s, df := fit.Results.Number("rmse"), fit.Results.Number("df_r")
		if df < 1 {
			return nil, rc.New(rc.FewObservations, "insufficient observations").
				Advise("%s has %g observed values for as many coefficients, which leaves its variance unknown. Use fewer predictors.", f.Variable, fit.Results.Number("N"))
		}
		if s == 0 {
			f.Note("the predictors determine %s exactly, so its imputations do not vary.", f.Variable)
		}
		return func(d *impute.Draw) error {
			scale := 1.0
			if !d.Bootstrap {
				scale = math.Sqrt(df / d.Random.Chi2(df))
			}
			return d.Each(fit, d.Parameters(fit, scale), func(i int, mean float64) float64 {
				return mean + scale*s*d.Spread(i)*d.Random.Normal()
			})
		}, nil
	},
}
