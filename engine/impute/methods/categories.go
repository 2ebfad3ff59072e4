package methods

import (
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/model"
)

func init() { register(ologit, mlogit) }

// ologit and mlogit draw all parameters jointly, then a category for each row.
var ologit, mlogit = categorical(model.OrderedLogit), categorical(model.Multinomial)

func categorical(estimator model.Estimator) impute.Univariate {
	return impute.Univariate{
		Name: estimator.Name, Title: estimator.Title, Weights: estimator.Weights, Options: estimator.Options, Categorical: true,
		Fit: func(f *impute.Fitting) (impute.Drawer, error) {
			fit, err := f.Estimate(estimator)
			return func(d *impute.Draw) error { return d.Categories(fit, d.Parameters(fit, 1)) }, err
		},
	}
}
